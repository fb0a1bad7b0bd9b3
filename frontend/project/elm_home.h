// The packages that Elm compilers have downloaded.
#pragma once

#include "frontend/project/manifest.h"

#include <map>

namespace matchproof::project {

/// One version of a package, as found on disk.
struct Download {
  std::string folder;
  /// Absent when the download cannot be used, and then `problem` says why.
  std::optional<Manifest> manifest;
  Diagnostic problem;
};

/// Reads only what it is asked for, and each thing once.
class ElmHome {
public:
  /// An empty folder means $ELM_HOME, or else ~/.elm. It reads the downloads of every compiler,
  /// the newest first.
  explicit ElmHome(const std::string& folder);

  /// Each has a folder of its own. In the order in which they are read.
  const std::vector<Version>& compilers() const { return compilerOrder; }
  /// The same home with other compilers, or another order.
  ElmHome reading(std::vector<Version> compilers) const { return {home, std::move(compilers)}; }

  /// The versions in the range that have a folder, whole or not, newest first.
  std::vector<Version> versionsOf(const Requirement& requirement);
  const Download& download(const std::string& package, Version version);
  Diagnostic notDownloaded(const Requirement& requirement) const;

private:
  ElmHome(std::string home, std::vector<Version> compilers)
      : home(std::move(home)), compilerOrder(std::move(compilers)) {}
  std::string packageFolderOf(Version compiler) const;
  Download read(const std::string& package, Version version);

  std::string home;
  std::vector<Version> compilerOrder;
  std::map<std::string, std::vector<Version>> versions;
  std::map<std::pair<std::string, Version>, Download> downloads;
};

/// For a package folder that lacks something, such as "no src folder".
Diagnostic halfDownloaded(const std::string& package, const std::string& folder,
                          const std::string& lack);

} // namespace matchproof::project
