#pragma once

#include "analysis/flow/goal.h"
#include "analysis/proof/quotes.h"

namespace matchproof::analysis {

/// The way to a site in the project's own code and names. What happens within a dependency, or
/// between handing over a callback and its call, is left out.
std::vector<TraceStep> traceOf(const lm::Site& site, const Arrival& arrival,
                               const lm::Program& program, Quotes& quotes);

/// Whether the pattern says more than that there is a value.
bool tellsAnything(const std::string& pattern);

} // namespace matchproof::analysis
