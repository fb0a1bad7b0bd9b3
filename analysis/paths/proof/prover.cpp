#include "analysis/paths/proof/prover.h"

#include "analysis/paths/flow/attempt.h"
#include "analysis/paths/proof/constraints.h"
#include "analysis/program/outward_search.h"
#include "frontend/ir/walk.h"

namespace matchproof::analysis::paths {
namespace {

/// An invariant that so few definitions keep is worth every round.
constexpr size_t fewRoots = 12;

/// Making a definition hot unchecked is sound. Far from the targets that keeps a long chain of
/// calls from being followed once for each of its links.
bool isWorthTrying(unsigned distance) {
  constexpr unsigned near = 6;
  return distance <= near || (distance & (distance - 1)) == 0;
}

/// The innermost recursive local function around the target, or else the innermost function.
const Function* functionAround(const ir::Expr& target, const ir::Definition& home, Facts& facts) {
  std::vector<const ir::Expr*> path = ir::findPath(
      *facts.bodyOf(home).expression, [&](const ir::Expr& expr) { return &expr == &target; });
  const Function* innermost = nullptr;
  for (size_t at = 1; at < path.size(); ++at) {
    const auto* lambda = path[at]->tryAs<ir::LambdaExpr>();
    const auto* group = at + 1 < path.size() ? path[at + 1]->tryAs<ir::LetRecExpr>() : nullptr;
    if (lambda != nullptr && group != nullptr && group->body != lambda)
      return &facts.functionOf(*lambda, home, group);
    if (lambda != nullptr && innermost == nullptr)
      innermost = &facts.functionOf(*lambda, home);
  }
  return innermost;
}

/// Whether it is a call with more than variables for arguments, and so might be safe on its own.
bool isSpecificCall(const ir::Expr* mention) {
  const auto* call = mention->tryAs<ir::ApplyExpr>();
  return call != nullptr && llvm::any_of(call->arguments, [](const ir::Expr* argument) {
           return argument->kind != ir::ExprKind::Local;
         });
}

bool restsOnWholeInts(const Proof& proof) {
  return proof.isProved() && proof.assumesWholeInts;
}

std::string statisticsOf(const Goal& goal, const Attempt::Result& result, bool isReached) {
  std::string subject = "with invariants";
  if (goal.localRoot != nullptr)
    subject = "from a local function";
  else if (goal.mentioner != nullptr)
    subject = "from the calls in " + ir::qualifiedName(*goal.mentioner);
  else if (goal.abstractTypes.empty())
    subject = goal.roots.empty() ? "loading " + ir::qualifiedName(*goal.constants.front())
                                 : "from " + ir::qualifiedName(*goal.roots.front());
  std::string outcome = result.isComplete ? "not reached" : "out of steps";
  if (!goal.ints.isAllWhole())
    subject += ", with odd Ints";
  return "sets " + subject + ": " + (isReached ? "may be reached" : outcome) + ", " +
         std::to_string(result.grammar.size()) + " sets, " + std::to_string(result.steps) +
         " steps" + (result.hasCutCorners ? ", with calls or paths cut short" : "");
}

/// A target that is being proved.
struct Candidate {
  const ir::Expr* expression = nullptr;
  Proof proof;
  /// What the last attempt on it found.
  bool mayBeReached = false;
  bool ranOutOfSteps = false;
  bool wasUnconfirmed = false;
};

/// Candidates that share their attempts and their steps, in one round.
struct Batch {
  std::vector<Candidate*> open;
  PathsRound round;
  uint64_t stepsLeft = 0;
  /// Whether a later round might do better.
  bool wasCutShort = false;

  /// Takes out those that the last attempt did not reach.
  void acceptUnreached(Reason reason) {
    for (Candidate* candidate : open)
      if (!candidate->mayBeReached)
        candidate->proof.reason = reason;
    dropProved();
  }

  /// Takes out those that it may have reached.
  void rejectReached(Obstacle obstacle, const ir::Definition* start) {
    llvm::erase_if(open, [&](Candidate* candidate) {
      if (candidate->mayBeReached) {
        candidate->proof.obstacle = obstacle;
        candidate->proof.definition = start;
      }
      return candidate->mayBeReached;
    });
  }

  void dropProved() {
    llvm::erase_if(open, [](const Candidate* candidate) { return candidate->proof.isProved(); });
  }

