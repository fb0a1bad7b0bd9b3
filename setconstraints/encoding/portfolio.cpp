#include "setconstraints/encoding/portfolio.h"

#include "setconstraints/encoding/procedures.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace matchproof::sets {
namespace {

constexpr uint64_t firstRoundSteps = 200'000;
constexpr uint32_t firstRoundStates = 3;
constexpr uint32_t mostStates = 24;
constexpr uint32_t highestLevel = 4;
/// Z3 counts nothing for taking a query in, so each is charged at least this.
constexpr uint64_t leastStepsPerQuery = 200;

class Portfolio {
public:
  Portfolio(const System& system, const Options& options, uint64_t smtSteps, smt::Session& session,
            Statistics& statistics)
      : system(system), options(options), stepsLeft(smtSteps), session(session),
        statistics(statistics) {}

  Decision run() && {
    tryInstantiation();
    uint64_t steps = firstRoundSteps;
    for (uint32_t states = firstRoundStates; isOpen() && (canSearch || canRefute); states *= 2) {
      searchUpTo(states, steps);
      tryRefutation(steps);
      steps = std::min(steps * 3, options.smtBudget);
    }
    if (decision.answer == Answer::Unknown)
      decision.reason = explainFailure();
    return std::move(decision);
  }

private:
  bool isOpen() const {
    return decision.answer == Answer::Unknown && session.error().empty() && stepsLeft > 0;
  }

  std::string explainFailure() const {
    std::string search = statesRuledOut == 0 ? "no model was found"
                                             : "no model was found with up to " +
                                                   std::to_string(statesRuledOut) + " states";
    if (modelWasUnchecked)
      search = "a model was too large to check";
    return search + ", and no refutation " +
           (stepsLeft == 0 ? "within the budget" : "within the limits on size");
  }

  /// Nothing when the encoding was too large. Each of its steps is charged `weight` times.
  template <typename Run>
  std::optional<Attempt> attempt(uint64_t steps, Run procedure, uint64_t weight = 1) {
    Allowance allowance{session, std::min(steps, stepsLeft / weight + 1),
                        Budget(options.grammarBudget), !options.dumpFolder.empty()};
    std::optional<Attempt> result;
    try {
      result = procedure(allowance);
    } catch (const BudgetSpent&) {
      result.reset();
    }
    stepsLeft -= std::min(stepsLeft, allowance.stepsUsed * weight);
    statistics.smtSteps += allowance.stepsUsed * weight;
    statistics.smtQueries += allowance.queries;
    return result;
  }

  void acceptIfModel(Attempt& found, Procedure procedure) {
    ModelCheck check = checkModel(system, found.model, options.grammarBudget);
    modelWasUnchecked = modelWasUnchecked || check == ModelCheck::OutOfBudget;
    if (check == ModelCheck::Holds)
      decision = {Answer::Sat, procedure, std::move(found.model), "", std::move(found.script)};
  }

  void tryInstantiation() {
    std::optional<Attempt> found =
        attempt(stepsLeft / 2, [&](Allowance& allowed) { return instantiate(system, allowed); });
    if (found && found->outcome.status == smt::Status::Sat)
      acceptIfModel(*found, Procedure::Instantiation);
    if (found && found->outcome.status == smt::Status::Unsat)
      decision = {Answer::Unsat, Procedure::Instantiation, {}, "", std::move(found->script)};
  }

  void searchUpTo(uint32_t states, uint64_t steps) {
    uint64_t stopAt = stepsLeft - std::min(stepsLeft, steps);
    while (isOpen() && canSearch && statesRuledOut < states && stepsLeft > stopAt) {
      std::optional<Attempt> found = attempt(stepsLeft - stopAt, [&](Allowance& allowed) {
        return searchModel(system, statesRuledOut + 1, allowed);
      });
      if (found && found->outcome.status == smt::Status::OutOfBudget)
        return;
      if (found && found->outcome.status == smt::Status::Sat)
        acceptIfModel(*found, Procedure::ModelSearch);
      canSearch =
          found && found->outcome.status == smt::Status::Unsat && ++statesRuledOut < mostStates;
    }
  }

  void tryRefutation(uint64_t steps) {
    if (!isOpen() || !canRefute)
      return;
    // A step on quantifiers takes Z3 longer than one on booleans, and more so on wide vectors.
    uint64_t weight = 3 + system.setCount() / 8;
    std::optional<Attempt> found = attempt(
        steps, [&](Allowance& allowed) { return refute(system, level, allowed); }, weight);
    if (!found) {
      canRefute = false;
      return;
    }
    decision.script = std::move(found->script);
    if (found->outcome.status == smt::Status::Unsat) {
      decision.answer = Answer::Unsat;
      decision.procedure = Procedure::Refutation;
    }
    canRefute = level < highestLevel || found->outcome.status == smt::Status::OutOfBudget;
    level = std::min(level + 1, highestLevel);
  }

  const System& system;
  const Options& options;
  uint64_t stepsLeft;
  smt::Session& session;
  Statistics& statistics;
  Decision decision;
  uint32_t statesRuledOut = 0;
  uint32_t level = 0;
  bool canSearch = true;
  bool canRefute = true;
  bool modelWasUnchecked = false;
};

} // namespace

smt::Outcome Allowance::check(smt::Solver& solver) {
  if (stepsUsed >= smtSteps)
    return {smt::Status::OutOfBudget};
  smt::Outcome outcome = solver.check(smtSteps - stepsUsed);
  stepsUsed += std::max(outcome.steps, leastStepsPerQuery);
  ++queries;
  return outcome;
}

Decision decideWithZ3(const System& system, const Options& options, uint64_t smtSteps,
                      smt::Session& session, Statistics& statistics) {
  return Portfolio(system, options, smtSteps, session, statistics).run();
}

} // namespace matchproof::sets
