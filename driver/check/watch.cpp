// `check --watch`. It polls, which works on every file system, network and container mounts too.
#include "analysis/incremental/incremental.h"
#include "driver/check/check.h"
#include "driver/check/judge.h"
#include "driver/check/output.h"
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

} // namespace

void runWatch(const CheckOptions& options) {
  frontend::Loader loader;
  analysis::IncrementalAnalysis verdicts;
  project::FileLog files;
  bool redraws = options.format == report::Format::Text && report::isTerminal(STDOUT_FILENO);
  while (true) {
    std::optional<ProgressLine> progress(std::in_place);
    frontend::Loaded loaded;
    files.record([&] { loaded = loader.load(loadOptionsFor(options)); });
    files.note(loaded.root + "/" + std::string(suppressionFileName),
               project::FileLog::Aspect::Contents);
    report::Report report =
        judge(loaded, options, &*progress, [&](const auto& program, const auto& asked) {
          return verdicts.analyze(program, asked);
        });
    progress.reset();
    if (redraws)
      writeOutput("\x1b[H\x1b[2J");
    if (!writeReport(report, options.format))
      exitNow(report.exitStatus());
    std::fputs("\nWatching for changes. Press Ctrl-C to stop.\n", stderr);
    waitForChange(files);
  }
}

} // namespace matchproof::driver