  void assumeReached(bool mayBeReached) {
    for (Candidate* candidate : open)
      candidate->mayBeReached = mayBeReached;
  }
};

/// For the targets in one definition.
class Prover {
public:
  Prover(const Usage& usage, const Targets& targets, const Options& options)
      : usage(usage), program(usage.program), home(*targets.definition), areSites(targets.areSites),
        options(options), budget(budgetsFor(options.effort).paths), facts(usage),
        interpreter(program, {.steps = budget.perRun, .constantSteps = budget.perConstant}) {}

  std::vector<Proof> prove(std::span<const ir::Expr* const> expressions, IntAssumption assumption) {
    ints = assumption;
    std::vector<Candidate> candidates(expressions.size());
    Batch all;
    for (auto [candidate, expression] : llvm::zip(candidates, expressions)) {
      candidate.expression = expression;
      all.open.push_back(&candidate);
    }
    if (!usage.isLive(home))
      all.acceptUnreached(Reason::Unused);
    if (all.open.size() > 1)
      proveLocally(all);
    if (areSites)
      for (Candidate* site : all.open)
        proveFully({{site}});
    else if (!all.open.empty())
      proveFully(all);

    std::vector<Proof> proofs;
    for (Candidate& candidate : candidates) {
      Obstacle obstacle = candidate.ranOutOfSteps ? Obstacle::OutOfSteps : candidate.proof.obstacle;
      candidate.proof.stopAt(candidate.wasUnconfirmed ? Obstacle::Unconfirmed : obstacle);
      proofs.push_back(std::move(candidate.proof));
    }
    return proofs;
  }

  bool hasReadArrays() const { return facts.hasReadArrays; }

private:
  /// Those that are safe whatever their definition is given need no search of their own.
  void proveLocally(Batch& batch) {
    Goal goal{.roots = {&home}};
    if (isConstant(program, home))
      goal.constants = goal.roots;
    batch.round = budget.rounds.front();
    batch.round.perAttempt += batch.open.size() * batch.round.perMatch;
    batch.stepsLeft = batch.round.perAttempt;
    attempt(batch, goal, {});
    batch.acceptUnreached(Reason::Local);
  }

  void proveFully(Batch all) {
    bool savesSteps = options.effort == Effort::Normal;
    runRounds(all, savesSteps, [&](Batch& batch) {
      tryLocalFunction(batch);
      workOutward(batch);
    });
    // Branches may fail at different entry points, but the first one's types often serve them all.
    auto failed = llvm::find_if(all.open, [](const Candidate* candidate) {
      return candidate->proof.obstacle == Obstacle::ReachedFromEntry;
    });
    if (failed == all.open.end())
      return;
    DefinitionSet hot;
    if (std::optional<Goal> goal = goalWithInvariants(*(*failed)->proof.definition, hot))
      runRounds(all, savesSteps && goal->roots.size() > fewRoots, [&](Batch& batch) {
        batch.round.perAttempt = batch.stepsLeft;
        attempt(batch, *goal, hot);
        batch.acceptUnreached(Reason::ByInvariant);
      });
  }

  /// Runs rounds of growing size, until all is proved or one fails without having cut a corner.
  ///
  /// A budget that was nearly used up will likely be used up again. So with `savesSteps`, the
  /// rounds after such a one get half their steps, and those that need spare steps are skipped.
  void runRounds(Batch& all, bool savesSteps, llvm::function_ref<void(Batch&)> tryRound) {
    bool hadSpareSteps = true;
    for (const PathsRound& round : budget.rounds) {
      if (round.needsSpareSteps && !hadSpareSteps)
        return;
      Batch batch{all.open, round, hadSpareSteps ? round.perSite : round.perSite / 2};
      tryRound(batch);
      all.dropProved();
      if (all.open.empty() || !batch.wasCutShort)
        return;
      if (savesSteps && batch.stepsLeft <= round.perSite / 4)
        hadSpareSteps = false;
    }
  }

  /// What surrounds a local function may cost much and tell nothing.
  void tryLocalFunction(Batch& batch) {
    if (batch.open.size() != 1)
      return;
    const Function* around = functionAround(*batch.open.front()->expression, home, facts);
    if (around == nullptr || around->isTopLevel)
      return;
    attempt(batch, {.localRoot = around}, {});
    batch.acceptUnreached(Reason::Local);
  }

