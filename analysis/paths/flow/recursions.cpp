#include "analysis/paths/flow/recursions.h"

namespace matchproof::analysis::paths {
namespace {

// How often a function may be entered in place while it is already running, for each reason.
constexpr uint32_t mostNestedClosures = 24;
constexpr uint32_t mostNestedLibraryCalls = 3;
constexpr uint32_t mostUnrolledCalls = 320;
constexpr uint32_t mostCountedSteps = 8;
/// How many layers one recursive call may take off an input, to count as taking it apart.
constexpr unsigned mostLayersTakenOff = 2;
/// The first instances that a recursion starts get their arguments as they are.
constexpr unsigned mostExactInstances = 6;
/// Passing so many callers in the search for an earlier call costs one step.
constexpr uint64_t callersPerStep = 16;

/// Whether a dependency's function is called again, but not by itself. Most likely that is a new
/// use of it within a callback, as with one `List.map` within another.
bool mayBeNestedLibraryCall(const Call& call) {
  return !call.function->definition->module->isInProject() &&
         (call.site.caller == nullptr || call.site.caller->function != call.function);
}

} // namespace

std::optional<Call> Call::of(const Value* callee, const Value& closure, Values arguments,
                             CallSite site) {
  const Function* function = closure.shape->function;
  size_t needed = function->arity() - closure.shape->argumentsGiven;
  if (arguments.size() < needed)
    return std::nullopt;
  ValueList inputs(closure.parts.begin(), closure.parts.end());
  llvm::append_range(inputs, arguments.first(needed));
  return Call{site, callee, function, inputs, arguments.subspan(needed), closure.isGuess};
}

/// The naive plan evaluates a call in place unless its function is already running. That ends, and
/// either choice is sound for any call. The rest makes exceptions, to keep more calls in place.
Recursions::Plan Recursions::plan(const Call& call, Store store) {
  Context context{call.site.caller, call.site.expression, call.function->definition, call.function};
  auto [previous, sameRecursion] = findEarlierCalls(call);
  if (previous == nullptr)
    return {context, true};

  // Termination: each exception below holds only for so many repeats.
  uint32_t repeats = context.repeats = previous->repeats + 1;
  // The values of the previous call are gone if it was made in another turn.
  bool isSameTurn = previous->turn == jobs.current().number;

  // Precision: some repeats are no recursion. A closure that is older than the previous call is
  // part of a finite structure, as in `f >> g >> h`.
  bool isOlderClosure = isSameTurn && call.callee->serial < previous->serial && !call.isGuess;
  if ((isOlderClosure && repeats < mostNestedClosures) ||
      (mayBeNestedLibraryCall(call) && repeats <= mostNestedLibraryCalls))
    return {context, true};

  if (sameRecursion != nullptr) {
    if (sameRecursion->recursion == nullptr)
      sameRecursion->recursion = &all.emplace_back();
    context.recursion = sameRecursion->recursion;
    context.isWithinInstance = sameRecursion->isWithinInstance;
  }

  // Precision: a recursion whose end is in sight is unrolled.
  bool nearsItsEnd =
      isSameTurn && ((repeats < mostUnrolledCalls && takesInputApart(call, *previous, store)) ||
                     (repeats < mostCountedSteps && countsDown(call, *previous, store)));
  // Speed: unrolling stops at the deadline.
  bool isTooLate = budget.isPastDeadline();
  if (nearsItsEnd && isTooLate)
    budget.noteCornerCut();
  return {context, nearsItsEnd && !isTooLate};
}

/// The nearest running call of the same function, and the nearest whose recursion this one goes on
/// with. For what may be a nested library call, that must have been made at the same place.
std::pair<const Context*, const Context*> Recursions::findEarlierCalls(const Call& call) {
  const Context* previous = nullptr;
  const Context* sameRecursion = nullptr;
  uint64_t callers = 0;
  for (const Context* caller = call.site.caller; caller != nullptr && sameRecursion == nullptr;
       caller = caller->caller, ++callers) {
    if (caller->function != call.function)
      continue;
    previous = previous == nullptr ? caller : previous;
    if (!mayBeNestedLibraryCall(call) || caller->call == call.site.expression)
      sameRecursion = caller;
  }
  budget.spend(1 + callers / callersPerStep);
  return {previous, sameRecursion};
}

/// Whether an input is a part of what it was before, and that was no guess.
bool Recursions::takesInputApart(const Call& call, const Context& previous, Store store) {
  for (auto [before, now] : llvm::zip(previous.inputs, call.inputs))
    if (isPartOf(now, before, store, mostLayersTakenOff))
      return true;
  return false;
}

bool Recursions::isPartOf(const Value* part, const Value* whole, Store store, unsigned depth) {
  whole = paths.resolve(whole, store);
  return whole->is(Shape::Kind::Constructor) && !whole->isGuess &&
         llvm::any_of(whole->parts, [&](const Value* child) {
           return child == part || (depth > 1 && isPartOf(part, child, store, depth - 1));
         });
}

/// Whether a known number nears 0, or another known number that stays as it is.
bool Recursions::countsDown(const Call& call, const Context& previous, Store store) {
  auto isPoint = [](const Value* value) {
    return value->isNumeric() && value->shape->range.isPoint();
  };
  llvm::SmallVector<double, 4> ends{0};
  llvm::SmallVector<std::pair<double, double>, 4> moves;
  for (auto [first, second] : llvm::zip(previous.inputs, call.inputs)) {
    const Value* before = paths.resolve(first, store);
    const Value* now = paths.resolve(second, store);
    if (!isPoint(before) || !isPoint(now))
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

Recursions::Instance Recursions::instantiate(const Call& call, const Context& context,
                                             Store store) {
  Instance instance{.context = context};
  instance.context.isWithinInstance = true;
  for (const Value* input : call.inputs)
    instance.actual.push_back(paths.setOf(input, store));
  if (context.recursion == nullptr)
    instance.context.recursion = &all.emplace_back();
  Recursion& recursion = *instance.context.recursion;
  if (!context.isWithinInstance && recursion.instances < mostExactInstances) {
    recursion.firstNewSet = grammar.nextId();
    instance.sets = instance.actual;
    return instance;
  }
  for (SetId set : instance.actual) {
    Key position{keyOf(&recursion), keyOf(call.function), instance.sets.size()};
    instance.sets.push_back(generalise(set, recursion, position));
  }
  return instance;
}

const Context* Recursions::add(const Instance& instance) {
  ++instance.context.recursion->instances;
  return jobs.keep(instance.context);
}

/// A superset of the input, from a finite choice. The naive one is the accumulator of its position.
SetId Recursions::generalise(SetId input, const Recursion& recursion, const Key& position) {
  const Set& set = grammar[input];
  // Speed: with too many instances, only callbacks that the recursion was given stay apart.
  if (recursion.instances >= mostInstances) {
    budget.noteCornerCut();
    bool isClosure = !set.isVariable() && set.shape->is(Shape::Kind::Closure);
    return isClosure && input < recursion.firstNewSet ? input : accumulate(input, position);
  }
  // Precision: what cannot keep changing stays as it is, and so does the outermost layer.
  if (!mayKeepChanging(input, recursion))
    return input;
  if (set.parts.empty())
    return accumulate(input, position);
  SetList parts;
  for (SetId part : set.parts) {
    Key inner = position;
    inner.append({set.shape->id, parts.size()});
    parts.push_back(mayKeepChanging(part, recursion) ? accumulate(part, inner) : part);
  }
  return grammar.term(*set.shape, parts, set.mayHold, set.origin);
}

/// Whether the recursion might make ever new sets like this one.
bool Recursions::mayKeepChanging(SetId id, const Recursion& recursion) const {
  const Set& set = grammar[id];
  if (id < recursion.firstNewSet)
    return false;
  if (!set.isVariable())
    return !set.parts.empty() || set.shape->isScalar();
  for (const Context* owner = set.owner; owner != nullptr; owner = owner->caller)
    if (owner->recursion == &recursion && owner->isWithinInstance)
      return true;
  return false;
}

/// Adds the set to the variable for all that the recursion passes at this position.
SetId Recursions::accumulate(SetId set, Key position) {
  MayHold mayHold = grammar[set].mayHold;
  position.push_back(mayHold.key());
  SetId variable =
      accumulators.intern(position, [&] { return grammar.variable(mayHold, nullptr); });
  grammar.include(variable, set);
  return variable;
}

} // namespace matchproof::analysis::paths
