#include "analysis/paths/grammar/grammar.h"

namespace matchproof::analysis::paths {
namespace {

/// Looking for a production that covers a new one only saves work, so it may be cut short.
constexpr unsigned coverDepth = 3;
constexpr size_t mostProductionsToCompare = 32;
/// Comparing with so many productions costs one step.
constexpr size_t productionsPerStep = 3;

} // namespace

Grammar::Grammar(Shapes& shapes, Budget& budget, MayHold inAnything, Precision precision)
    : shapes(shapes), budget(budget), precision(precision) {
  term(shapes.anything(), {}, inAnything);
}

SetId Grammar::term(const Shape& shape, std::span<const SetId> parts, MayHold mayHold,
                    Origin origin) {
  if (shape.is(Shape::Kind::Anything) && !sets.empty())
    return anything;
  for (SetId part : parts)
    mayHold = mayHold | at(part).mayHold;
  return terms.intern(keyOf(parts, {shape.id, mayHold.key()}), [&] {
    SetId id = nextId();
    sets.push_back({&shape, arena.copy(parts), mayHold, origin});
    return id;
  });
}

SetId Grammar::variable(MayHold mayHold, const Context* owner, JobId producer) {
  SetId id = nextId();
  auto number = static_cast<uint32_t>(variables.size());
  sets.push_back({.mayHold = mayHold, .owner = owner, .number = number});
  variables.push_back({.producer = producer, .scope = id});
  return id;
}

SetId Grammar::unite(SetList members, const Context* owner) {
  assert(!members.empty());
  sortAndUnique(members);
  MayHold mayHold;
  for (SetId member : members)
    if (member != anything)
      mayHold = mayHold | at(member).mayHold;
  bool hasAnything = members.front() == anything;
  if (members.size() == 1 || (hasAnything && !mayHold.any()))
    return members.front();
  return unions.intern(keyOf(members), [&] {
    SetId united = variable(mayHold | at(members.front()).mayHold, owner);
    for (SetId member : members)
      addInclusion(united, member);
    return united;
  });
}

void Grammar::include(SetId variable, SetId subset) {
  addInclusion(variable, subset);
  propagate();
}

void Grammar::demand(SetId variable) {
  markDemanded(variable);
  propagate();
}

SetList Grammar::read(SetId variable, JobId reader) {
  Variable& state = stateOf(variable);
  assert(state.isDemanded);
  if (watching.insert({variable, static_cast<uint32_t>(reader)}).second)
    state.readers.push_back(reader);
  return {state.productions.begin(), state.productions.end()};
}

void Grammar::addInclusion(SetId variable, SetId subset) {
  if (variable == subset || !included.insert({variable, subset}).second)
    return;
  history.push_back({subset, variable});
  Variable& state = stateOf(variable);
  if (state.isDemanded)
    worklist.push_back({subset, variable});
  else
    state.waitingSubsets.push_back(subset);
}

void Grammar::markDemanded(SetId variable) {
  Variable& state = stateOf(variable);
  if (std::exchange(state.isDemanded, true))
    return;
  if (state.producer != JobId::None)
    woken.push_back(state.producer);
  for (SetId subset : state.waitingSubsets)
    worklist.push_back({subset, variable});
  state.waitingSubsets.clear();
}

void Grammar::propagate() {
  while (!worklist.empty()) {
    auto [subset, variable] = worklist.front();
    worklist.pop_front();
    budget.spend();
    if (!at(subset).isVariable()) {
      addProduction(variable, subset);
      continue;
    }
    // Anything already covers this subset, which then need not even be computed.
    if (stateOf(variable).hasAnything && !at(subset).mayHold.any())
      continue;
    markDemanded(subset);
    Variable& source = stateOf(subset);
    source.supersets.push_back(variable);
    for (SetId production : source.productions)
      worklist.push_back({production, variable});
  }
}

void Grammar::addProduction(SetId variable, SetId term) {
  Variable& state = stateOf(variable);
  const Set& set = at(term);
  if (!offered.insert({variable, term}).second || (state.hasAnything && !set.mayHold.any()))
    return;
  bool hasFew = state.productions.size() <= mostProductionsToCompare;
  if (hasFew) {
    budget.spend(state.productions.size() / productionsPerStep);
    if (llvm::any_of(state.productions, [&](SetId old) { return covers(old, term, coverDepth); }))
      return;
  }
  if (set.shape->isScalar())
    term = widenScalar(variable, term);
  else if (!set.parts.empty())
    term = mergeWithAlike(variable, term);
  state.hasAnything |= term == anything;
  if (term == anything || hasFew) {
    if (llvm::is_contained(state.productions, term))
      return;
    llvm::erase_if(state.productions, [&](SetId old) { return covers(term, old, coverDepth); });
  }
  state.productions.push_back(term);
  woken.insert(woken.end(), state.readers.begin(), state.readers.end());
  for (SetId superset : state.supersets)
    worklist.push_back({term, superset});
}

bool Grammar::covers(SetId superset, SetId subset, unsigned depth) const {
  const Set& large = at(superset);
  const Set& small = at(subset);
  if (superset == subset || (superset == anything && !small.mayHold.any()))
    return true;
  if (large.isVariable())
    return included.count({superset, subset}) != 0 &&
           (large.mayHold | small.mayHold) == large.mayHold;
  if (small.isVariable() || depth == 0 || !large.shape->covers(*small.shape))
    return false;
  for (size_t index = 0; index < large.parts.size(); ++index)
    if (!covers(large.parts[index], small.parts[index], depth - 1))
      return false;
  return true;
}

} // namespace matchproof::analysis::paths
