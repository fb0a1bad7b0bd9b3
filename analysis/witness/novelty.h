// What tells a search that it is getting somewhere: new paths, and new kinds of value.
#pragma once

#include "analysis/interpreter/value.h"
#include "analysis/program/call_graph.h"

#include <llvm/ADT/DenseSet.h>

#include <utility>
#include <vector>

namespace matchproof::analysis::witness {

/// Counts pairs of branches that are taken one after the other, in buckets of powers of two.
class Coverage {
public:
  struct Gain {
    bool hasNewPath = false;
    /// How close the branches came to a site, in the measure of `Reach`.
    uint32_t distance = Reach::outside;
    std::vector<std::pair<const ir::Definition*, const ir::Branch*>> newBranches;
  };

  /// The reach may change, and is read when a branch is first taken.
  explicit Coverage(const Reach& reach);
  void record(const ir::Definition& definition, const ir::Branch& branch);
  bool hasNewBranch() const { return !gain.newBranches.empty(); }
  /// What was recorded since the last call and never before.
  Gain takeGain();

private:
  struct BranchFacts {
    uint32_t number = 0;
    uint32_t distance = 0;
  };

  const Reach& reach;
  llvm::DenseMap<const ir::Branch*, BranchFacts> branches;
  uint32_t previous = 0;
  std::vector<uint8_t> counts;
  std::vector<uint8_t> bucketsSeen;
  std::vector<uint32_t> touched;
  Gain gain;
};

/// Remembers the features of values: what was found at each path, and each whole outline.
class Novelty {
public:
  /// Whether it has a feature that no value of the same `group` had.
  bool isNovel(interpreter::Value value, uint64_t group);
  /// In the last call.
  unsigned nodesVisited() const;

private:
  uint64_t visit(interpreter::Value value, uint64_t path, unsigned depth);

  llvm::DenseSet<uint64_t> features;
  llvm::DenseMap<uint64_t, unsigned> outlinesByGroup;
  unsigned nodesLeft = 0;
  bool foundNew = false;
};

/// Tells most different values apart, and looks at a bounded part of them.
uint64_t fingerprintOf(interpreter::Value value);

/// Whether the two are certainly alike in every part, closures included.
bool areIdentical(interpreter::Value left, interpreter::Value right);

/// Whether the value holds a closure made by one of these definitions, as far as a bounded look
/// can tell. Such a value may still reach a site when something calls it.
bool holdsClosureFrom(interpreter::Value value, const Reach& reach);

} // namespace matchproof::analysis::witness
