#include "analysis/paths/grammar/range.h"

#include "support/containers.h"

namespace matchproof::analysis::paths {
namespace {

constexpr Range signed32{-2147483648.0, 2147483647.0};
constexpr Range unsigned32{0, 4294967295.0};
constexpr Range natural31{0, signed32.high};

/// For an operation that is monotone in each operand.
template <typename Operation>
Range overCorners(Range left, Range right, Operation operation) {
  Range result{Range::unbounded, -Range::unbounded};
  for (double a : {left.low, left.high})
    for (double b : {right.low, right.high}) {
      double corner = operation(a, b);
      if (std::isnan(corner))
        return {};
      result = result.hull({corner, corner});
    }
  return result;
}

/// A bound that overflowed to the far infinity no longer bounds anything.
Range withoutOverflow(Range range) {
  return range.low == Range::unbounded || range.high == -Range::unbounded ? Range{} : range;
}

Range multiplyRanges(Range left, Range right) {
  return overCorners(left, right, [](double a, double b) { return a == 0 || b == 0 ? 0 : a * b; });
}

Range wrapTo32Bits(Range range) {
  return signed32.contains(range) ? range : signed32;
}

Range divideRanges(Range dividend, Range divisor) {
  Range result{Range::unbounded, -Range::unbounded};
  if (divisor.contains(0))
    result = {0, 0};
  for (Range side : {divisor.meet(Range::below(0)), divisor.meet(Range::above(0))})
    if (!side.isEmpty())
      result = result.hull(
          overCorners(dividend, side, [](double a, double b) { return std::trunc(a / b); }));
  return wrapTo32Bits(result);
}

Range moduloRange(Range divisor, Range dividend) {
  if (divisor == Range{0, 0})
    return {1, 0};
  if (dividend.low >= 0 && dividend.high < divisor.low)
    return dividend;
  if (!exactIntegers.contains(divisor))
    return {std::min(0.0, divisor.low), std::max(0.0, divisor.high)};
  return {std::min(0.0, divisor.low + 1), std::max(0.0, divisor.high - 1)};
}

Range remainderRange(Range divisor, Range dividend) {
  double most = std::max(0.0, std::max(-divisor.low, divisor.high) - 1);
  return dividend.hull({0, 0}).meet({-most, most});
}

Range maskRange(Range left, Range right) {
  Range result = signed32;
  for (Range mask : {left, right})
    if (natural31.contains(mask))
      result = result.meet({0, mask.high});
  return result;
}

/// `or` and `xor` set no bit above the highest of their operands.
Range combineBitsRange(Range left, Range right) {
  Range both = left.hull(right);
  if (!natural31.contains(both))
    return signed32;
  double limit = 1;
  while (limit <= both.high)
    limit *= 2;
  return {0, limit - 1};
}

Range shiftFactors(Range offset) {
  Range bits = Range{0, 31}.contains(offset) ? offset : Range{0, 31};
  return {std::ldexp(1.0, static_cast<int>(bits.low)),
          std::ldexp(1.0, static_cast<int>(bits.high))};
}

Range shiftRightRange(Range offset, Range number) {
  return overCorners(number, shiftFactors(offset),
                     [](double a, double b) { return std::floor(a / b); });
}

std::optional<Range> powerRange(Range base, Range exponent) {
  if (exponent.low < 0)
    return std::nullopt;
  if (base.low >= 1)
    return Range::atLeast(1);
  bool isEven = exponent.isPoint() && std::fmod(exponent.low, 2) == 0;
  return base.low >= 0 || isEven ? Range::atLeast(0) : Range{};
}

} // namespace

bool wrapsTo32Bits(ir::Primitive primitive) {
  using enum ir::Primitive;
  return isAmong(primitive, {IntDivide, Truncate, BitAnd, BitOr, BitXor, BitComplement, ShiftLeftBy,
                             ShiftRightBy, ShiftRightZfBy});
}

std::optional<Range> rangeOf(ir::Primitive primitive, std::span<const Range> operands) {
  using enum ir::Primitive;
  if (operands.empty())
    return std::nullopt;
  Range left = operands.front();
  Range right = operands.back();
  switch (primitive) {
  case Negate:
    return Range{-left.high, -left.low};
  case ToFloat:
  case Round:
  case Floor:
  case Ceiling:
    return left;
  case Truncate:
    return wrapTo32Bits(left);
  case BitComplement:
    return Range{-wrapTo32Bits(left).high - 1, -wrapTo32Bits(left).low - 1};
  case Add:
    return withoutOverflow({left.low + right.low, left.high + right.high});
  case Subtract:
    return withoutOverflow({left.low - right.high, left.high - right.low});
  case Multiply:
    return withoutOverflow(multiplyRanges(left, right));
  case Power:
    return powerRange(left, right);
  case IntDivide:
    return divideRanges(left, right);
  case ModBy:
    return moduloRange(left, right);
  case RemainderBy:
    return remainderRange(left, right);
  case BitAnd:
    return maskRange(left, right);
  case BitOr:
  case BitXor:
    return combineBitsRange(left, right);
  case ShiftLeftBy:
    return wrapTo32Bits(multiplyRanges(wrapTo32Bits(right), shiftFactors(left)));
  case ShiftRightBy:
    return shiftRightRange(left, wrapTo32Bits(right));
  case ShiftRightZfBy:
    return shiftRightRange(left, unsigned32.contains(right) ? right : unsigned32);
  default:
    return std::nullopt;
  }
}

} // namespace matchproof::analysis::paths
