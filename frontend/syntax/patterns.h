// Resolved patterns as patterns of λ-match, which finding sites and lowering both need.
#pragma once

#include "frontend/syntax/ast.h"
#include "support/arena.h"

#include <llvm/ADT/SmallVector.h>

namespace matchproof::frontend {

/// For `x as y`: a pattern of λ-match binds only `x`, so `y` must be bound to it afterwards.
struct SecondName {
  ir::Local first = ir::noLocal;
  ir::Local second = ir::noLocal;
};

/// Each variable keeps its index as its local. `secondNames` may be null.
const ir::Pattern* lowerPattern(const ast::Pattern& pattern, Arena& arena,
                                llvm::SmallVectorImpl<SecondName>* secondNames = nullptr);

const ir::Pattern* constructorPattern(const ir::Constructor& constructor,
                                      std::span<const ir::Pattern* const> parts, Region region,
                                      Arena& arena);
const ir::Pattern* listPattern(std::span<const ir::Pattern* const> items, Region region,
                               Arena& arena);

/// Whether every value of its type matches it.
bool isIrrefutable(const ast::Pattern& pattern);

/// An optimisation for the commonest matches, which need no search: constructors that each appear
/// once and test nothing within, and a last wildcard exactly if some are left.
bool isPlainlyCovered(std::span<const ast::CaseBranch> branches);

} // namespace matchproof::frontend