  void workOutward(Batch& batch) {
    OutwardSearch outward(usage, home);
    while (outward.waitingCount() > 0 && !batch.open.empty()) {
      if (batch.stepsLeft == 0 || options.isCancelled()) {
        batch.wasCutShort = true;
        batch.assumeReached(true);
        return batch.rejectReached(Obstacle::OutOfSteps, nullptr);
      }
      --batch.stepsLeft;
      OutwardSearch::Check check = outward.next();
      if (mustBecomeHot(batch, check, outward))
        batch.stepsLeft -= std::min<uint64_t>(batch.stepsLeft, outward.makeHot(check).size());
    }
    batch.assumeReached(false);
    batch.acceptUnreached(outward.hot().empty() ? Reason::Local : Reason::ByCallers);
  }

  /// Rejects the candidates that an entry point, or the loading of a constant, may reach.
  bool mustBecomeHot(Batch& batch, OutwardSearch::Check check, const OutwardSearch& outward) {
    const ir::Definition& definition = *check.definition;
    bool isEntry = usage.isEntry(definition);
    auto rejectReachedBy = [&](Goal goal) {
      attempt(batch, std::move(goal), outward.hot());
      batch.rejectReached(isEntry ? Obstacle::ReachedFromEntry : Obstacle::ReachedAtLoad,
                          &definition);
    };
    if (isWorthTrying(check.distance) && hasOnlySafeCalls(batch, definition, outward))
      return false;
    if (isConstant(program, definition))
      rejectReachedBy({.constants = {&definition}});
    if (batch.open.empty() || outward.isHot(definition))
      return false;
    if (!isEntry)
      return !isWorthTrying(check.distance) ||
             attempt(batch, {.roots = {&definition}}, outward.hot());
    rejectReachedBy({.roots = {&definition}});
    return false;
  }

  /// A call such as `parse "1.0.0"` is safe wherever it stands and whatever becomes of its result.
  bool hasOnlySafeCalls(Batch& batch, const ir::Definition& user, const OutwardSearch& outward) {
    if (&user == &home)
      return false;
    Goal goal{.mentioner = &user};
    for (const ir::Definition* hot : outward.hotInOrder())
      llvm::append_range(goal.mentions, usage.mentionsOf(*hot, user));
    return llvm::all_of(goal.mentions, isSpecificCall) &&
           !attempt(batch, std::move(goal), outward.hot());
  }

  /// Makes all the users of the targets hot. Nothing if the entry point has no opaque types.
  std::optional<Goal> goalWithInvariants(const ir::Definition& entry, DefinitionSet& hot) {
    Goal goal;
    anyContainedType(program.typeOf(entry), [&](const ir::Type& type) {
      if (type.data != nullptr && usage.isOpaque(*type.data))
        goal.abstractTypes.insert(type.data);
      return false;
    });
    if (goal.abstractTypes.empty())
      return std::nullopt;

    Reach users = Reach::usersOf(program, &home);
    for (const ir::Definition* user : users.definitions())
      if (usage.isLive(*user) && hot.insert(user).second && isConstant(program, *user))
        goal.constants.push_back(user);
    auto isOpaque = [&](const ir::Type& type) { return goal.abstractTypes.count(type.data) != 0; };
    for (const ir::Definition* other : usage.allEntries())
      if (hot.contains(other) || anyContainedType(program.typeOf(*other), isOpaque))
        goal.roots.push_back(other);
    return goal;
  }

