#include "support/lines.h"

#include "support/unicode.h"

#include <algorithm>

namespace matchproof {

Position positionOfByte(std::string_view text, size_t offset) {
  Position position{1, 1};
  for (char byte : text.substr(0, offset)) {
    if (byte == '\n')
      position = {position.line + 1, 1};
    else if (!isContinuationByte(byte))
      ++position.column;
  }
  return position;
}

Lines::Lines(std::string_view text) : text(text), starts{0} {
  for (size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n', end + 1))
    starts.push_back(end + 1);
}

std::string_view Lines::line(uint32_t number) const {
  if (number == 0 || number > count())
    return {};
  size_t start = starts[number - 1];
  size_t end = number == count() ? text.size() : starts[number] - 1;
  std::string_view result = text.substr(start, end - start);
  if (result.ends_with('\r'))
    result.remove_suffix(1);
  return result;
}

size_t Lines::offsetOf(Position position) const {
  if (position.line == 0)
    return 0;
  if (position.line > count())
    return text.size();
  return starts[position.line - 1] +
         bytesOfCodePoints(line(position.line), std::max(position.column, 1U) - 1);
}

std::string_view Lines::textOf(Region region) const {
  size_t start = offsetOf(region.start);
  return text.substr(start, std::max(start, offsetOf(region.end)) - start);
}

uint32_t Lines::utf16ColumnOf(Position position) const {
  uint32_t units = 0;
  for (std::string_view before = textOf({{position.line, 1}, position}); !before.empty();) {
    CodePoint next = firstCodePoint(before);
    units += utf16UnitsOf(next.code);
    before.remove_prefix(next.bytes);
  }
  return units;
}

Position Lines::fromUtf16(uint32_t lineNumber, uint32_t units) const {
  Position position{lineNumber, 1};
  for (std::string_view rest = line(lineNumber); !rest.empty(); ++position.column) {
    CodePoint next = firstCodePoint(rest);
    if (utf16UnitsOf(next.code) > units)
      break;
    units -= utf16UnitsOf(next.code);
    rest.remove_prefix(next.bytes);
  }
  return position;
}

} // namespace matchproof
