#pragma once

#include "analysis/witness/search.h"

namespace matchproof::analysis::witness {

/// A term without types whose value is the given one, as the application's own code could write it.
/// Null for a value that is large, or holds a function or something that only a dependency can
/// make.
const Term* quote(interpreter::Value value, const Ground& type, Search& search);

} // namespace matchproof::analysis::witness
