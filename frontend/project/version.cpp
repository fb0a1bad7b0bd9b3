#include "frontend/project/version.h"

#include <charconv>

namespace matchproof::project {
namespace {

bool takeText(std::string_view& text, std::string_view expected) {
  if (!text.starts_with(expected))
    return false;
  text.remove_prefix(expected.size());
  return true;
}

bool takeNumber(std::string_view& text, uint16_t& number) {
  auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  auto length = static_cast<size_t>(end - text.data());
  if (error != std::errc() || (length > 1 && text.front() == '0'))
    return false;
  text.remove_prefix(length);
  return true;
}

bool takeVersion(std::string_view& text, Version& version) {
  return takeNumber(text, version.breaking) && takeText(text, ".") &&
         takeNumber(text, version.feature) && takeText(text, ".") &&
         takeNumber(text, version.patch);
}

bool takeComparison(std::string_view& text, bool& includesBound) {
  includesBound = takeText(text, " <= ");
  return includesBound || takeText(text, " < ");
}

} // namespace

std::optional<Version> Version::parse(std::string_view text) {
  Version version;
  if (!takeVersion(text, version) || !text.empty())
    return std::nullopt;
  return version;
}

std::string Version::str() const {
  return std::to_string(breaking) + "." + std::to_string(feature) + "." + std::to_string(patch);
}

std::optional<VersionRange> VersionRange::parse(std::string_view text) {
  VersionRange range;
  bool isWellFormed = takeVersion(text, range.lowest) &&
                      takeComparison(text, range.includesLowest) && takeText(text, "v") &&
                      takeComparison(text, range.includesHighest) &&
                      takeVersion(text, range.highest) && text.empty();
  if (!isWellFormed || range.highest <= range.lowest)
    return std::nullopt;
  return range;
}

bool VersionRange::contains(Version version) const {
  return (includesLowest ? lowest <= version : lowest < version) &&
         (includesHighest ? version <= highest : version < highest);
}

bool VersionRange::hasOneVersion() const {
  return lowest.breaking == highest.breaking && lowest.feature == highest.feature &&
         highest.patch - lowest.patch + (includesLowest ? 1 : 0) + (includesHighest ? 1 : 0) == 2;
}

std::string VersionRange::str() const {
  if (lowest == highest)
    return lowest.str();
  return lowest.str() + (includesLowest ? " <= v" : " < v") + (includesHighest ? " <= " : " < ") +
         highest.str();
}

} // namespace matchproof::project
