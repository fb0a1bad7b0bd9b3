#include "driver/report/document.h"

#include "driver/report/width.h"
#include "support/quoting.h"
#include "support/unicode.h"

#include <llvm/ADT/StringRef.h>

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>

namespace matchproof::report {
namespace {

bool drivesTerminal(char32_t code) {
  bool isControl = code < 0x20 || (code >= 0x7F && code <= 0x9F);
  bool isDirectionMark = code == 0x061C || code == 0x200E || code == 0x200F ||
                         (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return isControl || isDirectionMark || code == 0x2028 || code == 0x2029;
}

std::string ansiCodeOf(Style style) {
  static constexpr std::array<std::string_view, 5> colors = {"", ";31", ";32", ";33", ";36"};
  std::string code = "\x1b[0";
  code += style.bold ? ";1" : "";
  code += style.underline ? ";4" : "";
  code += colors[static_cast<size_t>(style.color)];
  return code + "m";
}

/// Short code between backticks counts as one word.
std::string_view firstWordOf(std::string_view line) {
  size_t space = line.find(' ');
  std::string_view word = line.substr(0, space);
  size_t closing = line.find('`', space);
  if (std::count(word.begin(), word.end(), '`') % 2 == 1 && closing < pageWidth * 3 / 4)
    return line.substr(0, line.find(' ', closing));
  return word;
}

} // namespace

std::string visible(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    CodePoint next = firstCodePoint(text);
    if (next.code == replacementCharacter)
      result += "\uFFFD";
    else if (drivesTerminal(next.code))
      result += elmEscapeOf(next.code);
    else
      result += text.substr(0, next.bytes);
    text.remove_prefix(next.bytes);
  }
  return result;
}

bool isTerminal(int descriptor) {
  const char* terminal = std::getenv("TERM");
  return isatty(descriptor) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

bool wantsColor(int descriptor) {
  const char* noColor = std::getenv("NO_COLOR");
  return isTerminal(descriptor) && (noColor == nullptr || *noColor == '\0');
}

Document& Document::add(std::string_view text, Style style) {
  if (text.empty())
    return *this;
  if (parts.empty() || parts.back().style != style)
    parts.push_back({style, ""});
  std::string& out = parts.back().text;
  while (true) {
    size_t end = text.find('\n');
    std::string line = visible(text.substr(0, end));
    out += line;
    column += displayWidth(line);
    if (!line.empty())
      trailingBreaks = 0;
    if (end == std::string_view::npos)
      return *this;
    out += '\n';
    column = 0;
    ++trailingBreaks;
    text.remove_prefix(end + 1);
  }
}

Document& Document::add(const Document& other) {
  for (const Span& span : other.parts)
    add(span.text, span.style);
  return *this;
}

void Document::wrapLine(std::string_view line, size_t indent) {
  if (column == 0 && !line.empty())
    add(std::string(indent, ' '));
  if (line.starts_with(' ')) {
    add(line).add("\n");
    return;
  }
  for (bool isFirst = true; !line.empty(); isFirst = false) {
    std::string_view word = firstWordOf(line);
    if (!isFirst)
      add(column + 1 + displayWidth(word) > pageWidth ? "\n" + std::string(indent, ' ') : " ");
    add(word);
    line.remove_prefix(std::min(line.size(), word.size() + 1));
  }
  add("\n");
}

Document& Document::wrap(std::string_view text, size_t indent) {
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    wrapLine(line, indent);
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  return *this;
}

Document& Document::labelled(std::string_view label, std::string_view text) {
  return add(label, {.underline = true}).add(": ").wrap(text);
}

Document& Document::endLine() {
  return column > 0 ? add("\n") : *this;
}

Document& Document::gap() {
  while (!parts.empty() && trailingBreaks < 2)
    add("\n");
  return *this;
}

std::string Document::render(bool colored) const {
  std::string text;
  for (const Span& span : parts) {
    if (colored && span.style != Style())
      text += ansiCodeOf(span.style) + span.text + ansiCodeOf({});
    else
      text += span.text;
  }
  return text;
}

} // namespace matchproof::report
