#include "analysis/interpreter/loop.h"

#include "analysis/program/types.h"

#include <llvm/ADT/STLExtras.h>

namespace matchproof::interpreter {

const Value* Loop::cellFor(ir::Local local, Value current, Heap& heap) {
  if (!llvm::is_contained(bound, local))
    return nullptr;
  for (const Cell& cell : cells)
    if (cell.local == local)
      return cell.value;
  cells.push_back({local, new (heap.allocate<Value>(1)) Value(current)});
  return cells.back().value;
}

/// Locals of one name in different branches are one JavaScript variable. If their types differ, a
/// closure that captured the other is left with a value that it cannot look into.
void Loop::updateCells(ir::Local local, Value value) {
  static const ir::KernelExpr illTyped{};
  const ir::LocalInfo& assigned = body.locals[local];
  for (const Cell& cell : cells) {
    const ir::LocalInfo& captured = body.locals[cell.local];
    if (cell.local != local && (assigned.name.empty() || captured.name != assigned.name))
      continue;
    bool fits = analysis::isSurelySameType(*captured.type, *assigned.type);
    *cell.value = fits ? value : Heap().kernel(illTyped, {});
  }
}

} // namespace matchproof::interpreter
