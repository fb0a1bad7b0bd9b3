// Which constructors have no values, as `Err` has none in a `Result Never a`.
#pragma once

#include "analysis/program/ground.h"

namespace matchproof::analysis {

/// Whether every constructor needs a value of the type itself, as with Never.
bool isEndless(const ir::DataType& type);

/// In doubt the answer is yes, and so it is when `owner` is null.
bool hasValues(const ir::Constructor& constructor, const Ground* owner, Grounds& grounds);

} // namespace matchproof::analysis
