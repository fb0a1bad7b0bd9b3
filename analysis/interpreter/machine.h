// The evaluator behind Interpreter. It walks the tree as it is, with one slot for each local of the
// definition, so that nothing has to be compiled before a short run.
//
// A run that ends early sets `outcome`. Every caller then returns at once, with any value.
#pragma once

#include "analysis/interpreter/interpreter.h"
#include "analysis/interpreter/loop.h"

#include <llvm/ADT/DenseMap.h>

#include <utility>

namespace matchproof::interpreter {

class Interpreter::Machine {
public:
  Machine(const ir::Program& program, Limits limits) : program(program), limits(limits) {
    // Going back to a mark within a chunk is quicker than going back to an empty heap.
    stack.allocate<Value>(1);
  }

  /// Starts a run, does the work, and reports how it ended.
  template <typename Work>
  Run run(Work work) {
    outcome = Outcome::Value;
    steps = limits.steps;
    constantSteps = 0;
    Heap::Mark mark = stack.mark();
    Value value = work();
    stack.rewind(mark);
    uint64_t spent = limits.steps - steps + constantSteps;
    return {{outcome, hasEnded() ? Value() : value},
            std::exchange(reached, {}),
            spent,
            std::exchange(gaveKernelArguments, false)};
  }

  Value global(const ir::Definition& definition);
  Value evaluatePart(const ir::Definition& definition, const ir::Body& body,
                     const ir::Expr& expression, std::span<const LocalValue> locals);
  Value apply(Value function, Values arguments);

  const ir::Program& program;
  Heap runHeap;
  Limits limits;
  Engine engine = Engine::Node;
  const ir::Site* target = nullptr;
  BranchHook branchHook;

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

  bool hasEnded() const { return outcome != Outcome::Value; }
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
  Value evaluateLiteral(const ir::Literal& literal);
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

  Heap constantHeap;
  Heap* heap = &runHeap;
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
