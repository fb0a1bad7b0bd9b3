#include "analysis/paths/flow/checker.h"

#include "frontend/ir/walk.h"

namespace matchproof::analysis::paths {
namespace {

/// Further calls of one function go to instances, which equal calls share.
constexpr unsigned mostChecksInPlace = 24;

} // namespace

void Checker::checkAtLoad(const ir::Definition& constant) {
  jobs.addCheck(jobs.keep({.definition = &constant}), [this, &constant] {
    Environment environment{jobs.current().context};
    const ir::Expr& body = *facts.bodyOf(constant).expression;
    if (!constants.avoidsTargets(body, environment, nullptr))
      check(body, environment, nullptr);
  });
}

void Checker::checkAlone(const ir::Expr& expr, const ir::Definition& definition) {
  jobs.addCheck(jobs.keep({.definition = &definition}), [this, &expr] {
    Environment environment{jobs.current().context};
    for (ir::Local local : facts.freeLocals.of(expr))
      environment = paths.bind(environment, local, paths.anything());
    check(expr, environment, nullptr);
    escaped.add({builder.delay(expr, environment, nullptr), nullptr}, environment.context);
  });
}

void Checker::noteEntry(const ir::Definition& definition, Values arguments) {
  entry = {&definition, jobs.current().scratch->copy(arguments), jobs.current().number};
}

void Checker::check(const ir::Expr& expr, Environment environment, Store store) {
  budget.spend();
  auto nesting = budget.descend();
  if (std::optional<size_t> target = slice.targetIndex(expr))
    reach(*target, environment, store);
  if (expr.kind == ir::ExprKind::Lambda || !slice.isHot(expr, environment))
    return;

  if (const auto* site = expr.tryAs<ir::SiteExpr>(); site != nullptr && facts.stubs.isStub(*site))
    builder.giveArgumentsTo(*site, environment, store);
  if (const auto* let = expr.tryAs<ir::LetExpr>()) {
    check(*let->value, environment, store);
    const Value* value = builder.delay(*let->value, environment, store);
    check(*let->body, builder.bind(environment, let->local, value, store), store);
  } else if (const auto* group = expr.tryAs<ir::LetRecExpr>()) {
    check(*group->body, builder.bind(*group, environment, store), store);
  } else if (const auto* match = expr.tryAs<ir::MatchExpr>()) {
    checkMatch(*match, environment, store);
  } else if (const auto* apply = expr.tryAs<ir::ApplyExpr>()) {
    checkApply(*apply, environment, store);
  } else {
    if (const auto* list = expr.tryAs<ir::ListExpr>())
      budget.grantForTable(&expr, list->items.size());
    ir::forEachChild(expr, [&](const ir::Expr& child) { check(child, environment, store); });
  }
}

void Checker::checkMatch(const ir::MatchExpr& match, Environment environment, Store store) {
  check(*match.subject, environment, store);
  // Evaluating the subject is only worth it if a branch is hot, or may get a hot function.
  const ir::Definition& definition = environment.definition();
  bool hasHotBranch = llvm::any_of(match.branches, [&](const ir::Branch& branch) {
    return slice.isHot(*branch.body, definition);
  });
  if (!hasHotBranch && !slice.usesHotLocal(match, environment) &&
      !slice.mayHold(*match.subject, environment).hotFunction)
    return;

  budget.restartDeadline();
  Matcher::Split taken = matcher.split(match, environment, store);
  if (goal.keepsConstraints)
    keepSafetyConstraints(match, taken, definition);
  for (const Matcher::Taken& branch : matcher.bind(match, taken, environment))
    paths.forEach(branch.paths, [&](const Matcher::Path& path) {
      Decision current{&match, &definition, path.subject, decision};
      llvm::SaveAndRestore<const Decision*> inner(decision, &current);
      check(*branch.branch->body, path.environment, path.store);
    });
}

void Checker::keepSafetyConstraints(const ir::MatchExpr& match, const Matcher::Split& taken,
                                    const ir::Definition& definition) {
  SafetyConstraint constraint{&match};
  llvm::SmallDenseSet<size_t, 8> takenBranches;
  for (auto [index, subject] : taken) {
    takenBranches.insert(index);
    constraint.arriving.push_back(paths.setOf(subject.value, subject.store));
  }
  for (; constraint.branch < match.branches.size(); ++constraint.branch)
    if (takenBranches.count(constraint.branch) == 0 &&
        slice.isHot(*match.branches[constraint.branch].body, definition))
      constraints.push_back(constraint);
}

void Checker::checkApply(const ir::ApplyExpr& apply, Environment environment, Store store) {
  if (constants.avoidsTargets(apply, environment, store))
    return;
  bool hasHotPart = false;
  ir::forEachChild(apply, [&](const ir::Expr& child) {
    check(child, environment, store);
    hasHotPart = hasHotPart || slice.mayHold(child, environment).hotFunction;
  });
  if (!hasHotPart)
    return;
  const Value* callee = builder.delay(*apply.function, environment, store);
  ValueList arguments = builder.delay(apply.arguments, environment, store);
  checkCall(callee, arguments, {&apply, environment.context},
            ints.learn(arguments, apply.arguments, environment, store));
}

void Checker::checkCall(const Value* callee, Values arguments, CallSite site, Store store) {
  if (!mayCallHotFunction(callee, arguments))
    return;
  budget.restartDeadline();
  paths.forEach(inspector.inspect(callee, store), [&](const Outcome& inspected) {
    auto [closure, learnt] = inspected;
    if (closure->is(Shape::Kind::ProgramMaker)) {
      escaped.addProgram(*closure->shape->kernel, {arguments[0], learnt}, site.caller);
    } else if (!closure->isKnown()) {
      for (const Value* argument : arguments)
        escaped.add({argument, learnt}, site.caller);
    } else if (closure->is(Shape::Kind::Closure)) {
      std::optional<Call> call = Call::of(callee, *closure, arguments, site);
      if (!call)
        return;
      checkCall(*call, learnt);
      if (call->surplus.empty())
        return;
      budget.restartDeadline();
      paths.forEach(calls.evaluate(*call, learnt), [&](const Outcome& result) {
        checkCall(result.value, call->surplus, site, result.store);
      });
    }
  });
}

void Checker::checkCall(const Call& call, Store store) {
  if (!mayCallHotFunction(call.callee, call.inputs) && !slice.isHot(*call.function))
    return;
  const ir::Expr& body = *call.function->lambda->body;
  Recursions::Plan plan = recursions.plan(call, store);
  if (plan.isInPlace &&
      ++checksInPlace[{call.function, jobs.current().number}] <= mostChecksInPlace)
    return check(body, calls.enter(plan.context, call.inputs, store), store);

  Recursions::Instance instance = recursions.instantiate(call, plan.context, store);
  checkedInstances.intern(keyOf(instance.sets, {keyOf(call.function)}), [&] {
    jobs.addCheck(recursions.add(instance), [this, &body, sets = instance.sets] {
      check(body, calls.enter(*jobs.current().context, sets), nullptr);
    });
    return true;
  });
}

void Checker::reach(size_t target, Environment environment, Store store) {
  if (found[target])
    return;
  found[target] = goal.targets.areSites ? describeArrival(environment, store) : Arrival{};
  if (++reachedCount == found.size() && goal.stopsWhenAllAreReached)
    throw AllReached();
}

} // namespace matchproof::analysis::paths
