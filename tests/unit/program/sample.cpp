#include "tests/unit/program/sample.h"

#include "support/parallel.h"

#include <doctest/doctest.h>

namespace matchproof::analysis {

Sample::Sample(const std::string& exposed, const std::string& declarations) {
  std::string path = MATCHPROOF_TESTS_DIR "/unit/program/M.elm";
  std::string text = "module M exposing (" + exposed + ")\n" + declarations + "\n";
  runWithLargeStack([&] {
    loaded = frontend::load({.paths = {path}, .overlays = {{path, text}}});
  });
  for (const Diagnostic& error : loaded.errors)
    FAIL(error.region.start.line, ": ", error.message);
}

const ir::Definition& Sample::operator[](std::string_view name) const {
  const ir::Definition* definition = ir::findDefinition(program(), "M", name);
  REQUIRE(definition != nullptr);
  return *definition;
}

std::string namesOf(const DefinitionList& definitions) {
  std::string names;
  for (const ir::Definition* definition : definitions)
    names += (names.empty() ? "" : " ") + definition->name.str();
  return names;
}

} // namespace matchproof::analysis
