// Elm's scheduler takes processes in turn. One runs until it calls into JavaScript, as `Time.now`,
// spawning and sending a message all do, and then goes to the back of the queue. So in
//
//   Cmd.batch [ Task.perform A (Task.succeed ()), Task.perform B (andThen (\_ -> now) now) ]
//
// B is spawned first, as the last of the batch, but loses two turns to the clock and answers last.
#include "analysis/witness/browser/runtime.h"
#include "analysis/witness/inert.h"
#include "frontend/ir/builtins.h"

namespace matchproof::analysis::witness {
namespace {

using interpreter::Value;

/// The user's offset from UTC, in minutes.
constexpr double timeZoneOffset = 60;

/// Whether the task may well go on for ever with no effect on the page, as when a server or a file
/// dialog gives no answer.
bool mayStaySilent(Value task) {
  if (!isKernelCall(task, "Http", "toTask", 3))
    return task.kernel().home == "File" && (task.kernel().name.text().starts_with("upload") ||
                                            task.kernel().name.text().starts_with("download"));
  Value request = task.parts()[2];
  const Value* limit = request.is(Value::Kind::Record) ? request.field(Name("timeout")) : nullptr;
  return limit != nullptr && limit->is(*ir::builtins().nothing);
}

} // namespace

void Runtime::startEffects(Value commands) {
  // Subscriptions that are beyond the interpreter could send anything at any time.
  std::optional<Value> subscriptions = tryCall(*function("subscriptions"), {&world.model, 1});
  haltIf(!subscriptions);
  batches.push_back({commands, *subscriptions});
  if (isHandingOut && moment.launch.linking.queuesEffects)
    return;
  bool wasHandingOut = std::exchange(isHandingOut, true);
  while (!batches.empty()) {
    Batch batch = batches.front();
    batches.pop_front();
    handOut(batch);
  }
  isHandingOut = wasHandingOut;
}

void Runtime::handOut(const Batch& batch) {
  subscribe(leavesOf(batch.subscriptions));
  std::array<std::vector<Job>, 3> jobs;
  auto add = [&](Linking::Manager manager, Job job) {
    jobs[static_cast<size_t>(manager)].push_back(std::move(job));
  };
  for (Effect& effect : leavesOf(batch.commands)) {
    interpreter::Values parts = effect.leaf.parts();
    bool navigates = isKernelCall(effect.leaf, "Browser", "pushUrl", 2) ||
                     isKernelCall(effect.leaf, "Browser", "replaceUrl", 2);
    if (isKernelCall(effect.leaf, "Task", "perform", 2)) {
      effect.taggers.push_back(parts[0]);
      Process process{parts[1], {}, effect.taggers};
      add(Linking::Manager::Task, [this, process] { enqueue([this, process] { step(process); }); });
    } else if (navigates) {
      Job change = [this, parts] {
        send(call(*function("onUrlChange"), {urlAt(parts[1].string())}));
      };
      add(Linking::Manager::Task, [this, change] { enqueue(change); });
    } else if (auto generator = effect.request("elm/random", "Generate")) {
      add(Linking::Manager::Random,
          [this, effect, generator] { generate(generator->front(), effect.taggers); });
    } else if (auto fields = effect.request("elm/http", "Request")) {
      startRequest(effect, fields->front());
    } else if (auto tracker = effect.request("elm/http", "Cancel")) {
      cancelRequest(tracker->front());
    } else {
      haltIf(!effect.isPort());
    }
  }
  for (Linking::Manager manager : moment.launch.linking.order)
    post(manager, std::move(jobs[static_cast<size_t>(manager)]));
}

void Runtime::enqueue(Job job) {
  queue.push_back(std::move(job));
  if (std::exchange(isScheduling, true))
    return;
  while (!queue.empty()) {
    haltIf(turnsLeft-- == 0);
    Job next = std::move(queue.front());
    queue.pop_front();
    next();
  }
  isScheduling = false;
}

/// Each batch gives every manager a turn, even if there is nothing in it for that one.
void Runtime::post(Linking::Manager manager, std::vector<Job> jobs) {
  effectsStarted += jobs.size();
  world.hasRaced = world.hasRaced || effectsStarted > 1;
  for (Job& job : jobs)
    mailboxes[static_cast<size_t>(manager)].push_back(std::move(job));
  enqueue([this, manager] { takeTurn(manager); });
}

void Runtime::takeTurn(Linking::Manager manager) {
  std::deque<Job>& mailbox = mailboxes[static_cast<size_t>(manager)];
  if (mailbox.empty())
    return;
  Job job = std::move(mailbox.front());
  mailbox.pop_front();
  job();
  enqueue([this, manager] { takeTurn(manager); });
}

/// A manager makes all the messages for one occasion before it sends the first.
void Runtime::sendInTurn(const std::vector<Value>& messages) {
  std::vector<Job> jobs;
  jobs.reserve(messages.size());
  for (Value message : messages)
    jobs.emplace_back([this, message] { send(message); });
  if (!jobs.empty())
    post(Linking::Manager::Other, std::move(jobs));
}

void Runtime::generate(Value generator, llvm::ArrayRef<Value> taggers) {
  if (!world.seed)
    world.seed = call(global("Random", "initialSeed"), {Value::ofNumber(moment.launch.time)});
  Value result = call(global("Random", "step"), {generator, *world.seed});
  haltIf(!result.is(*ir::builtins().pair));
  world.seed = result.parts()[1];
  send(tagged(result.parts()[0], taggers));
}

/// JavaScript has answered the process.
void Runtime::resume(Process process, Value result, bool isSuccess) {
  enqueue([this, process = std::move(process), result, isSuccess] {
    settle(process, result, isSuccess);
  });
}

void Runtime::step(Process process) {
  haltIf(turnsLeft-- == 0);
  while (isKernelCall(process.task, "Scheduler", "andThen", 2) ||
         isKernelCall(process.task, "Scheduler", "onError", 2)) {
    process.continuations.push_back(process.task);
    process.task = process.task.parts()[1];
  }
  Value task = process.task;
  if (isKernelCall(task, "Scheduler", "succeed", 1) || isKernelCall(task, "Scheduler", "fail", 1))
    settle(std::move(process), task.parts()[0], task.kernel().name == "succeed");
  else
    startKernelTask(std::move(process));
}

void Runtime::settle(Process process, Value result, bool isSuccess) {
  while (!process.continuations.empty()) {
    Value continuation = process.continuations.back();
    process.continuations.pop_back();
    if ((continuation.kernel().name == "andThen") == isSuccess) {
      process.task = call(continuation.parts()[0], {result});
      return step(std::move(process));
    }
  }
  haltIf(!isSuccess);
  send(tagged(result, process.taggers));
}

void Runtime::startKernelTask(Process process) {
  Value task = process.task;
  haltIf(!task.is(Value::Kind::Kernel));
  if (isKernelCall(task, "Time", "now", 1)) {
    resume(std::move(process), posixNow());
  } else if (isKernelCall(task, "Time", "here", 1)) {
    resume(std::move(process), call(global("Time", "customZone"),
                                    {Value::ofNumber(timeZoneOffset), search.heap().list({})}));
  } else if (isKernelCall(task, "Process", "sleep", 1)) {
    addTimer({.kind = Timer::Kind::Sleep, .sleeper = std::move(process)}, task.parts()[0].number());
  } else if (task.kernel().home == "Browser") {
    // All of Browser.Dom waits for a frame.
    world.frameRequests.push_back({FrameRequest::Kind::Task, std::move(process)});
  } else {
    haltIf(!mayStaySilent(task));
  }
}

} // namespace matchproof::analysis::witness
