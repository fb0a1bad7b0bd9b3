#include "analysis/paths/flow/attempt.h"

namespace matchproof::analysis::paths {
namespace {

/// Deeper than this, a reader goes on with what there is, and is run again later.
constexpr uint32_t deepestNestedJob = 200;

} // namespace

Jobs::Job* Jobs::find(Kind kind, Key key) const {
  key.push_back(static_cast<uint64_t>(kind));
  Job* const* found = table.find(key);
  return found == nullptr ? nullptr : *found;
}

Jobs::Job& Jobs::add(Kind kind, Key key, const Context* context) {
  attempt.budget.spend(2);
  key.push_back(static_cast<uint64_t>(kind));
  Job& job = all.emplace_back();
  job.context = context;
  job.id = static_cast<JobId>(all.size() - 1);
  return *table.intern(key, [&] { return &job; });
}

SetId Jobs::addResult(Job& job, Taint taint) {
  job.results.push_back(attempt.grammar.variable(taint, job.context, job.id));
  return job.results.back();
}

void Jobs::runAll() {
  for (runProducers(); !checks.empty(); runProducers()) {
    Job& job = all[*checks.begin()];
    checks.erase(checks.begin());
    run(job);
  }
}

llvm::SmallVector<SetId, 8> Jobs::read(SetId variable) {
  if (!attempt.grammar.isDemanded(variable)) {
    attempt.grammar.demand(variable);
    if (current.depth < deepestNestedJob)
      runProducers();
  }
  return attempt.grammar.read(variable, current.job->id);
}

void Jobs::collectWoken() {
  for (JobId id : attempt.grammar.takeWoken())
    start(all[id]);
}

/// The newest first, since the older ones tend to read what those produce.
void Jobs::runProducers() {
  while (true) {
    collectWoken();
    auto next = std::find_if(producers.rbegin(), producers.rend(),
                             [&](JobId id) { return !all[id].isRunning; });
    if (next == producers.rend())
      return;
    Job& job = all[*next];
    producers.erase(job.id);
    run(job);
  }
}

void Jobs::run(Job& job) {
  attempt.budget.spend(4);
  Arena values;
  Run outer = std::exchange(current, {&job, &values, ++runCount, current.depth + 1});
  if (outer.job == nullptr)
    attempt.calls.refuel();
  size_t outerWidth = attempt.paths.startRun();
  job.isRunning = true;
  job.work();
  job.isRunning = false;
  attempt.paths.endRun(outerWidth);
  current = outer;
}

} // namespace matchproof::analysis::paths
