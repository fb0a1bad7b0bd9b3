#include "driver/report/listing.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/STLExtras.h>

namespace matchproof::report {
namespace {

constexpr size_t mostUnprovenShownWhole = 10;

SiteGroup sitesWith(const Report& report, analysis::Verdict verdict, bool isFailing) {
  SiteGroup sites;
  for (const analysis::SiteResult& result : report.results.sites)
    if (result.verdict == verdict && isOpen(result) == isFailing && !report.isSuppressed(result))
      sites.push_back(&result);
  return sites;
}

/// Each group stands where its first site did.
std::vector<SiteGroup> groupByHelper(const SiteGroup& sites, bool splitsDefinitions) {
  std::vector<SiteGroup> groups;
  llvm::DenseMap<std::pair<Name, const ir::Definition*>, size_t> places;
  for (const analysis::SiteResult* result : sites) {
    const ir::Site& site = *result->site;
    size_t place = groups.size();
    if (!site.helper.empty())
      place =
          places.try_emplace({site.helper, splitsDefinitions ? site.definition : nullptr}, place)
              .first->second;
    if (place == groups.size())
      groups.emplace_back();
    groups[place].push_back(result);
  }
  return groups;
}

std::vector<SiteGroup> reportsFor(const SiteGroup& sites, bool isFull) {
  std::vector<SiteGroup> reports;
  for (const SiteGroup& calls : groupByHelper(sites, false)) {
    if (!isFull)
      llvm::append_range(reports, groupByHelper(calls, true));
    else
      for (const analysis::SiteResult* call : calls)
        reports.push_back({call});
  }
  return reports;
}

} // namespace

Listing listingOf(const Report& report) {
  Listing listing;
  SiteGroup rest;
  // Sites that fail the check have the first claim to the room.
  for (bool isFailing : {true, false}) {
    std::vector<SiteGroup> shown;
    for (SiteGroup& group :
         reportsFor(sitesWith(report, analysis::Verdict::Unproven, isFailing), report.isFull)) {
      if (report.isFull || listing.whole.size() + shown.size() < mostUnprovenShownWhole)
        shown.push_back(std::move(group));
      else
        llvm::append_range(rest, group);
    }
    listing.whole.insert(listing.whole.begin(), shown.begin(), shown.end());
  }
  listing.brief = groupByHelper(rest, false);
  std::stable_partition(listing.brief.begin(), listing.brief.end(),
                        [](const SiteGroup& group) { return group.size() == 1; });
  for (bool isFailing : {false, true})
    llvm::append_range(
        listing.whole,
        reportsFor(sitesWith(report, analysis::Verdict::Unsafe, isFailing), report.isFull));
  return listing;
}

} // namespace matchproof::report
