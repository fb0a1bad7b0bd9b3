// Calls as the Elm compiler sees them when it writes JavaScript. An operator is a call with two
// arguments, and a pipe adds its value to the call on its other side: `x |> f a` is `f a x`, which
// evaluates `a` before `x`. Site detection and lowering share this view, and so visit the same
// nodes.
#pragma once

#include "frontend/syntax/module.h"

#include <llvm/ADT/SmallVector.h>

namespace matchproof::frontend {

struct CallView {
  const ast::Expr* callee = nullptr;
  llvm::SmallVector<const ast::Expr*, 4> arguments;

  /// Null unless the callee is a name.
  const ast::Variable* name() const { return callee->tryAs<ast::Variable>(); }
  /// Whether the callee is this value of elm/core.
  bool calls(std::string_view module, std::string_view value) const;
  /// The symbol, when the callee is an operator of elm/core other than `::`. Otherwise empty.
  std::string_view coreOperator() const;
  /// Whether this is `&&` or `||` with both operands, the second of which may not run.
  bool shortCircuits() const;
};

bool isDebugTodo(const ast::Variable& name);

/// Anything that is not a call is a callee without arguments.
CallView viewAsCall(const ast::Expr& expr);

/// The same, but `identity f x` and `f x |> identity` are `f x`. Authors write these to keep a call
/// of a function to itself from becoming a loop.
CallView viewThroughIdentity(const ast::Expr& expr);

/// Visits the direct subexpressions under this view. A name that is called is not one of them.
void forEachOperand(const ast::Expr& expr, llvm::function_ref<void(const ast::Expr&)> visit);

/// The function that a binding defines, for telling its calls to itself.
struct OwnName {
  const ast::Global* global = nullptr;
  const ast::Local* local = nullptr;

  bool isCalledBy(const CallView& call) const;
};

} // namespace matchproof::frontend
