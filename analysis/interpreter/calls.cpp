#include "analysis/interpreter/machine.h"
#include "analysis/interpreter/operation.h"

#include <algorithm>

namespace matchproof::interpreter {
namespace {

size_t parameterCount(Value function) {
  return function.is(Value::Kind::Closure) ? function.closure().lambda->parameters.size()
                                           : function.callback().arity();
}

Values concatenate(Values front, Values back, Heap& heap) {
  auto* all = heap.allocate<Value>(front.size() + back.size());
  std::uninitialized_copy(back.begin(), back.end(),
                          std::uninitialized_copy(front.begin(), front.end(), all));
  return {all, front.size() + back.size()};
}

} // namespace

/// Its captures are left for `capture`, so that recursive functions can all be made first.
Value Interpreter::Machine::newClosure(const ir::LambdaExpr& lambda, const Frame& frame) {
  size_t count = lambda.captures.size();
  bool mayShare = frame.loop != nullptr || frame.closure.shared != nullptr;
  steps -= std::min<uint64_t>(steps, count / 4);
  return heap->closure(
      {&lambda, frame.closure.definition, frame.closure.body, heap->allocate<Value>(count),
       mayShare && !lambda.capturesValues ? heap->allocate<const Value*>(count) : nullptr});
}

void Interpreter::Machine::capture(Value closure, const Frame& frame) {
  const Closure& made = closure.closure();
  for (size_t index = 0; index < made.lambda->captures.size(); ++index) {
    ir::Local local = made.lambda->captures[index];
    new (made.values + index) Value(frame.slots[local]);
    if (made.shared != nullptr)
      made.shared[index] = sharedCell(local, frame);
  }
}

const Value* Interpreter::Machine::sharedCell(ir::Local local, const Frame& frame) {
  std::span<const ir::Local> outer = frame.closure.lambda->captures;
  auto found = std::lower_bound(outer.begin(), outer.end(), local);
  if (found != outer.end() && *found == local)
    return frame.closure.shared != nullptr ? frame.closure.shared[found - outer.begin()] : nullptr;
  return frame.loop != nullptr ? frame.loop->cellFor(local, frame.slots[local], *heap) : nullptr;
}

/// The slots are released by whoever made room for the arguments.
Value Interpreter::Machine::callClosure(const Closure& closure, Values arguments) {
  const ir::LambdaExpr& lambda = *closure.lambda;
  // A large frame counts as several, so that the limit on depth also bounds memory.
  constexpr size_t slotsPerLevel = 128;
  size_t slotCount = closure.body->locals.size();
  auto levels = static_cast<uint32_t>(slotCount / slotsPerLevel);
  auto* slots = stack.allocate<Value>(slotCount);
  // A loop is suspended while its closure runs, so a shared variable need be read only once.
  for (size_t index = 0; index < lambda.captures.size(); ++index)
    slots[lambda.captures[index]] = closure.captured(index);
  for (size_t index = 0; index < arguments.size(); ++index)
    slots[lambda.parameters[index]] = arguments[index];
  depth += levels;
  Value result = lambda.isLoop ? runLoop(closure, slots)
                               : evaluateNested(*lambda.body, {closure, slots}, nullptr);
  depth -= levels;
  return result;
}

Value Interpreter::Machine::runLoop(const Closure& closure, Value* slots) {
  Loop loop(*closure.body);
  for (ir::Local parameter : closure.lambda->parameters)
    loop.assign(parameter, slots[parameter]);
  return evaluateNested(*closure.lambda->body, {closure, slots, &loop}, &loop);
}

Value Interpreter::Machine::callFully(Value function, Values arguments) {
  if (function.is(Value::Kind::Closure))
    return callClosure(function.closure(), arguments);
  std::optional<Value> result = function.callback().call(arguments, *heap);
  return result ? *result : end(Outcome::GaveUp);
}

Value Interpreter::Machine::applyKernel(Value function, Values arguments) {
  Values all = concatenate(function.parts(), arguments, stack);
  if (std::optional<Value> result = applyCoreKernel(function.kernel(), all))
    return *result;
  auto call = [&](Value callee, Value argument) {
    Value value = apply(callee, {&argument, 1});
    return Result{outcome, value};
  };
  if (std::optional<Result> result = evaluateKernel(function.kernel(), {all, *heap, steps}, call))
    return take(*result);
  gaveKernelArguments = true;
  return heap->kernel(function.kernel(), all);
}

Value Interpreter::Machine::apply(Value function, Values arguments) {
  while (!arguments.empty() && !hasEnded()) {
    if (function.is(Value::Kind::Kernel))
      return applyKernel(function, arguments);
    if (!function.isFunction())
      return end(Outcome::GaveUp);
    if (function.is(Value::Kind::Partial)) {
      arguments = concatenate(function.parts(), arguments, stack);
      function = function.function();
    }
    size_t count = parameterCount(function);
    if (arguments.size() < count)
      return heap->partial(function, arguments);
    function = callFully(function, arguments.first(count));
    arguments = arguments.subspan(count);
  }
  return function;
}

Value Interpreter::Machine::evaluatePart(const ir::Definition& definition, const ir::Body& body,
                                         const ir::Expr& expression,
                                         std::span<const LocalValue> locals) {
  std::vector<Value> slots(body.locals.size());
  for (const LocalValue& local : locals)
    slots[local.local] = local.value;
  Closure outermost{nullptr, &definition, &body};
  return evaluate(expression, {outermost, slots.data()});
}

Value Interpreter::Machine::global(const ir::Definition& definition) {
  // While a constant is being evaluated, a use of it finds this entry, and gives up.
  auto [entry, isNew] = globals.try_emplace(&definition, Global{gaveUp, {}});
  Global known = entry->second;
  if (isNew) {
    known = evaluateGlobal(definition);
    globals[&definition] = known;
  }
  gaveKernelArguments = gaveKernelArguments || known.gaveKernelArguments;
  for (const ir::Site* site : known.sites) {
    reach(*site);
    if (hasEnded())
      return {};
  }
  return take(known.result);
}

/// A run of its own, whose sites are replayed into each run that uses the result.
Interpreter::Machine::Global
Interpreter::Machine::evaluateGlobal(const ir::Definition& definition) {
  const ir::Body& body = program.bodyOf(definition);
  if (const auto* lambda = body.expression->tryAs<ir::LambdaExpr>())
    return {resultOf(constantHeap.closure(*lambda, definition, body, {})), {}};

  std::vector<const ir::Site*> outerReached = std::exchange(reached, {});
  const ir::Site* outerTarget = std::exchange(target, nullptr);
  bool outerGaveArguments = std::exchange(gaveKernelArguments, false);
  Heap* outerHeap = std::exchange(heap, &constantHeap);
  uint64_t outerSteps = std::exchange(steps, limits.constantSteps);

  Value value = evaluatePart(definition, body, *body.expression, {});
  auto* sites = constantHeap.allocate<const ir::Site*>(reached.size());
  std::copy(reached.begin(), reached.end(), sites);
  Global result{{std::exchange(outcome, Outcome::Value), value},
                {sites, reached.size()},
                std::exchange(gaveKernelArguments, outerGaveArguments)};
  constantSteps += limits.constantSteps - steps;

  reached = std::move(outerReached);
  target = outerTarget;
  heap = outerHeap;
  steps = outerSteps;
  return result;
}

void Interpreter::Machine::reach(const ir::Site& site) {
  if (!llvm::is_contained(reached, &site))
    reached.push_back(&site);
  if (&site == target)
    end(Outcome::ReachedTarget);
}

} // namespace matchproof::interpreter
