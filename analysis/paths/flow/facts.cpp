#include "analysis/paths/flow/facts.h"

#include "analysis/paths/flow/inhabitation.h"
#include "analysis/paths/flow/list_models.h"
#include "frontend/ir/builtins.h"
#include "frontend/ir/walk.h"

namespace matchproof::analysis::paths {
namespace {

using LocalList = llvm::SmallVector<ir::Local, 8>;

void sortLocals(LocalList& locals) {
  llvm::sort(locals);
  locals.erase(std::unique(locals.begin(), locals.end()), locals.end());
}

LocalList boundBy(const ir::Expr& expr) {
  LocalList bound;
  ir::forEachLocalBoundBy(expr, [&](ir::Local local) { bound.push_back(local); });
  sortLocals(bound);
  return bound;
}

bool cachedContains(llvm::DenseMap<const ir::Type*, bool>& cache, const ir::Type& type,
                    llvm::function_ref<bool(const ir::Type&)> predicate) {
  auto found = cache.find(&type);
  if (found != cache.end())
    return found->second;
  return cache[&type] = anyContainedType(type, predicate);
}

} // namespace

const ir::Body& Facts::bodyOf(const ir::Definition& definition) {
  const ir::Body*& body = bodies[&definition];
  if (body == nullptr)
    body = bodyOfModel(definition);
  if (body == nullptr)
    body = &program.bodyOf(definition);
  return *body;
}

const Function& Facts::functionOf(const ir::LambdaExpr& lambda, const ir::Definition& definition,
                                  const ir::LetRecExpr* group) {
  if (const Function* known = functionsByLambda.lookup(&lambda))
    return *known;
  Function& function = functions.emplace_back(Function{&lambda, &definition, group});
  function.captures = lambda.captures;
  function.overwritten = &overwrittenIn(definition);
  function.isTopLevel = bodyOf(definition).expression == &lambda;
  if (group != nullptr) {
    LocalList members = boundBy(*group);
    LocalList captures;
    for (const ir::RecursiveBinding& binding : group->bindings)
      for (ir::Local local : binding.function->captures)
        if (!llvm::is_contained(members, local))
          captures.push_back(local);
    sortLocals(captures);
    function.captures = arena.copy(captures);
  }
  functionsByLambda[&lambda] = &function;
  return function;
}

const LocalSet& Facts::overwrittenIn(const ir::Definition& definition) {
  auto [entry, isNew] = overwritten.try_emplace(&definition);
  if (isNew)
    entry->second = overwrittenLocals(bodyOf(definition));
  return entry->second;
}

std::span<const ir::Local> Facts::freeLocals(const ir::Expr& expr) {
  if (const auto* name = expr.tryAs<ir::LocalExpr>())
    return {&name->local, 1};
  if (const auto* lambda = expr.tryAs<ir::LambdaExpr>())
    return lambda->captures;
  if (auto found = freeLocalsByExpr.find(&expr); found != freeLocalsByExpr.end())
    return found->second;
  LocalList bound = boundBy(expr);
  LocalList free;
  ir::forEachChild(expr, [&](const ir::Expr& child) {
    for (ir::Local local : freeLocals(child))
      if (!std::binary_search(bound.begin(), bound.end(), local))
        free.push_back(local);
  });
  sortLocals(free);
  return freeLocalsByExpr[&expr] = arena.copy(free);
}

size_t Facts::firstBranchFor(const ir::MatchExpr& match, const ir::Constructor& constructor) {
  auto [entry, isNew] = branchIndexes.try_emplace(&match);
  BranchIndex& index = entry->second;
  for (; isNew && index.firstWildcard < match.branches.size(); ++index.firstWildcard) {
    const ir::Constructor* tested = match.branches[index.firstWildcard].pattern->constructor;
    if (tested == nullptr)
      break;
    index.first.try_emplace(tested, index.firstWildcard);
  }
  auto found = index.first.find(&constructor);
  return found == index.first.end() ? index.firstWildcard : found->second;
}

bool Facts::mayHoldFunction(const ir::Type& type) {
  return cachedContains(holdsFunction, type, mayBeFunction);
}

bool Facts::hasPlainEquality(const ir::Type& type) {
  // NaN differs from itself, and a Char may equal a longer one that `Char.toUpper` made.
  return !cachedContains(plainEquality, type, [](const ir::Type& part) {
    return part.kind == ir::Type::Kind::Variable || isFunctionOrNative(part) ||
           part.is(ir::builtins().floatData) || part.is(ir::builtins().charData);
  });
}

bool Facts::mentionsEmptyType(const ir::Type& type) {
  return cachedContains(mentionsEmpty, type, [](const ir::Type& part) {
    return part.data != nullptr && isEndless(*part.data);
  });
}

} // namespace matchproof::analysis::paths
