#include "analysis/verdict/wording.h"

#include "analysis/verdict/hint.h"
#include "analysis/verdict/trace.h"

namespace matchproof::analysis {
namespace {

std::string whySafe(const ir::Site& site, const Proof& proof, Reason reason, bool isApplication) {
  std::string name = inBackticks(site.definition->name);
  std::string contradiction = "The conditions on the way here contradict each other";
  if (proof.definition != nullptr)
    contradiction += " at every use of " + inBackticks(proof.definition->name);
  switch (reason) {
  case Reason::Unused:
    return "That is only because no entry point uses " + name + ".";
  case Reason::Local:
    return "No value gets here, whatever " + name + " is given.";
  case Reason::ByCallers:
    return "No use of " + name + " sends a value here.";
  case Reason::ByInvariant:
    return isApplication ? "No model or message that the program builds gets here."
                         : "No value that a client can get hold of leads here.";
  case Reason::ConditionsAndRecursion:
    return contradiction + ", given what each step of the recursion preserves.";
  case Reason::ConditionsAndFields:
    return contradiction + ", given how the fields of an opaque type always relate.";
  case Reason::Conditions:
    break;
  }
  return contradiction + ".";
}

std::string whatIsMissing(const MissingFact& fact, const Proof& proof) {
  std::string text = "I could not show that " + fact.clause + ".";
  // The other kinds of fact already say what would arrive.
  if (fact.kind == FactKind::Covered && proof.arrival && proof.arrival->match == fact.match &&
      tellsAnything(proof.arrival->value))
    text += " A value like `" + proof.arrival->value + "` may arrive here.";
  return text;
}

std::string whatStopped(const MissingFact& fact, const Proof& proof, bool isApplication) {
  // No prover could show these two kinds of fact, which says more than where one happened to stop.
  auto unlessBeyondReach = [&](const std::string& text) -> std::string {
    if (fact.kind == FactKind::Untyped)
      return "I cannot look into it, because it has a type error that Elm misses.";
    if (fact.kind == FactKind::Parses)
      return "That depends on what the data says, which I can only follow for constants.";
    return text;
  };
  std::string start = proof.definition != nullptr ? inBackticks(proof.definition->name) : "";
  switch (proof.obstacle) {
  case Obstacle::OutOfSteps:
    return unlessBeyondReach("I ran out of steps before I had followed every way that leads here.");
  case Obstacle::ReachedAtLoad:
    return unlessBeyondReach("I followed it back to the constant " + start +
                             ", and found nothing that ensures it.");
  case Obstacle::ReachedFromEntry:
    return unlessBeyondReach(
        isApplication ? "I followed it back to " + start + ", and found nothing that ensures it."
                      : "A client can use " + start +
                            " in any way, and I found nothing on the way that ensures it.");
  case Obstacle::Unconfirmed:
    return "Z3 did not confirm the set constraints within its budget.";
  case Obstacle::NotRuledOut:
    return "The conditions on the way here do not rule it out.";
  case Obstacle::TooLarge:
    return "The conditions on the way here are too large for this effort.";
  case Obstacle::UnclearTypes:
    return "I could not follow the types on the way here.";
  case Obstacle::OddInt:
    return "That would hold if every Int were a whole number, but this program may make one that "
           "is not, as `round (0 / 0)`, `remainderBy 0 n` and `2 ^ -1` do.";
  case Obstacle::SolverError:
    break;
  }
  return "Z3 failed with the error \"" + proof.solverError + "\".";
}

std::string whatWouldHelp(Hint hint, const ir::Site& site, const Proof& proof) {
  std::string name = inBackticks(site.definition->name);
  switch (hint) {
  case Hint::CheckSolver:
    return "This says nothing about your code. Check that Z3 is installed properly and has enough "
           "memory, and otherwise report it as a fault in matchproof.";
  case Hint::UseDefaultSolver:
    return "Try --solver=auto.";
  case Hint::UseDeepEffort:
    return "Try --effort=deep, which may get to the end of this one.";
  case Hint::BoundTheInt:
    return "Check that the number lies between two literals, which NaN never does. `truncate` and "
           "`//` always give a whole number.";
  case Hint::Annotate:
    return "Add a type annotation to " + name + ", and Elm will show the error.";
  case Hint::HideConstructors:
    return "If clients should not build every " + inBackticks(proof.arrival->forgedType->name) +
           ", expose the type without its constructors.";
  case Hint::StopExposing:
    return "If only this package needs " + name + ", stop exposing it.";
  case Hint::PassValueWithKey:
    return "If the value is at hand where the key comes from, pass the two on together. Then there "
           "is nothing to look up.";
  case Hint::HandleBadData:
    return "If the data comes from outside the program, this can happen, and is best handled as an "
           "error.";
  case Hint::TakeHeadAndTail:
    return "If " + name +
           " took the first item and the rest separately, it would need no such branch.";
  case Hint::TakeContents:
    return "If " + name +
           " took the contents instead, each caller would match where it knows more.";
  case Hint::None:
    break;
  }
  return "";
}

ProvedBy proverOf(Reason reason) {
  if (reason == Reason::Unused)
    return ProvedBy::Unused;
  return reason >= Reason::Conditions ? ProvedBy::Values : ProvedBy::Paths;
}

} // namespace

SiteResult toResult(const ir::Site& site, const Proof& proof, std::optional<Witness> witness,
                    const ir::Program& program, Effort effort) {
  bool isApplication = program.kind() == ir::Program::Kind::Application;
  SiteResult result{.site = &site, .witness = std::move(witness), .statistics = proof.statistics};
  if (proof.reason) {
    result.verdict = Verdict::Safe;
    result.provedBy = proverOf(*proof.reason);
    result.message = whySafe(site, proof, *proof.reason, isApplication);
    result.assumesWholeInts = proof.assumesWholeInts;
    return result;
  }
  Quotes quotes;
  if (proof.arrival)
    result.trace = traceOf(site, *proof.arrival, program, quotes);
  if (result.witness) {
    result.verdict = Verdict::Unsafe;
    return result;
  }
  MissingFact fact = missingFactOf(site, program.bodyOf(*site.definition), quotes);
  result.message = whatIsMissing(fact, proof);
  result.missingFact = fact.clause;
  result.obstacle = whatStopped(fact, proof, isApplication);
  result.hint = whatWouldHelp(hintFor(site, fact, proof, isApplication, effort), site, proof);
  return result;
}

} // namespace matchproof::analysis
