#include "analysis/paths/flow/attempt.h"

#include "frontend/ir/walk.h"

namespace matchproof::analysis::paths {
namespace {

/// Further calls of one function go to instances, which equal calls share.
constexpr unsigned mostChecksInPlace = 24;

} // namespace

Checker::Checker(Attempt& attempt)
    : arrivals(attempt.goal.targets.expressions.size()), attempt(attempt) {}

void Checker::checkAtLoad(const ir::Definition& constant) {
  Environment environment{&attempt.evaluator.contextOf(constant)};
  Jobs::Job& job = attempt.jobs.add(Jobs::Kind::Check, {keyOf(&constant)}, environment.context);
  job.work = [this, environment] {
    const ir::Expr& body = *attempt.facts.bodyOf(*environment.context->definition).expression;
    if (!attempt.constants.avoidsTargets(body, environment, nullptr))
      check(body, environment, nullptr);
  };
  attempt.jobs.start(job);
}

void Checker::checkAlone(const ir::Expr& expr, const ir::Definition& definition) {
  Jobs::Job& job =
      attempt.jobs.add(Jobs::Kind::Check, {keyOf(&expr)}, &attempt.evaluator.contextOf(definition));
  job.work = [this, &job, &expr] {
    Environment environment{job.context};
    for (ir::Local local : attempt.facts.freeLocals.of(expr))
      environment = attempt.paths.bind(environment, local, attempt.paths.anything());
    check(expr, environment, nullptr);
    attempt.outside.receive({attempt.evaluator.delay(expr, environment, nullptr), nullptr},
                            job.context);
  };
  attempt.jobs.start(job);
}

void Checker::noteEntry(const ir::Definition& definition, Values arguments) {
  entry = {&definition, attempt.jobs.scratch().copy(arguments), attempt.jobs.currentRun()};
}

void Checker::check(const ir::Expr& expr, const Environment& environment, Store store) {
  Evaluator& evaluator = attempt.evaluator;
  attempt.budget.spend();
  Attempt::Nesting nesting(attempt);
  if (std::optional<size_t> target = attempt.taints.targetIndex(expr))
    reach(*target, environment, store);
  if (expr.kind == ir::ExprKind::Lambda || !attempt.taints.isHot(expr, environment))
    return;

  if (const auto* site = expr.tryAs<ir::SiteExpr>();
      site != nullptr && attempt.facts.stubs.isStub(*site))
    attempt.outside.receiveArguments(*site, environment, store);
  if (const auto* let = expr.tryAs<ir::LetExpr>()) {
    check(*let->value, environment, store);
    const Value* value = evaluator.delay(*let->value, environment, store);
    check(*let->body, evaluator.bind(environment, let->local, value, store), store);
  } else if (const auto* group = expr.tryAs<ir::LetRecExpr>()) {
    check(*group->body, evaluator.bind(*group, environment, store), store);
  } else if (const auto* match = expr.tryAs<ir::MatchExpr>()) {
    checkMatch(*match, environment, store);
  } else if (const auto* apply = expr.tryAs<ir::ApplyExpr>()) {
    checkApply(*apply, environment, store);
  } else {
    if (const auto* list = expr.tryAs<ir::ListExpr>())
      evaluator.payFor(expr, list->items.size());
    ir::forEachChild(expr, [&](const ir::Expr& child) { check(child, environment, store); });
  }
}

void Checker::checkMatch(const ir::MatchExpr& match, const Environment& environment, Store store) {
  Taints& taints = attempt.taints;
  check(*match.subject, environment, store);
  // A branch's own variables are not bound yet, so the match as a whole is asked about the others.
  const ir::Definition& definition = *environment.context->definition;
  bool hasHotText = llvm::any_of(match.branches, [&](const ir::Branch& branch) {
    return taints.isHot(*branch.body, definition);
  });
  if (!hasHotText && !taints.usesHotValue(match, environment) &&
      !taints.of(*match.subject, environment).isHot)
    return;

  attempt.calls.refuel();
  Matcher::Arrivals taken = attempt.matcher.arrivals(match, environment, store);
  if (attempt.goal.keepsConstraints)
    keepSafetyConstraints(match, taken, definition);
  const Decision* outer = decision;
  for (const Matcher::Taken& branch : attempt.matcher.bind(match, taken, environment))
    attempt.paths.forEach(branch.paths, [&](const Matcher::Path& path) {
      Decision current{&match, &definition, path.subject, outer};
      decision = &current;
      check(*branch.branch->body, path.environment, path.store);
      decision = outer;
    });
}

void Checker::keepSafetyConstraints(const ir::MatchExpr& match, const Matcher::Arrivals& taken,
                                    const ir::Definition& definition) {
  SafetyConstraint constraint{&match};
  llvm::SmallDenseSet<size_t, 8> takenBranches;
  for (auto [index, subject] : taken) {
    takenBranches.insert(index);
    constraint.arriving.push_back(attempt.paths.setOf(subject.value, subject.store));
  }
  for (; constraint.branch < match.branches.size(); ++constraint.branch)
    if (takenBranches.count(constraint.branch) == 0 &&
        attempt.taints.isHot(*match.branches[constraint.branch].body, definition))
      safetyConstraints.push_back(constraint);
}

void Checker::checkApply(const ir::ApplyExpr& apply, const Environment& environment, Store store) {
  if (attempt.constants.avoidsTargets(apply, environment, store))
    return;
  bool hasHotPart = false;
  ir::forEachChild(apply, [&](const ir::Expr& child) {
    check(child, environment, store);
    hasHotPart = hasHotPart || attempt.taints.of(child, environment).isHot;
  });
  if (!hasHotPart)
    return;
  const Value* callee = attempt.evaluator.delay(*apply.function, environment, store);
  ValueList arguments = attempt.evaluator.delay(apply.arguments, environment, store);
  checkCall(callee, arguments, {&apply, environment.context},
            attempt.ints.learn(arguments, apply.arguments, environment, store));
}

void Checker::checkCall(const Value* callee, Values arguments, CallSite site, Store store) {
  Paths& paths = attempt.paths;
  if (!callee->taint.isHot &&
      llvm::none_of(arguments, [](const Value* argument) { return argument->taint.isHot; }))
    return;
  attempt.calls.refuel();
  paths.forEach(attempt.evaluator.inspect(callee, store), [&](const Outcome& inspected) {
    auto [closure, learnt] = inspected;
    if (closure->is(Shape::Kind::ProgramMaker)) {
      attempt.outside.runProgram(*closure->shape->kernel, {arguments[0], learnt}, site.caller);
    } else if (!closure->isKnown()) {
      for (const Value* argument : arguments)
        attempt.outside.receive({argument, learnt}, site.caller);
    } else if (closure->is(Shape::Kind::Closure)) {
      std::optional<Call> call = Calls::saturate(callee, *closure, arguments, site);
      if (!call)
        return;
      checkCall(*call, learnt);
      if (call->surplus.empty())
        return;
      attempt.calls.refuel();
      paths.forEach(attempt.calls.evaluate(*call, learnt), [&](const Outcome& result) {
        checkCall(result.value, call->surplus, site, result.store);
      });
    }
  });
}

void Checker::checkCall(const Call& call, Store store) {
  Calls& calls = attempt.calls;
  if (!call.isHot() && !attempt.taints.isHot(*call.function))
    return;
  const ir::Expr& body = *call.function->lambda->body;
  Calls::Plan plan = calls.plan(call, store);
  if (plan.isInPlace &&
      ++checksInPlace[{call.function, attempt.jobs.currentRun()}] <= mostChecksInPlace)
    return check(body, calls.enter(plan.context, call.inputs, store), store);

  Calls::Instance instance = calls.instantiate(call, plan.context, store);
  Key key(instance.sets.begin(), instance.sets.end());
  key.push_back(keyOf(call.function));
  if (attempt.jobs.find(Jobs::Kind::Check, key) != nullptr)
    return;
  ++instance.context.recursion->instances;
  Jobs::Job& job = attempt.jobs.add(Jobs::Kind::Check, key, attempt.arena.make(instance.context));
  job.work = [this, &job, &body, sets = attempt.arena.copy(instance.sets)] {
    check(body, attempt.calls.enter(*job.context, sets), nullptr);
  };
  attempt.jobs.start(job);
}

void Checker::reach(size_t target, const Environment& environment, Store store) {
  if (arrivals[target])
    return;
  arrivals[target] =
      attempt.goal.targets.areSites ? describeArrival(environment, store) : Arrival{};
  if (++reachedCount == arrivals.size() && attempt.goal.stopsWhenAllAreReached)
    throw AllReached();
}

} // namespace matchproof::analysis::paths
