// Chooses one version of each dependency, among those that are downloaded.
#pragma once

#include "frontend/project/elm_home.h"
#include "frontend/project/project.h"

namespace matchproof::project {

/// Each package that the project needs, apart from elm/core. A choice without a manifest is one
/// that is missing or broken.
using Resolution = std::map<std::string, Download>;

/// An application gets the versions that it pins. A package gets the newest that fit together.
/// When none do, the result is a sentence that says why. Each compiler has its own copies, which
/// people patch, so those of the compiler in use come first.
std::variant<Resolution, std::string> resolveDependencies(const Manifest& manifest,
                                                          const Environment& environment);

constexpr std::string_view corePackage = "elm/core";

} // namespace matchproof::project
