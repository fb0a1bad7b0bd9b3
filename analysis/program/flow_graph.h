// Where values may flow, in the manner of Steensgaard's points-to analysis. A cell stands for the
// values at some place. Its parts stand for what they hold: a field, a type argument, a function's
// parameter or result. Structures that meet are merged, part by part, so solving is nearly linear.
// Numbers only flow one way, since most of the precision lies there.
#pragma once

#include "analysis/program/int_kind.h"

#include <llvm/ADT/DenseMap.h>

#include <vector>

namespace matchproof::analysis {

class FlowGraph {
public:
  enum class Cell : uint32_t {};
  using Label = uintptr_t;

  Cell addCell();
  Cell partOf(Cell whole, Label label);
  void merge(Cell first, Cell second);
  void addFlow(Cell from, Cell to) { flows.emplace_back(from, to); }
  /// Ints of that kind arise in the cell.
  void addSource(Cell cell, IntKind kind) { sources.emplace_back(cell, kind); }
  size_t size() const { return parents.size(); }

  void solve();
  /// After `solve`: the widest kind of Int in the cell or in its parts, at any depth.
  IntKind kindWithin(Cell cell) { return kinds[rootOf(cell)]; }

private:
  using Successors = std::vector<std::vector<size_t>>;

  size_t rootOf(Cell cell);
  void spreadKinds(const Successors& successors);

  std::vector<uint32_t> parents;
  std::vector<llvm::SmallDenseMap<Label, Cell, 2>> parts;
  std::vector<std::pair<Cell, Cell>> flows;
  std::vector<std::pair<Cell, IntKind>> sources;
  std::vector<IntKind> kinds;
};

} // namespace matchproof::analysis
