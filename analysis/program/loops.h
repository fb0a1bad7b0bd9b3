// Elm compiles a self-tail-recursive function to a loop whose iterations share their variables. A
// closure holds the variable and not its value, so it sees what later iterations assign:
//
//     walk items hadMore =
//         let hasMore () = not (List.isEmpty items) in
//         if hasMore () then walk (List.drop 1 items) hasMore else hadMore ()
//
// Here `hasMore ()` is True in one iteration, and the same closure gives False in the next. The
// variable stands still during one call of the closure, and may change between any two.
#pragma once

#include "frontend/ir/program.h"

#include <llvm/ADT/DenseSet.h>

namespace matchproof::analysis {

using LocalSet = llvm::DenseSet<ir::Local>;

/// What the loops of one body do to its closures.
struct Loops {
  explicit Loops(const ir::Body& body);

  bool seesLaterValues(const ir::LambdaExpr& closure, ir::Local capture) const {
    return overwritten.contains(capture) && earlyClosures.contains(&closure);
  }

  /// The locals that a closure captures, and that its loop may assign again while it lives.
  LocalSet overwritten;
  /// Those of them that have the name of another, which makes the two one JavaScript variable.
  LocalSet namesakes;
  /// Whether namesakes differ in type, or one is a recursive function. Then a closure may find a
  /// value of the wrong type, or call the wrong function, and no prover follows the body.
  bool confusesLocals = false;
  /// The closures that are made in an iteration which another may follow.
  llvm::DenseSet<const ir::LambdaExpr*> earlyClosures;
};

} // namespace matchproof::analysis
