#pragma once

#include "analysis/paths/flow/calls.h"
#include "analysis/paths/flow/comparisons.h"

namespace matchproof::analysis::paths {

/// The primitives. One that is not modelled here gives anything, unless its operands are constants.
class Operators {
public:
  explicit Operators(Attempt& attempt) : attempt(attempt) {}

  Outcomes evaluate(const ir::PrimitiveExpr& expr, const Environment& environment, Store store);
  /// A sum, difference or negation of known numbers, which is cheaper to compute than to delay.
  /// Null for anything else.
  const Value* fold(const ir::PrimitiveExpr& expr, const Environment& environment, Store store);

private:
  Outcomes dispatch(const ir::PrimitiveExpr& expr, Values operands, CallSite site, Store store);
  bool hasPlainEquality(const ir::PrimitiveExpr& expr, const ir::Definition& definition);
  Outcomes truths(const Comparisons::Answers& answers);
  Outcomes append(const ir::PrimitiveExpr& expr, Values operands, CallSite site, Store store);
  void inspectOperands(const ir::PrimitiveExpr& expr, ValueList operands, size_t index, Store store,
                       Outcomes& outcomes);
  void compute(const ir::PrimitiveExpr& expr, Values operands, Store store, Outcomes& outcomes);
  void computeByEmptiness(ir::Primitive primitive, const Value* text, Store store,
                          Outcomes& outcomes);
  const Value* textFact(ir::Primitive primitive, Values operands);

  const Shape& emptyText();
  bool isNonEmptyText(const Value* value);
  const Value* nonEmptyText();

  Attempt& attempt;
};

} // namespace matchproof::analysis::paths
