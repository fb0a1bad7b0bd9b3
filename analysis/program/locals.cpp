#include "analysis/program/locals.h"

#include "frontend/ir/walk.h"
#include "support/containers.h"

namespace matchproof::analysis {
namespace {

LocalList withoutThoseBoundBy(const ir::Expr& expr, LocalList locals) {
  sortAndUnique(locals);
  LocalList bound;
  ir::forEachLocalBoundBy(expr, [&](ir::Local local) { bound.push_back(local); });
  llvm::sort(bound);
  llvm::erase_if(locals, [&](ir::Local local) {
    return std::binary_search(bound.begin(), bound.end(), local);
  });
  return locals;
}

} // namespace

LocalList capturesOf(const ir::LambdaExpr& lambda, const ir::LetRecExpr* group) {
  if (group == nullptr)
    return {lambda.captures.begin(), lambda.captures.end()};
  LocalList captures;
  for (const ir::RecursiveBinding& binding : group->bindings)
    llvm::append_range(captures, binding.function->captures);
  return withoutThoseBoundBy(*group, std::move(captures));
}

std::span<const ir::Local> FreeLocals::of(const ir::Expr& expr) {
  if (const auto* name = expr.tryAs<ir::LocalExpr>())
    return {&name->local, 1};
  if (const auto* lambda = expr.tryAs<ir::LambdaExpr>())
    return lambda->captures;
  if (auto found = known.find(&expr); found != known.end())
    return found->second;
  LocalList used;
  ir::forEachChild(expr, [&](const ir::Expr& child) { llvm::append_range(used, of(child)); });
  return known[&expr] = arena.copy(withoutThoseBoundBy(expr, std::move(used)));
}

} // namespace matchproof::analysis
