#include "analysis/program/loops.h"

#include "analysis/program/types.h"
#include "frontend/ir/walk.h"

namespace matchproof::analysis {
namespace {

/// Visits what runs in one iteration of a loop, down to the closures that it makes.
void forEachInIteration(const ir::Expr& expr, llvm::function_ref<void(const ir::Expr&)> visit) {
  visit(expr);
  const auto* lambda = expr.tryAs<ir::LambdaExpr>();
  if (lambda == nullptr || lambda->capturesValues)
    ir::forEachChild(expr, [&](const ir::Expr& child) { forEachInIteration(child, visit); });
}

/// A data type may put a function among its arguments to that use.
bool takesFunction(const ir::Type& type) {
  if (type.isFunction())
    return anyContainedType(type.parameter(), isFunctionOrNative);
  return type.data != nullptr && type.data->module != nullptr &&
         llvm::any_of(type.arguments, [](const ir::Type* argument) {
           return anyContainedType(*argument, isFunctionOrNative);
         });
}

struct Assignment {
  ir::Local parameter = ir::noLocal;
  const ir::Expr* value = nullptr;
};

/// What the loop's tail calls give its parameters, other than the parameter itself.
std::vector<Assignment> assignmentsOf(const ir::LambdaExpr& loop) {
  std::vector<Assignment> assignments;
  forEachInIteration(*loop.body, [&](const ir::Expr& expr) {
    const auto* call = expr.tryAs<ir::ApplyExpr>();
    if (call == nullptr || !call->continuesLoop)
      return;
    for (auto [argument, parameter] : llvm::zip(call->arguments, loop.parameters))
      if (const auto* name = argument->tryAs<ir::LocalExpr>();
          name == nullptr || name->local != parameter)
        assignments.push_back({parameter, argument});
  });
  return assignments;
}

/// A closure gets into the next iteration only within an argument. To hide one in a value whose
/// type is a variable, the loop must have been given a function that takes functions.
bool mayPassClosureOn(const ir::LambdaExpr& loop, std::span<const Assignment> assignments,
                      const ir::Body& body) {
  auto canWrapClosure = [&](ir::Local local) {
    return anyContainedType(*body.locals[local].type, takesFunction);
  };
  bool canHideOne =
      llvm::any_of(loop.parameters, canWrapClosure) || llvm::any_of(loop.captures, canWrapClosure);
  return llvm::any_of(assignments, [&](const Assignment& assignment) {
    return anyContainedType(*assignment.value->type,
                            canHideOne ? mayBeFunction : isFunctionOrNative);
  });
}

LocalSet capturedIn(const ir::LambdaExpr& loop) {
  LocalSet captured;
  forEachInIteration(*loop.body, [&](const ir::Expr& expr) {
    if (const auto* closure = expr.tryAs<ir::LambdaExpr>();
        closure != nullptr && !closure->capturesValues)
      captured.insert(closure->captures.begin(), closure->captures.end());
  });
  return captured;
}

/// Elm makes one JavaScript variable for all the locals of one name.
void addNamesakes(const ir::LambdaExpr& loop, const ir::Body& body, LocalSet& locals) {
  llvm::SmallDenseSet<Name, 8> names;
  for (ir::Local local : locals)
    names.insert(body.locals[local].name);
  forEachInIteration(*loop.body, [&](const ir::Expr& expr) {
    ir::forEachLocalBoundBy(expr, [&](ir::Local local) {
      if (Name name = body.locals[local].name; !name.empty() && names.contains(name))
        locals.insert(local);
    });
  });
}

LocalSet overwrittenBy(const ir::LambdaExpr& loop, const ir::Body& body) {
  LocalSet captured = capturedIn(loop);
  if (captured.empty())
    return {};
  std::vector<Assignment> assignments = assignmentsOf(loop);
  if (!mayPassClosureOn(loop, assignments, body))
    return {};

  LocalSet unchanged(loop.captures.begin(), loop.captures.end());
  unchanged.insert(loop.parameters.begin(), loop.parameters.end());
  for (const Assignment& assignment : assignments)
    unchanged.erase(assignment.parameter);
  for (ir::Local local : unchanged)
    captured.erase(local);
  addNamesakes(loop, body, captured);
  return captured;
}

} // namespace

LocalSet overwrittenLocals(const ir::Body& body) {
  LocalSet all;
  ir::forEachExpr(*body.expression, [&](const ir::Expr& expr) {
    if (const auto* loop = expr.tryAs<ir::LambdaExpr>(); loop != nullptr && loop->isLoop)
      for (ir::Local local : overwrittenBy(*loop, body))
        all.insert(local);
  });
  return all;
}

} // namespace matchproof::analysis
