#pragma once

#include "frontend/ir/program.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>

namespace matchproof::soundness {

struct Observed {
  llvm::DenseSet<const ir::Site*> reached;
  /// The branches of the project's own `case`s and `if`s that were taken.
  llvm::DenseMap<const ir::Branch*, const ir::Definition*> taken;
};

/// Runs the program on random inputs, as a client or the Elm runtime could.
Observed exercise(const ir::Program& program, uint64_t seed, unsigned runs);

} // namespace matchproof::soundness
