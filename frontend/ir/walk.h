#pragma once

#include "frontend/ir/expression.h"

#include <llvm/ADT/STLExtras.h>

#include <vector>

namespace matchproof::ir {

/// Visits the direct subexpressions, in the order of evaluation.
void forEachChild(const Expr& expr, llvm::function_ref<void(const Expr&)> visit);

/// Visits the expression and everything in it, parents first.
void forEachExpr(const Expr& expr, llvm::function_ref<void(const Expr&)> visit);

/// Whether the child, when it is evaluated, gives the value of the whole.
bool isInTailOf(const Expr& whole, const Expr& child);

/// The first expression that is wanted and those around it, innermost first. Empty if none is.
std::vector<const Expr*> findPath(const Expr& root, llvm::function_ref<bool(const Expr&)> isWanted);

/// Null unless the expression applies a top-level definition by its name.
const Definition* definitionCalledBy(const Expr& expr);

/// Visits the pattern and everything in it, parents first.
void forEachPattern(const Pattern& pattern, llvm::function_ref<void(const Pattern&)> visit);

/// Visits the locals that a pattern binds.
void forEachBinding(const Pattern& pattern, llvm::function_ref<void(Local)> visit);

/// Visits the locals of a Let, a LetRec or a Match's patterns, but not those of inner nodes.
void forEachLocalBoundBy(const Expr& expr, llvm::function_ref<void(Local)> visit);

} // namespace matchproof::ir
