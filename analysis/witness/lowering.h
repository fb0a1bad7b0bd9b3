#pragma once

#include "analysis/witness/term.h"

namespace matchproof::analysis::witness {

/// A closed term as λ-match, with the meaning of its printed form. A Part that meets another
/// constructor crashes. The nodes are put in the arena, and point to the term's text.
ir::Body lower(const Term& term, Arena& arena);

} // namespace matchproof::analysis::witness
