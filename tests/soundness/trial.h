// The property under test: what a run reaches, the analysis has not called safe or dead.
#pragma once

#include "tests/generator/workspace.h"

namespace matchproof::soundness {

struct Tally {
  size_t programs = 0;
  size_t rejected = 0;
  size_t failures = 0;
  size_t sites = 0;
  size_t safe = 0;
  size_t reached = 0;
  size_t deadBranches = 0;
  size_t takenBranches = 0;

  void add(const Tally& other);
};

struct Trial {
  Tally tally;
  /// Why the frontend refused the program, if it did.
  std::string errors;
  /// A line for each claim that a run contradicts.
  std::string contradictions;
};

/// The seed chooses the inputs, and now and then an effort or an engine other than the default.
Trial tryProgram(generator::Workspace& workspace, const generator::Sources& sources, uint64_t seed,
                 unsigned runs);

} // namespace matchproof::soundness
