#include "driver/lsp/actions.h"

#include "driver/check/edits.h"

namespace matchproof::lsp {
namespace {

class ActionWriter {
public:
  ActionWriter(const SourceFile& source, Range range)
      : edits(source), selection(regionOf(edits.lines, range)) {}

  void addForSite(const analysis::SiteResult& result) {
    const ir::Site& site = *result.site;
    if (site.isCase && touches(site.region, selection)) {
      std::string title = "Add the missing branch";
      title += site.missingPatterns.size() == 1 ? "" : "es";
      add(title, edits.addMissingBranches(site, false));
      if (result.verdict == analysis::Verdict::Safe)
        add(title + " as @unreachable", edits.addMissingBranches(site, true));
    }
    Region branch = site.region;
    if (site.branchPattern.isKnown())
      branch.start = site.branchPattern.start;
    if (driver::canBeMarked(result) && touches(branch, selection))
      addMark(site.region);
  }

  void addForDeadBranch(const ir::Program& program, const analysis::DeadBranch& dead) {
    if (touches(dead.region, selection))
      addMark(driver::bodyOfDeadBranch(program, dead));
  }

  std::vector<Action> take() { return std::move(actions); }

private:
  void addMark(Region body) {
    if (body.isKnown() && !edits.isMarked(body))
      add("Mark this branch @unreachable", edits.addMark(body));
  }

  void add(std::string title, driver::Edit edit) {
    actions.push_back(
        {std::move(title), rangeOf(edits.lines, edit.replaced), std::move(edit.text)});
  }

  driver::EditWriter edits;
  Region selection;
  std::vector<Action> actions;
};

} // namespace

std::vector<Action> actionsFor(const ir::Program& program, const analysis::Results& results,
                               const ir::Module& module, Range range) {
  ActionWriter writer(*module.source, range);
  // Of nested sites, the innermost comes first.
  for (auto result = results.sites.rbegin(); result != results.sites.rend(); ++result)
    writer.addForSite(*result);
  for (const analysis::DeadBranch& dead : results.deadBranches)
    writer.addForDeadBranch(program, dead);
  return writer.take();
}

} // namespace matchproof::lsp
