#include "driver/check/projects.h"

#include "driver/check/judge.h"
#include "driver/check/output.h"
#include "driver/check/settings.h"
#include "frontend/project/files.h"

#include <llvm/ADT/STLExtras.h>

#include <filesystem>
#include <tuple>

namespace matchproof::driver {
namespace {

report::Report checkProject(const CheckOptions& flags, std::vector<std::string> paths) {
  ProgressLine progress;
  CheckOptions options = flags;
  options.paths = std::move(paths);
  frontend::Loaded loaded = frontend::load(loadOptionsFor(options));
  std::optional<Diagnostic> error = applySettingsFile(options, loaded.root);
  report::Report report = error ? report::Report{.errors = {*error}, .root = loaded.root}
                                : judge(loaded, options, &progress);
  if (report.root.empty())
    report.root = options.paths.front();
  return report;
}

void makePathsRelativeTo(const std::string& folder, report::Report& report) {
  std::filesystem::path root = project::realPathOf(report.root);
  auto move = [&](std::string& path) {
    if (!path.empty())
      path = (root / path).lexically_normal().lexically_proximate(folder);
  };
  for (Diagnostic& error : report.errors)
    move(error.path);
  for (Diagnostic& note : report.notes)
    move(note.path);
  llvm::for_each(report.skipped, move);
  llvm::for_each(report.unchecked, move);
  if (!report.program)
    return;
  // Every format takes the path from the source, and nothing is left to do but to print.
  for (const ir::Module* module : report.program->modules())
    if (module->isInProject())
      move(const_cast<SourceFile&>(*module->source).path);
}

void append(report::Report& all, const report::Report& part) {
  llvm::append_range(all.results.sites, part.results.sites);
  llvm::append_range(all.results.deadBranches, part.results.deadBranches);
  llvm::append_range(all.errors, part.errors);
  llvm::append_range(all.notes, part.notes);
  llvm::append_range(all.skipped, part.skipped);
  llvm::append_range(all.unchecked, part.unchecked);
  all.suppressed.insert(part.suppressed.begin(), part.suppressed.end());
  all.assumedVersions.insert(part.assumedVersions.begin(), part.assumedVersions.end());
  all.unusedSuppressions += part.unusedSuppressions;
  all.modules += part.modules;
}

/// A site in a shared file is only as safe as in the worst of its projects.
void keepWorstOfEachSite(report::Report& report) {
  auto placeOf = [](const analysis::SiteResult& result) {
    const ir::Site& site = *result.site;
    return std::tie(site.definition->module->source->path, site.region, site.kind);
  };
  auto mildnessOf = [&](const analysis::SiteResult& result) {
    return std::tuple(!report.fails(result), result.verdict == analysis::Verdict::Safe,
                      result.verdict != analysis::Verdict::Unsafe);
  };
  std::vector<analysis::SiteResult> sites = std::exchange(report.results.sites, {});
  llvm::stable_sort(sites, [&](const auto& left, const auto& right) {
    return std::pair(placeOf(left), mildnessOf(left)) <
           std::pair(placeOf(right), mildnessOf(right));
  });
  std::vector<analysis::SiteResult>& kept = report.results.sites;
  for (analysis::SiteResult& result : sites) {
    if (kept.empty() || placeOf(kept.back()) != placeOf(result)) {
      kept.push_back(std::move(result));
    } else {
      report.suppressed.erase(result.site);
      report.assumedVersions.erase(result.site);
    }
  }
}

/// A branch of a shared file is dead only if it is so in each project that compiles the file.
void keepBranchesDeadInAll(report::Report& all, const std::vector<report::Report>& parts) {
  std::map<std::string, size_t> projectCounts;
  for (const report::Report& part : parts)
    if (part.program)
      for (const ir::Module* module : part.program->modules())
        ++projectCounts[module->source->path];
  std::map<std::pair<std::string, Region>, size_t> deadCounts;
  std::erase_if(all.results.deadBranches, [&](const analysis::DeadBranch& branch) {
    const std::string& path = branch.definition->module->source->path;
    return ++deadCounts[{path, branch.region}] != projectCounts[path];
  });
}

} // namespace

void runCheckOnProjects(const CheckOptions& flags) {
  std::vector<std::vector<std::string>> lists = frontend::splitByProject(loadOptionsFor(flags));
  if (lists.size() == 1 || flags.watches || flags.fixes)
    runCheck(flags);
  report::Report all{.root = project::absolutePathOf("."),
                     .isFull = flags.isFull,
                     .withStatistics = flags.statistics};
  // They own what `all` points into.
  std::vector<report::Report> parts;
  for (std::vector<std::string>& paths : lists) {
    makePathsRelativeTo(all.root, parts.emplace_back(checkProject(flags, std::move(paths))));
    append(all, parts.back());
  }
  keepWorstOfEachSite(all);
  keepBranchesDeadInAll(all, parts);
  exitWith(all, flags.format);
}

} // namespace matchproof::driver
