#include "analysis/paths/flow/attempt.h"

namespace matchproof::analysis::paths {
namespace {

// How often a function may be entered in place while it is already running.
constexpr uint32_t mostUnfoldings = 320;
constexpr uint32_t mostCountedSteps = 8;
constexpr uint32_t mostNestedClosures = 24;
constexpr uint32_t mostNestedLibraryCalls = 3;

/// For how many further allowances elm/core is still followed.
constexpr uint64_t coreGrace = 2;
constexpr uint64_t callersPerStep = 16;

/// Whether the function calls itself by name, with all its arguments.
bool isSelfCall(const ir::ApplyExpr& apply, const Context& context) {
  const Function* function = context.function;
  if (function == nullptr || apply.arguments.size() != function->arity())
    return false;
  if (const auto* global = apply.function->tryAs<ir::GlobalExpr>())
    return function->isTopLevel && global->definition == function->definition;
  const auto* name = apply.function->tryAs<ir::LocalExpr>();
  return name != nullptr && function->group != nullptr &&
         llvm::any_of(function->group->bindings, [&](const ir::RecursiveBinding& member) {
           return member.local == name->local && member.function == function->lambda;
         });
}

} // namespace

bool Call::isHot() const {
  return callee->taint.isHot ||
         llvm::any_of(inputs, [](const Value* input) { return input->taint.isHot; });
}

void Calls::refuel() {
  deadline = attempt.budget.used() + attempt.goal.stepsPerMatch;
}

uint64_t Calls::setAsideHalf() {
  uint64_t half = (deadline - std::min(deadline, attempt.budget.used())) / 2;
  deadline -= half;
  return half;
}

void Calls::takeBack(uint64_t steps) {
  if (steps > 0)
    deadline = std::max(deadline, attempt.budget.used()) + steps;
}

/// Arguments are evaluated last, so what is left when the steps run out is the outer work, which
/// matters most: the rest of a recursion, and the elm/core functions of a pipeline.
bool Calls::isTooLateFor(const ir::ApplyExpr& apply, const Context& context) const {
  uint64_t used = attempt.budget.used();
  if (used <= deadline || isSelfCall(apply, context))
    return false;
  const auto* global = apply.function->tryAs<ir::GlobalExpr>();
  bool isCore = global != nullptr && isInCore(*global->definition);
  return !isCore || used > deadline + coreGrace * attempt.goal.stepsPerMatch;
}

Outcomes Calls::evaluate(const ir::ApplyExpr& apply, const Environment& environment, Store store) {
  if (std::optional<SetId> exact = attempt.constants.evaluate(apply, environment, store))
    return {{attempt.paths.member(*exact), store}};
  if (isTooLateFor(apply, *environment.context) && !attempt.taints.of(apply, environment).any()) {
    attempt.hasCutCorners = true;
    return {{attempt.paths.anything(), store}};
  }
  const Value* callee = attempt.evaluator.delay(*apply.function, environment, store);
  ValueList arguments = attempt.evaluator.delay(apply.arguments, environment, store);
  return this->apply(callee, arguments, {&apply, environment.context},
                     attempt.ints.learn(arguments, apply.arguments, environment, store));
}

Outcomes Calls::apply(const Value* callee, Values arguments, CallSite site, Store store) {
  Paths& paths = attempt.paths;
  Outcomes outcomes;
  paths.forEach(attempt.evaluator.inspect(callee, store), [&](const Outcome& inspected) {
    auto [closure, learnt] = inspected;
    if (closure->is(Shape::Kind::ProgramMaker)) {
      outcomes.push_back({paths.anything(), learnt});
    } else if (!closure->isKnown()) {
      // What unknown code returns may be what it was given.
      if (attempt.taints.tracksSecrets())
        for (const Value* argument : arguments)
          attempt.outside.receive({argument, learnt}, site.caller);
      outcomes.push_back({paths.anything(), learnt});
    } else if (!closure->is(Shape::Kind::Closure)) {
      return;
    } else if (std::optional<Call> call = saturate(callee, *closure, arguments, site)) {
      Outcomes results = evaluate(*call, learnt);
      if (call->surplus.empty())
        return outcomes.append(results);
      paths.forEach(results, [&](const Outcome& result) {
        outcomes.append(apply(result.value, call->surplus, site, result.store));
      });
    } else {
      ValueList parts(closure->parts.begin(), closure->parts.end());
      parts.append(arguments.begin(), arguments.end());
      auto given = static_cast<uint32_t>(closure->shape->argumentsGiven + arguments.size());
      const Shape& shape = attempt.shapes.closure(*closure->shape->function, given);
      outcomes.push_back({paths.known(shape, parts, closure->origin), learnt});
    }
  });
  paths.thin(outcomes);
  return outcomes;
}

std::optional<Call> Calls::saturate(const Value* callee, const Value& closure, Values arguments,
                                    CallSite site) {
  const Function& function = *closure.shape->function;
  size_t needed = function.arity() - closure.shape->argumentsGiven;
  if (arguments.size() < needed)
    return std::nullopt;
  Call call{site, callee, &function, {closure.parts.begin(), closure.parts.end()}};
  call.inputs.append(arguments.begin(), arguments.begin() + static_cast<ptrdiff_t>(needed));
  call.surplus = arguments.subspan(needed);
  call.isGuess = closure.isGuess;
  return call;
}

Outcomes Calls::evaluate(const Call& call, Store store) {
  const ir::Expr& body = *call.function->lambda->body;
  Plan planned = plan(call, store);
  if (planned.isInPlace)
    return attempt.evaluator.evaluate(body, enter(planned.context, call.inputs, store), store);
  return summarise(call, planned.context, store);
}

Taint Calls::taintOf(const Call& call) {
  bool isWholeCall = call.site.expression != nullptr && call.surplus.empty();
  const ir::Expr& result = isWholeCall ? *call.site.expression : *call.function->lambda->body;
  return attempt.taints.of(*result.type, call.isHot() || attempt.taints.isHot(*call.function));
}

std::optional<SetId> Calls::resultOfSelfCall(const Value& delayed, Store store) {
  const auto* apply = delayed.origin.expression->tryAs<ir::ApplyExpr>();
  const Environment& environment = delayed.environment;
  if (apply == nullptr || !isSelfCall(*apply, *environment.context) ||
      isTest(*environment.context->function))
    return std::nullopt;
  const Value* callee = attempt.evaluator.delay(*apply->function, environment, store);
  ValueList arguments = attempt.evaluator.delay(apply->arguments, environment, store);
  if (!callee->is(Shape::Kind::Closure))
    return std::nullopt;
  std::optional<Call> call = saturate(callee, *callee, arguments, {apply, environment.context});
  if (!call)
    return std::nullopt;
  Plan planned = plan(*call, store);
  if (planned.isInPlace)
    return std::nullopt;
  return summarise(*call, planned.context, store).front().value->set;
}

Calls::Plan Calls::plan(const Call& call, Store store) {
  Plan planned{{call.site.caller, call.site.expression, call.function->definition, call.function}};
  bool isLibrary = !call.function->definition->module->isInProject();
  bool isDirect = call.site.caller != nullptr && call.site.caller->function == call.function;

  // One use of `List.map` within another is not the same recursion.
  const Context* earlier = nullptr;
  const Context* sameRecursion = nullptr;
  uint64_t callers = 0;
  for (const Context* caller = call.site.caller; caller != nullptr && sameRecursion == nullptr;
       caller = caller->caller, ++callers) {
    if (caller->function != call.function)
      continue;
    earlier = earlier == nullptr ? caller : earlier;
    if (isDirect || !isLibrary || caller->call == call.site.expression)
      sameRecursion = caller;
  }
  attempt.budget.spend(1 + callers / callersPerStep);
  if (earlier == nullptr)
    return planned;

  uint32_t repeats = planned.context.repeats = earlier->repeats + 1;
  bool isSameRun = earlier->run == attempt.jobs.currentRun();
  // A closure older than the earlier call is part of a finite structure, as in `f >> g >> h`.
  bool isOlderClosure = isSameRun && call.callee->serial < earlier->serial && !call.isGuess;
  if ((isOlderClosure && repeats < mostNestedClosures) ||
      (isLibrary && !isDirect && repeats <= mostNestedLibraryCalls))
    return planned;

  if (sameRecursion != nullptr) {
    if (sameRecursion->recursion == nullptr)
      sameRecursion->recursion = attempt.arena.make(Recursion{});
    planned.context.recursion = sameRecursion->recursion;
    planned.context.isWithinInstance = sameRecursion->isWithinInstance;
  }
  planned.isInPlace =
      isSameRun && ((repeats < mostUnfoldings && unfoldsKnownInput(call, *earlier, store)) ||
                    (repeats < mostCountedSteps && countsDown(call, *earlier, store)));
  if (planned.isInPlace && attempt.budget.used() > deadline) {
    planned.isInPlace = false;
    attempt.hasCutCorners = true;
  }
  return planned;
}

/// Whether an argument is a part of what it was before, and that was no guess.
bool Calls::unfoldsKnownInput(const Call& call, const Context& earlier, Store store) {
  auto holds = [&](const Value* whole, const Value* part, auto& self, unsigned depth) -> bool {
    whole = attempt.paths.resolve(whole, store);
    if (!whole->is(Shape::Kind::Constructor) || whole->isGuess)
      return false;
    return llvm::any_of(whole->parts, [&](const Value* child) {
      return child == part || (depth > 0 && self(child, part, self, depth - 1));
    });
  };
  for (auto [before, now] : llvm::zip(earlier.inputs, call.inputs))
    if (holds(before, now, holds, 1))
      return true;
  return false;
}

/// Whether a known number nears 0, or another known number that stays as it is.
bool Calls::countsDown(const Call& call, const Context& earlier, Store store) {
  llvm::SmallVector<double, 4> ends{0};
  llvm::SmallVector<std::pair<double, double>, 4> moves;
  for (auto [first, second] : llvm::zip(earlier.inputs, call.inputs)) {
    const Value* before = attempt.paths.resolve(first, store);
    const Value* now = attempt.paths.resolve(second, store);
    if (!before->isKnown() || !now->isKnown() || !before->shape->isNumeric() ||
        !now->shape->isNumeric() || !before->shape->range.isPoint() || !now->shape->range.isPoint())
      continue;
    if (before->shape == now->shape)
      ends.push_back(now->shape->range.low);
    else
      moves.emplace_back(before->shape->range.low, now->shape->range.low);
  }
  for (auto [before, now] : moves)
    for (double end : ends) {
      bool headsThere = (now - before) * (end - before) > 0 || (before == end && end != 0);
      if (headsThere && std::abs(before - end) < mostCountedSteps)
        return true;
    }
  return false;
}

Environment Calls::enter(Context context, Values inputs, Store store) {
  const Function& function = *context.function;
  assert(inputs.size() == function.captures.size() + function.arity());
  context.run = attempt.jobs.currentRun();
  context.serial = attempt.paths.nextSerial();
  context.inputs = attempt.jobs.scratch().copy(inputs);
  Environment environment{attempt.arena.make(context)};

  Values captures = inputs.first(function.captures.size());
  // What one call learns of a variable that a loop overwrites does not hold in the next.
  for (auto [local, value] : llvm::zip(function.captures, captures))
    environment = attempt.paths.bind(
        environment, local, function.seesLaterValuesOf(local) ? attempt.paths.anything() : value);
  if (function.group != nullptr)
    environment = attempt.evaluator.bindGroup(*function.group, captures, environment);
  for (auto [local, value] :
       llvm::zip(function.lambda->parameters, inputs.subspan(captures.size())))
    environment = attempt.evaluator.bind(environment, local, value, store);
  return environment;
}

Environment Calls::enter(const Context& context, std::span<const SetId> sets) {
  ValueList inputs;
  for (SetId set : sets)
    inputs.push_back(attempt.paths.member(set));
  return enter(context, inputs, nullptr);
}

} // namespace matchproof::analysis::paths
