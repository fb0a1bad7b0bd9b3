// `matchproof lsp`.
//
// One thread reads the client's messages into an inbox. The other answers them in order, and
// whenever the inbox is empty it takes the next step of a check. A new message interrupts that
// step, and the verdicts that were finished by then are kept.
#pragma once

#include "analysis/verdict/verdict.h"

namespace matchproof::lsp {

/// Serves on standard input and output, and ends the process when the client is done.
[[noreturn]] void serve(const analysis::Options& options);

} // namespace matchproof::lsp
