#include "analysis/paths/proof/wording.h"

#include "analysis/paths/proof/missing_fact.h"
#include "analysis/paths/proof/trace.h"

namespace matchproof::analysis::paths {
namespace {

std::string whySafe(const ir::Site& site, const Proof& proof, bool isApplication) {
  std::string name = inBackticks(site.definition->name);
  switch (proof.kind) {
  case Proof::Kind::Unused:
    return "That is only because no entry point uses " + name + ".";
  case Proof::Kind::Local:
    return "No value gets here, whatever " + name + " is given.";
  case Proof::Kind::ByCallers:
    return "No use of " + name + " sends a value here.";
  default:
    return isApplication ? "No model or message that the program builds gets here."
                         : "No value that a client can get hold of leads here.";
  }
}

std::string whatIsMissing(const MissingFact& fact, const Proof& proof) {
  std::string text = "I could not show that " + fact.clause + ".";
  // The other kinds of fact already say what would arrive.
  if (fact.kind == MissingFact::Kind::Covered && proof.arrival &&
      proof.arrival->match == fact.match && tellsAnything(proof.arrival->value))
    text += " A value like `" + proof.arrival->value + "` may arrive here.";
  return text;
}

bool ranOutOfSteps(const Proof& proof) {
  return proof.kind == Proof::Kind::OutOfBudget || proof.isUnfinished;
}

std::string whatStopped(const MissingFact& fact, const Proof& proof, bool isApplication) {
  if (proof.isUndecided)
    return "Z3 did not confirm the set constraints within its budget.";
  if (fact.kind == MissingFact::Kind::Untyped)
    return "I cannot look into it, because it has a type error that Elm misses.";
  if (fact.kind == MissingFact::Kind::Parses)
    return "That depends on what the data says, which I can only follow for constants.";
  if (ranOutOfSteps(proof))
    return "I ran out of steps before I had followed every way that leads here.";
  std::string entry = inBackticks(proof.entry->name);
  if (proof.kind == Proof::Kind::ReachedAtLoad)
    return "I followed it back to the constant " + entry + ", and found nothing that ensures it.";
  if (isApplication)
    return "I followed it back to " + entry + ", and found nothing that ensures it.";
  return "A client can use " + entry +
         " in any way, and I found nothing on the way that ensures it.";
}

/// More steps settle few sites in real projects. Those that they do settle ran out within the
/// site's own definition, or while following what a function returns. A fact about keys, sizes or
/// all the callers of a function is beyond sets of values, however long they are followed.
bool mayYieldToDeepEffort(const ir::Site& site, const MissingFact& fact, const Proof& proof) {
  using Kind = MissingFact::Kind;
  if (!ranOutOfSteps(proof))
    return false;
  if (fact.kind == Kind::Succeeds && !fact.isAboutArgument)
    return true;
  bool isAboutShape =
      fact.kind == Kind::Succeeds || fact.kind == Kind::Excluded || fact.kind == Kind::Covered;
  return isAboutShape &&
         (!proof.arrival || proof.arrival->frames.front().definition == site.definition);
}

/// Empty when no one change is likely to help.
std::string whatWouldHelp(const ir::Site& site, const MissingFact& fact, const Proof& proof,
                          bool isApplication, Effort effort) {
  using Kind = MissingFact::Kind;
  if (proof.isUndecided)
    return "Try --solver=auto.";
  if (effort == Effort::Normal && mayYieldToDeepEffort(site, fact, proof))
    return "Try --effort=deep, which may get to the end of this one.";
  std::string name = inBackticks(site.definition->name);
  if (fact.kind == Kind::Untyped)
    return "Add a type annotation to " + name + ", and Elm will show the error.";
  const ir::DataType* forged = proof.arrival ? proof.arrival->forgedType : nullptr;
  if (!isApplication && proof.kind == Proof::Kind::ReachedFromEntry && !ranOutOfSteps(proof)) {
    if (forged != nullptr && forged->module != nullptr && forged->module->isInProject() &&
        forged->module->isExposed && forged->exportsConstructors)
      return "If clients should not build every " + inBackticks(forged->name) +
             ", expose the type without its constructors.";
    if (proof.entry == site.definition && (fact.isAboutArgument || fact.match == nullptr))
      return "If only this package needs " + name + ", stop exposing it.";
  }
  if (fact.kind == Kind::HasKey)
    return "If the value is at hand where the key comes from, pass the two on together. Then there "
           "is nothing to look up.";
  if (fact.kind == Kind::Parses)
    return "If the data comes from outside the program, this can happen, and is best handled as an "
           "error.";
  if (!fact.isAboutArgument)
    return "";
  if (fact.kind == Kind::NotEmpty)
    return "If " + name +
           " took the first item and the rest separately, it would need no such branch.";
  if (fact.kind == Kind::Succeeds)
    return "If " + name +
           " took the contents instead, each caller would match where it knows more.";
  return "";
}

} // namespace

SiteResult toResult(const ir::Site& site, const Proof& proof, const ir::Program& program,
                    Effort effort) {
  bool isApplication = program.kind() == ir::Program::Kind::Application;
  SiteResult result{.site = &site, .statistics = proof.statistics};
  if (proof.isProved()) {
    result.verdict = Verdict::Safe;
    result.provedBy = proof.kind == Proof::Kind::Unused ? ProvedBy::Unused : ProvedBy::Paths;
    result.message = whySafe(site, proof, isApplication);
    result.assumesWholeInts = proof.assumesWholeInts;
    return result;
  }
  Quotes quotes;
  MissingFact fact = missingFactOf(site, program.bodyOf(*site.definition), quotes);
  result.message = whatIsMissing(fact, proof);
  result.missingFact = fact.clause;
  result.obstacle = whatStopped(fact, proof, isApplication);
  result.hint = whatWouldHelp(site, fact, proof, isApplication, effort);
  if (proof.arrival)
    result.trace = traceOf(site, *proof.arrival, program, quotes);
  return result;
}

} // namespace matchproof::analysis::paths
