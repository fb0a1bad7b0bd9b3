// The text report. What needs attention comes last, where a terminal leaves it in view.
#include "driver/report/listing.h"
#include "driver/report/problem.h"
#include "driver/report/report.h"
#include "driver/report/wording.h"

#include <llvm/ADT/STLExtras.h>

#include <filesystem>

namespace matchproof::report {
namespace {

using analysis::SiteResult;
using analysis::Verdict;

Color colorOf(Verdict verdict) {
  if (verdict == Verdict::Safe)
    return Color::Green;
  return verdict == Verdict::Unsafe ? Color::Red : Color::Yellow;
}

void addProblem(Document& document, const Problem& problem) {
  document.gap().add(heading(problem.title, locationOf(problem.path, problem.region.start)));
  document.add(problem.message);
}

std::string locationOfSite(const ir::Site& site) {
  return locationOf(site.definition->module->source->path, site.region.start);
}

void addSiteLine(Document& document, const SiteResult& result, std::string_view remark) {
  const ir::Site& site = *result.site;
  document.add(nameOf(result.verdict), {colorOf(result.verdict)}).add("  ");
  document.add(locationOfSite(site));
  document.add("  " + subjectOf(site)).add(remark).add("\n");
}

/// One line for each site that needs no attention.
void addSettledSites(Document& document, const Report& report) {
  bool assumesWholeInts = false;
  for (const SiteResult& result : report.results.sites) {
    if (report.isSuppressed(result)) {
      addSiteLine(document, result, " (suppressed)");
    } else if (result.verdict == Verdict::Safe) {
      std::string remark = result.assumesWholeInts ? " (whole Ints)" : "";
      remark += report.assumedVersions.contains(result.site) ? " (versions)" : "";
      if (result.provedBy == analysis::ProvedBy::Unused)
        remark += " (only because nothing uses it)";
      addSiteLine(document, result, remark);
      assumesWholeInts |= result.assumesWholeInts;
    }
  }
  if (assumesWholeInts)
    document.gap().labelled("Whole Ints", wholeIntsAssumption);
  if (!report.assumedVersions.empty())
    document.gap().labelled("Versions", report.versionsAssumption());
}

void addCallLine(Document& document, const SiteResult& call, bool namesDefinition) {
  document.add("    ").add(locationOfSite(*call.site), {Color::Cyan}).add("  ");
  if (namesDefinition)
    document.add("in `" + call.site->definition->name.str() + "`: ");
  document.add(gistOf(call) + "\n");
}

void addBriefSites(Document& document, const std::vector<SiteGroup>& groups) {
  if (groups.empty())
    return;
  document.gap().add(heading("UNPROVEN, IN BRIEF", ""));
  for (const SiteGroup& group : groups) {
    if (group.size() == 1) {
      document.add(locationOfSite(*group.front()->site), {Color::Cyan});
      document.add("  " + subjectOf(*group.front()->site) + ": " + gistOf(*group.front()) + "\n");
      continue;
    }
    document.gap().wrap(counted(group.size(), "call") + " of `" +
                        group.front()->site->helper.str() + "`:");
    for (const SiteResult* call : group)
      addCallLine(document, *call, true);
  }
}

void addWholeSite(Document& document, Describer& describer, const SiteGroup& group) {
  const SiteResult& first = *group.front();
  addProblem(document, describer.describe(first));
  if (group.size() == 1)
    return;
  document.gap()
      .wrap("`" + first.site->definition->name.str() + "` has " +
            counted(group.size() - 1, "more " + std::string(nameOf(first.verdict)) + " call") +
            " of `" + first.site->helper.str() + "`:")
      .gap();
  for (const SiteResult* call : llvm::drop_begin(group))
    addCallLine(document, *call, false);
}

/// It needs a project, and refuses one with a partial match.
bool canLoadInRepl(const Report& report) {
  std::error_code unknown;
  return report.program &&
         std::filesystem::exists(std::filesystem::path(report.root) / "elm.json", unknown) &&
         llvm::all_of(report.program->sites(), [](const ir::Site* site) {
           return !site->traits().isPartialMatch &&
                  site->definition->module->source->path.ends_with(".elm");
         });
}

void addPaths(Document& document, const std::vector<std::string>& paths, bool isFull) {
  constexpr size_t mostPathsShown = 10;
  size_t shown = isFull || paths.size() <= mostPathsShown + 1 ? paths.size() : mostPathsShown;
  for (size_t index = 0; index < shown; ++index)
    document.add("    " + visible(paths[index]) + "\n");
  if (shown < paths.size())
    document.add("    and " + std::to_string(paths.size() - shown) + " more, which --full names\n");
}

void addSkippedModules(Document& document, const Report& report) {
  if (report.skipped.empty())
    return;
  document.gap().wrap(counted(report.skipped.size(),
                              "module was skipped, because no entry point imports it:",
                              "modules were skipped, because no entry point imports them:"));
  addPaths(document, report.skipped, report.isFull);
}

void addStatistics(Document& document, const Report& report) {
  document.gap().add(heading("STATISTICS", ""));
  for (const SiteResult& result : report.results.sites) {
    addSiteLine(document, result, "");
    for (const std::string& line : result.statistics)
      document.add("    " + line + "\n");
  }
}

void addTally(Document& document, const Report& report) {
  document.add("Checked " + counted(report.modules, "module"));
  if (report.results.sites.empty()) {
    document.add(" and found no impossible branch to prove.\n");
    return;
  }
  std::string_view separator = ": ";
  for (Verdict verdict : {Verdict::Safe, Verdict::Unsafe, Verdict::Unproven}) {
    size_t count = report.count(verdict);
    document.add(separator).add(std::to_string(count) + " " + std::string(nameOf(verdict)),
                                {count == 0 ? Color::None : colorOf(verdict)});
    separator = ", ";
  }
  document.add(".\n");
}

void addSummary(Document& document, const Report& report, const Listing& listing) {
  addTally(document.gap(), report);
  auto remark = [&](size_t count, std::string_view singular, std::string_view plural) {
    if (count > 0)
      document.wrap(counted(count, singular, plural));
  };
  auto comments = static_cast<size_t>(llvm::count_if(report.results.sites, [](const auto& result) {
    return result.verdict != Verdict::Safe && !isOpen(result);
  }));
  remark(comments, "of these is only a claim in a comment, which does not fail the check.",
         "of these are only claims in comments, which do not fail the check.");
  remark(report.suppressed.size(), "of these is suppressed.", "of these are suppressed.");
  remark(report.unusedSuppressions,
         "suppression is no longer needed. Run `matchproof suppress` to drop it.",
         "suppressions are no longer needed. Run `matchproof suppress` to drop them.");
  remark(report.results.deadBranches.size(), "branch is dead.", "branches are dead.");
  size_t brief = 0;
  for (const SiteGroup& group : listing.brief)
    brief += group.size();
  for (const SiteGroup& group : listing.whole)
    brief += group.size() - 1;
  remark(brief, "site is listed in one line. Add --full to see it whole.",
         "sites are listed in one line each. Add --full to see them whole.");
  remark(report.unchecked.size(), "module was not checked, because an ignored file has an error:",
         "modules were not checked, because an ignored file has an error:");
  addPaths(document, report.unchecked, report.isFull);
  remark(report.errors.size(), "error kept its module, and any that import it, from being checked.",
         "errors kept their modules, and any that import them, from being checked.");
}

} // namespace

Document asText(const Report& report) {
  Document document;
  Describer describer;
  describer.suggestsRepl = report.count(Verdict::Unsafe) > 0 && canLoadInRepl(report);
  Listing listing = listingOf(report);
  addSettledSites(document, report);
  addSkippedModules(document, report);
  for (const analysis::DeadBranch& branch : report.results.deadBranches)
    addProblem(document, describer.describe(branch));
  for (const Diagnostic& note : report.notes)
    addProblem(document, describer.describe(note));
  addBriefSites(document, listing.brief);
  for (const SiteGroup& group : listing.whole)
    addWholeSite(document, describer, group);
  for (const Diagnostic& error : report.errors)
    addProblem(document, describer.describe(error));
  if (report.withStatistics && !report.results.sites.empty())
    addStatistics(document, report);
  if (report.errors.empty() || !report.results.sites.empty())
    addSummary(document, report, listing);
  return document;
}

} // namespace matchproof::report
