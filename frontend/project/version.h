#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace matchproof::project {

struct Version {
  uint16_t breaking = 0;
  uint16_t feature = 0;
  uint16_t patch = 0;

  auto operator<=>(const Version&) const = default;
  /// Reads "1.0.5".
  static std::optional<Version> parse(std::string_view text);
  std::string str() const;
};

struct VersionRange {
  Version lowest;
  Version highest;
  bool includesLowest = true;
  bool includesHighest = true;

  static VersionRange exactly(Version version) { return {version, version}; }
  /// Reads "1.0.0 <= v < 2.0.0".
  static std::optional<VersionRange> parse(std::string_view text);
  bool contains(Version version) const;
  /// Like "1.0.0 <= v < 1.0.1".
  bool hasOneVersion() const;
  /// A single version is shown alone.
  std::string str() const;
};

} // namespace matchproof::project
