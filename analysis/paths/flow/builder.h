#pragma once

#include "analysis/paths/flow/escaped.h"

namespace matchproof::analysis::paths {

/// Makes values and environments from code without splitting the path. What would take a choice or
/// a call becomes a thunk, so only what a match inspects costs anything.
class Builder {
public:
  Builder(Budget& budget, Facts& facts, Shapes& shapes, Grammar& grammar, Paths& paths,
          Escaped& escaped, Evaluation& evaluation)
      : budget(budget), facts(facts), shapes(shapes), grammar(grammar), paths(paths),
        escaped(escaped), evaluation(evaluation) {}

  /// The paper's AVar, ALam and ACtor.
  const Value* delay(const ir::Expr& expr, Environment environment, Store store);
  ValueList delay(ir::Exprs exprs, Environment environment, Store store);
  const Value* global(const ir::Definition& definition);
  const Value* list(const ir::ListExpr& list, Environment environment, Store store);
  /// A stub stands for unknown code, which gets its arguments.
  void giveArgumentsTo(const ir::SiteExpr& stub, Environment environment, Store store);

  /// The paper's ALet. A binding is polyvariant because each use of it is evaluated on its own.
  Environment bind(Environment environment, ir::Local local, const Value* value, Store store);
  Environment bind(const ir::LetRecExpr& group, Environment environment, Store store);
  /// The captures and the parameters of a call, and the functions of its group.
  Environment bindInputs(const Context& call, Store store);

private:
  const Value* closure(const Function& function, Environment environment);
  const Value* fold(const ir::PrimitiveExpr& expr, Environment environment, Store store);
  SetId listsOf(SetId items);

  Budget& budget;
  Facts& facts;
  Shapes& shapes;
  Grammar& grammar;
  Paths& paths;
  Escaped& escaped;
  Evaluation& evaluation;
  llvm::DenseMap<SetId, SetId> listsByItems;
};

} // namespace matchproof::analysis::paths
