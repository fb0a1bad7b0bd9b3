#pragma once

#include <optional>
#include <string>
#include <vector>

namespace matchproof::make {

/// The arguments of `elm make`.
struct Arguments {
  std::vector<std::string> files;
  std::optional<std::string> output;
  std::optional<std::string> docs;
  bool reportsJson = false;
  bool optimizes = false;
  bool debugs = false;
  /// The flags that Elm does not know or would refuse, with their values. A fork may take them.
  std::vector<std::string> otherFlags;

  static Arguments parse(const std::vector<std::string>& words);
  /// The compiler's command line, from `make` on.
  std::vector<std::string> command() const;
  /// The same build with no file written.
  Arguments dryRun() const;
};

} // namespace matchproof::make
