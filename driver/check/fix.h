// `check --fix`.
#pragma once

#include "driver/check/check.h"

namespace matchproof::driver {

struct FixOutcome {
  bool hasChangedFiles = false;
  /// One for each file that was left as it was for a reason of its own.
  std::vector<Diagnostic> errors;
};

/// Shows, and then writes, a `-- @unreachable` above each proved branch and default of the report.
FixOutcome markProvedBranches(const report::Report& report, const CheckOptions& options);

} // namespace matchproof::driver
