#pragma once

#include "analysis/flow/calls.h"
#include "analysis/flow/comparisons.h"

namespace matchproof::analysis {

/// The primitives. One that is not modelled here gives anything, unless its operands are constants.
class Operators {
public:
  explicit Operators(Attempt& attempt) : attempt(attempt) {}

  Outcomes evaluate(const lm::PrimitiveExpr& expr, const Environment& environment, Store store);
  /// A sum, difference or negation of known numbers, which is cheaper to compute than to delay.
  /// Null for anything else.
  const Value* fold(const lm::PrimitiveExpr& expr, const Environment& environment, Store store);

private:
  Outcomes dispatch(const lm::PrimitiveExpr& expr, Values operands, CallSite site, Store store);
  bool hasPlainEquality(const lm::PrimitiveExpr& expr, const lm::Definition& definition);
  Outcomes truths(const Comparisons::Answers& answers);
  Outcomes append(const lm::PrimitiveExpr& expr, Values operands, CallSite site, Store store);
  void inspectOperands(const lm::PrimitiveExpr& expr, ValueList operands, size_t index, Store store,
                       Outcomes& outcomes);
  void compute(const lm::PrimitiveExpr& expr, Values operands, Store store, Outcomes& outcomes);
  void computeByEmptiness(lm::Primitive primitive, const Value* text, Store store,
                          Outcomes& outcomes);
  const Value* textFact(lm::Primitive primitive, Values operands);

  const Shape& emptyText();
  bool isNonEmptyText(const Value* value);
  const Value* nonEmptyText();

  Attempt& attempt;
};

} // namespace matchproof::analysis
