#include "driver/report/report.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

#include <set>
#include <utility>

namespace matchproof::report {

bool isOpen(const analysis::SiteResult& result) {
  return result.verdict != analysis::Verdict::Safe && result.site->traits().failsCheck;
}

size_t Report::count(analysis::Verdict verdict) const {
  return static_cast<size_t>(
      llvm::count_if(results.sites, [&](const auto& result) { return result.verdict == verdict; }));
}

bool Report::isSuppressed(const analysis::SiteResult& result) const {
  return suppressed.contains(result.site);
}

bool Report::fails(const analysis::SiteResult& result) const {
  return isOpen(result) && !isSuppressed(result);
}

int Report::exitStatus() const {
  if (!errors.empty())
    return exitBadInput;
  bool anyFails = llvm::any_of(results.sites, [&](const auto& result) { return fails(result); });
  return anyFails ? exitOpenSites : exitSuccess;
}

std::string Report::versionsAssumption() const {
  std::set<std::string> names;
  for (const auto& [site, versions] : assumedVersions)
    for (const auto& [package, version] : versions)
      names.insert(llvm::join_items(" ", package, version));
  return names.empty()
             ? ""
             : "The proof holds for " + llvm::join(names, ", ") +
                   ", which I read. A client may use another version that elm.json allows.";
}

Report failure(std::string title, std::string message) {
  Report report;
  report.errors.push_back({.title = std::move(title), .message = std::move(message)});
  return report;
}

Report internalError(const std::exception& problem) {
  return failure("INTERNAL ERROR",
                 "This is a fault in matchproof, not in your code: " + std::string(problem.what()));
}

std::string render(const Report& report, Format format, bool colored) {
  if (format == Format::Text)
    return asText(report).render(colored);
  if (format == Format::Short)
    return asShort(report);
  return (format == Format::Json ? asJson(report) : asSarif(report)) + "\n";
}

std::string_view version() {
  return MATCHPROOF_VERSION;
}

} // namespace matchproof::report
