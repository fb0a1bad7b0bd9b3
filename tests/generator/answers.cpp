#include "tests/generator/answers.h"

#include "analysis/interpreter/interpreter.h"
#include "frontend/ir/builtins.h"
#include "support/unicode.h"
#include "tests/generator/layout.h"

#include <stdexcept>

namespace matchproof::generator {

std::vector<std::string> interpretResults(const frontend::Loaded& loaded, const std::string& name) {
  if (!loaded.errors.empty())
    throw std::runtime_error(describeErrors(loaded));
  interpreter::Interpreter machine(*loaded.program);
  interpreter::Value unit = interpreter::Value::ofConstructor(*ir::builtins().unit);
  std::vector<std::string> answers;
  while (const ir::Definition* result =
             ir::findDefinition(*loaded.program, name, "result" + std::to_string(answers.size()))) {
    interpreter::Run run = machine.apply(machine.evaluate(*result).value, {&unit, 1});
    if (run.hasValue())
      answers.push_back(toUtf8(run.value.string()));
    else
      answers.push_back(run.outcome == interpreter::Outcome::Crashed ? crashed : unknown);
  }
  return answers;
}

KnownAnswers readKnownAnswers(const std::filesystem::path& path) {
  KnownAnswers known;
  known.source = "module Known exposing (..)\n" + commonImports;
  for (const std::string& line : split(joined(split(readFile(path), "\n  "), " "), "\n")) {
    std::vector<std::string> sides = split(line, " ==> ");
    if (line.starts_with("--") || sides.size() != 2)
      continue;
    known.source += text({"result", std::to_string(known.answers.size()), " () = Debug.toString (",
                          sides[0], ")\n"});
    known.expressions.push_back(sides[0]);
    known.answers.push_back(sides[1]);
  }
  return known;
}

} // namespace matchproof::generator
