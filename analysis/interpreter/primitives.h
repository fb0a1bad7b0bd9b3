#pragma once

#include "analysis/interpreter/heap.h"

namespace matchproof::interpreter {

/// How an evaluation ended.
enum class Outcome : uint8_t {
  Value,
  /// It threw, or entered a crash helper's endless loop.
  Crashed,
  /// It met the limit on steps or on depth. The real run may end in any way, or never.
  OutOfSteps,
  /// It met something whose result it cannot be sure of. The real run may end in any way.
  GaveUp,
};

struct Result {
  Outcome outcome = Outcome::Value;
  Value value;

  bool hasValue() const { return outcome == Outcome::Value; }
};

/// Does what compiled Elm does, or gives up. Work that grows with the operands is taken from
/// `steps`. Arithmetic on whole numbers that overflows to infinity gives up, unless the result is
/// known to be a Float.
Result evaluatePrimitive(ir::Primitive primitive, Values operands, Heap& heap, uint64_t& steps,
                         bool yieldsFloat = false);

} // namespace matchproof::interpreter
