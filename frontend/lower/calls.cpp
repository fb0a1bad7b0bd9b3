// Names and calls. A constructor, accessor, primitive or marked default has a node only for the
// full call, so with fewer arguments it becomes a function that waits for the rest:
//
//   Pair (f x)        becomes        let first = f x in \second -> Pair(first, second)
#include "frontend/lower/lowerer.h"
#include "frontend/syntax/patterns.h"

#include <algorithm>
#include <array>

namespace matchproof::frontend {

Lowerer::Term Lowerer::lowerCall(const ast::Expr& expr, Loop* loop) {
  CallView call = viewAsCall(expr);
  Placement at = placementOf(expr);
  Terms arguments = lowerAll(call.arguments);
  if (Term known = lowerKnownCall(call, arguments, at))
    return known;

  // The compiler looks for tail calls before it removes pipes, so `f <| x` is never one.
  const auto* written = expr.tryAs<ast::Call>();
  bool continuesLoop = loop != nullptr && written != nullptr && written->function == call.callee &&
                       loop->own.isCalledBy(call) && arguments.size() == loop->arity;
  Term term = call.name() != nullptr ? lowerName(*call.name()) : lower(*call.callee);
  // Elm passes more than nine arguments one by one, each evaluated after the call before it.
  constexpr size_t mostAtOnce = 9;
  if (arguments.size() > mostAtOnce && !continuesLoop) {
    for (Term argument : arguments)
      term = build.apply(term, argument, {at.region, &term->type->result()});
  } else if (!arguments.empty()) {
    ir::ApplyExpr* applied = build.apply(term, arguments, at);
    applied->continuesLoop = continuesLoop;
    term = applied;
  }
  if (continuesLoop)
    loop->isContinued = true;
  const PlacedSite* helper = siteAt(call.callee->region, PlacedSite::Role::Callee);
  if (helper == nullptr || call.name() == nullptr)
    return term;
  return awaitCrash(term, helper->arity - std::min<size_t>(helper->arity, arguments.size()),
                    helper->site);
}

/// The site of a helper is reached only by the call that gives it its last argument.
Lowerer::Term Lowerer::awaitCrash(Term function, size_t missing, const ir::Site& site) {
  if (missing == 0)
    return build.site(site, function);
  Prelude prelude;
  Placement at{function->region, function->type};
  Term evaluated = evaluateFirst(function, prelude);
  ir::Local parameter = build.addLocal({at.region, &at.type->parameter()});
  Term applied =
      build.apply(evaluated, build.use(parameter, at.region), {at.region, &at.type->result()});
  ir::LambdaExpr* waiting = build.lambda(parameter, awaitCrash(applied, missing - 1, site), at);
  waiting->capturesValues = true;
  return withPrelude(prelude, waiting, at.region);
}

Lowerer::Term Lowerer::lowerName(const ast::Variable& name) {
  Placement at = placementOf(name);
  if (name.target == ast::Variable::Target::Local) {
    auto* node = build.make<ir::LocalExpr>(at);
    node->local = name.local->index;
    return node;
  }
  if (name.target == ast::Variable::Target::Global) {
    auto* node = build.make<ir::GlobalExpr>(at);
    node->definition = name.global;
    return node;
  }
  return build.kernel(name.name.qualifier, name.name.name, at);
}

Lowerer::Term Lowerer::lowerKnownCall(const CallView& call, Operands arguments, Placement at) {
  auto withArity = [&](size_t arity, Completion complete) {
    return saturate(*call.callee, arity, arguments, at.region, complete);
  };
  const auto* accessor = call.callee->tryAs<ast::Accessor>();
  if (accessor != nullptr &&
      (arguments.empty() || sitesAt(accessor->region, PlacedSite::Role::Whole).empty()))
    return withArity(1, [&](Operands operands, Placement whole) {
      return build.access(operands[0], accessor->field, whole);
    });
  const ast::Variable* name = call.name();
  if (name == nullptr)
    return nullptr;
  if (name->target == ast::Variable::Target::Constructor)
    return withArity(name->constructor->fields.size(), [&](Operands operands, Placement whole) {
      return build.construct(*name->constructor, operands, whole);
    });
  if (name->target == ast::Variable::Target::RecordConstructor)
    return withArity(name->alias->fieldOrder.size(), [&](Operands operands, Placement whole) {
      return buildRecord(*name->alias, operands, whole);
    });
  if (name->target == ast::Variable::Target::Kernel && name->name.qualifier == "Primitive") {
    if (std::optional<ir::Primitive> primitive = ir::findPrimitive(name->name.name.text()))
      return withArity(ir::arityOf(*primitive), [&](Operands operands, Placement whole) {
        return build.primitive(*primitive, operands, whole);
      });
  }
  if (isDebugTodo(*name))
    return withArity(
        std::max<size_t>(arguments.size(), 1), [&](Operands operands, Placement whole) {
          return buildTodo(operands, siteAt(name->region, PlacedSite::Role::Callee), whole);
        });
  if (const PlacedSite* placed = siteAt(name->region, PlacedSite::Role::Default))
    return withArity(2, [&](Operands operands, Placement whole) {
      return buildDefault(operands, placed->site, whole);
    });
  return lowerOperator(call, arguments, at);
}

/// The message, and any arguments after it, are evaluated before the crash.
Lowerer::Term Lowerer::buildTodo(Operands arguments, const PlacedSite* placed, Placement at) {
  Prelude prelude;
  for (Term argument : arguments)
    evaluateFirst(argument, prelude);
  Term crash = withPrelude(prelude, build.make<ir::CrashExpr>(at), at.region);
  return placed != nullptr ? build.site(placed->site, crash) : crash;
}

/// The values are evaluated in the order of the alias, and stored in the order of their names.
Lowerer::Term Lowerer::buildRecord(const ast::Alias& alias, Operands values, Placement at) {
  bool isInOrder = std::is_sorted(alias.fieldOrder.begin(), alias.fieldOrder.end());
  Prelude prelude;
  llvm::SmallVector<std::pair<Name, Term>, 8> fields;
  for (size_t index = 0; index < values.size(); ++index)
    fields.emplace_back(alias.fieldOrder[index],
                        isInOrder ? values[index] : evaluateFirst(values[index], prelude));
  return withPrelude(prelude, build.record(nullptr, fields, at), at.region);
}

Lowerer::Term Lowerer::buildDefault(Operands operands, const ir::Site& site, Placement at) {
  Prelude prelude;
  Term fallback = evaluateFirst(operands[0], prelude);
  const ir::Constructor& success =
      *llvm::find_if(operands[1]->type->data->constructors, [](const ir::Constructor& candidate) {
        return candidate.name == "Just" || candidate.name == "Ok";
      });
  ir::Local value = build.addLocal(at);
  const ir::Pattern* named = build.arena.make(ir::Pattern{.binding = value});
  std::array<ir::Branch, 2> branches{
      {{constructorPattern(success, {&named, 1}, {}, build.arena), build.use(value, at.region)},
       {build.arena.make(ir::Pattern{}), build.site(site, fallback)}}};
  return withPrelude(prelude, build.match(Origin::Other, operands[1], branches, at), at.region);
}

Lowerer::Term Lowerer::saturate(const ast::Expr& callee, size_t arity, Operands arguments,
                                Region region, Completion complete) {
  Placement full{region, resultAfter(callee.type, arity)};
  Placement given{region, resultAfter(callee.type, arguments.size())};
  if (arguments.size() == arity)
    return complete(arguments, full);
  if (arguments.size() > arity)
    return build.apply(complete(arguments.take_front(arity), full), arguments.drop_front(arity),
                       given);

  Prelude prelude;
  Terms operands;
  for (Term argument : arguments)
    operands.push_back(evaluateFirst(argument, prelude));
  llvm::SmallVector<ir::Local, 4> parameters;
  for (const ir::Type* rest = given.type; operands.size() < arity; rest = &rest->result()) {
    parameters.push_back(build.addLocal({region, &rest->parameter()}));
    operands.push_back(build.use(parameters.back(), region));
  }
  ir::LambdaExpr* waiting = build.lambda(parameters, complete(operands, full), given);
  waiting->capturesValues = true;
  return withPrelude(prelude, waiting, region);
}

/// Gives a term for the value that may be evaluated later, or never, to the same effect.
Lowerer::Term Lowerer::evaluateFirst(Term value, Prelude& prelude) {
  const auto* constructed = value->tryAs<ir::ConstructExpr>();
  if (value->kind == ir::ExprKind::Local || value->kind == ir::ExprKind::Literal ||
      (constructed != nullptr && constructed->arguments.empty()))
    return value;
  prelude.emplace_back(build.addLocal({value->region, value->type}), value);
  return build.use(prelude.back().first, value->region);
}

Lowerer::Term Lowerer::withPrelude(const Prelude& prelude, Term body, Region region) {
  for (const auto& [local, value] : llvm::reverse(prelude))
    body = build.let(local, value, body, region);
  return body;
}

} // namespace matchproof::frontend
