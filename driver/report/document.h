// Styled text, written once and rendered for a terminal, as plain text or in Elm's JSON report.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace matchproof::report {

/// The width that prose is wrapped to, as in Elm's messages.
constexpr size_t pageWidth = 80;

enum class Color : uint8_t { None, Red, Green, Yellow, Cyan };

struct Style {
  Color color = Color::None;
  bool bold = false;
  bool underline = false;
  bool operator==(const Style&) const = default;
};

/// All text passes through `visible`, so a document holds nothing that can drive a terminal.
class Document {
public:
  struct Span {
    Style style;
    std::string text;
  };

  /// Adds text as it stands, line breaks included.
  Document& add(std::string_view text, Style style = {});
  Document& add(const Document& other);
  /// Adds prose that is wrapped at `pageWidth`, and a line break. Lines after the first start with
  /// `indent` spaces. A line of the text that starts with a space is code, and is not wrapped.
  Document& wrap(std::string_view text, size_t indent = 0);
  /// Adds an underlined label such as "Hint", and wrapped prose after it.
  Document& labelled(std::string_view label, std::string_view text);
  /// Adds a line break, unless the document is empty or ends with one.
  Document& endLine();
  /// Ends the last line and leaves one blank line, unless the document is empty.
  Document& gap();

  const std::vector<Span>& spans() const { return parts; }
  /// With ANSI escapes for the styles, or without.
  std::string render(bool colored) const;

private:
  void wrapLine(std::string_view line, size_t indent);

  std::vector<Span> parts;
  size_t column = 0;
  size_t trailingBreaks = 0;
};

/// One line of text, with a printable stand-in for each control character, direction mark and
/// byte that is not UTF-8.
std::string visible(std::string_view text);

/// Whether the file descriptor is a terminal that understands escape sequences.
bool isTerminal(int descriptor);

/// Whether output to this file descriptor gets colour: on a terminal, unless NO_COLOR is set.
bool wantsColor(int descriptor);

} // namespace matchproof::report
