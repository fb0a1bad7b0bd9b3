// Builds compound terms, and folds what is evident: `isJust(just(x))` is `true`, and
// `length(cons(x, xs))` is `length(xs) + 1`. Many proofs end here, without Z3.
#pragma once

#include "analysis/values/logic/term.h"

#include <optional>
#include <vector>

namespace matchproof::analysis::values {

/// Doubles hold every whole number up to this one.
constexpr int64_t largestExactInt = int64_t{1} << 53;
/// `//` and the bit operations wrap here. No collection or string is taken to be this long.
constexpr int64_t int32Limit = int64_t{1} << 31;

/// The operation as it stands, with nothing folded.
Term verbatim(Op op, const Sort* sort, TermList operands, int64_t value = 0);

bool isTrue(Term formula);
bool isFalse(Term formula);
Term operator!(Term formula);
Term operator&&(Term left, Term right);
Term operator||(Term left, Term right);
Term implies(Term premise, Term conclusion);
Term choose(Term condition, Term whenTrue, Term whenFalse);
/// The same choice, between what `change` makes of its branches.
Term mapBranches(Term choice, llvm::function_ref<Term(Term)> change);
/// On formulas, this is "if and only if".
Term same(Term left, Term right);
Term same(Term left, int64_t right);

Term operator+(Term left, Term right);
Term operator+(Term left, int64_t right);
Term operator-(Term left, Term right);
Term operator*(int64_t factor, Term term);
Term floorDivide(Term dividend, int64_t divisor);
Term operator<=(Term left, Term right);
Term operator<=(Term left, int64_t right);
Term operator<=(int64_t left, Term right);
Term operator<(Term left, Term right);
Term operator<(Term left, int64_t right);
Term operator<(int64_t left, Term right);
/// Both ends are included.
Term isBetween(int64_t low, Term value, int64_t high);
Term lesserOf(Term left, Term right);
Term greaterOf(Term left, Term right);
Term rounded(Term exact);
Term rank(Term value);
Term isNaN(Term value);
/// Doubles in ascending order have consecutive ranks, and both zeros have rank 0.
int64_t rankOfNumber(double number);
double numberOfRank(int64_t place);

Term construct(const Sort* sort, uint32_t variant, TermList fields, Terms& terms);
/// Whether it is a constructor without fields.
bool isNullary(Term term);
Term test(Term value, uint32_t variant);
Term select(Term value, uint32_t variant, size_t field);
/// A field of a tuple or a record.
Term part(Term value, size_t field);
Term pairOf(Term first, Term second);

Term just(Term value);
Term nothing(const Sort* content, Terms& terms);
Term isJust(Term maybe);
Term fromJust(Term maybe);

Term emptyList(const Sort* item, Terms& terms);
Term cons(Term first, Term rest);
Term isCons(Term list);
Term head(Term list);
Term tail(Term list);
/// The items, if the whole spine is known.
std::optional<std::vector<Term>> itemsOf(Term list);

Term length(Term collection);
/// Whether a list has the item, or a Dict has the key.
Term holds(Term collection, Term item);
Term lookup(Term dict, Term key);
Term itemAt(Term list, Term index);
Term isIndexOf(Term list, Term index);
Term isWithin(Term inner, Term outer);

std::vector<Term> conjunctsOf(Term path);
/// The same operation on other operands, of the same sorts.
Term withOperands(Term term, TermList operands);
/// The value that a chain of Selects starts from.
Term rootOf(Term path);

} // namespace matchproof::analysis::values
