#include "driver/check/check.h"

#include "driver/check/fix.h"
#include "driver/check/judge.h"
#include "driver/check/output.h"
#include "driver/check/settings.h"
#include "driver/report/wording.h"
#include "frontend/project/files.h"
#include "frontend/project/project.h"

#include <llvm/ADT/STLExtras.h>

#include <iterator>

namespace matchproof::driver {
namespace {

struct CheckedProject {
  CheckOptions options;
  frontend::Loaded loaded;
  report::Report report;
};

std::string nearestProject(const std::vector<std::string>& paths) {
  std::string start = project::absolutePathOf(paths.empty() ? "." : paths.front());
  return project::findProjectFolder(start).value_or("");
}

/// The flags over the matchproof.json of the nearest project. Only loading can tell whether the
/// paths belong to that one, so an error in the file waits until then.
CheckOptions likelyOptions(const CheckOptions& flags) {
  CheckOptions options = flags;
  applySettingsFile(options, nearestProject(flags.paths));
  return options;
}

CheckedProject checkOnce(const CheckOptions& flags, const CheckOptions& likely) {
  ProgressLine progress;
  CheckedProject checked{flags, frontend::load(loadOptionsFor(likely))};
  if (checked.loaded.root.empty())
    checked.options = likely;
  if (std::optional<Diagnostic> error = applySettingsFile(checked.options, checked.loaded.root))
    checked.report.errors = {*error};
  else
    checked.report = judge(checked.loaded, checked.options, &progress);
  return checked;
}

[[noreturn]] void refuseToSuppress(std::vector<Diagnostic> errors) {
  exitWith({.errors = std::move(errors)}, report::Format::Text);
}

} // namespace

void runCheck(const CheckOptions& flags) {
  CheckOptions likely = likelyOptions(flags);
  if (likely.watches && !flags.fixes)
    runWatch(flags);
  CheckedProject checked = checkOnce(flags, likely);
  if (flags.fixes) {
    FixOutcome fixed = markProvedBranches(checked.report, checked.options);
    if (fixed.hasChangedFiles)
      checked = checkOnce(flags, likely);
    llvm::append_range(checked.report.errors, fixed.errors);
  }
  exitWith(checked.report, checked.options.format);
}

void runSuppress(const CheckOptions& flags) {
  CheckOptions settings = flags;
  settings.ignoreSuppressions = true;
  settings.givenFlags.emplace_back("no-suppressions");
  // A site is open whether or not it has a witness.
  settings.analysis.witnesses = false;
  CheckedProject checked = checkOnce(settings, likelyOptions(settings));
  if (!checked.report.errors.empty())
    refuseToSuppress(checked.report.errors);
  SuppressionFile before = readSuppressions(checked.loaded.root);
  if (before.error)
    refuseToSuppress({*before.error});

  std::vector<Suppression> entries = suppressionsFor(checked.report);
  size_t open = entries.size();
  std::vector<Suppression> unused = excuseSites(checked.report, before.entries);
  llvm::copy_if(unused, std::back_inserter(entries),
                std::not_fn(suppressionScopeOf(checked.loaded, checked.options.filter)));
  size_t dropped = unused.size() - (entries.size() - open);
  if (std::optional<Diagnostic> error = writeSuppressions(checked.loaded.root, entries))
    refuseToSuppress({*error});
  writeOutput("Recorded " + report::counted(open, "open site") + " in " +
              std::string(suppressionFileName) + " (" +
              std::to_string(open - checked.report.suppressed.size()) + " new, " +
              std::to_string(dropped) + " dropped).\n");
  exitNow(report::exitSuccess);
}

} // namespace matchproof::driver
