#include "analysis/paths/flow/attempt.h"

namespace matchproof::analysis::paths {

void Attempt::observeCall(const ir::Definition& definition,
                          std::span<const ir::Constructor* const> row, const Observer& observer) {
  jobs.addCheck(nullptr, [=, this, &definition] {
    ValueList arguments;
    for (const ir::Constructor* given : row)
      arguments.push_back(given != nullptr ? paths.withAnyParts(*given) : paths.anything());
    const Value* value = builder.global(definition);
    SetList results;
    for (Outcome outcome :
         row.empty() ? Outcomes{{value, nullptr}} : unknownCode.call(value, arguments, nullptr)) {
      escaped.add(outcome, nullptr);
      results.push_back(paths.setOf(outcome.value, outcome.store));
    }
    observer(results, grammar, jobs, paths);
  });
}

void Attempt::addRoots() {
  for (const ir::Definition* constant : goal.constants)
    checker.checkAtLoad(*constant);
  for (const ir::Definition* root : goal.roots)
    jobs.addCheck(nullptr, [this, root] {
      escaped.add({builder.global(*root), nullptr}, nullptr);
    });
  if (const Function* root = goal.localRoot) {
    SetList captures(root->captures.size(), Grammar::anything);
    escaped.add(grammar.term(shapes.closure(*root, 0), captures, {.hotFunction = true}), nullptr);
  }
  for (const ir::Expr* mention : goal.mentions)
    checker.checkAlone(*mention, *goal.mentioner);
}

Attempt::Result Attempt::run() {
  bool isComplete = true;
  try {
    addRoots();
    jobs.runAll();
  } catch (const Checker::AllReached&) { // NOLINT(bugprone-empty-catch): the arrivals tell.
  } catch (const OutOfBudget&) {
    isComplete = false;
  }
  return {.arrivals = checker.arrivals(),
          .isComplete = isComplete,
          .hasCutCorners = budget.hasCutCorners() || (isComplete && grammar.hasMergedCoarsely()),
          .hasUsedIntAssumption = ints.hasUsedAssumption(),
          .steps = budget.used(),
          .grammar = grammar,
          .shapes = shapes,
          .safetyConstraints = checker.safetyConstraints()};
}

} // namespace matchproof::analysis::paths
