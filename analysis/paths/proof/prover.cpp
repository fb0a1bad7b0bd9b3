#include "analysis/paths/proof/prover.h"

#include "analysis/paths/flow/attempt.h"
#include "analysis/paths/proof/constraints.h"
#include "frontend/ir/walk.h"

#include <llvm/ADT/SetVector.h>

#include <array>
#include <deque>

namespace matchproof::analysis::paths {
namespace {

constexpr interpreter::Limits normalLimits{.steps = 200'000, .constantSteps = 400'000};
constexpr interpreter::Limits deepLimits{.steps = 4'000'000, .constantSteps = 8'000'000};

constexpr std::array<Allowance, 5> allowances{{
    {{8, true}, 400, 12'000, 24'000, Allowance::Use::Always},
    {{24}, 5'000, 100'000, 120'000, Allowance::Use::Always},
    {{48}, 60'000, 200'000, 200'000, Allowance::Use::IfHopeful},
    {{16, true}, 150'000, 1'000'000, 2'000'000, Allowance::Use::Deep},
    {{64}, 150'000, 2'000'000, 4'000'000, Allowance::Use::Deep},
}};

/// An invariant that so few definitions keep is worth every allowance.
constexpr size_t fewRoots = 12;

/// Making a definition hot unchecked is sound. Far from the targets that keeps a long chain of
/// calls from being followed once for each of its links.
bool isWorthTrying(unsigned distance) {
  constexpr unsigned near = 6;
  return distance <= near || (distance & (distance - 1)) == 0;
}

/// Lists the functions that enclose the one target, innermost first. False if it is not in `expr`.
bool findFunctionsAround(const ir::Expr& expr, const Targets& targets, Facts& facts,
                         std::vector<const Function*>& around) {
  if (const auto* group = expr.tryAs<ir::LetRecExpr>())
    for (const ir::RecursiveBinding& member : group->bindings)
      facts.functionOf(*member.function, *targets.definition, group);
  if (&expr == targets.expressions.front())
    return true;
  bool isWithin = false;
  ir::forEachChild(expr, [&](const ir::Expr& child) {
    isWithin = isWithin || findFunctionsAround(child, targets, facts, around);
  });
  if (isWithin && expr.kind == ir::ExprKind::Lambda)
    around.push_back(&facts.functionOf(expr.as<ir::LambdaExpr>(), *targets.definition));
  return isWithin;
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

bool anyOf(const std::vector<bool>& flags) {
  return llvm::is_contained(flags, true);
}

std::string statisticsOf(const Attempt& attempt, bool isReached, bool isComplete) {
  const Goal& goal = attempt.goal;
  std::string subject = "with invariants";
  if (goal.localRoot != nullptr)
    subject = "from a local function";
  else if (goal.mentioner != nullptr)
    subject = "from the calls in " + ir::qualifiedName(*goal.mentioner);
  else if (goal.secretTypes.empty())
    subject = goal.roots.empty() ? "loading " + ir::qualifiedName(*goal.constants.front())
                                 : "from " + ir::qualifiedName(*goal.roots.front());
  std::string outcome = isComplete ? "not reached" : "out of steps";
  if (!goal.ints.isAllWhole())
    subject += ", with odd Ints";
  return "sets " + subject + ": " + (isReached ? "may be reached" : outcome) + ", " +
         std::to_string(attempt.grammar.nextId()) + " sets, " +
         std::to_string(attempt.budget.used()) + " steps" +
         (attempt.hasCutCorners ? ", with calls or paths cut short" : "");
}

} // namespace

Prover::Prover(const Usage& usage, const Options& options)
    : usage(usage), options(options), facts(usage.program),
      interpreter(usage.program, options.effort == Effort::Deep ? deepLimits : normalLimits) {}

/// See int_assumption.h for the order.
std::vector<Proof> Prover::prove(const Targets& targets) {
  std::vector<Proof> proofs = proveAssuming(IntAssumption::allWhole(), targets);
  // A dead branch is reported without its assumptions, so it need not do without them.
  if (targets.areSites)
    proveAgain(IntAssumption::none(), targets, proofs, [](Proof& earlier, Proof later) {
      later.assumesWholeInts = false;
      if (later.isProved())
        earlier = std::move(later);
    });
  if (llvm::any_of(proofs, restsOnWholeInts) && usage.oddInts().exist())
    proveAgain(IntAssumption::wholeFromOutside(usage.oddInts()), targets, proofs,
               [](Proof& earlier, Proof later) {
                 later.mayMeetOddInt = !later.isProved();
                 earlier = std::move(later);
               });
  return proofs;
}

void Prover::proveAgain(IntAssumption assumption, const Targets& targets,
                        std::vector<Proof>& proofs,
                        llvm::function_ref<void(Proof& earlier, Proof later)> onResult) {
  Targets chosen{.definition = targets.definition, .areSites = targets.areSites};
  std::vector<Proof*> earlierProofs;
  for (auto [expression, proof] : llvm::zip(targets.expressions, proofs))
    if (restsOnWholeInts(proof)) {
      chosen.expressions.push_back(expression);
      earlierProofs.push_back(&proof);
    }
  if (earlierProofs.empty())
    return;
  std::vector<Proof> laterProofs = proveAssuming(assumption, chosen);
  for (auto [earlier, later] : llvm::zip(earlierProofs, laterProofs)) {
    llvm::append_range(earlier->statistics, later.statistics);
    later.statistics = earlier->statistics;
    onResult(*earlier, std::move(later));
  }
}

std::vector<Proof> Prover::proveAssuming(IntAssumption assumption, const Targets& targets) {
  ints = assumption;
  std::vector<Proof> proofs(targets.expressions.size());
  if (!usage.isLive(*targets.definition, live)) {
    for (Proof& proof : proofs)
      proof.kind = Proof::Kind::Unused;
    return proofs;
  }
  Search all{targets};
  for (Proof& proof : proofs)
    all.proofs.push_back(&proof);
  if (proofs.size() > 1)
    proveLocally(all);
  if (!targets.areSites) {
    proveFully(all);
    return proofs;
  }
  for (auto [expression, proof] : llvm::zip(all.targets.expressions, all.proofs))
    proveFully({{targets.definition, {expression}}, {proof}});
  return proofs;
}

/// Those that are safe whatever their definition is given need no search of their own.
void Prover::proveLocally(Search& search) {
  const ir::Definition& definition = *search.targets.definition;
  Goal goal{.roots = {&definition}};
  if (isConstant(definition))
    goal.constants = goal.roots;
  search.allowance = allowances.front();
  search.allowance.perAttempt += search.proofs.size() * search.allowance.perMatch;
  search.stepsLeft = search.allowance.perAttempt;
  Reached isSafe = attempt(search, goal);
  isSafe.flip();
  settle(search, isSafe, Proof::Kind::Local);
}

void Prover::proveFully(Search open) {
  bool isRationed = options.effort != Effort::Deep;
  withGrowingAllowance(open, isRationed, [&](Search& search) {
    tryLocalFunctions(search);
    workOutward(search);
  });
  // Branches may fail at different entry points, but the first one's types often serve them all.
  auto failed = llvm::find_if(
      open.proofs, [](const Proof* proof) { return proof->kind == Proof::Kind::ReachedFromEntry; });
  if (failed == open.proofs.end())
    return;
  if (std::optional<Goal> goal = goalWithInvariants(open, *(*failed)->entry))
    withGrowingAllowance(open, isRationed && goal->roots.size() > fewRoots, [&](Search& search) {
      search.allowance.perAttempt = search.stepsLeft;
      Reached isSafe = attempt(search, *goal);
      isSafe.flip();
      settle(search, isSafe, Proof::Kind::ByInvariant);
    });
}

/// Cutting corners is quick and usually loses nothing, so each allowance is only tried if the one
/// before it was too small. If steps are rationed, one that was used up is a bad sign.
void Prover::withGrowingAllowance(Search& open, bool isRationed,
                                  llvm::function_ref<void(Search&)> tryProof) {
  bool isHopeful = true;
  for (const Allowance& allowance : allowances) {
    if ((allowance.use == Allowance::Use::Deep && options.effort != Effort::Deep) ||
        (allowance.use == Allowance::Use::IfHopeful && !isHopeful))
      return;
    uint64_t steps = isHopeful ? allowance.perProof : allowance.perProof / 2;
    Search search{open.targets, open.proofs, allowance, steps, open.hot};
    tryProof(search);
    Reached isProved;
    for (const Proof* proof : open.proofs)
      isProved.push_back(proof->isProved());
    settle(open, isProved, Proof::Kind::ByCallers);
    if (open.proofs.empty() || !search.wasCutShort)
      return;
    isHopeful = !isRationed || (isHopeful && search.stepsLeft > allowance.perProof / 4);
  }
}

/// What surrounds a local function may cost much and tell nothing.
void Prover::tryLocalFunctions(Search& search) {
  if (search.proofs.size() != 1)
    return;
  const ir::Definition& definition = *search.targets.definition;
  std::vector<const Function*> around;
  findFunctionsAround(*facts.bodyOf(definition).expression, search.targets, facts, around);
  if (around.empty() || around.front()->isTopLevel)
    return;
  auto named =
      llvm::find_if(around, [](const Function* function) { return function->group != nullptr; });
  Reached isSafe = attempt(search, {.localRoot = named != around.end() ? *named : around.front()});
  isSafe.flip();
  settle(search, isSafe, Proof::Kind::Local);
}

void Prover::workOutward(Search& search) {
  std::deque<std::pair<const ir::Definition*, unsigned>> pending{{search.targets.definition, 0}};
  llvm::DenseSet<const ir::Definition*> isPending{search.targets.definition};
  while (!pending.empty() && !search.proofs.empty()) {
    auto [definition, distance] = pending.front();
    pending.pop_front();
    isPending.erase(definition);
    if (search.stepsLeft == 0 || options.isCancelled()) {
      search.wasCutShort = true;
      return settle(search, Reached(search.proofs.size(), true), Proof::Kind::OutOfBudget);
    }
    --search.stepsLeft;
    if (!tryDefinition(search, *definition, isWorthTrying(distance)))
      continue;
    search.hot.insert(definition);
    search.hotInOrder.push_back(definition);
    for (const ir::Definition* user : usersToCheck(search, *definition))
      if (isPending.insert(user).second)
        pending.emplace_back(user, distance + 1);
  }
  settle(search, Reached(search.proofs.size(), true),
         search.hot.empty() ? Proof::Kind::Local : Proof::Kind::ByCallers);
}

/// For a definition that has just become hot. Whoever has passed took it to be safe on its own,
/// also one that only comes to it through other hot definitions, so they are all checked again.
std::vector<const ir::Definition*> Prover::usersToCheck(Search& search,
                                                        const ir::Definition& definition) {
  llvm::SetVector<const ir::Definition*> found;
  std::vector<const ir::Definition*> users;
  found.insert(&definition);
  for (size_t index = 0; index < found.size(); ++index) {
    const ir::Definition& next = *found[index];
    bool isHot = search.hot.count(&next) != 0;
    if (!isHot || (index > 0 && isConstant(next)))
      users.push_back(&next);
    if (isHot)
      for (const ir::Definition* user : usage.program.usersOf(next))
        if (usage.isLive(*user, live))
          found.insert(user);
  }
  search.stepsLeft -= std::min<uint64_t>(search.stepsLeft, found.size());
  return users;
}

bool Prover::tryDefinition(Search& search, const ir::Definition& definition, bool isWorthTrying) {
  if (isWorthTrying && hasOnlySafeCalls(search, definition))
    return false;
  if (isConstant(definition))
    giveUp(search, attempt(search, {.constants = {&definition}}), definition);
  if (search.proofs.empty() || search.hot.count(&definition) != 0)
    return false;
  if (!usage.isEntry(definition))
    return !isWorthTrying || anyOf(attempt(search, {.roots = {&definition}}));
  giveUp(search, attempt(search, {.roots = {&definition}}), definition);
  return false;
}

/// A call such as `parse "1.0.0"` is safe wherever it stands and whatever becomes of its result.
bool Prover::hasOnlySafeCalls(Search& search, const ir::Definition& definition) {
  Goal goal{.mentioner = &definition};
  if (&definition == search.targets.definition)
    return false;
  for (const ir::Definition* hot : search.hotInOrder)
    llvm::append_range(goal.mentions, usage.mentionsOf(*hot, definition));
  return llvm::all_of(goal.mentions, isSpecificCall) && !anyOf(attempt(search, std::move(goal)));
}

void Prover::giveUp(Search& search, const Reached& reached, const ir::Definition& start) {
  settle(search, reached,
         usage.isEntry(start) ? Proof::Kind::ReachedFromEntry : Proof::Kind::ReachedAtLoad, &start);
}

/// Makes all the users of the targets hot. Nothing if the entry point has no opaque types.
std::optional<Goal> Prover::goalWithInvariants(Search& search, const ir::Definition& entry) {
  const ir::Program& program = usage.program;
  Goal goal;
  anyContainedType(program.typeOf(entry), [&](const ir::Type& type) {
    if (type.data != nullptr && usage.isOpaque(*type.data))
      goal.secretTypes.insert(type.data);
    return false;
  });
  if (goal.secretTypes.empty())
    return std::nullopt;

  for (const ir::Definition* user : usage.allUsersOf(*search.targets.definition)) {
    if (!usage.isLive(*user, live))
      continue;
    search.hot.insert(user);
    if (isConstant(*user))
      goal.constants.push_back(user);
  }
  for (const ir::Definition* candidate : usage.allEntries())
    if (search.hot.count(candidate) != 0 ||
        anyContainedType(program.typeOf(*candidate), [&](const ir::Type& type) {
          return goal.secretTypes.count(type.data) != 0;
        }))
      goal.roots.push_back(candidate);
  return goal;
}

Prover::Reached Prover::attempt(Search& search, Goal goal) {
  goal.targets = search.targets;
  goal.hotDefinitions = &search.hot;
  goal.ints = ints;
  goal.steps = std::min(search.allowance.perAttempt, search.stepsLeft);
  goal.stepsPerMatch = search.allowance.perMatch;
  goal.precision = search.allowance.precision;
  goal.cancelled = options.cancelled;
  goal.keepsConstraints = search.targets.areSites && wantsConstraints(options);
  Attempt attempt(goal, facts, interpreter);
  bool isComplete = attempt.run();
  search.stepsLeft -= std::min(search.stepsLeft, attempt.budget.used());
  search.wasCutShort = search.wasCutShort || !isComplete || attempt.hasCutCorners;

  Reached reached;
  for (auto [arrival, proof] : llvm::zip(attempt.checker.arrivals, search.proofs)) {
    reached.push_back(arrival || !isComplete);
    // The search for invariants is a last resort, whose end says nothing of what is in the way.
    if (goal.secretTypes.empty())
      proof->isUnfinished = !arrival && !isComplete;
    proof->isUndecided = false;
    proof->statistics.push_back(statisticsOf(attempt, arrival.has_value(), isComplete));
    proof->assumesWholeInts |= !reached.back() && attempt.ints.hasUsedAssumption();
    if (arrival && arrival->hint)
      proof->hints.push_back(*arrival->hint);
    // A part of a definition has no trace from the outside.
    if (arrival && (goal.mentioner == nullptr || !proof->arrival))
      proof->arrival = std::move(arrival);
  }
  if (!goal.keepsConstraints || !llvm::is_contained(reached, false))
    return reached;

  std::string name = ir::qualifiedName(*goal.targets.definition) + "-" + std::to_string(++queries);
  Confirmation confirmation = confirm(attempt, options, name);
  for (size_t index = 0; index < reached.size(); ++index) {
    if (reached[index] || confirmation.statistics.empty())
      continue;
    search.proofs[index]->statistics.push_back(confirmation.statistics);
    reached[index] = search.proofs[index]->isUndecided = !confirmation.holds;
    if (!confirmation.solverError.empty())
      search.proofs[index]->solverError = confirmation.solverError;
  }
  return reached;
}

/// Takes the chosen targets out of the search.
void Prover::settle(Search& search, const Reached& which, Proof::Kind kind,
                    const ir::Definition* entry) {
  size_t kept = 0;
  for (size_t index = 0; index < which.size(); ++index) {
    Proof& proof = *search.proofs[index];
    if (!which[index]) {
      search.proofs[kept] = &proof;
      search.targets.expressions[kept++] = search.targets.expressions[index];
    } else if (!proof.isProved()) {
      proof.kind = kind;
      proof.entry = entry;
    }
  }
  search.proofs.resize(kept);
  search.targets.expressions.resize(kept);
}

bool Prover::isConstant(const ir::Definition& definition) {
  return facts.bodyOf(definition).expression->kind != ir::ExprKind::Lambda;
}

} // namespace matchproof::analysis::paths
