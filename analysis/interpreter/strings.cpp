// The primitives on characters and strings. A string is UTF-16, and its slices share its memory.
//
// A walk from the start joins a high surrogate to whatever follows, and one from the end joins a
// low surrogate to whatever comes before. Ours give up if that makes a Char which is no code point.
#include "analysis/interpreter/number_text.h"
#include "analysis/interpreter/operation.h"
#include "frontend/ir/builtins.h"
#include "support/unicode.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace matchproof::interpreter {
namespace {

using Text = std::u16string_view;
using Pieces = llvm::SmallVector<Value, 16>;

Result sliceResult(Text text) {
  return resultOf(Value::ofString(text));
}

Result newString(const Operation& operation, Text text) {
  return resultOf(operation.heap.string(text));
}

Result newList(const Operation& operation, Values items) {
  return operation.charge(items.size()) ? resultOf(operation.heap.list(items)) : outOfSteps;
}

Result justResult(const Operation& operation, Value value) {
  return resultOf(operation.heap.construct(*ir::builtins().just, {value}));
}

Result nothingResult() {
  return resultOf(Value::ofConstructor(*ir::builtins().nothing));
}

/// JavaScript's `\s`.
constexpr Text whiteSpace = u"\t\n\v\f\r \u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006"
                            u"\u2007\u2008\u2009\u200A\u2028\u2029\u202F\u205F\u3000\uFEFF";

Text trimmedLeft(Text text) {
  return text.substr(std::min(text.find_first_not_of(whiteSpace), text.size()));
}

Text trimmedRight(Text text) {
  return text.substr(0, text.find_last_not_of(whiteSpace) + 1);
}

/// Knows ASCII, and the East Asian scripts and emoji, which have no case.
std::optional<char32_t> inCase(char32_t code, bool isUpper) {
  constexpr char32_t caseBit = 0x20;
  char32_t small = code | caseBit;
  if (small >= 'a' && small <= 'z')
    return isUpper ? small - caseBit : small;
  if (code < 0x80 || (code >= 0x2E80 && code <= 0x9FFF) || code >= 0x1F000)
    return code;
  return std::nullopt;
}

Result charInCase(char32_t code, bool isUpper) {
  std::optional<char32_t> changed = inCase(code, isUpper);
  return changed ? resultOf(Value::ofChar(*changed)) : gaveUp;
}

Result stringInCase(const Operation& operation, bool isUpper) {
  std::u16string result;
  for (Text rest = operation.string(0); !rest.empty();) {
    std::optional<char32_t> changed = inCase(takeCodePoint(rest), isUpper);
    if (!changed)
      return gaveUp;
    appendUtf16(result, *changed);
  }
  return newString(operation, result);
}

Result charFromCode(double code) {
  // These give two units that are no pair.
  if (std::isnan(code) || (code > 0xFFFF && code < 0x10000))
    return gaveUp;
  bool isValid = code >= 0 && code <= 0x10FFFF;
  return resultOf(Value::ofChar(isValid ? static_cast<char32_t>(code) : replacementCharacter));
}

Result consChar(const Operation& operation) {
  std::u16string text = toUtf16(operation.operands[0].character());
  return newString(operation, text.append(operation.string(1)));
}

Result unconsChar(const Operation& operation) {
  Text rest = operation.string(0);
  if (rest.empty())
    return nothingResult();
  char32_t first = takeCodePoint(rest);
  if (isHighSurrogate(first))
    return gaveUp;
  return justResult(operation,
                    operation.heap.construct(*ir::builtins().pair,
                                             {Value::ofChar(first), Value::ofString(rest)}));
}

bool readChars(Text text, bool isForwards, Pieces& characters) {
  while (!text.empty()) {
    characters.push_back(Value::ofChar(takeCodePoint(text)));
    char32_t code = characters.back().character();
    if (isForwards ? isHighSurrogate(code) : isLowSurrogate(code))
      return false;
  }
  return true;
}

Result stringOfChars(const Operation& operation, Values characters) {
  std::u16string text;
  for (const Value& character : characters) {
    if (!character.is(Value::Kind::Char))
      return gaveUp;
    appendUtf16(text, character.character());
  }
  return newString(operation, text);
}

Result stringToList(const Operation& operation, bool isForwards) {
  Pieces characters;
  if (!readChars(operation.string(0), isForwards, characters))
    return gaveUp;
  return newList(operation, characters);
}

Result stringOverrun(const Operation& operation) {
  Pieces characters;
  return readChars(operation.string(0), false, characters) ? newList(operation, {}) : gaveUp;
}

Result stringFromList(const Operation& operation) {
  Pieces characters;
  Outcome outcome = operation.readList(operation.operands[0], characters);
  return outcome == Outcome::Value ? stringOfChars(operation, characters) : Result{outcome, {}};
}

Result reverseString(const Operation& operation) {
  Pieces characters;
  if (!readChars(operation.string(0), true, characters))
    return gaveUp;
  std::reverse(characters.begin(), characters.end());
  return stringOfChars(operation, characters);
}

Result sliceString(const Operation& operation) {
  Text text = operation.string(2);
  auto size = static_cast<double>(text.size());
  auto position = [&](double given) {
    double index = std::isnan(given) ? 0 : std::trunc(given);
    return static_cast<size_t>(std::clamp(index < 0 ? index + size : index, 0.0, size));
  };
  size_t start = position(operation.number(0));
  size_t end = position(operation.number(1));
  return sliceResult(text.substr(start, std::max(start, end) - start));
}

/// Visits the occurrences of a part that is not empty, from the left and without overlap.
void forEachOccurrence(Text part, Text text, llvm::function_ref<void(size_t)> visit) {
  for (size_t at = text.find(part); at != Text::npos; at = text.find(part, at + part.size()))
    visit(at);
}

Result splitString(const Operation& operation) {
  Text separator = operation.string(0);
  Text text = operation.string(1);
  Pieces pieces;
  if (separator.empty()) {
    for (size_t index = 0; index < text.size(); ++index)
      pieces.push_back(Value::ofString(text.substr(index, 1)));
    return newList(operation, pieces);
  }
  size_t start = 0;
  forEachOccurrence(separator, text, [&](size_t at) {
    pieces.push_back(Value::ofString(text.substr(start, at - start)));
    start = at + separator.size();
  });
  pieces.push_back(Value::ofString(text.substr(start)));
  return newList(operation, pieces);
}

Result stringIndexes(const Operation& operation) {
  Pieces indexes;
  if (!operation.string(0).empty())
    forEachOccurrence(operation.string(0), operation.string(1), [&](size_t at) {
      indexes.push_back(Value::ofNumber(static_cast<double>(at)));
    });
  return newList(operation, indexes);
}

Result joinStrings(const Operation& operation) {
  Pieces pieces;
  if (Outcome outcome = operation.readList(operation.operands[1], pieces);
      outcome != Outcome::Value)
    return {outcome, {}};
  std::u16string text;
  Text separator;
  for (const Value& piece : pieces) {
    if (!piece.is(Value::Kind::String))
      return gaveUp;
    if (!operation.chargeText(separator.size() + piece.string().size()))
      return outOfSteps;
    text.append(separator).append(piece.string());
    separator = operation.string(0);
  }
  return operation.chargeText(text.size()) ? newString(operation, text) : outOfSteps;
}

/// Cuts at each of the `breaks`. `skip` removes the whole break from the front of a text.
Result cutString(const Operation& operation, Text text, Text breaks, Text (*skip)(Text)) {
  Pieces pieces;
  for (size_t at = text.find_first_of(breaks); at != Text::npos; at = text.find_first_of(breaks)) {
    pieces.push_back(Value::ofString(text.substr(0, at)));
    text = skip(text.substr(at));
  }
  pieces.push_back(Value::ofString(text));
  return newList(operation, pieces);
}

Text afterLineBreak(Text text) {
  return text.substr(text.starts_with(u"\r\n") ? 2 : 1);
}

/// Removes a sign, and tells whether it was a minus.
bool takeSign(Text& text) {
  bool isNegative = text.starts_with(u'-');
  if (isNegative || text.starts_with(u'+'))
    text.remove_prefix(1);
  return isNegative;
}

Text takeDigits(Text& text) {
  Text digits = text.substr(0, text.find_first_not_of(u"0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

Result stringToInt(const Operation& operation) {
  Text rest = operation.string(0);
  bool isNegative = takeSign(rest);
  Text digits = takeDigits(rest);
  if (digits.empty() || !rest.empty())
    return nothingResult();
  // The order of the operations decides how a number above 2^53 is rounded.
  double total = 0;
  for (char16_t digit : digits) {
    total *= 10;
    total += digit;
    total -= '0';
  }
  if (std::isinf(total))
    return gaveUp;
  return justResult(operation, Value::ofNumber(isNegative ? -total : total));
}

bool isDecimalNumber(Text text) {
  takeSign(text);
  if (text == u"Infinity")
    return true;
  size_t digitCount = takeDigits(text).size();
  if (text.starts_with(u'.')) {
    text.remove_prefix(1);
    digitCount += takeDigits(text).size();
  }
  if (text.starts_with(u'e') || text.starts_with(u'E')) {
    text.remove_prefix(1);
    takeSign(text);
    if (takeDigits(text).empty())
      return false;
  }
  return digitCount > 0 && text.empty();
}

Result stringToFloat(const Operation& operation) {
  Text text = operation.string(0);
  // Elm means to refuse other bases, but lets them through in capitals.
  if (text.starts_with(u"0X") || text.starts_with(u"0O") || text.starts_with(u"0B"))
    return gaveUp;
  if (!isDecimalNumber(text))
    return nothingResult();
  return justResult(operation, Value::ofNumber(std::strtod(toUtf8(text).c_str(), nullptr)));
}

/// Those whose work does not grow with a string operand.
std::optional<Result> evaluateShortText(ir::Primitive primitive, const Operation& operation) {
  const Value& first = operation.operands[0];
  switch (primitive) {
  case ir::Primitive::CharToCode:
    return numberResult(isHighSurrogate(first.character()) ? std::nan("") : first.character());
  case ir::Primitive::CharFromCode:
    return charFromCode(first.number());
  case ir::Primitive::CharToUpper:
  case ir::Primitive::CharToLower:
    return charInCase(first.character(), primitive == ir::Primitive::CharToUpper);
  case ir::Primitive::StringLength:
    return numberResult(static_cast<double>(first.string().size()));
  case ir::Primitive::StringUncons:
    return unconsChar(operation);
  case ir::Primitive::StringSlice:
    return sliceString(operation);
  case ir::Primitive::StringFromList:
    return stringFromList(operation);
  case ir::Primitive::StringJoin:
    return joinStrings(operation);
  case ir::Primitive::StringFromNumber:
    return newString(operation, toUtf16(numberToString(first.number())));
  default:
    return std::nullopt;
  }
}

/// Those that read through their last operand, which is a string.
std::optional<Result> evaluateScan(ir::Primitive primitive, const Operation& operation) {
  Text text = operation.operands.back().string();
  switch (primitive) {
  case ir::Primitive::StringCons:
    return consChar(operation);
  case ir::Primitive::StringToList:
  case ir::Primitive::StringCutForwards:
    return stringToList(operation, primitive == ir::Primitive::StringCutForwards);
  case ir::Primitive::StringOverrun:
    return stringOverrun(operation);
  case ir::Primitive::StringReverse:
    return reverseString(operation);
  case ir::Primitive::StringSplit:
    return splitString(operation);
  case ir::Primitive::StringWords:
    return cutString(operation, trimmedLeft(trimmedRight(text)), whiteSpace, trimmedLeft);
  case ir::Primitive::StringLines:
    return cutString(operation, text, u"\r\n", afterLineBreak);
  case ir::Primitive::StringToUpper:
  case ir::Primitive::StringToLower:
    return stringInCase(operation, primitive == ir::Primitive::StringToUpper);
  case ir::Primitive::StringTrim:
    return sliceResult(trimmedLeft(trimmedRight(text)));
  case ir::Primitive::StringTrimLeft:
    return sliceResult(trimmedLeft(text));
  case ir::Primitive::StringTrimRight:
    return sliceResult(trimmedRight(text));
  case ir::Primitive::StringContains:
    return boolResult(text.find(operation.string(0)) != Text::npos);
  case ir::Primitive::StringStartsWith:
    return boolResult(text.starts_with(operation.string(0)));
  case ir::Primitive::StringEndsWith:
    return boolResult(text.ends_with(operation.string(0)));
  case ir::Primitive::StringIndexes:
    return stringIndexes(operation);
  case ir::Primitive::StringToInt:
    return stringToInt(operation);
  case ir::Primitive::StringToFloat:
    return stringToFloat(operation);
  default:
    return std::nullopt;
  }
}

} // namespace

std::optional<Result> evaluateTextPrimitive(ir::Primitive primitive, const Operation& operation) {
  if (std::optional<Result> result = evaluateShortText(primitive, operation))
    return result;
  const Value& last = operation.operands.back();
  if (!last.is(Value::Kind::String))
    return std::nullopt;
  // A search for a long part may read the text many times over.
  uint64_t passes = 1;
  if (operation.operands.size() == 2 && operation.operands[0].is(Value::Kind::String))
    passes += operation.string(0).size() / unitsPerStep;
  if (!operation.chargeText(last.string().size() * passes))
    return outOfSteps;
  return evaluateScan(primitive, operation);
}

} // namespace matchproof::interpreter
