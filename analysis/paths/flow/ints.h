#pragma once

#include "analysis/paths/flow/paths.h"

namespace matchproof::analysis::paths {

/// Arithmetic, and what a path knows about an Int that may be anything.
///
/// Sets have no types, so a path only learns that a value is an Int when it passes an expression of
/// that type. The goal's assumption then says what kind of Int it may be. Another path may find the
/// same value to be a Bool, if the function that it came through is polymorphic.
class Ints {
public:
  Ints(IntAssumption assumption, const Grammar& grammar, Paths& paths)
      : assumption(assumption), grammar(grammar), paths(paths) {}

  /// What the Ints within the expression's value may be.
  IntKind within(Origin at) const { return assumption.within(*at.expression, *at.definition); }
  /// Any, which tells nothing, unless the expression is an Int.
  IntKind kindOf(const ir::Expr& expr, Environment environment) const;

  /// Adds to the store that the value is an Int of that kind.
  Store learn(Outcome outcome, IntKind kind);
  Store learn(Values values, ir::Exprs exprs, Environment environment, Store store);
  /// Also drops the outcomes that are not of that kind.
  void learn(Outcomes& outcomes, IntKind kind);

  /// As Paths::unfold, for a member of the term that is of that kind.
  ValueList unfold(SetId term, IntKind kind, bool isGuess);
  /// What a primitive on numbers may give for operands that have been inspected.
  ValueList compute(const ir::PrimitiveExpr& expr, Values operands);

  void noteAssumption() { usedAssumption = true; }
  bool hasUsedAssumption() const { return usedAssumption; }

private:
  ValueList computeWhole(const ir::PrimitiveExpr& expr, std::span<const Range> operands);
  const Value* computeOdd(ir::Primitive primitive, Values operands);
  bool isRuledOut(const Shape& shape, IntKind kind);

  IntAssumption assumption;
  const Grammar& grammar;
  Paths& paths;
  bool usedAssumption = false;
};

} // namespace matchproof::analysis::paths
