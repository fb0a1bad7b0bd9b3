// The paper's AApp, with polyvariance.
//
// A call is evaluated in place where it can be, so that what the callee learns about an argument
// is known to the caller too. That is all there is to guards: in `if isJust x`, the path on which
// `isJust` returns True is the one on which it found `x` to be a Just.
//
// A recursive call goes to an instance: the function applied to sets, with a variable for its
// result. Within one Recursion, arguments keep their outer shape, and what is new beneath that
// flows into accumulating variables, so that there are only so many instances. In
//
//     rev (Cons(x, anything)) Nil  →  rev anything (Cons(A, B))  →  rev anything (Cons(A, B))
//
// only the last instance returns, so the reverse of a Cons is a Cons.
#pragma once

#include "analysis/paths/flow/jobs.h"

namespace matchproof::analysis::paths {

struct Recursion {
  /// Sets made before its first instances cannot grow with it, so they are kept as they are.
  SetId firstNewSet = 0;
  unsigned instances = 0;
};

/// Where a call is made. Both are null when it is made by unknown code that no call led to.
struct CallSite {
  const ir::Expr* expression = nullptr;
  const Context* caller = nullptr;
};

/// A closure with all its arguments.
struct Call {
  CallSite site;
  /// The closure as the caller had it, and its function.
  const Value* callee = nullptr;
  const Function* function = nullptr;
  /// The captured values, and then the arguments.
  ValueList inputs;
  /// Further arguments, for the result.
  Values surplus;
  /// Whether the path chose the closure among several.
  bool isGuess = false;

  bool isHot() const;
};

/// Whether it returns a Bool.
bool isTest(const Function& function);

class Calls {
public:
  explicit Calls(Attempt& attempt) : attempt(attempt) {}

  Outcomes evaluate(const ir::ApplyExpr& apply, const Environment& environment, Store store);
  Outcomes apply(const Value* callee, Values arguments, CallSite site, Store store);
  /// For a Delayed value that is a function's call of itself: its instance's result.
  std::optional<SetId> resultOfSelfCall(const Value& delayed, Store store);
  /// The result before it is given the surplus.
  Outcomes evaluate(const Call& call, Store store);

  /// Nothing if the closure needs more arguments.
  static std::optional<Call> saturate(const Value* callee, const Value& closure, Values arguments,
                                      CallSite site);

  /// Where the call stands among those before it, and whether it may be evaluated in place.
  struct Plan {
    Context context;
    bool isInPlace = true;
  };
  Plan plan(const Call& call, Store store);
  Environment enter(Context context, Values inputs, Store store);

  /// The sets to which an instance of the call is applied, and those of the call itself.
  struct Instance {
    llvm::SmallVector<SetId, 8> sets, actual;
    Context context;
  };
  Instance instantiate(const Call& call, const Context& context, Store store);
  Environment enter(const Context& context, std::span<const SetId> sets);

  /// Starts a new allowance of steps. Once it is spent, a call returns anything if that is sound.
  void refuel();
  /// Runs the work on half of what is left, so that what comes after it is not starved.
  template <typename Work>
  auto withHalfTheFuel(Work work) {
    uint64_t kept = setAsideHalf();
    auto result = work();
    takeBack(kept);
    return result;
  }

private:
  uint64_t setAsideHalf();
  void takeBack(uint64_t steps);
  bool isTooLateFor(const ir::ApplyExpr& apply, const Context& context) const;
  bool unfoldsKnownInput(const Call& call, const Context& earlier, Store store);
  bool countsDown(const Call& call, const Context& earlier, Store store);
  SetId generalise(SetId set, Recursion& recursion, Key position, bool keepsShape);
  bool isOutside(SetId set, const Recursion& recursion);
  Taint taintOf(const Call& call);
  Outcomes summarise(const Call& call, const Context& context, Store store);
  Jobs::Job& addInstance(const Key& key, const Instance& instance, Taint taint);
  void runInstance(const Jobs::Job& job, std::span<const SetId> sets);

  Attempt& attempt;
  KeyTable<SetId> accumulators;
  uint64_t deadline = 0;
};

} // namespace matchproof::analysis::paths
