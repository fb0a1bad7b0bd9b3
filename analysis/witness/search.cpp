#include "analysis/witness/search.h"

#include "analysis/witness/lowering.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace matchproof::analysis::witness {
namespace {

using interpreter::Outcome;
using interpreter::Run;

/// A run that meets the limit on new ground, and now and then another, gets so many times more.
constexpr uint64_t secondChance = 32;
/// What making one term or starting one run costs, in steps.
constexpr uint64_t termCost = 3;
constexpr uint64_t runCost = 12;
/// So many repeats mean that there are few inputs, and that all have been tried.
constexpr uint64_t mostRepeatsInARow = 1000;
/// A slow run with a larger number in its input is probably counting up to it.
constexpr double hugeNumber = 20'000;
constexpr size_t triedLimit = 400'000;
/// Each comes into use after those before it.
constexpr std::array sizesInTurn{1, 1, 2, 2, 3, 2, 3, 4, 3, 5};

bool holdsHugeNumber(const Term& term) {
  return std::abs(term.number) > hugeNumber ||
         llvm::any_of(term.parts, [](const Term* part) { return holdsHugeNumber(*part); });
}

} // namespace

Search::Search(const Api& api, const Options& options, const Assignment& assignment)
    : options(options), assignment(assignment), shop(api),
      machine(api.program(), {.constantSteps = assignment.budget.constant}),
      stepLimit(budgets::firstRunSteps) {
  for (const OpenSite* site : assignment.sites)
    open.insert(site->site);
  aim();
  machine.setBranchHook(
      [this](const ir::Definition& definition, const ir::MatchExpr& match, size_t index) {
        // elm/core is called from everywhere, so its branches say little about where a run is.
        if (&definition != &client && !isCore(*definition.module))
          coverage.record(definition, match.branches[index]);
      });
}

void Search::aim() {
  std::vector<const OpenSite*> sites;
  for (const OpenSite* site : assignment.sites)
    if (isOpen(*site->site))
      sites.push_back(site);
  openWhenAimed = sites.size();
  shop.aimAt(sites);
}

Run Search::withinLimit(llvm::function_ref<Run()> attempt, llvm::function_ref<bool()> isHopeless) {
  auto runFor = [&](uint64_t limit) {
    machine.setStepLimit(std::min({limit, budgets::mostRunSteps, assignment.budget.total / 4}));
    Run run = attempt();
    steps += run.steps + runCost;
    return run;
  };
  if (isShrinking)
    return runFor(stepLimit * secondChance);
  Run run = runFor(stepLimit);
  if (run.outcome != Outcome::OutOfSteps) {
    slowRuns -= slowRuns > 0 ? 1 : 0;
    return run;
  }
  if (isHopeless && isHopeless())
    return run;
  // When most runs are such, the code is just slow.
  if (++slowRuns == 8) {
    slowRuns = 0;
    stepLimit = std::min(stepLimit * 4, budgets::mostRunSteps);
  }
  if (!coverage.hasNewBranch() && stepsOnRetries > steps / 4)
    return run;
  run = runFor(stepLimit * secondChance);
  stepsOnRetries += run.steps;
  return run;
}

Run Search::run(const Term& term) {
  clientNodes = Arena();
  clientBody = lower(term, clientNodes);
  steps += term.size;
  return withinLimit([&] { return machine.evaluate(client, clientBody); },
                     [&] { return holdsHugeNumber(term); });
}

Run Search::apply(interpreter::Value function, interpreter::Values arguments) {
  return withinLimit([&] { return machine.apply(function, arguments); });
}

Run Search::evaluate(const ir::Definition& definition) {
  return withinLimit([&] { return machine.evaluate(definition); });
}

bool Search::takeProgress() {
  Coverage::Gain gain = coverage.takeGain();
  for (const auto& [definition, branch] : gain.newBranches) {
    shop.literals.mine(*definition, 1);
    if (shop.reach.contains(*definition))
      shop.literals.favour(*branch->body);
  }
  distance = gain.distance;
  if (gain.hasNewPath)
    lastProgress = spent();
  return gain.hasNewPath;
}

int Search::nextSize() {
  steps += runCost;
  ++repeatsInARow;
  ++candidates;
  if (candidates < 4)
    return 0;
  size_t choices = std::min<size_t>(1 + candidates / 8, sizesInTurn.size());
  return sizesInTurn[shop.random.below(choices)];
}

bool Search::isFresh(uint64_t hash) {
  if (tried.size() == triedLimit)
    tried.clear();
  // The top values are reserved by the set.
  bool isNew = tried.insert(hash >> 1).second;
  if (isNew)
    repeatsInARow = 0;
  return isNew;
}

uint64_t Search::spent() const {
  return steps + termCost * (shop.terms.count() + maker.effort()) + shop.grounds.effort() - refund;
}

bool Search::isOver() const {
  return open.empty() || options.isCancelled() || repeatsInARow > mostRepeatsInARow ||
         spent() > std::min(assignment.budget.total, lastProgress + assignment.budget.patience);
}

void Search::settle(const ir::Site& site, Confirm confirm) {
  uint64_t start = spent();
  uint64_t allowance =
      std::max(budgets::shrinkingSteps, assignment.budget.total / 16 / open.size());
  isShrinking = true;
  std::optional<Witness> witness = confirm([&] { return spent() - start > allowance; });
  isShrinking = false;
  if (!witness)
    return;
  refund += spent() - start;
  lastProgress = spent();
  findings.emplace_back(&site, std::move(*witness));
  open.erase(&site);
  if (!open.empty() && open.size() * 8 <= openWhenAimed * 7)
    aim();
}

} // namespace matchproof::analysis::witness
