#include "analysis/interpreter/interpreter.h"
#include "analysis/interpreter/operation.h"

#include <llvm/Support/SaveAndRestore.h>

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
Value Interpreter::newClosure(const ir::LambdaExpr& lambda, const Frame& frame) {
  size_t count = lambda.captures.size();
  bool mayShare = frame.loop != nullptr || frame.closure.shared != nullptr;
  spend(count / 4);
  return activeHeap->closure(
      {&lambda, frame.closure.definition, frame.closure.body, activeHeap->allocate<Value>(count),
       mayShare && !lambda.capturesValues ? activeHeap->allocate<const Value*>(count) : nullptr});
}

void Interpreter::capture(Value closure, const Frame& frame) {
  const Closure& made = closure.closure();
  for (size_t index = 0; index < made.lambda->captures.size(); ++index) {
    ir::Local local = made.lambda->captures[index];
    new (made.values + index) Value(frame.slots[local]);
    if (made.shared != nullptr)
      made.shared[index] = sharedCell(local, frame);
  }
}

const Value* Interpreter::sharedCell(ir::Local local, const Frame& frame) {
  std::span<const ir::Local> outer = frame.closure.lambda->captures;
  auto found = std::lower_bound(outer.begin(), outer.end(), local);
  if (found != outer.end() && *found == local)
    return frame.closure.shared != nullptr ? frame.closure.shared[found - outer.begin()] : nullptr;
  return frame.loop != nullptr ? frame.loop->cellFor(local, frame.slots[local], *activeHeap)
                               : nullptr;
}

/// The slots are released by whoever made room for the arguments.
Value Interpreter::callClosure(const Closure& closure, Values arguments) {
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

Value Interpreter::runLoop(const Closure& closure, Value* slots) {
  Loop loop(*closure.body);
  for (ir::Local parameter : closure.lambda->parameters)
    loop.assign(parameter, slots[parameter]);
  return evaluateNested(*closure.lambda->body, {closure, slots, &loop}, &loop);
}

Value Interpreter::callFully(Value function, Values arguments) {
  if (function.is(Value::Kind::Closure))
    return callClosure(function.closure(), arguments);
  std::optional<Value> result = function.callback().call(arguments, *activeHeap);
  return result ? *result : end(Outcome::GaveUp);
}

Value Interpreter::applyKernel(Value function, Values arguments) {
  Values all = concatenate(function.parts(), arguments, stack);
  if (std::optional<Value> result = applyCoreKernel(function.kernel(), all))
    return *result;
  auto call = [&](Value callee, Value argument) {
    Value value = applyInRun(callee, {&argument, 1});
    return Result{outcome, value};
  };
  if (std::optional<Result> result =
          evaluateKernel(function.kernel(), {all, *activeHeap, steps}, call))
    return take(*result);
  gaveKernelArguments = true;
  return activeHeap->kernel(function.kernel(), all);
}

Value Interpreter::applyInRun(Value function, Values arguments) {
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
      return activeHeap->partial(function, arguments);
    function = callFully(function, arguments.first(count));
    arguments = arguments.subspan(count);
  }
  return function;
}

Value Interpreter::evaluatePart(const ir::Definition& definition, const ir::Body& body,
                                const ir::Expr& expression, std::span<const LocalValue> locals) {
  std::vector<Value> slots(body.locals.size());
  for (const LocalValue& local : locals)
    slots[local.local] = local.value;
  Closure outermost{nullptr, &definition, &body};
  return evaluate(expression, {outermost, slots.data()});
}

Value Interpreter::global(const ir::Definition& definition) {
  // While a constant is being evaluated, a use of it finds this entry, and gives up.
  auto [entry, isNew] = globals.try_emplace(&definition, Global{gaveUp, {}});
  Global known = entry->second;
  if (isNew) {
    known = evaluateGlobal(definition);
    globals[&definition] = known;
  }
  gaveKernelArguments = gaveKernelArguments || known.gaveKernelArguments;
  for (const ir::Site* site : known.sites)
    reach(*site);
  return take(known.result);
}

/// A run of its own, whose sites are replayed into each run that uses the result.
Interpreter::Global Interpreter::evaluateGlobal(const ir::Definition& definition) {
  const ir::Body& body = program.bodyOf(definition);
  if (const auto* lambda = body.expression->tryAs<ir::LambdaExpr>())
    return {resultOf(constantHeap.closure(*lambda, definition, body, {})), {}};

  llvm::SaveAndRestore<std::vector<const ir::Site*>> ownSites(reached);
  reached.clear();
  llvm::SaveAndRestore<bool> ownArguments(gaveKernelArguments, false);
  llvm::SaveAndRestore<Heap*> ownHeap(activeHeap, &constantHeap);
  llvm::SaveAndRestore<uint64_t> ownSteps(steps, limits.constantSteps);

  Value value = evaluatePart(definition, body, *body.expression, {});
  constantSteps += limits.constantSteps - steps;
  return {{std::exchange(outcome, Outcome::Value), value},
          constantHeap.copy<const ir::Site*>(reached),
          gaveKernelArguments};
}

void Interpreter::reach(const ir::Site& site) {
  if (!llvm::is_contained(reached, &site))
    reached.push_back(&site);
}

} // namespace matchproof::interpreter
