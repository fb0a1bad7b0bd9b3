#include "analysis/paths/flow/attempt.h"

#include "frontend/ir/builtins.h"

#include <array>

namespace matchproof::analysis::paths {
namespace {

/// Calling a closure may give ever new ones. Beyond this many of a shape, they are merged.
constexpr unsigned mostClosuresOfShape = 12;

} // namespace

void Outside::receive(const ir::Definition& definition) {
  Jobs::Job& job = attempt.jobs.add(Jobs::Kind::Root, {keyOf(&definition)}, nullptr);
  job.work = [this, &definition] {
    receive({attempt.evaluator.global(definition), nullptr}, nullptr);
  };
  attempt.jobs.start(job);
}

void Outside::receive(const Function& function) {
  std::vector<SetId> captures(function.captures.size(), Grammar::anything);
  receive(attempt.grammar.term(attempt.shapes.closure(function, 0), captures, {.isHot = true}),
          nullptr);
}

void Outside::receive(Outcome given, const Context* giver) {
  if (attempt.paths.resolve(given.value, given.store)->taint.any())
    receive(attempt.paths.setOf(given.value, given.store), giver);
}

void Outside::receive(SetId id, const Context* giver) {
  const Set& set = attempt.grammar[id];
  if (!set.taint.any() || !received.insert(id).second)
    return;
  if (set.isVariable())
    return startJob(id, giver);
  if (!set.shape->is(Shape::Kind::Closure))
    return open(id, giver);
  if (++closureCounts[set.shape] <= mostClosuresOfShape)
    return startJob(id, giver);
  if (!furtherClosures) {
    furtherClosures = attempt.grammar.variable({true, true}, nullptr);
    startJob(*furtherClosures, nullptr);
  }
  attempt.grammar.include(*furtherClosures, id);
}

void Outside::startJob(SetId set, const Context* giver) {
  if (attempt.jobs.find(Jobs::Kind::Receive, {set}) != nullptr)
    return;
  Jobs::Job& job = attempt.jobs.add(Jobs::Kind::Receive, {set}, giver);
  job.work = [this, set, giver] {
    if (!attempt.grammar[set].isVariable())
      return callWithAnything(set, giver);
    for (SetId production : attempt.jobs.read(set))
      set == furtherClosures ? startJob(production, giver) : receive(production, giver);
  };
  attempt.jobs.start(job);
}

void Outside::open(SetId term, const Context* giver) {
  Attempt::Nesting nesting(attempt);
  const Set& set = attempt.grammar[term];
  const ir::Constructor* constructor = set.shape->constructor;
  if (constructor != nullptr && attempt.taints.isSecret(*constructor->owner))
    return attempt.grammar.include(invariantOf(*constructor->owner), term);
  for (SetId part : set.parts)
    receive(part, giver);
}

SetId Outside::invariantOf(const ir::DataType& secretType) {
  auto [entry, isNew] = invariants.try_emplace(&secretType);
  if (isNew)
    entry->second = attempt.grammar.variable({true, true}, nullptr);
  return entry->second;
}

void Outside::receiveArguments(const ir::SiteExpr& stub, const Environment& environment,
                               Store store) {
  for (const ir::Expr* argument : argumentsOf(stub))
    receive({attempt.evaluator.delay(*argument, environment, store), store}, environment.context);
}

const Value* Outside::forge(const ir::Type& type) {
  for (const ir::DataType* secret : attempt.goal.secretTypes)
    if (mayHoldValueOf(type, *secret))
      for (const ir::Constructor& constructor : secret->constructors)
        receive({attempt.paths.withAnyParts(constructor), nullptr}, nullptr);
  return attempt.paths.anything();
}

void Outside::callWithAnything(SetId closure, const Context* giver) {
  const Shape& shape = *attempt.grammar[closure].shape;
  const Function& function = *shape.function;
  ValueList arguments;
  while (arguments.size() + shape.argumentsGiven < function.arity())
    arguments.push_back(attempt.paths.anything());
  if (shape.argumentsGiven == 0 && function.isTopLevel)
    attempt.checker.noteEntry(*function.definition, arguments);

  const Value* callee = attempt.paths.member(closure);
  attempt.checker.checkCall(callee, arguments, {nullptr, giver}, nullptr);
  bool isHot = callee->taint.isHot || attempt.taints.tracksSecrets();
  if (!attempt.taints.of(*function.lambda->body->type, isHot).any())
    return;
  attempt.calls.refuel();
  for (Outcome result : attempt.calls.apply(callee, arguments, {nullptr, giver}, nullptr)) {
    if (!result.value->taint.isSecret) {
      receive(result, giver);
      continue;
    }
    for (Store store : attempt.evaluator.decideFields(result))
      receive({result.value, store}, giver);
  }
}

bool Outside::makesProgram(const ir::KernelExpr& reference) {
  if (reference.home == "Platform")
    return reference.name == "worker";
  return reference.home == "Browser" &&
         (reference.name == "element" || reference.name == "document" ||
          reference.name == "application");
}

void Outside::runProgram(const ir::KernelExpr& maker, Outcome functions, const Context* giver) {
  SetId record = attempt.paths.setOf(functions.value, functions.store);
  Key key{record, keyOf(&maker)};
  if (attempt.jobs.find(Jobs::Kind::Program, key) != nullptr)
    return;
  SetId model = attempt.grammar.variable({true, attempt.taints.tracksSecrets()}, nullptr);
  Jobs::Job& job = attempt.jobs.add(Jobs::Kind::Program, key, giver);
  job.work = [this, &maker, record, model, giver] {
    std::array fields{Name("init"), Name("subscriptions"), Name("update")};
    for (Outcome inspected :
         attempt.evaluator.inspectRecord(attempt.paths.member(record), fields, nullptr, nullptr))
      runLoop(maker, inspected, model, giver);
  };
  attempt.jobs.start(job);
}

void Outside::runLoop(const ir::KernelExpr& maker, Outcome functions, SetId model,
                      const Context* giver) {
  Paths& paths = attempt.paths;
  auto [record, store] = functions;
  if (record->shape->isOpen)
    return receive(functions, giver);
  for (auto [name, function] : llvm::zip(record->shape->fields, record->parts)) {
    ValueList arguments;
    if (name == "init")
      arguments.assign({paths.anything()});
    if (name == "init" && maker.name == "application")
      arguments.append({paths.anything(), paths.anything()});
    if (name == "update")
      arguments.assign({paths.anything(), paths.member(model)});
    bool onlyReads = name == "view" || name == "subscriptions";
    if (onlyReads)
      arguments.assign({paths.member(model)});
    if (arguments.empty()) {
      receive({function, store}, giver);
      continue;
    }
    for (Outcome result : call(function, arguments, giver, store)) {
      if (onlyReads) {
        receive(result, giver);
        continue;
      }
      for (auto [pair, learnt] :
           attempt.matcher.inspectAs(ir::builtins().pairData, result.value, {}, result.store)) {
        attempt.evaluator.includeOutcomes(model, {{pair->parts[0], learnt}});
        receive({pair->parts[1], learnt}, giver);
      }
    }
  }
}

Outcomes Outside::call(const Value* function, Values arguments, const Context* giver, Store store) {
  attempt.checker.checkCall(function, arguments, {nullptr, giver}, store);
  attempt.calls.refuel();
  return attempt.calls.apply(function, arguments, {nullptr, giver}, store);
}

} // namespace matchproof::analysis::paths
