#include "analysis/interpreter/interpreter.h"
#include "analysis/interpreter/operation.h"
#include "frontend/ir/builtins.h"
#include "support/unicode.h"

#include <algorithm>
#include <cmath>

namespace matchproof::interpreter {
namespace {

void bindLocal(ir::Local local, Value value, Value* slots, Loop* loop) {
  slots[local] = value;
  if (loop != nullptr)
    loop->assign(local, value);
}

/// The part of a value that a part of its pattern stands for. The value has been matched.
Value partFor(const ir::Pattern& pattern, size_t index, Value value) {
  if (pattern.kind == ir::Pattern::Kind::Record)
    return *value.field(pattern.fieldNames[index]);
  return value.parts()[index];
}

/// Binding waits for the whole pattern to match, because a loop's closures would see it.
void bindPattern(const ir::Pattern& pattern, Value value, Value* slots, Loop* loop) {
  if (pattern.binding != ir::noLocal)
    bindLocal(pattern.binding, value, slots, loop);
  for (size_t index = 0; index < pattern.parts.size(); ++index)
    bindPattern(*pattern.parts[index], partFor(pattern, index, value), slots, loop);
}

bool equalsLiteral(const ir::Literal& literal, Value value) {
  if (literal.kind == ir::Literal::Kind::Number)
    return value.number() == literal.number;
  if (literal.kind == ir::Literal::Kind::Char)
    return value.character() == codeOfChar(literal.text);
  return isSameText(value.string(), literal.text);
}

} // namespace

template <typename Use>
Value Interpreter::withValues(ir::Exprs exprs, const Frame& frame, Use use) {
  Heap::Mark mark = stack.mark();
  auto* values = stack.allocate<Value>(exprs.size());
  for (size_t index = 0; index < exprs.size() && !hasEnded(); ++index)
    new (values + index) Value(evaluate(*exprs[index], frame));
  Value result = hasEnded() ? Value() : use(Values(values, exprs.size()));
  stack.rewind(mark);
  return result;
}

Value Interpreter::evaluateNested(const ir::Expr& expr, const Frame& frame, Loop* loop) {
  if (depth >= limits.depth)
    return end(Outcome::OutOfSteps);
  ++depth;
  Value result;
  for (const ir::Expr* current = &expr; !hasEnded();) {
    if (steps == 0) {
      end(Outcome::OutOfSteps);
      break;
    }
    --steps;
    const ir::Expr* next = advance(*current, frame, loop);
    if (next == nullptr) {
      result = hasEnded() ? Value() : finish(*current, frame);
      break;
    }
    current = next;
  }
  --depth;
  return result;
}

/// Takes one step towards the tail position. Null when the expression is not of a kind that has
/// one.
const ir::Expr* Interpreter::advance(const ir::Expr& expr, const Frame& frame, Loop*& loop) {
  switch (expr.kind) {
  case ir::ExprKind::Match: {
    const auto& match = expr.as<ir::MatchExpr>();
    if (match.origin == ir::MatchExpr::Origin::ShortCircuit)
      loop = nullptr;
    return chooseBranch(match, frame, loop);
  }
  case ir::ExprKind::Let: {
    const auto& let = expr.as<ir::LetExpr>();
    bindLocal(let.local, evaluate(*let.value, frame), frame.slots, loop);
    return let.body;
  }
  case ir::ExprKind::LetRec: {
    const auto& let = expr.as<ir::LetRecExpr>();
    for (const ir::RecursiveBinding& binding : let.bindings)
      bindLocal(binding.local, newClosure(*binding.function, frame), frame.slots, loop);
    for (const ir::RecursiveBinding& binding : let.bindings)
      capture(frame.slots[binding.local], frame);
    return let.body;
  }
  case ir::ExprKind::Site: {
    const auto& site = expr.as<ir::SiteExpr>();
    reach(*site.site);
    return site.site->traits().mayLoop ? nullptr : site.body;
  }
  case ir::ExprKind::Apply: {
    const auto& call = expr.as<ir::ApplyExpr>();
    return call.continuesLoop && loop != nullptr ? continueLoop(call, frame) : nullptr;
  }
  default:
    return nullptr;
  }
}

/// Evaluates what `advance` leaves.
Value Interpreter::finish(const ir::Expr& expr, const Frame& frame) {
  switch (expr.kind) {
  case ir::ExprKind::Local:
    return frame.slots[expr.as<ir::LocalExpr>().local];
  case ir::ExprKind::Global:
    return global(*expr.as<ir::GlobalExpr>().definition);
  case ir::ExprKind::Literal:
    spend(expr.as<ir::LiteralExpr>().literal.text.size() / unitsPerStep);
    return activeHeap->literal(expr.as<ir::LiteralExpr>().literal);
  case ir::ExprKind::Construct: {
    const auto& construct = expr.as<ir::ConstructExpr>();
    return withValues(construct.arguments, frame, [&](Values parts) {
      return activeHeap->construct(*construct.constructor, parts);
    });
  }
  case ir::ExprKind::List:
    return withValues(expr.as<ir::ListExpr>().items, frame,
                      [&](Values items) { return activeHeap->list(items); });
  case ir::ExprKind::Record: {
    const auto& record = expr.as<ir::RecordExpr>();
    return withValues(record.values, frame, [&](Values fields) {
      return activeHeap->recordOver(record.names.data(), fields);
    });
  }
  case ir::ExprKind::Access:
    return evaluateAccess(expr.as<ir::AccessExpr>(), frame);
  case ir::ExprKind::Update:
    return evaluateUpdate(expr.as<ir::UpdateExpr>(), frame);
  case ir::ExprKind::Lambda: {
    Value closure = newClosure(expr.as<ir::LambdaExpr>(), frame);
    capture(closure, frame);
    return closure;
  }
  case ir::ExprKind::Apply:
    return evaluateApply(expr.as<ir::ApplyExpr>(), frame);
  case ir::ExprKind::Primitive: {
    const auto& use = expr.as<ir::PrimitiveExpr>();
    return withValues(use.operands, frame, [&](Values operands) {
      bool yieldsFloat = use.type->is(ir::builtins().floatData);
      return take(evaluatePrimitive(use.primitive, operands, *activeHeap, steps, yieldsFloat));
    });
  }
  case ir::ExprKind::Kernel:
    return activeHeap->kernel(expr.as<ir::KernelExpr>(), {});
  case ir::ExprKind::Site:
    return evaluateCrashCall(*expr.as<ir::SiteExpr>().body, frame);
  default:
    return end(Outcome::Crashed);
  }
}

Value Interpreter::evaluateAccess(const ir::AccessExpr& access, const Frame& frame) {
  Value record = evaluate(*access.record, frame);
  if (hasEnded())
    return {};
  const Value* field = record.is(Value::Kind::Record) ? record.field(access.field) : nullptr;
  return field != nullptr ? *field : end(Outcome::GaveUp);
}

Value Interpreter::evaluateUpdate(const ir::UpdateExpr& update, const Frame& frame) {
  Value record = evaluate(*update.record, frame);
  return withValues(update.values, frame, [&](Values changes) {
    if (!record.is(Value::Kind::Record))
      return end(Outcome::GaveUp);
    std::span<const Name> names = record.fieldNames();
    spend(names.size() / 4);
    auto* fields = stack.allocate<Value>(names.size());
    size_t changed = 0;
    for (size_t index = 0; index < names.size(); ++index) {
      bool isChanged = changed < changes.size() && update.names[changed] == names[index];
      new (fields + index) Value(isChanged ? changes[changed++] : record.parts()[index]);
    }
    return activeHeap->recordOver(names.data(), {fields, names.size()});
  });
}

Value Interpreter::evaluateApply(const ir::ApplyExpr& call, const Frame& frame) {
  Value function = evaluate(*call.function, frame);
  return withValues(call.arguments, frame,
                    [&](Values arguments) { return applyInRun(function, arguments); });
}

/// The call can only throw or loop, so it gets just enough steps to show the sites in its
/// arguments.
Value Interpreter::evaluateCrashCall(const ir::Expr& call, const Frame& frame) {
  constexpr uint64_t allowance = 1000;
  uint64_t withheld = steps - std::min(steps, allowance);
  steps -= withheld;
  Value result = evaluate(call, frame);
  steps += withheld;
  return outcome == Outcome::OutOfSteps ? end(Outcome::Crashed) : result;
}

const ir::Expr* Interpreter::continueLoop(const ir::ApplyExpr& call, const Frame& frame) {
  const ir::LambdaExpr& lambda = *frame.closure.lambda;
  withValues(call.arguments, frame, [&](Values arguments) {
    frame.loop->startIteration();
    for (size_t index = 0; index < arguments.size(); ++index)
      bindLocal(lambda.parameters[index], arguments[index], frame.slots, frame.loop);
    return Value();
  });
  return lambda.body;
}

const ir::Expr* Interpreter::chooseBranch(const ir::MatchExpr& match, const Frame& frame,
                                          Loop* loop) {
  Value subject = evaluate(*match.subject, frame);
  for (size_t index = 0; index < match.branches.size() && !hasEnded(); ++index) {
    const ir::Branch& branch = match.branches[index];
    if (!matches(*branch.pattern, subject))
      continue;
    bindPattern(*branch.pattern, subject, frame.slots, loop);
    if (branchHook)
      branchHook(*frame.closure.definition, match, index);
    constexpr size_t branchesPerStep = 8;
    spend(index / branchesPerStep);
    return branch.body;
  }
  // The branches cover the type, so this value is not of its type.
  if (!hasEnded())
    end(Outcome::GaveUp);
  return nullptr;
}

bool Interpreter::matches(const ir::Pattern& pattern, Value value) {
  if (pattern.kind == ir::Pattern::Kind::Anything)
    return true;
  if (value.is(Value::Kind::Kernel)) {
    end(Outcome::GaveUp);
    return false;
  }
  // Elm tests for the pattern 0 with either `!n` or a `switch`, and only the first accepts NaN.
  if (pattern.kind == ir::Pattern::Kind::Literal && std::isnan(value.number()) &&
      pattern.literal.number == 0) {
    end(Outcome::GaveUp);
    return false;
  }
  if (pattern.kind == ir::Pattern::Kind::Literal)
    return equalsLiteral(pattern.literal, value);
  if (pattern.kind == ir::Pattern::Kind::Constructor)
    return value.is(*pattern.constructor) && partsMatch(pattern, value);
  auto isPresent = [&](Name name) { return value.field(name) != nullptr; };
  return value.is(Value::Kind::Record) && llvm::all_of(pattern.fieldNames, isPresent) &&
         partsMatch(pattern, value);
}

bool Interpreter::partsMatch(const ir::Pattern& pattern, Value value) {
  for (size_t index = 0; index < pattern.parts.size(); ++index) {
    const ir::Pattern& part = *pattern.parts[index];
    if (part.kind != ir::Pattern::Kind::Anything && !matches(part, partFor(pattern, index, value)))
      return false;
  }
  return true;
}

} // namespace matchproof::interpreter
