#pragma once

#include "analysis/verdict/verdict.h"
#include "driver/lsp/protocol.h"

#include <optional>

namespace matchproof::lsp {

/// The annotated type of the top-level name at a point, where it is defined or where it is used.
std::optional<Hover> hoverOnName(const ir::Program& program, const ir::Module& module, Point point);

/// The verdict on the site whose first word, such as `case` or `Debug.todo`, is at the point.
std::optional<Hover> hoverOnSite(const analysis::Results& results, const ir::Module& module,
                                 Point point);

} // namespace matchproof::lsp
