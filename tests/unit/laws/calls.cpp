#include "tests/unit/laws/calls.h"

#include "frontend/ir/builtins.h"
#include "tests/generator/layout.h"
#include "tests/generator/writer.h"
#include "tests/unit/laws/samples.h"

#include <llvm/ADT/STLExtras.h>

#include <array>
#include <stdexcept>
#include <utility>

namespace matchproof::laws {

using namespace generator;
using interpreter::Value;

namespace {

/// Gives every type variable the wanted type, or else one of its class.
Type instantiated(Type type, const Type& wanted) {
  if (type.isVariable())
    for (const Type& candidate : {wanted, intType, listOf(intType)})
      if (admits(type.name, candidate))
        return candidate;
  for (Type& argument : type.arguments)
    argument = instantiated(argument, wanted);
  return type;
}

Call anyCall(const Signature& function, size_t number, Choices& choices) {
  // Most laws are only stated for items that cannot be NaN.
  std::array items = {intType, floatType, stringType};
  Type type = instantiated(function.type, items[number == 0 ? 0 : choices.weighted({7, 2, 1})]);
  bool isWide = choices.chance(function.type.after(type.arity()).arguments.empty() ? 80 : 20);
  Call call{function.name, {}, type.after(type.arity()), "result" + std::to_string(number)};
  for (size_t index = 0; index < type.arity(); ++index) {
    Argument argument{type.parameter(index), anySample(type.parameter(index), isWide, choices)};
    if (index > 0 && call.arguments.back().type == argument.type && choices.chance(15))
      argument.value = call.arguments.back().value;
    if (!argument.type.isFunction() && (number == 0 || !choices.chance(25)))
      argument.parameter = text({"given", std::to_string(number), "at", std::to_string(index)});
    call.arguments.push_back(argument);
  }
  return call;
}

/// Fills the facts with observations, and gives an expression for all of their values.
std::string askAbout(Call& call, Choices& choices) {
  for (const Argument& argument : call.arguments) {
    if (argument.parameter.empty())
      continue;
    llvm::append_range(call.inputFacts, observationsOf(argument.parameter, argument.type, choices));
    if (argument.type == floatType)
      call.inputFacts.push_back(argument.parameter + " == " + argument.value);
  }
  call.resultFacts = observationsOf(call.resultName, call.resultType, choices);
  std::string opening;
  for (const std::string& observation :
       llvm::concat<std::string>(call.inputFacts, call.resultFacts))
    opening += "( " + observation + ", ";
  return opening + "()" + std::string(call.inputFacts.size() + call.resultFacts.size(), ')');
}

/// Turns each observation into an equation with its answer, which it takes from the nested pairs.
void answer(std::vector<std::string>& facts, Value& answers) {
  for (const std::string& observation : std::exchange(facts, {})) {
    if (std::optional<std::string> literal = literalOf(answers.parts()[0]))
      facts.push_back(text({"(", observation, ") == ", *literal}));
    answers = answers.parts()[1];
  }
}

} // namespace

std::string withResults(std::span<const Call> calls, const std::string& body) {
  std::vector<std::string> bindings;
  for (const Call& call : calls) {
    std::vector<std::string> parts;
    for (const Argument& argument : call.arguments)
      parts.push_back(argument.parameter.empty() ? argument.value : argument.parameter);
    bindings.push_back(text({call.resultName, " : ", show(call.resultType), "\n", call.resultName,
                             " = ", applyVariant(call.function, parts)}));
  }
  return "let" + block(joined(bindings, "\n")) + "\nin" + block(body);
}

std::string defineTrial(const std::string& name, std::span<const Call> calls,
                        const std::string& body) {
  std::string parameters;
  std::string types;
  std::string values;
  for (const Call& call : calls)
    for (const Argument& argument : call.arguments)
      if (!argument.parameter.empty()) {
        parameters += " " + argument.parameter;
        types += show(argument.type) + " -> ";
        values += " " + argument.value;
      }
  return layOut(text({name, " : () -> ", types, "()\n", name, " ()", parameters, " =", block(body),
                      "\n\n", name, "Run () = ", name, " ()", values, "\n\n"}));
}

frontend::Loaded loadTrials(const std::string& definitions, Workspace& workspace) {
  std::string source = "module Trials exposing (..)\n" + commonImports + "one = 1\n" + definitions;
  frontend::Loaded loaded = workspace.load({.modules = {{"Trials", source}}});
  if (!loaded.errors.empty())
    throw std::runtime_error(describeErrors(loaded) + source);
  return loaded;
}

interpreter::Run runTrial(const std::string& name, const ir::Program& program,
                          interpreter::Interpreter& machine) {
  Value unit = Value::ofConstructor(*ir::builtins().unit);
  const ir::Definition* start = ir::findDefinition(program, "Trials", name + "Run");
  return machine.apply(machine.evaluate(*start).value, {&unit, 1});
}

std::vector<Call> observeCalls(const Signature& function, size_t count, Workspace& workspace,
                               Choices& choices) {
  std::vector<Call> calls;
  std::string definitions;
  while (calls.size() < count) {
    Call& call = calls.emplace_back(anyCall(function, calls.size(), choices));
    std::string question = withResults({&call, 1}, askAbout(call, choices));
    std::string bindings = "unit = ()";
    for (const Argument& argument : call.arguments)
      if (!argument.parameter.empty())
        bindings += text({"\n", argument.parameter, " : ", show(argument.type), "\n",
                          argument.parameter, " = ", argument.value});
    definitions += layOut(
        text({"of", call.resultName,
              "Run () =", block("let" + block(bindings) + "\nin" + block(question)), "\n\n"}));
  }
  frontend::Loaded loaded = loadTrials(definitions, workspace);
  interpreter::Interpreter machine(*loaded.program, {.steps = 5'000});
  std::vector<Call> finished;
  for (Call& call : calls) {
    interpreter::Run run = runTrial("of" + call.resultName, *loaded.program, machine);
    if (!run.hasValue())
      continue;
    answer(call.inputFacts, run.value);
    answer(call.resultFacts, run.value);
    finished.push_back(call);
  }
  return finished;
}

} // namespace matchproof::laws
