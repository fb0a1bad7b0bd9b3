#include "frontend/project/layout.h"

#include "frontend/project/files.h"

#include <llvm/ADT/STLExtras.h>

#include <filesystem>
#include <utility>

namespace matchproof::project {
namespace {

/// How many folders deep programs and neighbouring projects are looked for. An Elm project may
/// stand at the top of a large repository, and the editor looks again at each edit.
constexpr int searchDepth = 3;

bool hasEntry(const std::string& folder, std::string_view name) {
  return kindOfPath(std::filesystem::path(folder) / name) != PathKind::Absent;
}

/// Whether a search enters it: a real folder, and not one that a tool fills.
bool isSearched(const std::string& path, const FolderEntry& entry) {
  std::error_code ignored;
  return !entry.isRegularFile && !entry.name.starts_with('.') && entry.name != "elm-stuff" &&
         entry.name != "node_modules" &&
         std::filesystem::is_directory(std::filesystem::symlink_status(path, ignored));
}

void addOutsideFiles(const Package& root, const std::string& folder, int depth,
                     std::vector<std::string>& files) {
  if (pathInSources(root.sourceDirectories, folder))
    return;
  std::error_code ignored;
  for (const FolderEntry& entry : listFolder(folder, ignored)) {
    std::string path = std::filesystem::path(folder) / entry.name;
    if (entry.name.ends_with(".elm") && kindOfPath(path) == PathKind::File) {
      if (!entry.name.starts_with('.') && !pathInSources(root.sourceDirectories, path))
        files.push_back(path);
    } else if (depth > 0 && entry.name != "tests" && isSearched(path, entry) &&
               !hasEntry(path, "elm.json") && !hasEntry(path, "elm-package.json")) {
      addOutsideFiles(root, path, depth - 1, files);
    }
  }
}

/// Leaves out the subfolder `searched`.
void addProjectsIn(const std::string& folder, int depth, const std::string& searched,
                   std::vector<std::string>& projects) {
  if (hasEntry(folder, "elm.json"))
    projects.push_back(folder);
  if (depth == 0)
    return;
  std::error_code ignored;
  for (const FolderEntry& entry : listFolder(folder, ignored))
    if (std::string path = folder + "/" + entry.name; path != searched && isSearched(path, entry))
      addProjectsIn(path, depth - 1, searched, projects);
}

/// The folders above a file, nearest first, up to the top of its repository or else to the working
/// folder. None if it lies in neither.
std::vector<std::string> foldersAround(const std::string& file) {
  std::vector<std::string> folders;
  for (std::string folder = parentOf(file); folder != parentOf(folder); folder = parentOf(folder)) {
    folders.push_back(folder);
    if (hasEntry(folder, ".git"))
      return folders;
  }
  auto working = llvm::find(folders, absolutePathOf("."));
  folders.erase(working == folders.end() ? folders.begin() : working + 1, folders.end());
  return folders;
}

} // namespace

std::optional<std::string> pathInSources(const std::vector<std::string>& sourceDirectories,
                                         const std::string& file) {
  for (const std::string& folder : sourceDirectories)
    if (isWithin(file, folder))
      return file;
  // The file may itself be a link that leads out of the source folder.
  std::filesystem::path name = std::filesystem::path(file).filename();
  for (const std::string& real : {(realPathOf(parentOf(file)) / name).string(), realPathOf(file)})
    for (const std::string& folder : sourceDirectories)
      if (std::string realFolder = realPathOf(folder); isWithin(real, realFolder))
        return folder + real.substr(realFolder.size());
  return std::nullopt;
}

bool isInTestFolder(const Package& root, const std::string& file) {
  return pathInSources({root.folder + "/tests"}, file) &&
         !pathInSources(root.sourceDirectories, file);
}

std::vector<std::string> listOutsideFiles(const Package& root) {
  std::vector<std::string> files;
  addOutsideFiles(root, root.folder, searchDepth, files);
  return files;
}

std::vector<std::string> findOwners(const std::string& file, const Environment& environment) {
  auto owns = [&](const std::string& folder, bool ifFaulty) {
    std::optional<std::vector<std::string>> sources = sourceDirectoriesOf(folder, environment);
    return sources ? pathInSources(*sources, file).has_value() : ifFaulty;
  };
  std::string real = realPathOf(file);
  for (const std::string& path : {file, real})
    if (auto nearest = findProjectFolder(parentOf(path)); nearest && owns(*nearest, true))
      return {*nearest};
  if (auto working = findProjectFolder("."); working && owns(*working, false))
    return {*working};
  std::vector<std::string> near;
  std::string searched;
  for (const std::string& folder : foldersAround(real))
    addProjectsIn(folder, searchDepth, std::exchange(searched, folder), near);
  llvm::erase_if(near, [&](const std::string& folder) { return !owns(folder, false); });
  return near;
}

} // namespace matchproof::project
