#pragma once

#include "frontend/ir/program.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/DenseMap.h>

#include <vector>

namespace matchproof::analysis::witness {

using DefinitionList = std::vector<const ir::Definition*>;

/// The project definitions that are linked to some others by a chain of mentions.
class Reach {
public:
  /// The given definitions, and all that mention them.
  static Reach usersOf(const ir::Program& program, llvm::ArrayRef<const ir::Definition*> start);
  /// The given definitions, and all that they mention.
  static Reach usedBy(const ir::Program& program, llvm::ArrayRef<const ir::Definition*> start);

  static constexpr uint32_t outside = ~uint32_t{0};

  /// The nearest come first.
  const DefinitionList& definitions() const { return ordered; }
  bool contains(const ir::Definition& definition) const {
    return distanceOf(definition) != outside;
  }
  /// The length of the shortest chain, or `outside`.
  uint32_t distanceOf(const ir::Definition& definition) const;

private:
  using Edges = ir::Program::Definitions (ir::Program::*)(const ir::Definition&) const;
  static Reach along(const ir::Program& program, Edges edges,
                     llvm::ArrayRef<const ir::Definition*> start);

  DefinitionList ordered;
  llvm::DenseMap<const ir::Definition*, uint32_t> distances;
};

} // namespace matchproof::analysis::witness
