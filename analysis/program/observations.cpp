#include "analysis/program/observations.h"

#include "analysis/program/stubs.h"
#include "analysis/program/types.h"
#include "frontend/lm/walk.h"

namespace matchproof::analysis {
namespace {

/// Code that uses more definitions than this is taken to observe everything.
constexpr size_t mostDefinitionsRead = 400;

using ExprTest = llvm::function_ref<bool(const lm::Expr&)>;

/// Searches the code, and the definitions that it names where `isFollowed` holds of the name.
bool mayRun(const lm::Program& program, const lm::Expr& code, ExprTest isWanted,
            ExprTest isFollowed) {
  llvm::DenseSet<const lm::Definition*> read;
  for (std::vector<const lm::Expr*> pending{&code}; !pending.empty();) {
    const lm::Expr& expr = *pending.back();
    pending.pop_back();
    if (isWanted(expr) || read.size() > mostDefinitionsRead)
      return true;
    const auto* name = expr.tryAs<lm::GlobalExpr>();
    if (name != nullptr && isFollowed(expr) && read.insert(name->definition).second)
      pending.push_back(program.bodyOf(*name->definition).expression);
    // The message of a crash has no bearing on a result.
    if (const auto* site = expr.tryAs<lm::SiteExpr>(); site == nullptr || !endsRun(*site))
      lm::forEachChild(expr, [&](const lm::Expr& child) { pending.push_back(&child); });
  }
  return false;
}

bool applies(const lm::Expr& expr, lm::Primitive primitive) {
  const auto* operation = expr.tryAs<lm::PrimitiveExpr>();
  return operation != nullptr && operation->primitive == primitive;
}

} // namespace

bool Observations::maySeeSignOfZero(const lm::Expr& code) {
  auto showsSign = [](const lm::Expr& expr) {
    return applies(expr, lm::Primitive::ToFloat) || applies(expr, lm::Primitive::Power) ||
           expr.kind == lm::ExprKind::Kernel;
  };
  auto [entry, isNew] = seesSign.try_emplace(&code);
  if (isNew)
    entry->second = mayRun(program, code, showsSign, [](const lm::Expr&) { return true; });
  return entry->second;
}

bool Observations::mayPrintAnyType(const lm::Expr& code) {
  auto prints = [](const lm::Expr& expr) { return applies(expr, lm::Primitive::DebugToString); };
  auto isGeneric = [](const lm::Expr& name) { return hasTypeVariable(*name.type); };
  auto [entry, isNew] = printsAnyType.try_emplace(&code);
  if (isNew)
    entry->second = mayRun(program, code, prints, isGeneric);
  return entry->second;
}

} // namespace matchproof::analysis
