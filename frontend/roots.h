// Which modules a check starts from, and who may call into them.
#pragma once

#include "frontend/build.h"

namespace matchproof::frontend {

struct Roots {
  enum class Entry : uint8_t {
    /// The `main` of each root.
    Mains,
    /// All that a client can import from the roots.
    Exports,
    /// The exported values that no other module uses.
    UnusedExports,
  };
  Entry entry = Entry::Exports;
  Units units;
  /// Modules whose users are unknown: files that were named but that no root imports, and those
  /// that the package's own JavaScript imports.
  Units strays;
  /// Tests, and programs outside the source folders that Elm could not build in this project.
  Units passedOver;
  /// Whether the project has files that could not be listed, or JavaScript with unknown imports.
  bool isIncomplete = false;

  /// The roots, the strays and all that they import.
  Units reached;
  /// The files in the project's source folders.
  std::vector<project::ModuleFile> listed;
};

/// `files` are the absolute paths that were named.
Roots findRoots(Build& build, const std::vector<std::string>& files,
                std::vector<Diagnostic>& errors);

} // namespace matchproof::frontend
