#pragma once

#include "driver/report/document.h"
#include "support/lines.h"

namespace matchproof::report {

/// The numbered source lines of a region, marked as Elm marks them: with carets under one line, or
/// with arrows beside several. The middle of a long region and the ends of a long line are cut.
Document snippet(const Lines& lines, Region region, Color color);

/// The start of a region's text, short enough to stand within a line of a report.
std::string excerpt(const Lines& lines, Region region);

} // namespace matchproof::report
