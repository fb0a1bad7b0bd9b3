// Refutes the ways to a site in each definition that the outward search asks for.
#include "analysis/values/values.h"

#include "analysis/program/outward_search.h"
#include "analysis/values/laws/laws.h"
#include "analysis/values/prover.h"
#include "analysis/values/translation.h"
#include "analysis/values/type_invariants.h"

#include <deque>

namespace matchproof::analysis::values {
namespace {

class SiteProver {
public:
  SiteProver(const Usage& usage, const ir::Site& site, const Options& options,
             const ValuesBudget& budget, IntAssumption ints)
      : usage(usage), attempt{site, options, {usage.program, budget, findLibraryFunction, ints}},
        invariants(attempt), target(site, attempt.setting.bodies),
        outward(usage, *site.definition) {}

  Setting& setting() { return attempt.setting; }

  /// Adds to the leads and statistics of an earlier search.
  Proof run(Proof earlier) {
    Proof& proof = attempt.proof;
    proof = {.obstacle = Obstacle::NotRuledOut,
             .leads = std::move(earlier.leads),
             .statistics = std::move(earlier.statistics)};
    bool holds = provesAll() && !(setting().keepsZerosApart && setting().hasLookedAtInt);
    if (holds && setting().hasUsedArrays && usage.oddInts().tearArrays) {
      proof.obstacle = Obstacle::OddInt;
    } else if (holds) {
      proof.leads.clear();
      proof.reason = reason();
      proof.definition = outward.hot().empty() ? nullptr : outward.hotInOrder().back();
    }
    proof.stopAt(attempt.wasCutShort ? Obstacle::OutOfSteps : proof.obstacle);
    return std::move(proof);
  }

private:
  using Check = OutwardSearch::Check;
  enum class Task : uint8_t { Screen, Prove, ProveLoad };

  /// Z3 is only started once no waiting definition is known to fail, since one failure at an entry
  /// point makes all its work useless.
  bool provesAll() {
    unsigned screened = 0;
    while (outward.waitingCount() > 0 || !leftToSolver.empty()) {
      if (screened + outward.waitingCount() > budget.definitions ||
          attempt.setting.allSteps > budget.allSteps || attempt.options.isCancelled())
        return false;
      bool isScreening = outward.waitingCount() > 0;
      screened += isScreening ? 1 : 0;
      if (!(isScreening ? screenNext() : solveNext()))
        return false;
    }
    return true;
  }

  /// These three are false if the site cannot be proved.
  bool screenNext() {
    Check check = outward.next();
    if (outward.isHot(*check.definition))
      return loadsSafely(*check.definition);
    Prospect prospect = judge(*check.definition, Task::Screen);
    if (prospect == Prospect::NeedsSolver)
      leftToSolver.push_back(check);
    return prospect != Prospect::Hopeless || makeHot(check);
  }

  bool solveNext() {
    Check check = leftToSolver.front();
    leftToSolver.pop_front();
    return judge(*check.definition, Task::Prove) == Prospect::Proved ||
           (++failures <= budget.failures && makeHot(check));
  }

  bool makeHot(Check failed) {
    const ir::Definition& definition = *failed.definition;
    if (usage.isEntry(definition) || attempt.isSpent() ||
        (isConstant(usage.program, definition) && !loadsSafely(definition)))
      return false;
    target.follow(definition);
    for (const ir::Definition* user : outward.makeHot(failed)) {
      if (outward.isHot(*user))
        target.scan(*user);
      std::erase_if(leftToSolver, [&](Check check) { return check.definition == user; });
    }
    return true;
  }

  bool loadsSafely(const ir::Definition& constant) {
    return judge(constant, Task::ProveLoad) == Prospect::Proved;
  }

  Prospect judge(const ir::Definition& definition, Task task) {
    target.scan(definition);
    try {
      Terms terms(attempt.setting.sorts);
      Evaluator evaluator(attempt.setting, target, terms);
      std::vector<Term> arguments;
      if (task == Task::ProveLoad)
        evaluator.load(definition);
      else
        arguments = evaluator.run(definition);
      Prover prover(evaluator, attempt);
      Prospect prospect = prover.screenWays();
      if (prospect == Prospect::NeedsSolver && task != Task::Screen) {
        auto onModel = [&](Translation& model) { addLead(definition, arguments, model); };
        prospect = prover.refutesEveryWay(onModel) ? Prospect::Proved : Prospect::Hopeless;
      }
      if (prospect != Prospect::Hopeless)
        return prospect;
      if (task == Task::Screen)
        return invariants.untriedFor(evaluator).empty() ? prospect : Prospect::NeedsSolver;
      return invariants.inferFor(evaluator) ? judge(definition, task) : prospect;
    } catch (const GiveUp& cause) {
      attempt.proof.obstacle = cause.obstacle;
      return Prospect::Hopeless;
    }
  }

  void addLead(const ir::Definition& definition, TermList arguments, Translation& model) {
    Lead& lead = attempt.proof.leads.emplace_back(Lead{&definition});
    for (Term argument : arguments)
      lead.arguments.push_back(model.sketch(argument));
  }

  Reason reason() const {
    if (!attempt.setting.invariants.empty())
      return Reason::ConditionsAndFields;
    return attempt.usesInvariants ? Reason::ConditionsAndRecursion : Reason::Conditions;
  }

  const Usage& usage;
  Attempt attempt;
  const ValuesBudget& budget = attempt.setting.budget;
  InvariantInference invariants;
  Target target;
  OutwardSearch outward;
  std::deque<Check> leftToSolver;
  unsigned failures = 0;
};

/// See program/int_assumption.h for the order.
Proof proveWithin(const ValuesBudget& budget, const Usage& usage, const ir::Site& site,
                  const Options& options, Proof earlier) {
  auto assuming = [&](IntAssumption ints) {
    return SiteProver(usage, site, options, budget, ints);
  };
  SiteProver first = assuming(IntAssumption::allWhole());
  Proof candidate = first.run(std::move(earlier));
  if (!candidate.isProved())
    return candidate;
  SiteProver second = assuming(IntAssumption::none());
  second.setting().keepsZerosApart = !first.setting().hasLookedAtInt;
  Proof unconditional = second.run(std::move(candidate));
  if (unconditional.isProved())
    return unconditional;
  // Models in which an Int from outside is odd would only mislead the witness search.
  unconditional.leads.clear();
  Proof proof =
      assuming(IntAssumption::wholeFromOutside(usage.oddInts())).run(std::move(unconditional));
  proof.assumesWholeInts = proof.isProved();
  if (!proof.isProved() && usage.oddInts().exist())
    proof.stopAt(Obstacle::OddInt);
  return proof;
}

} // namespace

Proof prove(const Usage& usage, const ir::Site& site, const Options& options) {
  Proof quick = proveWithin(budgets::normal.values, usage, site, options, {});
  if (quick.isProved() || options.effort == Effort::Normal)
    return quick;
  // Larger queries can fail where small ones succeed, so the deep search only ever adds to it.
  return proveWithin(budgets::deep.values, usage, site, options, std::move(quick));
}

bool holdsForAnyInts(const Usage& usage, const ir::Site& site, const Options& options) {
  SiteProver prover(usage, site, options, budgets::normal.values, IntAssumption::none());
  return prover.run({}).isProved();
}

} // namespace matchproof::analysis::values
