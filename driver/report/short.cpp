// One line for each finding, in the form that editors and CI logs link to the source.
#include "driver/report/report.h"
#include "driver/report/wording.h"

#include <algorithm>

namespace matchproof::report {
namespace {

/// What has no place of its own is put at the start of its file.
std::string findingLine(std::string_view path, Position start, std::string_view label,
                        const std::string& text) {
  std::string place = path.empty() ? "matchproof" : locationOf(path, std::max(start, {1, 1}));
  return place + ": " + std::string(label) + ": " + visible(oneLine(text)) + "\n";
}

} // namespace

std::string asShort(const Report& report) {
  std::string text;
  for (const analysis::SiteResult& result : report.results.sites) {
    const ir::Site& site = *result.site;
    if (result.verdict != analysis::Verdict::Safe && !report.isSuppressed(result))
      text += findingLine(site.definition->module->source->path, site.region.start,
                          nameOf(result.verdict), subjectOf(site) + ": " + gistOf(result));
  }
  for (const analysis::DeadBranch& branch : report.results.deadBranches)
    text += findingLine(branch.definition->module->source->path, branch.region.start, "dead",
                        headlineOf(branch) + ".");
  for (const std::string& path : report.unchecked)
    text += findingLine(path, {}, "unchecked", "It imports an ignored module that has an error.");
  for (const Diagnostic& note : report.notes)
    text += findingLine(note.path, note.region.start, "note", note.title + ": " + note.message);
  for (const Diagnostic& error : report.errors)
    text +=
        findingLine(error.path, error.region.start, "error", error.title + ": " + error.message);
  return text;
}

} // namespace matchproof::report
