// `check --watch`. It polls, which works on every file system, network and container mounts too.
#include "analysis/incremental/incremental.h"
#include "driver/check/check.h"
#include "driver/check/judge.h"
#include "driver/check/output.h"
#include "driver/check/settings.h"
#include "frontend/project/file_log.h"

#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <thread>

namespace matchproof::driver {
namespace {

/// Returns once the files have changed and come to rest, as a save in steps needs.
void waitForChange(project::FileLog& files) {
  constexpr std::chrono::milliseconds pollInterval(200);
  constexpr std::chrono::milliseconds restInterval(30);
  while (!files.update())
    std::this_thread::sleep_for(pollInterval);
  do
    std::this_thread::sleep_for(restInterval);
  while (files.update());
}

/// Whether verdicts that were found with the one hold for the other.
bool provesAlike(const analysis::Options& left, const analysis::Options& right) {
  return left.effort == right.effort && left.solver == right.solver &&
         left.adtEncoding == right.adtEncoding;
}

} // namespace

void runWatch(const CheckOptions& options) {
  frontend::Loader loader;
  std::optional<analysis::IncrementalAnalysis> verdicts;
  project::FileLog files;
  // The last that could be read. An error is reported in its format.
  CheckOptions current = options;
  while (true) {
    std::optional<ProgressLine> progress(std::in_place);
    frontend::Loaded loaded;
    files.record([&] { loaded = loader.load(loadOptionsFor(current)); });
    for (std::string_view name : {suppressionFileName, settingsFileName})
      files.note(loaded.root + "/" + std::string(name), project::FileLog::Aspect::Contents);
    CheckOptions fresh = loaded.root.empty() ? current : options;
    report::Report report;
    if (std::optional<Diagnostic> error = applySettingsFile(fresh, loaded.root)) {
      report.errors = {*error};
    } else {
      if (!verdicts || !provesAlike(current.analysis, fresh.analysis))
        verdicts.emplace();
      current = fresh;
      report = judge(loaded, current, &*progress, [&](const auto& program, const auto& asked) {
        return verdicts->analyze(program, asked);
      });
    }
    progress.reset();
    if (current.format == report::Format::Text && report::isTerminal(STDOUT_FILENO))
      writeOutput("\x1b[H\x1b[2J");
    if (!writeReport(report, current.format))
      exitNow(report.exitStatus());
    std::fputs("\nWatching for changes. Press Ctrl-C to stop.\n", stderr);
    waitForChange(files);
  }
}

} // namespace matchproof::driver
