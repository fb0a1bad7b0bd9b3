#pragma once

#include <llvm/ADT/DenseMapInfo.h>

#include <string>
#include <string_view>

namespace matchproof {

/// An interned identifier: equal in constant time, and ordered by its text so that no output
/// depends on which thread met it first. The default is the empty name.
class Name {
public:
  Name() = default;
  explicit Name(std::string_view text);

  std::string_view text() const { return entry ? *entry : std::string_view(); }
  std::string str() const { return std::string(text()); }
  bool empty() const { return entry == nullptr; }

  bool operator==(const Name&) const = default;
  bool operator==(std::string_view other) const { return text() == other; }
  bool operator<(Name other) const { return entry != other.entry && text() < other.text(); }

private:
  friend struct llvm::DenseMapInfo<Name>;
  using Entry = const std::string_view*;
  static Name fromEntry(Entry entry) {
    Name name;
    name.entry = entry;
    return name;
  }

  Entry entry = nullptr;
};

} // namespace matchproof

template <>
struct llvm::DenseMapInfo<matchproof::Name> {
  using Name = matchproof::Name;
  /// No interned name has the address of either.
  static constexpr std::string_view empty = "<empty>";
  static constexpr std::string_view tombstone = "<tombstone>";

  static Name getEmptyKey() { return Name::fromEntry(&empty); }
  static Name getTombstoneKey() { return Name::fromEntry(&tombstone); }
  static unsigned getHashValue(Name name) {
    return DenseMapInfo<Name::Entry>::getHashValue(name.entry);
  }
  static bool isEqual(Name left, Name right) { return left == right; }
};
