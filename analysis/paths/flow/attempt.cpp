#include "analysis/paths/flow/attempt.h"

namespace matchproof::analysis::paths {

// While invariants are inferred, anything may be a client's function, and calling it matters.
Attempt::Attempt(const Goal& goal, Facts& facts, interpreter::Interpreter& interpreter)
    : goal(goal), facts(facts), interpreter(interpreter), budget(goal.steps, goal.cancelled),
      taints(goal, facts),
      grammar(shapes, budget, {.isHot = taints.tracksSecrets()}, goal.precision),
      constants(*this, interpreter) {}

bool Attempt::run() {
  try {
    for (const ir::Definition* constant : goal.constants)
      checker.checkAtLoad(*constant);
    for (const ir::Definition* root : goal.roots)
      outside.receive(*root);
    if (goal.localRoot != nullptr)
      outside.receive(*goal.localRoot);
    for (const ir::Expr* mention : goal.mentions)
      checker.checkAlone(*mention, *goal.mentioner);
    jobs.runAll();
  } catch (const Checker::AllReached&) { // NOLINT(bugprone-empty-catch): the arrivals tell.
  } catch (const OutOfBudget&) {
    return false;
  }
  hasCutCorners = hasCutCorners || grammar.hasMergedCoarsely();
  return true;
}

} // namespace matchproof::analysis::paths
