// From a loaded project to a report: the part that `check`, `suppress` and `lsp` share.
#pragma once

#include "analysis/analyze.h"
#include "driver/check/check.h"
#include "driver/check/progress.h"
#include "driver/check/suppressions.h"

#include <functional>

namespace matchproof::driver {

using Analyzer = std::function<analysis::Results(const ir::Program&, const analysis::Options&)>;

frontend::LoadOptions loadOptionsFor(const CheckOptions& options);

/// Gives a verdict on each site of the files that were asked for.
report::Report judge(const frontend::Loaded& loaded, const CheckOptions& options,
                     ProgressLine* progress, const Analyzer& analyze = analysis::analyze);

/// Whether a check of `loaded` has the last word on an entry: its file was judged, or is gone.
std::function<bool(const Suppression&)> suppressionScopeOf(const frontend::Loaded& loaded,
                                                           const Filter& filter);

} // namespace matchproof::driver
