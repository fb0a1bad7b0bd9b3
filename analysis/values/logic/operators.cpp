#include "analysis/values/logic/operators.h"

#include "analysis/interpreter/primitives.h"
#include "analysis/values/logic/formulas.h"
#include "frontend/ir/builtins.h"
#include "support/unicode.h"

#include <cmath>
#include <vector>

namespace matchproof::analysis::values {
namespace {

using Computed = llvm::function_ref<void(Term)>;

constexpr unsigned deepestLooseEquality = 2;
constexpr size_t mostVariantsEquated = 8;

Term uninterpreted(ir::Primitive primitive, TermList operands, const Sort* sort,
                   Computed onComputed) {
  Term term = operands[0]->owner->make({.op = Op::Primitive,
                                        .sort = sort,
                                        .operands = operands,
                                        .index = static_cast<uint32_t>(primitive)});
  onComputed(term);
  return term;
}

/// It is 0 for Z3, but another term than the literal, which stands for the positive zero.
Term negativeZero(Terms& terms) {
  return verbatim(Op::Scale, terms.intSort, terms.integer(0), -1);
}

Term termOfResult(interpreter::Value value, const Sort* sort, Terms& terms) {
  if (sort->is(Sort::Kind::Bool))
    return terms.boolean(value.is(*ir::builtins().trueValue));
  if (sort->is(Sort::Kind::Float))
    return terms.number(value.number());
  if (sort->is(Sort::Kind::String))
    return terms.text(sort, toUtf8(value.string()));
  if (sort->data == &ir::builtins().orderData)
    return construct(sort, value.constructor().index, {}, terms);
  if (sort->is(Sort::Kind::Int) && value.number() == 0 && std::signbit(value.number()))
    return negativeZero(terms);
  if (sort->is(Sort::Kind::Int) && std::fabs(value.number()) <= largestExactInt &&
      value.number() == std::floor(value.number()))
    return terms.integer(static_cast<int64_t>(value.number()));
  return {};
}

/// Null unless every operand is a literal and so is the result.
Term foldLiterals(ir::Primitive primitive, TermList operands, const Sort* sort) {
  if (!llvm::all_of(operands, [](Term operand) {
        return operand->is(Op::Literal) && !operand->sort->is(Sort::Kind::Bool);
      }))
    return {};
  interpreter::Heap heap;
  std::vector<interpreter::Value> values;
  for (Term operand : operands) {
    ir::Literal literal{ir::Literal::Kind::Number, static_cast<double>(operand->value),
                        operand->text};
    if (operand->sort->is(Sort::Kind::Float))
      literal.number = numberOf(operand);
    else if (!operand->sort->is(Sort::Kind::Int))
      literal.kind =
          operand->sort->is(Sort::Kind::Char) ? ir::Literal::Kind::Char : ir::Literal::Kind::String;
    values.push_back(heap.literal(literal));
  }
  uint64_t steps = 1000;
  interpreter::Result result =
      interpreter::evaluatePrimitive(primitive, values, heap, steps, sort->is(Sort::Kind::Float));
  return result.hasValue() ? termOfResult(result.value, sort, *operands[0]->owner) : Term();
}

Term areNumbers(Term left, Term right) {
  return !isNaN(left) && !isNaN(right);
}

Term equalFloats(Term left, Term right) {
  return areNumbers(left, right) && same(rank(left), rank(right));
}

/// `==` within a structure. JavaScript skips parts that are one object, so a NaN may pass.
Term looselyEqual(Term left, Term right, unsigned depth) {
  Terms& terms = *left->owner;
  const Sort* sort = left->sort;
  Contents contents = terms.sorts.contentsOf(sort);
  if (contents.hasExactEquality())
    return same(left, right);
  Term perhaps = terms.unknown(terms.boolSort, "equal");
  if (sort->is(Sort::Kind::Float))
    return equalFloats(left, right) || (isNaN(left) && isNaN(right) && perhaps);

  Term known = left->is(Op::Construct) ? left : right;
  bool isKnown = known->is(Op::Construct);
  bool isSplit = depth < deepestLooseEquality && sort->variantCount() > 0 &&
                 sort->variantCount() <= mostVariantsEquated;
  if (!isSplit && !(isKnown && known->operands.empty())) {
    if (sort->isList())
      perhaps = perhaps && same(length(left), length(right));
    return contents.nan || contents.functions ? perhaps : same(left, right) || perhaps;
  }
  Term result = terms.boolean(false);
  for (uint32_t variant = 0; variant < sort->variantCount(); ++variant) {
    if (isKnown && variant != known->index)
      continue;
    Term agrees = test(left, variant) && test(right, variant);
    size_t count = terms.sorts.fieldsOf(sort, variant).size();
    for (size_t field = 0; field < count && !isFalse(agrees); ++field)
      agrees = agrees &&
               looselyEqual(select(left, variant, field), select(right, variant, field), depth + 1);
    result = result || agrees;
  }
  return result;
}

Term equal(Term left, Term right) {
  if (left->sort->is(Sort::Kind::Float))
    return equalFloats(left, right);
  auto compare = [&] { return looselyEqual(left, right, 0); };
  // The answer may depend on whether the two are one object, which a term only tells for inputs.
  auto isInput = [](Term value) {
    return rootOf(value)->is(Op::Unknown) || value->is(Op::Literal);
  };
  bool mayBeCopy = left->owner->hasCopies && left->owner->sorts.contentsOf(left->sort).nan;
  if (!isInput(left) || !isInput(right) || mayBeCopy)
    return compare();
  return left->owner->remember(Op::Primitive, left, reinterpret_cast<uintptr_t>(right.get()),
                               compare);
}

Term order(const ir::Constructor* which, Terms& terms) {
  return construct(terms.sorts.dataOf(ir::builtins().orderData, {}), which->index, {}, terms);
}

bool hasRank(Term value) {
  return value->sort->is(Sort::Kind::Float) || isTotallyOrdered(value->sort, value->owner->sorts);
}

Term compared(TermList operands, Computed onComputed) {
  const ir::Builtins& known = ir::builtins();
  Terms& terms = *operands[0]->owner;
  Term less = order(known.less, terms);
  if (!hasRank(operands[0]))
    return uninterpreted(ir::Primitive::Compare, operands, less->sort, onComputed);
  Term numbers = areNumbers(operands[0], operands[1]);
  Term left = rank(operands[0]);
  Term right = rank(operands[1]);
  Term rest =
      choose(numbers && same(left, right), order(known.equal, terms), order(known.greater, terms));
  return choose(numbers && left < right, less, rest);
}

Term isOrdered(bool isStrict, TermList operands, Computed onComputed) {
  if (!hasRank(operands[0])) {
    Term outcome = compared(operands, onComputed);
    return isStrict ? test(outcome, ir::builtins().less->index)
                    : !test(outcome, ir::builtins().greater->index);
  }
  Term left = rank(operands[0]);
  Term right = rank(operands[1]);
  return areNumbers(operands[0], operands[1]) && (isStrict ? left < right : left <= right);
}

Term negated(Term number) {
  return number == number->owner->integer(0) ? negativeZero(*number->owner) : -1 * number;
}

Term scaled(int64_t factor, Term number) {
  if (factor == 1 || factor == -1)
    return factor == 1 ? number : negated(number);
  return rounded(factor * number);
}

/// Null unless it is linear arithmetic on Ints. Results that differ in the sign of a zero, as
/// `n + 0` and `n - 0` do, must be different terms.
Term linear(ir::Primitive primitive, TermList operands) {
  if (!operands[0]->sort->is(Sort::Kind::Int))
    return {};
  if (primitive == ir::Primitive::Negate)
    return negated(operands[0]);
  if (primitive == ir::Primitive::Add)
    return rounded(operands[0] + operands[1]);
  if (primitive == ir::Primitive::Subtract)
    return operands[1] == operands[1]->owner->integer(0) ? operands[0]
                                                         : rounded(operands[0] - operands[1]);
  if (primitive == ir::Primitive::Multiply && operands[0]->is(Op::Literal))
    return scaled(operands[0]->value, operands[1]);
  if (primitive == ir::Primitive::Multiply && operands[1]->is(Op::Literal))
    return scaled(operands[1]->value, operands[0]);
  return {};
}

Term appendedLists(Term front, Term back, Computed onComputed) {
  if (front->is(Op::Construct))
    return front->operands.empty() ? back
                                   : cons(front[0], appendedLists(front[1], back, onComputed));
  if (isFalse(isCons(back)))
    return copyOf(front);
  return uninterpreted(ir::Primitive::Append, {front, back}, front->sort, onComputed);
}

} // namespace

Term copyOf(Term value) {
  value->owner->hasCopies |= value->owner->sorts.contentsOf(value->sort).nan;
  return value;
}

bool alwaysReturns(Term primitive) {
  if (primitive->index == static_cast<uint32_t>(ir::Primitive::ModBy))
    return primitive[0]->is(Op::Literal) && primitive[0]->value != 0;
  return primitive->sort->is(Sort::Kind::Int) || primitive->sort->is(Sort::Kind::Float);
}

bool isTotallyOrdered(const Sort* sort, Sorts& sorts) {
  Contents contents = sorts.contentsOf(sort);
  return !contents.nan && !contents.functions;
}

bool hasOrderedKeys(Term dict) {
  return isTotallyOrdered(dict->sort->first(), dict->owner->sorts);
}

Term equalsLiteral(Term value, Term literal) {
  return value->sort->is(Sort::Kind::Float) ? equalFloats(value, literal) : same(value, literal);
}

Term applyPrimitive(ir::Primitive primitive, TermList operands, const Sort* sort,
                    Computed onComputed) {
  Terms& terms = *operands[0]->owner;
  // An Array and a List of the same items are one term, but print differently.
  if (primitive == ir::Primitive::DebugToString || primitive == ir::Primitive::CompareKeys)
    return terms.unknown(sort, "result");
  if (Term folded = foldLiterals(primitive, operands, sort); !folded.isNull())
    return folded;
  if (Term exact = linear(primitive, operands); !exact.isNull())
    return exact;
  switch (primitive) {
  case ir::Primitive::Equal:
    return equal(operands[0], operands[1]);
  case ir::Primitive::IsZero:
    return isNaN(operands[0]) || same(rank(operands[0]), 0);
  case ir::Primitive::Less:
  case ir::Primitive::LessOrEqual:
    return isOrdered(primitive == ir::Primitive::Less, operands, onComputed);
  case ir::Primitive::Compare:
    return compared(operands, onComputed);
  case ir::Primitive::IsNaN:
    return isNaN(operands[0]);
  case ir::Primitive::StringLength:
    return length(operands[0]);
  case ir::Primitive::Append:
    if (sort->isList())
      return appendedLists(operands[0], operands[1], onComputed);
    break;
  default:
    break;
  }
  return uninterpreted(primitive, operands, sort, onComputed);
}

} // namespace matchproof::analysis::values
