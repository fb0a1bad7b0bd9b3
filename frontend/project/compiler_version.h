#pragma once

#include "frontend/project/version.h"

namespace matchproof::project {

/// The version of Elm whose folder in ELM_HOME a compiler reads, from its `--version`. `program` is
/// a path or a command. Nothing if it cannot be run. Each program is asked once.
std::optional<Version> versionOfCompiler(const std::string& program);

} // namespace matchproof::project
