// From a program to verdicts. All of it needs a large stack (see
// support/parallel.h).
#pragma once

#include "analysis/verdict/verdict.h"

namespace matchproof::analysis {

Results analyze(const ir::Program& program, const Options& options);

/// The annotated type in Elm's pattern syntax: what the definition accepts and what it returns.
std::string explain(const ir::Program& program, const ir::Definition& definition);

} // namespace matchproof::analysis
