#include "frontend/coverage/pattern_text.h"

#include "frontend/ir/builtins.h"
#include "support/quoting.h"

#include <array>
#include <charconv>
#include <cmath>
#include <vector>

namespace matchproof::coverage {
namespace {

std::string numberText(double number) {
  if (std::isinf(number))
    return number > 0 ? "1e999" : "-1e999";
  // The largest integer rounds up to this, whose own digits Elm would wrap around.
  if (number == 0x1p63)
    return "9223372036854775807";
  constexpr double largestPlain = 1e21;
  bool isPlain = std::trunc(number) == number && std::abs(number) < largestPlain;
  std::array<char, 32> digits{};
  char* limit = digits.data() + digits.size();
  char* end = isPlain ? std::to_chars(digits.data(), limit, number, std::chars_format::fixed).ptr
                      : std::to_chars(digits.data(), limit, number).ptr;
  return {digits.data(), end};
}

class PatternWriter {
public:
  /// What stands around a pattern, from the loosest to the tightest.
  enum class Place : uint8_t { Alone, Head, Argument };

  explicit PatternWriter(ConstructorSpelling spell) : spell(spell) {}

  void write(const ir::Pattern& pattern, Place place) {
    const ir::Constructor* constructor = pattern.constructor;
    if (pattern.kind == ir::Pattern::Kind::Literal)
      text += literalText(pattern.literal);
    else if (constructor == nullptr)
      text += "_";
    else if (ir::isTuple(*constructor->owner))
      writeBracketed("(", pattern.parts, ")");
    else if (constructor->owner == &ir::builtins().listData)
      writeList(pattern, place);
    else
      writeApplied(pattern, place);
  }

  std::string text;

private:
  void writeBracketed(const char* open, std::span<const ir::Pattern* const> parts,
                      const char* close) {
    text += open;
    for (size_t index = 0; index < parts.size(); ++index) {
      text += index == 0 ? " " : ", ";
      write(*parts[index], Place::Alone);
    }
    text.append(parts.empty() ? "" : " ").append(close);
  }

  void writeList(const ir::Pattern& pattern, Place place) {
    std::vector<const ir::Pattern*> items;
    const ir::Pattern* rest = &pattern;
    for (; rest->constructor == ir::builtins().cons; rest = rest->parts[1])
      items.push_back(rest->parts[0]);
    if (rest->constructor == ir::builtins().nil)
      return writeBracketed("[", items, "]");
    text += place == Place::Alone ? "" : "(";
    for (const ir::Pattern* item : items) {
      write(*item, Place::Head);
      text += " :: ";
    }
    text += place == Place::Alone ? "_" : "_)";
  }

  void writeApplied(const ir::Pattern& pattern, Place place) {
    bool isWrapped = place == Place::Argument && !pattern.parts.empty();
    text.append(isWrapped ? "(" : "").append(spell(*pattern.constructor));
    for (const ir::Pattern* part : pattern.parts) {
      text += " ";
      write(*part, Place::Argument);
    }
    text += isWrapped ? ")" : "";
  }

  ConstructorSpelling spell;
};

} // namespace

std::string patternText(const ir::Pattern& pattern, ConstructorSpelling spell) {
  PatternWriter writer(spell);
  writer.write(pattern, PatternWriter::Place::Alone);
  return std::move(writer.text);
}

std::string literalText(const ir::Literal& literal) {
  if (literal.kind == ir::Literal::Kind::Number)
    return numberText(literal.number);
  return elmLiteral(literal.text, literal.quote(), Escapes::Unprintable);
}

} // namespace matchproof::coverage
