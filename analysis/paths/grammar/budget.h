#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <exception>

namespace matchproof::analysis::paths {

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

/// Counts steps and not seconds, so that a verdict is the same on every machine.
class Budget {
public:
  Budget(uint64_t limit, const std::atomic<bool>* cancelled) : limit(limit), cancelled(cancelled) {}

  void spend(uint64_t steps = 1) {
    uint64_t free = std::min(steps, granted);
    granted -= free;
    spent += steps - free;
    if (spent > limit || (cancelled != nullptr && cancelled->load(std::memory_order_relaxed)))
      throw OutOfBudget();
  }

  /// So many further steps are not counted.
  void grant(uint64_t steps) { granted += steps; }
  uint64_t used() const { return spent; }

private:
  uint64_t limit;
  const std::atomic<bool>* cancelled;
  uint64_t spent = 0;
  uint64_t granted = 0;
};

} // namespace matchproof::analysis::paths
