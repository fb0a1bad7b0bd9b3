// One attempt at a Goal. Its parts stand in layers, and each knows only those below it:
//
//   checking     UnknownCode, Checker                     follow hot code towards the targets
//   evaluation   Evaluator, Operators, Calls, Matcher,    find the values that decide where a
//                Comparisons, Builder, Constants          path goes
//   paths        Inspector, Recursions, Escaped, Ints,    keep what one path knows
//                Paths
//   sets         Jobs, Grammar, Shapes, Slice, Budget     keep what holds across recursion
//
// Two interfaces lead back up: Evaluation for thunks, and Escaped::Receiver for new jobs.
#pragma once

#include "analysis/paths/flow/evaluator.h"
#include "analysis/paths/flow/unknown_code.h"

namespace matchproof::analysis::paths {

class Attempt {
public:
  /// It refers to the attempt.
  struct Result {
    /// One for each target. None proves that it is never reached, if the attempt is complete.
    std::vector<std::optional<Arrival>> arrivals;
    /// False if the budget ran out.
    bool isComplete = false;
    /// Whether a larger budget might prove more.
    bool hasCutCorners = false;
    bool hasUsedIntAssumption = false;
    uint64_t steps = 0;
    const Grammar& grammar;
    Shapes& shapes;
    /// Only if the goal keeps constraints.
    std::span<const SafetyConstraint> safetyConstraints;
  };
  using Observer = std::function<void(const SetList& results, const Grammar&, Jobs&, Paths&)>;

  Attempt(const Goal& goal, Facts& facts, interpreter::Interpreter& interpreter)
      : goal(goal), facts(facts), interpreter(interpreter) {}

  /// Has unknown code call the definition, with a constructor for each argument or null for any
  /// value. The observer sees the results within a job, and again whenever what it read has grown.
  void observeCall(const ir::Definition& definition, std::span<const ir::Constructor* const> row,
                   const Observer& observer);
  /// Runs the jobs until nothing changes, every target is reached, or the budget runs out.
  Result run();

private:
  void addRoots();

  const Goal& goal;
  Facts& facts;
  interpreter::Interpreter& interpreter;

  // These two come first, so that they exist when the lower layers take them as interfaces.
  Evaluator evaluator = Evaluator(budget, facts, jobs, slice, paths, ints, escaped, inspector,
                                  constants, builder, matcher, calls, operators);
  UnknownCode unknownCode{budget, grammar, jobs, slice, paths, escaped, inspector, calls, checker};

  Budget budget{goal.steps, goal.stepsPerMatch, goal.cancelled};
  Slice slice{goal, facts};
  Shapes shapes;
  Grammar grammar{shapes, budget, slice.inAnything(), goal.precision};
  Jobs jobs{budget, grammar};

  Paths paths{budget, shapes, grammar, jobs, slice, evaluator, goal.precision.mostAlternatives};
  Ints ints{goal.ints, grammar, paths};
  Escaped escaped{budget, grammar, jobs, slice, paths, unknownCode};
  Recursions recursions{budget, grammar, jobs, paths, goal.precision.mostAlternatives};
  Inspector inspector{budget, facts, shapes, grammar, jobs, slice, paths, ints, escaped, evaluator};

  Constants constants{budget, facts, shapes, grammar, slice, paths, interpreter};
  Builder builder{budget, facts, shapes, grammar, paths, escaped, evaluator};
  Comparisons comparisons{budget, shapes, grammar, jobs, paths, ints, inspector, constants};
  Matcher matcher{budget, facts, paths, ints, inspector, builder, comparisons};
  Calls calls{grammar, jobs, slice, paths, escaped, inspector, recursions, builder, evaluator};
  Operators operators = Operators(budget, facts, shapes, paths, ints, inspector, constants, builder,
                                  comparisons, calls);
  Checker checker = Checker(goal, budget, facts, jobs, slice, paths, ints, escaped, recursions,
                            inspector, constants, builder, matcher, calls);
};

} // namespace matchproof::analysis::paths
