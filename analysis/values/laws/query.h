// A goal together with the lemmas that bear on it. The lemmas are ground: a law such as
//
//     ∀x. holds(filter p xs, x) → holds(xs, x) ∧ p x
//
// is instantiated here, with the items and keys of that sort that the query mentions. Z3 then has
// no quantifier to guess at, so it answers quickly, and with a model when the goal can hold.
#pragma once

#include "analysis/values/evaluation/evaluator.h"

#include <llvm/ADT/DenseSet.h>

#include <deque>
#include <functional>
#include <map>
#include <vector>

namespace matchproof::analysis::values {

class Query {
public:
  /// Asks whether `goal` can hold at that moment.
  Query(Evaluator& evaluator, const ValuesBudget& budget, Moment moment, Term goal);

  const std::vector<Term>& assertions() const { return asserted; }
  /// Every term within the assertions.
  const std::vector<Term>& subterms() const { return visited; }
  /// Whether lemmas had to be left out.
  bool isFull() const { return visited.size() >= budget.terms; }
  bool mentions(Term term) const { return seen.contains(term.get()); }

private:
  friend class Law;
  using Instantiate = std::function<void(Term)>;

  /// How many unfoldings and instantiations it took to come to a term.
  struct Distance {
    unsigned unfoldings = 0;
    unsigned instantiations = 0;
  };

  template <typename Item>
  struct Found {
    Item item;
    Distance distance;
  };

  /// The terms that laws of one kind are instantiated with, such as the items of one sort.
  struct Pool {
    std::vector<Found<Term>> members;
    std::deque<Found<Instantiate>> laws;
    /// What only matters once something has opened the pool.
    std::vector<Found<std::function<void()>>> waiting;
    bool isOpen = false;
  };

  void assume(Term fact);
  void meet(Term term);
  void assumeNewMoments();
  void assumeRelevantConditions();
  bool isRelevant(Term condition) const;
  void visit(Term term);
  void visitCall(Term call);
  void visitUnknown(Term unknown);

  // Laws of the operators themselves, in theory_laws.cpp.
  void stateTheory(Term term);
  void stateInvariant(Term selection);
  void stateLiteral(Term literal);
  void stateLength(Term size);
  void stateEmptyOrCons(Term list);
  void stateTail(Term list);
  void stateSpine(Term list);
  void stateItemAt(Term item);
  void stateWithin(Term claim);
  void stateRank(Term place);
  void stateRounding(Term result);
  void stateMonotony(Term result, Term other);

  /// `topic` is Holds for items and keys, ItemAt for indexes, Length for lists' lengths, and
  /// Scale for products.
  Pool& pool(Op topic, const Sort* sort) { return pools[{topic, sort}]; }
  void open(Pool& pool);
  void whenOpen(Pool& pool, std::function<void()> action);
  void addMember(Pool& pool, Term member);
  void addLaw(Pool& pool, Instantiate law);
  void instantiate(const Found<Instantiate>& law, Found<Term> member);

  Evaluator& evaluator;
  Terms& terms;
  const ValuesBudget& budget;
  uint32_t time;
  /// The conjuncts of the path: those that have not been assumed, and all of them.
  std::vector<Term> unused;
  llvm::DenseSet<const Node*> onPath;
  Distance distance;
  unsigned unfoldings = 0;

  std::vector<Term> asserted;
  llvm::DenseSet<const Node*> assertedSet;
  std::vector<Term> visited;
  llvm::DenseSet<const Node*> seen;
  llvm::DenseSet<const Node*> inGoal;
  llvm::DenseSet<const Node*> equated;
  std::deque<Found<Term>> pending;
  /// Each computation that is mentioned, with the number of its moments that have been assumed.
  std::vector<std::pair<const Computation*, size_t>> computations;
  std::map<std::pair<Op, const Sort*>, Pool> pools;
};

/// The means of stating what holds of one call or primitive, provided that it returns.
class Law {
public:
  using Rule = std::function<Term(const Law&, Term)>;

  Law(Query& query, Term result);

  /// An argument, or an operand.
  Term operator[](size_t index) const { return arguments[index]; }

  void state(Term fact) const;
  /// States the rule's formula for every item or key of that sort.
  void forEach(const Sort* sort, Rule rule) const;
  void forEachIndex(Rule rule) const;
  /// States the rule's formula for every product of two Ints, of which the result is one.
  void forEachProduct(Rule rule) const;
  bool isMentioned(Term term) const { return query.mentions(term); }
  /// A value that a fact may say exists.
  Term some(const Sort* sort) const { return terms.unknown(sort, "some"); }
  /// The result of a callback. The function must really make this call whenever `when` holds.
  Term call(Term function, TermList given, Term when) const;
  /// A primitive that cannot fail, on other operands.
  Term primitive(ir::Primitive which, TermList operands, const Sort* sort) const;

  const Term result;
  const TermList arguments;
  Terms& terms;

private:
  void addTo(Query::Pool& pool, Rule rule) const;

  Query& query;
};

} // namespace matchproof::analysis::values
