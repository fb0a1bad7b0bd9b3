#include "frontend/project/project.h"

#include "frontend/project/files.h"
#include "frontend/project/resolve.h"

#include <llvm/ADT/STLExtras.h>

#include <filesystem>

namespace matchproof::project {
namespace {

Package builtinCore(const Manifest& manifest) {
  Package core{
      .origin = Package::Origin::BuiltinCore, .name = Name(corePackage), .version = "1.0.5"};
  for (std::string_view module :
       {"Array", "Basics", "Bitwise", "Char", "Debug", "Dict", "List", "Maybe", "Platform",
        "Platform.Cmd", "Platform.Sub", "Process", "Result", "Set", "String", "Task", "Tuple"})
    core.exposedModules.emplace_back(module);
  constexpr Version firstLate{1, 0, 3};
  for (const Requirement& requirement : manifest.requirements)
    if (requirement.package == corePackage) {
      core.mayBeEarlyCore = requirement.range.lowest < firstLate;
      core.mayBeLateCore = requirement.range.highest >= firstLate;
    }
  return core;
}

/// A source folder that is reached by `..` from a linked project lies beside the real project, so
/// only the real path makes it the neighbour that elm.json says it is.
std::string folderForPaths(const Manifest& manifest, const std::string& folder) {
  for (const std::string& directory : manifest.sourceDirectories) {
    std::filesystem::path joined = std::filesystem::path(folder) / directory;
    if (absolutePathOf(joined) != absolutePathOf(joined.lexically_normal()))
      return realPathOf(folder);
  }
  return folder;
}

Package describePackage(const Manifest& manifest, const std::string& folder) {
  Package package{.folder = absolutePathOf(folder), .exposedModules = manifest.exposedModules};
  if (!manifest.isApplication) {
    package.name = Name(manifest.name);
    package.version = manifest.version.str();
  }
  for (const std::string& directory : manifest.sourceDirectories) {
    std::string absolute = absolutePathOf(std::filesystem::path(folder) / directory);
    if (!llvm::is_contained(package.sourceDirectories, absolute))
      package.sourceDirectories.push_back(absolute);
  }
  return package;
}

Diagnostic unlistedDependency(const std::string& package) {
  return {.title = "MISSING DEPENDENCY",
          .message = "A dependency needs " + package +
                     ", which elm.json does not list. Add it with `elm install " + package + "`."};
}

bool allowsOneVersion(const Manifest& manifest, const std::string& package) {
  return llvm::any_of(manifest.requirements, [&](const Requirement& requirement) {
    return requirement.package == package && requirement.range.hasOneVersion();
  });
}

/// Adds the dependencies after the project's own package, and connects them all.
void addDependencies(const Manifest& manifest, const Resolution& resolution,
                     std::deque<Package>& packages) {
  Package& root = packages.front();
  const Package* core =
      root.name == corePackage ? nullptr : &packages.emplace_back(builtinCore(manifest));
  std::map<std::string, Package*> byName;
  for (const auto& [name, download] : resolution) {
    Package& package =
        download.manifest
            ? packages.emplace_back(describePackage(*download.manifest, download.folder))
            : packages.emplace_back(Package{.problem = download.problem});
    package.name = Name(name);
    package.isOneOfRange = !manifest.isApplication && !allowsOneVersion(manifest, name);
    byName[name] = &package;
  }
  auto connect = [&](Package& package, const Manifest& needs) {
    if (core != nullptr)
      package.dependencies.push_back(core);
    for (const Requirement& requirement : needs.requirements) {
      if (!requirement.isDirect || requirement.package == corePackage)
        continue;
      Package*& dependency = byName[requirement.package];
      if (dependency == nullptr)
        dependency = &packages.emplace_back(Package{
            .name = Name(requirement.package), .problem = unlistedDependency(requirement.package)});
      package.dependencies.push_back(dependency);
    }
  };
  connect(root, manifest);
  for (const auto& [name, download] : resolution)
    if (download.manifest)
      connect(*byName[name], *download.manifest);
}

std::optional<Diagnostic> checkSourceDirectories(const Manifest& manifest,
                                                 const std::string& folder,
                                                 const std::shared_ptr<const SourceFile>& source) {
  for (const std::string& directory : manifest.sourceDirectories) {
    std::string absolute = absolutePathOf(std::filesystem::path(folder) / directory);
    PathKind kind = kindOfPath(absolute);
    if (kind == PathKind::Unreadable)
      return unreadablePath(absolute, directory);
    if (kind != PathKind::Folder)
      return manifestError(source, directory, "MISSING SOURCE DIRECTORY",
                           "The source directory \"" + directory + "\" does not exist.");
  }
  return std::nullopt;
}

} // namespace

bool Package::exposes(Name module) const {
  return llvm::is_contained(exposedModules, module);
}

bool Package::isKernel() const {
  return name.text().starts_with("elm/") || name.text().starts_with("elm-explorations/") ||
         name.text().starts_with("lamdera/");
}

std::optional<Project> Project::open(const std::string& folder, const Environment& environment,
                                     std::vector<Diagnostic>& errors) {
  auto fail = [&](Diagnostic problem) {
    errors.push_back(std::move(problem));
    return std::nullopt;
  };
  Diagnostic unreadable;
  auto source = readProjectFile((std::filesystem::path(folder) / "elm.json").string(), "elm.json",
                                environment.overlays, unreadable);
  if (!source)
    return fail(unreadable);
  std::variant<Manifest, Diagnostic> parsed = parseManifest(source);
  if (const auto* problem = std::get_if<Diagnostic>(&parsed))
    return fail(*problem);
  const auto& manifest = std::get<Manifest>(parsed);
  if (std::optional<Diagnostic> problem = checkSourceDirectories(manifest, folder, source))
    return fail(*problem);

  std::variant<Resolution, std::string> resolved = resolveDependencies(manifest, environment);
  if (const auto* obstacle = std::get_if<std::string>(&resolved))
    return fail(manifestError(source, "dependencies", "MISSING DEPENDENCY", *obstacle));

  Project project;
  project.projectKind = manifest.isApplication ? Kind::Application : Kind::Package;
  project.overlays = environment.overlays;
  project.packages.emplace_back(describePackage(manifest, folderForPaths(manifest, folder)))
      .origin = Package::Origin::Project;
  addDependencies(manifest, std::get<Resolution>(resolved), project.packages);
  return project;
}

Project Project::loose(const std::string& folder, const Environment& environment,
                       const std::vector<std::string>& moreFolders) {
  Project project;
  project.overlays = environment.overlays;
  Manifest manifest{.isApplication = true, .sourceDirectories = {"."}};
  manifest.sourceDirectories.insert(manifest.sourceDirectories.end(), moreFolders.begin(),
                                    moreFolders.end());
  project.packages.emplace_back(describePackage(manifest, folder)).origin =
      Package::Origin::Project;
  addDependencies(manifest, {}, project.packages);
  return project;
}

bool Project::hasKernelCode() const {
  return root().isKernel() && kindOfPath(root().folder + "/src/Elm/Kernel") != PathKind::Absent;
}

std::string Project::relativePath(const std::string& absolutePath) const {
  return std::filesystem::path(absolutePath).lexically_proximate(root().folder).generic_string();
}

std::optional<std::vector<std::string>> sourceDirectoriesOf(const std::string& folder,
                                                            const Environment& environment) {
  Diagnostic ignored;
  auto source = readProjectFile(std::filesystem::path(folder) / "elm.json", "elm.json",
                                environment.overlays, ignored);
  if (source == nullptr)
    return std::nullopt;
  std::variant<Manifest, Diagnostic> parsed = parseManifest(source);
  const auto* manifest = std::get_if<Manifest>(&parsed);
  if (manifest == nullptr)
    return std::nullopt;
  return describePackage(*manifest, folderForPaths(*manifest, folder)).sourceDirectories;
}

std::optional<std::string> findProjectFolder(const std::string& folder) {
  for (std::filesystem::path candidate = absolutePathOf(folder);;
       candidate = candidate.parent_path()) {
    if (kindOfPath((candidate / "elm.json").string()) != PathKind::Absent)
      return candidate.string();
    if (!candidate.has_relative_path())
      return std::nullopt;
  }
}

} // namespace matchproof::project
