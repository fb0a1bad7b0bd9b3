// Intervals of whole JavaScript numbers. Rounding is monotone, so computing the bounds in doubles
// bounds what JavaScript computes, beyond 2^53 too.
#pragma once

#include "frontend/ir/primitive.h"
#include "support/numbers.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <span>

namespace matchproof::analysis::paths {

/// Both ends are included. An infinite end means "no bound", and is not itself a member.
struct Range {
  static constexpr double unbounded = std::numeric_limits<double>::infinity();

  double low = -unbounded;
  double high = unbounded;

  bool operator==(const Range&) const = default;
  bool isEmpty() const { return low > high; }
  bool isPoint() const { return low == high; }
  bool contains(double number) const { return low <= number && number <= high; }
  bool contains(Range other) const { return low <= other.low && other.high <= high; }
  Range hull(Range other) const { return {std::min(low, other.low), std::max(high, other.high)}; }
  Range meet(Range other) const { return {std::max(low, other.low), std::min(high, other.high)}; }

  static Range atMost(double bound) { return {-unbounded, std::floor(bound)}; }
  static Range atLeast(double bound) { return {std::ceil(bound), unbounded}; }
  static Range below(double bound) { return {-unbounded, std::ceil(bound) - 1}; }
  static Range above(double bound) { return {std::floor(bound) + 1, unbounded}; }
};

/// The numbers among which adding 1 is exact.
constexpr Range exactIntegers{-9007199254740991.0, 9007199254740991.0};

/// Whether it gives a whole number of 32 bits, whatever its operands are.
bool wrapsTo32Bits(ir::Primitive primitive);

/// Bounds what the primitive gives for whole operands, where that is finite. Nothing means that it
/// may be a fraction, and an empty range that it crashes.
std::optional<Range> rangeOf(ir::Primitive primitive, std::span<const Range> operands);

} // namespace matchproof::analysis::paths
