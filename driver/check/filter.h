// What a user has asked not to hear about. It narrows a report, and never what a proof looks at.
#pragma once

#include "frontend/ir/program.h"

#include <string>
#include <string_view>
#include <vector>

namespace matchproof::driver {

struct Filter {
  /// Globs, relative to the project.
  std::vector<std::string> ignored;
  bool skipsComments = false;

  /// The path is relative to `root`.
  bool ignores(const std::string& path, const std::string& root) const;
  bool skips(const ir::Site& site) const {
    return skipsComments && site.kind == ir::SiteKind::Comment;
  }
};

/// As in .gitignore: `*`, `?` and `[a-z]` stay within a name, `**` is any number of folders, a glob
/// without a slash matches at any depth, and one that matches a folder matches all within it.
bool matchesGlob(std::string_view glob, std::string_view path);

} // namespace matchproof::driver
