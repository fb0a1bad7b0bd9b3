// The file that excuses a project's known open sites, so that `check` fails only on new ones.
//
// An entry has no position. It names the file, the definition, the kind of site and the site's own
// code without its layout, so it survives moved lines and reformatting. Each entry excuses
// one site: a second, identical `Debug.todo` in the same definition is new.
#pragma once

#include "driver/report/report.h"

#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace matchproof::driver {

constexpr std::string_view suppressionFileName = "matchproof-suppressions.json";

struct Suppression {
  std::string path;
  std::string definition;
  std::string kind;
  /// The pattern of the branch that the site is all of, if there is one.
  std::string branch;
  /// The site itself, or what a partial `case` matches on.
  std::string code;
  /// A partial match stays excused while it misses no more than these.
  std::vector<std::string> missing;

  bool operator==(const Suppression&) const = default;
  bool operator<(const Suppression& other) const;
};

struct SuppressionFile {
  std::vector<Suppression> entries;
  /// Set when the file is there but cannot be used. A file that is not there has no entries.
  std::optional<Diagnostic> error;
};

SuppressionFile readSuppressions(const std::string& root);

/// Replaces the file in one step, so that a reader or a crash never meets half of it.
std::optional<Diagnostic> writeSuppressions(const std::string& root,
                                            std::vector<Suppression> entries);

/// An entry for each open site.
std::vector<Suppression> suppressionsFor(const report::Report& report);

/// Fills in `report.suppressed`, and gives the entries that excuse nothing.
std::vector<Suppression> excuseSites(report::Report& report,
                                     const std::vector<Suppression>& entries);

} // namespace matchproof::driver
