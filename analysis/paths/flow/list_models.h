// A definition of no program, which the Evaluator follows in place of a primitive.
#pragma once

#include "frontend/ir/program.h"

namespace matchproof::analysis::paths {

/// `++` on lists.
const ir::Definition& appendModel();

/// Null if the definition is no model.
const ir::Body* bodyOfModel(const ir::Definition& definition);

} // namespace matchproof::analysis::paths
