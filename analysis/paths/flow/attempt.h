// One attempt at a Goal. Its parts call each other as the rules of the analysis do:
//
//   Outside    gives the roots arbitrary arguments, and stands for all unknown code
//   Checker    follows the code that may lead to a target, and asks about each match on the way
//   Matcher    splits a path by the branches that may be taken
//   Evaluator  finds the values that a match inspects, with Calls, Operators and Comparisons
//   Constants  hands what is closed to the interpreter
//   Paths      keeps what one path knows, and Grammar and Jobs what holds across recursion
#pragma once

#include "analysis/paths/flow/calls.h"
#include "analysis/paths/flow/checker.h"
#include "analysis/paths/flow/comparisons.h"
#include "analysis/paths/flow/constants.h"
#include "analysis/paths/flow/evaluator.h"
#include "analysis/paths/flow/ints.h"
#include "analysis/paths/flow/jobs.h"
#include "analysis/paths/flow/matcher.h"
#include "analysis/paths/flow/operators.h"
#include "analysis/paths/flow/outside.h"
#include "analysis/paths/flow/paths.h"
#include "analysis/paths/flow/taints.h"

namespace matchproof::analysis::paths {

struct Attempt {
  Attempt(const Goal& goal, Facts& facts, interpreter::Interpreter& interpreter);

  /// Runs the jobs until nothing changes or every target is reached. False if the budget ran out.
  bool run();

  /// Keeps evaluation within the stack.
  class Nesting {
  public:
    explicit Nesting(Attempt& attempt) : depth(attempt.depth) {
      constexpr unsigned deepest = 8000;
      if (++depth > deepest)
        throw OutOfBudget();
    }
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --depth; }

  private:
    unsigned& depth;
  };

  const Goal& goal;
  Facts& facts;
  interpreter::Interpreter& interpreter;
  Arena arena;
  Budget budget;
  Shapes shapes;
  Taints taints;
  Grammar grammar;
  Jobs jobs{*this};
  Paths paths{*this, goal.precision.mostAlternatives};
  Ints ints{*this};
  Evaluator evaluator{*this};
  Matcher matcher{*this};
  Calls calls{*this};
  Operators operators{*this};
  Comparisons comparisons{*this};
  Constants constants;
  Checker checker{*this};
  Outside outside{*this};

  /// Whether a call was skipped or paths were joined, which a larger budget might avoid.
  bool hasCutCorners = false;

private:
  unsigned depth = 0;
};

} // namespace matchproof::analysis::paths
