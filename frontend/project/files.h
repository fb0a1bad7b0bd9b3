// The few questions that a project asks of the file system.
#pragma once

#include "support/diagnostic.h"

#include <map>
#include <system_error>
#include <vector>

namespace matchproof::project {

enum class PathKind : uint8_t { Absent, File, Folder, Unreadable };

/// Follows symbolic links. Unreadable covers link loops, forbidden folders and special files.
PathKind kindOfPath(const std::string& path);
Diagnostic unreadablePath(const std::string& absolutePath, const std::string& shownPath);

struct FolderEntry {
  std::string name;
  /// False for a symbolic link to one.
  bool isRegularFile = false;
};

/// Sorted by name.
std::vector<FolderEntry> listFolder(const std::string& folder, std::error_code& error);

/// Whether two folders hold the same .elm files, at any depth. False if that cannot be told.
bool haveSameElmFiles(const std::string& left, const std::string& right);

/// Absolute, without `.`, `..` or a final slash. A symbolic link stays as it is unless `..` follows
/// it, since that leads out of the link's target.
std::string absolutePathOf(const std::string& path);

/// With every symbolic link resolved. The file need not exist.
std::string realPathOf(const std::string& path);

std::string parentOf(const std::string& path);

/// Whether an absolute path is that folder or lies below it, going by their text.
bool isWithin(std::string_view path, std::string_view folder);

/// Null when it cannot be read, and then `problem` says why. The overlays may be null.
std::shared_ptr<const SourceFile>
readProjectFile(const std::string& absolutePath, const std::string& shownPath,
                const std::map<std::string, std::string>* overlays, Diagnostic& problem);

} // namespace matchproof::project
