#include "tests/soundness/exercise.h"

#include "frontend/ir/builtins.h"
#include "tests/soundness/inputs.h"

#include <llvm/ADT/STLExtras.h>

#include <utility>

namespace matchproof::soundness {
namespace {

using generator::Type;
using interpreter::Value;

constexpr int inputDepth = 3;

class Exerciser {
public:
  Exerciser(const ir::Program& program, uint64_t seed)
      : program(program), machine(program, {.steps = 5'000, .constantSteps = 50'000}),
        choices(seed), inputs(program, machine, choices) {
    machine.setBranchHook(
        [this](const ir::Definition& definition, const ir::MatchExpr& match, size_t index) {
          bool isWritten = match.origin == ir::MatchExpr::Origin::Case ||
                           match.origin == ir::MatchExpr::Origin::If;
          if (isWritten && definition.module->isInProject())
            observed.taken.try_emplace(&match.branches[index], &definition);
        });
  }

  Observed run(unsigned runs) {
    if (program.kind() == ir::Program::Kind::Library)
      useLibrary(runs);
    else
      for (const ir::Definition* main : program.entryPoints())
        runApplication(*main, runs);
    return std::move(observed);
  }

private:
  std::optional<Value> note(const interpreter::Run& run) {
    observed.reached.insert(run.sites.begin(), run.sites.end());
    return run.hasValue() ? std::optional(run.value) : std::nullopt;
  }

  std::optional<Value> call(Value function, std::initializer_list<Value> arguments) {
    return note(machine.apply(function, arguments));
  }

  /// Gives each type variable the wanted type, or else one of its class.
  static Type ground(Type type, const Type& wanted) {
    if (type.isVariable()) {
      for (const Type& candidate : {wanted, generator::readType(ir::builtins().intType)})
        if (admits(type.name, candidate))
          return candidate;
      return generator::readType(ir::builtins().stringType);
    }
    for (Type& argument : type.arguments)
      argument = ground(argument, wanted);
    return type;
  }

  /// The types to use polymorphic entry points at: a number, and those at which the library has
  /// values of its own types.
  std::vector<Type> instanceTypes() {
    const ir::Builtins& known = ir::builtins();
    Type number = generator::readType(choices.chance(25) ? known.floatType : known.intType);
    std::vector<Type> instances = {number};
    for (const ir::Definition* entry : program.entryPoints()) {
      Type type = generator::readType(program.typeOf(*entry));
      const Type& result = type.after(type.arity());
      if (result.data != nullptr && result.data->module == entry->module)
        for (const Type& argument : result.arguments)
          instances.push_back(ground(argument, number));
    }
    return instances;
  }

  void useLibrary(unsigned runs) {
    std::vector<Type> instances = instanceTypes();
    for (const ir::Definition* entry : program.entryPoints()) {
      std::optional<Value> value = note(machine.evaluate(*entry));
      std::vector<Type> used;
      for (const Type& instance : instances) {
        Type type = ground(generator::readType(program.typeOf(*entry)), instance);
        if (value && !llvm::is_contained(used, type))
          inputs.keep({used.emplace_back(type), *value}, inputDepth);
      }
    }
    size_t entryCount = inputs.functions.size();
    for (; runs > 0 && entryCount > 0; --runs) {
      size_t index = choices.below(choices.chance(70) ? entryCount : inputs.functions.size());
      useFunction(TypedValue(inputs.functions[index]));
    }
  }

  void useFunction(const TypedValue& function) {
    std::vector<Value> arguments;
    while (arguments.size() < function.type.arity()) {
      std::optional<Value> argument =
          inputs.make(function.type.parameter(arguments.size()), inputDepth);
      if (!argument)
        return;
      arguments.push_back(*argument);
    }
    if (std::optional<Value> result = note(machine.apply(function.value, arguments)))
      inputs.keep({function.type.after(arguments.size()), *result}, inputDepth);
    for (const TypedValue& item : std::exchange(inputs.received, {}))
      inputs.keep(item, inputDepth);
  }

  Value anyInt() { return *inputs.make(generator::intType, 0); }

  /// Knows the effects that generated applications use: a port of Ints, and a task that succeeds.
  void collectMessages(Value effect, std::vector<Value>& messages) {
    interpreter::Values parts = effect.parts();
    std::optional<Value> message;
    if (effect.kernel().home == "Port")
      message = call(parts[0], {anyInt()});
    else if (effect.kernel().name == "perform")
      message = call(parts[0], {parts[1].parts()[0]});
    if (message)
      messages.push_back(*message);
  }

  void runApplication(const ir::Definition& main, unsigned runs) {
    constexpr unsigned episodeLength = 10;
    std::optional<Value> worker = note(machine.evaluate(main));
    if (!worker)
      return;
    auto field = [&](const char* name) { return *worker->parts()[0].field(Name(name)); };
    for (unsigned episode = 0; episode < runs / episodeLength; ++episode) {
      std::vector<Value> messages;
      std::optional<Value> state = call(field("init"), {anyInt()});
      for (unsigned step = 0; step < episodeLength && state; ++step) {
        Value model = state->parts()[0];
        collectMessages(state->parts()[1], messages);
        std::optional<Value> subscription = call(field("subscriptions"), {model});
        if (subscription)
          collectMessages(*subscription, messages);
        if (!subscription || messages.empty())
          break;
        state = call(field("update"), {choices.pick(messages), model});
      }
    }
  }

  const ir::Program& program;
  interpreter::Interpreter machine;
  generator::Choices choices;
  Inputs inputs;
  Observed observed;
};

} // namespace

Observed exercise(const ir::Program& program, uint64_t seed, unsigned runs) {
  return Exerciser(program, seed).run(runs);
}

} // namespace matchproof::soundness
