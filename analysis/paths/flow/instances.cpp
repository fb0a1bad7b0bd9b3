// The instances that stand for recursive calls. See calls.h.
#include "analysis/paths/flow/attempt.h"

#include "frontend/ir/builtins.h"

namespace matchproof::analysis::paths {
namespace {

/// The first instances that a recursion starts get their arguments as they are.
constexpr unsigned mostExactInstances = 6;

/// An instance that returns a Bool also has, for each input and each answer, a variable for the
/// inputs that can give that answer. So `List.all p xs` narrows every element of `xs`.
size_t narrowedInputIndex(size_t input, bool answer) {
  return 1 + 2 * input + (answer ? 1 : 0);
}

bool mayAnswer(const Value& result, bool answer) {
  return !result.isKnown() ||
         result.is(answer ? ir::builtins().trueValue : ir::builtins().falseValue);
}

} // namespace

bool isTest(const Function& function) {
  return function.lambda->body->type->is(ir::builtins().boolData);
}

Calls::Instance Calls::instantiate(const Call& call, const Context& context, Store store) {
  Instance instance{.context = context};
  instance.context.isWithinInstance = true;
  for (const Value* input : call.inputs)
    instance.actual.push_back(attempt.paths.setOf(input, store));
  if (context.recursion == nullptr)
    instance.context.recursion = attempt.arena.make(Recursion{});
  Recursion& recursion = *instance.context.recursion;
  if (!context.isWithinInstance && recursion.instances < mostExactInstances) {
    recursion.firstNewSet = attempt.grammar.nextId();
    instance.sets = instance.actual;
    return instance;
  }
  for (SetId set : instance.actual) {
    Key position{keyOf(&recursion), keyOf(call.function), instance.sets.size()};
    instance.sets.push_back(generalise(set, recursion, position, true));
  }
  return instance;
}

SetId Calls::generalise(SetId set, Recursion& recursion, Key position, bool keepsShape) {
  Grammar& grammar = attempt.grammar;
  const Set& argument = grammar[set];
  // In a crowded recursion the arguments no longer keep even their shapes.
  bool isCrowded = recursion.instances >= attempt.goal.precision.mostAlternatives;
  attempt.hasCutCorners = attempt.hasCutCorners || isCrowded;
  bool isFunction = !argument.isVariable() && argument.shape->is(Shape::Kind::Closure);
  if (isCrowded ? isFunction && set < recursion.firstNewSet : isOutside(set, recursion))
    return set;
  if (!argument.isVariable() && !isCrowded) {
    const Shape& shape = *argument.shape;
    if (argument.parts.empty() && !shape.isNumeric() && !shape.isTextual())
      return set;
    if (!argument.parts.empty() && keepsShape) {
      llvm::SmallVector<SetId, 8> parts;
      for (SetId part : argument.parts) {
        Key inner = position;
        inner.append({shape.id, parts.size()});
        parts.push_back(generalise(part, recursion, inner, false));
      }
      return grammar.term(shape, parts, argument.taint, argument.origin);
    }
  }
  position.push_back(argument.taint.key());
  SetId accumulator =
      accumulators.intern(position, [&] { return grammar.variable(argument.taint, nullptr); });
  grammar.include(accumulator, set);
  return accumulator;
}

/// Whether the recursion cannot keep making sets like this one.
bool Calls::isOutside(SetId set, const Recursion& recursion) {
  const Set& argument = attempt.grammar[set];
  if (set < recursion.firstNewSet)
    return true;
  if (!argument.isVariable())
    return false;
  for (const Context* owner = argument.owner; owner != nullptr; owner = owner->caller)
    if (owner->recursion == &recursion && owner->isWithinInstance)
      return false;
  return true;
}

Outcomes Calls::summarise(const Call& call, const Context& context, Store store) {
  Paths& paths = attempt.paths;
  Instance instance = instantiate(call, context, store);
  Taint taint = taintOf(call);
  Key key(instance.sets.begin(), instance.sets.end());
  key.append({keyOf(call.function), taint.key()});
  Jobs::Job* job = attempt.jobs.find(Jobs::Kind::Call, key);
  if (job == nullptr)
    job = &addInstance(key, instance, taint);

  const Value* result = paths.member(job->results.front());
  if (!isTest(*call.function))
    return {{result, store}};
  Outcomes outcomes = attempt.matcher.inspectAs(ir::builtins().boolData, result, {}, store);
  for (auto& [answer, learnt] : outcomes)
    for (size_t index = 0; index < call.inputs.size(); ++index) {
      const Value* input = paths.resolve(call.inputs[index], learnt);
      SetId narrowed = job->results[narrowedInputIndex(index, mayAnswer(*answer, true))];
      if (!input->isKnown() && instance.sets[index] == instance.actual[index])
        learnt = paths.refine(learnt, input, paths.member(narrowed));
    }
  return outcomes;
}

Jobs::Job& Calls::addInstance(const Key& key, const Instance& instance, Taint taint) {
  ++instance.context.recursion->instances;
  Jobs::Job& job = attempt.jobs.add(Jobs::Kind::Call, key, attempt.arena.make(instance.context));
  attempt.jobs.addResult(job, taint);
  // Whoever reads these has demanded the result, so they need no producer of their own.
  if (isTest(*instance.context.function))
    for (SetId set : instance.sets)
      for (int answers = 0; answers < 2; ++answers)
        job.results.push_back(attempt.grammar.variable(attempt.grammar[set].taint, job.context));
  job.work = [this, &job, sets = attempt.arena.copy(instance.sets)] { runInstance(job, sets); };
  return job;
}

void Calls::runInstance(const Jobs::Job& job, std::span<const SetId> sets) {
  Environment environment = enter(*job.context, sets);
  Outcomes outcomes =
      attempt.evaluator.evaluate(*job.context->function->lambda->body, environment, nullptr);
  attempt.evaluator.includeOutcomes(job.results.front(), outcomes);
  if (job.results.size() == 1)
    return;
  for (const Outcome& outcome : outcomes)
    for (auto [result, store] : attempt.evaluator.inspect(outcome.value, outcome.store))
      for (bool answer : {false, true})
        for (size_t index = 0; index < sets.size() && mayAnswer(*result, answer); ++index)
          attempt.grammar.include(job.results[narrowedInputIndex(index, answer)],
                                  attempt.paths.setOf(environment.context->inputs[index], store));
}

} // namespace matchproof::analysis::paths
