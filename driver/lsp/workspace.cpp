#include "driver/lsp/workspace.h"

#include "frontend/project/files.h"
#include "frontend/project/layout.h"

#include <llvm/ADT/STLExtras.h>

#include <utility>

namespace matchproof::lsp {

const std::string* Workspace::textOf(const std::string& path) const {
  auto document = documents.find(path);
  return document == documents.end() ? nullptr : &document->second;
}

void Workspace::setText(const std::string& path, std::string text) {
  if (documents.insert_or_assign(path, std::move(text)).second || !path.ends_with(".elm"))
    assignProjects();
  markStale(path);
}

void Workspace::close(const std::string& path) {
  documents.erase(path);
  touch(path);
}

void Workspace::touch(const std::string& path) {
  assignProjects();
  markStale(path);
}

void Workspace::lookAtDisk() {
  bool hasChanged = false;
  for (auto& [target, project] : projects) {
    if (project->hasChangedOnDisk()) {
      project->markStale();
      hasChanged = true;
    }
  }
  if (hasChanged)
    assignProjects();
}

void Workspace::markStale(const std::string& path) {
  lastTouched = path;
  if (documents.contains(path))
    awaited.insert(path);
  for (auto& [target, project] : projects)
    if (project->dependsOn(path))
      project->markStale();
}

/// A file that the project around it does not hold may be in a source folder of any open project.
std::vector<std::string> Workspace::targetsFor(const std::string& path,
                                               const std::set<std::string>& openProjects) const {
  project::Environment environment{.overlays = &documents};
  std::vector<std::string> owners = project::findOwners(path, environment);
  std::optional<std::string> nearest = project::findProjectFolder(project::parentOf(path));
  if (nearest && llvm::is_contained(owners, *nearest))
    return owners;
  std::vector<std::string> open;
  for (const std::string& folder : openProjects)
    if (auto sources = project::sourceDirectoriesOf(folder, environment);
        sources && project::pathInSources(*sources, path))
      open.push_back(folder);
  if (!open.empty())
    return open;
  return owners.empty() ? std::vector{nearest.value_or(path)} : owners;
}

void Workspace::assignProjects() {
  std::set<std::string> openProjects;
  for (const auto& [path, text] : documents)
    if (std::optional<std::string> nearest = project::findProjectFolder(project::parentOf(path)))
      openProjects.insert(*nearest);
  targets.clear();
  std::map<std::string, std::unique_ptr<Project>> live;
  for (const auto& [path, text] : documents) {
    if (!path.ends_with(".elm"))
      continue;
    for (const std::string& target : targets[path] = targetsFor(path, openProjects)) {
      live.insert(projects.extract(target));
      if (!live.contains(target))
        live[target] = std::make_unique<Project>(target, settings, documents, interruptions);
    }
  }
  hasNews |= !projects.empty();
  projects = std::move(live);
}

Project* Workspace::projectOf(const std::string& path) {
  auto target = targets.find(path);
  return target == targets.end() ? nullptr : projects.at(target->second.front()).get();
}

bool Workspace::isSettled() const {
  return llvm::all_of(projects, [](const auto& entry) { return entry.second->isSettled(); });
}

void Workspace::advance() {
  Project* next = projectOf(lastTouched);
  for (auto& [target, project] : projects)
    if (next == nullptr || next->isSettled())
      next = project.get();
  if (next == nullptr || next->isSettled())
    return;
  std::vector<std::string> openPaths;
  for (const auto& [path, target] : targets)
    if (projectOf(path) == next)
      openPaths.push_back(path);
  hasNews |= next->advance(openPaths);
}

/// Projects that share a source folder each have their say, without repeats.
std::vector<Finding> Workspace::findingsIn(const std::string& path) const {
  std::vector<Finding> all;
  for (const auto& [target, project] : projects) {
    auto found = project->findings().find(path);
    if (found == project->findings().end())
      continue;
    std::vector<Finding> earlier = all;
    for (const Finding& finding : found->second)
      if (!llvm::is_contained(earlier, finding))
        all.push_back(finding);
  }
  return all;
}

bool Workspace::hasStaleFindingsFor(const std::string& path) const {
  return llvm::any_of(projects, [&](const auto& entry) {
    auto own = targets.find(path);
    bool isOwner = own != targets.end() && llvm::is_contained(own->second, entry.first);
    return !entry.second->hasCurrentFindingsFor(path) &&
           (isOwner || entry.second->findings().contains(path));
  });
}

FindingsByPath Workspace::takeNews() {
  if (!std::exchange(hasNews, false))
    return {};
  std::set<std::string> paths = awaited;
  for (const auto& [path, findings] : published)
    paths.insert(path);
  for (const auto& [target, project] : projects)
    for (const auto& [path, findings] : project->findings())
      paths.insert(path);
  FindingsByPath news;
  for (const std::string& path : paths) {
    if (hasStaleFindingsFor(path))
      continue;
    std::vector<Finding> findings = findingsIn(path);
    if (awaited.erase(path) > 0 || findings != published[path])
      news[path] = published[path] = findings;
    if (findings.empty())
      published.erase(path);
  }
  return news;
}

} // namespace matchproof::lsp
