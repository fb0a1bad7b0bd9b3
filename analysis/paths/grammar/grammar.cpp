#include "analysis/paths/grammar/grammar.h"

#include <llvm/ADT/STLExtras.h>

namespace matchproof::analysis::paths {
namespace {

/// Looking for a production that covers a new one only saves work, so it may be cut short.
constexpr unsigned coverDepth = 3;
constexpr size_t mostProductionsToCompare = 32;
constexpr size_t productionsPerStep = 3;

} // namespace

Grammar::Grammar(Shapes& shapes, Budget& budget, Taint taintOfAnything, Precision precision)
    : shapes(shapes), budget(budget), precision(precision) {
  term(shapes.anything(), {}, taintOfAnything);
}

SetId Grammar::term(const Shape& shape, std::span<const SetId> parts, Taint taint, Origin origin) {
  if (shape.is(Shape::Kind::Anything) && !sets.empty())
    return anything;
  for (SetId part : parts)
    taint = taint | sets[part].set.taint;
  Key key{shape.id, taint.key()};
  key.append(parts.begin(), parts.end());
  return terms.intern(key, [&] {
    sets.push_back({{&shape, arena.copy(parts), taint, origin}});
    return nextId() - 1;
  });
}

SetId Grammar::variable(Taint taint, const Context* owner, JobId producer) {
  SetId id = nextId();
  sets.push_back({{.taint = taint, .owner = owner}, static_cast<uint32_t>(variables.size())});
  Variable& state = variables.emplace_back();
  state.producer = producer;
  state.family = id;
  return id;
}

SetId Grammar::unite(llvm::SmallVector<SetId, 8> members, const Context* owner) {
  llvm::sort(members);
  members.erase(std::unique(members.begin(), members.end()), members.end());
  Taint taint;
  for (SetId member : members)
    if (member != anything)
      taint = taint | sets[member].set.taint;
  bool hasAnything = members.front() == anything;
  if (members.size() == 1 || (hasAnything && !taint.any()))
    return members.front();
  return unions.intern(Key(members.begin(), members.end()), [&] {
    SetId united = variable(taint | sets[members.front()].set.taint, owner);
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

llvm::SmallVector<SetId, 8> Grammar::read(SetId variable, JobId reader) {
  Variable& state = stateOf(variable);
  if (watching.insert({variable, reader}).second)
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
  if (state.producer != noJob)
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
    if (!sets[subset].set.isVariable()) {
      addProduction(variable, subset);
      continue;
    }
    // Nothing but tainted values can add to Anything, so the subset need not even be computed.
    if (stateOf(variable).hasAnything && !sets[subset].set.taint.any())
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
  const Set& set = sets[term].set;
  if (!offered.insert({variable, term}).second || (state.hasAnything && !set.taint.any()))
    return;
  if (state.productions.size() <= mostProductionsToCompare)
    budget.spend(state.productions.size() / productionsPerStep);
  if (state.productions.size() <= mostProductionsToCompare &&
      llvm::any_of(state.productions, [&](SetId old) { return covers(old, term, coverDepth); }))
    return;
  if (set.shape->isNumeric() || set.shape->isTextual())
    term = widenScalar(variable, term);
  else if (!set.parts.empty())
    term = mergeWithAlike(variable, term);
  if (term == anything)
    state.hasAnything = true;
  if (term == anything || state.productions.size() <= mostProductionsToCompare) {
    if (llvm::is_contained(state.productions, term))
      return;
    llvm::erase_if(state.productions, [&](SetId old) { return covers(term, old, coverDepth); });
  }
  publish(variable, term);
}

void Grammar::publish(SetId variable, SetId term) {
  Variable& state = stateOf(variable);
  state.productions.push_back(term);
  woken.insert(woken.end(), state.readers.begin(), state.readers.end());
  for (SetId superset : state.supersets)
    worklist.push_back({term, superset});
}

bool Grammar::covers(SetId superset, SetId subset, unsigned depth) const {
  const Set& large = sets[superset].set;
  const Set& small = sets[subset].set;
  if (superset == subset || (superset == anything && !small.taint.any()))
    return true;
  if (large.isVariable())
    return included.count({superset, subset}) != 0 &&
           (large.taint | small.taint).key() == large.taint.key();
  if (small.isVariable() || depth == 0 || !large.shape->covers(*small.shape))
    return false;
  for (size_t index = 0; index < large.parts.size(); ++index)
    if (!covers(large.parts[index], small.parts[index], depth - 1))
      return false;
  return true;
}

} // namespace matchproof::analysis::paths
