#include "frontend/ir/walk.h"

namespace matchproof::ir {

void forEachChild(const Expr& expr, llvm::function_ref<void(const Expr&)> visit) {
  auto visitAll = [&](Exprs children) {
    for (const Expr* child : children)
      visit(*child);
  };
  switch (expr.kind) {
  case ExprKind::Local:
  case ExprKind::Global:
  case ExprKind::Literal:
  case ExprKind::Kernel:
  case ExprKind::Crash:
    return;
  case ExprKind::Construct:
    return visitAll(expr.as<ConstructExpr>().arguments);
  case ExprKind::List:
    return visitAll(expr.as<ListExpr>().items);
  case ExprKind::Record:
    return visitAll(expr.as<RecordExpr>().values);
  case ExprKind::Access:
    return visit(*expr.as<AccessExpr>().record);
  case ExprKind::Update:
    visit(*expr.as<UpdateExpr>().record);
    return visitAll(expr.as<UpdateExpr>().values);
  case ExprKind::Lambda:
    return visit(*expr.as<LambdaExpr>().body);
  case ExprKind::Apply:
    visit(*expr.as<ApplyExpr>().function);
    return visitAll(expr.as<ApplyExpr>().arguments);
  case ExprKind::Match:
    visit(*expr.as<MatchExpr>().subject);
    for (const Branch& branch : expr.as<MatchExpr>().branches)
      visit(*branch.body);
    return;
  case ExprKind::Let:
    visit(*expr.as<LetExpr>().value);
    return visit(*expr.as<LetExpr>().body);
  case ExprKind::LetRec:
    for (const RecursiveBinding& binding : expr.as<LetRecExpr>().bindings)
      visit(*binding.function);
    return visit(*expr.as<LetRecExpr>().body);
  case ExprKind::Primitive:
    return visitAll(expr.as<PrimitiveExpr>().operands);
  case ExprKind::Site:
    return visit(*expr.as<SiteExpr>().body);
  }
}

void forEachExpr(const Expr& expr, llvm::function_ref<void(const Expr&)> visit) {
  visit(expr);
  forEachChild(expr, [&](const Expr& child) { forEachExpr(child, visit); });
}

bool isInTailOf(const Expr& whole, const Expr& child) {
  switch (whole.kind) {
  case ExprKind::Match:
    return &child != whole.as<MatchExpr>().subject;
  case ExprKind::Let:
    return &child == whole.as<LetExpr>().body;
  case ExprKind::LetRec:
    return &child == whole.as<LetRecExpr>().body;
  default:
    return whole.kind == ExprKind::Site;
  }
}

std::vector<const Expr*> findPath(const Expr& root,
                                  llvm::function_ref<bool(const Expr&)> isWanted) {
  if (isWanted(root))
    return {&root};
  std::vector<const Expr*> path;
  forEachChild(root, [&](const Expr& child) {
    if (path.empty())
      path = findPath(child, isWanted);
  });
  if (!path.empty())
    path.push_back(&root);
  return path;
}

const Definition* definitionCalledBy(const Expr& expr) {
  const auto* call = expr.tryAs<ApplyExpr>();
  const auto* name = call != nullptr ? call->function->tryAs<GlobalExpr>() : nullptr;
  return name != nullptr ? name->definition : nullptr;
}

void forEachPattern(const Pattern& pattern, llvm::function_ref<void(const Pattern&)> visit) {
  visit(pattern);
  for (const Pattern* part : pattern.parts)
    forEachPattern(*part, visit);
}

void forEachBinding(const Pattern& pattern, llvm::function_ref<void(Local)> visit) {
  if (pattern.binding != noLocal)
    visit(pattern.binding);
  for (const Pattern* part : pattern.parts)
    forEachBinding(*part, visit);
}

void forEachLocalBoundBy(const Expr& expr, llvm::function_ref<void(Local)> visit) {
  if (const auto* let = expr.tryAs<LetExpr>())
    visit(let->local);
  if (const auto* group = expr.tryAs<LetRecExpr>())
    for (const RecursiveBinding& binding : group->bindings)
      visit(binding.local);
  if (const auto* match = expr.tryAs<MatchExpr>())
    for (const Branch& branch : match->branches)
      forEachBinding(*branch.pattern, visit);
}

} // namespace matchproof::ir
