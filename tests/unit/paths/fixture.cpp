#include "tests/unit/paths/fixture.h"

#include "support/parallel.h"

namespace matchproof::analysis::paths {
namespace {

frontend::Loaded loadInline(const std::string& declarations) {
  std::string path = std::string(MATCHPROOF_TESTS_DIR) + "/unit/paths/Inline.elm";
  std::string text = "module Inline exposing (..)\n" + declarations + "\n";
  frontend::Loaded loaded;
  runWithLargeStack([&] {
    loaded = frontend::load({.paths = {path}, .overlays = {{path, text}}});
  });
  for (const Diagnostic& error : loaded.errors)
    FAIL(error.region.start.line, ": ", error.message);
  return loaded;
}

} // namespace

SetId Sets::variableOf(const SetList& subsets) {
  SetId variable = grammar.variable({}, nullptr);
  grammar.demand(variable);
  for (SetId subset : subsets)
    grammar.include(variable, subset);
  return variable;
}

bool Sets::holds(SetId set, SetId term) {
  if (grammar[set].isVariable()) {
    grammar.demand(set);
    return llvm::any_of(grammar.read(set, JobId{0}), [&](SetId one) { return holds(one, term); });
  }
  if (set == Grammar::anything)
    return true;
  if (!grammar[set].shape->covers(*grammar[term].shape))
    return false;
  for (auto [part, partOfTerm] : llvm::zip(grammar[set].parts, grammar[term].parts))
    if (!holds(part, partOfTerm))
      return false;
  return true;
}

void Sets::inJob(std::function<void()> work) {
  jobs.addCheck(nullptr, std::move(work));
  jobs.runAll();
}

Source::Source(const std::string& declarations)
    : loaded(loadInline(declarations)), usage(*loaded.program), facts(usage) {}

const ir::Definition& Source::definition(std::string_view name) const {
  const ir::Definition* found = ir::findDefinition(*loaded.program, "Inline", name);
  REQUIRE(found != nullptr);
  return *found;
}

const Function& Source::function(std::string_view name) {
  const ir::Definition& owner = definition(name);
  return facts.functionOf(facts.bodyOf(owner).expression->as<ir::LambdaExpr>(), owner);
}

} // namespace matchproof::analysis::paths
