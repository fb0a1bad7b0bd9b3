// The solver's outline: try the least solution, simplify, split into parts, decide each part, and
// put the parts' models together. No `sat` leaves here unless its model has been checked against
// the system as it was given.

#include "setconstraints/solve.h"

#include "setconstraints/encoding/portfolio.h"
#include "setconstraints/grammar/evaluator.h"
#include "setconstraints/grammar/grammar.h"
#include "setconstraints/least/least_solution.h"
#include "setconstraints/polarity.h"
#include "setconstraints/simplify/simplify.h"
#include "smt/smtlib.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <utility>

namespace matchproof::sets {
namespace {

/// One run of the solver.
class Run {
public:
  Run(const System& system, const Options& options) : system(system), options(options) {}

  void decide() {
    std::span<const Formula> required = system.requirements();
    if (std::any_of(required.begin(), required.end(),
                    [&](Formula formula) { return system.info(formula).depth > maxNesting; })) {
      result.reason = "an expression is nested more than " + std::to_string(maxNesting) + " deep";
      return;
    }
    result.statistics.before = measure(system, required);
    if (productionsOfAnyTree(system.signature()).empty())
      decideWithoutTrees();
    else if (options.engine == Engine::Smt || !tryLeastSolution())
      decideInParts();
    if (result.answer == Answer::Unknown && !session.error().empty()) {
      result.solverError = session.error();
      result.reason = "Z3 failed: " + session.error();
    }
  }

  Result result;
  /// The queries that the answer rests on, when they are exported.
  std::vector<std::string> scripts;

private:
  void conclude(Answer answer, Procedure procedure) {
    result.answer = answer;
    result.statistics.procedure = procedure;
  }

  /// With no constant there is no finite tree, so every set is empty.
  void decideWithoutTrees() {
    result.model.values.assign(system.variables().size(), noTree);
    ModelCheck check = checkModel(system, result.model, options.grammarBudget);
    if (check == ModelCheck::OutOfBudget)
      result.reason = "the model was too large to check";
    else
      conclude(check == ModelCheck::Holds ? Answer::Sat : Answer::Unsat, Procedure::Simplifier);
  }

  bool tryLeastSolution() {
    auto found = leastSolution(system, options.grammarBudget);
    if (Model* model = std::get_if<Model>(&found)) {
      result.model = std::move(*model);
      conclude(Answer::Sat, Procedure::LeastSolution);
    } else if (Conflict* conflict = std::get_if<Conflict>(&found)) {
      result.conflict = std::move(*conflict);
      conclude(Answer::Unsat, Procedure::LeastSolution);
    }
    return result.answer != Answer::Unknown;
  }

  Decision decidePart(const System& part, bool isLast) {
    if (options.engine == Engine::Auto && options.simplify) {
      auto found = leastSolution(part, options.grammarBudget);
      if (Model* model = std::get_if<Model>(&found))
        return {Answer::Sat, Procedure::LeastSolution, std::move(*model)};
      if (std::holds_alternative<Conflict>(found))
        return {Answer::Unsat, Procedure::LeastSolution};
    }
    // A hard part leaves steps for the others, since any of them may refute the whole.
    uint64_t left = options.smtBudget - std::min(options.smtBudget, result.statistics.smtSteps);
    return decideWithZ3(part, options, isLast ? left : left / 2, session, result.statistics);
  }

  void decideInParts() {
    Simplified simplified = simplify(system, options.simplify ? options.grammarBudget : 0);
    result.statistics.after = measure(simplified.system, simplified.clauses);
    if (simplified.clauses == std::vector{System::never}) {
      conclude(Answer::Unsat, Procedure::Simplifier);
      return;
    }
    std::vector<Part> parts = splitIntoParts(simplified.system, simplified.clauses);
    result.statistics.parts = parts.size();
    std::vector<Model> models;
    Procedure costliest = Procedure::Simplifier;
    for (const Part& part : parts) {
      Decision decision = decidePart(part.system, &part == &parts.back());
      if (decision.answer == Answer::Unsat ||
          (decision.answer == Answer::Unknown && result.reason.empty())) {
        scripts.clear();
        result.reason = decision.reason;
      }
      if (!decision.script.empty() && result.reason.empty() == decision.reason.empty())
        scripts.push_back(std::move(decision.script));
      if (decision.answer == Answer::Unsat) {
        conclude(Answer::Unsat, decision.procedure);
        return;
      }
      costliest = std::max(costliest, decision.procedure);
      models.push_back(std::move(decision.model));
    }
    if (result.reason.empty() && assembleModel(simplified, parts, models))
      conclude(Answer::Sat, costliest);
  }

