#include "analysis/flow/facts.h"

#include "analysis/flow/inhabitation.h"
#include "analysis/flow/list_models.h"
#include "frontend/lm/builtins.h"
#include "frontend/lm/walk.h"

namespace matchproof::analysis {
namespace {

using LocalList = llvm::SmallVector<lm::Local, 8>;

void sortLocals(LocalList& locals) {
  llvm::sort(locals);
  locals.erase(std::unique(locals.begin(), locals.end()), locals.end());
}

LocalList boundBy(const lm::Expr& expr) {
  LocalList bound;
  lm::forEachLocalBoundBy(expr, [&](lm::Local local) { bound.push_back(local); });
  sortLocals(bound);
  return bound;
}

bool cachedContains(llvm::DenseMap<const lm::Type*, bool>& cache, const lm::Type& type,
                    llvm::function_ref<bool(const lm::Type&)> predicate) {
  auto found = cache.find(&type);
  if (found != cache.end())
    return found->second;
  return cache[&type] = anyContainedType(type, predicate);
}

} // namespace

const lm::Body& Facts::bodyOf(const lm::Definition& definition) {
  const lm::Body*& body = bodies[&definition];
  if (body == nullptr)
    body = bodyOfModel(definition);
  if (body == nullptr)
    body = &program.bodyOf(definition);
  return *body;
}

const Function& Facts::functionOf(const lm::LambdaExpr& lambda, const lm::Definition& definition,
                                  const lm::LetRecExpr* group) {
  if (const Function* known = functionsByLambda.lookup(&lambda))
    return *known;
  Function& function = functions.emplace_back(Function{&lambda, &definition, group});
  function.captures = lambda.captures;
  function.overwritten = &overwrittenIn(definition);
  function.isTopLevel = bodyOf(definition).expression == &lambda;
  if (group != nullptr) {
    LocalList members = boundBy(*group);
    LocalList captures;
    for (const lm::RecursiveBinding& binding : group->bindings)
      for (lm::Local local : binding.function->captures)
        if (!llvm::is_contained(members, local))
          captures.push_back(local);
    sortLocals(captures);
    function.captures = arena.copy(captures);
  }
  functionsByLambda[&lambda] = &function;
  return function;
}

const LocalSet& Facts::overwrittenIn(const lm::Definition& definition) {
  auto [entry, isNew] = overwritten.try_emplace(&definition);
  if (isNew)
    entry->second = overwrittenLocals(bodyOf(definition));
  return entry->second;
}

std::span<const lm::Local> Facts::freeLocals(const lm::Expr& expr) {
  if (const auto* name = expr.tryAs<lm::LocalExpr>())
    return {&name->local, 1};
  if (const auto* lambda = expr.tryAs<lm::LambdaExpr>())
    return lambda->captures;
  if (auto found = freeLocalsByExpr.find(&expr); found != freeLocalsByExpr.end())
    return found->second;
  LocalList bound = boundBy(expr);
  LocalList free;
  lm::forEachChild(expr, [&](const lm::Expr& child) {
    for (lm::Local local : freeLocals(child))
      if (!std::binary_search(bound.begin(), bound.end(), local))
        free.push_back(local);
  });
  sortLocals(free);
  return freeLocalsByExpr[&expr] = arena.copy(free);
}

size_t Facts::firstBranchFor(const lm::MatchExpr& match, const lm::Constructor& constructor) {
  auto [entry, isNew] = branchIndexes.try_emplace(&match);
  BranchIndex& index = entry->second;
  for (; isNew && index.firstWildcard < match.branches.size(); ++index.firstWildcard) {
    const lm::Constructor* tested = match.branches[index.firstWildcard].pattern->constructor;
    if (tested == nullptr)
      break;
    index.first.try_emplace(tested, index.firstWildcard);
  }
  auto found = index.first.find(&constructor);
  return found == index.first.end() ? index.firstWildcard : found->second;
}

bool Facts::mayHoldFunction(const lm::Type& type) {
  return cachedContains(holdsFunction, type, mayBeFunction);
}

bool Facts::hasPlainEquality(const lm::Type& type) {
  // NaN differs from itself, and a Char may equal a longer one that `Char.toUpper` made.
  return !cachedContains(plainEquality, type, [](const lm::Type& part) {
    return part.kind == lm::Type::Kind::Variable || isFunctionOrNative(part) ||
           part.is(lm::builtins().floatData) || part.is(lm::builtins().charData);
  });
}

bool Facts::mentionsEmptyType(const lm::Type& type) {
  return cachedContains(mentionsEmpty, type, [](const lm::Type& part) {
    return part.data != nullptr && isEndless(*part.data);
  });
}

} // namespace matchproof::analysis
