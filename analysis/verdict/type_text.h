#pragma once

#include "frontend/ir/type.h"

#include <string>

namespace matchproof::analysis {

/// The type as Elm, for people: long records and very large types are cut short.
std::string typeText(const ir::Type& type);

} // namespace matchproof::analysis
