// Conditions on single values, which prove what sets cannot: how variables relate.
#pragma once

#include "analysis/program/usage.h"
#include "analysis/verdict/proof.h"
#include "analysis/verdict/verdict.h"

namespace matchproof::analysis::values {

/// Calls may run on several threads and in any order. It needs a large stack (support/parallel.h).
Proof prove(const Usage& usage, const ir::Site& site, const Options& options);

/// Whether a quick search proves the site with no assumption about Ints.
bool holdsForAnyInts(const Usage& usage, const ir::Site& site, const Options& options);

} // namespace matchproof::analysis::values
