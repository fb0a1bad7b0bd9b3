// What is known of the primitives that are not linear arithmetic or comparison. Division and bit
// operations wrap at 32 bits, so they are only exact for operands within that range.

#include "analysis/values/laws/laws.h"
#include "analysis/values/laws/query.h"
#include "analysis/values/logic/formulas.h"

#include <cstdlib>

namespace matchproof::analysis::values {
namespace {

Term isInt32(Term value) {
  return isBetween(-int32Limit, value, int32Limit - 1);
}

Term isNatural32(Term value) {
  return isBetween(0, value, int32Limit - 1);
}

bool isSmallDivisor(Term divisor) {
  return divisor->is(Op::Literal) && divisor->value != 0 && std::abs(divisor->value) <= int32Limit;
}

Term towardsZero(Term dividend, int64_t divisor) {
  return choose(0 <= dividend, floorDivide(dividend, divisor),
                -1 * floorDivide(-1 * dividend, divisor));
}

Term modulo(Term dividend, int64_t divisor) {
  return dividend - divisor * floorDivide(dividend, divisor);
}

void stateIntDivide(const Law& law) {
  Term result = law.result;
  law.state(isInt32(result));
  if (isSmallDivisor(law[1])) {
    Term quotient = (law[1]->value < 0 ? -1 : 1) * towardsZero(law[0], std::abs(law[1]->value));
    return law.state(
        implies(isBetween(-largestExactInt / 2, law[0], largestExactInt / 2) && isInt32(quotient),
                same(result, quotient)));
  }
  law.state(implies(same(law[1], 0), same(result, 0)));
  law.state(implies(isNatural32(law[0]) && 0 < law[1],
                    0 <= result && result <= law[0] && same(0 < result, law[1] <= law[0]) &&
                        implies(1 < law[1], 2 * result <= law[0])));
}

void stateModBy(const Law& law) {
  Term divisor = law[0];
  Term result = law.result;
  if (isSmallDivisor(divisor) && divisor->value > 0)
    return law.state(same(result, modulo(law[1], divisor->value)));
  law.state(!same(divisor, 0));
  law.state(implies(isBetween(1, divisor, largestExactInt), 0 <= result && result < divisor));
  law.state(implies(isBetween(-largestExactInt, divisor, -1), divisor < result && result <= 0));
  law.state(implies(0 <= law[1] && law[1] < divisor, same(result, law[1])));
  law.state(implies(same(law[1], divisor), same(result, 0)));
}

void stateRemainderBy(const Law& law) {
  Term divisor = law[0];
  Term result = law.result;
  if (isSmallDivisor(divisor)) {
    int64_t size = std::abs(divisor->value);
    return law.state(same(result, law[1] - size * towardsZero(law[1], size)));
  }
  Term size = greaterOf(divisor, -1 * divisor);
  law.state(implies(0 < size, choose(0 <= law[1], 0 <= result && result < size && result <= law[1],
                                     -1 * size < result && result <= 0)));
  law.state(implies(0 <= law[1] && law[1] < size, same(result, law[1])));
}

void stateProduct(const Law& law) {
  Term result = law.result;
  Term hasZero = same(law[0], 0) || same(law[1], 0);
  law.state(choose(hasZero, same(result, 0),
                   choose(same(0 < law[0], 0 < law[1]), 0 < result, result < 0)));
  law.state(implies(0 < law[0] && 0 < law[1], law[0] <= result && law[1] <= result));
  // `row * width + column` is within `height * width`.
  law.forEachProduct([](const Law& law, Term larger) {
    Term fact = law.terms.boolean(true);
    for (size_t own = 0; own < 2 && larger != law.result; ++own)
      for (size_t other = 0; other < 2; ++other)
        if (law[own] == larger[other])
          fact = fact && implies(0 <= law[own] && 0 <= law[1 - own] &&
                                     law[1 - own] < larger[1 - other] && larger < largestExactInt,
                                 law.result + law[own] <= larger);
    return fact;
  });
}

void stateBitAnd(const Law& law) {
  law.state(isInt32(law.result));
  for (size_t side = 0; side < 2; ++side) {
    Term mask = law[side];
    law.state(implies(isNatural32(mask), 0 <= law.result && law.result <= mask));
    if (mask->is(Op::Literal) && mask->value > 0 && mask->value < int32Limit &&
        (mask->value & (mask->value + 1)) == 0)
      law.state(same(law.result, modulo(law[1 - side], mask->value + 1)));
  }
}

void stateBitOrXor(const Law& law) {
  law.state(isInt32(law.result));
  law.state(implies(isNatural32(law[0]) && isNatural32(law[1]),
                    0 <= law.result && law.result <= law[0] + law[1]));
}

void stateShift(const Law& law, ir::Primitive primitive) {
  bool isUnsigned = primitive == ir::Primitive::ShiftRightZfBy;
  auto fits = [&](Term value) {
    return isUnsigned ? isBetween(0, value, 2 * int32Limit - 1) : isInt32(value);
  };
  law.state(fits(law.result));
  if (!law[0]->is(Op::Literal))
    return;
  int64_t factor = int64_t{1} << (law[0]->value & 31);
  if (primitive == ir::Primitive::ShiftLeftBy)
    return law.state(implies(fits(factor * law[1]), same(law.result, factor * law[1])));
  law.state(fits(factor * law.result));
  law.state(implies(fits(law[1]), same(law.result, floorDivide(law[1], factor))));
}

void stateWholePart(const Law& law) {
  if (!law[0]->sort->is(Sort::Kind::Float))
    return;
  Term place = rank(law[0]);
  law.state(isNaN(law[0]) ||
            (implies(0 <= place, 0 <= law.result) && implies(place <= 0, law.result <= 0)));
}

void stateNumber(const Law& law, ir::Primitive primitive) {
  switch (primitive) {
  case ir::Primitive::IntDivide:
    return stateIntDivide(law);
  case ir::Primitive::ModBy:
    return stateModBy(law);
  case ir::Primitive::RemainderBy:
    return stateRemainderBy(law);
  case ir::Primitive::Multiply:
    return stateProduct(law);
  case ir::Primitive::BitAnd:
    return stateBitAnd(law);
  case ir::Primitive::BitOr:
  case ir::Primitive::BitXor:
    return stateBitOrXor(law);
  case ir::Primitive::BitComplement:
    law.state(isInt32(law.result));
    return law.state(implies(isInt32(law[0]), same(law.result, -1 * law[0] + -1)));
  case ir::Primitive::ShiftLeftBy:
  case ir::Primitive::ShiftRightBy:
  case ir::Primitive::ShiftRightZfBy:
    return stateShift(law, primitive);
  case ir::Primitive::ToFloat:
    law.state(!isNaN(law.result));
    return law.state(same(0 < law[0], 0 < rank(law.result)) &&
                     same(law[0] < 0, rank(law.result) < 0));
  default:
    return;
  }
}

/// Each pair of UTF-16 units may be one Char.
void stateCharacters(const Law& law, Term text, Term characters) {
  law.state(length(characters) <= length(text) && length(text) <= 2 * length(characters));
}

Term containsTerm(const Law& law) {
  return law.primitive(ir::Primitive::StringContains, law.arguments, law.terms.boolSort);
}

void stateText(const Law& law, ir::Primitive primitive) {
  Term result = law.result;
  switch (primitive) {
  case ir::Primitive::StringCons:
    return law.state(length(law[1]) < length(result));
  case ir::Primitive::StringUncons:
    law.state(same(isJust(result), 0 < length(law[0])));
    return law.state(implies(isJust(result), length(part(fromJust(result), 1)) < length(law[0])));
  case ir::Primitive::StringToList:
  case ir::Primitive::StringCutForwards:
    return stateCharacters(law, law[0], result);
  case ir::Primitive::StringSlice:
    return law.state(
        same(length(result), greaterOf(sliceIndex(law[1], law[2]) - sliceIndex(law[0], law[2]),
                                       law.terms.integer(0))));
  case ir::Primitive::StringTrim:
  case ir::Primitive::StringTrimLeft:
  case ir::Primitive::StringTrimRight:
    return law.state(length(result) <= length(law[0]));
  case ir::Primitive::StringStartsWith:
  case ir::Primitive::StringEndsWith:
  case ir::Primitive::StringContains:
    return law.state(implies(result, length(law[0]) <= length(law[1])));
  case ir::Primitive::StringSplit:
    return law.state(
        implies(0 < length(law[0]), isCons(result) && same(1 < length(result), containsTerm(law))));
  case ir::Primitive::StringIndexes:
    return law.state(implies(0 < length(law[0]), same(isCons(result), containsTerm(law))));
  case ir::Primitive::StringWords:
  case ir::Primitive::StringLines:
    return law.state(isCons(result));
  case ir::Primitive::StringFromNumber:
    return law.state(0 < length(result));
  case ir::Primitive::StringToInt:
    if (law[0]->is(Op::Primitive) && law[0][0]->sort->is(Sort::Kind::Int) &&
        law[0]->index == static_cast<uint32_t>(ir::Primitive::StringFromNumber))
      law.state(implies(isBetween(-largestExactInt / 2, law[0][0], largestExactInt / 2),
                        same(result, just(law[0][0]))));
    return;
  default:
    return;
  }
}

} // namespace

void statePrimitive(const Law& law) {
  auto primitive = static_cast<ir::Primitive>(law.result->index);
  const Sort* sort = law.result->sort;
  switch (primitive) {
  case ir::Primitive::Append:
    if (sort->isList())
      stateAppended(law, law[0], law[1]);
    else if (sort->is(Sort::Kind::String))
      law.state(same(length(law.result), length(law[0]) + length(law[1])));
    return;
  case ir::Primitive::Negate:
    return law.state(same(isNaN(law.result), isNaN(law[0])) &&
                     same(rank(law.result), -1 * rank(law[0])));
  case ir::Primitive::Round:
  case ir::Primitive::Floor:
  case ir::Primitive::Ceiling:
    return stateWholePart(law);
  case ir::Primitive::Truncate:
    return law.state(isInt32(law.result));
  default:
    if (llvm::all_of(law.arguments,
                     [&](Term operand) { return operand->sort == law.terms.intSort; }))
      stateNumber(law, primitive);
    stateText(law, primitive);
  }
}

} // namespace matchproof::analysis::values
