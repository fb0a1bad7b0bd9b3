// The primitives on numbers, which are JavaScript's doubles whether Elm calls them Int or Float.
#include "analysis/interpreter/operation.h"
#include "support/numbers.h"

#include <cmath>
#include <limits>

namespace matchproof::interpreter {
namespace {

constexpr double largestExactWhole = 9007199254740992.0;

/// JavaScript's `number >>> 0`.
uint32_t lowBits(double number) {
  constexpr double wordSize = 4294967296.0;
  if (!std::isfinite(number))
    return 0;
  if (std::abs(number) > largestExactWhole)
    number = std::fmod(number, wordSize);
  return static_cast<uint32_t>(static_cast<int64_t>(number));
}

Result signedResult(uint32_t bits) {
  return numberResult(static_cast<int32_t>(bits));
}

unsigned shiftCount(double number) {
  return lowBits(number) & 31U;
}

/// JavaScript's `%`.
double truncatedRemainder(double dividend, double divisor) {
  auto isExact = [](double number) {
    return std::abs(number) <= largestExactWhole && isWhole(number);
  };
  if (!isExact(dividend) || !isExact(divisor) || divisor == 0)
    return std::fmod(dividend, divisor);
  int64_t remainder = static_cast<int64_t>(dividend) % static_cast<int64_t>(divisor);
  return std::copysign(static_cast<double>(remainder), dividend);
}

double flooredRemainder(double dividend, double divisor) {
  double remainder = truncatedRemainder(dividend, divisor);
  return remainder != 0 && (remainder < 0) != (divisor < 0) ? remainder + divisor : remainder;
}

/// Halves go up, and what rounds to zero keeps its sign.
double roundHalfUp(double number) {
  double above = std::ceil(number);
  return above - 0.5 > number ? above - 1 : above;
}

double raise(double base, double exponent) {
  // C takes a power of 1 to be 1 even here.
  if (std::isnan(exponent) || (std::abs(base) == 1 && std::isinf(exponent)))
    return std::numeric_limits<double>::quiet_NaN();
  return std::pow(base, exponent);
}

/// Engines differ in the last digit of such a one as `10 ^ 23`.
bool isRoundedPower(double base, double exponent) {
  int scale = 0;
  double size = std::abs(raise(base, exponent));
  return isWhole(base) && isWhole(exponent) && std::isfinite(size) && size > largestExactWhole &&
         std::abs(std::frexp(base, &scale)) != 0.5;
}

/// For an operation on either type, where whole operands may be Ints. Proofs assume that no Int
/// overflows, so a run in which one does may not be held against them.
Result eitherResult(double number, const Operation& operation, bool yieldsFloat) {
  bool mayBeIntOverflow = !yieldsFloat && std::isinf(number) && operation.number(0) != 0 &&
                          isWhole(operation.number(0)) && isWhole(operation.number(1));
  return mayBeIntOverflow ? gaveUp : numberResult(number);
}

std::optional<Result> evaluateUnary(ir::Primitive primitive, double number) {
  switch (primitive) {
  case ir::Primitive::Negate:
    return numberResult(-number);
  case ir::Primitive::IsZero:
    return boolResult(number == 0 || std::isnan(number));
  case ir::Primitive::ToFloat:
    return numberResult(number);
  case ir::Primitive::Round:
    return numberResult(roundHalfUp(number));
  case ir::Primitive::Floor:
    return numberResult(std::floor(number));
  case ir::Primitive::Ceiling:
    return numberResult(std::ceil(number));
  case ir::Primitive::Truncate:
    return signedResult(lowBits(number));
  case ir::Primitive::BitComplement:
    return signedResult(~lowBits(number));
  case ir::Primitive::IsNaN:
    return boolResult(std::isnan(number));
  case ir::Primitive::IsInfinite:
    return boolResult(std::isinf(number));
  case ir::Primitive::Sqrt:
    return numberResult(std::sqrt(number));
  case ir::Primitive::Log:
    return numberResult(std::log(number));
  case ir::Primitive::Cos:
    return numberResult(std::cos(number));
  case ir::Primitive::Sin:
    return numberResult(std::sin(number));
  case ir::Primitive::Tan:
    return numberResult(std::tan(number));
  case ir::Primitive::Acos:
    return numberResult(std::acos(number));
  case ir::Primitive::Asin:
    return numberResult(std::asin(number));
  case ir::Primitive::Atan:
    return numberResult(std::atan(number));
  default:
    return std::nullopt;
  }
}

std::optional<Result> evaluateBinary(ir::Primitive primitive, const Operation& operation,
                                     bool yieldsFloat) {
  double left = operation.number(0);
  double right = operation.number(1);
  switch (primitive) {
  case ir::Primitive::Add:
    return eitherResult(left + right, operation, yieldsFloat);
  case ir::Primitive::Subtract:
    return eitherResult(left - right, operation, yieldsFloat);
  case ir::Primitive::Multiply:
    return eitherResult(left * right, operation, yieldsFloat);
  case ir::Primitive::Power:
    return isRoundedPower(left, right) ? gaveUp
                                       : eitherResult(raise(left, right), operation, yieldsFloat);
  case ir::Primitive::Divide:
    return numberResult(left / right);
  case ir::Primitive::IntDivide:
    return signedResult(lowBits(left / right));
  case ir::Primitive::ModBy:
    return left == 0 ? Result{Outcome::Crashed, {}} : numberResult(flooredRemainder(right, left));
  case ir::Primitive::RemainderBy:
    return numberResult(truncatedRemainder(right, left));
  case ir::Primitive::Atan2:
    return numberResult(std::atan2(left, right));
  case ir::Primitive::BitAnd:
    return signedResult(lowBits(left) & lowBits(right));
  case ir::Primitive::BitOr:
    return signedResult(lowBits(left) | lowBits(right));
  case ir::Primitive::BitXor:
    return signedResult(lowBits(left) ^ lowBits(right));
  case ir::Primitive::ShiftLeftBy:
    return signedResult(lowBits(right) << shiftCount(left));
  case ir::Primitive::ShiftRightBy:
    return numberResult(static_cast<int32_t>(lowBits(right)) >> shiftCount(left));
  case ir::Primitive::ShiftRightZfBy:
    return numberResult(lowBits(right) >> shiftCount(left));
  default:
    return std::nullopt;
  }
}

} // namespace

std::optional<Result> evaluateArithmetic(ir::Primitive primitive, const Operation& operation,
                                         bool yieldsFloat) {
  for (const Value& operand : operation.operands)
    if (!operand.is(Value::Kind::Number))
      return std::nullopt;
  if (operation.operands.size() == 1)
    return evaluateUnary(primitive, operation.number(0));
  return evaluateBinary(primitive, operation, yieldsFloat);
}

} // namespace matchproof::interpreter
