// Every budget of the analysis. They count steps and not seconds, so that a verdict does not depend
// on the machine or on `--jobs`. Running out never gives `safe`. A bound on the size or depth of
// one structure stands beside the code that it guards.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace matchproof::analysis {

enum class Effort : uint8_t { Normal, Deep };

/// One round of the paths prover. The next is only tried if this one cut a corner or ran out.
struct PathsRound {
  /// See `paths::Precision`.
  size_t alternatives = 0;
  bool isCoarse = false;
  /// After this, the calls within one matched expression are taken to return anything.
  uint64_t perMatch = 0;
  uint64_t perAttempt = 0;
  uint64_t perSite = 0;
  /// Whether it is skipped once an earlier round has used most of its steps.
  bool needsSpareSteps = false;
};

// clang-format off
inline constexpr std::array<PathsRound, 5> pathsRounds{{
  {.alternatives = 8, .isCoarse = true, .perMatch = 400, .perAttempt = 12'000, .perSite = 24'000},
  {.alternatives = 24, .perMatch = 5'000, .perAttempt = 100'000, .perSite = 120'000},
  {.alternatives = 48, .perMatch = 60'000, .perAttempt = 200'000, .perSite = 200'000,
   .needsSpareSteps = true},
  {.alternatives = 16, .isCoarse = true, .perMatch = 150'000, .perAttempt = 1'000'000,
   .perSite = 2'000'000},
  {.alternatives = 64, .perMatch = 150'000, .perAttempt = 2'000'000, .perSite = 4'000'000}}};
// clang-format on

struct PathsBudget {
  /// The first few of `pathsRounds`.
  std::span<const PathsRound> rounds;
  /// The interpreter's steps for a closed expression, and for a top-level constant.
  uint64_t perRun = 0;
  uint64_t perConstant = 0;
};

struct ValuesBudget {
  // For one site.
  /// The definitions that are evaluated, and how many of them Z3 may fail on.
  unsigned definitions = 0;
  unsigned failures = 0;
  /// No further definition is tried once this many expressions have been evaluated in all.
  unsigned allSteps = 0;
  /// The queries that go to Z3, and its steps for them all, with their terms counted as steps too.
  unsigned queries = 0;
  uint64_t solverWork = 0;

  // For one definition.
  /// The expressions that are evaluated, and how many of those may go to unfolding.
  unsigned steps = 0;
  unsigned unfoldingSteps = 0;
  /// The largest body that is unfolded, in expressions.
  size_t unfoldedSize = 0;
  /// The ways to the site that need Z3, and the terms that each may have before any invariant.
  size_t ways = 0;
  size_t termsPerWay = 0;
  /// The recursive functions and folds whose results get summaries.
  unsigned summaries = 0;

  // For one query.
  size_t terms = 0;
  unsigned unfoldingRounds = 0;
  unsigned instantiationRounds = 0;
  /// Z3's `rlimit`.
  uint64_t solverSteps = 0;

  /// Whether to look for a contradiction anywhere on the way, and not only for one that involves
  /// the site's own branch, and for every kind of invariant.
  bool isThorough = false;
};

/// In interpreter steps. Making a candidate is charged in the same unit.
struct WitnessBudget {
  /// What one search asks for, and how much more for each of its sites.
  uint64_t perSearch = 0;
  uint64_t perSite = 0;
  /// How long a search goes on after its last new path.
  uint64_t patience = 0;
  /// All searches together get no more than this, and a little for each definition.
  uint64_t perProgram = 0;
  uint64_t perDefinition = 0;
  uint64_t perConstant = 0;
};

struct Budgets {
  PathsBudget paths;
  ValuesBudget values;
  WitnessBudget witness;
};

// clang-format off
namespace budgets {

/// Meant to cost a fraction of compiling the project.
inline constexpr Budgets normal{
  .paths = {.rounds = std::span(pathsRounds).first(3), .perRun = 200'000, .perConstant = 400'000},
  .values = {.definitions = 8, .failures = 1, .allSteps = 12'000, .queries = 48,
             .solverWork = 400'000, .steps = 8'000, .unfoldingSteps = 1'500, .unfoldedSize = 400,
             .ways = 8, .termsPerWay = 900, .summaries = 2, .terms = 3'000, .unfoldingRounds = 4,
             .instantiationRounds = 3, .solverSteps = 100'000},
  .witness = {.perSearch = 1'500'000, .perSite = 20'000, .patience = 700'000,
              .perProgram = 1'600'000, .perDefinition = 1'000, .perConstant = 300'000}};

inline constexpr Budgets deep{
  .paths = {.rounds = pathsRounds, .perRun = 4'000'000, .perConstant = 8'000'000},
  .values = {.definitions = 32, .failures = 3, .allSteps = 50'000, .queries = 120,
             .solverWork = 500'000, .steps = 40'000, .unfoldingSteps = 10'000,
             .unfoldedSize = 1'000, .ways = 40, .termsPerWay = 3'000, .summaries = 4,
             .terms = 6'000, .unfoldingRounds = 5, .instantiationRounds = 4,
             .solverSteps = 200'000, .isThorough = true},
  .witness = {.perSearch = 60'000'000, .perSite = 1'000'000, .patience = 25'000'000,
              .perProgram = 150'000'000, .perDefinition = 10'000, .perConstant = 10'000'000}};
// clang-format on

// The rest are the same at every effort.

/// For `explain`, shared among all its rows.
inline constexpr PathsRound explain{.alternatives = 24, .perMatch = 6'000, .perSite = 600'000};
/// For the interpreter, on one primitive that a prover gives it.
inline constexpr uint64_t primitiveSteps = 10'000;
/// For the screen, on one way to a site.
inline constexpr unsigned screeningSteps = 4'000;
/// For one run of a candidate witness: at first, and however slow the code turns out to be.
inline constexpr uint64_t firstRunSteps = 2'000;
inline constexpr uint64_t mostRunSteps = 2'000'000;
/// The least that shrinking a witness gets.
inline constexpr uint64_t shrinkingSteps = 150'000;
/// The types that are looked at to show that a constructor has no values.
inline constexpr unsigned inhabitationSteps = 200;
/// Past so many parts of types, any Int of the program is taken to be odd.
inline constexpr size_t oddIntSteps = 8'000'000;
/// Code that uses more definitions than this is taken to observe everything.
inline constexpr size_t observedDefinitions = 400;

} // namespace budgets

constexpr const Budgets& budgetsFor(Effort effort) {
  return effort == Effort::Deep ? budgets::deep : budgets::normal;
}

} // namespace matchproof::analysis
