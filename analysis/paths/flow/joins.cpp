#include "analysis/paths/flow/attempt.h"

#include <llvm/ADT/MapVector.h>

namespace matchproof::analysis::paths {
namespace {

constexpr size_t refinementsPerPath = 8;
constexpr size_t refinementsPerJoin = 4000;

/// What two paths had learnt when they parted.
Store commonStore(Store left, Store right) {
  while (left != right) {
    if (left == nullptr || right == nullptr)
      return nullptr;
    Store& later = left->serial > right->serial ? left : right;
    later = later->earlier;
  }
  return left;
}

/// The same for many paths, without walking twice what they share.
Store commonStore(std::span<const Store> stores) {
  Store common = stores.front();
  llvm::SmallDenseSet<Store, 16> descendants;
  for (Store store : stores) {
    while (store != nullptr && common != nullptr && store->serial > common->serial &&
           descendants.insert(store).second)
      store = store->earlier;
    if (store == nullptr || common == nullptr || store->serial <= common->serial)
      common = commonStore(common, store);
  }
  return common;
}

} // namespace

bool Paths::mayKeep(size_t count) const {
  return count <= 1 || count * width <= mostPaths;
}

void Paths::thin(Outcomes& outcomes) {
  if (mayKeep(outcomes.size()))
    return;
  const Shape* anyWholeNumber = &attempt.shapes.range({});
  llvm::MapVector<const Shape*, Outcomes> groups;
  for (auto [unresolved, store] : outcomes) {
    const Value* value = resolve(unresolved, store);
    bool isWhole = value->isKnown() && value->shape->isWholeNumeric();
    groups[isWhole ? anyWholeNumber : value->shape].push_back({value, store});
  }
  outcomes.clear();
  for (const auto& [shape, group] : groups)
    outcomes.push_back(group.size() == 1 ? group.front() : joinAlike(group));
}

Outcome Paths::joinAlike(std::span<const Outcome> outcomes) {
  llvm::SmallVector<Store, 8> stores;
  for (const Outcome& outcome : outcomes)
    stores.push_back(outcome.store);
  const Value* first = outcomes.front().value;
  if (!first->isKnown() || !first->shape->isWholeNumeric())
    return {join(outcomes), join(stores)};
  Range hull = first->shape->range;
  bool isOneNumber = true;
  for (const Outcome& outcome : outcomes) {
    hull = hull.hull(outcome.value->shape->range);
    isOneNumber = isOneNumber && outcome.value->shape == first->shape;
  }
  return {isOneNumber ? known(*first->shape) : wholeNumber(hull), join(stores)};
}

/// The result is to be read in the join of the outcomes' stores.
const Value* Paths::join(std::span<const Outcome> outcomes, unsigned depth) {
  attempt.budget.spend(outcomes.size());
  auto allAgree = [](const auto& list, auto property) {
    return llvm::all_of(list, [&](const Outcome& outcome) {
      return property(outcome.value) == property(list.front().value);
    });
  };
  // A value that all paths have keeps its identity. What they learnt of it is in their stores.
  if (allAgree(outcomes, [](const Value* value) { return value; }))
    return outcomes.front().value;

  Outcomes resolved;
  for (auto [value, store] : outcomes)
    resolved.push_back({resolve(value, store), store});
  const Value* first = resolved.front().value;
  if (first->isKnown() && depth > 0 &&
      allAgree(resolved, [](const Value* value) { return value->shape; })) {
    ValueList parts;
    for (size_t index = 0; index < first->parts.size(); ++index) {
      Outcomes column;
      for (auto [value, store] : resolved)
        column.push_back({value->parts[index], store});
      parts.push_back(join(column, depth - 1));
    }
    return known(*first->shape, parts, first->origin, true);
  }
  llvm::SmallVector<SetId, 8> sets;
  for (auto [value, store] : resolved)
    sets.push_back(setOf(value, store));
  return member(attempt.grammar.unite(sets, attempt.jobs.currentContext()));
}

Store Paths::join(std::span<const Store> stores) {
  attempt.hasCutCorners = attempt.hasCutCorners || stores.size() > 1;
  Store common = commonStore(stores);

  // A value stays refined if every path refined it, unless finding that out is quadratic.
  size_t room = refinementsPerPath * stores.size() + refinementsPerJoin;
  llvm::MapVector<const Value*, size_t> refinements;
  for (size_t index = 0; index < stores.size(); ++index)
    for (Store entry = stores[index]; entry != common; entry = entry->earlier) {
      attempt.budget.spend();
      if (room-- == 0)
        return common;
      if (index == 0)
        refinements[entry->value] = 1;
      else if (auto found = refinements.find(entry->value); found != refinements.end())
        found->second += found->second == index ? 1 : 0;
    }

  Store joined = common;
  for (auto [value, count] : refinements) {
    // A record that only gained fields stays as it was, since patterns may have opened it.
    if (count < stores.size() || value->is(Shape::Kind::Record))
      continue;
    Outcomes column;
    for (Store store : stores)
      column.push_back({resolve(value, store), store});
    joined = refine(joined, value, join(column, 1));
  }
  return joined;
}

} // namespace matchproof::analysis::paths
