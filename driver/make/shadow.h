// The patched copy of a project that the real compiler builds.
//
// Each file lies at its own absolute path below `elm-stuff/matchproof/shadow`. So relative paths
// keep their meaning, source directories outside the project included, and the compiler's messages
// are the user's own once that one prefix is taken out.
#pragma once

#include "driver/make/arguments.h"
#include "driver/make/compiler.h"
#include "driver/make/patch.h"
#include "frontend/project/project.h"

namespace matchproof::make {

/// Brings the shadow up to date, builds it, and moves what was built to where `elm make` puts it.
/// Builds of one project take turns. Throws an Obstacle or a filesystem_error.
CompilerRun buildInShadow(const project::Project& project, const ir::Program& program,
                          const Patches& patches, const Arguments& arguments,
                          const Compiler& compiler);

} // namespace matchproof::make
