#pragma once

#include "analysis/paths/proof/prover.h"

namespace matchproof::analysis::paths {

/// The verdict of the set-based analysis, in words.
SiteResult toResult(const ir::Site& site, const Proof& proof, const ir::Program& program,
                    Effort effort);

} // namespace matchproof::analysis::paths
