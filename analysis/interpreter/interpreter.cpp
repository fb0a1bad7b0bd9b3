#include "analysis/interpreter/interpreter.h"

#include "analysis/interpreter/machine.h"

namespace matchproof::interpreter {

Interpreter::Interpreter(const ir::Program& program, Limits limits)
    : machine(std::make_unique<Machine>(program, limits)) {}

Interpreter::~Interpreter() = default;

Heap& Interpreter::heap() {
  return machine->runHeap;
}

void Interpreter::setStepLimit(uint64_t steps) {
  machine->limits.steps = steps;
}

void Interpreter::setEngine(Engine engine) {
  machine->engine = engine;
}

void Interpreter::setTarget(const ir::Site* site) {
  machine->target = site;
}

void Interpreter::setBranchHook(BranchHook hook) {
  machine->branchHook = std::move(hook);
}

Run Interpreter::evaluate(const ir::Definition& definition) {
  return machine->run([&] { return machine->global(definition); });
}

Run Interpreter::evaluate(const ir::Definition& definition, const ir::Expr& expression,
                          std::span<const LocalValue> locals) {
  const ir::Body& body = machine->program.bodyOf(definition);
  return machine->run([&] { return machine->evaluatePart(definition, body, expression, locals); });
}

Run Interpreter::evaluate(const ir::Definition& owner, const ir::Body& body) {
  return machine->run([&] { return machine->evaluatePart(owner, body, *body.expression, {}); });
}

Run Interpreter::apply(Value function, Values arguments) {
  return machine->run([&] { return machine->apply(function, arguments); });
}

} // namespace matchproof::interpreter
