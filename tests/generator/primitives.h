#pragma once

#include "frontend/ir/primitive.h"

#include <array>

namespace matchproof::generator {

#define MATCHPROOF_ITEM(name, arity) ir::Primitive::name,
inline constexpr std::array allPrimitives = {MATCHPROOF_PRIMITIVES(MATCHPROOF_ITEM)};
#undef MATCHPROOF_ITEM

} // namespace matchproof::generator
