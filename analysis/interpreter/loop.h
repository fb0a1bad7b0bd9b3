// Elm compiles a self-tail-recursive function to a JavaScript loop that assigns its variables, so
// a closure made in one iteration sees the values of later ones:
//
//   count n found = if n == 0 then found else count (n - 1) ((\_ -> n) :: found)
//
// Every closure in `count 3 []` returns 0. We give a variable a cell on the heap once a closure
// captures it, and write each later binding through to that cell.
#pragma once

#include "analysis/interpreter/heap.h"

#include <llvm/ADT/SmallVector.h>

namespace matchproof::interpreter {

/// The variables of one call of a loop: its parameters, and the locals bound on the way to a tail
/// position. Any other local lives in a JavaScript function of its own, and is always fresh.
class Loop {
public:
  explicit Loop(const ir::Body& body) : body(body) {}

  void startIteration() { bound.clear(); }

  void assign(ir::Local local, Value value) {
    bound.push_back(local);
    if (!cells.empty())
      updateCells(local, value);
  }

  /// Null when the local is not one of the loop's variables.
  const Value* cellFor(ir::Local local, Value current, Heap& heap);

private:
  struct Cell {
    ir::Local local;
    Value* value;
  };

  void updateCells(ir::Local local, Value value);

  const ir::Body& body;
  llvm::SmallVector<ir::Local, 12> bound;
  llvm::SmallVector<Cell, 2> cells;
};

} // namespace matchproof::interpreter
