#include "frontend/project/elm_home.h"

#include "frontend/project/files.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

namespace matchproof::project {
namespace {

std::string environmentVariable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::string chooseHome(std::string folder) {
  if (folder.empty())
    folder = environmentVariable("ELM_HOME");
  if (folder.empty())
    folder = environmentVariable("HOME") + "/.elm";
  std::error_code error;
  std::string absolute = std::filesystem::absolute(folder, error).string();
  return error ? folder : absolute;
}

/// The entries of a folder that are named like versions.
void addVersionsIn(const std::string& folder, std::vector<Version>& versions) {
  std::error_code ignored;
  for (const FolderEntry& entry : listFolder(folder, ignored))
    if (std::optional<Version> version = Version::parse(entry.name))
      versions.push_back(*version);
  std::sort(versions.rbegin(), versions.rend());
  versions.erase(std::unique(versions.begin(), versions.end()), versions.end());
}

Download readDownload(const std::string& package, const std::string& folder) {
  auto broken = [&](const std::string& lack) {
    return Download{folder, std::nullopt, halfDownloaded(package, folder, lack)};
  };
  if (kindOfPath(folder + "/src") != PathKind::Folder)
    return broken("no src folder");
  std::string path = folder + "/elm.json";
  if (kindOfPath(path) != PathKind::File)
    return broken("no elm.json");
  std::variant<Manifest, Diagnostic> parsed = Diagnostic{};
  if (auto source = readProjectFile(path, path, nullptr, std::get<Diagnostic>(parsed)))
    parsed = parseManifest(source);
  if (const auto* problem = std::get_if<Diagnostic>(&parsed)) {
    Download download = broken("an elm.json that I cannot read");
    download.problem.message += "\n\n" + problem->message;
    return download;
  }
  if (std::get<Manifest>(parsed).isApplication)
    return broken("the elm.json of an application");
  return {folder, std::get<Manifest>(std::move(parsed)), {}};
}

} // namespace

ElmHome::ElmHome(const std::string& folder) : home(chooseHome(folder)) {
  addVersionsIn(home, compilerOrder);
  llvm::erase_if(compilerOrder,
                 [](Version compiler) { return compiler.breaking != 0 || compiler.feature != 19; });
}

std::string ElmHome::packageFolderOf(Version compiler) const {
  std::string folder = home + "/" + compiler.str() + "/package";
  // Elm 0.19.0 named the folder in the singular.
  bool isSingular = compiler == Version{0, 19, 0} && kindOfPath(folder) == PathKind::Folder;
  return isSingular ? folder : folder + "s";
}

std::vector<Version> ElmHome::versionsOf(const Requirement& requirement) {
  auto [entry, isNew] = versions.try_emplace(requirement.package);
  if (isNew)
    for (Version compiler : compilerOrder)
      addVersionsIn(packageFolderOf(compiler) + "/" + requirement.package, entry->second);
  std::vector<Version> inRange = entry->second;
  llvm::erase_if(inRange, [&](Version version) { return !requirement.range.contains(version); });
  return inRange;
}

const Download& ElmHome::download(const std::string& package, Version version) {
  auto [entry, isNew] = downloads.try_emplace({package, version});
  if (isNew)
    entry->second = read(package, version);
  return entry->second;
}

Download ElmHome::read(const std::string& package, Version version) {
  Download best{.problem = notDownloaded({package, VersionRange::exactly(version)})};
  std::string subfolder = "/" + package + "/" + version.str();
  for (Version compiler : compilerOrder) {
    std::string folder = packageFolderOf(compiler) + subfolder;
    if (kindOfPath(folder) == PathKind::Absent)
      continue;
    best = readDownload(package, folder);
    if (best.manifest)
      break;
  }
  return best;
}

Diagnostic ElmHome::notDownloaded(const Requirement& requirement) const {
  return {.title = "MISSING DEPENDENCY",
          .message = "The dependency " + requirement.package + " " + requirement.range.str() +
                     " is not in " + home +
                     ". Run `elm make` once in this project to download it, or set ELM_HOME to "
                     "the folder that has it."};
}

Diagnostic halfDownloaded(const std::string& package, const std::string& folder,
                          const std::string& lack) {
  return {.title = "CORRUPT DEPENDENCY",
          .message = "The dependency " + package + " is only partly downloaded: " + folder +
                     " has " + lack +
                     ". Delete that folder and run `elm make` once to download it again."};
}

} // namespace matchproof::project
