// Random calls of elm/core, and what the interpreter observes of their arguments and results.
#pragma once

#include "analysis/interpreter/interpreter.h"
#include "tests/generator/choices.h"
#include "tests/generator/library.h"
#include "tests/generator/workspace.h"

namespace matchproof::laws {

struct Argument {
  generator::Type type;
  /// A closed expression.
  std::string value;
  /// The parameter that stands for it. Empty if it is written in place, as some laws need.
  std::string parameter;
};

struct Call {
  std::string function;
  std::vector<Argument> arguments;
  generator::Type resultType;
  std::string resultName;
  /// Conditions on the parameters, and on the result, that are true of this call.
  std::vector<std::string> inputFacts;
  std::vector<std::string> resultFacts;
};

/// Up to `count` calls: those that the interpreter cannot finish are left out.
std::vector<Call> observeCalls(const generator::Signature& function, size_t count,
                               generator::Workspace& workspace, generator::Choices& choices);

/// A `let` that makes the calls.
std::string withResults(std::span<const Call> calls, const std::string& body);

/// A function of the calls' parameters that returns `()`, and "nameRun", which gives it their
/// values.
std::string defineTrial(const std::string& name, std::span<const Call> calls,
                        const std::string& body);

/// Throws if the definitions do not compile.
frontend::Loaded loadTrials(const std::string& definitions, generator::Workspace& workspace);

/// Calls "nameRun".
interpreter::Run runTrial(const std::string& name, const ir::Program& program,
                          interpreter::Interpreter& machine);

} // namespace matchproof::laws
