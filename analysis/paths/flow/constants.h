#pragma once

#include "analysis/interpreter/interpreter.h"
#include "analysis/paths/flow/paths.h"

namespace matchproof::analysis::paths {

/// Hands closed expressions to the interpreter, which is exact and far quicker. An expression is
/// closed when the path knows each of its variables in full. If the interpreter gives up, or its
/// result holds a function, the answer is nothing and the analysis goes on without it.
class Constants {
public:
  Constants(Budget& budget, Facts& facts, Shapes& shapes, Grammar& grammar, Slice& slice,
            Paths& paths, interpreter::Interpreter& interpreter)
      : budget(budget), facts(facts), shapes(shapes), grammar(grammar), slice(slice), paths(paths),
        interpreter(interpreter) {
    interpreter.setEngine(interpreter::Engine::Any);
  }

  std::optional<SetId> evaluate(const ir::Definition& constant);
  std::optional<SetId> evaluate(const ir::Expr& expr, Environment environment, Store store);
  std::optional<SetId> evaluate(ir::Primitive primitive, Values operands, Store store,
                                bool yieldsFloat = false);

  /// Whether the expression is closed and runs to its end without reaching a target.
  bool avoidsTargets(const ir::Expr& expr, Environment environment, Store store);
  bool crashes(const ir::Definition& constant) {
    return interpreter.evaluate(constant).outcome == interpreter::Outcome::Crashed;
  }

  /// A variable that stands for a top-level constant is closed too.
  void noteVariable(SetId variable, const ir::Definition& constant) { named[variable] = &constant; }
  const ir::Definition* constantOf(SetId set) const { return named.lookup(set); }

private:
  using Concrete = interpreter::Value;
  using ConcreteList = llvm::SmallVector<Concrete, 6>;

  bool isClosed(const ir::Expr& expr, Environment environment, Store store);
  bool isClosed(const Value* value, Store store);
  bool isClosed(SetId id);

  std::optional<interpreter::Run> run(const ir::Expr& expr, Environment environment, Store store);
  std::optional<interpreter::Run> payFor(interpreter::Run run);
  std::optional<Concrete> toConcrete(const Value* value, Store store);
  std::optional<Concrete> toConcrete(SetId id);
  template <typename Items, typename... Rest>
  std::optional<ConcreteList> allToConcrete(Items items, Rest... rest);
  Concrete build(const Shape& shape, const ConcreteList& parts);
  Concrete buildClosure(const Function& function, interpreter::Values captures);
  std::optional<SetId> toSet(Concrete value, bool isFromSource);
  std::optional<SetId> toSet(Concrete value, bool isFromSource, size_t& room);

  Budget& budget;
  Facts& facts;
  Shapes& shapes;
  Grammar& grammar;
  Slice& slice;
  Paths& paths;
  interpreter::Interpreter& interpreter;
  llvm::DenseMap<SetId, const ir::Definition*> named;
  llvm::DenseMap<SetId, bool> closedSets;
  llvm::DenseMap<SetId, Concrete> concreteSets;
  /// Expressions that the interpreter failed on, and is not asked about again.
  llvm::DenseSet<const ir::Expr*> unevaluable, uncheckable;
};

} // namespace matchproof::analysis::paths
