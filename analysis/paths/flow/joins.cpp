#include "analysis/paths/flow/paths.h"

#include <llvm/ADT/MapVector.h>

namespace matchproof::analysis::paths {
namespace {

/// A join of stores with more refinements than these keeps only what the paths had in common.
constexpr size_t refinementsPerPath = 8;
constexpr size_t refinementsPerJoin = 4000;
/// As `layersKeptByJoin`, for the values that a store refines.
constexpr unsigned layersKeptInStore = 1;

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

void Paths::joinIfTooMany(Outcomes& outcomes) {
  if (mayKeep(outcomes.size()))
    return;
  const Shape* anyWholeNumber = &shapes.range({});
  llvm::MapVector<const Shape*, Outcomes> groups;
  for (auto [unresolved, store] : outcomes) {
    const Value* value = resolve(unresolved, store);
    groups[value->isWholeNumeric() ? anyWholeNumber : value->shape].push_back({value, store});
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
  if (!first->isWholeNumeric())
    return {join(outcomes), join(stores)};
  Range hull = first->shape->range;
  bool isOneNumber = true;
  for (const Outcome& outcome : outcomes) {
    hull = hull.hull(outcome.value->shape->range);
    isOneNumber = isOneNumber && outcome.value->shape == first->shape;
  }
  return {isOneNumber ? known(*first->shape) : wholeNumber(hull), join(stores)};
}

const Value* Paths::join(std::span<const Outcome> outcomes, unsigned layers) {
  budget.spend(outcomes.size());
  // A value that all paths have keeps its identity. What they learnt of it is in their stores.
  const Value* first = outcomes.front().value;
  if (llvm::all_of(outcomes, [&](Outcome other) { return other.value == first; }))
    return first;

  Outcomes resolved;
  for (auto [value, store] : outcomes)
    resolved.push_back({resolve(value, store), store});
  first = resolved.front().value;
  if (first->isKnown() && layers > 0 &&
      llvm::all_of(resolved, [&](Outcome other) { return other.value->shape == first->shape; })) {
    ValueList parts;
    for (size_t index = 0; index < first->parts.size(); ++index) {
      Outcomes column;
      for (auto [value, store] : resolved)
        column.push_back({value->parts[index], store});
      parts.push_back(join(column, layers - 1));
    }
    return known(*first->shape, parts, first->origin, true);
  }
  SetList sets;
  for (auto [value, store] : resolved)
    sets.push_back(setOf(value, store));
  return member(grammar.unite(sets, jobs.current().context));
}

/// The values that every path has refined since they parted. None if there is too much to compare.
ValueList Paths::refinedByAll(std::span<const Store> stores, Store common) {
  size_t room = refinementsPerPath * stores.size() + refinementsPerJoin;
  // By value: how many paths in a row, from the first, have refined it.
  llvm::MapVector<const Value*, size_t> counts;
  for (size_t index = 0; index < stores.size(); ++index)
    for (Store entry = stores[index]; entry != common; entry = entry->earlier) {
      budget.spend();
      if (room-- == 0)
        return {};
      if (index == 0 || counts.lookup(entry->value) == index)
        counts[entry->value] = index + 1;
    }
  ValueList values;
  for (auto [value, count] : counts)
    if (count == stores.size())
      values.push_back(value);
  return values;
}

Store Paths::join(std::span<const Store> stores) {
  if (stores.size() > 1)
    budget.noteCornerCut();
  Store joined = commonStore(stores);
  for (const Value* value : refinedByAll(stores, joined)) {
    // An open record was only refined by listing more fields. A join of different lists would be a
    // set, and no longer have the fields that a pattern has already read.
    if (value->is(Shape::Kind::Record))
      continue;
    Outcomes column;
    for (Store store : stores)
      column.push_back({resolve(value, store), store});
    joined = refine(joined, value, join(column, layersKeptInStore));
  }
  return joined;
}

} // namespace matchproof::analysis::paths
