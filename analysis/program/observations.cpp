#include "analysis/program/observations.h"

#include "analysis/program/budgets.h"
#include "analysis/program/stubs.h"
#include "analysis/program/types.h"
#include "frontend/ir/walk.h"
#include "support/containers.h"

namespace matchproof::analysis {
namespace {

using ExprTest = llvm::function_ref<bool(const ir::Expr&)>;

/// Searches the code, and the definitions that it names where `isFollowed` holds of the name.
bool mayRun(const ir::Program& program, const ir::Expr& code, ExprTest isWanted,
            ExprTest isFollowed) {
  llvm::DenseSet<const ir::Definition*> read;
  for (llvm::SmallVector<const ir::Expr*> pending{&code}; !pending.empty();) {
    const ir::Expr& expr = *pending.pop_back_val();
    if (isWanted(expr) || read.size() > budgets::observedDefinitions)
      return true;
    const auto* name = expr.tryAs<ir::GlobalExpr>();
    if (name != nullptr && isFollowed(expr) && read.insert(name->definition).second)
      pending.push_back(program.bodyOf(*name->definition).expression);
    // The message of a crash has no bearing on a result.
    if (const auto* site = expr.tryAs<ir::SiteExpr>(); site == nullptr || !endsRun(*site))
      ir::forEachChild(expr, [&](const ir::Expr& child) { pending.push_back(&child); });
  }
  return false;
}

bool applies(const ir::Expr& expr, ir::Primitive primitive) {
  const auto* operation = expr.tryAs<ir::PrimitiveExpr>();
  return operation != nullptr && operation->primitive == primitive;
}

} // namespace

bool Observations::maySeeSignOfZero(const ir::Expr& code) {
  auto showsSign = [](const ir::Expr& expr) {
    // `Unknown` marks what the built-in elm/core leaves open, and none of that shows a sign.
    const auto* kernel = expr.tryAs<ir::KernelExpr>();
    return applies(expr, ir::Primitive::ToFloat) || applies(expr, ir::Primitive::Power) ||
           (kernel != nullptr && kernel->home != "Unknown");
  };
  auto always = [](const ir::Expr&) { return true; };
  return cached(seesSign, &code, [&] { return mayRun(program, code, showsSign, always); });
}

bool Observations::mayPrintAnyType(const ir::Expr& code) {
  auto prints = [](const ir::Expr& expr) { return applies(expr, ir::Primitive::DebugToString); };
  auto isGeneric = [](const ir::Expr& name) { return hasTypeVariable(*name.type); };
  return cached(printsAnyType, &code, [&] { return mayRun(program, code, prints, isGeneric); });
}

} // namespace matchproof::analysis
