// The operations that λ-match takes as given. None of them calls a function that it is given, so
// everything in elm/core that does is written in Elm.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace matchproof::ir {

/// PRIMITIVE(name, arity). The built-in elm/core reaches each as `Elm.Kernel.Primitive.name`, with
/// a small first letter. Operands come in the order of the Elm function of the same meaning.
///
/// Numbers are JavaScript's. `Less` and `LessOrEqual` are false on NaN, and `Compare` gives GT.
/// Elm's `a > b` is `not (LessOrEqual a b)`, unless an operand is a literal: then it is `Less b a`.
/// `IsZero` is what `x == 0` compiles to, JavaScript's `!x`, which also holds for NaN.
// clang-format off
#define MATCHPROOF_PRIMITIVES(PRIMITIVE) \
  PRIMITIVE(Add, 2) PRIMITIVE(Subtract, 2) PRIMITIVE(Multiply, 2) PRIMITIVE(Divide, 2) \
  PRIMITIVE(IntDivide, 2) PRIMITIVE(Power, 2) PRIMITIVE(ModBy, 2) PRIMITIVE(RemainderBy, 2) \
  PRIMITIVE(Negate, 1) \
  PRIMITIVE(Equal, 2) PRIMITIVE(IsZero, 1) PRIMITIVE(Less, 2) PRIMITIVE(LessOrEqual, 2) \
  PRIMITIVE(Compare, 2) PRIMITIVE(Append, 2) \
  PRIMITIVE(ToFloat, 1) PRIMITIVE(Round, 1) PRIMITIVE(Floor, 1) PRIMITIVE(Ceiling, 1) \
  PRIMITIVE(Truncate, 1) PRIMITIVE(IsNaN, 1) PRIMITIVE(IsInfinite, 1) \
  PRIMITIVE(Sqrt, 1) PRIMITIVE(Log, 1) PRIMITIVE(Cos, 1) PRIMITIVE(Sin, 1) PRIMITIVE(Tan, 1) \
  PRIMITIVE(Acos, 1) PRIMITIVE(Asin, 1) PRIMITIVE(Atan, 1) PRIMITIVE(Atan2, 2) \
  PRIMITIVE(BitAnd, 2) PRIMITIVE(BitOr, 2) PRIMITIVE(BitXor, 2) PRIMITIVE(BitComplement, 1) \
  PRIMITIVE(ShiftLeftBy, 2) PRIMITIVE(ShiftRightBy, 2) PRIMITIVE(ShiftRightZfBy, 2) \
  PRIMITIVE(CharToCode, 1) PRIMITIVE(CharFromCode, 1) PRIMITIVE(CharToUpper, 1) \
  PRIMITIVE(CharToLower, 1) \
  PRIMITIVE(StringLength, 1) PRIMITIVE(StringCons, 2) PRIMITIVE(StringUncons, 1) \
  PRIMITIVE(StringToList, 1) PRIMITIVE(StringFromList, 1) PRIMITIVE(StringReverse, 1) \
  PRIMITIVE(StringSlice, 3) PRIMITIVE(StringSplit, 2) PRIMITIVE(StringJoin, 2) \
  PRIMITIVE(StringWords, 1) PRIMITIVE(StringLines, 1) PRIMITIVE(StringToUpper, 1) \
  PRIMITIVE(StringToLower, 1) PRIMITIVE(StringTrim, 1) PRIMITIVE(StringTrimLeft, 1) \
  PRIMITIVE(StringTrimRight, 1) PRIMITIVE(StringContains, 2) PRIMITIVE(StringStartsWith, 2) \
  PRIMITIVE(StringEndsWith, 2) PRIMITIVE(StringIndexes, 2) PRIMITIVE(StringToInt, 1) \
  PRIMITIVE(StringToFloat, 1) PRIMITIVE(StringFromNumber, 1) \
  PRIMITIVE(DebugToString, 1) PRIMITIVE(CompareKeys, 2) \
  PRIMITIVE(StringCutForwards, 1) PRIMITIVE(StringOverrun, 1) PRIMITIVE(IsOrderly, 2) \
  PRIMITIVE(IsRun, 1) PRIMITIVE(Unmodelled, 1)
// clang-format on

/// - `Append` joins two strings or two lists.
/// - `CompareKeys` is `Compare`, but the interpreter gives up when it meets a NaN.
/// - `StringToList` cuts a text from its end, and `StringCutForwards` from its start.
/// - `StringOverrun` is the characters that a walk from the end meets after the start of the text.
///   There are none, unless it steps over the start at half of a surrogate pair and never ends.
/// - `IsOrderly` takes a key and a Dict. It is True in a run. To a prover it is True only if no
///   key of the Dict holds a NaN, but may be False at any time, so that way must cover the other.
/// - `IsRun` takes `()`. It is True in the interpreter and False to the provers: see elm_core.h.
/// - `Unmodelled` makes a value that breaks the rules of its type. A run that makes one gives up,
///   and so does a proof that looks at one.
enum class Primitive : uint8_t {
#define MATCHPROOF_ENUMERATOR(name, arity) name,
  MATCHPROOF_PRIMITIVES(MATCHPROOF_ENUMERATOR)
#undef MATCHPROOF_ENUMERATOR
};

/// As in the enumeration, with a capital first letter.
std::string_view nameOf(Primitive primitive);
unsigned arityOf(Primitive primitive);
/// The first letter may be small or capital.
std::optional<Primitive> findPrimitive(std::string_view name);

} // namespace matchproof::ir
