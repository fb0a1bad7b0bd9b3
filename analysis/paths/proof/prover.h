// Proves targets unreachable with sets of values, by an outward search (program/outward_search.h).
// Most proofs end within a step or two of it.
//
// If an entry point fails, it is checked once more with the invariants of its opaque types, which
// takes all the entry points that could hand out their values.
#pragma once

#include "analysis/paths/flow/goal.h"
#include "analysis/program/usage.h"
#include "analysis/verdict/verdict.h"

namespace matchproof::analysis::paths {

/// One for each target. Sites get a budget each, and branches share one.
std::vector<Proof> prove(const Usage& usage, const Targets& targets, const Options& options);

} // namespace matchproof::analysis::paths
