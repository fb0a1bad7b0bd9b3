#include "driver/cli/inspect.h"

#include "analysis/analyze.h"
#include "driver/check/output.h"
#include "driver/check/suggest.h"
#include "frontend/ir_text/ir_text.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>

namespace matchproof::driver {
namespace {

/// A module of the project hides a dependency's module of the same name.
std::vector<const ir::Definition*> definitionsNamed(const ir::Program& program,
                                                    const std::string& name) {
  for (const ir::Module* module : llvm::reverse(program.modules())) {
    if (module->name == name)
      return module->definitions;
  }
  size_t dot = name.rfind('.');
  if (dot != std::string::npos)
    if (const auto* found = ir::findDefinition(program, name.substr(0, dot), name.substr(dot + 1)))
      return {found};
  return {};
}

bool isSkippedModule(const frontend::Loaded& loaded, const std::string& name) {
  std::string file = "/" + name.substr(0, name.rfind('.'));
  std::replace(file.begin(), file.end(), '.', '/');
  return llvm::any_of(loaded.skipped, [&](const std::string& path) {
    return ("/" + path).ends_with(file + ".elm");
  });
}

report::Report unknownName(const frontend::Loaded& loaded, const std::string& name) {
  std::string message = "I cannot find a definition called `" + name + "`.";
  if (isSkippedModule(loaded, name))
    return report::failure("UNKNOWN NAME",
                           message + " Its module is skipped, because no entry point imports it. "
                                     "Name its file to have it read.");
  std::vector<std::string> known;
  for (const ir::Module* module : llvm::reverse(loaded.program->modules()))
    for (const ir::Definition* definition : module->definitions)
      known.push_back(ir::qualifiedName(*definition));
  return report::failure("UNKNOWN NAME", message + suggestionFor(name, known));
}

} // namespace

void runExplain(const std::string& name, const frontend::LoadOptions& options) {
  frontend::Loaded loaded = frontend::load(options);
  std::vector<const ir::Definition*> definitions;
  if (loaded.program)
    definitions = definitionsNamed(*loaded.program, name);
  if (definitions.empty())
    exitWithErrors(loaded.errors.empty() ? unknownName(loaded, name)
                                         : report::Report{.errors = loaded.errors});
  report::Document document;
  for (const ir::Definition* definition : definitions)
    document.gap().add(analysis::explain(*loaded.program, *definition)).endLine();
  writeOutput(document.render(false));
  exitNow(report::exitSuccess);
}

void runCore(const frontend::LoadOptions& options) {
  frontend::Loaded loaded = frontend::load(options);
  if (!loaded.errors.empty())
    exitWithErrors({.errors = loaded.errors});
  writeOutput(ir_text::printProgram(*loaded.program));
  exitNow(report::exitSuccess);
}

} // namespace matchproof::driver
