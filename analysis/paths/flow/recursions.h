// Decides where a call is evaluated: in place, or in an instance. This is the paper's polyvariance.
//
// A call is evaluated in place where it can be, so that what the callee learns about an argument
// is known to the caller too. That is all there is to guards: in `if isJust x`, the path on which
// `isJust` returns True is the one on which it found `x` to be a Just.
//
// A recursive call goes to an instance: the function applied to sets, with a variable for its
// result. Within one Recursion, arguments keep their shape, and what is new beneath that flows into
// accumulating variables, so that there are only so many instances. In
//
//     rev (Cons(x, anything)) Nil  →  rev anything (Cons(A, B))  →  rev anything (Cons(A, B))
//
// only the last instance returns, so the reverse of a Cons is a Cons.
#pragma once

#include "analysis/paths/flow/paths.h"

namespace matchproof::analysis::paths {

struct Recursion {
  /// Sets made before its first instances cannot grow with it, so they are kept as they are.
  SetId firstNewSet{};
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

  /// Nothing if the closure needs more arguments.
  static std::optional<Call> of(const Value* callee, const Value& closure, Values arguments,
                                CallSite site);
};

class Recursions {
public:
  Recursions(Budget& budget, Grammar& grammar, Jobs& jobs, Paths& paths, size_t mostInstances)
      : budget(budget), grammar(grammar), jobs(jobs), paths(paths), mostInstances(mostInstances) {}

  /// Where the call stands among those before it, and whether it may be evaluated in place.
  struct Plan {
    Context context;
    bool isInPlace = true;
  };
  Plan plan(const Call& call, Store store);

  struct Instance {
    /// The sets to which it is applied. Each holds the call's own input, which is in `actual`.
    SetList sets, actual;
    Context context;
  };
  Instance instantiate(const Call& call, const Context& context, Store store);
  /// Counts an instance that gets a job, and returns that job's context.
  const Context* add(const Instance& instance);

private:
  std::pair<const Context*, const Context*> findEarlierCalls(const Call& call);
  bool takesInputApart(const Call& call, const Context& previous, Store store);
  bool isPartOf(const Value* part, const Value* whole, Store store, unsigned depth);
  bool countsDown(const Call& call, const Context& previous, Store store);
  SetId generalise(SetId input, const Recursion& recursion, const Key& position);
  bool mayKeepChanging(SetId id, const Recursion& recursion) const;
  SetId accumulate(SetId set, Key position);

  Budget& budget;
  Grammar& grammar;
  Jobs& jobs;
  Paths& paths;
  size_t mostInstances;
  std::deque<Recursion> all;
  KeyTable<SetId> accumulators;
};

} // namespace matchproof::analysis::paths
