// What the files that implement primitives and kernel functions share.
#pragma once

#include "analysis/interpreter/primitives.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallVector.h>

#include <optional>

namespace matchproof::interpreter {

inline const Result gaveUp{Outcome::GaveUp, {}};
inline const Result outOfSteps{Outcome::OutOfSteps, {}};

inline Result resultOf(Value value) {
  return {Outcome::Value, value};
}
inline Result numberResult(double number) {
  return resultOf(Value::ofNumber(number));
}
inline Result boolResult(bool truth) {
  return resultOf(Value::ofBool(truth));
}

/// The text that may be read or copied for one step.
constexpr size_t unitsPerStep = 16;

/// One use of a primitive or of a kernel function.
struct Operation {
  Values operands;
  Heap& heap;
  uint64_t& steps;

  double number(size_t index) const { return operands[index].number(); }
  std::u16string_view string(size_t index) const { return operands[index].string(); }

  /// False when the steps have run out.
  bool charge(uint64_t cost) const {
    bool isAffordable = cost <= steps;
    steps = isAffordable ? steps - cost : 0;
    return isAffordable;
  }

  /// Also refuses a text near the length at which JavaScript does.
  bool chargeText(uint64_t units) const {
    constexpr uint64_t longestText = uint64_t{1} << 28;
    return units < longestText && charge(units / unitsPerStep);
  }

  /// Any outcome but Value means that the list could not be read to its end.
  Outcome readList(Value list, llvm::SmallVectorImpl<Value>& items) const {
    for (; list.is(Value::Kind::Constructed); list = list.parts()[1]) {
      if (list.parts().size() != 2)
        return Outcome::Value;
      if (!charge(1))
        return Outcome::OutOfSteps;
      items.push_back(list.parts()[0]);
    }
    return Outcome::GaveUp;
  }
};

/// Each of these gives nothing for a primitive that is not its own.
std::optional<Result> evaluateArithmetic(ir::Primitive primitive, const Operation& operation,
                                         bool yieldsFloat);
std::optional<Result> evaluateTextPrimitive(ir::Primitive primitive, const Operation& operation);

Result evaluateEqual(const Operation& operation);
/// For Less, LessOrEqual, Compare and CompareKeys.
Result evaluateOrdering(ir::Primitive primitive, const Operation& operation);
Result evaluateDebugToString(const Operation& operation);

using CallFunction = llvm::function_ref<Result(Value function, Value argument)>;

/// Nothing unless this is a full call of one of the few kernel functions that are known.
std::optional<Result> evaluateKernel(const ir::KernelExpr& kernel, const Operation& operation,
                                     CallFunction call);

} // namespace matchproof::interpreter
