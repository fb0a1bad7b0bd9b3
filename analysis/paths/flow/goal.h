// What one attempt at a proof is asked.
#pragma once

#include "analysis/paths/grammar/budget.h"
#include "analysis/program/budgets.h"
#include "analysis/program/int_assumption.h"
#include "analysis/verdict/proof.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/SetVector.h>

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
  /// The opaque types whose invariants are inferred: unknown code has only the values of them that
  /// the roots give it. The roots must then be all that can give it any.
  llvm::SetVector<const ir::DataType*> abstractTypes;
  IntAssumption ints = IntAssumption::none();

  /// The limit and the deadline of its Budget.
  uint64_t steps = 0;
  uint64_t stepsPerMatch = 0;
  Precision precision;
  const std::atomic<bool>* cancelled = nullptr;
  bool keepsConstraints = false;
  bool stopsWhenAllAreReached = true;
};

} // namespace matchproof::analysis::paths