  bool assembleModel(const Simplified& simplified, std::span<const Part> parts,
                     std::span<const Model> models) {
    try {
      Budget budget(options.grammarBudget);
      Evaluator evaluator(simplified.system, budget);
      for (size_t part = 0; part < parts.size(); ++part) {
        std::vector<Nonterminal> values = evaluator.sets().import(models[part]);
        for (size_t variable = 0; variable < values.size(); ++variable)
          evaluator.assign(parts[part].origins[variable], values[variable]);
      }
      std::for_each(simplified.definitions.rbegin(), simplified.definitions.rend(),
                    [&](Definition definition) {
                      evaluator.assign(definition.variable, evaluator.evaluate(definition.value));
                    });
      std::vector<Nonterminal> values;
      for (Set variable : system.variables())
        values.push_back(evaluator.evaluate(variable));
      result.model = withoutUnreachable(evaluator.sets().grammar(), values);
      Budget checking(options.grammarBudget);
      if (!brokenRequirements(system, result.model, checking).empty())
        result.reason = "the model failed its check, which is a fault in the solver";
    } catch (const BudgetSpent&) {
      result.reason = "a model was too large to check";
    }
    return result.reason.empty();
  }

  const System& system;
  const Options& options;
  smt::Session session;
};

/// For an answer that needed no query: those that Z3 would be asked without the shortcuts, so that
/// another solver has something to confirm. Failing that, what simplification left.
std::vector<std::string> queriesToConfirm(const System& system, Options options, Answer answer) {
  constexpr uint64_t shareOfBudget = 10;
  options.engine = Engine::Smt;
  options.smtBudget /= shareOfBudget;
  options.grammarBudget /= shareOfBudget;
  for (bool simplify : {false, true}) {
    options.simplify = simplify;
    Run run(system, options);
    run.decide();
    if (run.result.answer == answer && !run.scripts.empty())
      return std::move(run.scripts);
  }
  return {"; The answer needed no query, so this is all that is left of the constraints.\n" +
          smt::toSmtLib(smt::Terms(), std::array{smt::Terms::boolean(answer == Answer::Sat)})};
}

/// Returns what went wrong, if anything.
std::string writeQueries(const Options& options, Answer answer,
                         std::span<const std::string> scripts) {
  std::error_code error;
  std::filesystem::create_directories(options.dumpFolder, error);
  if (error)
    return "cannot make the folder " + options.dumpFolder + ": " + error.message();
  for (size_t number = 1; number <= scripts.size(); ++number) {
    auto path = std::filesystem::path(options.dumpFolder) /
                (options.dumpPrefix + "-" + std::to_string(number) + ".smt2");
    std::ofstream file(path, std::ios::binary);
    file << "(set-info :status " << nameOf(answer) << ")\n" << scripts[number - 1];
    file.close();
    if (!file)
      return "cannot write " + path.string();
  }
  return "";
}

} // namespace

Result solve(const System& system, const Options& options) {
  Run run(system, options);
  run.decide();
  Result& result = run.result;
  if (result.answer != Answer::Sat)
    result.model = {};
  if (!options.dumpFolder.empty()) {
    if (run.scripts.empty() && result.answer != Answer::Unknown)
      run.scripts = queriesToConfirm(system, options, result.answer);
    result.dumpError = writeQueries(options, result.answer, run.scripts);
  }
  return std::move(result);
}

} // namespace matchproof::sets
