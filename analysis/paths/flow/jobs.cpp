#include "analysis/paths/flow/jobs.h"

namespace matchproof::analysis::paths {
namespace {

/// Deeper than this, a reader goes on with what there is, and is run again later.
constexpr uint32_t deepestNestedJob = 200;
/// What it costs to make a job, and to give it a turn.
constexpr uint64_t stepsPerJob = 2;
constexpr uint64_t stepsPerTurn = 4;

} // namespace

JobId Jobs::add(Job job) {
  budget.spend(stepsPerJob);
  all.push_back(std::move(job));
  return static_cast<JobId>(all.size() - 1);
}

SetId Jobs::addProducer(const Context* context, MayHold mayHold, std::function<void(SetId)> work) {
  JobId id = add({.context = context, .isProducer = true});
  SetId result = grammar.variable(mayHold, context, id);
  at(id).work = [work = std::move(work), result] { work(result); };
  return result;
}

void Jobs::addCheck(const Context* context, std::function<void()> work) {
  waitingChecks.insert(add({context, std::move(work)}));
}

void Jobs::runAll() {
  for (runProducers(); !waitingChecks.empty(); runProducers())
    runJob(waitingChecks.extract(waitingChecks.begin()).value());
}

SetList Jobs::read(SetId set) {
  if (!grammar[set].isVariable())
    return {set};
  if (!grammar.isDemanded(set)) {
    grammar.demand(set);
    if (turn.depth < deepestNestedJob)
      runProducers();
  }
  return grammar.read(set, current().job);
}

/// The newest first, since the older ones tend to read what those produce.
void Jobs::runProducers() {
  while (true) {
    for (JobId id : grammar.takeWoken())
      (at(id).isProducer ? waitingProducers : waitingChecks).insert(id);
    auto next = std::find_if(waitingProducers.rbegin(), waitingProducers.rend(),
                             [&](JobId id) { return !at(id).isRunning; });
    if (next == waitingProducers.rend())
      return;
    runJob(waitingProducers.extract(*next).value());
  }
}

void Jobs::runJob(JobId id) {
  budget.spend(stepsPerTurn);
  if (turn.job == JobId::None)
    budget.restartDeadline();
  Job& job = at(id);
  Arena scratch;
  llvm::SaveAndRestore<Turn> inner(turn, {id, job.context, &scratch, ++turnCount, turn.depth + 1});
  llvm::SaveAndRestore<bool> running(job.isRunning, true);
  job.work();
}

} // namespace matchproof::analysis::paths
