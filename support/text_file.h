// The one place where input files are read and their encoding is judged.
#pragma once

#include "support/source.h"

#include <cstddef>
#include <string>

namespace matchproof {

constexpr size_t maxTextBytes = size_t{128} << 20;

/// Valid UTF-8 without a byte-order mark, or the reason that there is none.
struct TextResult {
  std::string text;
  /// Empty on success. Otherwise a title in Elm's manner, such as "UNREADABLE FILE".
  std::string errorTitle;
  /// Plain sentences that name the cause, but not the file.
  std::string error;
  /// Where the first bad byte is, when one is the cause.
  Region errorRegion;
  /// Whether the cause is that there is no such file.
  bool isMissing = false;

  bool ok() const { return error.empty(); }
};

/// Drops a byte-order mark, converts UTF-16 that has one, and refuses every other encoding.
TextResult decodeText(std::string bytes);

/// Reads and decodes a regular file. Folders, devices and pipes are refused, so it never blocks.
TextResult readTextFile(const std::string& path);

/// Reads and decodes standard input, to its end or to the size limit.
TextResult readStandardInput();

} // namespace matchproof
