#pragma once

#include "analysis/verdict/verdict.h"
#include "driver/lsp/protocol.h"

namespace matchproof::lsp {

/// The edits on offer for the sites and dead branches of one module that a range touches: adding
/// missing branches, and marking a proved branch `@unreachable`.
std::vector<Action> actionsFor(const ir::Program& program, const analysis::Results& results,
                               const ir::Module& module, Range range);

} // namespace matchproof::lsp
