// The built-in elm/core exposes what the real one does, with the same types and operators.
#include "frontend/elm_core/elm_core.h"
#include "support/parallel.h"
#include "tests/differential/real/real_elm.h"
#include "tests/generator/layout.h"
#include "tests/generator/type.h"

#include <doctest/doctest.h>

#include <set>

namespace matchproof::differential {
namespace {

using Api = std::set<std::string>;

std::string describe(const ir::DataType& type) {
  generator::VariableTypes variables;
  std::string line = "type " + type.name.str();
  for (const ir::Type* parameter : type.parameters)
    line += " " + show(generator::readType(*parameter, variables));
  for (const ir::Constructor& constructor : type.constructors) {
    line += " | " + constructor.name.str();
    for (const ir::Type* field : constructor.fields)
      line += " " + show(generator::readType(*field, variables));
  }
  return line;
}

Api apiOf(const frontend::Loaded& loaded) {
  REQUIRE_MESSAGE(loaded.errors.empty(), generator::describeErrors(loaded));
  Api api;
  for (const ir::Module* module : loaded.program->modules()) {
    if (frontend::findCoreModule(module->name.text()) == nullptr)
      continue;
    for (const ir::Definition* definition : module->definitions)
      if (definition->isExported)
        api.insert(ir::qualifiedName(*definition) + " : " +
                   show(generator::readType(loaded.program->typeOf(*definition))));
    for (const ir::DataType* type : module->dataTypes)
      if (type->exportsConstructors)
        api.insert(describe(*type));
    for (std::string line : generator::split(module->source->text, "\n")) {
      if (!line.starts_with("infix "))
        continue;
      std::erase(line, ' ');
      api.insert(line);
    }
  }
  return api;
}

Api builtInApi(generator::Workspace& workspace) {
  std::string source = "module Everything exposing (..)\n";
  for (const frontend::CoreModule& module : frontend::coreModules())
    source += "import " + std::string(module.name) + "\n";
  return apiOf(workspace.load({.modules = {{"Everything", source + "unit = ()\n"}}}));
}

TEST_CASE("the built-in core has the API of elm/core 1.0.5" * doctest::skip(!RealElm::find())) {
  std::optional<RealElm> elm = RealElm::find();
  runWithLargeStack([&] {
    generator::Workspace workspace;
    Api ours = builtInApi(workspace);
    Api theirs = apiOf(frontend::load({.paths = {elm->corePackage().string()}}));
    CHECK(theirs.size() > 250);
    for (const std::string& entry : theirs)
      CHECK_MESSAGE(ours.contains(entry), "we lack ", entry);
    for (const std::string& entry : ours)
      CHECK_MESSAGE(theirs.contains(entry), "we add ", entry);
  });
}

} // namespace
} // namespace matchproof::differential
