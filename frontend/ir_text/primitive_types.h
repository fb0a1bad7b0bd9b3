#pragma once

#include "frontend/ir/primitive.h"

namespace matchproof::ir_text {

/// As the text of a curried function's type.
std::string_view typeTextOf(ir::Primitive primitive);

} // namespace matchproof::ir_text
