// Elm's runtime: the loop of `update`, the effect managers, the scheduler and the animator.
#pragma once

#include "analysis/witness/browser/application.h"
#include "analysis/witness/browser/halt.h"

#include <functional>

namespace matchproof::analysis::witness {

/// Takes a moment forward. Each public function runs until the runtime is idle again, so a task
/// that needs nothing from outside has answered by then. Any of them may throw `Halt`.
class Runtime {
public:
  using Value = interpreter::Value;

  Runtime(const Application& application, Moment& moment)
      : application(application), search(application.search), moment(moment), world(moment.world) {}

  // In runtime.cpp.
  void start();
  /// `drawsAtOnce` is for a handler that stops propagation.
  void send(Value message, bool drawsAtOnce = false);
  Value tagged(Value message, llvm::ArrayRef<Value> taggers);
  void receive(Name port, Value value);
  /// For `Browser.Events`.
  EventSet heardByDocument() const;
  void tellDocument(const Event& event);

  // In clock.cpp.
  void passTime(double milliseconds, bool isStalled);
  void nextFrame();

  // In network.cpp.
  void respond(size_t index, int status, Value body);

  const Application& application;
  Search& search;
  Moment& moment;
  World& world;

private:
  /// One turn in the scheduler's queue.
  using Job = std::function<void()>;
  struct Batch {
    Value commands;
    Value subscriptions;
  };

  // In runtime.cpp.
  const Value* function(std::string_view name) const;
  /// Nothing when it is beyond the interpreter.
  std::optional<Value> tryCall(Value callee, interpreter::Values arguments);
  Value call(Value callee, std::initializer_list<Value> arguments);
  Value global(std::string_view module, std::string_view name);
  const ir::Constructor& constructor(std::string_view module, std::string_view name) const;
  Value record(std::initializer_list<std::pair<std::string_view, Value>> fields);
  Value urlAt(std::u16string_view path);
  Value takeModel(Value result);
  void draw();
  std::vector<Effect> leavesOf(Value bag);

  // In scheduler.cpp.
  void startEffects(Value commands);
  void handOut(const Batch& batch);
  void enqueue(Job job);
  void post(Linking::Manager manager, std::vector<Job> jobs);
  void takeTurn(Linking::Manager manager);
  void sendInTurn(const std::vector<Value>& messages);
  void generate(Value generator, llvm::ArrayRef<Value> taggers);
  void resume(Process process, Value result, bool isSuccess = true);
  void step(Process process);
  void settle(Process process, Value result, bool isSuccess);
  void startKernelTask(Process process);

  // In clock.cpp.
  void subscribe(std::vector<Effect> subscriptions);
  void addTimer(Timer timer, double delay);
  void fire(Timer timer);
  Value posixNow();
  void requestDrawing(bool atOnce);
  void animate();
  void runDomTask(Process process);

  // In network.cpp.
  void startRequest(const Effect& effect, Value fields);
  void cancelRequest(Value tracker);
  void endRequest(uint32_t id, Value response);

  std::deque<Job> queue;
  std::array<std::deque<Job>, 3> mailboxes;
  std::deque<Batch> batches;
  bool isScheduling = false;
  bool isHandingOut = false;
  unsigned effectsStarted = 0;
  /// A task may loop without sending a message.
  unsigned turnsLeft = 5000;
};

} // namespace matchproof::analysis::witness
