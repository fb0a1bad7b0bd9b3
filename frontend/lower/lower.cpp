// Lowering keeps the meaning of the JavaScript that Elm writes, down to the order of evaluation.
//
//   head (x :: _) = x       becomes       \list -> match list with x :: _ => x; _ => site crash
#include "frontend/coverage/coverage.h"
#include "frontend/ir/builtins.h"
#include "frontend/lower/lowerer.h"
#include "frontend/syntax/patterns.h"

#include <tuple>

namespace matchproof::frontend {

ir::Body lowerDefinition(const LoweringInput& input, Arena& arena) {
  return Lowerer(input, arena).run();
}

ir::Body Lowerer::run() {
  const ast::Global& global = *input.global;
  if (input.binding != nullptr) {
    build.locals.resize(global.localCount);
    return build.finish(lowerBinding(*input.binding, {.global = &global}));
  }
  Name home("Unread");
  if (global.kind != ast::Global::Kind::Value)
    home = Name(global.kind == ast::Global::Kind::Port ? "Port" : "Effect");
  return build.finish(build.kernel(home, global.name, {global.region, global.type}));
}

std::span<const PlacedSite> Lowerer::sitesAt(Region node, PlacedSite::Role role) const {
  if (input.sites == nullptr)
    return {};
  const std::vector<PlacedSite>& placed = input.sites->placed;
  auto first = llvm::partition_point(placed, [&](const PlacedSite& site) {
    return std::tie(site.node, site.role) < std::tie(node, role);
  });
  auto last = first;
  while (last != placed.end() && last->node == node && last->role == role)
    ++last;
  return {first, last};
}

const PlacedSite* Lowerer::siteAt(Region node, PlacedSite::Role role) const {
  std::span<const PlacedSite> sites = sitesAt(node, role);
  return !sites.empty() && sites.front().counts(input.callers) ? &sites.front() : nullptr;
}

Lowerer::Term Lowerer::lower(const ast::Expr& expr, Loop* loop) {
  Term term = lowerForm(expr, loop);
  for (const PlacedSite& placed : sitesAt(expr.region, PlacedSite::Role::Whole))
    term = build.site(placed.site, term);
  return term;
}

Lowerer::Term Lowerer::lowerForm(const ast::Expr& expr, Loop* loop) {
  Placement at = placementOf(expr);
  switch (expr.kind) {
  case ast::ExprKind::Literal: {
    auto* node = build.make<ir::LiteralExpr>(at);
    node->literal = expr.as<ast::Literal>().value;
    return node;
  }
  case ast::ExprKind::Shader:
    return build.kernel(Name("Shader"), Name("source"), at);
  case ast::ExprKind::Tuple:
    return lowerTuple(expr.as<ast::Tuple>());
  case ast::ExprKind::List: {
    std::span<ast::Expr*> items = expr.as<ast::List>().items;
    if (items.empty())
      return build.construct(*ir::builtins().nil, {}, at);
    auto* node = build.make<ir::ListExpr>(at);
    node->items = build.arena.copy(lowerAll({items.data(), items.size()}));
    return node;
  }
  case ast::ExprKind::Record:
    return lowerRecord(expr.as<ast::Record>());
  case ast::ExprKind::Access:
    return build.access(lower(*expr.as<ast::Access>().record), expr.as<ast::Access>().field, at);
  case ast::ExprKind::Negate:
    return build.primitive(ir::Primitive::Negate, lower(*expr.as<ast::Negate>().operand), at);
  case ast::ExprKind::Lambda: {
    const auto& lambda = expr.as<ast::Lambda>();
    return lowerFunction(lambda.parameters, lower(*lambda.body), at);
  }
  case ast::ExprKind::If:
    return lowerIf(expr.as<ast::If>(), loop);
  case ast::ExprKind::Let:
    return lowerLet(expr.as<ast::Let>(), loop);
  case ast::ExprKind::Case:
    return lowerCase(expr.as<ast::Case>(), loop);
  default:
    return lowerCall(expr, loop);
  }
}

Lowerer::Terms Lowerer::lowerAll(llvm::ArrayRef<const ast::Expr*> exprs) {
  Terms terms;
  for (const ast::Expr* expr : exprs)
    terms.push_back(lower(*expr));
  return terms;
}

Lowerer::Term Lowerer::lowerTuple(const ast::Tuple& tuple) {
  return build.construct(ast::tupleConstructor(tuple.items.size()),
                         lowerAll({tuple.items.data(), tuple.items.size()}), placementOf(tuple));
}

Lowerer::Term Lowerer::lowerRecord(const ast::Record& record) {
  llvm::SmallVector<BodyBuilder::FieldValue, 8> fields;
  for (const ast::Field& field : record.fields)
    fields.emplace_back(field.name, lower(*field.value));
  return build.record(record.base != nullptr ? lower(*record.base) : nullptr, fields,
                      placementOf(record));
}

Lowerer::Term Lowerer::lowerIf(const ast::If& ladder, Loop* loop) {
  Term rest = lower(*ladder.otherwise, loop);
  for (const ast::IfBranch& branch : llvm::reverse(ladder.branches)) {
    Placement at = placementOf(ladder);
    if (&branch != &ladder.branches.front())
      at.region.start = branch.condition->region.start;
    Term condition = lower(*branch.condition);
    rest = build.choice(Origin::If, condition, lower(*branch.body, loop), rest, at);
  }
  return rest;
}

Lowerer::Term Lowerer::lowerCase(const ast::Case& match, Loop* loop) {
  Term subject = lower(*match.subject);
  llvm::SmallVector<ir::Branch, 4> branches;
  for (const ast::CaseBranch& branch : match.branches)
    branches.push_back(lowerBranch(*branch.pattern, lower(*branch.body, loop)));
  if (!isPlainlyCovered(match.branches))
    completeMatch(branches, match.region, match.type);
  return build.match(Origin::Case, subject, branches, placementOf(match));
}

Lowerer::Term Lowerer::lowerLet(const ast::Let& let, Loop* loop) {
  Term body = lower(*let.body, loop);
  for (const ast::BindingGroup& group : llvm::reverse(let.groups))
    body = lowerGroup(group, body, let.region);
  return body;
}

Lowerer::Term Lowerer::lowerGroup(const ast::BindingGroup& group, Term body, Region region) {
  const ast::Binding& first = *group.bindings.front();
  if (first.pattern != nullptr)
    return destructure(*first.pattern, lower(*first.body), body);
  llvm::SmallVector<ir::Local, 4> locals;
  for (const ast::Binding* binding : group.bindings) {
    declare(*binding->local);
    locals.push_back(binding->local->index);
  }
  if (!group.isRecursive)
    return build.let(locals.front(), lowerBinding(first, {}), body, region);

  // In a `let`, Elm makes a loop only of a function that is recursive on its own.
  OwnName own{.local = locals.size() == 1 ? first.local : nullptr};
  llvm::SmallVector<ir::RecursiveBinding, 4> functions;
  for (const ast::Binding* binding : group.bindings)
    functions.push_back(
        {binding->local->index, &lowerBinding(*binding, own, locals)->as<ir::LambdaExpr>()});
  return build.letRec(functions, body, region);
}

Lowerer::Term Lowerer::lowerBinding(const ast::Binding& binding, OwnName own,
                                    llvm::ArrayRef<ir::Local> group) {
  if (binding.parameters.empty())
    return lower(*binding.body);
  Loop loop{own, binding.parameters.size()};
  ir::LambdaExpr* function = lowerFunction(binding.parameters, lower(*binding.body, &loop),
                                           {binding.region, binding.type}, group);
  function->isLoop = loop.isContinued;
  return function;
}

ir::LambdaExpr* Lowerer::lowerFunction(ast::Patterns parameters, Term body, Placement at,
                                       llvm::ArrayRef<ir::Local> group) {
  llvm::SmallVector<ir::Local, 4> locals(parameters.size());
  for (size_t index = parameters.size(); index-- > 0;) {
    const ast::Pattern& parameter = *parameters[index];
    if (parameter.kind == ast::Pattern::Kind::Variable) {
      declare(*parameter.local);
      locals[index] = parameter.local->index;
      continue;
    }
    locals[index] = build.addLocal({parameter.region, parameter.type});
    if (parameter.kind != ast::Pattern::Kind::Anything)
      body = destructure(parameter, build.use(locals[index], parameter.region), body);
  }
  return build.lambda(locals, body, at, group);
}

void Lowerer::declare(const ast::Local& local) {
  build.locals[local.index] = {local.name, local.type, local.region};
}

ir::Branch Lowerer::lowerBranch(const ast::Pattern& pattern, Term body) {
  ast::forEachLocal(pattern, [&](const ast::Local& local) { declare(local); });
  llvm::SmallVector<SecondName, 1> secondNames;
  const ir::Pattern* lowered = lowerPattern(pattern, build.arena, &secondNames);
  for (SecondName name : secondNames)
    body = build.let(name.second, build.use(name.first, pattern.region), body, body->region);
  return {lowered, body};
}

Lowerer::Term Lowerer::destructure(const ast::Pattern& pattern, Term value, Term body) {
  llvm::SmallVector<ir::Branch, 2> branches{lowerBranch(pattern, body)};
  if (!isIrrefutable(pattern))
    completeMatch(branches, pattern.region, body->type);
  return build.match(Origin::Destructuring, value, branches, {pattern.region, body->type});
}

void Lowerer::completeMatch(llvm::SmallVectorImpl<ir::Branch>& branches, Region node,
                            const ir::Type* type) {
  if (input.sites != nullptr) {
    if (const PlacedSite* placed = siteAt(node, PlacedSite::Role::Match))
      branches.push_back(build.crashingBranch(&placed->site, {node, type}));
    return;
  }
  // Nothing has checked a dependency, whose files anyone may have edited.
  llvm::SmallVector<const ir::Pattern*, 8> patterns;
  for (const ir::Branch& branch : branches)
    patterns.push_back(branch.pattern);
  if (coverage::checkCoverage(patterns, build.arena).outcome !=
      coverage::Coverage::Outcome::Exhaustive)
    branches.push_back(build.crashingBranch(nullptr, {node, type}));
}

} // namespace matchproof::frontend
