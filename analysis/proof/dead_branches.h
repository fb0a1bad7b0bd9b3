#pragma once

#include "analysis/program/usage.h"
#include "analysis/verdict.h"

namespace matchproof::analysis {

/// The outermost branches of exhaustive matches that no run takes, in the order of the source.
/// Sites are left out, and so is a definition that is not used at all.
std::vector<DeadBranch> findDeadBranches(const lm::Definition& definition, const Usage& usage,
                                         const Options& options);

} // namespace matchproof::analysis
