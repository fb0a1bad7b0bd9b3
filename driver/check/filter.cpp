#include "driver/check/filter.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

#include <fnmatch.h>

#include <filesystem>

namespace matchproof::driver {
namespace {

std::vector<std::string> namesIn(llvm::StringRef path) {
  std::vector<std::string> names;
  for (llvm::StringRef name : llvm::split(path, '/'))
    if (!name.empty() && name != ".")
      names.push_back(name.str());
  return names;
}

} // namespace

bool matchesGlob(std::string_view glob, std::string_view path) {
  std::vector<std::string> names = namesIn(path);
  // Whether the parts of the glob so far match the first so many names.
  std::vector<bool> matched(names.size() + 1, !llvm::StringRef(glob).rtrim('/').contains('/'));
  matched[0] = true;
  for (const std::string& part : namesIn(glob)) {
    std::vector<bool> next(matched.size(), part == "**" && matched[0]);
    for (size_t count = 1; count < next.size(); ++count)
      next[count] = part == "**" ? matched[count] || next[count - 1]
                                 : matched[count - 1] &&
                                       fnmatch(part.c_str(), names[count - 1].c_str(), 0) == 0;
    matched = std::move(next);
  }
  return llvm::is_contained(matched, true);
}

bool Filter::ignores(const std::string& path, const std::string& root) const {
  return llvm::any_of(ignored, [&](const std::string& glob) {
    if (!glob.starts_with('/'))
      return matchesGlob(glob, path);
    // A leading slash is that of the project, or of the file system.
    return matchesGlob(glob, path) ||
           matchesGlob(glob, (std::filesystem::path(root) / path).lexically_normal().string());
  });
}

} // namespace matchproof::driver
