#pragma once

#include "smt/terms.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace matchproof::smt {

enum class Status : uint8_t {
  Sat,
  Unsat,
  OutOfBudget,
  /// Z3 gave up within its budget, as it does when triggers yield no contradiction.
  Incomplete,
  /// Z3 refused the query or failed on it, as it does when memory runs out.
  Error,
};

struct Outcome {
  Status status = Status::Error;
  /// For `Incomplete` and `Error`.
  std::string reason;
  /// How much of the budget was spent.
  uint64_t steps = 0;
};

/// What a model makes of a term.
struct Value {
  /// `Opaque` is a member of an uninterpreted sort, or anything else that Z3 does not spell out.
  enum class Kind : uint8_t { Boolean, Number, Constructed, Opaque };
  Kind kind = Kind::Opaque;
  /// "true", "false", a number such as "-3" or "1/2", or Z3's name for an opaque value.
  std::string text;
  Function constructor{};
  std::vector<Value> arguments;

  bool isTrue() const { return kind == Kind::Boolean && text == "true"; }
  /// Nothing unless it is a whole number that fits.
  std::optional<int64_t> integer() const;
  std::optional<double> real() const;
};

enum class Engine : uint8_t {
  /// Every theory, with model-based quantifier instantiation.
  General,
  /// Every theory, with quantifiers instantiated by their triggers alone.
  Triggers,
  /// Booleans and bit-vectors with no functions or quantifiers, on Z3's SAT solver.
  Finite,
};

/// A Z3 context, made when a solver first needs it. That costs tens of milliseconds, so let the
/// solvers of one task share a session. Earlier queries can sway how many steps a later one takes,
/// so a task that must be reproducible on its own needs a session of its own. Not thread-safe.
class Session {
public:
  Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  /// Z3's first error, in a check or while a model was read. Empty if there was none.
  const std::string& error() const { return firstError; }

private:
  friend class Solver;
  struct Context;
  std::unique_ptr<Context> context;
  std::string firstError;
};

/// A stack of assertions. The terms, and the session if one is given, must outlive it.
class Solver {
public:
  explicit Solver(const Terms& terms, Engine engine = Engine::General);
  Solver(const Terms& terms, Session& session, Engine engine = Engine::General);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  void add(Term assertion);
  void push();
  void pop();

  /// The budget is Z3's `rlimit`, which counts steps and not time.
  Outcome check(uint64_t budget);

  /// In the model of the last `check`, which must have been `Sat`. The term may be newer than that.
  Value value(Term term);
  /// The same for a formula, and much faster over many that share parts.
  bool isTrue(Term formula);

  /// The current assertions and `(check-sat)`, as standard SMT-LIB 2.6.
  std::string toSmtLib() const;

private:
  class Backend;
  Backend& startBackend();
  void fail(const char* error);

  const Terms& terms;
  Engine engine;
  Session ownSession;
  Session& session;
  std::vector<Term> assertions;
  /// The number of assertions at each `push`.
  std::vector<size_t> scopes;
  std::unique_ptr<Backend> backend;
};

} // namespace matchproof::smt
