#include "analysis/program/stubs.h"

#include "analysis/program/types.h"
#include "frontend/ir/walk.h"

namespace matchproof::analysis {
namespace {

/// The call or the Crash at the heart of a site.
const ir::Expr& withoutWrappers(const ir::Expr& expr) {
  if (const auto* site = expr.tryAs<ir::SiteExpr>())
    return withoutWrappers(*site->body);
  const auto* let = expr.tryAs<ir::LetExpr>();
  return let != nullptr ? withoutWrappers(*let->body) : expr;
}

} // namespace

std::vector<const ir::Expr*> sitesIn(const ir::Program& program, const ir::Definition& definition) {
  std::vector<const ir::Expr*> sites;
  ir::forEachExpr(*program.bodyOf(definition).expression, [&](const ir::Expr& expr) {
    if (expr.kind == ir::ExprKind::Site)
      sites.push_back(&expr);
  });
  return sites;
}

bool endsRun(const ir::SiteExpr& site) {
  return site.site->traits().endsRun || withoutWrappers(site).kind == ir::ExprKind::Crash;
}

llvm::SmallVector<const ir::Expr*, 4> argumentsOf(const ir::SiteExpr& stub) {
  llvm::SmallVector<const ir::Expr*, 4> arguments;
  if (const auto* call = stub.body->tryAs<ir::ApplyExpr>()) {
    llvm::append_range(arguments, call->arguments);
    // A helper that waited for its last argument holds the earlier ones.
    if (call->function->kind != ir::ExprKind::Global)
      arguments.push_back(call->function);
  }
  // `Debug.todo` evaluates its arguments in a row of Lets, of which none uses another.
  if (stub.site->kind == ir::SiteKind::Todo)
    for (const auto* let = stub.body->tryAs<ir::LetExpr>(); let != nullptr;
         let = let->body->tryAs<ir::LetExpr>())
      arguments.push_back(let->value);
  return arguments;
}

bool Stubs::isStub(const ir::SiteExpr& site) {
  const ir::Definition& owner = *site.site->definition;
  if (scanned.insert(&owner).second)
    scan(*program.bodyOf(owner).expression, owner, false);
  return stubs.contains(&site);
}

bool Stubs::mayMake(const ir::Module& module, const ir::DataType& type) {
  return llvm::any_of(module.definitions, [&](const ir::Definition* definition) {
    return llvm::any_of(sitesIn(program, *definition), [&](const ir::Expr* site) {
      return isStub(site->as<ir::SiteExpr>()) && mayHoldValueOf(*site->type, type);
    });
  });
}

void Stubs::scan(const ir::Expr& expr, const ir::Definition& owner, bool endsBranch) {
  if (const auto* site = expr.tryAs<ir::SiteExpr>();
      site != nullptr && endsRun(*site) && (!endsBranch || callsUnwrittenFunction(*site, owner)))
    stubs.insert(site);
  const auto* match = expr.tryAs<ir::MatchExpr>();
  bool isChoice = match != nullptr && match->branches.size() > 1;
  ir::forEachChild(expr, [&](const ir::Expr& child) {
    bool isResult = expr.kind == ir::ExprKind::Lambda || ir::isInTailOf(expr, child);
    scan(child, owner, (endsBranch || isChoice) && isResult);
  });
}

/// A helper that is meant to crash fits any type. One with a result type is meant to return it.
bool Stubs::callsUnwrittenFunction(const ir::SiteExpr& site, const ir::Definition& owner) const {
  const ir::Definition* callee = ir::definitionCalledBy(withoutWrappers(site));
  return callee != nullptr && callee != &owner &&
         program.typeOf(*callee).finalResult().kind != ir::Type::Kind::Variable;
}

} // namespace matchproof::analysis
