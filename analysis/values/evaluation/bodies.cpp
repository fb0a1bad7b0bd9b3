#include "analysis/values/evaluation/bodies.h"

#include "frontend/ir/walk.h"

#include <algorithm>

namespace matchproof::analysis::values {
namespace {

void noteLoopLocals(const ir::Expr& expr, BodyFacts& facts) {
  auto note = [&](ir::Local local) { facts.loopLocals.insert(local); };
  if (const auto* let = expr.tryAs<ir::LetExpr>())
    note(let->local);
  else if (const auto* group = expr.tryAs<ir::LetRecExpr>())
    for (const ir::RecursiveBinding& binding : group->bindings)
      note(binding.local);
  else if (const auto* match = expr.tryAs<ir::MatchExpr>())
    for (const ir::Branch& branch : match->branches)
      ir::forEachBinding(*branch.pattern, note);
}

/// For an expression in a loop's tail position. Returns whether it may start another iteration.
bool noteLambdasBeforeIteration(const ir::Expr& tail, BodyFacts& facts) {
  const auto* call = tail.tryAs<ir::ApplyExpr>();
  bool goesOn = call != nullptr && call->continuesLoop;
  const ir::Expr* subject =
      tail.kind == ir::ExprKind::Match ? tail.as<ir::MatchExpr>().subject : nullptr;
  std::vector<const ir::Expr*> before;
  ir::forEachChild(tail, [&](const ir::Expr& child) {
    bool isTail = tail.kind == ir::ExprKind::Site || (subject != nullptr && &child != subject) ||
                  (tail.kind == ir::ExprKind::Let && &child == tail.as<ir::LetExpr>().body) ||
                  (tail.kind == ir::ExprKind::LetRec && &child == tail.as<ir::LetRecExpr>().body);
    if (isTail)
      goesOn |= noteLambdasBeforeIteration(child, facts);
    else
      before.push_back(&child);
  });
  if (!goesOn)
    return false;
  for (const ir::Expr* part : before)
    ir::forEachExpr(*part, [&](const ir::Expr& expr) {
      if (const auto* lambda = expr.tryAs<ir::LambdaExpr>())
        facts.madeBeforeIteration.insert(lambda);
    });
  return true;
}

void surveyBody(const ir::Expr& expr, const ir::Definition& owner, bool isInLoop,
                BodyFacts& facts) {
  ++facts.size;
  if (const auto* global = expr.tryAs<ir::GlobalExpr>())
    facts.namesItself |= global->definition == &owner;
  if (const auto* lambda = expr.tryAs<ir::LambdaExpr>()) {
    isInLoop = lambda->isLoop;
    if (isInLoop) {
      facts.loopLocals.insert(lambda->parameters.begin(), lambda->parameters.end());
      noteLambdasBeforeIteration(*lambda->body, facts);
    }
  } else if (isInLoop) {
    noteLoopLocals(expr, facts);
  }
  ir::forEachChild(expr, [&](const ir::Expr& child) { surveyBody(child, owner, isInLoop, facts); });
}

bool hasVariable(const ir::Type& type, unsigned depth = 4) {
  auto isWithin = [&](const ir::Type* part) { return depth > 0 && hasVariable(*part, depth - 1); };
  return type.kind == ir::Type::Kind::Variable || llvm::any_of(type.arguments, isWithin) ||
         llvm::any_of(type.fields,
                      [&](const ir::FieldType& field) { return isWithin(field.type); });
}

void findPolymorphicLets(BodyFacts& facts) {
  std::vector<const ir::LetExpr*> lets;
  std::vector<const ir::Type*> firstUses(facts.body->locals.size());
  ir::forEachExpr(*facts.body->expression, [&](const ir::Expr& expr) {
    if (const auto* let = expr.tryAs<ir::LetExpr>();
        let != nullptr && !let->value->type->isFunction())
      lets.push_back(let);
    else if (const auto* use = expr.tryAs<ir::LocalExpr>();
             use != nullptr && firstUses[use->local] == nullptr)
      firstUses[use->local] = use->type;
  });
  for (const ir::LetExpr* let : llvm::reverse(lets))
    if (firstUses[let->local] != nullptr && hasVariable(*let->value->type))
      facts.polymorphicLets.emplace_back(let->value->type, firstUses[let->local]);
}

void findAliases(BodyFacts& facts) {
  llvm::DenseMap<Name, ir::Local> firstByName;
  for (ir::Local local : facts.loopLocals) {
    Name name = facts.body->locals[local].name;
    if (auto [first, isNew] = firstByName.try_emplace(name, local); !isNew && !name.empty())
      for (ir::Local alias : {first->second, local})
        facts.aliasedLocals.insert(alias);
  }
}

} // namespace

const BodyFacts& Bodies::of(const ir::Definition& definition) {
  auto [entry, isNew] = facts.try_emplace(&definition);
  BodyFacts& found = entry->second;
  if (isNew) {
    found.body = &program.bodyOf(definition);
    found.lambda = found.body->expression->tryAs<ir::LambdaExpr>();
    surveyBody(*found.body->expression, definition, false, found);
    findAliases(found);
    findPolymorphicLets(found);
  }
  return found;
}

std::vector<ir::Local> capturesOf(const ir::LambdaExpr& lambda, const ir::LetRecExpr* group) {
  if (group == nullptr)
    return {lambda.captures.begin(), lambda.captures.end()};
  std::vector<ir::Local> captures;
  for (const ir::RecursiveBinding& binding : group->bindings)
    captures.insert(captures.end(), binding.function->captures.begin(),
                    binding.function->captures.end());
  std::sort(captures.begin(), captures.end());
  captures.erase(std::unique(captures.begin(), captures.end()), captures.end());
  for (const ir::RecursiveBinding& binding : group->bindings)
    std::erase(captures, binding.local);
  return captures;
}

void Target::scan(const ir::Definition& definition) {
  markMentions(*bodies.of(definition).body->expression);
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
