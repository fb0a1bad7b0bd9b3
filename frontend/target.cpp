#include "frontend/target.h"

#include "frontend/project/files.h"
#include "frontend/project/layout.h"
#include "frontend/syntax/parser.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

namespace matchproof::frontend {
namespace {

using project::absolutePathOf;
using project::parentOf;

project::Environment environmentOf(const LoadOptions& options) {
  const char* chosen = std::getenv("MATCHPROOF_ELM");
  std::string usual = chosen != nullptr && *chosen != '\0' ? chosen : "elm";
  bool isForBuild = !options.buildingCompiler.empty();
  return {options.elmHome, &options.overlays, isForBuild ? options.buildingCompiler : usual,
          isForBuild};
}

/// Null when it cannot be read.
std::unique_ptr<ast::File> parseOutline(const std::string& file, const LoadOptions& options) {
  Diagnostic ignored;
  auto source = project::readProjectFile(file, file, &options.overlays, ignored);
  return source == nullptr ? nullptr : parseFile(source, {.skipsBodies = true});
}

/// Where a file outside any project finds its imports: `A.B` in `x/A/B.elm` looks in `x`.
std::string importRootOf(const std::string& file, const ast::File* syntax) {
  if (syntax == nullptr)
    return parentOf(file);
  std::string tail = "/" + syntax->name.name.str();
  std::replace(tail.begin(), tail.end(), '.', '/');
  tail += ".elm";
  bool isNamedByPath = file.size() > tail.size() && file.ends_with(tail);
  return isNamedByPath ? file.substr(0, file.size() - tail.size()) : parentOf(file);
}

/// Whether a file below a project, but in none of its source folders, stands alone all the same:
/// it imports a neighbour that the project cannot see, or has no `main` and needs only elm/core.
bool standsAlone(const std::string& file, const project::Project& around,
                 const LoadOptions& options) {
  std::unique_ptr<ast::File> syntax = parseOutline(file, options);
  if (syntax == nullptr || project::isInTestFolder(around.root(), file))
    return false;
  auto alone = project::Project::loose(importRootOf(file, syntax.get()), environmentOf(options));
  bool needsProject = llvm::any_of(
      syntax->values, [](const ast::ValueDeclaration& value) { return value.name.name == "main"; });
  for (const ast::Import& import : syntax->imports) {
    std::optional<project::ModuleFile> near =
        alone.findModule(alone.root(), import.module.name).file;
    if (near && !around.findModule(around.root(), import.module.name).file)
      return true;
    needsProject |= !near || near->package == &alone.root();
  }
  return !needsProject;
}

/// The folders of the projects that a named file is checked in. None if it stands alone.
std::vector<std::string> projectsOf(const std::string& file, const LoadOptions& options) {
  project::Environment environment = environmentOf(options);
  std::vector<std::string> owners = project::findOwners(file, environment);
  std::optional<std::string> nearest = project::findProjectFolder(parentOf(file));
  if (!owners.empty() || !nearest)
    return owners;
  std::vector<Diagnostic> shownLater;
  std::optional<project::Project> around =
      project::Project::open(*nearest, environment, shownLater);
  if (around && standsAlone(file, *around, options))
    return {};
  return {*nearest};
}

bool isCheckedIn(const std::string& folder, const std::string& file, const LoadOptions& options) {
  auto sources = project::sourceDirectoriesOf(folder, environmentOf(options));
  return !sources || project::pathInSources(*sources, file) ||
         llvm::is_contained(projectsOf(file, options), folder);
}

/// The file as the project spells it, whichever links it was named through.
std::string pathInProject(const project::Package& root, const std::string& file) {
  return project::pathInSources(root.sourceDirectories, file)
      .value_or(project::pathInSources({root.folder}, file).value_or(file));
}

class TargetFinder {
public:
  TargetFinder(const LoadOptions& options, std::vector<Diagnostic>& errors)
      : options(options), errors(errors), environment(environmentOf(options)) {}

