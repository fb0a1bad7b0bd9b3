// What one attempt at a proof is asked, and what it finds.
#pragma once

#include "analysis/paths/grammar/budget.h"
#include "analysis/program/int_assumption.h"
#include "analysis/witness/witness.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/SetVector.h>

#include <optional>
#include <vector>

namespace matchproof::analysis::paths {

struct Function;

/// Places in one definition that may be unreachable: sites, or the bodies of branches.
struct Targets {
  const ir::Definition* definition = nullptr;
  std::vector<const ir::Expr*> expressions;
  bool areSites = true;
};

struct Goal {
  Targets targets;
  /// Definitions that are given to unknown code, which may use them in any way.
  std::vector<const ir::Definition*> roots;
  /// A local function that is given to it too, with anything for what it captures.
  const Function* localRoot = nullptr;
  /// Expressions of `mentioner` whose values are given to it, with anything for their variables.
  std::vector<const ir::Expr*> mentions;
  const ir::Definition* mentioner = nullptr;
  /// Constants that are evaluated at load.
  std::vector<const ir::Definition*> constants;
  /// The definitions whose use may reach a target. Every other one is answered for elsewhere.
  const llvm::DenseSet<const ir::Definition*>* hotDefinitions = nullptr;
  /// Opaque types of which unknown code has only the values that the roots give it. The roots must
  /// then be all that can give it any.
  llvm::SetVector<const ir::DataType*> secretTypes;
  IntAssumption ints = IntAssumption::none();

  /// The steps for the whole attempt, and those after which calls within one matched expression
  /// are taken to return anything.
  uint64_t steps = 0;
  uint64_t stepsPerMatch = 0;
  Precision precision;
  const std::atomic<bool>* cancelled = nullptr;
  bool keepsConstraints = false;
  bool stopsWhenAllAreReached = true;
};

/// A function that is running, or a constant that is being evaluated, when a target is reached.
struct Frame {
  const ir::Definition* definition = nullptr;
  /// Where the frame before it makes the call. Null when unknown code does.
  const ir::Expr* call = nullptr;
};

/// How a target may be reached.
struct Arrival {
  /// The matched value in Elm's pattern syntax. Empty if no match leads to the target.
  std::string value;
  /// The innermost match on the way.
  const ir::MatchExpr* match = nullptr;
  /// Outermost first.
  std::vector<Frame> frames;
  /// The part of the value that matters, and where the project makes it, if it does.
  std::string madeValue;
  const ir::Definition* maker = nullptr;
  Region madeAt;
  std::optional<witness::Hint> hint;
  /// A type whose exposed constructor lets unknown code make the value.
  const ir::DataType* forgedType = nullptr;
};

} // namespace matchproof::analysis::paths
