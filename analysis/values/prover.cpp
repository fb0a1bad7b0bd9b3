#include "analysis/values/prover.h"

#include "analysis/values/laws/query.h"
#include "analysis/values/logic/formulas.h"
#include "analysis/values/relations.h"
#include "analysis/values/screen.h"
#include "analysis/values/translation.h"

#include <filesystem>
#include <fstream>
#include <string>

namespace matchproof::analysis::values {
namespace {

/// About what it costs to build a term and hand it to Z3.
constexpr uint64_t stepsPerTerm = 10;

std::string describeOutcome(const smt::Outcome& outcome) {
  switch (outcome.status) {
  case smt::Status::Sat:
    return "sat";
  case smt::Status::Unsat:
    return "unsat";
  case smt::Status::OutOfBudget:
    return "out of budget";
  default:
    return "unknown (" + outcome.reason + ")";
  }
}

/// Whoever chooses an encoding, or asks for the queries, wants to see the trivial ones solved too.
bool showsEveryQuery(const Options& options) {
  return options.adtEncoding != AdtEncoding::Auto || !options.dumpSmtFolder.empty();
}

/// The loops that a path lies within, outermost first.
std::vector<Induction*> loopsAround(Term path, Evaluator& evaluator) {
  std::vector<Induction*> loops;
  for (bool isLast = false; !isLast; path = isLast ? path : path[0]) {
    isLast = !path->is(Op::And);
    if (Induction* loop = evaluator.loopOf(isLast ? path : path[1]))
      loops.insert(loops.begin(), loop);
  }
  return loops;
}

void keepClaims(Induction& induction, const std::vector<bool>& isKept) {
  std::vector<Claim> kept;
  for (size_t index = 0; index < induction.claims.size(); ++index)
    if (isKept[index])
      kept.push_back(induction.claims[index]);
  induction.claims = std::move(kept);
}

} // namespace

void Prover::confirm(Induction& invariant) {
  unsettled.push_back(&invariant);
  for (const Arrival& arrival : invariant.arrivals)
    proposeInvariants(arrival.moment.path && invariant.allClaimsAbout(arrival.values), {});
  settleClaims();
}

bool Prover::refutesEveryWay(const ModelReader& onModel) {
  const std::vector<Arrival>& ways = evaluator.waysToTarget();
  return llvm::all_of(evaluator.firstWays(), [&](Moment way) { return mayRefute(way, onModel); }) &&
         llvm::all_of(ways, [&](const Arrival& way) { return refutes(way.moment, onModel); });
}

Prospect Prover::screenWays() {
  bool startsWithRelation = false;
  for (Moment way : evaluator.firstWays()) {
    Screening screening = screen(way, evaluator, budget);
    if (screening == Screening::Unrelated)
      return Prospect::Hopeless;
    startsWithRelation |= screening == Screening::NeedsSolver;
  }
  std::vector<Moment> open;
  for (const Arrival& arrival : evaluator.waysToTarget()) {
    Moment way = arrival.moment;
    Screening screening = screen(way, evaluator, budget);
    bool mayHaveInvariant = !loopsAround(way.path, evaluator).empty() &&
                            (budget.isThorough || startsWithRelation ||
                             (!way.branch.isNull() && relatesValues(way.branch)));
    if (screening == Screening::Unrelated && !mayHaveInvariant)
      return Prospect::Hopeless;
    if (screening != Screening::Refuted)
      open.push_back(way);
  }
  if (open.empty() && !showsEveryQuery(attempt.options))
    return Prospect::Proved;
  auto isSmall = [&](Moment way) { return fits(way); };
  if (open.size() > budget.ways || !llvm::all_of(open, isSmall) ||
      !llvm::all_of(evaluator.firstWays(), isSmall))
    throw GiveUp{Obstacle::TooLarge};
  return Prospect::NeedsSolver;
}

/// Lowers the rounds of unfolding and instantiation until the way's query is small, if there is a
/// point in that.
bool Prover::fits(Moment way) {
  unsigned fewestRounds = !way.branch.isNull() && speaksOfKeys(way.branch) ? 2 : 0;
  ValuesBudget trial = budget;
  trial.terms = budget.termsPerWay;
  while (Query(evaluator, trial, way, evaluator.terms.boolean(true)).isFull()) {
    if (trial.unfoldingRounds > 1)
      budget.unfoldingRounds = trial.unfoldingRounds /= 2;
    else if (trial.instantiationRounds > fewestRounds)
      budget.instantiationRounds = --trial.instantiationRounds;
    else
      return false;
  }
  return true;
}

/// False if Z3 finds a model that no summary could rule out.
bool Prover::mayRefute(Moment way, const ModelReader& onModel) {
  if (screen(way, evaluator, budget) == Screening::Refuted)
    return true;
  Query query(evaluator, budget, way, evaluator.terms.boolean(true));
  return solve(query, onModel) == smt::Status::Unsat || !summarisableCalls(way, query).empty();
}

bool Prover::refutes(Moment way, const ModelReader& onModel) {
  Term always = evaluator.terms.boolean(true);
  auto ask = [&] { return Query(evaluator, budget, way, always); };
  Screening screening = screen(way, evaluator, budget);
  if (screening == Screening::Refuted) {
    if (showsEveryQuery(attempt.options)) {
      uint64_t work = attempt.solverWork;
      solve(ask(), nullptr);
      --attempt.queries;
      attempt.solverWork = work;
    }
    return true;
  }
  Query withoutClaims = ask();
  if (screening == Screening::NeedsSolver && solve(withoutClaims, onModel) == smt::Status::Unsat)
    return true;

  proposeInvariants(way.path, topicsOf(way));
  if (isHopelessWithClaims(way))
    return false;
  proposeSummaries(way, withoutClaims);
  // Claims that an earlier way has settled were part of the first query.
  if (unsettled.empty() && screening == Screening::NeedsSolver)
    return false;
  settleClaims();
  attempt.usesInvariants = true;
  return !isHopelessWithClaims(way) && solve(ask(), nullptr) == smt::Status::Unsat;
}

bool Prover::isHopelessWithClaims(Moment way) {
  for (const Induction* loop : loopsAround(way.path, evaluator))
    way.path = way.path && loop->allClaimsAbout({});
  return screen(way, evaluator, budget) == Screening::Unrelated;
}

smt::Status Prover::solve(const Query& query, const ModelReader& onModel) {
  if (attempt.options.isCancelled() || attempt.isSpent())
    throw GiveUp{Obstacle::OutOfSteps};
  ++attempt.queries;
  std::string tag = "_q" + std::to_string(attempt.proof.statistics.size() + 1);
  Translation translation(query, evaluator.terms, attempt.options.adtEncoding, attempt.session,
                          tag);
  smt::Outcome outcome = translation.solver().check(budget.solverSteps);
  record(translation, query, outcome);
  attempt.solverWork += outcome.steps + stepsPerTerm * query.subterms().size();
  attempt.wasCutShort |= outcome.status == smt::Status::OutOfBudget;
  attempt.proof.solverError = attempt.session.error();
  if (outcome.status == smt::Status::Error)
    throw GiveUp{Obstacle::SolverError};
  if (outcome.status == smt::Status::Sat && onModel)
    onModel(translation);
  return outcome.status;
}

void Prover::record(Translation& translation, const Query& query, const smt::Outcome& outcome) {
  std::vector<std::string>& lines = attempt.proof.statistics;
  lines.push_back("values: " + std::to_string(query.assertions().size()) + " assertions, " +
                  std::to_string(query.subterms().size()) + " terms, " + describeOutcome(outcome) +
                  " by Z3 in " + std::to_string(outcome.steps) + " steps");
  if (attempt.options.dumpSmtFolder.empty())
    return;
  const ir::Site& site = attempt.site;
  std::string name = site.definition->module->name.str() + "-" +
                     std::to_string(site.region.start.line) + "-" +
                     std::to_string(site.region.start.column) + "-values-" +
                     std::to_string(lines.size()) + ".smt2";
  std::ofstream(std::filesystem::path(attempt.options.dumpSmtFolder) / name)
      << "; " << lines.back() << '\n'
      << translation.solver().toSmtLib();
}

Topics Prover::topicsOf(Moment way) const {
  if (budget.isThorough || way.branch.isNull())
    return {};
  return {.sizes = !speaksOfKeys(way.branch), .items = speaksOfItems(way.branch)};
}

/// An inner loop comes first, because its initial values make parts of the outer one matter.
void Prover::proposeInvariants(Term path, Topics topics) {
  std::vector<Induction*> loops = loopsAround(path, evaluator);
  Term context = path;
  for (Induction* loop : llvm::reverse(loops)) {
    if (loop->isProposed)
      continue;
    Query needs(evaluator, budget, {context}, evaluator.terms.boolean(true));
    loop->propose({}, topics, [&](Term leaf) { return needs.mentions(leaf); });
    dropUnfoundedClaims(*loop);
    if (!loop->claims.empty())
      unsettled.push_back(loop);
    context = context && loop->allClaimsAbout(loop->arrivals.front().values);
  }
}

std::vector<Term> Prover::summarisableCalls(Moment way, const Query& query) {
  std::vector<Term> calls;
  for (Term call : query.subterms())
    if (call->is(Op::Call) && evaluator.canSummarise(call) &&
        (budget.isThorough || (!way.branch.isNull() && isWithinTerm(call, way.branch))))
      calls.push_back(call);
  return calls;
}

void Prover::proposeSummaries(Moment way, const Query& query) {
  for (Term call : summarisableCalls(way, query)) {
    if (summaries >= budget.summaries || evaluator.summaryOf(call) != nullptr)
      continue;
    ++summaries;
    Induction& summary = evaluator.summarise(call);
    summary.propose(evaluator.summaryInstance(call), topicsOf(way),
                    [&](Term leaf) { return rootOf(leaf) == call && query.mentions(leaf); });
    if (summary.hasInitialValues)
      dropUnfoundedClaims(summary);
    if (!summary.claims.empty())
      unsettled.push_back(&summary);
  }
}

/// Most claims have nothing to support them at the first call, and need no solver.
void Prover::dropUnfoundedClaims(Induction& loop) {
  const Arrival& entry = loop.arrivals.front();
  Term known = entry.moment.path;
  bool isNested = !loopsAround(known, evaluator).empty();
  std::vector<Term> formulas = loop.claimsAbout(entry.values);
  std::vector<bool> isKept;
  for (auto [claim, formula] : llvm::zip(loop.claims, formulas)) {
    // The screen knows nothing of an outer loop's claims, or of which calls have returned.
    bool mayHaveSupport =
        isNested || claim.kind == Claim::Kind::Guard ||
        screen({known && !formula, 0, formula}, evaluator, budget) != Screening::Unrelated;
    isKept.push_back(!isFalse(formula) && mayHaveSupport);
  }
  keepClaims(loop, isKept);
}

/// Claims support each other, so they are only confirmed by a round in which none is dropped.
void Prover::settleClaims() {
  for (bool hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (size_t index = 0; index < unsettled.size(); ++index) {
      Induction& induction = *unsettled[index];
      for (Arrival& arrival : induction.arrivals) {
        while (!arrival.isConfirmed && dropFailingClaims(induction, arrival)) {
          hasChanged = true;
          for (Induction* other : unsettled)
            for (Arrival& dependent : other->arrivals)
              dependent.isConfirmed = false;
        }
        arrival.isConfirmed = true;
      }
    }
  }
  unsettled.clear();
}

/// False if every claim holds of the arriving values.
bool Prover::dropFailingClaims(Induction& induction, const Arrival& arrival) {
  Term all = induction.allClaimsAbout(arrival.values);
  if (isTrue(all))
    return false;
  if (budget.isThorough)
    proposeSummaries(arrival.moment, Query(evaluator, budget, arrival.moment, !all));
  std::vector<Term> claims = induction.claimsAbout(arrival.values);
  std::vector<bool> isKept;
  Query query(evaluator, budget, arrival.moment, !all);
  smt::Status status = solve(query, [&](Translation& model) {
    for (Term claim : claims)
      isKept.push_back(model.isTrueInModel(claim));
  });
  if (status == smt::Status::Unsat)
    return false;
  // Without a model that blames some claim, none can be trusted.
  if (!llvm::is_contained(isKept, false))
    isKept.assign(claims.size(), false);
  keepClaims(induction, isKept);
  return true;
}

} // namespace matchproof::analysis::values
