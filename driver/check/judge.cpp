#include "driver/check/judge.h"

#include <llvm/ADT/STLExtras.h>

#include <filesystem>
#include <set>
#include <tuple>

namespace matchproof::driver {
namespace {

/// Makes the folder for `--dump-smt`, if one is wanted.
std::optional<Diagnostic> makeDumpFolder(const std::string& folder) {
  std::error_code failure;
  if (!folder.empty())
    std::filesystem::create_directories(folder, failure);
  if (!failure)
    return std::nullopt;
  return Diagnostic{.title = "UNWRITABLE FOLDER",
                    .message = "I could not make the folder " + folder +
                               " for --dump-smt: " + failure.message() + "."};
}

/// A `Debug.todo` under `-- @unreachable` is one place, and is reported once.
void dropSitesUnderMarks(std::vector<analysis::SiteResult>& results) {
  auto placeOf = [](const analysis::SiteResult& result) {
    return std::tuple(result.site->definition, result.site->region, result.verdict);
  };
  std::set<std::tuple<const ir::Definition*, Region, analysis::Verdict>> marked;
  for (const analysis::SiteResult& result : results)
    if (result.site->kind == ir::SiteKind::Marked)
      marked.insert(placeOf(result));
  std::erase_if(results, [&](const analysis::SiteResult& result) {
    return result.site->traits().isWrittenCrash() && marked.contains(placeOf(result));
  });
}

void noteAssumedVersions(report::Report& report, const frontend::Loaded& loaded) {
  if (!loaded.versionsAssumedBy)
    return;
  for (const analysis::SiteResult& result : report.results.sites)
    if (result.verdict == analysis::Verdict::Safe)
      if (auto versions = loaded.versionsAssumedBy(*result.site->definition); !versions.empty())
        report.assumedVersions[result.site] = std::move(versions);
}

/// The files whose sites are asked for.
std::set<std::string> wantedPaths(const frontend::Loaded& loaded, const Filter& filter) {
  std::set<std::string> paths;
  for (const std::string& path : loaded.selected.empty() ? loaded.compiled : loaded.selected)
    if (!filter.ignores(path, loaded.root))
      paths.insert(path);
  return paths;
}

/// The wanted files that have an error, or import one that has.
std::vector<std::string> uncheckedPaths(const frontend::Loaded& loaded, const Filter& filter) {
  std::set<std::string> paths = wantedPaths(loaded, filter);
  for (const ir::Module* module : loaded.program->modules())
    if (module->isInProject())
      paths.erase(module->source->path);
  return {paths.begin(), paths.end()};
}

/// The modules that such errors keep from being checked must not pass in silence.
void dropIgnoredErrors(report::Report& report, const frontend::Loaded& loaded,
                       const Filter& filter) {
  size_t dropped = std::erase_if(report.errors, [&](const Diagnostic& error) {
    return error.path.ends_with(".elm") && filter.ignores(error.path, loaded.root);
  });
  if (dropped > 0 && report.errors.empty())
    report.unchecked = uncheckedPaths(loaded, filter);
}

/// Spares the analysis what the report would leave out.
void narrow(analysis::Options& settings, const frontend::Loaded& loaded, const Filter& filter) {
  if (!loaded.selected.empty() || !filter.ignored.empty())
    settings.isWanted = [wanted = wantedPaths(loaded, filter)](const ir::Module& module) {
      return wanted.contains(module.source->path);
    };
  if (!filter.skipsComments)
    return;
  llvm::DenseSet<const ir::Definition*> wanted;
  for (const ir::Site* site : loaded.program->sites())
    if (!filter.skips(*site) && settings.wantsSitesOf(*site->definition))
      wanted.insert(site->definition);
  settings.areSitesWanted = [wanted](const ir::Definition& definition) {
    return wanted.contains(&definition);
  };
}

void applySuppressionFile(report::Report& report, const frontend::Loaded& loaded,
                          const Filter& filter) {
  SuppressionFile file = readSuppressions(loaded.root);
  if (file.error)
    report.errors.push_back(*file.error);
  std::vector<Suppression> unused = excuseSites(report, file.entries);
  // An error hides sites, and may leave others open that would be proved.
  if (!unused.empty() && report.errors.empty())
    report.unusedSuppressions =
        static_cast<size_t>(llvm::count_if(unused, suppressionScopeOf(loaded, filter)));
}

} // namespace

frontend::LoadOptions loadOptionsFor(const CheckOptions& options) {
  return {.paths = options.paths, .jobs = options.analysis.jobs};
}

report::Report judge(const frontend::Loaded& loaded, const CheckOptions& options,
                     ProgressLine* progress, const Analyzer& analyze) {
  report::Report report{.program = loaded.program,
                        .errors = loaded.errors,
                        .root = loaded.root,
                        .modules = loaded.compiled.size(),
                        .skipped = loaded.skipped,
                        .isFull = options.isFull,
                        .withStatistics = options.statistics};
  if (!loaded.program)
    return report;
  dropIgnoredErrors(report, loaded, options.filter);
  for (const Diagnostic& note : loaded.notes)
    if (!options.filter.ignores(note.path, loaded.root))
      report.notes.push_back(note);
  if (std::optional<Diagnostic> error = makeDumpFolder(options.analysis.dumpSmtFolder)) {
    report.errors.push_back(*error);
    return report;
  }
  analysis::Options settings = options.analysis;
  narrow(settings, loaded, options.filter);
  if (progress != nullptr) {
    progress->showSites(0, loaded.program->sites().size());
    settings.onProgress = [=](size_t done, size_t total) { progress->showSites(done, total); };
  }
  report.results = analyze(*loaded.program, settings);
  dropSitesUnderMarks(report.results.sites);
  std::erase_if(report.results.sites, [&](const analysis::SiteResult& result) {
    return options.filter.skips(*result.site);
  });
  noteAssumedVersions(report, loaded);
  if (!options.ignoreSuppressions && !settings.isCancelled())
    applySuppressionFile(report, loaded, options.filter);
  return report;
}

std::function<bool(const Suppression&)> suppressionScopeOf(const frontend::Loaded& loaded,
                                                           const Filter& filter) {
  std::set<std::string> judged;
  for (const std::string& path : wantedPaths(loaded, filter))
    judged.insert(report::visible(path));
  for (const std::string& path : uncheckedPaths(loaded, filter))
    judged.erase(report::visible(path));
  return [judged, root = std::filesystem::path(loaded.root)](const Suppression& entry) {
    std::error_code unknown;
    return judged.contains(entry.path) ||
           (!std::filesystem::exists(root / entry.path, unknown) && !unknown);
  };
}

} // namespace matchproof::driver
