#pragma once

#include "support/arena.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/DenseMap.h>

namespace matchproof::analysis::paths {

/// A sequence of ids and addresses that identifies something.
using Key = llvm::SmallVector<uint64_t, 12>;

inline uint64_t keyOf(const void* address) {
  return reinterpret_cast<uintptr_t>(address);
}

/// Hash-consing: one item for each key. It cannot be iterated, so addresses never affect an order.
template <typename Item>
class KeyTable {
public:
  bool contains(const Key& key) const { return items.count(key) != 0; }

  /// `make` may add other keys.
  template <typename Make>
  Item intern(const Key& key, Make make) {
    if (auto found = items.find(key); found != items.end())
      return found->second;
    Item item = make();
    std::span<uint64_t> stored = keys.copy(key);
    items.try_emplace(llvm::ArrayRef<uint64_t>(stored.data(), stored.size()), item);
    return item;
  }

private:
  Arena keys;
  llvm::DenseMap<llvm::ArrayRef<uint64_t>, Item> items;
};

} // namespace matchproof::analysis::paths
