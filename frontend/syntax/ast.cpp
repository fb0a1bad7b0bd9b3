#include "frontend/syntax/ast.h"

#include "frontend/ir/builtins.h"

namespace matchproof::frontend::ast {
namespace {

using ChildVisitor = llvm::function_ref<void(const Expr&)>;

void visitAll(std::span<Expr*> items, ChildVisitor visit) {
  for (const Expr* item : items)
    visit(*item);
}

void visitParts(const Record& record, ChildVisitor visit) {
  if (record.base != nullptr)
    visit(*record.base);
  for (const Field& field : record.fields)
    visit(*field.value);
}

void visitParts(const If& ladder, ChildVisitor visit) {
  for (const IfBranch& branch : ladder.branches) {
    visit(*branch.condition);
    visit(*branch.body);
  }
  visit(*ladder.otherwise);
}

void visitParts(const Let& let, ChildVisitor visit) {
  for (const Binding& binding : let.bindings)
    visit(*binding.body);
  visit(*let.body);
}

void visitParts(const Case& match, ChildVisitor visit) {
  visit(*match.subject);
  for (const CaseBranch& branch : match.branches)
    visit(*branch.body);
}

} // namespace

const ir::Constructor& tupleConstructor(size_t size) {
  const ir::Builtins& known = ir::builtins();
  if (size == 0)
    return *known.unit;
  return size == 2 ? *known.pair : *known.triple;
}

void forEachChild(const Expr& expr, ChildVisitor visit) {
  switch (expr.kind) {
  case ExprKind::Literal:
  case ExprKind::Shader:
  case ExprKind::Variable:
  case ExprKind::Accessor:
  case ExprKind::Chain:
    return;
  case ExprKind::Tuple:
    return visitAll(expr.as<Tuple>().items, visit);
  case ExprKind::List:
    return visitAll(expr.as<List>().items, visit);
  case ExprKind::Record:
    return visitParts(expr.as<Record>(), visit);
  case ExprKind::Access:
    return visit(*expr.as<Access>().record);
  case ExprKind::Negate:
    return visit(*expr.as<Negate>().operand);
  case ExprKind::Binary:
    visit(*expr.as<Binary>().left);
    visit(*expr.as<Binary>().operation);
    return visit(*expr.as<Binary>().right);
  case ExprKind::Call:
    visit(*expr.as<Call>().function);
    return visitAll(expr.as<Call>().arguments, visit);
  case ExprKind::Lambda:
    return visit(*expr.as<Lambda>().body);
  case ExprKind::If:
    return visitParts(expr.as<If>(), visit);
  case ExprKind::Let:
    return visitParts(expr.as<Let>(), visit);
  case ExprKind::Case:
    return visitParts(expr.as<Case>(), visit);
  }
}

void forEachLocal(const Pattern& pattern, llvm::function_ref<void(Local&)> visit) {
  for (const Pattern* part : pattern.parts)
    forEachLocal(*part, visit);
  if (pattern.local != nullptr)
    visit(*pattern.local);
}

} // namespace matchproof::frontend::ast
