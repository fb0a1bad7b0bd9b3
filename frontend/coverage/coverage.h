// Classic exhaustiveness and redundancy checking, on the patterns of λ-match.
#pragma once

#include "frontend/ir/expression.h"
#include "support/arena.h"
#include "support/diagnostic.h"

#include <vector>

namespace matchproof::coverage {

/// Deciding coverage is NP-hard, so a match gets this many steps, and `stepsPerTest` more for each
/// constructor and literal in its patterns.
constexpr uint64_t baseSteps = 20'000'000;
constexpr uint64_t stepsPerTest = 200;

/// A longer list of missing patterns is cut here, and ends with `_`.
constexpr size_t missingPatternLimit = 50;

struct Coverage {
  enum class Outcome : uint8_t { Exhaustive, Partial, Redundant, OutOfBudget };
  Outcome outcome = Outcome::Exhaustive;
  /// Redundant: the first pattern that matches nothing new.
  size_t redundantIndex = 0;
  /// Partial: adding these in order makes the match exhaustive, and none of them is redundant.
  std::vector<const ir::Pattern*> missing;
};

/// The patterns must have one type. The missing ones are made in `arena`.
Coverage checkCoverage(std::span<const ir::Pattern* const> patterns, Arena& arena);

/// The error for a Redundant or OutOfBudget outcome, without its file.
Diagnostic coverageError(const Coverage& coverage, std::span<const ir::Pattern* const> patterns,
                         Region match);

} // namespace matchproof::coverage
