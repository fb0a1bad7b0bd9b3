#include "driver/check/replace_file.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>

namespace matchproof::driver {
namespace {

/// False, with `errno` set, on failure.
bool writeDurably(const std::string& path, const std::string& text) {
  std::FILE* file = std::fopen(path.c_str(), "wx");
  if (file == nullptr)
    return false;
  bool isWritten = std::fwrite(text.data(), 1, text.size(), file) == text.size() &&
                   std::fflush(file) == 0 && fsync(fileno(file)) == 0;
  return std::fclose(file) == 0 && isWritten;
}

/// True also if there is no such file to take after.
bool takeAfter(const std::string& original, const std::string& path) {
  struct stat status {};
  if (stat(original.c_str(), &status) != 0)
    return true;
  // Only root may give a file away, and anyone else's is theirs already or was shared with them.
  [[maybe_unused]] int mayFail = chown(path.c_str(), status.st_uid, status.st_gid);
  return chmod(path.c_str(), status.st_mode) == 0;
}

} // namespace

std::error_code replaceFile(const std::string& path, const std::string& bytes) {
  std::error_code isNew;
  std::string target = std::filesystem::canonical(path, isNew).string();
  if (isNew)
    target = path;
  std::string temporary = target + "." + std::to_string(getpid()) + ".tmp";
  std::remove(temporary.c_str());
  if (writeDurably(temporary, bytes) && takeAfter(target, temporary) &&
      std::rename(temporary.c_str(), target.c_str()) == 0)
    return {};
  std::error_code cause(errno, std::generic_category());
  std::remove(temporary.c_str());
  return cause;
}

} // namespace matchproof::driver
