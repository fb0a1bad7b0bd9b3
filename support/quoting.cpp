#include "support/quoting.h"

#include "support/unicode.h"

#include <array>
#include <cstdio>

namespace matchproof {
namespace {

struct EscapeRule {
  /// Those of `ntrv0` that it uses.
  std::string_view letters;
  /// Whether a code point that has no such letter is written by its number.
  bool (*usesNumber)(char32_t code) = nullptr;
};

bool isUnprintable(char32_t code) {
  return code < ' ' || (code >= 0x7F && code <= 0x9F) || isSurrogate(code);
}

EscapeRule ruleOf(Escapes escapes) {
  switch (escapes) {
  case Escapes::BelowSpace:
    return {"", [](char32_t code) { return code < ' '; }};
  case Escapes::Unprintable:
    return {"n", isUnprintable};
  case Escapes::AllButAscii:
    return {"nt", [](char32_t code) { return code < ' ' || code > '~'; }};
  case Escapes::DebugToString:
    break;
  }
  return {"ntrv0", [](char32_t) { return false; }};
}

/// The letter after the backslash, or 0 if the rule has none for this code point.
char escapeLetterOf(char32_t code, const EscapeRule& rule) {
  constexpr std::u32string_view controls(U"\n\t\r\v\0", 5);
  constexpr std::string_view letters = "ntrv0";
  size_t index = controls.find(code);
  bool isUsed = index < letters.size() && rule.letters.find(letters[index]) < rule.letters.size();
  return isUsed ? letters[index] : '\0';
}

} // namespace

std::string elmLiteral(std::string_view text, char quote, Escapes escapes) {
  EscapeRule rule = ruleOf(escapes);
  std::string literal(1, quote);
  std::u16string units = toUtf16(text);
  for (std::u16string_view rest = units; !rest.empty();) {
    char32_t code = takeCodePoint(rest);
    if (code == '\\' || code == static_cast<char32_t>(quote))
      literal += {'\\', static_cast<char>(code)};
    else if (char letter = escapeLetterOf(code, rule))
      literal += {'\\', letter};
    else if (rule.usesNumber(code))
      literal += elmEscapeOf(code);
    else
      appendUtf8(literal, code);
  }
  return literal + quote;
}

std::string elmEscapeOf(char32_t code) {
  std::array<char, 16> buffer{};
  std::snprintf(buffer.data(), buffer.size(), "\\u{%04X}", static_cast<unsigned>(code));
  return buffer.data();
}

} // namespace matchproof
