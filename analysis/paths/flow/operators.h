#pragma once

#include "analysis/paths/flow/calls.h"
#include "analysis/paths/flow/comparisons.h"

namespace matchproof::analysis::paths {

/// The primitives. One that is not modelled here gives anything, unless its operands are constants.
class Operators {
public:
  Operators(Budget& budget, Facts& facts, Shapes& shapes, Paths& paths, Ints& ints,
            Inspector& inspector, Constants& constants, Builder& builder, Comparisons& comparisons,
            Calls& calls)
      : budget(budget), facts(facts), shapes(shapes), paths(paths), ints(ints),
        inspector(inspector), constants(constants), builder(builder), comparisons(comparisons),
        calls(calls) {}

  Outcomes evaluate(const ir::PrimitiveExpr& expr, Environment environment, Store store);

private:
  Outcomes dispatch(const ir::PrimitiveExpr& expr, Values operands, CallSite site, Store store);
  bool equalMeansSame(const ir::PrimitiveExpr& expr, const ir::Definition& definition);
  Outcomes truths(const Comparisons::Answers& answers);
  Outcomes append(const ir::PrimitiveExpr& expr, Values operands, CallSite site, Store store);
  void inspectOperands(const ir::PrimitiveExpr& expr, ValueList operands, size_t index, Store store,
                       Outcomes& outcomes);
  void compute(const ir::PrimitiveExpr& expr, Values operands, Store store, Outcomes& outcomes);
  void computeByEmptiness(ir::Primitive primitive, const Value* text, Store store,
                          Outcomes& outcomes);
  const Value* textFact(ir::Primitive primitive, Values operands);

  Budget& budget;
  Facts& facts;
  Shapes& shapes;
  Paths& paths;
  Ints& ints;
  Inspector& inspector;
  Constants& constants;
  Builder& builder;
  Comparisons& comparisons;
  Calls& calls;
};

} // namespace matchproof::analysis::paths
