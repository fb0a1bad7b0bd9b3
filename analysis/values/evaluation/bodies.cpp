#include "analysis/values/evaluation/bodies.h"

#include "frontend/ir/walk.h"

namespace matchproof::analysis::values {
namespace {

bool hasVariable(const ir::Type& type, unsigned depth = 4) {
  auto isWithin = [&](const ir::Type* part) { return depth > 0 && hasVariable(*part, depth - 1); };
  return type.kind == ir::Type::Kind::Variable || llvm::any_of(type.arguments, isWithin) ||
         llvm::any_of(type.fields,
                      [&](const ir::FieldType& field) { return isWithin(field.type); });
}

} // namespace

BodyFacts::BodyFacts(const ir::Definition& definition, const ir::Program& program)
    : body(&program.bodyOf(definition)), lambda(body->expression->tryAs<ir::LambdaExpr>()),
      loops(*body) {
  std::vector<const ir::LetExpr*> lets;
  std::vector<const ir::Type*> firstUses(body->locals.size());
  ir::forEachExpr(*body->expression, [&](const ir::Expr& expr) {
    ++size;
    if (const auto* global = expr.tryAs<ir::GlobalExpr>())
      namesItself |= global->definition == &definition;
    if (const auto* let = expr.tryAs<ir::LetExpr>();
        let != nullptr && !let->value->type->isFunction())
      lets.push_back(let);
    if (const auto* use = expr.tryAs<ir::LocalExpr>();
        use != nullptr && firstUses[use->local] == nullptr)
      firstUses[use->local] = use->type;
  });
  for (const ir::LetExpr* let : llvm::reverse(lets))
    if (firstUses[let->local] != nullptr && hasVariable(*let->value->type))
      polymorphicLets.emplace_back(let->value->type, firstUses[let->local]);
}

bool Target::markMentions(const ir::Expr& expr) {
  bool found = false;
  if (const auto* marker = expr.tryAs<ir::SiteExpr>())
    found = marker->site == site;
  else if (const auto* built = expr.tryAs<ir::ConstructExpr>())
    found = built->constructor == constructor;
  else if (const auto* global = expr.tryAs<ir::GlobalExpr>())
    found = isFollowed(*global->definition);
  ir::forEachChild(expr, [&](const ir::Expr& child) { found |= markMentions(child); });
  if (found)
    mentions.insert(&expr);
  return found;
}

} // namespace matchproof::analysis::values
