// Equality and ordering. Both keep their own stack, since a long list is a deep value.
//
// JavaScript first compares by reference, which we do not model. That decides two cases: a value
// that holds NaN equals only itself, and a function equals itself but throws on any other.
#include "analysis/interpreter/operation.h"
#include "frontend/ir/builtins.h"
#include "support/unicode.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace matchproof::interpreter {
namespace {

/// The pairs of parts that are still to compare, leftmost first.
class PendingPairs {
public:
  explicit PendingPairs(Values operands) { pairs.emplace_back(operands[0], operands[1]); }

  bool empty() const { return pairs.empty(); }
  std::pair<Value, Value> take() { return pairs.pop_back_val(); }

  void addParts(Value left, Value right) {
    for (size_t index = std::min(left.parts().size(), right.parts().size()); index-- > 0;)
      pairs.emplace_back(left.parts()[index], right.parts()[index]);
  }

private:
  llvm::SmallVector<std::pair<Value, Value>, 8> pairs;
};

bool isInspectable(Value left, Value right) {
  return left.kind() == right.kind() && !left.isFunction() && !left.is(Value::Kind::Kernel);
}

bool chargePair(const Operation& operation, Value left, Value right) {
  if (left.is(Value::Kind::String))
    return operation.charge(1 +
                            std::min(left.string().size(), right.string().size()) / unitsPerStep);
  return operation.charge(1);
}

/// What Elm's `==` can tell from the outermost layer of two values.
enum class Likeness : uint8_t { Same, Different, SameIfShared, Unknown };

Likeness likenessOf(Value left, Value right) {
  bool isSame = true;
  switch (left.kind()) {
  case Value::Kind::Number:
    if (std::isnan(left.number()) && std::isnan(right.number()))
      return Likeness::SameIfShared;
    isSame = left.number() == right.number();
    break;
  case Value::Kind::Char:
    isSame = left.character() == right.character();
    // A development build takes half of a surrogate pair to equal the whole.
    if (!isSame && isSurrogate(left.character()))
      return Likeness::Unknown;
    break;
  case Value::Kind::String:
    isSame = left.string() == right.string();
    break;
  case Value::Kind::Constructed:
    isSame = right.is(left.constructor());
    break;
  default:
    break;
  }
  return isSame ? Likeness::Same : Likeness::Different;
}

/// Negative, zero or positive. A NaN on either side counts as greater.
int outermostOrder(Value left, Value right) {
  switch (left.kind()) {
  case Value::Kind::Number:
    if (left.number() == right.number())
      return 0;
    return left.number() < right.number() ? -1 : 1;
  case Value::Kind::Char:
    return toUtf16(left.character()).compare(toUtf16(right.character()));
  case Value::Kind::String:
    return left.string().compare(right.string());
  default:
    // Tuples have the same size, and the empty list comes first.
    return static_cast<int>(left.parts().size()) - static_cast<int>(right.parts().size());
  }
}

Result orderingResult(ir::Primitive primitive, int order) {
  if (primitive == ir::Primitive::Less)
    return boolResult(order < 0);
  if (primitive == ir::Primitive::LessOrEqual)
    return boolResult(order <= 0);
  const ir::Builtins& known = ir::builtins();
  if (order == 0)
    return resultOf(Value::ofConstructor(*known.equal));
  return resultOf(Value::ofConstructor(order < 0 ? *known.less : *known.greater));
}

bool isNotANumber(Value value) {
  return value.is(Value::Kind::Number) && std::isnan(value.number());
}

} // namespace

Result evaluateEqual(const Operation& operation) {
  if (operation.operands[0].is(Value::Kind::Number))
    return boolResult(operation.number(0) == operation.number(1));
  bool isDifferent = false;
  bool dependsOnSharing = false;
  // A difference does not end the walk: Elm's own order may meet a function first.
  for (PendingPairs pending(operation.operands); !pending.empty();) {
    auto [left, right] = pending.take();
    if (!isInspectable(left, right))
      return gaveUp;
    if (!chargePair(operation, left, right))
      return outOfSteps;
    Likeness likeness = likenessOf(left, right);
    if (likeness == Likeness::Unknown)
      return gaveUp;
    isDifferent |= likeness == Likeness::Different;
    dependsOnSharing |= likeness == Likeness::SameIfShared;
    if (likeness == Likeness::Same)
      pending.addParts(left, right);
  }
  return dependsOnSharing && !isDifferent ? gaveUp : boolResult(!isDifferent);
}

Result evaluateOrdering(ir::Primitive primitive, const Operation& operation) {
  for (PendingPairs pending(operation.operands); !pending.empty();) {
    auto [left, right] = pending.take();
    if (!isInspectable(left, right))
      return gaveUp;
    if (primitive == ir::Primitive::CompareKeys && (isNotANumber(left) || isNotANumber(right)))
      return gaveUp;
    if (!chargePair(operation, left, right))
      return outOfSteps;
    if (int order = outermostOrder(left, right); order != 0)
      return orderingResult(primitive, order);
    pending.addParts(left, right);
  }
  return orderingResult(primitive, 0);
}

} // namespace matchproof::interpreter
