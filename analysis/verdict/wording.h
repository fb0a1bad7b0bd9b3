// The one place where reasons, obstacles and hints become words.
#pragma once

#include "analysis/verdict/proof.h"
#include "analysis/verdict/verdict.h"

namespace matchproof::analysis {

SiteResult toResult(const ir::Site& site, const Proof& proof, std::optional<Witness> witness,
                    const ir::Program& program, Effort effort);

} // namespace matchproof::analysis
