#include "driver/lsp/project.h"

#include "driver/check/judge.h"
#include "driver/check/settings.h"
#include "driver/lsp/actions.h"
#include "driver/lsp/hover.h"
#include "frontend/project/files.h"
#include "frontend/project/layout.h"

#include <llvm/ADT/STLExtras.h>

#include <utility>

namespace matchproof::lsp {
namespace {

/// A large project shows its proofs before the search for witnesses and dead branches, which takes
/// longer. A small one would only flicker.
bool isLarge(const ir::Program& program) {
  constexpr size_t largeProjectBytes = 100'000;
  size_t bytes = 0;
  for (const ir::Module* module : program.modules())
    bytes += module->isInProject() ? module->source->text.size() : 0;
  return bytes > largeProjectBytes;
}

} // namespace

Project::Project(std::string target, const Settings& settings, const Documents& documents,
                 const Interruptions& interruptions)
    : target(std::move(target)), settings(settings), documents(documents),
      interruptions(interruptions) {}

bool Project::dependsOn(const std::string& path) const {
  return loaded.root.empty() || project::pathInSources({loaded.root}, path) ||
         project::pathInSources(loaded.sourceDirectories, path);
}

Documents Project::overlays() {
  std::vector<std::string> sources = project::sourceDirectoriesOf(target, {.overlays = &documents})
                                         .value_or(loaded.sourceDirectories);
  Documents texts = documents;
  openAs.clear();
  for (const auto& [path, text] : documents) {
    std::string inProject = project::pathInSources(sources, path).value_or(path);
    texts.try_emplace(inProject, text);
    openAs[inProject] = path;
  }
  return texts;
}

std::string Project::editorPathOf(const std::string& path) const {
  if (auto open = openAs.find(path); open != openAs.end())
    return open->second;
  bool isBelowLink = !loaded.root.empty() && !target.ends_with(".elm") && loaded.root != target &&
                     project::isWithin(path, loaded.root);
  return isBelowLink ? target + path.substr(loaded.root.size()) : path;
}

FindingsByPath Project::withEditorPaths(const FindingsByPath& findings) const {
  FindingsByPath moved;
  for (const auto& [path, inFile] : findings) {
    for (Finding finding : inFile) {
      for (RelatedPlace& place : finding.related)
        place.path = editorPathOf(place.path);
      moved[editorPathOf(path)].push_back(std::move(finding));
    }
  }
  return moved;
}

void Project::markStale() {
  stage = Stage::Stale;
  brokenPaths.clear();
}

void Project::load(const std::atomic<bool>* cancelled) {
  frontend::Loaded fresh;
  files.record([&] {
    fresh = loader.load({.paths = {target},
                         .overlays = overlays(),
                         .jobs = settings.analysis.jobs,
                         .cancelled = cancelled});
  });
  for (std::string_view name : {driver::suppressionFileName, driver::settingsFileName})
    files.note(fresh.root + "/" + std::string(name), project::FileLog::Aspect::Contents);
  if (cancelled != nullptr && *cancelled) {
    loaded.program = nullptr;
    return;
  }
  loaded = std::move(fresh);
  driver::CheckOptions configured;
  if (std::optional<Diagnostic> error = driver::applySettingsFile(configured, loaded.root))
    loaded.errors.push_back(*error);
  filter = configured.filter;
  stage = Stage::Loaded;
}

/// A module with an error has no other findings, so they need not wait for any proof.
void Project::showErrors() {
  remarks = {.notes = loaded.notes};
  for (const Diagnostic& error : loaded.errors) {
    if (error.source && error.path.ends_with(".elm")) {
      brokenPaths.insert(editorPathOf(error.source->absolutePath));
      remarks.brokenModule = error.path;
    }
  }
  std::erase_if(loaded.errors, [&](const Diagnostic& error) {
    return error.path.ends_with(".elm") &&
           (!settings.compileErrors || filter.ignores(error.path, loaded.root));
  });
  std::erase_if(remarks.notes,
                [&](const Diagnostic& note) { return filter.ignores(note.path, loaded.root); });
  FindingsByPath errors = withEditorPaths(findingsOf({.errors = loaded.errors}, {}));
  for (const std::string& path : brokenPaths)
    latestFindings[path] = errors[path];
  stage = Stage::ErrorsShown;
}

bool Project::check(const std::vector<std::string>& openPaths) {
  driver::CheckOptions options{.analysis = settings.analysis, .filter = filter};
  options.analysis.cancelled = &interruptions.byMessage;
  options.analysis.areBranchesWanted = [&](const ir::Definition& definition) {
    return openAs.contains(definition.module->source->absolutePath);
  };
  bool isPreview = stage == Stage::ErrorsShown && loaded.program && isLarge(*loaded.program);
  report::Report report =
      driver::judge(loaded, options, nullptr, [&](const auto& program, const auto& asked) {
        return isPreview ? verdicts.preview(program, asked) : verdicts.analyze(program, asked);
      });
  if (options.analysis.isCancelled())
    return false;
  latestFindings = withEditorPaths(findingsOf(report, openPaths, remarks));
  stage = isPreview ? Stage::Previewed : Stage::Settled;
  return true;
}

bool Project::advance(const std::vector<std::string>& openPaths) {
  try {
    if (stage == Stage::Stale)
      load(&interruptions.byEdit);
    else if (stage == Stage::Loaded)
      showErrors();
    else
      return check(openPaths);
    return !brokenPaths.empty();
  } catch (const std::exception& problem) {
    loaded.program = nullptr;
    latestFindings = findingsOf(report::internalError(problem), openPaths);
    stage = Stage::Settled;
    return true;
  }
}

const ir::Module* Project::currentModuleAt(const std::string& path) {
  if (stage == Stage::Stale)
    load(nullptr);
  if (!loaded.program)
    return nullptr;
  for (const ir::Module* module : loaded.program->modules())
    if (module->source && editorPathOf(module->source->absolutePath) == path)
      return module;
  return nullptr;
}

std::optional<analysis::Results> Project::resultsAround(const ir::Module& module, Range range) {
  Region region = regionOf(Lines(module.source->text), range);
  analysis::Options options = settings.analysis;
  options.cancelled = &interruptions.byEdit;
  options.areSitesWanted = [&](const ir::Definition& definition) {
    return definition.module == &module && touches(definition.region, region);
  };
  options.areBranchesWanted = options.areSitesWanted;
  analysis::Results results = verdicts.preview(*loaded.program, options);
  return options.isCancelled() ? std::nullopt : std::optional(std::move(results));
}

std::optional<Hover> Project::hover(const std::string& path, Point point) {
  const ir::Module* module = currentModuleAt(path);
  if (module == nullptr)
    return std::nullopt;
  if (std::optional<analysis::Results> results = resultsAround(*module, {point, point}))
    if (std::optional<Hover> verdict = hoverOnSite(*results, *module, point))
      return verdict;
  return hoverOnName(*loaded.program, *module, point);
}

std::optional<std::vector<Action>> Project::actions(const std::string& path, Range range) {
  const ir::Module* module = currentModuleAt(path);
  if (module == nullptr)
    return std::vector<Action>();
  std::optional<analysis::Results> results = resultsAround(*module, range);
  if (!results)
    return std::nullopt;
  return actionsFor(*loaded.program, *results, *module, range);
}

} // namespace matchproof::lsp