  /// Sets `mayBeReached` for each open candidate, and returns whether any may be.
  bool attempt(Batch& batch, Goal goal, const DefinitionSet& hot) {
    goal.targets = {.definition = &home, .areSites = areSites};
    for (const Candidate* candidate : batch.open)
      goal.targets.expressions.push_back(candidate->expression);
    goal.hotDefinitions = &hot;
    goal.ints = ints;
    goal.steps = std::min(batch.round.perAttempt, batch.stepsLeft);
    goal.stepsPerMatch = batch.round.perMatch;
    goal.precision = {batch.round.alternatives, batch.round.isCoarse};
    goal.cancelled = options.cancelled;
    goal.keepsConstraints = areSites && wantsConstraints(options);
    Attempt attempt(goal, facts, interpreter);
    Attempt::Result result = attempt.run();
    batch.stepsLeft -= std::min(batch.stepsLeft, result.steps);
    batch.wasCutShort = batch.wasCutShort || !result.isComplete || result.hasCutCorners;

    for (auto [arrival, candidate] : llvm::zip(result.arrivals, batch.open)) {
      Proof& proof = candidate->proof;
      candidate->mayBeReached = arrival || !result.isComplete;
      // The search for invariants is a last resort, whose end says nothing of what is in the way.
      if (goal.abstractTypes.empty())
        candidate->ranOutOfSteps = !arrival && !result.isComplete;
      candidate->wasUnconfirmed = false;
      proof.statistics.push_back(statisticsOf(goal, result, arrival.has_value()));
      proof.assumesWholeInts |= !candidate->mayBeReached && result.hasUsedIntAssumption;
      if (arrival && arrival->lead)
        proof.leads.push_back(*arrival->lead);
      // A part of a definition has no trace from the outside.
      if (arrival && (goal.mentioner == nullptr || !proof.arrival))
        proof.arrival = std::move(arrival);
    }
    auto mayBeReached = [](const Candidate* candidate) { return candidate->mayBeReached; };
    if (goal.keepsConstraints && !llvm::all_of(batch.open, mayBeReached))
      confirmUnreached(batch, result);
    return llvm::any_of(batch.open, mayBeReached);
  }

  void confirmUnreached(Batch& batch, const Attempt::Result& result) {
    std::string name = ir::qualifiedName(home) + "-" + std::to_string(++queries);
    Confirmation confirmation = confirm(result, options, name);
    for (Candidate* candidate : batch.open) {
      if (candidate->mayBeReached || confirmation.statistics.empty())
        continue;
      candidate->proof.statistics.push_back(confirmation.statistics);
      candidate->mayBeReached = candidate->wasUnconfirmed = !confirmation.holds;
      if (!confirmation.solverError.empty())
        candidate->proof.solverError = confirmation.solverError;
    }
  }

  const Usage& usage;
  const ir::Program& program;
  const ir::Definition& home;
  bool areSites;
  const Options& options;
  const PathsBudget& budget;
  IntAssumption ints = IntAssumption::allWhole();
  Facts facts;
  interpreter::Interpreter interpreter;
  size_t queries = 0;
};

} // namespace

/// See program/int_assumption.h for the order.
std::vector<Proof> prove(const Usage& usage, const Targets& targets, const Options& options) {
  Prover prover(usage, targets, options);
  std::vector<Proof> proofs = prover.prove(targets.expressions, IntAssumption::allWhole());

  // Proves again those that have used their assumption, and hands over each new result.
  auto proveAgain = [&](IntAssumption assumption, auto onResult) {
    std::vector<const ir::Expr*> expressions;
    std::vector<Proof*> earlierProofs;
    for (auto [expression, proof] : llvm::zip(targets.expressions, proofs))
      if (restsOnWholeInts(proof)) {
        expressions.push_back(expression);
        earlierProofs.push_back(&proof);
      }
    std::vector<Proof> laterProofs = prover.prove(expressions, assumption);
    for (auto [earlier, later] : llvm::zip(earlierProofs, laterProofs)) {
      llvm::append_range(earlier->statistics, later.statistics);
      later.statistics = earlier->statistics;
      onResult(*earlier, std::move(later));
    }
  };
  // A dead branch is reported without its assumptions, so it need not do without them.
  if (targets.areSites)
    proveAgain(IntAssumption::none(), [](Proof& earlier, Proof later) {
      later.assumesWholeInts = false;
      if (later.isProved())
        earlier = std::move(later);
    });
  if (llvm::any_of(proofs, restsOnWholeInts) && usage.oddInts().exist())
    proveAgain(IntAssumption::wholeFromOutside(usage.oddInts()), [](Proof& earlier, Proof later) {
      earlier = std::move(later);
      earlier.stopAt(Obstacle::OddInt);
    });
  for (Proof& proof : proofs)
    if (proof.isProved() && prover.hasReadArrays() && usage.oddInts().tearArrays) {
      proof.reason.reset();
      proof.stopAt(Obstacle::OddInt);
    }
  return proofs;
}

} // namespace matchproof::analysis::paths
