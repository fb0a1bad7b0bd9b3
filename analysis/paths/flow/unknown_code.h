#pragma once

#include "analysis/paths/flow/checker.h"

namespace matchproof::analysis::paths {

/// Does what unknown code may do with the functions that it has. See escaped.h.
class UnknownCode final : public Escaped::Receiver {
public:
  UnknownCode(Budget& budget, Grammar& grammar, Jobs& jobs, Slice& slice, Paths& paths,
              Escaped& escaped, Inspector& inspector, Calls& calls, Checker& checker)
      : budget(budget), grammar(grammar), jobs(jobs), slice(slice), paths(paths), escaped(escaped),
        inspector(inspector), calls(calls), checker(checker) {}

  void callWithAnything(SetId closure) override;
  /// The runtime only ever passes on a model that `init` or `update` returned.
  void runProgram(const ir::KernelExpr& maker, SetId functions, SetId model) override;
  /// Checks the call, and gives its results.
  Outcomes call(const Value* function, Values arguments, Store store);

private:
  const Context* giver() { return jobs.current().context; }
  void give(Outcome outcome) { escaped.add(outcome, giver()); }
  void runField(const ir::KernelExpr& maker, Name name, Outcome function, SetId model);

  Budget& budget;
  Grammar& grammar;
  Jobs& jobs;
  Slice& slice;
  Paths& paths;
  Escaped& escaped;
  Inspector& inspector;
  Calls& calls;
  Checker& checker;
};

} // namespace matchproof::analysis::paths
