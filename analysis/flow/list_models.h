// A definition of no program, which the Evaluator follows in place of a primitive.
#pragma once

#include "frontend/lm/program.h"

namespace matchproof::analysis {

/// `++` on lists.
const lm::Definition& appendModel();

/// Null if the definition is no model.
const lm::Body* bodyOfModel(const lm::Definition& definition);

} // namespace matchproof::analysis
