#include "analysis/interpreter/number_text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>

namespace matchproof::interpreter {
namespace {

/// Lays out `0.digits × 10^point` by the rules of ECMAScript's Number::toString.
std::string layOutDigits(std::string digits, int point) {
  constexpr int longestWhole = 21;
  constexpr int mostLeadingZeros = 5;
  auto count = static_cast<int>(digits.size());
  if (point > longestWhole || point < -mostLeadingZeros) {
    if (count > 1)
      digits.insert(1, ".");
    return digits + (point > 0 ? "e+" : "e-") + std::to_string(std::abs(point - 1));
  }
  if (point <= 0)
    return "0." + std::string(-point, '0') + digits;
  if (point >= count)
    return digits + std::string(point - count, '0');
  return digits.insert(point, ".");
}

} // namespace

std::string numberToString(double number) {
  if (std::isnan(number))
    return "NaN";
  if (number == 0)
    return "0";
  std::string sign = number < 0 ? "-" : "";
  if (std::isinf(number))
    return sign + "Infinity";
  // The shortest digits that read back as the same number, as in "1.25e+02".
  std::array<char, 32> buffer{};
  char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), std::abs(number),
                            std::chars_format::scientific)
                  .ptr;
  char* exponent = std::find(buffer.data(), end, 'e');
  std::string digits(buffer.data(), exponent);
  std::erase(digits, '.');
  return sign + layOutDigits(digits, static_cast<int>(std::strtol(exponent + 1, nullptr, 10)) + 1);
}

} // namespace matchproof::interpreter
