#pragma once

#include "analysis/paths/flow/attempt.h"
#include "analysis/verdict/verdict.h"

namespace matchproof::analysis::paths {

struct Confirmation {
  bool holds = true;
  /// Empty if there was nothing to ask.
  std::string statistics;
  /// Z3's words, if it does not hold because Z3 failed.
  std::string solverError;
};

bool wantsConstraints(const Options& options);

/// Writes a finished attempt as set constraints, and has the set-constraint solver decide them.
/// `name` starts the names of the files that `--dump-smt` writes.
Confirmation confirm(const Attempt::Result& attempt, const Options& options,
                     const std::string& name);

} // namespace matchproof::analysis::paths
