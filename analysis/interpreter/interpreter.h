// Runs λ-match as compiled Elm would run, and gives up where it cannot be sure. It walks the tree
// as it is, with one slot for each local of the definition, so that nothing has to be compiled
// before a short run.
//
//   Interpreter interpreter(program);
//   Run area = interpreter.evaluate(*findDefinition(program, "Shapes", "area"));
//   Value triangle = interpreter.heap().construct(constructor, {base, height});
//   bool reached = llvm::is_contained(interpreter.apply(area.value, {&triangle, 1}).sites, site);
#pragma once

#include "analysis/interpreter/loop.h"
#include "analysis/interpreter/primitives.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/STLExtras.h>

#include <functional>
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
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;

  /// Where runs put their values, and where their inputs can be made.
  Heap& heap() { return runHeap; }
  /// Changes `Limits::steps`.
  void setStepLimit(uint64_t limit) { limits.steps = limit; }
  /// The default is Node. Change it before the first run, since constants are kept.
  void setEngine(Engine chosen) { engine = chosen; }
  /// Called for each branch that is taken, but within a constant only while it is first evaluated.
  void setBranchHook(BranchHook hook) { branchHook = std::move(hook); }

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
  struct Frame {
    const Closure& closure;
    Value* slots;
    /// Null unless this is a call of a loop.
    Loop* loop = nullptr;
  };

  struct Global {
    Result result;
    std::span<const ir::Site* const> sites;
    bool gaveKernelArguments = false;
  };

  /// Starts a run, does the work, and reports how it ended.
  Run run(llvm::function_ref<Value()> work);
  /// A run that ends early sets `outcome`. Every caller then returns at once, with any value.
  bool hasEnded() const { return outcome != Outcome::Value; }
  void spend(uint64_t cost) { steps -= std::min(steps, cost); }
  Value end(Outcome how) {
    outcome = how;
    return {};
  }
  Value take(const Result& result) {
    outcome = result.outcome;
    return result.value;
  }

  // Expressions, in expressions.cpp. `loop` is null unless the expression is in tail position.
  Value evaluate(const ir::Expr& expr, const Frame& frame) {
    if (const auto* local = expr.tryAs<ir::LocalExpr>())
      return frame.slots[local->local];
    return evaluateNested(expr, frame, nullptr);
  }
  Value evaluateNested(const ir::Expr& expr, const Frame& frame, Loop* loop);
  const ir::Expr* advance(const ir::Expr& expr, const Frame& frame, Loop*& loop);
  Value finish(const ir::Expr& expr, const Frame& frame);
  template <typename Use>
  Value withValues(ir::Exprs exprs, const Frame& frame, Use use);
  Value evaluateAccess(const ir::AccessExpr& access, const Frame& frame);
  Value evaluateUpdate(const ir::UpdateExpr& update, const Frame& frame);
  Value evaluateApply(const ir::ApplyExpr& call, const Frame& frame);
  Value evaluateCrashCall(const ir::Expr& call, const Frame& frame);
  const ir::Expr* continueLoop(const ir::ApplyExpr& call, const Frame& frame);
  const ir::Expr* chooseBranch(const ir::MatchExpr& match, const Frame& frame, Loop* loop);
  bool matches(const ir::Pattern& pattern, Value value);
  bool partsMatch(const ir::Pattern& pattern, Value value);

  // Functions, constants and sites, in calls.cpp.
  Value newClosure(const ir::LambdaExpr& lambda, const Frame& frame);
  void capture(Value closure, const Frame& frame);
  const Value* sharedCell(ir::Local local, const Frame& frame);
  Value callClosure(const Closure& closure, Values arguments);
  Value runLoop(const Closure& closure, Value* slots);
  Value callFully(Value function, Values arguments);
  Value applyKernel(Value function, Values arguments);
  Value applyInRun(Value function, Values arguments);
  Value evaluatePart(const ir::Definition& definition, const ir::Body& body,
                     const ir::Expr& expression, std::span<const LocalValue> locals);
  Value global(const ir::Definition& definition);
  Global evaluateGlobal(const ir::Definition& definition);
  void reach(const ir::Site& site);

  // The kernel functions of the built-in elm/core that choose an order of calls, in call_order.cpp.
  using Items = llvm::SmallVector<Value, 16>;
  std::optional<Value> applyCoreKernel(const ir::KernelExpr& kernel, Values arguments);
  Items mapInAnyOrder(Value function, const Items& items);
  Items sortBy(Value key, const Items& items);
  Items sortWith(Value order, const Items& items);
  std::vector<size_t> rankByAllPairs(Value order, const Items& items);
  bool sortsAsNode(const Items& items) const;
  int compareWith(Value order, Value left, Value right);
  int compareKeys(ir::Primitive primitive, Value left, Value right);
  int signOf(Value order);

  const ir::Program& program;
  Limits limits;
  Engine engine = Engine::Node;
  BranchHook branchHook;

  Heap runHeap, constantHeap;
  Heap* activeHeap = &runHeap;
  /// Slots and operands, which are released in the reverse order of their making.
  Heap stack;
  llvm::DenseMap<const ir::Definition*, Global> globals;

  Outcome outcome = Outcome::Value;
  uint64_t steps = 0;
  uint64_t constantSteps = 0;
  uint32_t depth = 0;
  std::vector<const ir::Site*> reached;
  bool gaveKernelArguments = false;
};

} // namespace matchproof::interpreter
