#include "analysis/paths/flow/taints.h"

#include "frontend/ir/walk.h"

namespace matchproof::analysis::paths {

Taints::Taints(const Goal& goal, Facts& facts) : goal(goal), facts(facts) {
  for (size_t index = 0; index < goal.targets.expressions.size(); ++index)
    targetIndexes[goal.targets.expressions[index]] = index;
}

std::optional<size_t> Taints::targetIndex(const ir::Expr& expr) const {
  auto found = targetIndexes.find(&expr);
  return found == targetIndexes.end() ? std::nullopt : std::optional(found->second);
}

bool Taints::isHot(const ir::Expr& expr, const ir::Definition& definition) {
  if (!definition.module->isInProject())
    return false;
  if (targetIndexes.count(&expr) != 0)
    return true;
  if (const auto* global = expr.tryAs<ir::GlobalExpr>())
    return isHot(*global->definition);
  if (expr.kind == ir::ExprKind::Local || expr.kind == ir::ExprKind::Literal)
    return false;
  if (auto found = hotTexts.find(&expr); found != hotTexts.end())
    return found->second;
  bool hot = false;
  ir::forEachChild(expr, [&](const ir::Expr& child) { hot = hot || isHot(child, definition); });
  return hotTexts[&expr] = hot;
}

bool Taints::isHot(const ir::Expr& expr, const Environment& environment) {
  return isHot(expr, *environment.context->definition) || usesHotValue(expr, environment);
}

bool Taints::usesHotValue(const ir::Expr& expr, const Environment& environment) {
  if (environment.bindings == nullptr || !environment.bindings->anyHot)
    return false;
  const ir::Body& body = facts.bodyOf(*environment.context->definition);
  return llvm::any_of(facts.freeLocals.of(expr), [&](ir::Local local) {
    return environment.lookUp(local)->taint.isHot &&
           facts.mayHoldFunction(*body.locals[local].type);
  });
}

bool Taints::isHot(const Function& function) {
  if (function.group == nullptr)
    return isHot(*function.lambda, *function.definition);
  return llvm::any_of(function.group->bindings, [&](const ir::RecursiveBinding& member) {
    return isHot(*member.function, *function.definition);
  });
}

Taint Taints::of(const ir::Type& type, bool byHotCode) {
  return {byHotCode && facts.mayHoldFunction(type), mayHoldSecret(type)};
}

Taint Taints::of(const ir::Expr& expr, const Environment& environment) {
  return of(*expr.type, isHot(expr, environment));
}

bool Taints::mayHoldSecret(const ir::Type& type) {
  if (!tracksSecrets())
    return false;
  if (auto found = secretHolders.find(&type); found != secretHolders.end())
    return found->second;
  return secretHolders[&type] = anyContainedType(type, [&](const ir::Type& part) {
           if (part.kind == ir::Type::Kind::Variable)
             return part.typeClass == ir::TypeClass::None ||
                    part.typeClass == ir::TypeClass::Appendable;
           return part.data != nullptr && isSecret(*part.data);
         });
}

} // namespace matchproof::analysis::paths
