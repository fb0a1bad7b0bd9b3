#pragma once

#include "analysis/program/usage.h"
#include "analysis/verdict/verdict.h"

namespace matchproof::analysis::paths {

/// The outermost branches of exhaustive matches that no run takes, in the order of the source.
/// Sites are left out, and so is a definition that is not used at all.
std::vector<DeadBranch> findDeadBranches(const ir::Definition& definition, const Usage& usage,
                                         const Options& options);

} // namespace matchproof::analysis::paths
