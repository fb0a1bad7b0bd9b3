#include "frontend/ir_text/primitive_types.h"

namespace matchproof::ir_text {

std::string_view typeTextOf(ir::Primitive primitive) {
  using ir::Primitive;
  switch (primitive) {
  case Primitive::Add:
  case Primitive::Subtract:
  case Primitive::Multiply:
  case Primitive::Power:
    return "number -> number -> number";
  case Primitive::Divide:
  case Primitive::Atan2:
    return "Float -> Float -> Float";
  case Primitive::IntDivide:
  case Primitive::ModBy:
  case Primitive::RemainderBy:
  case Primitive::BitAnd:
  case Primitive::BitOr:
  case Primitive::BitXor:
  case Primitive::ShiftLeftBy:
  case Primitive::ShiftRightBy:
  case Primitive::ShiftRightZfBy:
    return "Int -> Int -> Int";
  case Primitive::Negate:
    return "number -> number";
  case Primitive::Equal:
    return "a -> a -> Bool";
  case Primitive::IsZero:
    return "number -> Bool";
  case Primitive::Less:
  case Primitive::LessOrEqual:
    return "comparable -> comparable -> Bool";
  case Primitive::Compare:
  case Primitive::CompareKeys:
    return "comparable -> comparable -> Order";
  case Primitive::Append:
    return "appendable -> appendable -> appendable";
  case Primitive::ToFloat:
    return "Int -> Float";
  case Primitive::Round:
  case Primitive::Floor:
  case Primitive::Ceiling:
  case Primitive::Truncate:
    return "Float -> Int";
  case Primitive::IsNaN:
  case Primitive::IsInfinite:
    return "Float -> Bool";
  case Primitive::Sqrt:
  case Primitive::Log:
  case Primitive::Cos:
  case Primitive::Sin:
  case Primitive::Tan:
  case Primitive::Acos:
  case Primitive::Asin:
  case Primitive::Atan:
    return "Float -> Float";
  case Primitive::BitComplement:
    return "Int -> Int";
  case Primitive::CharToCode:
    return "Char -> Int";
  case Primitive::CharFromCode:
    return "Int -> Char";
  case Primitive::CharToUpper:
  case Primitive::CharToLower:
    return "Char -> Char";
  case Primitive::StringLength:
    return "String -> Int";
  case Primitive::StringCons:
    return "Char -> String -> String";
  case Primitive::StringUncons:
    return "String -> Maybe (Char, String)";
  case Primitive::StringToList:
  case Primitive::StringCutForwards:
  case Primitive::StringOverrun:
    return "String -> List Char";
  case Primitive::StringFromList:
    return "List Char -> String";
  case Primitive::StringReverse:
  case Primitive::StringToUpper:
  case Primitive::StringToLower:
  case Primitive::StringTrim:
  case Primitive::StringTrimLeft:
  case Primitive::StringTrimRight:
    return "String -> String";
  case Primitive::StringSlice:
    return "Int -> Int -> String -> String";
  case Primitive::StringSplit:
    return "String -> String -> List String";
  case Primitive::StringJoin:
    return "String -> List String -> String";
  case Primitive::StringWords:
  case Primitive::StringLines:
    return "String -> List String";
  case Primitive::StringContains:
  case Primitive::StringStartsWith:
  case Primitive::StringEndsWith:
    return "String -> String -> Bool";
  case Primitive::StringIndexes:
    return "String -> String -> List Int";
  case Primitive::StringToInt:
    return "String -> Maybe Int";
  case Primitive::StringToFloat:
    return "String -> Maybe Float";
  case Primitive::StringFromNumber:
    return "number -> String";
  case Primitive::IsOrderly:
    return "a -> b -> Bool";
  case Primitive::IsRun:
    return "() -> Bool";
  case Primitive::Unmodelled:
    return "a -> b";
  case Primitive::DebugToString:
    break;
  }
  return "a -> String";
}

} // namespace matchproof::ir_text
