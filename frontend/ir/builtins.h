#pragma once

#include "frontend/ir/type.h"

namespace matchproof::ir {

/// The types that syntax and primitives mention. Every program shares these objects: elm/core's
/// declarations of the same names resolve to them.
struct Builtins {
  DataType intData, floatData, charData, stringData;
  DataType unitData, pairData, tripleData, listData, boolData, maybeData, orderData;

  const Constructor *unit, *pair, *triple, *nil, *cons, *trueValue, *falseValue;
  const Constructor *just, *nothing, *less, *equal, *greater;

  Type intType, floatType, charType, stringType, unitType, boolType, orderType;
};

const Builtins& builtins();

inline bool isTuple(const DataType& type) {
  const Builtins& known = builtins();
  return &type == &known.unitData || &type == &known.pairData || &type == &known.tripleData;
}

} // namespace matchproof::ir
