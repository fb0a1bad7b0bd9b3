// Matches entries with sites. suppression_file.cpp reads and writes them.
#include "driver/check/suppressions.h"

#include "driver/check/suppression_code.h"
#include "support/lines.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>
#include <set>
#include <tuple>

namespace matchproof::driver {
namespace {

auto identityOf(const Suppression& entry) {
  return std::tie(entry.path, entry.definition, entry.kind, entry.branch, entry.code);
}

struct SiteText {
  std::string_view branch;
  std::string_view code;
};

SiteText textOf(const ir::Site& site, LineCache& cache) {
  const Lines& lines = cache.of(*site.definition->module->source);
  bool isMatch = site.traits().isPartialMatch;
  return {isMatch ? "" : lines.textOf(site.branchPattern),
          lines.textOf(isMatch && site.isCase ? site.subject : site.region)};
}

Suppression suppressionFor(const ir::Site& site, LineCache& cache) {
  SiteText text = textOf(site, cache);
  return {
      // A path that is not UTF-8 must read back from JSON as it was written.
      .path = report::visible(site.definition->module->source->path),
      .definition = site.definition->name.str(),
      .kind = std::string(ir::nameOf(site.kind)),
      .branch = recordedCode(text.branch),
      .code = recordedCode(text.code),
      .missing = site.missingPatterns,
  };
}

using SuppressionSet = std::multiset<Suppression>;

/// An entry for the same code in another format, or for a match that missed more.
SuppressionSet::const_iterator findAlike(const SuppressionSet& entries, const Suppression& wanted,
                                         SiteText text, const ir::Program& program) {
  auto placeOf = [](const Suppression& entry) {
    return std::tie(entry.path, entry.definition, entry.kind);
  };
  for (auto entry = entries.lower_bound({wanted.path, wanted.definition, wanted.kind});
       entry != entries.end() && placeOf(*entry) == placeOf(wanted); ++entry) {
    if (isSameCode(entry->branch, text.branch) && isSameCode(entry->code, text.code) &&
        arePatternsWithin(wanted.missing, entry->missing, program))
      return entry;
  }
  return entries.end();
}

} // namespace

bool Suppression::operator<(const Suppression& other) const {
  return identityOf(*this) == identityOf(other) ? missing < other.missing
                                                : identityOf(*this) < identityOf(other);
}

std::vector<Suppression> suppressionsFor(const report::Report& report) {
  LineCache lines;
  std::vector<Suppression> entries;
  for (const analysis::SiteResult& result : report.results.sites)
    if (report::isOpen(result))
      entries.push_back(suppressionFor(*result.site, lines));
  return entries;
}

std::vector<Suppression> excuseSites(report::Report& report,
                                     const std::vector<Suppression>& entries) {
  if (entries.empty())
    return {};
  LineCache lines;
  SuppressionSet unused(entries.begin(), entries.end());
  // Exact matches go first, so that no site takes the entry that was written for another.
  for (bool isExact : {true, false}) {
    for (const analysis::SiteResult& result : report.results.sites) {
      if (!report.fails(result))
        continue;
      Suppression wanted = suppressionFor(*result.site, lines);
      auto entry = isExact
                       ? unused.find(wanted)
                       : findAlike(unused, wanted, textOf(*result.site, lines), *report.program);
      if (entry != unused.end()) {
        unused.erase(entry);
        report.suppressed.insert(result.site);
      }
    }
  }
  return {unused.begin(), unused.end()};
}

} // namespace matchproof::driver
