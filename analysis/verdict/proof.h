// What a prover finds out about one site, as data. wording.cpp puts it into words.
#pragma once

#include "frontend/ir/program.h"

#include <optional>
#include <string>
#include <vector>

namespace matchproof::analysis {

/// The outline of a value. The witness search fills the holes, and any part of the wrong type.
struct Sketch {
  enum class Kind : uint8_t { Hole, Number, Text, Constructor, Record };
  Kind kind = Kind::Hole;
  double number = 0;
  /// A Char or a String, in UTF-8.
  std::string text;
  /// Tuples, `[]`, `::` and Bools are constructors too. It need not be one that a client can name.
  const ir::Constructor* constructor = nullptr;
  /// Constructor: its arguments. Record: one for each of `fieldNames`, which may leave fields out.
  std::vector<Sketch> parts;
  std::vector<Name> fieldNames;
};

/// A call that may reach a site. A wrong lead costs a few steps and nothing else. If the definition
/// is no entry point, the literals and subterms of the arguments still guide the witness search.
struct Lead {
  const ir::Definition* definition = nullptr;
  /// Missing arguments are holes.
  std::vector<Sketch> arguments;
};

/// A function that is running, or a constant that is being evaluated, when a site is reached.
struct Frame {
  const ir::Definition* definition = nullptr;
  /// Where the frame before it makes the call. Null when unknown code does.
  const ir::Expr* call = nullptr;
};

/// How a site may be reached.
struct Arrival {
  /// The matched value in Elm's pattern syntax. Empty if no match leads to the site.
  std::string value;
  /// The innermost match on the way.
  const ir::MatchExpr* match = nullptr;
  /// Outermost first.
  std::vector<Frame> frames;
  /// The part of the value that matters, and where the project makes it, if it does.
  std::string madeValue;
  const ir::Definition* maker = nullptr;
  Region madeAt;
  std::optional<Lead> lead;
  /// A type whose exposed constructor lets unknown code make the value.
  const ir::DataType* forgedType = nullptr;
};

/// Why no run reaches a site.
enum class Reason : uint8_t {
  Unused,
  // By sets of values.
  Local,
  ByCallers,
  ByInvariant,
  // By conditions on single values.
  Conditions,
  ConditionsAndRecursion,
  ConditionsAndFields,
};

/// What stopped a proof.
enum class Obstacle : uint8_t {
  OutOfSteps,
  ReachedFromEntry,
  ReachedAtLoad,
  /// Z3 did not confirm the set constraints.
  Unconfirmed,
  /// The conditions on single values are satisfiable, or beyond the size that is tried.
  NotRuledOut,
  TooLarge,
  /// The program's values do not have the types that it states.
  UnclearTypes,
  /// It would go through if every Int were whole.
  OddInt,
  SolverError,
};

struct Proof {
  /// Nothing if the site is not proved.
  std::optional<Reason> reason;
  /// Whether it rests on its IntAssumption.
  bool assumesWholeInts = false;

  Obstacle obstacle = Obstacle::OutOfSteps;
  /// Z3's own words, for SolverError.
  std::string solverError;
  /// The entry point or constant that a site may be reached from. For a proof by conditions, the
  /// outermost definition whose every use was checked, if any.
  const ir::Definition* definition = nullptr;
  /// The last that was found, which is the one with the longest trace.
  std::optional<Arrival> arrival;
  std::vector<Lead> leads;
  /// One line for each attempt or query, for `--stats`.
  std::vector<std::string> statistics;

  bool isProved() const { return reason.has_value(); }
  /// A failure of Z3 stands, since the proof might have gone through if Z3 had answered.
  void stopAt(Obstacle cause) { obstacle = solverError.empty() ? cause : Obstacle::SolverError; }
};

} // namespace matchproof::analysis
