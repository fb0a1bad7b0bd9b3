#include "analysis/paths/flow/unknown_code.h"

#include "frontend/ir/builtins.h"

#include <array>

namespace matchproof::analysis::paths {

Outcomes UnknownCode::call(const Value* function, Values arguments, Store store) {
  checker.checkCall(function, arguments, {nullptr, giver()}, store);
  budget.restartDeadline();
  return calls.apply(function, arguments, {nullptr, giver()}, store);
}

void UnknownCode::callWithAnything(SetId closure) {
  const Shape& shape = *grammar[closure].shape;
  const Function& function = *shape.function;
  ValueList arguments = paths.unknowns(function.arity() - shape.argumentsGiven);
  if (shape.argumentsGiven == 0 && function.isTopLevel)
    checker.noteEntry(*function.definition, arguments);

  const Value* callee = paths.member(closure);
  bool isHot = callee->mayHold.hotFunction || slice.hasAbstractTypes();
  bool resultMatters = slice.mayHold(*function.lambda->body->type, isHot).any();
  if (!resultMatters)
    return checker.checkCall(callee, arguments, {nullptr, giver()}, nullptr);
  for (Outcome result : call(callee, arguments, nullptr)) {
    if (!result.value->mayHold.abstractValue)
      give(result);
    else
      for (Store store : inspector.decideFields(result))
        give({result.value, store});
  }
}

void UnknownCode::runProgram(const ir::KernelExpr& maker, SetId functions, SetId model) {
  std::array fields{Name("init"), Name("subscriptions"), Name("update")};
  for (auto [record, store] :
       inspector.inspectRecord(paths.member(functions), fields, nullptr, nullptr)) {
    if (record->shape->isOpen)
      give({record, store});
    else
      for (auto [name, function] : llvm::zip(record->shape->fields, record->parts))
        runField(maker, name, {function, store}, model);
  }
}

void UnknownCode::runField(const ir::KernelExpr& maker, Name name, Outcome function, SetId model) {
  if (name == "view" || name == "subscriptions") {
    for (Outcome result : call(function.value, ValueList{paths.member(model)}, function.store))
      give(result);
    return;
  }
  if (name != "init" && name != "update")
    return give(function);
  // `init` takes flags, and in an application also a URL and a key. `update` takes a message.
  ValueList arguments = paths.unknowns(name == "init" && maker.name == "application" ? 3 : 1);
  if (name == "update")
    arguments.push_back(paths.member(model));
  for (auto [result, store] : call(function.value, arguments, function.store))
    for (auto [pair, learnt] :
         inspector.inspectAs(ir::builtins().pairData, result, nullptr, store)) {
      inspector.include(model, {{pair->parts[0], learnt}});
      give({pair->parts[1], learnt});
    }
}

} // namespace matchproof::analysis::paths
