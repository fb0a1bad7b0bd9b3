#pragma once

#include "analysis/paths/flow/builder.h"
#include "analysis/paths/flow/inspector.h"
#include "analysis/paths/flow/recursions.h"

namespace matchproof::analysis::paths {

/// Whether it returns a Bool.
bool isPredicate(const Function& function);
bool mayCallHotFunction(const Value* callee, Values arguments);

/// The paper's AApp: the results of calls. See recursions.h for where they are evaluated.
class Calls {
public:
  Calls(Grammar& grammar, Jobs& jobs, Slice& slice, Paths& paths, Escaped& escaped,
        Inspector& inspector, Recursions& recursions, Builder& builder, Evaluation& evaluation)
      : grammar(grammar), jobs(jobs), slice(slice), paths(paths), escaped(escaped),
        inspector(inspector), recursions(recursions), builder(builder), evaluation(evaluation) {}

  Outcomes apply(const Value* callee, Values arguments, CallSite site, Store store);
  /// The result before it is given the surplus.
  Outcomes evaluate(const Call& call, Store store);
  /// The result of the call's instance. Nothing if it would be evaluated in place.
  std::optional<SetId> resultOfInstance(const Call& call, Store store);

  /// The environment of the function's body, for a call in place and for an instance.
  Environment enter(Context context, Values inputs, Store store);
  Environment enter(const Context& context, std::span<const SetId> sets);

private:
  /// The variables that an instance fills.
  struct Summary {
    SetId result{};
    /// For a predicate: by input and then by answer, the inputs that can give that answer. So
    /// `List.all p xs` narrows every element of `xs`.
    std::vector<std::array<SetId, 2>> inputsGiving;
  };

  Outcomes callInstance(const Call& call, const Context& context, Store store);
  const Summary* addInstance(const Recursions::Instance& instance, MayHold mayHold);
  void runInstance(const Summary& summary, std::span<const SetId> sets);

  Grammar& grammar;
  Jobs& jobs;
  Slice& slice;
  Paths& paths;
  Escaped& escaped;
  Inspector& inspector;
  Recursions& recursions;
  Builder& builder;
  Evaluation& evaluation;
  std::deque<Summary> summaries;
  KeyTable<const Summary*> instances;
};

} // namespace matchproof::analysis::paths
