// Whether the keys of a Dict are sure to ascend. See frontend/elm_core/src/Dict.elm.
#include "analysis/paths/flow/comparisons.h"

namespace matchproof::analysis::paths {
namespace {

/// Of the parts of an entry: a key, a value and the rest.
constexpr size_t valueOfEntry = 1;

bool isEntry(const Shape& shape) {
  return shape.is(Shape::Kind::Constructor) && shape.constructor->name == "Entry";
}

} // namespace

/// Only NaN breaks the order. If the key is a text, no key is a number. Otherwise the Dict's keys
/// must be read. That seldom pays for a key that may be any Int, unless the Dict is a constant.
Comparisons::Answers Comparisons::isOrderly(const Value* key, const Value* dict, Store store) {
  bool isConstant = constants.constantOf(paths.resolve(dict, store)->set) != nullptr;
  auto needsKeys = [&](Outcome form) {
    bool isAnyInt = form.value->is(Shape::Kind::Range) && form.value->shape->range == Range{};
    return form.value->isKnown() && !form.value->isTextual() && (isConstant || !isAnyInt);
  };
  Outcomes forms = inspector.inspect(key, store);
  bool lacksNaN = llvm::any_of(forms, needsKeys) && !keysMayHoldNaN(paths.setOf(dict, store));
  auto holdsFor = [&](Outcome form) { return lacksNaN || form.value->isTextual(); };
  if (forms.size() > 1 && llvm::all_of(forms, holdsFor))
    return {{true, store}};
  paths.joinIfTooMany(forms);
  Answers answers;
  for (Outcome form : forms)
    answers.push_back({holdsFor(form), form.store});
  return answers;
}

/// This reads sets, because following the entries would split the path at each of them.
bool Comparisons::keysMayHoldNaN(SetId dicts) {
  llvm::SmallDenseSet<SetId, 16> seen;
  llvm::SmallVector<SetId, 16> pending{dicts};
  while (!pending.empty()) {
    SetId id = pending.pop_back_val();
    if (id == Grammar::anything)
      return true;
    if (!seen.insert(id).second)
      continue;
    budget.spend();
    const Set& set = grammar[id];
    if (set.isVariable()) {
      llvm::append_range(pending, jobs.read(id));
      continue;
    }
    if (set.shape->isNaN())
      return true;
    for (size_t index = 0; index < set.parts.size(); ++index)
      if (index != valueOfEntry || !isEntry(*set.shape))
        pending.push_back(set.parts[index]);
  }
  return false;
}

} // namespace matchproof::analysis::paths
