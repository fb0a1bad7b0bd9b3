#include "analysis/verdict/hint.h"

#include "analysis/program/types.h"

namespace matchproof::analysis {
namespace {

/// More steps settle few sites in real projects. Those that they do settle ran out within the
/// site's own definition, or while following what a function returns. A fact about keys, sizes or
/// all the callers of a function is beyond sets of values, however long they are followed.
bool mayYieldToDeepEffort(const ir::Site& site, const MissingFact& fact, const Proof& proof) {
  if (fact.kind == FactKind::Succeeds && !fact.isAboutArgument)
    return true;
  bool isAboutConstructors = fact.kind == FactKind::Succeeds || fact.kind == FactKind::Excluded ||
                             fact.kind == FactKind::Covered;
  return isAboutConstructors &&
         (!proof.arrival || proof.arrival->frames.front().definition == site.definition);
}

Hint hintForFact(const MissingFact& fact) {
  if (fact.kind == FactKind::HasKey)
    return Hint::PassValueWithKey;
  if (fact.kind == FactKind::Parses)
    return Hint::HandleBadData;
  if (fact.isAboutArgument && fact.kind == FactKind::NotEmpty)
    return Hint::TakeHeadAndTail;
  return fact.isAboutArgument && fact.kind == FactKind::Succeeds ? Hint::TakeContents : Hint::None;
}

} // namespace

Hint hintFor(const ir::Site& site, const MissingFact& fact, const Proof& proof, bool isApplication,
             Effort effort) {
  if (proof.obstacle == Obstacle::SolverError)
    return Hint::CheckSolver;
  if (proof.obstacle == Obstacle::OddInt)
    return Hint::BoundTheInt;
  if (proof.obstacle == Obstacle::Unconfirmed)
    return Hint::UseDefaultSolver;
  if (proof.obstacle == Obstacle::OutOfSteps && effort == Effort::Normal &&
      mayYieldToDeepEffort(site, fact, proof))
    return Hint::UseDeepEffort;
  if (fact.kind == FactKind::Untyped)
    return Hint::Annotate;
  if (proof.obstacle == Obstacle::ReachedFromEntry && !isApplication) {
    const ir::DataType* forged = proof.arrival ? proof.arrival->forgedType : nullptr;
    if (forged != nullptr && isInProject(*forged) && buildersOf(*forged) == Builders::Clients)
      return Hint::HideConstructors;
    if (proof.definition == site.definition && (fact.isAboutArgument || fact.match == nullptr))
      return Hint::StopExposing;
  }
  return hintForFact(fact);
}

} // namespace matchproof::analysis
