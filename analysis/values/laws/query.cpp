#include "analysis/values/laws/query.h"

#include "analysis/values/laws/laws.h"
#include "analysis/values/logic/formulas.h"
#include "analysis/values/logic/operators.h"

#include <llvm/Support/SaveAndRestore.h>

#include <algorithm>
#include <utility>

namespace matchproof::analysis::values {
namespace {

constexpr size_t largestPool = 32;
constexpr unsigned mostUnfoldings = 64;

bool hasUnorderedKeys(Term value) {
  return value->sort->is(Sort::Kind::Dict) && !hasOrderedKeys(value);
}

bool branches(Term term) {
  return term->is(Op::Choose) || term->is(Op::And) || term->is(Op::Or);
}

} // namespace

Query::Query(Evaluator& evaluator, const ValuesBudget& budget, Moment moment, Term goal)
    : evaluator(evaluator), terms(evaluator.terms), budget(budget), time(moment.time),
      unused(conjunctsOf(moment.path)) {
  for (Term condition : unused)
    onPath.insert(condition.get());
  assume(goal);
  inGoal = seen;
  if (isTrue(goal) || budget.isThorough)
    assume(budget.isThorough || moment.branch.isNull() ? moment.path : moment.branch);
  do {
    for (; !pending.empty(); pending.pop_front()) {
      distance = pending.front().distance;
      visit(pending.front().item);
    }
    distance = {};
    assumeNewMoments();
    assumeRelevantConditions();
  } while (!pending.empty());
}

/// The conditions on the path are taken up as their inputs come to be mentioned.
void Query::assumeRelevantConditions() {
  std::vector<Term> conditions = std::exchange(unused, {});
  for (Term condition : conditions) {
    if (isRelevant(condition))
      assume(condition);
    else
      unused.push_back(condition);
  }
}

bool Query::isRelevant(Term condition) const {
  bool hasInput = false;
  bool isMentioned = condition->is(Op::Unknown);
  traverse(condition, [&](Term term) {
    if (!term->is(Op::Select) && !term->is(Op::Unknown))
      return true;
    hasInput = true;
    // One field of a record says nothing about another, unless the whole is equal to something.
    for (bool isOwn = true;; term = term[0]) {
      isMentioned |= isOwn ? mentions(term) : equated.contains(term.get());
      if (!term->is(Op::Select))
        break;
      isOwn = isOwn && term[0]->sort->variantCount() > 1;
    }
    isMentioned |= !term->is(Op::Unknown) && hasSubterm(term, [&](Term inner) {
      return inner->is(Op::Unknown) && mentions(inner);
    });
    return false;
  });
  return isMentioned || !hasInput;
}

/// Leaving a lemma out can only lose a proof.
void Query::assume(Term fact) {
  if (isTrue(fact) || isFull() || !assertedSet.insert(fact.get()).second)
    return;
  asserted.push_back(fact);
  meet(fact);
}

void Query::meet(Term term) {
  if (!seen.insert(term.get()).second)
    return;
  visited.push_back(term);
  pending.push_back({term, distance});
  if (term->is(Op::Same))
    for (Term side : term->operands)
      equated.insert(side.get());
  for (Term operand : term->operands)
    meet(operand);
}

/// A call that comes after this query's moment may never return, so it tells nothing.
void Query::assumeNewMoments() {
  for (auto& [computation, count] : computations) {
    for (; count < computation->moments.size(); ++count) {
      Moment moment = computation->moments[count];
      if (moment.time > time)
        continue;
      Term premise = terms.boolean(true);
      for (Term condition : conjunctsOf(moment.path))
        if (!onPath.contains(condition.get()))
          premise = premise && condition;
      assume(implies(premise, computation->returns));
    }
  }
}

void Query::visit(Term term) {
  if (isFull())
    return;
  if (term->is(Op::Call))
    visitCall(term);
  else if (term->is(Op::Primitive))
    statePrimitive(Law(*this, term));
  else if (term->is(Op::Unknown))
    visitUnknown(term);
  else
    stateTheory(term);
}

void Query::visitUnknown(Term unknown) {
  if (const Computation* computation = evaluator.computationFlaggedBy(unknown)) {
    computations.emplace_back(computation, 0);
  } else if (const Induction* loop = evaluator.loopOf(unknown)) {
    for (Term claim : loop->claimsAbout({}))
      assume(implies(unknown, claim));
  }
}

void Query::visitCall(Term call) {
  Law law(*this, call);
  if (const Induction* summary = evaluator.summaryOf(call))
    for (Term claim : summary->claimsAbout(evaluator.summaryInstance(call)))
      law.state(claim);
  if (const LibraryFunction* entry = evaluator.libraryFunctionOf(call)) {
    if (entry->state != nullptr && !hasUnorderedKeys(call) &&
        llvm::none_of(law.arguments, hasUnorderedKeys))
      entry->state(law);
    return;
  }
  if (distance.unfoldings >= budget.unfoldingRounds || unfoldings >= mostUnfoldings)
    return;
  Term body = evaluator.unfold(call);
  if (body.isNull())
    return;
  ++unfoldings;
  // Recursion on known arguments takes one way, so following it further is cheap.
  distance.unfoldings += branches(body) ? 1 : 0;
  law.state(body->is(Op::Never) ? terms.boolean(false) : same(call, body));
}

void Query::open(Pool& pool) {
  if (std::exchange(pool.isOpen, true))
    return;
  llvm::SaveAndRestore<Distance> before(distance);
  for (const auto& action : std::exchange(pool.waiting, {})) {
    distance = action.distance;
    action.item();
  }
}

void Query::whenOpen(Pool& pool, std::function<void()> action) {
  if (pool.isOpen)
    action();
  else
    pool.waiting.push_back({std::move(action), distance});
}

void Query::addMember(Pool& pool, Term member) {
  open(pool);
  auto isMember = [&](const Found<Term>& found) { return found.item == member; };
  if (distance.instantiations >= budget.instantiationRounds || pool.members.size() >= largestPool ||
      llvm::any_of(pool.members, isMember))
    return;
  pool.members.push_back({member, distance});
  for (size_t index = 0, count = pool.laws.size(); index < count; ++index)
    instantiate(pool.laws[index], pool.members.back());
}

void Query::addLaw(Pool& pool, Instantiate law) {
  open(pool);
  const Found<Instantiate>& added =
      pool.laws.emplace_back(Found<Instantiate>{std::move(law), distance});
  for (size_t index = 0, count = pool.members.size(); index < count; ++index)
    instantiate(added, pool.members[index]);
}

void Query::instantiate(const Found<Instantiate>& law, Found<Term> member) {
  if (isFull())
    return;
  llvm::SaveAndRestore<Distance> before(distance);
  distance = {std::max(law.distance.unfoldings, member.distance.unfoldings),
              std::max(law.distance.instantiations, member.distance.instantiations) + 1};
  law.item(member.item);
}

Law::Law(Query& query, Term result)
    : result(result), arguments(result->operands.drop_front(result->is(Op::Call) ? 1 : 0)),
      terms(query.terms), query(query) {}

void Law::state(Term fact) const {
  query.assume(implies(query.evaluator.computationOf(result).returns, fact));
}

void Law::addTo(Query::Pool& pool, Rule rule) const {
  query.addLaw(
      pool, [law = *this, rule = std::move(rule)](Term member) { law.state(rule(law, member)); });
}

void Law::forEach(const Sort* sort, Rule rule) const {
  addTo(query.pool(Op::Holds, sort), std::move(rule));
}

void Law::forEachIndex(Rule rule) const {
  addTo(query.pool(Op::ItemAt, terms.intSort), std::move(rule));
}

void Law::forEachProduct(Rule rule) const {
  Query::Pool& products = query.pool(Op::Scale, terms.intSort);
  addTo(products, std::move(rule));
  query.addMember(products, result);
}

Term Law::primitive(ir::Primitive which, TermList operands, const Sort* sort) const {
  return query.evaluator.primitiveWithin(result, which, operands, sort);
}

Term Law::call(Term function, TermList given, Term when) const {
  return query.evaluator.applyWithin(result, when, function, given);
}

} // namespace matchproof::analysis::values
