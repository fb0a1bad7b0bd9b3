#include "analysis/witness/browser/application.h"

#include "analysis/witness/browser/browser.h"
#include "analysis/witness/browser/runtime.h"
#include "analysis/witness/inert.h"
#include "analysis/witness/quote.h"
#include "frontend/ir/walk.h"

#include <algorithm>

namespace matchproof::analysis::witness {
namespace {

using interpreter::Value;

void runUntilHalt(const Application& application, Moment& moment,
                  llvm::function_ref<void(Runtime&)> step) {
  if (!moment.isRunning)
    return;
  try {
    Runtime runtime(application, moment);
    step(runtime);
  } catch (const Halt&) {
    moment.isRunning = false;
  }
}

/// The compiler emits what a definition uses before the definition, in the order of their names.
/// Browser's kernel uses `Task.perform`.
std::optional<Linking::Manager>
firstManager(const ir::Program& program, const ir::Definition& definition, DefinitionSet& seen) {
  const ir::Module& module = *definition.module;
  if (module.package == "elm/random" && definition.name == "generate")
    return Linking::Manager::Random;
  if ((module.package == "elm/browser" && module.name != "Browser.Events") ||
      (isCore(module) && (definition.name == "perform" || definition.name == "attempt")))
    return Linking::Manager::Task;
  if (isCore(module) || !seen.insert(&definition).second)
    return std::nullopt;
  std::vector<const ir::Definition*> used;
  ir::forEachExpr(*program.bodyOf(definition).expression, [&](const ir::Expr& expression) {
    if (const auto* global = expression.tryAs<ir::GlobalExpr>())
      used.push_back(global->definition);
  });
  llvm::sort(used, [](const ir::Definition* left, const ir::Definition* right) {
    return std::pair(left->name.text(), left->module->name.text()) <
           std::pair(right->name.text(), right->module->name.text());
  });
  for (const ir::Definition* next : used)
    if (std::optional<Linking::Manager> manager = firstManager(program, *next, seen))
      return manager;
  return std::nullopt;
}

} // namespace

bool Moment::reaches(const ir::Site& site) const {
  return llvm::is_contained(llvm::make_first_range(sites), &site);
}

std::vector<Stimulus> Moment::stimuli() const {
  std::vector<Stimulus> all;
  for (const Moment* moment = this; moment->previous; moment = moment->previous.get())
    all.push_back(moment->stimulus);
  std::reverse(all.begin(), all.end());
  return all;
}

std::vector<Value> Moment::messagesUntil(const ir::Site& site) const {
  auto reached = llvm::find_if(sites, [&](const auto& entry) { return entry.first == &site; });
  assert(reached != sites.end());
  std::vector<Value> all(earlierMessageCount + messages.size());
  for (const Moment* moment = this; moment != nullptr; moment = moment->previous.get())
    llvm::copy(moment->messages, all.begin() + static_cast<ptrdiff_t>(moment->earlierMessageCount));
  all.resize(earlierMessageCount + reached->second);
  return all;
}

std::optional<Application> Application::of(const ir::Definition& main, Search& search) {
  const Ground* type = programTypeOf(main, search.workshop());
  interpreter::Run run = search.evaluate(main);
  Value program = run.value;
  bool isKnown = isKernelCall(program, "Platform", "worker", 1) ||
                 isKernelCall(program, "Browser", "element", 1) ||
                 isKernelCall(program, "Browser", "document", 1) ||
                 isKernelCall(program, "Browser", "application", 1);
  if (type == nullptr || !run.hasValue() || !isKnown || !program.parts()[0].is(Value::Kind::Record))
    return std::nullopt;
  return Application{main, search, program, *type->parts[0], *type->parts[2]};
}

Moment::Pointer Application::start(const Launch& launch) const {
  auto moment = std::make_shared<Moment>(Moment{.launch = launch,
                                                .stimulus = {.isHurried = launch.isHurried},
                                                .world = {.now = launch.time}});
  runUntilHalt(*this, *moment, [](Runtime& runtime) { runtime.start(); });
  finish(*moment);
  return moment;
}

Moment::Pointer Application::after(const Moment::Pointer& before, const Stimulus& stimulus) const {
  std::shared_ptr<Moment> moment = begin(before, stimulus);
  finish(*moment);
  return moment;
}

std::shared_ptr<Moment> Application::begin(const Moment::Pointer& before,
                                           const Stimulus& stimulus) const {
  auto moment = std::make_shared<Moment>(
      Moment{.launch = before->launch,
             .previous = before,
             .stimulus = stimulus,
             .stimulusCount = before->stimulusCount + 1,
             .earlierMessageCount = before->earlierMessageCount + before->messages.size(),
             .isRunning = before->isRunning && before->stimulusCount < longestHistory,
             .world = before->world});
  runUntilHalt(*this, *moment, [&](Runtime& runtime) {
    if (stimulus.wait > 0) {
      runtime.passTime(stimulus.wait, stimulus.isStalled);
      if (stimulus.kind != Stimulus::Kind::Wait)
        runtime.nextFrame();
    }
    if (stimulus.kind == Stimulus::Kind::Port)
      runtime.receive(stimulus.port, stimulus.value);
    else if (stimulus.kind == Stimulus::Kind::Response)
      runtime.respond(stimulus.index, stimulus.status, stimulus.value);
    else if (stimulus.kind != Stimulus::Kind::Wait)
      Browser(runtime).perform(stimulus);
  });
  return moment;
}

void Application::finish(Moment& moment) const {
  if (!moment.stimulus.isHurried)
    runUntilHalt(*this, moment, [](Runtime& runtime) { runtime.nextFrame(); });
}

Linking Application::likelyLinking() const {
  const ir::Program& code = search.workshop().program;
  Linking linking;
  DefinitionSet seen;
  if (ir::findDefinition(code, "Random", "generate") != nullptr &&
      firstManager(code, main, seen) == Linking::Manager::Random)
    std::swap(linking.order[0], linking.order[1]);
  return linking;
}

const Term* Application::written(Value message) const {
  return quote(message, messageType, search);
}

} // namespace matchproof::analysis::witness
