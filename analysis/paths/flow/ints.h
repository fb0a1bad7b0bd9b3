#pragma once

#include "analysis/paths/flow/value.h"

namespace matchproof::analysis::paths {

struct Attempt;

/// Arithmetic, and what a path knows about an Int that may be anything.
///
/// Sets have no types, so a path only learns that a value is an Int when it passes an expression of
/// that type. The goal's assumption then says what kind of Int it may be. Another path may find the
/// same value to be a Bool, if the function that it came through is polymorphic.
class Ints {
public:
  explicit Ints(Attempt& attempt) : attempt(attempt) {}

  /// Any, which tells nothing, unless the expression is an Int.
  IntKind kindOf(const ir::Expr& expr, const Environment& environment) const;

  /// Adds to the store that the value is an Int of that kind.
  Store learn(Outcome outcome, IntKind kind);
  Store learn(Values values, ir::Exprs exprs, const Environment& environment, Store store);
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

  Attempt& attempt;
  bool usedAssumption = false;
};

} // namespace matchproof::analysis::paths
