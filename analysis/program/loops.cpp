#include "analysis/program/loops.h"

#include "analysis/program/locals.h"
#include "analysis/program/types.h"
#include "frontend/ir/walk.h"

#include <llvm/ADT/SetOperations.h>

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

/// The loop's locals that have the name of one in `locals` other than themselves, and those ones.
LocalSet namesakesOf(const LocalSet& locals, const ir::LambdaExpr& loop, const ir::Body& body) {
  llvm::SmallDenseMap<Name, LocalList, 8> byName;
  for (ir::Local local : locals)
    if (Name name = body.locals[local].name; !name.empty())
      byName[name].push_back(local);
  LocalSet namesakes;
  forEachInIteration(*loop.body, [&](const ir::Expr& expr) {
    ir::forEachLocalBoundBy(expr, [&](ir::Local local) {
      for (ir::Local other : byName.lookup(body.locals[local].name))
        if (other != local)
          for (ir::Local each : {local, other})
            namesakes.insert(each);
    });
  });
  return namesakes;
}

bool areConfusing(const LocalSet& namesakes, const ir::Body& body) {
  bool isConfusing = false;
  llvm::SmallDenseMap<Name, const ir::Type*, 8> types;
  for (ir::Local local : namesakes) {
    const ir::LocalInfo& info = body.locals[local];
    isConfusing |=
        !isSurelySameType(*types.try_emplace(info.name, info.type).first->second, *info.type);
  }
  ir::forEachExpr(*body.expression, [&](const ir::Expr& expr) {
    if (const auto* group = expr.tryAs<ir::LetRecExpr>())
      for (const ir::RecursiveBinding& member : group->bindings)
        isConfusing |= namesakes.contains(member.local);
  });
  return isConfusing;
}

/// For an expression in a loop's tail position. Returns whether it may start another iteration.
bool findEarlyClosures(const ir::Expr& tail, Loops& loops) {
  const auto* call = tail.tryAs<ir::ApplyExpr>();
  bool goesOn = call != nullptr && call->continuesLoop;
  llvm::SmallVector<const ir::Expr*, 4> before;
  ir::forEachChild(tail, [&](const ir::Expr& child) {
    if (ir::isInTailOf(tail, child))
      goesOn |= findEarlyClosures(child, loops);
    else
      before.push_back(&child);
  });
  if (!goesOn)
    return false;
  for (const ir::Expr* part : before)
    ir::forEachExpr(*part, [&](const ir::Expr& expr) {
      if (const auto* lambda = expr.tryAs<ir::LambdaExpr>();
          lambda != nullptr && !lambda->capturesValues)
        loops.earlyClosures.insert(lambda);
    });
  return true;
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
  llvm::set_subtract(captured, unchanged);
  return captured;
}

} // namespace

Loops::Loops(const ir::Body& body) {
  ir::forEachExpr(*body.expression, [&](const ir::Expr& expr) {
    const auto* loop = expr.tryAs<ir::LambdaExpr>();
    LocalSet locals = loop != nullptr && loop->isLoop ? overwrittenBy(*loop, body) : LocalSet();
    if (locals.empty())
      return;
    llvm::set_union(overwritten, locals);
    llvm::set_union(namesakes, namesakesOf(locals, *loop, body));
    findEarlyClosures(*loop->body, *this);
  });
  llvm::set_union(overwritten, namesakes);
  confusesLocals = !namesakes.empty() && !earlyClosures.empty() && areConfusing(namesakes, body);
}

} // namespace matchproof::analysis
