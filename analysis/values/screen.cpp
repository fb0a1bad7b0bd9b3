#include "analysis/values/screen.h"

#include "analysis/values/logic/formulas.h"
#include "analysis/values/relations.h"

#include <utility>
#include <vector>

namespace matchproof::analysis::values {
namespace {

constexpr unsigned mostRelatedBranches = 16;

/// A formula, and the truth value that it is to have.
struct Demand {
  Term formula;
  bool truth = true;
};

class Tableau {
public:
  explicit Tableau(Relations relations) : relations(std::move(relations)) {}

  Screening decide(Term condition) {
    if (search({{condition}}, {}))
      return isUnrelated ? Screening::Unrelated : Screening::NeedsSolver;
    return relatedBranches == 0 ? Screening::Refuted : Screening::NeedsSolver;
  }

private:
  /// Meets the demands, and then makes the choices. True when there is no need to search on.
  bool search(std::vector<Demand> demands, std::vector<Demand> choices) {
    size_t atomCount = atoms.size();
    bool isDone = meet(demands, choices) && choose(std::move(choices));
    atoms.resize(atomCount);
    return isDone || steps > budgets::screeningSteps;
  }

  bool meet(std::vector<Demand>& demands, std::vector<Demand>& choices) {
    while (!demands.empty() && ++steps <= budgets::screeningSteps) {
      auto [formula, truth] = demands.back();
      demands.pop_back();
      if (formula->is(Op::Not)) {
        demands.push_back({formula[0], !truth});
      } else if (formula->is(truth ? Op::And : Op::Or)) {
        demands.push_back({formula[1], truth});
        demands.push_back({formula[0], truth});
      } else if (formula->is(Op::And) || formula->is(Op::Or) || formula->is(Op::Choose)) {
        choices.push_back({formula, truth});
      } else if (!addAtom({formula, truth})) {
        return false;
      }
    }
    return demands.empty();
  }

  bool choose(std::vector<Demand> choices) {
    if (choices.empty()) {
      std::vector<Term> formulas;
      for (const Demand& atom : atoms)
        formulas.push_back(atom.formula);
      isUnrelated = !relations.existAmong(formulas);
      return isUnrelated || ++relatedBranches >= mostRelatedBranches;
    }
    auto [formula, truth] = choices.back();
    choices.pop_back();
    if (formula->is(Op::Choose))
      return search({{formula[0], true}, {formula[1], truth}}, choices) ||
             search({{formula[0], false}, {formula[2], truth}}, choices);
    // The second operand is only evaluated, and only means anything, after the first.
    return search({{formula[0], truth}}, choices) ||
           search({{formula[0], !truth}, {formula[1], truth}}, choices);
  }

  /// False if it contradicts the atoms so far.
  bool addAtom(Demand atom) {
    Term formula = atom.formula;
    if (formula->is(Op::Literal))
      return isTrue(formula) == atom.truth;
    size_t excluded = 1;
    for (const Demand& other : atoms) {
      if (other.formula == formula)
        return other.truth == atom.truth;
      if (!areAlternatives(formula, other.formula))
        continue;
      if (atom.truth && other.truth)
        return false;
      excluded += other.truth ? 0 : 1;
    }
    atoms.push_back(atom);
    return atom.truth || !formula->is(Op::Test) || excluded < formula[0]->sort->variantCount();
  }

  /// Whether two different atoms compare one value with constructors, or with literals.
  static bool areAlternatives(Term left, Term right) {
    if (left->op != right->op || left->operands.empty() || left[0] != right[0])
      return false;
    return left->is(Op::Test) ||
           (left->is(Op::Same) && left[1]->is(Op::Literal) && right[1]->is(Op::Literal));
  }

  Relations relations;
  std::vector<Demand> atoms;
  unsigned steps = 0;
  unsigned relatedBranches = 0;
  bool isUnrelated = false;
};

} // namespace

Screening screen(Moment way, Evaluator& evaluator, const ValuesBudget& budget) {
  Term focus = budget.isThorough || way.branch.isNull() ? way.path : way.branch;
  return Tableau(Relations(evaluator, focus)).decide(way.path);
}

} // namespace matchproof::analysis::values
