#include "analysis/interpreter/interpreter.h"

namespace matchproof::interpreter {

Interpreter::Interpreter(const ir::Program& program, Limits limits)
    : program(program), limits(limits) {
  // Going back to a mark within a chunk is quicker than going back to an empty heap.
  stack.allocate<Value>(1);
}

Run Interpreter::run(llvm::function_ref<Value()> work) {
  outcome = Outcome::Value;
  steps = limits.steps;
  constantSteps = 0;
  Heap::Mark mark = stack.mark();
  Value value = work();
  stack.rewind(mark);
  uint64_t spent = limits.steps - steps + constantSteps;
  return {{outcome, hasEnded() ? Value() : value},
          std::exchange(reached, {}),
          spent,
          std::exchange(gaveKernelArguments, false)};
}

Run Interpreter::evaluate(const ir::Definition& definition) {
  return run([&] { return global(definition); });
}

Run Interpreter::evaluate(const ir::Definition& definition, const ir::Expr& expression,
                          std::span<const LocalValue> locals) {
  const ir::Body& body = program.bodyOf(definition);
  return run([&] { return evaluatePart(definition, body, expression, locals); });
}

Run Interpreter::evaluate(const ir::Definition& owner, const ir::Body& body) {
  return run([&] { return evaluatePart(owner, body, *body.expression, {}); });
}

Run Interpreter::apply(Value function, Values arguments) {
  return run([&] { return applyInRun(function, arguments); });
}

} // namespace matchproof::interpreter
