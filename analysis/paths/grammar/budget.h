#pragma once

#include <llvm/ADT/DenseSet.h>
#include <llvm/Support/SaveAndRestore.h>

#include <algorithm>
#include <atomic>
#include <exception>

namespace matchproof::analysis::paths {

/// Deeper recursion in the analysis might overflow the stack.
constexpr unsigned deepestNesting = 8000;
/// A list, record or match with more rows than this is a table, and each row earns extra steps.
constexpr size_t mostOrdinaryRows = 100;
constexpr uint64_t stepsPerRow = 80;

/// Ends an attempt, which then has proved nothing.
struct OutOfBudget : std::exception {};

/// How much is kept apart.
struct Precision {
  /// The paths through one piece of code, the instances of one recursion, and a variable's
  /// productions of one shape.
  size_t mostAlternatives = 0;
  /// Takes all the layers of a list or a tree to be alike, which is far cheaper.
  bool isCoarse = false;
};

/// Counts steps and not seconds, so that a verdict is the same on every machine. Passing the limit
/// ends the attempt. Passing the *deadline*, which is for one matched expression, only makes the
/// analysis cut corners: it takes calls to return anything, which is sound but may lose the proof.
class Budget {
public:
  Budget(uint64_t limit, uint64_t stepsPerMatch, const std::atomic<bool>* cancelled = nullptr)
      : limit(limit), stepsPerMatch(stepsPerMatch), cancelled(cancelled) {}

  void spend(uint64_t steps = 1) {
    uint64_t free = std::min(steps, granted);
    granted -= free;
    spent += steps - free;
    if (spent > limit || (cancelled != nullptr && cancelled->load(std::memory_order_relaxed)))
      throw OutOfBudget();
  }
  uint64_t used() const { return spent; }

  /// Budgets are for code of ordinary size, so a long table brings its own steps, once.
  void grantForTable(const void* table, size_t rows) {
    if (rows > mostOrdinaryRows && tables.insert(table).second)
      granted += rows * stepsPerRow;
  }

  /// Counts one level of recursion while the result lives.
  [[nodiscard]] llvm::SaveAndRestore<unsigned> descend() {
    if (depth == deepestNesting)
      throw OutOfBudget();
    return {depth, depth + 1};
  }

  void restartDeadline() { deadline = spent + stepsPerMatch; }
  bool isPastDeadline(uint64_t extensions = 0) const {
    return spent > deadline + extensions * stepsPerMatch;
  }
  /// Keeps half of the steps before the deadline for what comes after the work.
  template <typename Work>
  auto withHalfTheTime(Work work) {
    uint64_t kept = (deadline - std::min(deadline, spent)) / 2;
    deadline -= kept;
    auto result = work();
    if (kept > 0)
      deadline = std::max(deadline, spent) + kept;
    return result;
  }

  /// Precision was given up for speed, so a larger budget might prove more.
  void noteCornerCut() { isCornerCut = true; }
  bool hasCutCorners() const { return isCornerCut; }

private:
  uint64_t limit, stepsPerMatch;
  const std::atomic<bool>* cancelled;
  uint64_t spent = 0, granted = 0, deadline = 0;
  unsigned depth = 0;
  bool isCornerCut = false;
  llvm::DenseSet<const void*> tables;
};

} // namespace matchproof::analysis::paths
