// Works outward from a site. Its definition is tried with unknown arguments. If that fails, the
// definition is *followed*: each of its users is tried instead, with the definition evaluated where
// they use it. The site is safe once every definition that is not followed, but uses one that is,
// has been proved, because every run that reaches the site goes through one of those.

#include "analysis/values/values.h"

#include "analysis/values/laws/laws.h"
#include "analysis/values/prover.h"
#include "analysis/values/translation.h"
#include "analysis/values/type_invariants.h"

#include <deque>

namespace matchproof::analysis::values {
namespace {

class OutwardSearch {
public:
  OutwardSearch(const ir::Program& program, const ir::Site& site, const Options& options,
                const Budget& budget, IntAssumption ints)
      : program(program), attempt{site, options, {program, budget, findLibraryFunction, ints}},
        invariants(attempt), target(site, attempt.setting.bodies), waiting{site.definition} {}

  Setting& setting() { return attempt.setting; }

  /// Adds to the hints and statistics of an earlier search.
  Outcome run(Outcome earlier) {
    Outcome& outcome = attempt.outcome;
    outcome = {.hints = std::move(earlier.hints), .statistics = std::move(earlier.statistics)};
    outcome.isProved = provesAll() && !(setting().keepsZerosApart && setting().hasLookedAtInt);
    if (outcome.isProved) {
      outcome.hints.clear();
      outcome.reason = describeProof();
    } else if (outcome.reason.empty()) {
      outcome.reason = attempt.wasCutShort
                           ? "Z3 ran out of steps on the conditions on the way here."
                           : "The conditions on the way here do not rule it out.";
    }
    return std::move(outcome);
  }

private:
  enum class Task : uint8_t { Screen, Prove, ProveLoad };
  /// Z3 is only started once no waiting definition is known to fail, since one failure at an entry
  /// point makes all its work useless.
  bool provesAll() {
    unsigned screened = 0;
    while (!waiting.empty() || !promising.empty()) {
      if (screened + waiting.size() > budget.definitions ||
          attempt.setting.allSteps > budget.allSteps || attempt.options.isCancelled())
        return false;
      bool isScreening = !waiting.empty();
      std::deque<const ir::Definition*>& queue = isScreening ? waiting : promising;
      const ir::Definition& definition = *queue.front();
      queue.pop_front();
      screened += isScreening ? 1 : 0;
      Prospect prospect = judge(definition, isScreening ? Task::Screen : Task::Prove);
      if (prospect == Prospect::NeedsSolver)
        promising.push_back(&definition);
      else if (prospect == Prospect::Hopeless &&
               ((!isScreening && ++failures > budget.failures) || !follow(definition)))
        return false;
    }
    return true;
  }

  bool follow(const ir::Definition& definition) {
    if (program.hasUnseenUsers(*definition.module) ||
        llvm::is_contained(program.entryPoints(), &definition) || attempt.isSpent())
      return false;
    // A constant is evaluated at load, whether or not a user gets as far as using it.
    if (attempt.setting.bodies.of(definition).lambda == nullptr &&
        judge(definition, Task::ProveLoad) != Prospect::Proved)
      return false;
    target.follow(definition);
    followed.push_back(&definition);
    retryUsers(definition);
    return true;
  }

  /// An earlier proof relied on the definition being judged by itself, also one that only comes to
  /// it through other followed definitions.
  void retryUsers(const ir::Definition& definition) {
    std::vector<const ir::Definition*> reached{&definition};
    for (size_t index = 0; index < reached.size(); ++index) {
      target.scan(*reached[index]);
      for (const ir::Definition* user : program.usersOf(*reached[index])) {
        if (target.isFollowed(*user) && !llvm::is_contained(reached, user))
          reached.push_back(user);
        else if (!target.isFollowed(*user) && !llvm::is_contained(waiting, user))
          waiting.push_back(user);
        std::erase(promising, user);
      }
    }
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
        auto onModel = [&](Translation& model) { addHint(definition, arguments, model); };
        prospect = prover.refutesEveryWay(onModel) ? Prospect::Proved : Prospect::Hopeless;
      }
      if (prospect != Prospect::Hopeless)
        return prospect;
      if (task == Task::Screen)
        return invariants.untriedFor(evaluator).empty() ? prospect : Prospect::NeedsSolver;
      return invariants.inferFor(evaluator) ? judge(definition, task) : prospect;
    } catch (const GiveUp& cause) {
      attempt.outcome.reason = cause.reason;
      return Prospect::Hopeless;
    }
  }

  void addHint(const ir::Definition& definition, TermList arguments, Translation& model) {
    witness::Hint& hint = attempt.outcome.hints.emplace_back(witness::Hint{&definition});
    for (Term argument : arguments)
      hint.arguments.push_back(model.sketch(argument));
  }

  std::string describeProof() const {
    std::string text = "The conditions on the way here contradict each other";
    if (!followed.empty())
      text += " at every use of `" + followed.back()->name.str() + "`";
    if (!attempt.setting.invariants.empty())
      text += ", given how the fields of an opaque type always relate";
    else if (attempt.usesInvariants)
      text += ", given what each step of the recursion preserves";
    return text + ".";
  }

  const ir::Program& program;
  Attempt attempt;
  const Budget& budget = attempt.setting.budget;
  InvariantInference invariants;
  Target target;
  /// The definitions that are yet to be screened, and those that the screen has left to Z3.
  std::deque<const ir::Definition*> waiting;
  std::deque<const ir::Definition*> promising;
  unsigned failures = 0;
  std::vector<const ir::Definition*> followed;
};

/// See program/int_assumption.h for the order.
Outcome proveWithin(const Budget& budget, const Usage& usage, const ir::Site& site,
                    const Options& options, Outcome earlier) {
  auto search = [&](IntAssumption ints) {
    return OutwardSearch(usage.program, site, options, budget, ints);
  };
  OutwardSearch first = search(IntAssumption::allWhole());
  Outcome candidate = first.run(std::move(earlier));
  if (!candidate.isProved)
    return candidate;
  OutwardSearch second = search(IntAssumption::none());
  second.setting().keepsZerosApart = !first.setting().hasLookedAtInt;
  Outcome unconditional = second.run(std::move(candidate));
  if (unconditional.isProved)
    return unconditional;
  // Models in which an Int from outside is odd would only mislead the witness search.
  unconditional.hints.clear();
  Outcome outcome =
      search(IntAssumption::wholeFromOutside(usage.oddInts())).run(std::move(unconditional));
  outcome.assumesWholeInts = outcome.isProved;
  outcome.mayMeetOddInt = !outcome.isProved && usage.oddInts().exist();
  return outcome;
}

} // namespace

Outcome prove(const ir::Program& program, const ir::Site& site, const Options& options) {
  return prove(Usage(program), site, options);
}

Outcome prove(const Usage& usage, const ir::Site& site, const Options& options) {
  Outcome quick = proveWithin(Budget(), usage, site, options, {});
  if (quick.isProved || options.effort == Effort::Normal)
    return quick;
  // Larger queries can fail where small ones succeed, so the deep search only ever adds to it.
  return proveWithin(Budget::deep(), usage, site, options, std::move(quick));
}

bool holdsForAnyInts(const ir::Program& program, const ir::Site& site, const Options& options) {
  return OutwardSearch(program, site, options, Budget(), IntAssumption::none()).run({}).isProved;
}

} // namespace matchproof::analysis::values
