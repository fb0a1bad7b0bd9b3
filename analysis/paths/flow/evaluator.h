#pragma once

#include "analysis/paths/flow/value.h"

namespace matchproof::analysis::paths {

struct Attempt;

/// Finds the values that an expression may have: the paper's Figure 4 without its safety
/// constraints, which are the Checker's. It is lazy, so only what a match inspects costs anything.
class Evaluator {
public:
  explicit Evaluator(Attempt& attempt) : attempt(attempt) {}

  /// The expression's value, without splitting the path.
  const Value* delay(const ir::Expr& expr, const Environment& environment, Store store);
  ValueList delay(ir::Exprs exprs, const Environment& environment, Store store);
  /// The values are not Delayed.
  Outcomes evaluate(const ir::Expr& expr, const Environment& environment, Store store);
  Outcomes compute(const Value* value, Store store);
  /// Splits the path by the value's shape. Each outcome is Known, or may be anything.
  Outcomes inspect(const Value* value, Store store);

  /// The paper's ALet. A binding is polyvariant because each use of it is evaluated on its own.
  Environment bind(const Environment& environment, ir::Local local, const Value* value,
                   Store store);
  Environment bind(const ir::LetRecExpr& group, const Environment& environment, Store store);
  /// Binds the group's functions, over values for their shared captures.
  Environment bindGroup(const ir::LetRecExpr& group, Values captures, Environment environment);

  const Value* global(const ir::Definition& definition);
  /// Budgets are for code of ordinary size, so a long table brings its own steps, once.
  void payFor(const ir::Expr& table, size_t rows);
  /// The context in which a constant's body is evaluated.
  const Context& contextOf(const ir::Definition& constant);
  /// The constant whose value the set holds, if any.
  const ir::Definition* constantOf(SetId set) const { return constants.lookup(set); }

  /// The set for a Delayed value, given one for each free local of its expression.
  SetId setOfDelayed(const Value& value, std::span<const SetId> locals);
  void includeOutcomes(SetId variable, const Outcomes& outcomes);

  /// Splits the path by the small choices among the value's fields, as in `{ isOpen = item /=
  /// Nothing, item = item }`. As sets, they would lose their ties to the other fields.
  llvm::SmallVector<Store, 2> decideFields(Outcome outcome, unsigned depth = 3);
  /// The record, in a form that lists the given fields. `type` tells which others to list.
  Outcomes inspectRecord(const Value* record, std::span<const Name> fields, const ir::Type* type,
                         Store store);

private:
  Outcomes evaluateNode(const ir::Expr& expr, const Environment& environment, Store store);
  const Value* closure(const Function& function, const Environment& environment);
  Outcomes site(const ir::SiteExpr& site, const Environment& environment, Store store);
  void fillConstant(const ir::Definition& constant, SetId result);
  const Value* kernel(const ir::KernelExpr& reference);
  const Value* list(const ir::ListExpr& list, const Environment& environment, Store store);
  SetId listsOf(SetId items);
  Outcomes match(const ir::MatchExpr& match, const Environment& environment, Store store);
  Outcomes access(const ir::AccessExpr& access, const Environment& environment, Store store);
  Outcomes update(const ir::UpdateExpr& update, const Environment& environment, Store store);
  Outcome withFields(Outcome record, std::span<const Name> fields, const ir::Type* type);

  Attempt& attempt;
  llvm::DenseMap<SetId, const ir::Definition*> constants;
  llvm::DenseMap<SetId, SetId> listsByItems;
  llvm::DenseSet<const ir::Expr*> paidFor;
  llvm::DenseMap<const ir::Definition*, const Context*> constantContexts;
};

} // namespace matchproof::analysis::paths
