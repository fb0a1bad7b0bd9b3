// `check` on files of several projects, as a commit hook names them.
#pragma once

#include "driver/check/check.h"

namespace matchproof::driver {

/// Checks each project with its own settings and suppressions, and writes one report, whose paths
/// are relative to the working folder. With one project it is `runCheck`.
[[noreturn]] void runCheckOnProjects(const CheckOptions& flags);

} // namespace matchproof::driver
