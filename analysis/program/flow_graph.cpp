#include "analysis/program/flow_graph.h"

#include <llvm/ADT/SmallVector.h>

namespace matchproof::analysis {

FlowGraph::Cell FlowGraph::addCell() {
  parents.push_back(static_cast<uint32_t>(parents.size()));
  parts.emplace_back();
  return Cell{parents.back()};
}

size_t FlowGraph::rootOf(Cell cell) {
  auto index = static_cast<size_t>(cell);
  while (parents[index] != index)
    index = parents[index] = parents[parents[index]];
  return index;
}

FlowGraph::Cell FlowGraph::partOf(Cell whole, Label label) {
  size_t root = rootOf(whole);
  if (auto found = parts[root].find(label); found != parts[root].end())
    return found->second;
  Cell part = addCell();
  return parts[root][label] = part;
}

void FlowGraph::merge(Cell first, Cell second) {
  for (llvm::SmallVector<std::pair<Cell, Cell>, 8> pending{{first, second}}; !pending.empty();) {
    auto [left, right] = pending.pop_back_val();
    size_t kept = rootOf(left);
    size_t gone = rootOf(right);
    if (kept == gone)
      continue;
    if (parts[kept].size() < parts[gone].size())
      std::swap(kept, gone);
    parents[gone] = static_cast<uint32_t>(kept);
    for (auto [label, part] : parts[gone])
      if (auto [entry, isNew] = parts[kept].try_emplace(label, part); !isNew)
        pending.emplace_back(entry->second, part);
    parts[gone].shrink_and_clear();
  }
}

void FlowGraph::solve() {
  kinds.assign(size(), IntKind::Whole);
  for (auto [cell, kind] : sources)
    kinds[rootOf(cell)] = std::max(kinds[rootOf(cell)], kind);

  Successors targets(size());
  for (auto [from, to] : flows)
    targets[rootOf(from)].push_back(rootOf(to));
  spreadKinds(targets);

  Successors holders(size());
  for (size_t whole = 0; whole < size(); ++whole)
    for (auto [label, part] : parts[whole])
      holders[rootOf(part)].push_back(whole);
  spreadKinds(holders);
}

void FlowGraph::spreadKinds(const Successors& successors) {
  llvm::SmallVector<size_t> pending;
  for (size_t cell = 0; cell < size(); ++cell)
    if (kinds[cell] != IntKind::Whole)
      pending.push_back(cell);
  while (!pending.empty()) {
    size_t cell = pending.pop_back_val();
    for (size_t next : successors[cell])
      if (kinds[next] < kinds[cell]) {
        kinds[next] = kinds[cell];
        pending.push_back(next);
      }
  }
}

} // namespace matchproof::analysis
