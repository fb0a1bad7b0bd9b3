#pragma once

#include "analysis/verdict/proof.h"
#include "analysis/verdict/quotes.h"
#include "analysis/verdict/verdict.h"

namespace matchproof::analysis {

/// The way to a site in the project's own code and names. What happens within a dependency, or
/// between handing over a callback and its call, is left out.
std::vector<TraceStep> traceOf(const ir::Site& site, const Arrival& arrival,
                               const ir::Program& program, Quotes& quotes);

/// Whether the pattern says more than that there is a value.
bool tellsAnything(const std::string& pattern);

} // namespace matchproof::analysis
