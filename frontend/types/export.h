#pragma once

#include "frontend/types/terms.h"

#include <array>

namespace matchproof::frontend {

/// Turns terms into the types of λ-match. What the terms share, the types share.
class Exporter {
public:
  Exporter(TermStore& terms, Arena& arena) : terms(terms), arena(arena) {}

  /// Keeps flexible variables from being shown with this name.
  void reserve(Name name) { takenNames.insert(name); }
  const ir::Type* run(Term* root);

private:
  const ir::Type* known(Term* term) const;
  const ir::Type* build(Term* term);
  Name freshName(ir::TypeClass typeClass);

  TermStore& terms;
  Arena& arena;
  llvm::DenseMap<const Term*, const ir::Type*> done;
  llvm::DenseMap<const ir::DataType*, const ir::Type*> scalars;
  llvm::DenseSet<Name> takenNames;
  /// By ir::TypeClass.
  std::array<uint32_t, 5> nameCounts{};
};

} // namespace matchproof::frontend
