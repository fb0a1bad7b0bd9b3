#include "analysis/values/logic/formulas.h"

#include "frontend/ir/builtins.h"
#include "support/unicode.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <limits>

namespace matchproof::analysis::values {
namespace {

Term predicate(Op op, TermList operands) {
  return verbatim(op, operands[0]->owner->boolSort, operands);
}

Term measure(Op op, TermList operands, int64_t value = 0) {
  return verbatim(op, operands[0]->owner->intSort, operands, value);
}

/// Constants are only folded well inside the range of `int64_t`.
bool isSmallLiteral(Term term) {
  return term->is(Op::Literal) && std::abs(term->value) <= 2 * largestExactInt;
}

bool areOpposite(Term left, Term right) {
  return (left->is(Op::Not) && left[0] == right) || (right->is(Op::Not) && right[0] == left);
}

Term connective(Op op, Term left, Term right) {
  Term decisive = left->owner->boolean(op == Op::Or);
  if (left == decisive || right == decisive || areOpposite(left, right))
    return decisive;
  if (left->is(Op::Literal) || left == right)
    return right;
  return right->is(Op::Literal) ? left : predicate(op, {left, right});
}

/// The solver is never given an ill-sorted term, even if the program's types are not as promised.
void requireOneSort(Term left, Term right) {
  if (left->sort != right->sort)
    throw GiveUp{Obstacle::UnclearTypes};
}

Term sameConstructed(Term left, Term right) {
  Term result = left->owner->boolean(left->index == right->index);
  for (size_t field = 0; !isFalse(result) && field < left->operands.size(); ++field)
    result = result && same(left[field], right[field]);
  return result;
}

const Sort* maybeSort(const Sort* content, Terms& terms) {
  return terms.sorts.dataOf(ir::builtins().maybeData, {content});
}

} // namespace

Term verbatim(Op op, const Sort* sort, TermList operands, int64_t value) {
  return operands[0]->owner->make({.op = op, .sort = sort, .operands = operands, .value = value});
}

bool isNullary(Term term) {
  return term->is(Op::Construct) && term->operands.empty();
}

bool isTrue(Term formula) {
  return formula->is(Op::Literal) && formula->value != 0;
}

bool isFalse(Term formula) {
  return formula->is(Op::Literal) && formula->value == 0;
}

Term operator!(Term formula) {
  if (formula->is(Op::Literal))
    return formula->owner->boolean(isFalse(formula));
  return formula->is(Op::Not) ? formula[0] : predicate(Op::Not, {formula});
}

Term operator&&(Term left, Term right) {
  return connective(Op::And, left, right);
}

Term operator||(Term left, Term right) {
  return connective(Op::Or, left, right);
}

Term implies(Term premise, Term conclusion) {
  return !premise || conclusion;
}

Term choose(Term condition, Term whenTrue, Term whenFalse) {
  requireOneSort(whenTrue, whenFalse);
  if (condition->is(Op::Literal))
    return isTrue(condition) ? whenTrue : whenFalse;
  if (whenTrue == whenFalse || whenFalse->is(Op::Never))
    return whenTrue;
  if (whenTrue->is(Op::Never))
    return whenFalse;
  if (condition->is(Op::Not))
    return choose(condition[0], whenFalse, whenTrue);
  if (whenTrue->sort->is(Sort::Kind::Bool)) {
    if (whenTrue->is(Op::Literal))
      return isTrue(whenTrue) ? condition || whenFalse : !condition && whenFalse;
    if (whenFalse->is(Op::Literal))
      return isTrue(whenFalse) ? !condition || whenTrue : condition && whenTrue;
  }
  return verbatim(Op::Choose, whenTrue->sort, {condition, whenTrue, whenFalse});
}

Term mapBranches(Term choice, llvm::function_ref<Term(Term)> change) {
  Term whenTrue = change(choice[1]);
  return choose(choice[0], whenTrue, change(choice[2]));
}

Term same(Term left, Term right) {
  requireOneSort(left, right);
  Terms& terms = *left->owner;
  if (left == right || (left->is(Op::Literal) && right->is(Op::Literal)))
    return terms.boolean(left == right);
  if (left->sort->is(Sort::Kind::Bool))
    return choose(left, right, !right);
  auto pair = reinterpret_cast<uintptr_t>(right.get());
  if (left->is(Op::Construct) && right->is(Op::Construct))
    return terms.remember(Op::Same, left, pair, [&] { return sameConstructed(left, right); });
  if (isNullary(left) || isNullary(right))
    return isNullary(left) ? test(right, left->index) : test(left, right->index);
  if (left->is(Op::Literal))
    return same(right, left);
  // Whichever way round it is first built serves for both.
  return terms.remember(Op::Same, left, pair, [&] {
    return terms.remember(Op::Same, right, reinterpret_cast<uintptr_t>(left.get()), [&] {
      return predicate(Op::Same, {left, right});
    });
  });
}

Term same(Term left, int64_t right) {
  return same(left, left->owner->integer(right));
}

Term operator+(Term left, Term right) {
  if (isSmallLiteral(left) && isSmallLiteral(right))
    return left->owner->integer(left->value + right->value);
  if (isSmallLiteral(left))
    return right + left;
  if (isSmallLiteral(right) && right->value == 0)
    return left;
  if (isSmallLiteral(right) && left->is(Op::Add) && isSmallLiteral(left[1]))
    return left[0] + (left[1] + right);
  return measure(Op::Add, {left, right});
}

Term operator+(Term left, int64_t right) {
  return left + left->owner->integer(right);
}

Term operator-(Term left, Term right) {
  return left == right ? left->owner->integer(0) : left + -1 * right;
}

Term operator*(int64_t factor, Term term) {
  if (factor == -1 && term->is(Op::Literal))
    return term->owner->integer(-term->value);
  return factor == 1 ? term : measure(Op::Scale, {term}, factor);
}

Term floorDivide(Term dividend, int64_t divisor) {
  return divisor == 1 ? dividend : measure(Op::FloorDivide, {dividend}, divisor);
}

Term operator<=(Term left, Term right) {
  if (left == right || (left->is(Op::Literal) && right->is(Op::Literal)))
    return left->owner->boolean(left->value <= right->value);
  return predicate(Op::AtMost, {left, right});
}

Term operator<=(Term left, int64_t right) {
  return left <= left->owner->integer(right);
}

Term operator<=(int64_t left, Term right) {
  return right->owner->integer(left) <= right;
}

Term operator<(Term left, Term right) {
  return !(right <= left);
}

Term operator<(Term left, int64_t right) {
  return !(right <= left);
}

Term operator<(int64_t left, Term right) {
  return !(right <= left);
}

Term isBetween(int64_t low, Term value, int64_t high) {
  return low <= value && value <= high;
}

Term lesserOf(Term left, Term right) {
  return choose(left <= right, left, right);
}

Term greaterOf(Term left, Term right) {
  return choose(left <= right, right, left);
}

Term rounded(Term exact) {
  bool isSmall = exact->is(Op::Literal) && std::abs(exact->value) <= largestExactInt;
  return isSmall ? exact : measure(Op::Rounded, {exact});
}

int64_t rankOfNumber(double number) {
  auto magnitude = std::bit_cast<int64_t>(std::fabs(number));
  return number < 0 ? -magnitude : magnitude;
}

double numberOfRank(int64_t place) {
  int64_t limit = rankOfNumber(std::numeric_limits<double>::infinity());
  place = std::clamp(place, -limit, limit);
  auto magnitude = std::bit_cast<double>(std::abs(place));
  return place < 0 ? -magnitude : magnitude;
}

Term rank(Term value) {
  if (value->sort->is(Sort::Kind::Int))
    return value;
  if (value->is(Op::Literal) && value->sort->is(Sort::Kind::Float))
    return value->owner->integer(rankOfNumber(numberOf(value)));
  return measure(Op::Rank, {value});
}

Term isNaN(Term value) {
  if (!value->sort->is(Sort::Kind::Float))
    return value->owner->boolean(false);
  if (value->is(Op::Literal))
    return value->owner->boolean(std::isnan(numberOf(value)));
  return predicate(Op::IsNaN, {value});
}

Term construct(const Sort* sort, uint32_t variant, TermList fields, Terms& terms) {
  return terms.make({.op = Op::Construct, .sort = sort, .operands = fields, .index = variant});
}

Term test(Term value, uint32_t variant) {
  Terms& terms = *value->owner;
  if (value->sort->variantCount() == 1)
    return terms.boolean(true);
  if (value->is(Op::Construct))
    return terms.boolean(value->index == variant);
  if (value->sort->variantCount() == 2 && variant == 1)
    return !test(value, 0);
  if (value->is(Op::Choose))
    return terms.remember(Op::Test, value, variant, [&] {
      return mapBranches(value, [&](Term branch) { return test(branch, variant); });
    });
  return terms.make({.op = Op::Test, .sort = terms.boolSort, .operands = value, .index = variant});
}

Term select(Term value, uint32_t variant, size_t field) {
  Terms& terms = *value->owner;
  if (value->is(Op::Construct) && value->index == variant)
    return value[field];
  const Sort* sort = terms.sorts.fieldsOf(value->sort, variant)[field];
  if (value->is(Op::Construct) || value->is(Op::Never))
    return terms.never(sort);
  if (value->is(Op::Choose))
    return terms.remember(Op::Select, value, (uint64_t{variant} << 32) | field, [&] {
      return mapBranches(value, [&](Term branch) { return select(branch, variant, field); });
    });
  return terms.make({.op = Op::Select,
                     .sort = sort,
                     .operands = value,
                     .index = variant,
                     .value = static_cast<int64_t>(field)});
}

Term part(Term value, size_t field) {
  return select(value, 0, field);
}

Term pairOf(Term first, Term second) {
  Terms& terms = *first->owner;
  const Sort* sort = terms.sorts.dataOf(ir::builtins().pairData, {first->sort, second->sort});
  return construct(sort, 0, {first, second}, terms);
}

Term just(Term value) {
  Terms& terms = *value->owner;
  return construct(maybeSort(value->sort, terms), ir::builtins().just->index, value, terms);
}

Term nothing(const Sort* content, Terms& terms) {
  return construct(maybeSort(content, terms), ir::builtins().nothing->index, {}, terms);
}

Term isJust(Term maybe) {
  return test(maybe, ir::builtins().just->index);
}

Term fromJust(Term maybe) {
  return select(maybe, ir::builtins().just->index, 0);
}

Term emptyList(const Sort* item, Terms& terms) {
  const ir::Builtins& known = ir::builtins();
  return construct(terms.sorts.dataOf(known.listData, {item}), known.nil->index, {}, terms);
}

Term cons(Term first, Term rest) {
  return construct(rest->sort, ir::builtins().cons->index, {first, rest}, *rest->owner);
}

Term isCons(Term list) {
  return test(list, ir::builtins().cons->index);
}

Term head(Term list) {
  return select(list, ir::builtins().cons->index, 0);
}

Term tail(Term list) {
  return select(list, ir::builtins().cons->index, 1);
}

std::optional<std::vector<Term>> itemsOf(Term list) {
  std::vector<Term> items;
  for (; list->is(Op::Construct); list = list[1]) {
    if (list->operands.empty())
      return items;
    items.push_back(list[0]);
  }
  return std::nullopt;
}

Term length(Term collection) {
  Terms& terms = *collection->owner;
  if (collection->is(Op::Literal))
    return terms.integer(static_cast<int64_t>(toUtf16(collection->text).size()));
  if (collection->is(Op::Construct))
    return collection->operands.empty() ? terms.integer(0) : length(collection[1]) + 1;
  return measure(Op::Length, {collection});
}

Term holds(Term collection, Term item) {
  if (collection->sort->is(Sort::Kind::Dict))
    return isJust(lookup(collection, item));
  if (!collection->is(Op::Construct))
    return predicate(Op::Holds, {collection, item});
  if (collection->operands.empty())
    return item->owner->boolean(false);
  return same(item, collection[0]) || holds(collection[1], item);
}

Term lookup(Term dict, Term key) {
  return verbatim(Op::Lookup, maybeSort(dict->sort->second(), *dict->owner), {dict, key});
}

Term itemAt(Term list, Term index) {
  return verbatim(Op::ItemAt, list->sort->first(), {list, index});
}

Term isIndexOf(Term list, Term index) {
  return 0 <= index && index < length(list);
}

Term isWithin(Term inner, Term outer) {
  if (inner == outer || isNullary(inner))
    return inner->owner->boolean(true);
  if (inner->is(Op::Construct))
    return holds(outer, inner[0]) && isWithin(inner[1], outer);
  return predicate(Op::Within, {inner, outer});
}

std::vector<Term> conjunctsOf(Term path) {
  std::vector<Term> conjuncts;
  traverse(path, [&](Term term) {
    if (!term->is(Op::And))
      conjuncts.push_back(term);
    return term->is(Op::And);
  });
  return conjuncts;
}

Term withOperands(Term term, TermList operands) {
  switch (term->op) {
  case Op::Test:
    return test(operands[0], term->index);
  case Op::Select:
    return select(operands[0], term->index, term->value);
  case Op::Not:
    return !operands[0];
  case Op::Choose:
    return choose(operands[0], operands[1], operands[2]);
  case Op::Same:
    return same(operands[0], operands[1]);
  case Op::Length:
    return length(operands[0]);
  case Op::Holds:
    return holds(operands[0], operands[1]);
  default:
    Node node = *term.get();
    node.operands = operands;
    return term->owner->make(node);
  }
}

Term rootOf(Term path) {
  while (path->is(Op::Select))
    path = path[0];
  return path;
}

} // namespace matchproof::analysis::values
