// Some values that `==` takes to be equal, or that a prover represents alike, can still be told
// apart: `1 / toFloat n` differs for the Ints 0 and -0, and `Debug.toString` for an Array and the
// List of its items. This finds the code that may do so, itself or through what it calls.
#pragma once

#include "frontend/ir/program.h"

#include <llvm/ADT/DenseMap.h>

namespace matchproof::analysis {

/// Not thread-safe.
class Observations {
public:
  explicit Observations(const ir::Program& program) : program(program) {}

  bool maySeeSignOfZero(const ir::Expr& code);
  /// Whether it prints a value whose type its caller chooses.
  bool mayPrintAnyType(const ir::Expr& code);

private:
  const ir::Program& program;
  llvm::DenseMap<const ir::Expr*, bool> seesSign, printsAnyType;
};

} // namespace matchproof::analysis
