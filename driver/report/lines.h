#pragma once

#include "support/lines.h"

namespace matchproof::report {

using matchproof::bytesOfCodePoints;
using matchproof::CodePoint;
using matchproof::countCodePoints;
using matchproof::firstCodePoint;
using matchproof::LineCache;
using matchproof::Lines;

} // namespace matchproof::report
