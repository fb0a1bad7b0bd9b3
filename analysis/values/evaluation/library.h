// The functions of elm/core that are known by their laws, and never by their code.
#pragma once

#include "analysis/values/logic/term.h"

#include <string_view>

namespace matchproof::analysis::values {

class Law;

/// What a function gives to its callback, which comes first except for `Indexes`.
enum class Callback : uint8_t {
  /// Anything, or there is none.
  Unknown,
  /// An item, or a key, of each of the collections that follow.
  Items,
  IndexedItems,
  Entries,
  /// Each index below the first argument.
  Indexes,
  /// As `Items` and `Entries`, and then the accumulator.
  FoldItems,
  FoldEntries,
};

inline bool isFold(Callback kind) {
  return kind == Callback::FoldItems || kind == Callback::FoldEntries;
}

struct LibraryFunction {
  std::string_view module;
  std::string_view name;
  unsigned arity = 0;
  /// States what holds of a call.
  void (*state)(const Law& law) = nullptr;
  Callback callback = Callback::Unknown;
  /// Gives the result as a term instead, unless it returns null.
  Term (*define)(TermList arguments) = nullptr;
};

/// Null for a function that is known by its code.
using LibraryLookup = const LibraryFunction* (*)(const ir::Definition&);

} // namespace matchproof::analysis::values
