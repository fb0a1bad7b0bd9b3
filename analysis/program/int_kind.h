#pragma once

#include <cstdint>

namespace matchproof::analysis {

/// What an Int may be. It is a JavaScript number, which nothing keeps whole: `round (0 / 0)` is NaN
/// and `2 ^ -1` is a half. Such Ints are *odd*. Each kind takes in those before it.
enum class IntKind : uint8_t {
  Whole,
  /// Whole, infinite or NaN.
  NotFractional,
  Any,
};

} // namespace matchproof::analysis
