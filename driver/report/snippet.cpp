#include "driver/report/snippet.h"

#include "driver/report/width.h"
#include "support/unicode.h"

#include <algorithm>

namespace matchproof::report {
namespace {

/// How much of the source is shown, in lines and in code points.
constexpr uint32_t leadingLines = 8;
constexpr uint32_t trailingLines = 3;
constexpr size_t longestLine = 100;
constexpr size_t longestMark = 68;
constexpr size_t longestContext = 60;
constexpr size_t longestExcerpt = 48;
constexpr size_t keptIndent = 4;

std::string cropEnd(std::string_view text, size_t limit) {
  size_t bytes = bytesOfCodePoints(text, limit);
  return visible(text.substr(0, bytes)) + (bytes < text.size() ? "…" : "");
}

std::string cropStart(std::string_view text, size_t limit) {
  size_t length = countCodePoints(text);
  if (length <= limit)
    return visible(text);
  return "…" + visible(text.substr(bytesOfCodePoints(text, length - limit)));
}

std::string gutter(const std::string& label, uint32_t lastLine) {
  return std::string(std::to_string(lastLine).size() - label.size(), ' ') + label + "|";
}

Document underlined(const Lines& lines, Region region, Color color) {
  uint32_t number = region.start.line;
  std::string_view before = lines.textOf({{number, 1}, region.start});
  std::string_view inside = lines.textOf(region);
  std::string_view after = lines.line(number).substr(before.size() + inside.size());
  size_t indent = std::min(before.find_first_not_of(' '), before.size());
  if (lines.line(number).size() > longestMark && indent > keptIndent)
    before.remove_prefix(indent - keptIndent);
  std::string lead = std::to_string(number) + "| " + cropStart(before, longestContext);
  std::string marked = cropEnd(inside, longestMark);
  bool isCut = countCodePoints(inside) > longestMark;
  Document document;
  document.add(lead + marked + (isCut ? "" : cropEnd(after, longestContext)) + "\n");
  document.add(std::string(displayWidth(lead), ' '));
  document.add(std::string(std::max<size_t>(displayWidth(marked), 1), '^'), {color}).add("\n");
  return document;
}

} // namespace

Document snippet(const Lines& lines, Region region, Color color) {
  region.start.line = std::min(region.start.line, lines.count());
  region.end = std::max(region.start, region.end);
  uint32_t first = region.start.line;
  uint32_t last = std::min(region.end.line, lines.count());
  if (region.end.line == first)
    return underlined(lines, region, color);
  Document document;
  for (uint32_t number = first; number <= last; ++number) {
    if (number == first + leadingLines && number + trailingLines < last) {
      document.add(gutter("", last) + " …\n");
      number = last - trailingLines + 1;
    }
    document.add(gutter(std::to_string(number), last)).add(">", {color});
    document.add(cropEnd(lines.line(number), longestLine) + "\n");
  }
  return document.gap();
}

std::string excerpt(const Lines& lines, Region region) {
  std::string_view text = lines.textOf(region);
  std::string_view firstLine = text.substr(0, text.find_first_of("\r\n"));
  bool continues = firstLine.size() < text.size() && countCodePoints(firstLine) <= longestExcerpt;
  return cropEnd(firstLine, longestExcerpt) + (continues ? " …" : "");
}

} // namespace matchproof::report
