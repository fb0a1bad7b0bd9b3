#include "analysis/paths/flow/calls.h"

#include "frontend/ir/builtins.h"

namespace matchproof::analysis::paths {
namespace {

bool mayAnswer(const Value& result, bool answer) {
  return !result.isKnown() ||
         result.is(answer ? ir::builtins().trueValue : ir::builtins().falseValue);
}

} // namespace

bool isPredicate(const Function& function) {
  return function.lambda->body->type->is(ir::builtins().boolData);
}

bool mayCallHotFunction(const Value* callee, Values arguments) {
  auto isHot = [](const Value* value) { return value->mayHold.hotFunction; };
  return isHot(callee) || llvm::any_of(arguments, isHot);
}

Outcomes Calls::apply(const Value* callee, Values arguments, CallSite site, Store store) {
  Outcomes outcomes;
  paths.forEach(inspector.inspect(callee, store), [&](const Outcome& inspected) {
    auto [closure, learnt] = inspected;
    if (!closure->isKnown() || closure->is(Shape::Kind::ProgramMaker)) {
      // What unknown code returns may be what it was given.
      if (!closure->isKnown() && slice.hasAbstractTypes())
        for (const Value* argument : arguments)
          escaped.add({argument, learnt}, site.caller);
      outcomes.push_back({paths.anything(), learnt});
    } else if (!closure->is(Shape::Kind::Closure)) {
      return;
    } else if (std::optional<Call> call = Call::of(callee, *closure, arguments, site)) {
      Outcomes results = evaluate(*call, learnt);
      if (call->surplus.empty())
        return outcomes.append(results);
      paths.forEach(results, [&](const Outcome& result) {
        outcomes.append(apply(result.value, call->surplus, site, result.store));
      });
    } else {
      ValueList parts(closure->parts.begin(), closure->parts.end());
      llvm::append_range(parts, arguments);
      outcomes.push_back(
          {paths.closure(*closure->shape->function, parts, closure->origin), learnt});
    }
  });
  paths.joinIfTooMany(outcomes);
  return outcomes;
}

Outcomes Calls::evaluate(const Call& call, Store store) {
  auto [context, isInPlace] = recursions.plan(call, store);
  if (!isInPlace)
    return callInstance(call, context, store);
  return evaluation.evaluate(*call.function->lambda->body, enter(context, call.inputs, store),
                             store);
}

std::optional<SetId> Calls::resultOfInstance(const Call& call, Store store) {
  assert(!isPredicate(*call.function) && "its instance would split the path");
  auto [context, isInPlace] = recursions.plan(call, store);
  if (isInPlace)
    return std::nullopt;
  return callInstance(call, context, store).front().value->set;
}

Environment Calls::enter(Context context, Values inputs, Store store) {
  const Function& function = *context.function;
  assert(inputs.size() == function.captures.size() + function.arity());
  context.turn = jobs.current().number;
  context.serial = paths.nextSerial();
  context.inputs = jobs.current().scratch->copy(inputs);
  return builder.bindInputs(*jobs.keep(context), store);
}

Environment Calls::enter(const Context& context, std::span<const SetId> sets) {
  ValueList inputs;
  for (SetId set : sets)
    inputs.push_back(paths.member(set));
  return enter(context, inputs, nullptr);
}

Outcomes Calls::callInstance(const Call& call, const Context& context, Store store) {
  Recursions::Instance instance = recursions.instantiate(call, context, store);
  // The type at the call says more than that of a polymorphic body.
  bool isWholeCall = call.site.expression != nullptr && call.surplus.empty();
  const ir::Expr& typed = isWholeCall ? *call.site.expression : *call.function->lambda->body;
  bool isHot = mayCallHotFunction(call.callee, call.inputs) || slice.isHot(*call.function);
  MayHold mayHold = slice.mayHold(*typed.type, isHot);
  const Summary& summary =
      *instances.intern(keyOf(instance.sets, {keyOf(call.function), mayHold.key()}),
                        [&] { return addInstance(instance, mayHold); });

  const Value* result = paths.member(summary.result);
  if (!isPredicate(*call.function))
    return {{result, store}};
  Outcomes outcomes = inspector.inspectAs(ir::builtins().boolData, result, nullptr, store);
  for (auto& [answer, learnt] : outcomes)
    for (size_t index = 0; index < call.inputs.size(); ++index) {
      const Value* input = paths.resolve(call.inputs[index], learnt);
      SetId narrowed = summary.inputsGiving[index][mayAnswer(*answer, true) ? 1 : 0];
      if (!input->isKnown() && instance.sets[index] == instance.actual[index])
        learnt = paths.refine(learnt, input, paths.member(narrowed));
    }
  return outcomes;
}

const Calls::Summary* Calls::addInstance(const Recursions::Instance& instance, MayHold mayHold) {
  const Context* context = recursions.add(instance);
  Summary& summary = summaries.emplace_back();
  summary.result =
      jobs.addProducer(context, mayHold, [this, &summary, sets = instance.sets](SetId) {
        runInstance(summary, sets);
      });
  // Whoever reads these has demanded the result, so they need no producer of their own.
  if (isPredicate(*context->function))
    for (SetId set : instance.sets)
      for (SetId& inputs : summary.inputsGiving.emplace_back())
        inputs = grammar.variable(grammar[set].mayHold, context);
  return &summary;
}

void Calls::runInstance(const Summary& summary, std::span<const SetId> sets) {
  const Context& context = *jobs.current().context;
  Environment environment = enter(context, sets);
  Outcomes outcomes = evaluation.evaluate(*context.function->lambda->body, environment, nullptr);
  inspector.include(summary.result, outcomes);
  if (!isPredicate(*context.function))
    return;
  for (const Outcome& outcome : outcomes)
    for (auto [result, store] : inspector.inspect(outcome.value, outcome.store))
      for (bool answer : {false, true})
        for (size_t index = 0; index < sets.size() && mayAnswer(*result, answer); ++index)
          grammar.include(summary.inputsGiving[index][answer ? 1 : 0],
                          paths.setOf(environment.context->inputs[index], store));
}

} // namespace matchproof::analysis::paths
