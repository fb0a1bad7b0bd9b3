// A package allows a range of versions of each dependency, and a proof reads just one of them.
#pragma once

#include "frontend/build.h"

namespace matchproof::frontend {

/// As `Loaded::versionsAssumedBy`, for the program that was made of these units.
std::function<PackageVersions(const ir::Definition&)>
findAssumedVersions(const ir::Program& program, const Units& units);

} // namespace matchproof::frontend
