#pragma once

#include "analysis/paths/flow/matcher.h"
#include "analysis/paths/flow/operators.h"

namespace matchproof::analysis::paths {

/// Finds the values that an expression may have: the paper's Figure 4 without its safety
/// constraints, which are the Checker's.
class Evaluator final : public Evaluation {
public:
  Evaluator(Budget& budget, Facts& facts, Jobs& jobs, Slice& slice, Paths& paths, Ints& ints,
            Escaped& escaped, Inspector& inspector, Constants& constants, Builder& builder,
            Matcher& matcher, Calls& calls, Operators& operators)
      : budget(budget), facts(facts), jobs(jobs), slice(slice), paths(paths), ints(ints),
        escaped(escaped), inspector(inspector), constants(constants), builder(builder),
        matcher(matcher), calls(calls), operators(operators) {}

  Outcomes evaluate(const ir::Expr& expr, Environment environment, Store store) override;
  SetId setOfThunk(const Value& thunk, Store store, SetOfValue setOfLocal) override;
  SetId setOfConstant(const ir::Definition& constant) override;

private:
  Outcomes evaluateNode(const ir::Expr& expr, Environment environment, Store store);
  Outcomes site(const ir::SiteExpr& site, Environment environment, Store store);
  Outcomes match(const ir::MatchExpr& match, Environment environment, Store store);
  Outcomes apply(const ir::ApplyExpr& apply, Environment environment, Store store);
  Outcomes access(const ir::AccessExpr& access, Environment environment, Store store);
  Outcomes update(const ir::UpdateExpr& update, Environment environment, Store store);
  std::optional<SetId> resultOfSelfCall(const Value& thunk, Store store);
  void fillConstant(const ir::Definition& constant, SetId result);

  Budget& budget;
  Facts& facts;
  Jobs& jobs;
  Slice& slice;
  Paths& paths;
  Ints& ints;
  Escaped& escaped;
  Inspector& inspector;
  Constants& constants;
  Builder& builder;
  Matcher& matcher;
  Calls& calls;
  Operators& operators;
  KeyTable<SetId> thunkSets, constantSets;
};

} // namespace matchproof::analysis::paths
