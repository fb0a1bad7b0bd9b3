#include "analysis/paths/flow/paths.h"

namespace matchproof::analysis::paths {
namespace {

/// Passing so many refinements in a search of the store costs one step.
constexpr uint64_t linksPerStep = 32;

} // namespace

const Value* Paths::make(Value value) {
  value.serial = nextSerial();
  return scratch().make(value);
}

const Value* Paths::known(const Shape& shape, Values parts, Origin origin, bool isGuess) {
  if (shape.is(Shape::Kind::Anything))
    return anything();
  MayHold mayHold;
  if (shape.constructor != nullptr)
    mayHold.abstractValue = slice.isAbstract(*shape.constructor->owner);
  if (shape.function != nullptr)
    mayHold = slice.mayHold(*shape.function->lambda->type, false) |
              MayHold{.hotFunction = slice.isHot(*shape.function)};
  if (shape.isOpen)
    mayHold = grammar[Grammar::anything].mayHold;
  for (const Value* part : parts)
    mayHold = mayHold | part->mayHold;
  return make({.mayHold = mayHold,
               .isGuess = isGuess,
               .shape = &shape,
               .parts = scratch().copy(parts),
               .origin = origin});
}

ValueList Paths::unknowns(size_t count) {
  ValueList values;
  while (values.size() < count)
    values.push_back(anything());
  return values;
}

const Value* Paths::thunk(const ir::Expr& expr, Environment environment) {
  return make({.kind = Value::Kind::Thunk,
               .mayHold = slice.mayHold(expr, environment),
               .origin = environment.originOf(expr),
               .environment = environment});
}

const Value* Paths::closure(const Function& function, Values parts, Origin origin) {
  size_t given = parts.size() - function.captures.size();
  assert(given < function.arity());
  return known(shapes.closure(function, static_cast<uint32_t>(given)), parts, origin);
}

const Value* Paths::withIntKind(const Value& value, IntKind kind) {
  assert(!value.isKnown() && "a shape says more than a kind");
  Value copy = value;
  copy.intKind = kind;
  copy.isRefinedSomewhere = false;
  return make(copy);
}

const Value* Paths::unfold(SetId term, bool isGuess) {
  const Set& set = grammar[term];
  budget.spend(1 + set.parts.size() / partsPerStep);
  ValueList parts;
  for (SetId part : set.parts)
    parts.push_back(member(part));
  return known(*set.shape, parts, set.origin, isGuess);
}

Environment Paths::bind(Environment environment, ir::Local local, const Value* value) {
  bool anyHot = value->mayHold.hotFunction ||
                (environment.bindings != nullptr && environment.bindings->anyHot);
  environment.bindings = scratch().make(Binding{local, anyHot, value, environment.bindings});
  return environment;
}

const Value* Paths::resolve(const Value* value, Store store) {
  uint64_t links = 0;
  while (value->isRefinedSomewhere) {
    Store entry = store;
    for (; entry != nullptr && entry->serial > value->serial && entry->value != value; ++links)
      entry = entry->earlier;
    if (entry == nullptr || entry->value != value)
      break;
    value = entry->refined;
  }
  budget.spend(links / linksPerStep);
  return value;
}

const Value* Paths::peek(const Value* value, Store store) {
  value = resolve(value, store);
  if (value->kind == Value::Kind::Member && !grammar[value->set].isVariable())
    value = unfold(value->set, false);
  return value->isKnown() ? value : nullptr;
}

Store Paths::refine(Store store, const Value* value, const Value* refined) {
  if (value == refined)
    return store;
  value->isRefinedSomewhere = true;
  return scratch().make(Refinement{value, refined, store, nextSerial()});
}

Outcome Paths::narrow(Outcome outcome, const Shape& shape) {
  assert(outcome.value->parts.empty());
  if (outcome.value->shape == &shape)
    return outcome;
  // The first value is refined too, or `resolve` would pass each narrowing of a long match.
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
  budget.spend();
  auto nesting = budget.descend();
  auto setOfPart = [&](const Value* part) { return setOf(part, store, done); };
  if (!value->isKnown()) {
    SetId set = evaluation.setOfThunk(*value, store, setOfPart);
    return done[value] = set;
  }
  SetList parts;
  llvm::transform(value->parts, std::back_inserter(parts), setOfPart);
  // The term adds what its parts may hold, which may be less than before the path refined them.
  MayHold own =
      value->is(Shape::Kind::Closure) || value->shape->isOpen ? value->mayHold : MayHold{};
  if (const ir::Constructor* constructor = value->shape->constructor)
    own.abstractValue = slice.isAbstract(*constructor->owner);
  SetId set = grammar.term(*value->shape, parts, own, value->origin);
  return parts.empty() ? set : done[value] = set;
}

} // namespace matchproof::analysis::paths
