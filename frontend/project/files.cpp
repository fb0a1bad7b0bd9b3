#include "frontend/project/files.h"

#include "frontend/project/file_log.h"
#include "support/text_file.h"

#include <llvm/Support/MemoryBuffer.h>

#include <algorithm>
#include <filesystem>

namespace matchproof::project {

PathKind kindOfPath(const std::string& path) {
  FileLog::noteInActive(path, FileLog::Aspect::Kind);
  std::error_code error;
  switch (std::filesystem::status(path, error).type()) {
  case std::filesystem::file_type::not_found:
    return PathKind::Absent;
  case std::filesystem::file_type::regular:
    return PathKind::File;
  case std::filesystem::file_type::directory:
    return PathKind::Folder;
  default:
    return PathKind::Unreadable;
  }
}

Diagnostic unreadablePath(const std::string& absolutePath, const std::string& shownPath) {
  std::error_code error;
  bool isFolder = std::filesystem::is_directory(absolutePath, error);
  if (isFolder)
    listFolder(absolutePath, error);
  if (error == std::errc::too_many_symbolic_link_levels)
    return {shownPath, {}, "SYMLINK LOOP", "The symbolic links at " + shownPath + " form a loop."};
  std::string cause = error ? error.message() : "it is not a regular file";
  return {shownPath, {}, "UNREADABLE FILE", "I cannot read " + shownPath + ": " + cause + "."};
}

std::vector<FolderEntry> listFolder(const std::string& folder, std::error_code& error) {
  FileLog::noteInActive(folder, FileLog::Aspect::Entries);
  std::vector<FolderEntry> entries;
  std::filesystem::directory_iterator next(folder, error);
  for (; !error && next != std::filesystem::directory_iterator(); next.increment(error)) {
    std::error_code ignored;
    entries.push_back({next->path().filename().string(),
                       !next->is_symlink(ignored) && next->is_regular_file(ignored)});
  }
  std::sort(entries.begin(), entries.end(), [](const FolderEntry& left, const FolderEntry& right) {
    return left.name < right.name;
  });
  return entries;
}

bool haveSameElmFiles(const std::string& left, const std::string& right) {
  std::error_code leftError;
  std::error_code rightError;
  auto isSame = [&](const FolderEntry& one, const FolderEntry& other) {
    std::string below = "/" + one.name;
    if (one.name != other.name)
      return false;
    if (!one.name.ends_with(".elm"))
      return (one.isRegularFile && other.isRegularFile) ||
             haveSameElmFiles(left + below, right + below);
    auto leftText = llvm::MemoryBuffer::getFile(left + below);
    auto rightText = llvm::MemoryBuffer::getFile(right + below);
    return leftText && rightText && (*leftText)->getBuffer() == (*rightText)->getBuffer();
  };
  return std::ranges::equal(listFolder(left, leftError), listFolder(right, rightError), isSame) &&
         !leftError && !rightError;
}

std::string absolutePathOf(const std::string& path) {
  std::error_code ignored;
  std::filesystem::path result;
  for (const std::filesystem::path& part : std::filesystem::absolute(path, ignored)) {
    if (part == "..")
      result = parentOf(std::filesystem::is_symlink(result, ignored) ? realPathOf(result)
                                                                     : result.string());
    else if (part != "." && !part.empty())
      result /= part;
  }
  return result.string();
}

std::string realPathOf(const std::string& path) {
  std::error_code error;
  std::string real = std::filesystem::weakly_canonical(path, error).string();
  return error ? path : real;
}

std::string parentOf(const std::string& path) {
  return std::filesystem::path(path).parent_path().string();
}

bool isWithin(std::string_view path, std::string_view folder) {
  return path.starts_with(folder) &&
         (path.size() == folder.size() || folder.ends_with('/') || path[folder.size()] == '/');
}

std::shared_ptr<const SourceFile>
readProjectFile(const std::string& absolutePath, const std::string& shownPath,
                const std::map<std::string, std::string>* overlays, Diagnostic& problem) {
  bool isOverlaid = overlays != nullptr && overlays->contains(absolutePath);
  if (!isOverlaid)
    FileLog::noteInActive(absolutePath, FileLog::Aspect::Contents);
  TextResult read =
      isOverlaid ? decodeText(overlays->at(absolutePath)) : readTextFile(absolutePath);
  if (read.ok())
    return std::make_shared<SourceFile>(SourceFile{shownPath, absolutePath, std::move(read.text)});
  problem = {shownPath, read.errorRegion, read.errorTitle, read.error};
  return nullptr;
}

} // namespace matchproof::project
