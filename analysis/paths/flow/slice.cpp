#include "analysis/paths/flow/slice.h"

#include "frontend/ir/walk.h"

namespace matchproof::analysis::paths {

Slice::Slice(const Goal& goal, Facts& facts) : goal(goal), facts(facts) {
  for (size_t index = 0; index < goal.targets.expressions.size(); ++index)
    targetIndexes[goal.targets.expressions[index]] = index;
}

std::optional<size_t> Slice::targetIndex(const ir::Expr& expr) const {
  auto found = targetIndexes.find(&expr);
  return found == targetIndexes.end() ? std::nullopt : std::optional(found->second);
}

bool Slice::isHot(const ir::Expr& expr, const ir::Definition& definition) {
  if (!definition.module->isInProject())
    return false;
  if (targetIndexes.count(&expr) != 0)
    return true;
  if (const auto* global = expr.tryAs<ir::GlobalExpr>())
    return goal.hotDefinitions->count(global->definition) != 0;
  if (expr.kind == ir::ExprKind::Local || expr.kind == ir::ExprKind::Literal)
    return false;
  if (auto found = hotCode.find(&expr); found != hotCode.end())
    return found->second;
  bool hot = false;
  ir::forEachChild(expr, [&](const ir::Expr& child) { hot = hot || isHot(child, definition); });
  return hotCode[&expr] = hot;
}

bool Slice::isHot(const ir::Expr& expr, Environment environment) {
  return isHot(expr, environment.definition()) || usesHotLocal(expr, environment);
}

bool Slice::usesHotLocal(const ir::Expr& expr, Environment environment) {
  if (environment.bindings == nullptr || !environment.bindings->anyHot)
    return false;
  const ir::Body& body = facts.bodyOf(environment.definition());
  return llvm::any_of(facts.freeLocals.of(expr), [&](ir::Local local) {
    return environment.lookUp(local)->mayHold.hotFunction &&
           facts.mayHoldFunction(*body.locals[local].type);
  });
}

bool Slice::isHot(const Function& function) {
  if (function.group == nullptr)
    return isHot(*function.lambda, *function.definition);
  return llvm::any_of(function.group->bindings, [&](const ir::RecursiveBinding& member) {
    return isHot(*member.function, *function.definition);
  });
}

MayHold Slice::mayHold(const ir::Type& type, bool byHotCode) {
  bool hotFunction = byHotCode && facts.mayHoldFunction(type);
  if (!hasAbstractTypes())
    return {hotFunction, false};
  auto mayHoldIt = [&](const ir::DataType* data) { return mayHoldValueOf(type, *data); };
  return {hotFunction, cached(holdsAbstract, &type,
                              [&] { return llvm::any_of(goal.abstractTypes, mayHoldIt); })};
}

MayHold Slice::mayHold(const ir::Expr& expr, Environment environment) {
  return mayHold(*expr.type, isHot(expr, environment));
}

} // namespace matchproof::analysis::paths
