#include "analysis/paths/flow/facts.h"

#include "analysis/paths/flow/list_models.h"
#include "analysis/program/elm_core.h"
#include "analysis/program/inhabitation.h"
#include "frontend/ir/builtins.h"
#include "support/containers.h"

namespace matchproof::analysis::paths {
namespace {

bool cachedContains(llvm::DenseMap<const ir::Type*, bool>& cache, const ir::Type& type,
                    llvm::function_ref<bool(const ir::Type&)> predicate) {
  return cached(cache, &type, [&] { return anyContainedType(type, predicate); });
}

} // namespace

const ir::Body& Facts::bodyOf(const ir::Definition& definition) {
  return *cached(bodies, &definition, [&] {
    hasReadArrays |= isOfArrays(definition);
    const ir::Body* model = bodyOfModel(definition);
    return model != nullptr ? model : &usage.program.bodyOf(definition);
  });
}

const Function& Facts::functionOf(const ir::LambdaExpr& lambda, const ir::Definition& definition,
                                  const ir::LetRecExpr* group) {
  if (const Function* known = functionsByLambda.lookup(&lambda))
    return *known;
  Function& function = *arena.make(Function{&lambda, &definition, group});
  function.captures = group != nullptr ? arena.copy(capturesOf(lambda, group)) : lambda.captures;
  function.loops = &loopsIn(definition);
  function.isTopLevel = bodyOf(definition).expression == &lambda;
  functionsByLambda[&lambda] = &function;
  return function;
}

const Loops& Facts::loopsIn(const ir::Definition& definition) {
  return *cached(loops, &definition, [&] { return &usage.loopsIn(bodyOf(definition)); });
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

bool Facts::equalMeansSame(const ir::Type& type) {
  // NaN differs from itself, and a Char may equal a longer one that `Char.toUpper` made.
  return !cachedContains(holdsLooseEquality, type, [](const ir::Type& part) {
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
