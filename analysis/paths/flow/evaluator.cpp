#include "analysis/paths/flow/evaluator.h"

#include "frontend/ir/walk.h"

namespace matchproof::analysis::paths {
namespace {

/// Calls of elm/core are still followed for so many extensions of the deadline.
constexpr uint64_t extensionsForCore = 2;

/// Whether the function calls itself by name, with all its arguments.
bool isSelfCall(const ir::ApplyExpr& apply, const Context& context) {
  const Function* function = context.function;
  if (function == nullptr || apply.arguments.size() != function->arity())
    return false;
  if (const ir::Definition* callee = ir::definitionCalledBy(apply))
    return function->isTopLevel && callee == function->definition;
  const auto* name = apply.function->tryAs<ir::LocalExpr>();
  return name != nullptr && function->group != nullptr &&
         llvm::any_of(function->group->bindings, [&](const ir::RecursiveBinding& member) {
           return member.local == name->local && member.function == function->lambda;
         });
}

/// Two kinds of call are followed past the deadline, because skipping them would waste the work so
/// far: the rest of a recursion, and the elm/core functions of a pipeline.
bool isTooLateFor(const ir::ApplyExpr& apply, const Context& context, const Budget& budget) {
  if (!budget.isPastDeadline() || isSelfCall(apply, context))
    return false;
  const ir::Definition* callee = ir::definitionCalledBy(apply);
  return callee == nullptr || !isInCore(*callee) || budget.isPastDeadline(extensionsForCore);
}

} // namespace

Outcomes Evaluator::evaluate(const ir::Expr& expr, Environment environment, Store store) {
  budget.spend();
  auto nesting = budget.descend();
  Outcomes outcomes = evaluateNode(expr, environment, store);
  ints.learn(outcomes, ints.kindOf(expr, environment));
  return outcomes;
}

Outcomes Evaluator::evaluateNode(const ir::Expr& expr, Environment environment, Store store) {
  switch (expr.kind) {
  case ir::ExprKind::List:
    return {{builder.list(expr.as<ir::ListExpr>(), environment, store), store}};
  case ir::ExprKind::Access:
    return access(expr.as<ir::AccessExpr>(), environment, store);
  case ir::ExprKind::Update:
    return update(expr.as<ir::UpdateExpr>(), environment, store);
  case ir::ExprKind::Apply:
    return apply(expr.as<ir::ApplyExpr>(), environment, store);
  case ir::ExprKind::Match:
    return match(expr.as<ir::MatchExpr>(), environment, store);
  case ir::ExprKind::Let: {
    const auto& let = expr.as<ir::LetExpr>();
    const Value* value = builder.delay(*let.value, environment, store);
    return evaluate(*let.body, builder.bind(environment, let.local, value, store), store);
  }
  case ir::ExprKind::LetRec: {
    const auto& group = expr.as<ir::LetRecExpr>();
    return evaluate(*group.body, builder.bind(group, environment, store), store);
  }
  case ir::ExprKind::Primitive:
    return operators.evaluate(expr.as<ir::PrimitiveExpr>(), environment, store);
  case ir::ExprKind::Site:
    return site(expr.as<ir::SiteExpr>(), environment, store);
  case ir::ExprKind::Crash:
    return {};
  default:
    return inspector.force(builder.delay(expr, environment, store), store);
  }
}

Outcomes Evaluator::site(const ir::SiteExpr& site, Environment environment, Store store) {
  if (facts.stubs.isStub(site)) {
    if (slice.hasAbstractTypes())
      builder.giveArgumentsTo(site, environment, store);
    return {{escaped.resultOfStub(*site.type), store}};
  }
  return endsRun(site) ? Outcomes() : evaluate(*site.body, environment, store);
}

Outcomes Evaluator::match(const ir::MatchExpr& match, Environment environment, Store store) {
  Outcomes outcomes;
  auto split = [&] { return matcher.split(match, environment, store); };
  // Taking a call's result apart decides nothing, and often what it binds is never inspected.
  bool onlyUnpacksCall = match.branches.size() <= 1 && match.subject->kind == ir::ExprKind::Apply;
  Matcher::Split subjects = onlyUnpacksCall ? budget.withHalfTheTime(split) : split();
  for (const Matcher::Taken& taken : matcher.bind(match, subjects, environment))
    paths.forEach(taken.paths, [&](const Matcher::Path& path) {
      outcomes.append(evaluate(*taken.branch->body, path.environment, path.store));
    });
  paths.joinIfTooMany(outcomes);
  return outcomes;
}

Outcomes Evaluator::apply(const ir::ApplyExpr& apply, Environment environment, Store store) {
  if (std::optional<SetId> exact = constants.evaluate(apply, environment, store))
    return {{paths.member(*exact), store}};
  // Skipping a call is only sound if Anything covers its result.
  if (isTooLateFor(apply, *environment.context, budget) &&
      !slice.mayHold(apply, environment).any()) {
    budget.noteCornerCut();
    return {{paths.anything(), store}};
  }
  const Value* callee = builder.delay(*apply.function, environment, store);
  ValueList arguments = builder.delay(apply.arguments, environment, store);
  return calls.apply(callee, arguments, {&apply, environment.context},
                     ints.learn(arguments, apply.arguments, environment, store));
}

Outcomes Evaluator::access(const ir::AccessExpr& access, Environment environment, Store store) {
  Outcomes outcomes;
  Outcomes records = inspector.inspectRecord(builder.delay(*access.record, environment, store),
                                             {&access.field, 1}, access.record->type, store);
  paths.forEach(records, [&](const Outcome& record) {
    if (std::optional<size_t> index = record.value->shape->fieldIndex(access.field))
      outcomes.append(inspector.force(record.value->parts[*index], record.store));
  });
  paths.joinIfTooMany(outcomes);
  return outcomes;
}

Outcomes Evaluator::update(const ir::UpdateExpr& update, Environment environment, Store store) {
  Outcomes outcomes = inspector.inspectRecord(builder.delay(*update.record, environment, store),
                                              update.names, update.record->type, store);
  for (auto& [record, learnt] : outcomes) {
    budget.spend(record->parts.size() / partsPerStep);
    ValueList parts(record->parts.begin(), record->parts.end());
    for (auto [name, value] : llvm::zip(update.names, update.values))
      if (std::optional<size_t> index = record->shape->fieldIndex(name))
        parts[*index] = builder.delay(*value, environment, learnt);
    record = paths.known(*record->shape, parts, environment.originOf(update));
  }
  return outcomes;
}

SetId Evaluator::setOfThunk(const Value& thunk, Store store, SetOfValue setOfLocal) {
  if (std::optional<SetId> result = resultOfSelfCall(thunk, store))
    return *result;
  const ir::Expr& expr = *thunk.origin.expression;
  SetList sets;
  for (ir::Local local : facts.freeLocals.of(expr))
    sets.push_back(setOfLocal(thunk.environment.lookUp(local)));
  return thunkSets.intern(keyOf(sets, {keyOf(&expr), thunk.mayHold.key()}), [&] {
    return jobs.addProducer(thunk.environment.context, thunk.mayHold,
                            [=, this, &expr](SetId result) {
                              Environment environment{jobs.current().context};
                              for (auto [local, set] : llvm::zip(facts.freeLocals.of(expr), sets))
                                environment = paths.bind(environment, local, paths.member(set));
                              inspector.include(result, evaluate(expr, environment, nullptr));
                            });
  });
}

/// A thunk that goes on with a recursion needs no job of its own, since its instance has one.
std::optional<SetId> Evaluator::resultOfSelfCall(const Value& thunk, Store store) {
  const auto* apply = thunk.origin.expression->tryAs<ir::ApplyExpr>();
  const Context& context = *thunk.environment.context;
  if (apply == nullptr || !isSelfCall(*apply, context) || isPredicate(*context.function))
    return std::nullopt;
  const Value* callee = builder.delay(*apply->function, thunk.environment, store);
  ValueList arguments = builder.delay(apply->arguments, thunk.environment, store);
  if (!callee->is(Shape::Kind::Closure))
    return std::nullopt;
  std::optional<Call> call = Call::of(callee, *callee, arguments, {apply, &context});
  return call ? calls.resultOfInstance(*call, store) : std::nullopt;
}

SetId Evaluator::setOfConstant(const ir::Definition& constant) {
  return constantSets.intern({keyOf(&constant)}, [&] {
    const Context* context = jobs.keep({.definition = &constant});
    SetId variable =
        jobs.addProducer(context, slice.mayHold(*facts.bodyOf(constant).expression, {context}),
                         [this, &constant](SetId result) { fillConstant(constant, result); });
    constants.noteVariable(variable, constant);
    return variable;
  });
}

void Evaluator::fillConstant(const ir::Definition& constant, SetId result) {
  if (std::optional<SetId> exact = constants.evaluate(constant))
    return inspector.include(result, {{paths.member(*exact), nullptr}});
  const ir::Expr& body = *facts.bodyOf(constant).expression;
  inspector.include(result, evaluate(body, {jobs.current().context}, nullptr));
  // One that crashes on load counts as a stub, or it would hide every site that comes after it.
  if (constant.module->isInProject() && constants.crashes(constant))
    inspector.include(result, {{escaped.resultOfStub(*body.type), nullptr}});
}

} // namespace matchproof::analysis::paths
