#pragma once

#include "analysis/paths/flow/paths.h"

#include <string>

namespace matchproof::analysis::paths {

/// What the path knows of the value, in Elm's pattern syntax, such as `( Just _, _ :: _ )`.
/// A range or the rest of all texts is put in words.
std::string describe(Paths& paths, Outcome outcome);

/// The same as a true pattern: one number stands for a range, and `_` for the rest of all texts.
std::string describeExample(Paths& paths, Outcome outcome);

} // namespace matchproof::analysis::paths
