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

/// The locals that a closure captures, and that its loop may assign again while it lives.
LocalSet overwrittenLocals(const ir::Body& body);

} // namespace matchproof::analysis
