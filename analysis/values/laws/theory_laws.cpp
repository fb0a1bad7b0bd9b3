// What the operators of term.h mean, beyond what Z3 knows. These hold of every value.
//
// Some state an operation `verbatim`, which formulas.h would fold away. Congruence needs the term
// itself, to carry what is known of a literal over to the values that may equal it.

#include "analysis/values/laws/query.h"
#include "analysis/values/logic/formulas.h"

namespace matchproof::analysis::values {
namespace {

constexpr size_t longestIndexedLiteral = 32;

/// Whether an Int term is a value of the program, and so a double, rather than an exact sum.
bool isDouble(Term term) {
  if (term->is(Op::Scale))
    return term->value == -1 && isDouble(term[0]);
  return isAmong(term->op, {Op::Unknown, Op::Select, Op::Call, Op::Rounded, Op::Primitive,
                            Op::ItemAt, Op::Unmodelled}) ||
         (term->is(Op::Choose) && isDouble(term[1]) && isDouble(term[2]));
}

} // namespace

void Query::stateTheory(Term term) {
  switch (term->op) {
  case Op::Literal:
    return stateLiteral(term);
  case Op::Length:
    return stateLength(term);
  case Op::Test:
    return stateEmptyOrCons(term[0]);
  case Op::Select:
    if (term[0]->sort->isList() && term == tail(term[0]))
      stateTail(term[0]);
    return stateInvariant(term);
  case Op::Holds:
    assume(implies(term, isCons(term[0])));
    return addMember(pool(Op::Holds, term[1]->sort), term[1]);
  case Op::Lookup:
    assume(implies(isJust(term), 0 < length(term[0])));
    return addMember(pool(Op::Holds, term[1]->sort), term[1]);
  case Op::ItemAt:
    return stateItemAt(term);
  case Op::Within:
    return stateWithin(term);
  case Op::Rank:
    return stateRank(term);
  case Op::Rounded:
    return stateRounding(term);
  case Op::Same:
  case Op::AtMost:
    stateMonotony(term[0], term[1]);
    stateMonotony(term[1], term[0]);
    [[fallthrough]];
  case Op::Choose:
  case Op::Construct:
    for (Term operand : term->operands)
      if (!term->is(Op::Construct) || !term->sort->isList())
        stateSpine(operand);
    return;
  default:
    return;
  }
}

void Query::stateInvariant(Term selection) {
  const Induction* invariant = evaluator.invariantBehind(selection);
  if (invariant == nullptr)
    return;
  std::vector<Term> fields;
  for (size_t field = 0; field < invariant->values.size(); ++field)
    fields.push_back(select(selection[0], selection->index, field));
  for (Term claim : invariant->claimsAbout(fields))
    assume(implies(evaluator.wasMatched(selection), claim));
}

void Query::stateLiteral(Term literal) {
  if (!literal->sort->is(Sort::Kind::Float))
    return;
  assume(same(verbatim(Op::Rank, terms.intSort, literal), rank(literal)));
  assume(same(verbatim(Op::IsNaN, terms.boolSort, literal), isNaN(literal)));
}

void Query::stateLength(Term size) {
  Term collection = size[0];
  assume(isBetween(0, size, int32Limit - 1));
  if (collection->sort->isList())
    assume(same(isCons(collection), 0 < size));
  else if (collection->sort->is(Sort::Kind::String))
    assume(same(same(collection, terms.text(collection->sort, "")), size <= 0));
  open(pool(Op::Length, collection->sort));
}

void Query::stateEmptyOrCons(Term list) {
  if (!list->sort->isList())
    return;
  whenOpen(pool(Op::Holds, list->sort->first()),
           [this, list] { assume(implies(isCons(list), holds(list, head(list)))); });
}

void Query::stateTail(Term list) {
  whenOpen(pool(Op::Length, list->sort), [this, list] {
    assume(implies(isCons(list), same(length(list), length(tail(list)) + 1)));
  });
  Pool& items = pool(Op::Holds, list->sort->first());
  whenOpen(items, [this, list, &items] {
    addLaw(items, [this, list](Term item) {
      Term isThere = same(item, head(list)) || holds(tail(list), item);
      assume(implies(isCons(list), same(holds(list, item), isThere)));
    });
  });
}

/// For a known spine or text that may be equal to another value.
void Query::stateSpine(Term list) {
  bool isText = list->is(Op::Literal) && list->sort->is(Sort::Kind::String);
  if (!isText && !(list->sort->isList() && list->is(Op::Construct) && !list->operands.empty()))
    return;
  whenOpen(pool(Op::Length, list->sort),
           [this, list] { assume(same(verbatim(Op::Length, terms.intSort, list), length(list))); });
  if (isText)
    return;
  Pool& items = pool(Op::Holds, list->sort->first());
  whenOpen(items, [this, list, &items] {
    addLaw(items, [this, list](Term item) {
      assume(same(verbatim(Op::Holds, terms.boolSort, {list, item}), holds(list, item)));
    });
  });
}

void Query::stateItemAt(Term item) {
  Term list = item[0];
  Term index = item[1];
  assume(implies(isIndexOf(list, index), holds(list, item)));
  assume(implies(same(index, 0) && isCons(list), same(item, head(list))));
  if (auto items = itemsOf(list); items && items->size() <= longestIndexedLiteral)
    for (size_t place = 1; place < items->size(); ++place)
      assume(implies(same(index, static_cast<int64_t>(place)), same(item, (*items)[place])));
  addMember(pool(Op::ItemAt, terms.intSort), index);
}

void Query::stateWithin(Term claim) {
  const Sort* sort = claim[0]->sort->first();
  // Only a goal ever denies one.
  if (inGoal.contains(claim.get())) {
    Term missing = terms.unknown(sort, "missing");
    assume(claim || (holds(claim[0], missing) && !holds(claim[1], missing)));
  }
  addLaw(pool(Op::Holds, sort), [this, claim](Term item) {
    assume(implies(claim && holds(claim[0], item), holds(claim[1], item)));
  });
}

/// The two zeros share a rank, so only the other sorts' ranks tell values apart.
void Query::stateRank(Term place) {
  if (!place[0]->sort->is(Sort::Kind::Float))
    assume(same(verbatim(Op::Unrank, place[0]->sort, place), place[0]));
}

/// Ints are doubles: exact up to 2^53, and beyond that only monotone. `n + 1 > n` does not hold.
void Query::stateRounding(Term result) {
  Term exact = result[0];
  assume(choose(exact < -largestExactInt, result <= -largestExactInt,
                choose(exact <= largestExactInt, same(result, exact), largestExactInt <= result)));
  if (exact->is(Op::Add))
    for (Term operand : exact->operands)
      stateMonotony(result, operand);
}

void Query::stateMonotony(Term result, Term other) {
  if (!result->is(Op::Rounded) || !isDouble(other))
    return;
  // The comparisons made here would otherwise be taken up in their turn.
  Term gap = result[0] - other;
  Term roundedGap = result - other;
  assume(implies(gap <= 0, roundedGap <= 0) && implies(0 <= gap, 0 <= roundedGap));
}

} // namespace matchproof::analysis::values
