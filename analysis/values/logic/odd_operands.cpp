#include "analysis/values/logic/odd_operands.h"

#include "analysis/values/logic/formulas.h"
#include "analysis/values/logic/operators.h"
#include "frontend/ir/builtins.h"

namespace matchproof::analysis::values {
namespace {

bool isResultOf(Term term, std::initializer_list<ir::Primitive> primitives) {
  return term->is(Op::Primitive) && isAmong(static_cast<ir::Primitive>(term->index), primitives);
}

/// Whether it is a literal, a length, or linear arithmetic, which is only done on ordinary Ints.
bool isSurelyWhole(Term number) {
  return isAmong(number->op,
                 {Op::Literal, Op::Length, Op::Add, Op::Scale, Op::Rounded, Op::FloorDivide});
}

/// `property` is asked of each branch of a choice. `tag` tells the properties apart.
Term forEachBranch(Term number, Op tag, llvm::function_ref<Term(Term)> property) {
  if (!number->is(Op::Choose))
    return property(number);
  return number->owner->remember(tag, number, 0, [&] {
    return mapBranches(number, [&](Term branch) { return forEachBranch(branch, tag, property); });
  });
}

Term isNoFraction(Term value, IntKind kind) {
  Terms& terms = *value->owner;
  if (kind != IntKind::Any)
    return terms.boolean(true);
  return forEachBranch(value, Op::FloorDivide, [&](Term number) {
    if (isResultOf(number, {ir::Primitive::Power}))
      return 0 <= number[1];
    return terms.boolean(isSurelyWhole(number) || number->is(Op::Primitive));
  });
}

Term isFinite(Term value) {
  return forEachBranch(value, Op::Rounded, [&](Term number) {
    using enum ir::Primitive;
    bool mayBeInfinite = number->is(Op::Primitive)
                             ? isResultOf(number, {Round, Floor, Ceiling, Multiply, Power})
                             : !isSurelyWhole(number);
    return mayBeInfinite ? isBetween(-largestExactInt, number, largestExactInt)
                         : number->owner->boolean(true);
  });
}

/// Only its place in the order of Floats is of use, so the sign of a zero does not matter.
Term asFloat(Term number) {
  Terms& terms = *number->owner;
  if (number->is(Op::Literal))
    return terms.number(static_cast<double>(number->value));
  return terms.make({.op = Op::Unmodelled,
                     .sort = terms.sorts.dataOf(ir::builtins().floatData),
                     .operands = number,
                     .index = static_cast<uint32_t>(ir::Primitive::ToFloat)});
}

Term compareInts(Term resultIfWhole, Term operation, llvm::ArrayRef<IntKind> kinds) {
  auto primitive = static_cast<ir::Primitive>(operation->index);
  Terms& terms = *operation->owner;
  Term left = operation[0];
  if (primitive == ir::Primitive::IsZero)
    return isNaNInt(left, kinds[0]) || resultIfWhole;
  Term right = operation[1];
  Term onNaN = primitive == ir::Primitive::Compare
                   ? construct(operation->sort, ir::builtins().greater->index, {}, terms)
                   : terms.boolean(false);
  Term result = choose(isNaNInt(left, kinds[0]) || isNaNInt(right, kinds[1]), onNaN, resultIfWhole);
  Term areInOrder = isNoFraction(left, kinds[0]) && isNoFraction(right, kinds[1]);
  if (primitive == ir::Primitive::Equal || isTrue(areInOrder))
    return result;
  return choose(
      areInOrder, result,
      applyPrimitive(primitive, {asFloat(left), asFloat(right)}, operation->sort, [](Term) {}));
}

/// A NaN within them can make identical structures differ, and nothing else changes.
Term equateStructures(Term resultIfWhole, Term operation) {
  Terms& terms = *operation->owner;
  bool isAnyEmpty = llvm::any_of(operation->operands, isNullary);
  return isAnyEmpty ? resultIfWhole : resultIfWhole && terms.unknown(terms.boolSort, "equal");
}

} // namespace

Term isNaNInt(Term value, IntKind kind) {
  Terms& terms = *value->owner;
  if (kind == IntKind::Whole)
    return terms.boolean(false);
  return forEachBranch(value, Op::IsNaN, [&](Term number) {
    using enum ir::Primitive;
    if (isResultOf(number, {RemainderBy}))
      return same(number[0], 0);
    if (isResultOf(number, {Round, Floor, Ceiling}))
      return isNaN(number[0]);
    if (isSurelyWhole(number) || (number->is(Op::Primitive) && !isResultOf(number, {CharToCode})))
      return terms.boolean(false);
    return terms.make({.op = Op::IsNaN, .sort = terms.boolSort, .operands = number});
  });
}

Term isOrdinary(Term value, IntKind kind) {
  if (kind == IntKind::Whole || !value->sort->is(Sort::Kind::Int))
    return value->owner->boolean(true);
  return isNoFraction(value, kind) && !isNaNInt(value, kind) && isFinite(value);
}

Term allowForOddInts(Term resultIfWhole, Term unmodelled, llvm::ArrayRef<IntKind> kinds) {
  auto primitive = static_cast<ir::Primitive>(unmodelled->index);
  Terms& terms = *unmodelled->owner;
  const Sort* sort = unmodelled[0]->sort;
  using enum ir::Primitive;
  if (isAmong(primitive, {Equal, IsZero, Less, LessOrEqual, Compare})) {
    if (sort->is(Sort::Kind::Int))
      return compareInts(resultIfWhole, unmodelled, kinds);
    if (!terms.sorts.contentsOf(sort).ints)
      return resultIfWhole;
    return primitive == Equal ? equateStructures(resultIfWhole, unmodelled) : unmodelled;
  }
  Term areOrdinary = terms.boolean(true);
  for (auto [operand, kind] : llvm::zip(unmodelled->operands, kinds))
    areOrdinary = areOrdinary && isOrdinary(operand, kind);
  return choose(areOrdinary, resultIfWhole, unmodelled);
}

} // namespace matchproof::analysis::values
