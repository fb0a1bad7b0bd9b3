// Works outward from the targets.
//
// Their definition is checked with arbitrary arguments. If a target may be reached, the definition
// becomes hot, and each definition that mentions it is checked in the same way. When every user of
// every hot definition has passed, and no entry point is hot, no run reaches the target. Most
// proofs end within a step or two.
//
// If an entry point fails, it is checked once more with the invariants of its opaque types, which
// takes all the entry points that could hand out their values.
#pragma once

#include "analysis/interpreter/interpreter.h"
#include "analysis/paths/flow/facts.h"
#include "analysis/paths/flow/goal.h"
#include "analysis/program/usage.h"

namespace matchproof::analysis::paths {

struct Proof {
  enum class Kind : uint8_t {
    // Proved.
    Unused,
    Local,
    ByCallers,
    ByInvariant,
    // Not proved.
    ReachedFromEntry,
    ReachedAtLoad,
    OutOfBudget,
  };

  Kind kind = Kind::OutOfBudget;
  /// Whether it uses its IntAssumption.
  bool assumesWholeInts = false;
  /// Whether it failed only because the program may make an Int that is not whole.
  bool mayMeetOddInt = false;
  /// Whether the last attempt ran out of steps, or Z3 did not confirm it.
  bool isUnfinished = false;
  bool isUndecided = false;
  /// Z3's words, if it failed on any attempt.
  std::string solverError;
  /// ReachedFromEntry and ReachedAtLoad.
  const ir::Definition* entry = nullptr;
  /// The last that was found, which is the one with the longest trace.
  std::optional<Arrival> arrival;
  std::vector<witness::Hint> hints;
  std::vector<std::string> statistics;

  bool isProved() const { return kind <= Kind::ByInvariant; }
};

/// Budgets, in steps. See Goal.
struct Allowance {
  enum class Use : uint8_t { Always, IfHopeful, Deep };
  Precision precision;
  uint64_t perMatch = 0;
  uint64_t perAttempt = 0;
  uint64_t perProof = 0;
  Use use = Use::Always;
};

/// For the targets in one definition. Not thread-safe.
class Prover {
public:
  Prover(const Usage& usage, const Options& options);

  /// One for each target. Sites get a budget each, and branches share one.
  std::vector<Proof> prove(const Targets& targets);

private:
  /// Targets that are being proved together.
  struct Search {
    Targets targets;
    std::vector<Proof*> proofs;
    Allowance allowance;
    uint64_t stepsLeft = 0;
    llvm::DenseSet<const ir::Definition*> hot;
    std::vector<const ir::Definition*> hotInOrder;
    /// Whether a larger allowance might change the result.
    bool wasCutShort = false;
  };

  /// For each target of a search, whether it may be reached.
  using Reached = std::vector<bool>;

  std::vector<Proof> proveAssuming(IntAssumption assumption, const Targets& targets);
  /// Proves again those whose proofs have used their assumption, and hands over each new result.
  void proveAgain(IntAssumption assumption, const Targets& targets, std::vector<Proof>& proofs,
                  llvm::function_ref<void(Proof& earlier, Proof later)> onResult);
  void proveLocally(Search& search);
  void proveFully(Search open);
  void withGrowingAllowance(Search& open, bool isRationed,
                            llvm::function_ref<void(Search&)> tryProof);
  void tryLocalFunctions(Search& search);
  void workOutward(Search& search);
  std::vector<const ir::Definition*> usersToCheck(Search& search, const ir::Definition& definition);
  /// Whether the definition must become hot.
  bool tryDefinition(Search& search, const ir::Definition& definition, bool isWorthTrying);
  bool hasOnlySafeCalls(Search& search, const ir::Definition& definition);
  /// For targets that a run may reach from an entry point or a constant.
  void giveUp(Search& search, const Reached& reached, const ir::Definition& start);
  std::optional<Goal> goalWithInvariants(Search& search, const ir::Definition& entry);
  Reached attempt(Search& search, Goal goal);
  static void settle(Search& search, const Reached& which, Proof::Kind kind,
                     const ir::Definition* entry = nullptr);
  bool isConstant(const ir::Definition& definition);

  const Usage& usage;
  const Options& options;
  IntAssumption ints = IntAssumption::allWhole();
  Facts facts;
  interpreter::Interpreter interpreter;
  llvm::DenseSet<const ir::Definition*> live;
  size_t queries = 0;
};

} // namespace matchproof::analysis::paths
