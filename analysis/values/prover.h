// Refutes the ways to a site that one evaluation found: by the screen, then by Z3, and then by Z3
// with the invariants that it can confirm.
#pragma once

#include "analysis/values/evaluation/evaluator.h"
#include "analysis/verdict/verdict.h"
#include "smt/solver.h"

#include <functional>
#include <vector>

namespace matchproof::analysis::values {

class Query;
class Translation;

/// What the attempts on one site share.
struct Attempt {
  const ir::Site& site;
  const Options& options;
  Setting setting;
  /// Its own, so that the steps that Z3 takes do not depend on other sites.
  smt::Session session;
  unsigned queries = 0;
  uint64_t solverWork = 0;
  bool usesInvariants = false;
  /// Whether some query ended without an answer.
  bool wasCutShort = false;
  Proof proof;

  bool isSpent() const {
    return queries >= setting.budget.queries || solverWork >= setting.budget.solverWork;
  }
};

enum class Prospect : uint8_t { Proved, NeedsSolver, Hopeless };

class Prover {
public:
  using ModelReader = std::function<void(Translation&)>;

  Prover(Evaluator& evaluator, Attempt& attempt)
      : evaluator(evaluator), attempt(attempt), budget(attempt.setting.budget) {}

  /// Leaves the claims of a constructor's invariant that hold wherever it is applied.
  void confirm(Induction& invariant);
  /// What can be told without Z3.
  Prospect screenWays();
  /// `onModel` sees a model of the way that could not be refuted, if Z3 gave one.
  bool refutesEveryWay(const ModelReader& onModel);

private:
  bool fits(Moment way);
  bool mayRefute(Moment way, const ModelReader& onModel);
  bool isHopelessWithClaims(Moment way);
  bool refutes(Moment way, const ModelReader& onModel);
  smt::Status solve(const Query& query, const ModelReader& onModel);
  void record(Translation& translation, const Query& query, const smt::Outcome& outcome);

  Topics topicsOf(Moment way) const;
  void proposeInvariants(Term path, Topics topics);
  std::vector<Term> summarisableCalls(Moment way, const Query& query);
  void proposeSummaries(Moment way, const Query& query);
  void dropUnfoundedClaims(Induction& loop);
  void settleClaims();
  bool dropFailingClaims(Induction& induction, const Arrival& arrival);

  Evaluator& evaluator;
  Attempt& attempt;
  ValuesBudget budget;
  /// Those with claims that are yet to be confirmed.
  std::vector<Induction*> unsettled;
  unsigned summaries = 0;
};

} // namespace matchproof::analysis::values
