// What the server tells an editor, in the protocol's coordinates but without its JSON.
#pragma once

#include "support/lines.h"

#include <compare>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace matchproof::lsp {

/// Both count from 0, and `character` counts UTF-16 units.
struct Point {
  uint32_t line = 0;
  uint32_t character = 0;
  auto operator<=>(const Point&) const = default;
};

struct Range {
  Point start;
  Point end;
  auto operator<=>(const Range&) const = default;
};

inline Point pointOf(const Lines& lines, Position position) {
  return position.line == 0 ? Point() : Point{position.line - 1, lines.utf16ColumnOf(position)};
}

inline Range rangeOf(const Lines& lines, Region region) {
  return {pointOf(lines, region.start), pointOf(lines, region.end)};
}

inline Position positionOf(const Lines& lines, Point point) {
  return lines.fromUtf16(point.line + 1, point.character);
}

inline Region regionOf(const Lines& lines, Range range) {
  return {positionOf(lines, range.start), positionOf(lines, range.end)};
}

/// Ends count too, since a cursor may stand just after the last character.
inline bool touches(Region left, Region right) {
  return left.start <= right.end && right.start <= left.end;
}

enum class Severity : uint8_t { Error = 1, Warning, Information, Hint };

struct RelatedPlace {
  /// Absolute, as are all paths in the server.
  std::string path;
  Range range;
  std::string message;
  bool operator==(const RelatedPlace&) const = default;
};

/// The protocol's Diagnostic.
struct Finding {
  Range range;
  Severity severity = Severity::Error;
  std::string code;
  std::string message;
  bool isUnnecessary = false;
  std::vector<RelatedPlace> related;
  bool operator==(const Finding&) const = default;
};

using FindingsByPath = std::map<std::string, std::vector<Finding>>;

struct Hover {
  Range range;
  std::string markdown;
};

/// A code action, with its one edit to the file that it was asked for.
struct Action {
  std::string title;
  Range range;
  std::string newText;
};

} // namespace matchproof::lsp
