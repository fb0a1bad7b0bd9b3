// The one place where positions are converted to offsets and to UTF-16 columns, and back.
#pragma once

#include "support/source.h"

#include <cstddef>
#include <map>
#include <string_view>
#include <vector>

namespace matchproof {

/// Where a byte of a text is. The bytes before it must be valid UTF-8.
Position positionOfByte(std::string_view text, size_t offset);

/// The lines of a text, which must outlive this. Positions outside the text are moved into it.
class Lines {
public:
  explicit Lines(std::string_view text);

  uint32_t count() const { return static_cast<uint32_t>(starts.size()); }
  /// Counts from 1, and leaves out the line ending.
  std::string_view line(uint32_t number) const;
  size_t offsetOf(Position position) const;
  std::string_view textOf(Region region) const;

  /// The UTF-16 units that come before a position in its line, and the inverse.
  uint32_t utf16ColumnOf(Position position) const;
  Position fromUtf16(uint32_t lineNumber, uint32_t units) const;

private:
  std::string_view text;
  std::vector<size_t> starts;
};

/// Splits each file once, however often it is quoted. The files must outlive this.
class LineCache {
public:
  const Lines& of(const SourceFile& file) {
    return files.try_emplace(&file, file.text).first->second;
  }

private:
  std::map<const SourceFile*, Lines> files;
};

} // namespace matchproof
