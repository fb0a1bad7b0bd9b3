// From the paths on a command line to a project and the files named within it.
#pragma once

#include "frontend/load.h"
#include "frontend/project/project.h"

#include <optional>

namespace matchproof::frontend {

struct Target {
  project::Project project;
  /// The absolute paths of the .elm files that were named.
  std::vector<std::string> files;
};

/// Adds to `errors` when there is no result.
std::optional<Target> findTarget(const LoadOptions& options, std::vector<Diagnostic>& errors);

} // namespace matchproof::frontend
