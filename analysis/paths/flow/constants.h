#pragma once

#include "analysis/interpreter/interpreter.h"
#include "analysis/paths/flow/value.h"

namespace matchproof::analysis::paths {

struct Attempt;

/// Hands closed expressions to the interpreter, which is exact and far quicker. An expression is
/// closed when the path knows each of its variables in full. Whenever the interpreter does not end
/// with plain data, the answer is nothing, and the analysis goes on without it.
class Constants {
public:
  Constants(Attempt& attempt, interpreter::Interpreter& interpreter)
      : attempt(attempt), interpreter(interpreter) {
    interpreter.setEngine(interpreter::Engine::Any);
  }

  std::optional<SetId> evaluate(const ir::Definition& constant);
  std::optional<SetId> evaluate(const ir::Expr& expr, const Environment& environment, Store store);
  std::optional<SetId> evaluate(ir::Primitive primitive, Values operands, Store store,
                                bool yieldsFloat = false);

  /// Whether the expression is closed and runs to its end without reaching a target.
  bool avoidsTargets(const ir::Expr& expr, const Environment& environment, Store store);

private:
  using Concrete = interpreter::Value;
  using ConcreteList = llvm::SmallVector<Concrete, 6>;

  bool isClosed(const ir::Expr& expr, const Environment& environment, Store store);
  bool isClosed(const Value* value, Store store);
  bool isClosed(SetId id);

  std::optional<interpreter::Run> run(const ir::Expr& expr, const Environment& environment,
                                      Store store);
  std::optional<Concrete> valueOf(const interpreter::Run& run);
  std::optional<Concrete> toConcrete(const Value* value, Store store);
  std::optional<Concrete> toConcrete(SetId id);
  Concrete build(const Shape& shape, const ConcreteList& parts);
  Concrete buildClosure(const Function& function, interpreter::Values captures);
  std::optional<SetId> toSet(Concrete value, bool isFromSource, size_t& room);

  Attempt& attempt;
  interpreter::Interpreter& interpreter;
  llvm::DenseMap<SetId, bool> closedSets;
  llvm::DenseMap<SetId, Concrete> concreteSets;
  /// Expressions that the interpreter failed on, and is not asked about again.
  llvm::DenseSet<const ir::Expr*> unevaluable, uncheckable;
};

} // namespace matchproof::analysis::paths
