#pragma once

#include "analysis/verdict/proof.h"

namespace matchproof::analysis::values {

/// Thrown when a proof cannot go on. The site stays unproven.
struct GiveUp {
  Obstacle obstacle;
};

} // namespace matchproof::analysis::values
