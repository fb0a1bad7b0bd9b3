// The few operations on containers that neither LLVM 14 nor the standard library has.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <type_traits>

namespace matchproof {

/// The table's entry for the key, which is computed if there is none. `compute` may add others.
template <typename Table, typename Compute>
auto cached(Table& table, const typename Table::key_type& key, Compute compute) {
  if (auto found = table.find(key); found != table.end())
    return found->second;
  auto value = compute();
  return table[key] = value;
}

template <typename Item>
bool isAmong(const Item& item, std::initializer_list<std::type_identity_t<Item>> choices) {
  return std::find(choices.begin(), choices.end(), item) != choices.end();
}

template <typename Items>
void sortAndUnique(Items& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

} // namespace matchproof
