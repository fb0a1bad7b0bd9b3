#pragma once

#include "analysis/paths/flow/value.h"

#include <string>

namespace matchproof::analysis::paths {

struct Attempt;

/// What the path knows of the value, in Elm's pattern syntax, such as `( Just _, _ :: _ )`.
/// A range or the rest of all texts is put in words.
std::string describe(Attempt& attempt, Outcome outcome);

/// The same as a true pattern: one number stands for a range, and `_` for the rest of all texts.
std::string describeExample(Attempt& attempt, Outcome outcome);

} // namespace matchproof::analysis::paths
