#include "analysis/paths/flow/attempt.h"

#include "frontend/ir/builtins.h"

#include <array>

namespace matchproof::analysis::paths {
namespace {

/// Of the rest of a longer list literal, the items are kept but not their order or number.
constexpr size_t longestList = 300;

} // namespace

ValueList Evaluator::delay(ir::Exprs exprs, const Environment& environment, Store store) {
  ValueList values;
  for (const ir::Expr* expr : exprs)
    values.push_back(delay(*expr, environment, store));
  return values;
}

/// The paper's AVar, ALam and ACtor.
const Value* Evaluator::delay(const ir::Expr& expr, const Environment& environment, Store store) {
  attempt.budget.spend();
  Paths& paths = attempt.paths;
  Shapes& shapes = attempt.shapes;
  Origin origin{environment.context->definition, &expr};
  switch (expr.kind) {
  case ir::ExprKind::Local:
    return environment.lookUp(expr.as<ir::LocalExpr>().local);
  case ir::ExprKind::Global:
    return global(*expr.as<ir::GlobalExpr>().definition);
  case ir::ExprKind::Literal:
    return paths.known(shapes.sourceLiteral(expr.as<ir::LiteralExpr>().literal), {}, origin);
  case ir::ExprKind::Kernel:
    return kernel(expr.as<ir::KernelExpr>());
  case ir::ExprKind::Lambda:
    return closure(attempt.facts.functionOf(expr.as<ir::LambdaExpr>(), *origin.definition),
                   environment);
  case ir::ExprKind::Construct: {
    const auto& construct = expr.as<ir::ConstructExpr>();
    return paths.known(shapes.constructor(*construct.constructor),
                       delay(construct.arguments, environment, store), origin);
  }
  case ir::ExprKind::Record: {
    const auto& record = expr.as<ir::RecordExpr>();
    payFor(record, record.values.size());
    return paths.known(shapes.record(record.names, false), delay(record.values, environment, store),
                       origin);
  }
  case ir::ExprKind::List:
    if (expr.as<ir::ListExpr>().items.size() <= 2)
      return list(expr.as<ir::ListExpr>(), environment, store);
    break;
  case ir::ExprKind::Access: {
    const auto& access = expr.as<ir::AccessExpr>();
    const Value* record = paths.resolve(delay(*access.record, environment, store), store);
    if (record->is(Shape::Kind::Record))
      if (std::optional<size_t> index = record->shape->fieldIndex(access.field))
        return record->parts[*index];
    break;
  }
  case ir::ExprKind::Primitive:
    if (const Value* number =
            attempt.operators.fold(expr.as<ir::PrimitiveExpr>(), environment, store))
      return number;
    break;
  default:
    break;
  }
  return paths.delayed(expr, environment);
}

Outcomes Evaluator::evaluate(const ir::Expr& expr, const Environment& environment, Store store) {
  attempt.budget.spend();
  Attempt::Nesting nesting(attempt);
  Outcomes outcomes = evaluateNode(expr, environment, store);
  attempt.ints.learn(outcomes, attempt.ints.kindOf(expr, environment));
  return outcomes;
}

Outcomes Evaluator::evaluateNode(const ir::Expr& expr, const Environment& environment,
                                 Store store) {
  switch (expr.kind) {
  case ir::ExprKind::List:
    return {{list(expr.as<ir::ListExpr>(), environment, store), store}};
  case ir::ExprKind::Access:
    return access(expr.as<ir::AccessExpr>(), environment, store);
  case ir::ExprKind::Update:
    return update(expr.as<ir::UpdateExpr>(), environment, store);
  case ir::ExprKind::Apply:
    return attempt.calls.evaluate(expr.as<ir::ApplyExpr>(), environment, store);
  case ir::ExprKind::Match:
    return match(expr.as<ir::MatchExpr>(), environment, store);
  case ir::ExprKind::Let: {
    const auto& let = expr.as<ir::LetExpr>();
    const Value* value = delay(*let.value, environment, store);
    return evaluate(*let.body, bind(environment, let.local, value, store), store);
  }
  case ir::ExprKind::LetRec: {
    const auto& group = expr.as<ir::LetRecExpr>();
    return evaluate(*group.body, bind(group, environment, store), store);
  }
  case ir::ExprKind::Primitive:
    return attempt.operators.evaluate(expr.as<ir::PrimitiveExpr>(), environment, store);
  case ir::ExprKind::Site:
    return site(expr.as<ir::SiteExpr>(), environment, store);
  case ir::ExprKind::Crash:
    return {};
  default:
    return compute(delay(expr, environment, store), store);
  }
}

Outcomes Evaluator::site(const ir::SiteExpr& site, const Environment& environment, Store store) {
  if (attempt.facts.stubs.isStub(site)) {
    if (attempt.taints.tracksSecrets())
      attempt.outside.receiveArguments(site, environment, store);
    return {{attempt.outside.forge(*site.type), store}};
  }
  return endsRun(site) ? Outcomes() : evaluate(*site.body, environment, store);
}

Outcomes Evaluator::compute(const Value* value, Store store) {
  value = attempt.paths.resolve(value, store);
  if (value->kind != Value::Kind::Delayed)
    return {{value, store}};
  Outcomes outcomes = evaluate(*value->origin.expression, value->environment, store);
  attempt.ints.learn(outcomes, value->intKind);
  for (Outcome& outcome : outcomes) {
    outcome.value = attempt.paths.resolve(outcome.value, outcome.store);
    outcome.store = attempt.paths.refine(outcome.store, value, outcome.value);
  }
  return outcomes;
}

Outcomes Evaluator::inspect(const Value* value, Store store) {
  Paths& paths = attempt.paths;
  Outcomes outcomes;
  for (auto [computed, learnt] : compute(value, store)) {
    if (computed->kind == Value::Kind::Delayed) {
      outcomes.append(inspect(computed, learnt));
      continue;
    }
    if (computed->isKnown() ||
        (computed->set == Grammar::anything && computed->intKind == IntKind::Any)) {
      outcomes.push_back({computed, learnt});
      continue;
    }
    bool isGuess = attempt.grammar[computed->set].isVariable();
    llvm::SmallVector<SetId, 8> terms{computed->set};
    if (isGuess)
      terms = attempt.jobs.read(computed->set);
    for (SetId term : terms)
      for (const Value* form : attempt.ints.unfold(term, computed->intKind, isGuess))
        outcomes.push_back({form, paths.refine(learnt, computed, form)});
  }
  return outcomes;
}

Environment Evaluator::bind(const Environment& environment, ir::Local local, const Value* value,
                            Store store) {
  // The closures that see this value later take it to be anything, as if from unknown code.
  if (value->taint.any() &&
      attempt.facts.loopsIn(*environment.context->definition).overwritten.contains(local))
    attempt.outside.receive({value, store}, environment.context);
  return attempt.paths.bind(environment, local, value);
}

Environment Evaluator::bind(const ir::LetRecExpr& group, const Environment& environment,
                            Store store) {
  Environment extended = environment;
  for (const ir::RecursiveBinding& member : group.bindings) {
    const Function& function =
        attempt.facts.functionOf(*member.function, *environment.context->definition, &group);
    extended = bind(extended, member.local, closure(function, environment), store);
  }
  return extended;
}

Environment Evaluator::bindGroup(const ir::LetRecExpr& group, Values captures,
                                 Environment environment) {
  for (const ir::RecursiveBinding& member : group.bindings) {
    const Function& function =
        attempt.facts.functionOf(*member.function, *environment.context->definition, &group);
    const Value* value = attempt.paths.known(attempt.shapes.closure(function, 0), captures);
    environment = attempt.paths.bind(environment, member.local, value);
  }
  return environment;
}

const Value* Evaluator::closure(const Function& function, const Environment& environment) {
  ValueList captures;
  for (ir::Local local : function.captures)
    captures.push_back(function.seesLaterValuesOf(local) ? attempt.paths.anything()
                                                         : environment.lookUp(local));
  return attempt.paths.known(attempt.shapes.closure(function, 0), captures,
                             {function.definition, function.lambda});
}

const Value* Evaluator::kernel(const ir::KernelExpr& reference) {
  if (!Outside::makesProgram(reference))
    return attempt.paths.anything();
  return attempt.paths.known(attempt.shapes.programMaker(reference));
}

const Value* Evaluator::list(const ir::ListExpr& list, const Environment& environment,
                             Store store) {
  Paths& paths = attempt.paths;
  Origin origin{environment.context->definition, &list};
  ir::Exprs items = list.items;
  payFor(list, items.size());
  const Value* rest = paths.known(attempt.shapes.constructor(*ir::builtins().nil), {}, origin);
  if (items.size() > longestList) {
    llvm::SmallVector<SetId, 8> sets;
    for (const ir::Expr* item : items.subspan(longestList))
      sets.push_back(paths.setOf(delay(*item, environment, store), store));
    rest = paths.member(listsOf(attempt.grammar.unite(sets, environment.context)));
    items = items.first(longestList);
  }
  const Shape& cons = attempt.shapes.constructor(*ir::builtins().cons);
  for (const ir::Expr* item : llvm::reverse(items))
    rest = paths.known(cons, ValueList{delay(*item, environment, store), rest}, origin);
  return rest;
}

void Evaluator::payFor(const ir::Expr& table, size_t rows) {
  constexpr size_t ordinaryRows = 100;
  constexpr uint64_t stepsPerRow = 80;
  if (rows > ordinaryRows && paidFor.insert(&table).second)
    attempt.budget.grant(rows * stepsPerRow);
}

SetId Evaluator::listsOf(SetId items) {
  Grammar& grammar = attempt.grammar;
  auto [entry, isNew] = listsByItems.try_emplace(items);
  if (!isNew)
    return entry->second;
  SetId lists = entry->second = grammar.variable(grammar[items].taint, grammar[items].owner);
  grammar.include(lists, grammar.term(attempt.shapes.constructor(*ir::builtins().nil), {}, {}));
  grammar.include(lists, grammar.term(attempt.shapes.constructor(*ir::builtins().cons),
                                      std::array{items, lists}, {}));
  return lists;
}

Outcomes Evaluator::match(const ir::MatchExpr& match, const Environment& environment, Store store) {
  Outcomes outcomes;
  auto arrive = [&] { return attempt.matcher.arrivals(match, environment, store); };
  // A match with one branch decides nothing, and often what it binds is never inspected.
  bool isChoice = match.branches.size() > 1 || match.subject->kind != ir::ExprKind::Apply;
  Matcher::Arrivals arrivals = isChoice ? arrive() : attempt.calls.withHalfTheFuel(arrive);
  for (const Matcher::Taken& taken : attempt.matcher.bind(match, arrivals, environment))
    attempt.paths.forEach(taken.paths, [&](const Matcher::Path& path) {
      outcomes.append(evaluate(*taken.branch->body, path.environment, path.store));
    });
  attempt.paths.thin(outcomes);
  return outcomes;
}

const Value* Evaluator::global(const ir::Definition& definition) {
  const ir::Expr& body = *attempt.facts.bodyOf(definition).expression;
  if (const auto* lambda = body.tryAs<ir::LambdaExpr>())
    return attempt.paths.known(
        attempt.shapes.closure(attempt.facts.functionOf(*lambda, definition), 0), {},
        {&definition, lambda});

  Key key{keyOf(&definition)};
  Jobs::Job* job = attempt.jobs.find(Jobs::Kind::Constant, key);
  if (job == nullptr) {
    job = &attempt.jobs.add(Jobs::Kind::Constant, key, &contextOf(definition));
    Environment environment{job->context};
    SetId result = attempt.jobs.addResult(*job, attempt.taints.of(body, environment));
    constants[result] = &definition;
    job->work = [this, &definition, result] { fillConstant(definition, result); };
  }
  return attempt.paths.member(job->results.front());
}

void Evaluator::fillConstant(const ir::Definition& constant, SetId result) {
  if (std::optional<SetId> exact = attempt.constants.evaluate(constant))
    return attempt.grammar.include(result, *exact);
  const ir::Expr& body = *attempt.facts.bodyOf(constant).expression;
  includeOutcomes(result, evaluate(body, {&contextOf(constant)}, nullptr));
  // One that crashes on load counts as a stub, or it would hide every site that comes after it.
  if (constant.module->isInProject() &&
      attempt.interpreter.evaluate(constant).outcome == interpreter::Outcome::Crashed)
    includeOutcomes(result, {{attempt.outside.forge(*body.type), nullptr}});
}

const Context& Evaluator::contextOf(const ir::Definition& constant) {
  const Context*& context = constantContexts[&constant];
  if (context == nullptr)
    context = attempt.arena.make(Context{.definition = &constant});
  return *context;
}

SetId Evaluator::setOfDelayed(const Value& value, std::span<const SetId> locals) {
  const ir::Expr& expr = *value.origin.expression;
  Key key(locals.begin(), locals.end());
  key.append({keyOf(&expr), value.taint.key()});
  if (Jobs::Job* known = attempt.jobs.find(Jobs::Kind::Delayed, key))
    return known->results.front();

  Jobs::Job& job = attempt.jobs.add(Jobs::Kind::Delayed, key, value.environment.context);
  SetId result = attempt.jobs.addResult(job, value.taint);
  job.work = [this, &job, &expr, sets = attempt.arena.copy(locals), result] {
    Environment environment{job.context};
    for (auto [local, set] : llvm::zip(attempt.facts.freeLocals.of(expr), sets))
      environment = attempt.paths.bind(environment, local, attempt.paths.member(set));
    includeOutcomes(result, evaluate(expr, environment, nullptr));
  };
  return result;
}

void Evaluator::includeOutcomes(SetId variable, const Outcomes& outcomes) {
  for (const Outcome& outcome : outcomes)
    for (Store store : decideFields(outcome))
      attempt.grammar.include(variable, attempt.paths.setOf(outcome.value, store));
}

} // namespace matchproof::analysis::paths
