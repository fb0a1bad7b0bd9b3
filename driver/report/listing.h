// Which open sites the text report shows whole, and in what order.
#pragma once

#include "driver/report/report.h"

namespace matchproof::report {

/// Sites that are shown together. If there are several, they are calls of one helper.
using SiteGroup = std::vector<const analysis::SiteResult*>;

struct Listing {
  /// One line for each site.
  std::vector<SiteGroup> brief;
  /// The first of each group whole, and one line for each other, which is in the same definition.
  /// The most pressing come last.
  std::vector<SiteGroup> whole;
};

Listing listingOf(const Report& report);

} // namespace matchproof::report
