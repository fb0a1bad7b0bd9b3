#include "analysis/interpreter/machine.h"
#include "analysis/interpreter/operation.h"
#include "analysis/interpreter/text.h"
#include "frontend/lm/builtins.h"

#include <algorithm>
#include <cmath>

namespace matchproof::interpreter {
namespace {

void bindLocal(lm::Local local, Value value, Value* slots, Loop* loop) {
  slots[local] = value;
  if (loop != nullptr)
    loop->assign(local, value);
}

/// The part of a value that a part of its pattern stands for. The value has been matched.
Value partFor(const lm::Pattern& pattern, size_t index, Value value) {
  if (pattern.kind == lm::Pattern::Kind::Record)
    return *value.field(pattern.fieldNames[index]);
  return value.parts()[index];
}

/// Binding waits for the whole pattern to match, because a loop's closures would see it.
void bindPattern(const lm::Pattern& pattern, Value value, Value* slots, Loop* loop) {
  if (pattern.binding != lm::noLocal)
    bindLocal(pattern.binding, value, slots, loop);
  for (size_t index = 0; index < pattern.parts.size(); ++index)
    bindPattern(*pattern.parts[index], partFor(pattern, index, value), slots, loop);
}

bool equalsLiteral(const lm::Literal& literal, Value value) {
  if (literal.kind == lm::Literal::Kind::Number)
    return value.number() == literal.number;
  if (literal.kind == lm::Literal::Kind::Char)
    return value.character() == firstCodePoint(literal.text);
  return isSameText(value.string(), literal.text);
}

} // namespace

template <typename Use>
Value Interpreter::Machine::withValues(lm::Exprs exprs, const Frame& frame, Use use) {
  Heap::Mark mark = stack.mark();
  auto* values = stack.allocate<Value>(exprs.size());
  for (size_t index = 0; index < exprs.size() && !hasEnded(); ++index)
    new (values + index) Value(evaluate(*exprs[index], frame));
  Value result = hasEnded() ? Value() : use(Values(values, exprs.size()));
  stack.rewind(mark);
  return result;
}

Value Interpreter::Machine::evaluateNested(const lm::Expr& expr, const Frame& frame, Loop* loop) {
  if (depth >= limits.depth)
    return end(Outcome::OutOfSteps);
  ++depth;
  Value result;
  for (const lm::Expr* current = &expr; !hasEnded();) {
    if (steps == 0) {
      end(Outcome::OutOfSteps);
      break;
    }
    --steps;
    const lm::Expr* next = advance(*current, frame, loop);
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
const lm::Expr* Interpreter::Machine::advance(const lm::Expr& expr, const Frame& frame,
                                              Loop*& loop) {
  switch (expr.kind) {
  case lm::ExprKind::Match: {
    const auto& match = expr.as<lm::MatchExpr>();
    if (match.origin == lm::MatchExpr::Origin::ShortCircuit)
      loop = nullptr;
    return chooseBranch(match, frame, loop);
  }
  case lm::ExprKind::Let: {
    const auto& let = expr.as<lm::LetExpr>();
    bindLocal(let.local, evaluate(*let.value, frame), frame.slots, loop);
    return let.body;
  }
  case lm::ExprKind::LetRec: {
    const auto& let = expr.as<lm::LetRecExpr>();
    for (const lm::RecursiveBinding& binding : let.bindings)
      bindLocal(binding.local, newClosure(*binding.function, frame), frame.slots, loop);
    for (const lm::RecursiveBinding& binding : let.bindings)
      capture(frame.slots[binding.local], frame);
    return let.body;
  }
  case lm::ExprKind::Site: {
    const auto& site = expr.as<lm::SiteExpr>();
    reach(*site.site);
    return site.site->kind == lm::SiteKind::CrashCall ? nullptr : site.body;
  }
  case lm::ExprKind::Apply: {
    const auto& call = expr.as<lm::ApplyExpr>();
    return call.continuesLoop && loop != nullptr ? continueLoop(call, frame) : nullptr;
  }
  default:
    return nullptr;
  }
}

/// Evaluates what `advance` leaves.
Value Interpreter::Machine::finish(const lm::Expr& expr, const Frame& frame) {
  switch (expr.kind) {
  case lm::ExprKind::Local:
    return frame.slots[expr.as<lm::LocalExpr>().local];
  case lm::ExprKind::Global:
    return global(*expr.as<lm::GlobalExpr>().definition);
  case lm::ExprKind::Literal:
    return evaluateLiteral(expr.as<lm::LiteralExpr>().literal);
  case lm::ExprKind::Construct: {
    const auto& construct = expr.as<lm::ConstructExpr>();
    return withValues(construct.arguments, frame,
                      [&](Values parts) { return heap->construct(*construct.constructor, parts); });
  }
  case lm::ExprKind::List:
    return withValues(expr.as<lm::ListExpr>().items, frame,
                      [&](Values items) { return heap->list(items); });
  case lm::ExprKind::Record: {
    const auto& record = expr.as<lm::RecordExpr>();
    return withValues(record.values, frame,
                      [&](Values fields) { return heap->recordOver(record.names.data(), fields); });
  }
  case lm::ExprKind::Access:
    return evaluateAccess(expr.as<lm::AccessExpr>(), frame);
  case lm::ExprKind::Update:
    return evaluateUpdate(expr.as<lm::UpdateExpr>(), frame);
  case lm::ExprKind::Lambda: {
    Value closure = newClosure(expr.as<lm::LambdaExpr>(), frame);
    capture(closure, frame);
    return closure;
  }
  case lm::ExprKind::Apply:
    return evaluateApply(expr.as<lm::ApplyExpr>(), frame);
  case lm::ExprKind::Primitive: {
    const auto& use = expr.as<lm::PrimitiveExpr>();
    return withValues(use.operands, frame, [&](Values operands) {
      bool yieldsFloat = use.type->is(lm::builtins().floatData);
      return take(evaluatePrimitive(use.primitive, operands, *heap, steps, yieldsFloat));
    });
  }
  case lm::ExprKind::Kernel:
    return heap->kernel(expr.as<lm::KernelExpr>(), {});
  case lm::ExprKind::Site:
    return evaluateCrashCall(*expr.as<lm::SiteExpr>().body, frame);
  default:
    return end(Outcome::Crashed);
  }
}

Value Interpreter::Machine::evaluateLiteral(const lm::Literal& literal) {
  steps -= std::min<uint64_t>(steps, literal.text.size() / unitsPerStep);
  return heap->literal(literal);
}

Value Interpreter::Machine::evaluateAccess(const lm::AccessExpr& access, const Frame& frame) {
  Value record = evaluate(*access.record, frame);
  if (hasEnded())
    return {};
  const Value* field = record.is(Value::Kind::Record) ? record.field(access.field) : nullptr;
  return field != nullptr ? *field : end(Outcome::GaveUp);
}

Value Interpreter::Machine::evaluateUpdate(const lm::UpdateExpr& update, const Frame& frame) {
  Value record = evaluate(*update.record, frame);
  return withValues(update.values, frame, [&](Values changes) {
    if (!record.is(Value::Kind::Record))
      return end(Outcome::GaveUp);
    std::span<const Name> names = record.fieldNames();
    steps -= std::min<uint64_t>(steps, names.size() / 4);
    auto* fields = stack.allocate<Value>(names.size());
    size_t changed = 0;
    for (size_t index = 0; index < names.size(); ++index) {
      bool isChanged = changed < changes.size() && update.names[changed] == names[index];
      new (fields + index) Value(isChanged ? changes[changed++] : record.parts()[index]);
    }
    return heap->recordOver(names.data(), {fields, names.size()});
  });
}

Value Interpreter::Machine::evaluateApply(const lm::ApplyExpr& call, const Frame& frame) {
  Value function = evaluate(*call.function, frame);
  return withValues(call.arguments, frame,
                    [&](Values arguments) { return apply(function, arguments); });
}

/// The call can only throw or loop, so it gets just enough steps to show the sites in its
/// arguments.
Value Interpreter::Machine::evaluateCrashCall(const lm::Expr& call, const Frame& frame) {
  constexpr uint64_t allowance = 1000;
  uint64_t withheld = steps - std::min(steps, allowance);
  steps -= withheld;
  Value result = evaluate(call, frame);
  steps += withheld;
  return outcome == Outcome::OutOfSteps ? end(Outcome::Crashed) : result;
}

const lm::Expr* Interpreter::Machine::continueLoop(const lm::ApplyExpr& call, const Frame& frame) {
  const lm::LambdaExpr& lambda = *frame.closure.lambda;
  withValues(call.arguments, frame, [&](Values arguments) {
    frame.loop->startIteration();
    for (size_t index = 0; index < arguments.size(); ++index)
      bindLocal(lambda.parameters[index], arguments[index], frame.slots, frame.loop);
    return Value();
  });
  return lambda.body;
}

const lm::Expr* Interpreter::Machine::chooseBranch(const lm::MatchExpr& match, const Frame& frame,
                                                   Loop* loop) {
  Value subject = evaluate(*match.subject, frame);
  for (size_t index = 0; index < match.branches.size() && !hasEnded(); ++index) {
    const lm::Branch& branch = match.branches[index];
    if (!matches(*branch.pattern, subject))
      continue;
    bindPattern(*branch.pattern, subject, frame.slots, loop);
    if (branchHook)
      branchHook(*frame.closure.definition, match, index);
    constexpr size_t branchesPerStep = 8;
    steps -= std::min<uint64_t>(steps, index / branchesPerStep);
    return branch.body;
  }
  // The branches cover the type, so this value is not of its type.
  if (!hasEnded())
    end(Outcome::GaveUp);
  return nullptr;
}

bool Interpreter::Machine::matches(const lm::Pattern& pattern, Value value) {
  if (pattern.kind == lm::Pattern::Kind::Anything)
    return true;
  if (value.is(Value::Kind::Kernel)) {
    end(Outcome::GaveUp);
    return false;
  }
  // Elm tests for the pattern 0 with either `!n` or a `switch`, and only the first accepts NaN.
  if (pattern.kind == lm::Pattern::Kind::Literal && std::isnan(value.number()) &&
      pattern.literal.number == 0) {
    end(Outcome::GaveUp);
    return false;
  }
  if (pattern.kind == lm::Pattern::Kind::Literal)
    return equalsLiteral(pattern.literal, value);
  if (pattern.kind == lm::Pattern::Kind::Constructor)
    return value.is(*pattern.constructor) && partsMatch(pattern, value);
  auto isPresent = [&](Name name) { return value.field(name) != nullptr; };
  return value.is(Value::Kind::Record) && llvm::all_of(pattern.fieldNames, isPresent) &&
         partsMatch(pattern, value);
}

bool Interpreter::Machine::partsMatch(const lm::Pattern& pattern, Value value) {
  for (size_t index = 0; index < pattern.parts.size(); ++index) {
    const lm::Pattern& part = *pattern.parts[index];
    if (part.kind != lm::Pattern::Kind::Anything && !matches(part, partFor(pattern, index, value)))
      return false;
  }
  return true;
}

} // namespace matchproof::interpreter
