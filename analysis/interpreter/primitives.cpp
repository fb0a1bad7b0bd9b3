#include "analysis/interpreter/primitives.h"

#include "analysis/interpreter/operation.h"

#include <algorithm>

namespace matchproof::interpreter {
namespace {

Result appendStrings(const Operation& operation) {
  std::u16string_view front = operation.string(0);
  std::u16string_view back = operation.string(1);
  size_t size = front.size() + back.size();
  if (!operation.chargeText(size))
    return outOfSteps;
  auto* joined = operation.heap.allocate<char16_t>(size);
  std::copy(back.begin(), back.end(), std::copy(front.begin(), front.end(), joined));
  return resultOf(Value::ofString({joined, size}));
}

Result appendLists(const Operation& operation) {
  llvm::SmallVector<Value, 16> front;
  if (Outcome outcome = operation.readList(operation.operands[0], front); outcome != Outcome::Value)
    return {outcome, {}};
  return resultOf(operation.heap.list(front, operation.operands[1]));
}

} // namespace

// NOLINTNEXTLINE(readability-non-const-parameter): the operation writes to `steps`.
Result evaluatePrimitive(ir::Primitive primitive, Values operands, Heap& heap, uint64_t& steps,
                         bool yieldsFloat) {
  for (const Value& operand : operands)
    if (operand.is(Value::Kind::Kernel))
      return gaveUp;
  Operation operation{operands, heap, steps};
  switch (primitive) {
  case ir::Primitive::Equal:
    return evaluateEqual(operation);
  case ir::Primitive::Less:
  case ir::Primitive::LessOrEqual:
  case ir::Primitive::Compare:
  case ir::Primitive::CompareKeys:
    return evaluateOrdering(primitive, operation);
  case ir::Primitive::Append:
    return operands[0].is(Value::Kind::String) ? appendStrings(operation) : appendLists(operation);
  case ir::Primitive::DebugToString:
    return evaluateDebugToString(operation);
  case ir::Primitive::IsOrderly:
  case ir::Primitive::IsRun:
    return boolResult(true);
  case ir::Primitive::Unmodelled:
    return gaveUp;
  default:
    break;
  }
  if (std::optional<Result> result = evaluateArithmetic(primitive, operation, yieldsFloat))
    return *result;
  return evaluateTextPrimitive(primitive, operation).value_or(gaveUp);
}

} // namespace matchproof::interpreter
