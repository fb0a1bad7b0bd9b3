#include "frontend/load.h"

#include "frontend/assumed_versions.h"
#include "frontend/elm_program.h"
#include "frontend/ir_text/ir_text.h"
#include "frontend/project/files.h"
#include "frontend/target.h"
#include "frontend/unknown_code.h"

#include <llvm/ADT/StringSet.h>

#include <algorithm>
#include <filesystem>
#include <tuple>

namespace matchproof::frontend {
namespace {

Loaded loadLambdaMatch(const LoadOptions& options) {
  std::filesystem::path path = project::absolutePathOf(options.paths.front());
  Loaded loaded{.root = path.parent_path().string()};
  loaded.sourceDirectories = {loaded.root};
  Diagnostic problem;
  auto source = project::readProjectFile(path, path.filename(), &options.overlays, problem);
  if (source == nullptr) {
    loaded.errors = {problem};
    return loaded;
  }
  ir_text::ReadResult result = ir_text::readProgram(source);
  loaded.program = std::move(result.program);
  loaded.errors = std::move(result.errors);
  loaded.compiled = {source->path};
  return loaded;
}

/// By path and position, and each once.
void collectErrors(const Units& units, std::vector<Diagnostic>& errors) {
  for (const Unit* unit : units)
    llvm::append_range(errors, unit->progress.errors);
  auto key = [](const Diagnostic& error) {
    return std::tie(error.path, error.region, error.message);
  };
  std::stable_sort(errors.begin(), errors.end(),
                   [&](const auto& left, const auto& right) { return key(left) < key(right); });
  errors.erase(
      std::unique(errors.begin(), errors.end(),
                  [&](const auto& left, const auto& right) { return key(left) == key(right); }),
      errors.end());
}

void listFiles(const Roots& roots, Loaded& loaded) {
  llvm::StringSet<> isReached;
  for (const Unit* unit : roots.reached) {
    if (unit->isInProject() && isReached.insert(unit->file.path).second)
      loaded.compiled.push_back(unit->file.path);
  }
  std::sort(loaded.compiled.begin(), loaded.compiled.end());
  for (const project::ModuleFile& file : roots.listed)
    if (isReached.count(file.path) == 0)
      loaded.skipped.push_back(file.path);
  for (const Unit* unit : roots.passedOver)
    if (isReached.count(unit->file.path) == 0 &&
        !llvm::is_contained(loaded.skipped, unit->file.path))
      loaded.skipped.push_back(unit->file.path);
}

} // namespace

struct Loader::Cache {
  /// The folder of the project that the store belongs to.
  std::string root;
  std::shared_ptr<UnitStore> store;
};

Loader::Loader() : cache(std::make_unique<Cache>()) {}

Loader::~Loader() = default;

Loaded Loader::load(const LoadOptions& options) {
  if (options.paths.size() == 1 && options.paths.front().ends_with(".lm"))
    return loadLambdaMatch(options);
  Loaded loaded;
  std::optional<Target> target = findTarget(options, loaded.errors);
  if (!target)
    return loaded;
  const project::Project& project = target->project;
  loaded.root = project.root().folder;
  loaded.sourceDirectories = project.root().sourceDirectories;
  if (!options.pathsAreRoots)
    for (const std::string& file : target->files)
      loaded.selected.push_back(project.relativePath(file));

  if (cache->store == nullptr || cache->root != loaded.root)
    *cache = {loaded.root, std::make_shared<UnitStore>()};
  cache->store->startLoad();
  Build build(project, *cache->store, options);
  Roots roots = findRoots(build, target->files, loaded.errors);
  build.check(roots.reached);
  if (build.isCancelled())
    return loaded;
  collectErrors(roots.reached, loaded.errors);
  for (const Unit* unit : roots.reached)
    if (unit->isInProject() && unit->progress.isGood)
      llvm::append_range(loaded.notes, describeUnknownCode(*unit));
  listFiles(roots, loaded);
  loaded.program = makeProgram(build, roots, cache->store);
  loaded.versionsAssumedBy = findAssumedVersions(*loaded.program, roots.reached);
  return loaded;
}

Loaded load(const LoadOptions& options) {
  return Loader().load(options);
}

} // namespace matchproof::frontend
