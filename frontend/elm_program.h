#pragma once

#include "frontend/roots.h"

namespace matchproof::frontend {

/// The λ-match program of the good units among `roots.reached`, after `Build::check`. It keeps the
/// store alive.
std::shared_ptr<const ir::Program> makeProgram(const Build& build, const Roots& roots,
                                               std::shared_ptr<const UnitStore> store);

} // namespace matchproof::frontend
