#pragma once

#include "analysis/paths/flow/value.h"

#include <functional>
#include <set>

namespace matchproof::analysis::paths {

struct Attempt;

/// Runs the pieces of the analysis that communicate through sets alone: an instance of a function,
/// a delayed expression, unknown code. Each runs again whenever a variable that it read has grown,
/// so when none is waiting, every one has seen the final solution.
class Jobs {
public:
  enum class Kind : uint8_t { Call, Delayed, Constant, Check, Root, Receive, Program };

  struct Job {
    const Context* context = nullptr;
    /// The variables that it fills. A job that has none looks for targets.
    llvm::SmallVector<SetId, 1> results;
    std::function<void()> work;
    JobId id = noJob;
    bool isRunning = false;
  };

  explicit Jobs(Attempt& attempt) : attempt(attempt) {}

  /// Null if there is no such job yet.
  Job* find(Kind kind, Key key) const;
  /// It waits until one of its results is demanded, or until `start`.
  Job& add(Kind kind, Key key, const Context* context);
  SetId addResult(Job& job, Taint taint);
  void start(Job& job) { waiting(job).insert(job.id); }
  void runAll();

  /// The productions of a variable, after computing as many as can be had now.
  llvm::SmallVector<SetId, 8> read(SetId variable);

  /// Holds the values of the current run, and is freed when it ends.
  Arena& scratch() { return *current.scratch; }
  uint32_t currentRun() const { return current.number; }
  const Context* currentContext() const { return current.job->context; }

private:
  struct Run {
    Job* job = nullptr;
    Arena* scratch = nullptr;
    uint32_t number = 0;
    uint32_t depth = 0;
  };

  std::set<JobId>& waiting(const Job& job) { return job.results.empty() ? checks : producers; }
  void collectWoken();
  void runProducers();
  void run(Job& job);

  Attempt& attempt;
  std::deque<Job> all;
  KeyTable<Job*> table;
  std::set<JobId> producers, checks;
  Run current;
  uint32_t runCount = 0;
};

} // namespace matchproof::analysis::paths
