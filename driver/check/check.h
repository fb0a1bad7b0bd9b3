// `matchproof check` and `matchproof suppress`.
#pragma once

#include "analysis/verdict/verdict.h"
#include "driver/check/filter.h"
#include "driver/report/report.h"
#include "frontend/load.h"

#include <string>
#include <vector>

namespace matchproof::driver {

struct CheckOptions {
  std::vector<std::string> paths;
  report::Format format = report::Format::Text;
  analysis::Options analysis;
  bool isFull = false;
  bool statistics = false;
  bool ignoreSuppressions = false;
  Filter filter;
  bool watches = false;
  bool fixes = false;
  /// The names of the settings that flags have set, which matchproof.json leaves alone.
  std::vector<std::string> givenFlags;
};

[[noreturn]] void runCheck(const CheckOptions& flags);

/// Checks again after each change to the project, until it is interrupted or its reader has gone.
[[noreturn]] void runWatch(const CheckOptions& options);

/// Records the open sites in the suppression file.
[[noreturn]] void runSuppress(const CheckOptions& flags);

} // namespace matchproof::driver
