#include "analysis/paths/flow/attempt.h"

#include "frontend/ir/builtins.h"

namespace matchproof::analysis::paths {

const Value* Paths::make(Value value) {
  value.serial = nextSerial();
  return attempt.jobs.scratch().make(value);
}

const Value* Paths::known(const Shape& shape, Values parts, Origin origin, bool isGuess) {
  if (shape.is(Shape::Kind::Anything))
    return anything();
  Taint taint;
  if (shape.constructor != nullptr)
    taint.isSecret = attempt.taints.isSecret(*shape.constructor->owner);
  if (shape.function != nullptr)
    taint = attempt.taints.of(*shape.function->lambda->type, false) |
            Taint{.isHot = attempt.taints.isHot(*shape.function)};
  if (shape.isOpen)
    taint = attempt.grammar[Grammar::anything].taint;
  for (const Value* part : parts)
    taint = taint | part->taint;
  return make({.taint = taint,
               .isGuess = isGuess,
               .shape = &shape,
               .parts = attempt.jobs.scratch().copy(parts),
               .origin = origin});
}

const Value* Paths::member(SetId set) {
  return make({.kind = Value::Kind::Member, .taint = attempt.grammar[set].taint, .set = set});
}

const Value* Paths::delayed(const ir::Expr& expr, const Environment& environment) {
  return make({.kind = Value::Kind::Delayed,
               .taint = attempt.taints.of(expr, environment),
               .origin = {environment.context->definition, &expr},
               .environment = environment});
}

const Value* Paths::withAnyParts(const ir::Constructor& constructor) {
  ValueList parts;
  while (parts.size() < constructor.fields.size())
    parts.push_back(anything());
  return known(attempt.shapes.constructor(constructor), parts, {}, true);
}

const Value* Paths::truth(bool holds) {
  const ir::Builtins& builtins = ir::builtins();
  return known(attempt.shapes.constructor(holds ? *builtins.trueValue : *builtins.falseValue));
}

const Value* Paths::wholeNumber(Range range) {
  return known(attempt.shapes.range(range));
}

const Value* Paths::number(double number) {
  return known(attempt.shapes.number(number));
}

const Value* Paths::withIntKind(const Value& value, IntKind kind) {
  assert(!value.isKnown() && "a shape says more than a kind");
  Value copy = value;
  copy.intKind = kind;
  copy.isRefinedSomewhere = false;
  return make(copy);
}

const Value* Paths::unfold(SetId term, bool isGuess) {
  const Set& set = attempt.grammar[term];
  attempt.budget.spend(1 + set.parts.size() / 4);
  ValueList parts;
  for (SetId part : set.parts)
    parts.push_back(member(part));
  return known(*set.shape, parts, set.origin, isGuess);
}

Environment Paths::bind(Environment environment, ir::Local local, const Value* value) {
  bool anyHot =
      value->taint.isHot || (environment.bindings != nullptr && environment.bindings->anyHot);
  environment.bindings =
      attempt.jobs.scratch().make(Binding{local, anyHot, value, environment.bindings});
  return environment;
}

const Value* Paths::resolve(const Value* value, Store store) {
  constexpr uint64_t linksPerStep = 32;
  uint64_t links = 0;
  while (value->isRefinedSomewhere) {
    Store entry = store;
    for (; entry != nullptr && entry->serial > value->serial && entry->value != value; ++links)
      entry = entry->earlier;
    if (entry == nullptr || entry->value != value)
      break;
    value = entry->refined;
  }
  attempt.budget.spend(links / linksPerStep);
  return value;
}

Store Paths::refine(Store store, const Value* value, const Value* refined) {
  if (value == refined)
    return store;
  value->isRefinedSomewhere = true;
  return attempt.jobs.scratch().make(Refinement{value, refined, store, nextSerial()});
}

Outcome Paths::narrow(Outcome outcome, const Shape& shape) {
  if (outcome.value->shape == &shape)
    return outcome;
  // Also refining the widest keeps `resolve` from passing every step of a long match.
  const Value* widest = outcome.value->widest != nullptr ? outcome.value->widest : outcome.value;
  const Value* narrowed =
      make({.isGuess = true, .shape = &shape, .origin = outcome.value->origin, .widest = widest});
  Store store = refine(outcome.store, outcome.value, narrowed);
  return {narrowed, widest == outcome.value ? store : refine(store, widest, narrowed)};
}

SetId Paths::setOf(const Value* value, Store store) {
  llvm::DenseMap<const Value*, SetId> done;
  return setOf(value, store, done);
}

SetId Paths::setOf(const Value* value, Store store, llvm::DenseMap<const Value*, SetId>& done) {
  value = resolve(value, store);
  if (value->kind == Value::Kind::Member)
    return value->set;
  if (value->is(Shape::Kind::Range) && value->shape->range == Range{})
    return Grammar::anything;
  if (auto found = done.find(value); found != done.end())
    return found->second;
  attempt.budget.spend();
  Attempt::Nesting nesting(attempt);
  llvm::SmallVector<SetId, 8> parts;
  for (const Value* part : value->parts)
    parts.push_back(setOf(part, store, done));
  SetId set = 0;
  if (value->isKnown()) {
    // The parts have their own taints, which the path may have narrowed.
    bool hasOwnTaint = value->shape->function != nullptr || value->shape->isOpen;
    Taint own = hasOwnTaint ? value->taint : Taint{};
    if (const ir::Constructor* constructor = value->shape->constructor)
      own.isSecret = attempt.taints.isSecret(*constructor->owner);
    set = attempt.grammar.term(*value->shape, parts, own, value->origin);
  } else if (std::optional<SetId> result = attempt.calls.resultOfSelfCall(*value, store)) {
    set = *result;
  } else {
    for (ir::Local local : attempt.facts.freeLocals.of(*value->origin.expression))
      parts.push_back(setOf(value->environment.lookUp(local), store, done));
    set = attempt.evaluator.setOfDelayed(*value, parts);
  }
  if (!parts.empty() || !value->isKnown())
    done[value] = set;
  return set;
}

} // namespace matchproof::analysis::paths
