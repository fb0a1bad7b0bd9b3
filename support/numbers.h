#pragma once

#include <cmath>

namespace matchproof {

inline bool isWhole(double number) {
  return std::isfinite(number) && number == std::trunc(number);
}

} // namespace matchproof
