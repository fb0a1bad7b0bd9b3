// Damas-Milner inference for the definitions of a resolved module.
#pragma once

#include "frontend/names/declared_module.h"

namespace matchproof::frontend {

/// Checks every body that is resolved, and gives the definitions without annotations their types.
/// It records nothing in the syntax. An error that Elm misses goes to `DeclaredModule::untyped`.
void inferModule(DeclaredModule& module, std::vector<Problem>& problems);

/// Infers one definition of a checked module again, and fills in the fields that ast.h marks
/// "Recorded" with types made in `arena`. Threads may record different definitions at once. Throws
/// a Problem, but only for a body that was not checked before.
void recordTypes(const ast::Global& global, Arena& arena);

} // namespace matchproof::frontend
