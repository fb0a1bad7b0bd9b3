#pragma once

#include "analysis/paths/flow/value.h"

#include <functional>

namespace matchproof::analysis::paths {

/// Runs the pieces of the analysis that communicate through sets alone: an instance of a function,
/// a thunk, unknown code. Each runs again whenever a variable that it read has grown, so when none
/// is waiting, every one has seen the final solution.
class Jobs {
public:
  /// One time that a job runs. Reading a variable may give its producers their turns within it.
  struct Turn {
    JobId job = JobId::None;
    const Context* context = nullptr;
    /// Holds the turn's values and stores, and is freed when it ends.
    Arena* scratch = nullptr;
    uint32_t number = 0;
    uint32_t depth = 0;
    /// On how many paths the current code is being evaluated.
    size_t pathCount = 1;
  };

  Jobs(Budget& budget, Grammar& grammar) : budget(budget), grammar(grammar) {}

  /// A variable that the work fills. It first runs when the variable is demanded.
  SetId addProducer(const Context* context, MayHold mayHold, std::function<void(SetId)> work);
  /// Work that looks for targets. It runs when no producer is waiting.
  void addCheck(const Context* context, std::function<void()> work);
  void runAll();

  /// The terms of a set. For a variable, its productions after computing all that can be had now.
  SetList read(SetId set);

  Turn& current() {
    assert(turn.job != JobId::None && "paths exist only within a job");
    return turn;
  }
  /// A copy that outlives the turn.
  const Context* keep(const Context& context) { return contexts.make(context); }

private:
  struct Job {
    const Context* context = nullptr;
    std::function<void()> work;
    bool isProducer = false;
    bool isRunning = false;
  };

  Job& at(JobId id) { return all[static_cast<size_t>(id)]; }
  JobId add(Job job);
  void runProducers();
  void runJob(JobId id);

  Budget& budget;
  Grammar& grammar;
  Arena contexts;
  std::deque<Job> all;
  std::set<JobId> waitingProducers, waitingChecks;
  Turn turn;
  uint32_t turnCount = 0;
};

} // namespace matchproof::analysis::paths
