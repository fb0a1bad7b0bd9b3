#include "analysis/program/stubs.h"

#include "analysis/program/types.h"
#include "frontend/lm/walk.h"

namespace matchproof::analysis {
namespace {

/// The call or the Crash at the heart of a site.
const lm::Expr& withoutWrappers(const lm::Expr& expr) {
  if (const auto* site = expr.tryAs<lm::SiteExpr>())
    return withoutWrappers(*site->body);
  const auto* let = expr.tryAs<lm::LetExpr>();
  return let != nullptr ? withoutWrappers(*let->body) : expr;
}

/// Whether the child gives the value of the whole.
bool isResultOf(const lm::Expr& whole, const lm::Expr& child) {
  switch (whole.kind) {
  case lm::ExprKind::Match:
    return &child != whole.as<lm::MatchExpr>().subject;
  case lm::ExprKind::Let:
    return &child == whole.as<lm::LetExpr>().body;
  case lm::ExprKind::LetRec:
    return &child == whole.as<lm::LetRecExpr>().body;
  default:
    return whole.kind == lm::ExprKind::Site || whole.kind == lm::ExprKind::Lambda;
  }
}

} // namespace

bool endsRun(const lm::SiteExpr& site) {
  lm::SiteKind kind = site.site->kind;
  return (kind != lm::SiteKind::Marked && kind != lm::SiteKind::Comment) ||
         withoutWrappers(site).kind == lm::ExprKind::Crash;
}

llvm::SmallVector<const lm::Expr*, 4> argumentsOf(const lm::SiteExpr& stub) {
  llvm::SmallVector<const lm::Expr*, 4> arguments;
  if (const auto* call = stub.body->tryAs<lm::ApplyExpr>()) {
    llvm::append_range(arguments, call->arguments);
    // A helper that waited for its last argument holds the earlier ones.
    if (call->function->kind != lm::ExprKind::Global)
      arguments.push_back(call->function);
  }
  // `Debug.todo` evaluates its arguments in a row of Lets, of which none uses another.
  if (stub.site->kind == lm::SiteKind::Todo)
    for (const auto* let = stub.body->tryAs<lm::LetExpr>(); let != nullptr;
         let = let->body->tryAs<lm::LetExpr>())
      arguments.push_back(let->value);
  return arguments;
}

bool Stubs::isStub(const lm::SiteExpr& site) {
  const lm::Definition& owner = *site.site->definition;
  if (scanned.insert(&owner).second)
    scan(*program.bodyOf(owner).expression, owner, false);
  return stubs.contains(&site);
}

bool Stubs::mayMake(const lm::Module& module, const lm::DataType& type) {
  bool isFound = false;
  for (const lm::Definition* definition : module.definitions)
    lm::forEachExpr(*program.bodyOf(*definition).expression, [&](const lm::Expr& expr) {
      const auto* site = expr.tryAs<lm::SiteExpr>();
      isFound |= site != nullptr && isStub(*site) && mayHoldValueOf(*site->type, type);
    });
  return isFound;
}

void Stubs::scan(const lm::Expr& expr, const lm::Definition& owner, bool endsBranch) {
  if (const auto* site = expr.tryAs<lm::SiteExpr>();
      site != nullptr && endsRun(*site) && (!endsBranch || callsUnwrittenFunction(*site, owner)))
    stubs.insert(site);
  const auto* match = expr.tryAs<lm::MatchExpr>();
  bool isChoice = match != nullptr && match->branches.size() > 1;
  lm::forEachChild(expr, [&](const lm::Expr& child) {
    scan(child, owner, (endsBranch || isChoice) && isResultOf(expr, child));
  });
}

/// A helper that is meant to crash fits any type. One with a result type is meant to return it.
bool Stubs::callsUnwrittenFunction(const lm::SiteExpr& site, const lm::Definition& owner) const {
  const auto* call = withoutWrappers(site).tryAs<lm::ApplyExpr>();
  const auto* callee = call != nullptr ? call->function->tryAs<lm::GlobalExpr>() : nullptr;
  if (callee == nullptr || callee->definition == &owner)
    return false;
  const lm::Type* result = &program.typeOf(*callee->definition);
  while (result->isFunction())
    result = &result->result();
  return result->kind != lm::Type::Kind::Variable;
}

} // namespace matchproof::analysis