  std::optional<Target> run() {
    for (const std::string& path : options.paths)
      classify(path);
    if (!errors.empty())
      return std::nullopt;
    if (!folder && (files.empty() || options.pathsAreRoots))
      folder = project::findProjectFolder(absolutePathOf("."));
    if (!folder && files.empty())
      return fail("", "NO elm.json FILE",
                  "There is no elm.json in this folder or above it. Name a project folder, .elm "
                  "files or a .lm file.");
    std::optional<project::Project> project =
        folder ? project::Project::open(*folder, environment, errors) : projectOfFiles();
    if (!project)
      return std::nullopt;
    for (std::string& file : files)
      file = pathInProject(project->root(), file);
    return Target{std::move(*project), files};
  }

private:
  std::nullopt_t fail(std::string path, std::string title, std::string message) {
    errors.push_back({std::move(path), {}, std::move(title), std::move(message)});
    return std::nullopt;
  }

  void classify(const std::string& given) {
    std::string path = absolutePathOf(given);
    using project::PathKind;
    PathKind kind = options.overlays.contains(path) ? PathKind::File : project::kindOfPath(path);
    if (kind == PathKind::Absent)
      fail(given, "FILE NOT FOUND", "There is no file or folder named " + given + ".");
    else if (kind == PathKind::Unreadable)
      errors.push_back(project::unreadablePath(path, given));
    else if (kind == PathKind::Folder)
      chooseFolder(given, path);
    else if (path.ends_with("/elm.json"))
      chooseFolder(given, parentOf(path));
    else if (path.ends_with(".elm"))
      files.push_back(path);
    else
      fail(given, "UNKNOWN KIND OF FILE",
           "I can read a project folder, .elm files, or one .lm file by itself.");
  }

  void chooseFolder(const std::string& given, const std::string& path) {
    std::optional<std::string> nearest = project::findProjectFolder(path);
    if (nearest != path)
      fail(given, "NO elm.json FILE",
           "The folder " + given + " has no elm.json." +
               (nearest ? " It lies within the project " + *nearest + "." : ""));
    else if (folder && folder != path)
      failAsSecondProject(given);
    folder = path;
  }

  std::nullopt_t failAsSecondProject(const std::string& path) {
    return fail(
        path, "SEVERAL PROJECTS",
        "This does not belong to the same project as the paths before it. Check each by itself.");
  }

  std::optional<project::Project> projectOfFiles() {
    std::vector<std::string> shared = projectsOf(files.front(), options);
    if (shared.empty())
      return looseProject();
    for (const std::string& file : llvm::drop_begin(files)) {
      llvm::erase_if(shared, [&](const std::string& candidate) {
        return !options.pathsAreRoots && !isCheckedIn(candidate, file, options);
      });
      if (shared.empty())
        return failAsSecondProject(file);
    }
    if (shared.size() > 1)
      return fail(files.front(), "SEVERAL PROJECTS",
                  "This file is shared by " + llvm::join(shared, " and ") +
                      ". Name one of those folders too.");
    return project::Project::open(shared.front(), environment, errors);
  }

  std::optional<project::Project> looseProject() {
    std::vector<std::string> folders;
    for (const std::string& file : files) {
      if (&file != &files.front() && !projectsOf(file, options).empty())
        return failAsSecondProject(file);
      std::string root = importRootOf(file, parseOutline(file, options).get());
      if (!llvm::is_contained(folders, root))
        folders.push_back(root);
    }
    return project::Project::loose(folders.front(), environment,
                                   {folders.begin() + 1, folders.end()});
  }

  const LoadOptions& options;
  std::vector<Diagnostic>& errors;
  project::Environment environment;
  std::optional<std::string> folder;
  std::vector<std::string> files;
};

} // namespace

std::vector<std::vector<std::string>> splitByProject(const LoadOptions& options) {
  auto isElmFile = [](const std::string& path) {
    return path.ends_with(".elm") && project::kindOfPath(path) == project::PathKind::File;
  };
  // A folder among the paths says which project the files belong to.
  if (options.paths.empty() || !llvm::all_of(options.paths, isElmFile))
    return {options.paths};
  std::map<std::string, std::vector<std::string>> byProject;
  for (const std::string& path : options.paths) {
    std::vector<std::string> folders = projectsOf(absolutePathOf(path), options);
    if (folders.empty())
      byProject[""].push_back(path);
    for (const std::string& folder : folders)
      byProject.try_emplace(project::realPathOf(folder), std::vector{folder})
          .first->second.push_back(path);
  }
  std::vector<std::vector<std::string>> lists;
  llvm::append_range(lists, llvm::make_second_range(byProject));
  return lists;
}

std::optional<Target> findTarget(const LoadOptions& options, std::vector<Diagnostic>& errors) {
  return TargetFinder(options, errors).run();
}

} // namespace matchproof::frontend
