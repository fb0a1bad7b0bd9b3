#include "driver/check/suggest.h"

#include <llvm/ADT/StringRef.h>

#include <algorithm>

namespace matchproof::driver {
namespace {

/// Without case or leading dashes.
std::string plainSpelling(std::string_view word) {
  return llvm::StringRef(word.data(), word.size()).ltrim('-').lower();
}

} // namespace

std::string suggestionFor(std::string_view word, const std::vector<std::string>& candidates) {
  constexpr size_t shortestAbbreviation = 3;
  std::string typed = plainSpelling(word);
  unsigned limit = std::clamp(static_cast<unsigned>(typed.size()) / 2, 1U, 3U);
  std::string suggestion;
  for (const std::string& candidate : candidates) {
    std::string meant = plainSpelling(candidate);
    unsigned distance = llvm::StringRef(typed).edit_distance(meant, true, limit);
    if (typed.size() >= shortestAbbreviation && meant.find(typed) != std::string::npos)
      distance = std::min(distance, 2U);
    if (distance < limit || (distance == limit && suggestion.empty())) {
      suggestion = " Did you mean `" + candidate + "`?";
      limit = distance;
    }
  }
  return suggestion;
}

} // namespace matchproof::driver
