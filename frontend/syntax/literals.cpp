// The scanner's numbers, characters, strings and shader blocks.
#include "frontend/syntax/scanner.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <cstdlib>

namespace matchproof::frontend {
namespace {

/// Elm reads an integer into 64 bits, which wrap, before JavaScript rounds it.
double integerValue(std::string_view digits, unsigned base) {
  uint64_t value = 0;
  for (char digit : digits)
    value = value * base + llvm::hexDigitValue(digit);
  return static_cast<double>(static_cast<int64_t>(value));
}

/// Elm writes the escape of U+FFFF as the two code units D7FF and DFFF.
void appendEscaped(std::string& text, char32_t codePoint) {
  if (codePoint == 0xFFFF) {
    appendUtf8(text, 0xD7FF);
    codePoint = 0xDFFF;
  }
  appendUtf8(text, codePoint);
}

} // namespace

ir::Literal Scanner::literal(bool& isFloat) {
  ir::Literal result;
  Position start = position();
  if (seesDigit()) {
    result.number = sees("0x") ? hexadecimal() : number(isFloat);
  } else if (*cursor == '"') {
    result.kind = ir::Literal::Kind::String;
    result.text = quotedText(sees(R"(""")") ? R"(""")" : "\"");
  } else {
    result.kind = ir::Literal::Kind::Char;
    const char* first = cursor;
    result.text = quotedText("'");
    // Two escapes are two characters, even if they are the halves of a surrogate pair.
    if (result.text.empty() || result.text.size() != sequenceLength(result.text.front()) ||
        std::count(first, cursor, '{') > 1)
      failAt(start, "Single quotes hold exactly one character. A string needs double quotes.");
  }
  endToken();
  return result;
}

void Scanner::skipDigits() {
  if (!seesDigit())
    failExpecting("a digit");
  while (seesDigit())
    ++cursor;
}

double Scanner::hexadecimal() {
  cursor += 2;
  const char* first = cursor;
  while (llvm::isHexDigit(*cursor))
    ++cursor;
  if (cursor == first || endOfName(cursor) != cursor)
    failExpecting("a hexadecimal digit");
  return integerValue({first, cursor}, 16);
}

double Scanner::number(bool& isFloat) {
  const char* first = cursor;
  if (*cursor == '0' && isDigit(cursor[1]))
    fail("A number cannot start with an extra zero.");
  skipDigits();
  const char* endOfInteger = cursor;
  if (*cursor == '.') {
    ++cursor;
    skipDigits();
  }
  if ((*cursor == 'e' || *cursor == 'E') && std::string_view(first, cursor) != "0") {
    cursor += cursor[1] == '+' || cursor[1] == '-' ? 2 : 1;
    skipDigits();
  } else if (endOfName(cursor) != cursor) {
    failExpecting("the end of the number");
  }
  isFloat = cursor != endOfInteger;
  return isFloat ? std::strtod(std::string(first, cursor).c_str(), nullptr)
                 : integerValue({first, cursor}, 10);
}

char32_t Scanner::escape() {
  constexpr std::string_view letters = "nrt\"'\\";
  constexpr std::string_view meanings = "\n\r\t\"'\\";
  if (size_t index = letters.find(cursor[1]); index != std::string_view::npos) {
    cursor += 2;
    return meanings[index];
  }
  if (!sees("\\u{"))
    fail(R"(I do not know this escape. Elm has \n, \r, \t, \", \', \\ and \u{00A0}.)");
  const char* last = cursor + 3;
  while (llvm::isHexDigit(*last))
    ++last;
  std::string_view digits(cursor + 3, last);
  if (*last != '}' || digits.size() < 4 || digits.size() > 6)
    fail(R"(A code point needs four to six hexadecimal digits in braces, as in \u{00A0}.)");
  auto codePoint = static_cast<char32_t>(integerValue(digits, 16));
  if (codePoint > 0x10FFFF)
    fail("There is no such code point. The last one is 10FFFF.");
  cursor = last + 1;
  return codePoint;
}

std::string_view Scanner::quotedText(std::string_view quote) {
  Position start = position();
  bool isMultiline = quote.size() > 1;
  cursor += quote.size();
  const char* first = cursor;
  // Text without escapes is not copied. `pending` starts what `decoded` does not hold yet.
  const char* pending = first;
  std::string decoded;
  while (*cursor != quote.front() || !sees(quote)) {
    if (atEnd() || (*cursor == '\n' && !isMultiline))
      failAt(isMultiline ? start : position(), "I cannot find the closing quote of this text.");
    // A carriage return stays in the text, as it does in compiled Elm.
    if (*cursor != '\\') {
      step();
      continue;
    }
    decoded.append(pending, cursor);
    if (quote == "'")
      appendUtf8(decoded, escape());
    else
      appendEscaped(decoded, escape());
    pending = cursor;
  }
  std::string_view tail(pending, cursor);
  cursor += quote.size();
  return pending == first ? tail : arena.copyText(decoded.append(tail));
}

std::string_view Scanner::shader() {
  Position start = position();
  cursor += std::string_view("[glsl|").size();
  std::string_view text = rest().substr(0, rest().find("|]"));
  if (text.size() == rest().size())
    failAt(start, "This shader never ends. It needs a closing `|]`.");
  while (cursor != text.data() + text.size())
    step();
  take(2);
  return text;
}

} // namespace matchproof::frontend
