#include "analysis/program/loops.h"

#include "analysis/program/types.h"
#include "frontend/lm/walk.h"

namespace matchproof::analysis {
namespace {

/// Visits what runs in one iteration of a loop, down to the closures that it makes.
void forEachInIteration(const lm::Expr& expr, llvm::function_ref<void(const lm::Expr&)> visit) {
  visit(expr);
  const auto* lambda = expr.tryAs<lm::LambdaExpr>();
  if (lambda == nullptr || lambda->capturesValues)
    lm::forEachChild(expr, [&](const lm::Expr& child) { forEachInIteration(child, visit); });
}

/// A data type may put a function among its arguments to that use.
bool takesFunction(const lm::Type& type) {
  if (type.isFunction())
    return anyContainedType(type.parameter(), isFunctionOrNative);
  return type.data != nullptr && type.data->module != nullptr &&
         llvm::any_of(type.arguments, [](const lm::Type* argument) {
           return anyContainedType(*argument, isFunctionOrNative);
         });
}

struct Assignment {
  lm::Local parameter = lm::noLocal;
  const lm::Expr* value = nullptr;
};

/// What the loop's tail calls give its parameters, other than the parameter itself.
std::vector<Assignment> assignmentsOf(const lm::LambdaExpr& loop) {
  std::vector<Assignment> assignments;
  forEachInIteration(*loop.body, [&](const lm::Expr& expr) {
    const auto* call = expr.tryAs<lm::ApplyExpr>();
    if (call == nullptr || !call->continuesLoop)
      return;
    for (auto [argument, parameter] : llvm::zip(call->arguments, loop.parameters))
      if (const auto* name = argument->tryAs<lm::LocalExpr>();
          name == nullptr || name->local != parameter)
        assignments.push_back({parameter, argument});
  });
  return assignments;
}

/// A closure gets into the next iteration only within an argument. To hide one in a value whose
/// type is a variable, the loop must have been given a function that takes functions.
bool mayPassClosureOn(const lm::LambdaExpr& loop, std::span<const Assignment> assignments,
                      const lm::Body& body) {
  auto canWrapClosure = [&](lm::Local local) {
    return anyContainedType(*body.locals[local].type, takesFunction);
  };
  bool canHideOne =
      llvm::any_of(loop.parameters, canWrapClosure) || llvm::any_of(loop.captures, canWrapClosure);
  return llvm::any_of(assignments, [&](const Assignment& assignment) {
    return anyContainedType(*assignment.value->type,
                            canHideOne ? mayBeFunction : isFunctionOrNative);
  });
}

LocalSet capturedIn(const lm::LambdaExpr& loop) {
  LocalSet captured;
  forEachInIteration(*loop.body, [&](const lm::Expr& expr) {
    if (const auto* closure = expr.tryAs<lm::LambdaExpr>();
        closure != nullptr && !closure->capturesValues)
      captured.insert(closure->captures.begin(), closure->captures.end());
  });
  return captured;
}

/// Elm makes one JavaScript variable for all the locals of one name.
void addNamesakes(const lm::LambdaExpr& loop, const lm::Body& body, LocalSet& locals) {
  llvm::SmallDenseSet<Name, 8> names;
  for (lm::Local local : locals)
    names.insert(body.locals[local].name);
  forEachInIteration(*loop.body, [&](const lm::Expr& expr) {
    lm::forEachLocalBoundBy(expr, [&](lm::Local local) {
      if (Name name = body.locals[local].name; !name.empty() && names.contains(name))
        locals.insert(local);
    });
  });
}

LocalSet overwrittenBy(const lm::LambdaExpr& loop, const lm::Body& body) {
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
  for (lm::Local local : unchanged)
    captured.erase(local);
  addNamesakes(loop, body, captured);
  return captured;
}

} // namespace

LocalSet overwrittenLocals(const lm::Body& body) {
  LocalSet all;
  lm::forEachExpr(*body.expression, [&](const lm::Expr& expr) {
    if (const auto* loop = expr.tryAs<lm::LambdaExpr>(); loop != nullptr && loop->isLoop)
      for (lm::Local local : overwrittenBy(*loop, body))
        all.insert(local);
  });
  return all;
}

} // namespace matchproof::analysis
