// Which locals a piece of code takes from around it. Each list is in ascending order.
#pragma once

#include "frontend/ir/expression.h"
#include "support/arena.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/SmallVector.h>

namespace matchproof::analysis {

using LocalList = llvm::SmallVector<ir::Local, 8>;

/// The lambdas of a LetRec all take the same ones, which do not include the group's own names.
LocalList capturesOf(const ir::LambdaExpr& lambda, const ir::LetRecExpr* group);

/// Not thread-safe.
class FreeLocals {
public:
  std::span<const ir::Local> of(const ir::Expr& expr);

private:
  Arena arena;
  llvm::DenseMap<const ir::Expr*, std::span<const ir::Local>> known;
};

} // namespace matchproof::analysis
