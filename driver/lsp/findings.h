#pragma once

#include "driver/lsp/protocol.h"
#include "driver/report/report.h"

namespace matchproof::lsp {

/// What a load adds to a report.
struct Remarks {
  std::vector<Diagnostic> notes;
  /// The path of a module that has an error, if any has.
  std::string brokenModule;
};

/// The report's errors, open sites and dead branches, by file. An error that is in no file is shown
/// at the start of each of `openPaths`.
FindingsByPath findingsOf(const report::Report& report, const std::vector<std::string>& openPaths,
                          const Remarks& remarks = {});

} // namespace matchproof::lsp
