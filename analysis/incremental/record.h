#pragma once

#include "analysis/incremental/facts.h"
#include "analysis/verdict/verdict.h"

namespace matchproof::analysis::incremental {

enum class Inquiry : uint8_t { Proofs, Witnesses, DeadBranches };

/// The results for one definition, in a form that outlives the program and moves with its lines.
class Record {
public:
  Record(const ir::Definition& judged, Results found, std::vector<FactId> read, Version& version,
         FactTable& table);

  /// Whether the analysis would read the same from this version.
  bool holdsIn(Version& version) const { return version.digestOf(facts) == digest; }

  /// The results in a version that it holds in. `sites` are the definition's own.
  Results restore(const Version& version, const ir::Definition& judged,
                  std::span<const ir::Site* const> sites) const;

  /// For proofs: whether a search for witnesses has found none.
  bool wasSearched = false;

private:
  /// A region in a definition or a module, and the line where that started when it was noted.
  struct Anchor {
    Key key;
    uint32_t line = 0;
  };

  static Anchor anchorOf(const TraceStep& step, const Version& version);

  /// Its pointers are null.
  Results results;
  uint32_t firstLine = 0;
  /// One for each step of each trace, in order.
  std::vector<Anchor> anchors;
  std::vector<FactId> facts;
  uint64_t digest = 0;
};

} // namespace matchproof::analysis::incremental
