#include "analysis/interpreter/loop.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>

namespace matchproof::interpreter {
namespace {

/// False also when the budget runs out.
bool isSurelySameType(const ir::Type& left, const ir::Type& right, unsigned& budget) {
  if (&left == &right)
    return true;
  if (budget == 0 || left.kind != right.kind || left.kind == ir::Type::Kind::Variable ||
      left.data != right.data || left.extension != right.extension)
    return false;
  --budget;
  auto isSameType = [&](const ir::Type* first, const ir::Type* second) {
    return isSurelySameType(*first, *second, budget);
  };
  auto isSameField = [&](const ir::FieldType& first, const ir::FieldType& second) {
    return first.name == second.name && isSameType(first.type, second.type);
  };
  return std::equal(left.arguments.begin(), left.arguments.end(), right.arguments.begin(),
                    right.arguments.end(), isSameType) &&
         std::equal(left.fields.begin(), left.fields.end(), right.fields.begin(),
                    right.fields.end(), isSameField);
}

} // namespace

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
    unsigned budget = 64;
    bool fits = isSurelySameType(*captured.type, *assigned.type, budget);
    *cell.value = fits ? value : Heap().kernel(illTyped, {});
  }
}

} // namespace matchproof::interpreter
