// Decides without Z3 whether a condition is worth Z3's time.
//
// It searches for a set of atoms that makes the condition true, knowing only the connectives and
// that constructors and literals exclude each other. If there is none, the condition is refuted. If
// there is one whose atoms have nothing in common, as in `isCons(xs) ∧ lookup(d, k) = Nothing`, no
// law can set them against each other, and the proof is given up. Only the first answer is relied
// on: a wrong guess of the second kind loses a proof and nothing else.
#pragma once

#include "analysis/values/evaluation/evaluator.h"

namespace matchproof::analysis::values {

enum class Screening : uint8_t { Refuted, Unrelated, NeedsSolver };

Screening screen(Moment way, Evaluator& evaluator, const ValuesBudget& budget);

} // namespace matchproof::analysis::values
