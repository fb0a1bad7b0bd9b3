#pragma once

#include "analysis/program/budgets.h"
#include "analysis/verdict/missing_fact.h"
#include "analysis/verdict/proof.h"

namespace matchproof::analysis {

/// A change that is likely to let a proof through.
enum class Hint : uint8_t {
  None,
  CheckSolver,
  UseDefaultSolver,
  UseDeepEffort,
  BoundTheInt,
  Annotate,
  HideConstructors,
  StopExposing,
  PassValueWithKey,
  HandleBadData,
  TakeHeadAndTail,
  TakeContents,
};

Hint hintFor(const ir::Site& site, const MissingFact& fact, const Proof& proof, bool isApplication,
             Effort effort);

} // namespace matchproof::analysis
