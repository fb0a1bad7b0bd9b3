// The text report. What needs attention comes last, where a terminal leaves it in view.
#include "driver/report/problem.h"
#include "driver/report/report.h"
#include "driver/report/wording.h"

#include <llvm/ADT/STLExtras.h>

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

void addSiteLine(Document& document, const SiteResult& result, std::string_view remark) {
  const lm::Site& site = *result.site;
  document.add(nameOf(result.verdict), {colorOf(result.verdict)}).add("  ");
  document.add(locationOf(site.definition->module->source->path, site.region.start));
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
      addSiteLine(document, result, remark);
      assumesWholeInts |= result.assumesWholeInts;
    }
  }
  if (assumesWholeInts)
    document.gap().labelled("Whole Ints", wholeIntsAssumption);
  if (!report.assumedVersions.empty())
    document.gap().labelled("Versions", report.versionsAssumption());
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

void addSummary(Document& document, const Report& report) {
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
  remark(report.skipped, "module was skipped, because no entry point imports it.",
         "modules were skipped, because no entry point imports them.");
  remark(report.errors.size(), "error kept its module, and any that import it, from being checked.",
         "errors kept their modules, and any that import them, from being checked.");
}

} // namespace

Document asText(const Report& report) {
  Document document;
  Describer describer;
  addSettledSites(document, report);
  for (const analysis::DeadBranch& branch : report.results.deadBranches)
    addProblem(document, describer.describe(branch));
  for (const SiteResult& result : report.results.sites)
    if (result.verdict != Verdict::Safe && !isOpen(result))
      addProblem(document, describer.describe(result));
  for (const SiteResult& result : report.results.sites)
    if (report.fails(result))
      addProblem(document, describer.describe(result));
  for (const Diagnostic& error : report.errors)
    addProblem(document, describer.describe(error));
  if (report.withStatistics && !report.results.sites.empty())
    addStatistics(document, report);
  if (report.errors.empty() || !report.results.sites.empty())
    addSummary(document, report);
  return document;
}

} // namespace matchproof::report
