// The one walk of the call graph, whose edges are all mentions of a definition, called or not.
#pragma once

#include "frontend/ir/program.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/STLExtras.h>

#include <vector>

namespace matchproof::analysis {

using DefinitionList = std::vector<const ir::Definition*>;
using DefinitionSet = llvm::DenseSet<const ir::Definition*>;

/// The project definitions that are linked to some others by a chain of mentions.
class Reach {
public:
  using Start = llvm::ArrayRef<const ir::Definition*>;
  /// Asked once of each definition that is reached, nearest first. A chain ends where it is false.
  using GoesOn = llvm::function_ref<bool(const ir::Definition&)>;

  /// The given definitions, and all that mention them.
  static Reach usersOf(const ir::Program& program, Start start, GoesOn goesOn = nullptr) {
    return along(program, &ir::Program::usersOf, start, goesOn);
  }
  /// The given definitions, and all that they mention.
  static Reach usedBy(const ir::Program& program, Start start, GoesOn goesOn = nullptr) {
    return along(program, &ir::Program::usedBy, start, goesOn);
  }

  static constexpr uint32_t outside = ~uint32_t{0};

  /// The nearest come first.
  const DefinitionList& definitions() const { return ordered; }
  bool contains(const ir::Definition& definition) const { return steps.count(&definition) != 0; }
  /// The length of the shortest chain, or `outside`.
  uint32_t distanceOf(const ir::Definition& definition) const {
    return steps.lookup(&definition).distance;
  }
  /// The one before it on that chain. Null at the start.
  const ir::Definition* before(const ir::Definition& definition) const {
    return steps.lookup(&definition).previous;
  }

private:
  struct Step {
    uint32_t distance = outside;
    const ir::Definition* previous = nullptr;
  };
  using Edges = ir::Program::Definitions (ir::Program::*)(const ir::Definition&) const;
  static Reach along(const ir::Program& program, Edges edges, Start start, GoesOn goesOn);

  DefinitionList ordered;
  llvm::DenseMap<const ir::Definition*, Step> steps;
};

/// Whether it is evaluated once, when the program loads, and not at each use.
inline bool isConstant(const ir::Program& program, const ir::Definition& definition) {
  return program.bodyOf(definition).expression->kind != ir::ExprKind::Lambda;
}

} // namespace matchproof::analysis
