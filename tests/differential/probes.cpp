#include "tests/differential/probes.h"

#include "analysis/interpreter/interpreter.h"
#include "frontend/elm_core/elm_core.h"
#include "frontend/ir/builtins.h"
#include "support/hash.h"
#include "support/parallel.h"
#include "support/unicode.h"
#include "tests/generator/answers.h"

#include <set>
#include <stdexcept>

namespace matchproof::differential {
namespace {

using interpreter::Outcome;
using interpreter::Value;

const std::string probeFolder = MATCHPROOF_TESTS_DIR "/differential/probes";

std::vector<Value> itemsOf(Value list) {
  std::vector<Value> items;
  for (; !list.parts().empty(); list = list.parts()[1])
    items.push_back(list.parts()[0]);
  return items;
}

std::string textOf(Value string) {
  return toUtf8(string.string());
}

class Notes : public interpreter::Callback {
public:
  size_t arity() const override { return 1; }
  std::optional<Value> call(interpreter::Values arguments, interpreter::Heap& /*heap*/) override {
    calls.push_back(textOf(arguments[0]));
    return Value::ofBool(true);
  }

  std::vector<std::string> calls;
};

class ProbeRunner {
public:
  explicit ProbeRunner(const ir::Program& program)
      : program(program), machine(program, {.steps = 2'000'000, .constantSteps = 50'000'000}) {}

  std::vector<Probe> run() {
    interpreter::Run all = machine.evaluate(*ir::findDefinition(program, "Probes", "probes"));
    if (!all.hasValue())
      throw std::runtime_error("the interpreter cannot list the probes");
    std::vector<Probe> probes;
    for (Value probe : itemsOf(all.value)) {
      probes.push_back({textOf(*probe.field(Name("name")))});
      for (Value sample : itemsOf(*probe.field(Name("cases"))))
        probes.back().cases.push_back(runCase(sample));
    }
    return probes;
  }

private:
  /// Thrown when a run ends without a value.
  struct Ending : std::exception {
    explicit Ending(Outcome outcome) : outcome(outcome) {}
    Outcome outcome;
  };

  struct TaskResult {
    bool succeeds = true;
    Value value;
  };

  Case runCase(Value sample) {
    interpreter::Heap::Mark mark = machine.heap().mark();
    Case result{.input = textOf(
                    call(*sample.field(Name("input")), Value::ofConstructor(*ir::builtins().unit))),
                .mayGiveUp = sample.field(Name("gap"))->is(*ir::builtins().just)};
    Notes notes;
    try {
      // It is `Task.perform toMessage task`.
      Value command = call(*sample.field(Name("run")), Value::ofCallback(notes));
      Value message = call(command.parts()[0], perform(command.parts()[1]).value);
      result.answer = describeAnswer(textOf(message), notes.calls);
    } catch (const Ending& ending) {
      result.answer = ending.outcome == Outcome::Crashed
                          ? describeAnswer(generator::crashed, notes.calls)
                          : generator::unknown;
    }
    machine.heap().rewind(mark);
    return result;
  }

  TaskResult perform(Value task) {
    Name kind = task.kernel().name;
    if (kind == "succeed" || kind == "fail")
      return {kind == "succeed", task.parts()[0]};
    TaskResult inner = perform(task.parts()[1]);
    bool isHandled = inner.succeeds == (kind == "andThen");
    return isHandled ? perform(call(task.parts()[0], inner.value)) : inner;
  }

  Value call(Value function, Value argument) {
    interpreter::Run run = machine.apply(function, {&argument, 1});
    if (!run.hasValue())
      throw Ending(run.outcome);
    return run.value;
  }

  const ir::Program& program;
  interpreter::Interpreter machine;
};

/// A body with an error is a kernel value too.
bool isLeftToJavaScript(const ir::Expr& body) {
  const auto* kernel = body.tryAs<ir::KernelExpr>();
  return kernel != nullptr && kernel->home != "Unread";
}

std::vector<std::string> definedFunctions(const ir::Program& program) {
  std::vector<std::string> names;
  for (const ir::Module* module : program.modules()) {
    if (frontend::findCoreModule(module->name.text()) == nullptr)
      continue;
    for (const ir::Definition* definition : module->definitions)
      if (definition->isExported && !isLeftToJavaScript(*program.bodyOf(*definition).expression))
        names.push_back(ir::qualifiedName(*definition));
  }
  return names;
}

Probed loadAndRun() {
  frontend::Loaded loaded = frontend::load({.paths = {probeFolder + "/Probes.elm"}});
  if (!loaded.errors.empty())
    throw std::runtime_error(generator::describeErrors(loaded));
  return {ProbeRunner(*loaded.program).run(), definedFunctions(*loaded.program)};
}

std::string digest(const std::string& text, size_t size) {
  constexpr std::string_view digits =
      "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  std::string result;
  for (uint64_t hash = stableHash(text); result.size() < size; hash /= digits.size())
    result += digits[hash % digits.size()];
  return result;
}

} // namespace

std::map<std::string, std::string> probeModules() {
  std::map<std::string, std::string> modules;
  for (const auto& entry : std::filesystem::directory_iterator(probeFolder))
    if (entry.path().extension() == ".elm")
      modules[entry.path().stem().string()] = generator::readFile(entry.path());
  return modules;
}

const Probed& interpretProbes() {
  static const Probed probed = [] {
    Probed result;
    runWithLargeStack([&] { result = loadAndRun(); });
    return result;
  }();
  return probed;
}

std::string describeAnswer(const std::string& result, const std::vector<std::string>& calls) {
  std::string answer = result;
  std::set<std::string> seen;
  for (const std::string& call : calls)
    if (seen.insert(call).second)
      answer += (seen.size() == 1 ? " after " : ", ") + call;
  return answer;
}

std::string headingOf(const Probe& probe) {
  std::string inputs;
  for (const Case& each : probe.cases)
    inputs += each.input + "\n";
  return probe.function + " " + digest(inputs, 2 * digestSize);
}

std::string digestOf(const std::string& answer) {
  return digest(answer, digestSize);
}

} // namespace matchproof::differential
