// The program behind both `matchproof` and `matchproof-elm`.
#include "driver/check/judge.h"
#include "driver/check/output.h"
#include "driver/check/projects.h"
#include "driver/cli/command_line.h"
#include "driver/cli/inspect.h"
#include "driver/lsp/server.h"
#include "driver/make/make.h"
#include "driver/solve/solve.h"
#include "support/parallel.h"
#include "support/platform.h"

#include <llvm/Support/ErrorHandling.h>

#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <mutex>
#include <new>

namespace matchproof::driver {
namespace {

/// What to say when memory runs out, rendered while there is still some.
struct {
  std::string text;
  int descriptor = STDERR_FILENO;
} outOfMemoryReport;

[[noreturn]] void exitOutOfMemory() {
  // Several threads may get here, and only one may speak.
  static std::mutex speaking;
  speaking.lock();
  const std::string& text = outOfMemoryReport.text;
  [[maybe_unused]] ssize_t written = write(outOfMemoryReport.descriptor, text.data(), text.size());
  std::_Exit(report::exitBadInput);
}

void prepareForOutOfMemory(report::Format format) {
  report::Report failure = report::failure(
      "OUT OF MEMORY", "I ran out of memory. Each thread reserves " +
                           std::to_string(workerStackBytes >> 20) +
                           " MB of address space, so fewer --jobs or a higher limit may help.");
  outOfMemoryReport = {report::render(failure, format, false),
                       format == report::Format::Text ? STDERR_FILENO : STDOUT_FILENO};
  std::set_new_handler(exitOutOfMemory);
  llvm::install_bad_alloc_error_handler([](void*, const char*, bool) { exitOutOfMemory(); });
}

[[noreturn]] void exitWithFailure(const report::Report& failure, report::Format format) {
  if (format == report::Format::Text)
    exitWithErrors(failure);
  exitWith(failure, format);
}

int runInvocation(const Invocation& invocation) {
  const CheckOptions& options = invocation.options;
  switch (invocation.command) {
  case Invocation::Command::Print:
    writeOutput(invocation.text);
    return report::exitSuccess;
  case Invocation::Command::UsageError:
    exitWithFailure(report::failure("USAGE", invocation.text), options.format);
  case Invocation::Command::Check:
    runCheckOnProjects(options);
  case Invocation::Command::Suppress:
    runSuppress(options);
  case Invocation::Command::Explain:
    runExplain(invocation.text, loadOptionsFor(options));
  case Invocation::Command::Core:
    runCore(loadOptionsFor(options));
  case Invocation::Command::Solve:
    return runSolve({.path = options.paths.front(),
                     .useSmt = options.analysis.solver == analysis::SolverChoice::Smt,
                     .showModel = invocation.printsModel,
                     .showStatistics = options.statistics,
                     .dumpFolder = options.analysis.dumpSmtFolder},
                    std::cout, std::cerr);
  case Invocation::Command::Lsp:
    break;
  }
  lsp::serve(options.analysis);
}

/// Runs a command on a large stack, and turns whatever it throws into a report.
[[noreturn]] void runGuarded(report::Format format, const std::function<int()>& command) {
  try {
    prepareForOutOfMemory(format);
    runWithLargeStack([&] { exitNow(command()); });
  } catch (const std::bad_alloc&) {
    exitOutOfMemory();
  } catch (const std::exception& problem) {
    exitWithFailure(report::internalError(problem), format);
  }
  std::abort();
}

/// By the name that it was called by, or by its own if that was a link.
bool standsInForElm(const std::filesystem::path& calledAs) {
  std::error_code unknown;
  return calledAs.filename() == "matchproof-elm" || calledAs.filename() == "elm" ||
         std::filesystem::canonical(ownExecutable(), unknown).filename() == "matchproof-elm";
}

[[noreturn]] void runProgram(const char* calledAs, std::vector<std::string> arguments) {
  noteProgramName(calledAs);
  // Each Z3 context takes and frees large tables, and getting their pages anew costs more than most
  // queries do.
  keepFreedMemory();
  if (standsInForElm(calledAs))
    runGuarded(report::Format::Text, [&] { return runElm(arguments); });
  if (!arguments.empty() && arguments.front() == "make") {
    arguments.erase(arguments.begin());
    runGuarded(report::Format::Text, [&] { return runMake(arguments); });
  }
  // A closed pipe then shows as a failed write. The real compiler above must not inherit this.
  std::signal(SIGPIPE, SIG_IGN);
  Invocation invocation = parseCommandLine(arguments);
  runGuarded(invocation.options.format, [&] { return runInvocation(invocation); });
}

} // namespace
} // namespace matchproof::driver

int main(int count, char** words) {
  if (count < 1)
    return matchproof::report::exitBadInput;
  matchproof::driver::runProgram(words[0], {words + 1, words + count});
}
