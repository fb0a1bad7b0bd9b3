// An analysis that judges again only what an edit affects.
//
// A verdict is a function of what the analysis read from the program. So each definition is judged
// on its own, through a program that notes every body, type and list of users that is asked for.
// After an edit the verdict stands if all of those are unchanged. With
//
//     area shape = case shape of Triangle -> ... ; _ -> simpleArea shape
//
// the proof of a site in `simpleArea` reads the bodies of `simpleArea` and `area`, and the users of
// `simpleArea`. An edit to either body or a new call of `simpleArea` ends it, and no other edit to
// a function does. Nothing here knows how the analysis works, so it cannot fall behind it.
//
// Witnesses are sought for all open sites together, and that search reads much of the program. A
// witness stands only while all of that is unchanged. A search that found nothing is not repeated
// until the failed proof changes, since `unproven` is never wrong.
#pragma once

#include "analysis/incremental/record.h"

#include <map>

namespace matchproof::analysis {

/// Follows the successive versions of one program. Every call must have the same solver, encoding
/// and effort. A cancelled call keeps the verdicts that it finished.
class IncrementalAnalysis {
public:
  /// Gives the proofs and dead branches that `analysis::analyze` would.
  Results analyze(const ir::Program& program, const Options& options);

  /// Proves the same sites, but has only those witnesses and dead branches that are remembered and
  /// still hold.
  Results preview(const ir::Program& program, const Options& options);

  /// How many times a definition's sites or branches have been given to the prover.
  size_t judgedSoFar() const { return memory.judged; }

private:
  struct Memory {
    incremental::FactTable facts;
    /// The most recently useful first.
    std::map<std::pair<incremental::Key, incremental::Inquiry>, std::vector<incremental::Record>>
        records;
    size_t judged = 0;
  };
  class Run;
  Memory memory;
};

} // namespace matchproof::analysis
