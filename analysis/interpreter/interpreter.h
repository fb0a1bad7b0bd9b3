// Runs λ-match as compiled Elm would run, and gives up where it cannot be sure.
//
//   Interpreter interpreter(program);
//   Run area = interpreter.evaluate(*findDefinition(program, "Shapes", "area"));
//   Value triangle = interpreter.heap().construct(constructor, {base, height});
//   interpreter.setTarget(site);
//   bool reached = interpreter.apply(area.value, {&triangle, 1}).outcome == Outcome::ReachedTarget;
#pragma once

#include "analysis/interpreter/primitives.h"

#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace matchproof::interpreter {

/// A function that the caller makes up, to stand for a client's.
class Callback {
public:
  virtual ~Callback() = default;
  /// At least 1.
  virtual size_t arity() const = 0;
  /// Nothing makes the run give up. It must not call back into the interpreter.
  virtual std::optional<Value> call(Values arguments, Heap& heap) = 0;
};

struct Limits {
  /// For each run. A step is about one expression.
  uint64_t steps = 100'000;
  /// For each top-level constant. These do not count against the run that first needs it, so that
  /// a run ends in the same way whatever ran before it.
  uint64_t constantSteps = 1'000'000;
  /// Of nested evaluation. The default fits a large stack (see support/parallel.h).
  uint32_t depth = 50'000;
};

/// Whose `sort` a run has to agree with.
enum class Engine : uint8_t {
  /// V8, as in node 20.
  Node,
  /// Every one. A run lists the sites that any may reach, and gives up if their results may differ.
  Any,
};

struct Run : Result {
  /// Each site that was reached, once and in order, also within the constants that were used.
  /// `marked` and `comment` sites do not end a run.
  std::vector<const ir::Site*> sites;
  /// The work done, with that for constants that had not been needed before.
  uint64_t steps = 0;
  /// Whether a kernel function that it lacks was given arguments, which the real one may call.
  bool gaveKernelArguments = false;
};

struct LocalValue {
  ir::Local local = ir::noLocal;
  Value value;
};

/// Not thread-safe, and cheap to make. A constant is evaluated when it is first used and then kept,
/// outside `heap()`, for as long as the interpreter lives.
class Interpreter {
public:
  using BranchHook =
      std::function<void(const ir::Definition&, const ir::MatchExpr&, size_t branchIndex)>;

  explicit Interpreter(const ir::Program& program, Limits limits = {});
  ~Interpreter();

  /// Where runs put their values, and where their inputs can be made.
  Heap& heap();
  /// Changes `Limits::steps`.
  void setStepLimit(uint64_t steps);
  /// The default is Node. Change it before the first run, since constants are kept.
  void setEngine(Engine engine);
  /// Runs stop as soon as they reach this site. Null means none.
  void setTarget(const ir::Site* site);
  /// Called for each branch that is taken, but within a constant only while it is first evaluated.
  void setBranchHook(BranchHook hook);

  /// The value of a constant, or the closure of a function.
  Run evaluate(const ir::Definition& definition);
  /// Part of a definition's body, given a value for each of its free locals. A call that would
  /// continue an enclosing loop is an ordinary call.
  Run evaluate(const ir::Definition& definition, const ir::Expr& expression,
               std::span<const LocalValue> locals = {});
  /// A body that the caller has built, which need live only as long as the closures made from it.
  Run evaluate(const ir::Definition& owner, const ir::Body& body);
  /// There may be fewer or more arguments than the function has parameters.
  Run apply(Value function, Values arguments);

private:
  class Machine;
  std::unique_ptr<Machine> machine;
};

} // namespace matchproof::interpreter
