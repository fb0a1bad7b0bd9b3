#pragma once

#include "setconstraints/model.h"
#include "setconstraints/system.h"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace matchproof::sets {

enum class Engine : uint8_t {
  /// The least solution where it decides the system, and Z3 elsewhere.
  Auto,
  /// Z3 decides whatever is left after simplification.
  Smt,
};

struct Options {
  Engine engine = Engine::Auto;
  /// Z3's steps in all. No budget counts time, so the answer is the same on every machine.
  uint64_t smtBudget = 20'000'000;
  /// The steps of each phase that works on grammars, such as the least solution or the model check.
  uint64_t grammarBudget = 50'000'000;
  /// Turning it off is for testing the simplifier.
  bool simplify = true;
  /// If not empty, the queries that the answer rests on go to `<folder>/<prefix>-<n>.smt2`.
  std::string dumpFolder;
  std::string dumpPrefix = "query";
};

enum class Answer : uint8_t { Sat, Unsat, Unknown };

enum class Procedure : uint8_t {
  None,
  Simplifier,
  LeastSolution,
  Instantiation,
  ModelSearch,
  Refutation,
};

struct Size {
  size_t variables = 0;
  size_t constraints = 0;
  /// The width of the paper's bit-vectors: variables, constructor terms and projections.
  size_t bits = 0;
};

struct Statistics {
  Size before;
  /// Nothing when the answer came without simplification.
  std::optional<Size> after;
  size_t parts = 0;
  /// With several parts: the one that refuted, or else the costliest that any part needed.
  Procedure procedure = Procedure::None;
  size_t smtQueries = 0;
  uint64_t smtSteps = 0;
};

/// Why the least solution breaks a requirement.
struct Conflict {
  /// Positions in `System::requirements()` that cannot hold together, in ascending order.
  std::vector<size_t> requirements;
  /// The one among them that is broken.
  size_t broken = 0;
  /// A tree that is forced into a set that may not hold it, if it is small enough to spell out.
  std::optional<Tree> member;
};

struct Result {
  Answer answer = Answer::Unknown;
  /// For `Sat`. It has passed `checkModel` against the system as it was given.
  Model model;
  /// For an `Unsat` that the least solution found.
  std::optional<Conflict> conflict;
  /// For `Unknown`.
  std::string reason;
  /// Not empty when a query could not be written. The answer still stands.
  std::string dumpError;
  Statistics statistics;
  /// For an `Unknown` that an error in Z3 caused, and that no larger budget would mend: its words.
  std::string solverError;
};

/// Shares no state with other calls, so any number may run at once.
Result solve(const System& system, const Options& options = {});

/// "sat", "unsat" or "unknown".
std::string_view nameOf(Answer answer);

/// One line, such as "variables 13 -> 4, constraints 27 -> 9, bits 40 -> 11, 1 part, answered by
/// model search (2 queries, 5120 steps)".
std::string toString(const Statistics& statistics);

} // namespace matchproof::sets
