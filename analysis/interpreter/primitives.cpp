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
Result evaluatePrimitive(lm::Primitive primitive, Values operands, Heap& heap, uint64_t& steps,
                         bool yieldsFloat) {
  for (const Value& operand : operands)
    if (operand.is(Value::Kind::Kernel))
      return gaveUp;
  Operation operation{operands, heap, steps};
  switch (primitive) {
  case lm::Primitive::Equal:
    return evaluateEqual(operation);
  case lm::Primitive::Less:
  case lm::Primitive::LessOrEqual:
  case lm::Primitive::Compare:
  case lm::Primitive::CompareKeys:
    return evaluateOrdering(primitive, operation);
  case lm::Primitive::Append:
    return operands[0].is(Value::Kind::String) ? appendStrings(operation) : appendLists(operation);
  case lm::Primitive::DebugToString:
    return evaluateDebugToString(operation);
  case lm::Primitive::IsOrderly:
  case lm::Primitive::IsRun:
    return boolResult(true);
  case lm::Primitive::Unmodelled:
    return gaveUp;
  default:
    break;
  }
  if (std::optional<Result> result = evaluateArithmetic(primitive, operation, yieldsFloat))
    return *result;
  return evaluateTextPrimitive(primitive, operation).value_or(gaveUp);
}

} // namespace matchproof::interpreter
