// The door of the value-level conditions, which prove what sets cannot: how variables relate.
#pragma once

#include "analysis/program/usage.h"
#include "analysis/verdict/verdict.h"
#include "analysis/witness/witness.h"

#include <string>
#include <vector>

namespace matchproof::analysis::values {

struct Outcome {
  bool isProved = false;
  /// Proved: whether the proof needs `IntAssumption::wholeFromOutside`.
  bool assumesWholeInts = false;
  /// Not proved: whether that is only because the program may make an Int that is not whole.
  bool mayMeetOddInt = false;
  /// One sentence: why the site is safe, or what stopped the proof.
  std::string reason;
  /// Not proved: calls that reach the site in Z3's models, for the witness search to try.
  std::vector<witness::Hint> hints;
  /// One line for each query that went to Z3, for `--stats`.
  std::vector<std::string> statistics;
  /// Z3's words, if it failed on a query.
  std::string solverError;
};

/// Calls share no state, so they may run on several threads and in any order. It needs a large
/// stack (see support/parallel.h).
Outcome prove(const ir::Program& program, const ir::Site& site, const Options& options);
Outcome prove(const Usage& usage, const ir::Site& site, const Options& options);

/// Whether a quick search proves the site with no assumption about Ints.
bool holdsForAnyInts(const ir::Program& program, const ir::Site& site, const Options& options);

} // namespace matchproof::analysis::values
