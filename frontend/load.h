// The frontend's door: from files to a λ-match program.
#pragma once

#include "frontend/ir/program.h"
#include "support/diagnostic.h"

#include <atomic>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace matchproof::frontend {

struct LoadOptions {
  /// A project folder, .elm files or one .lm file. None means the nearest elm.json.
  std::vector<std::string> paths;
  /// Empty means $ELM_HOME, or else ~/.elm.
  std::string elmHome;
  /// Text that takes the place of what is on disk, by absolute path. The file need not exist.
  std::map<std::string, std::string> overlays;
  /// Makes the given .elm files the only roots, as `elm make` does. Otherwise their whole project
  /// supplies the entry points.
  bool pathsAreRoots = false;
  /// The path of the compiler that will build the program, if one will. Only the packages that it
  /// reads are then read.
  std::string buildingCompiler;
  unsigned jobs = 1;
  /// When this becomes true, loading ends early and its result is to be thrown away.
  const std::atomic<bool>* cancelled = nullptr;
};

/// Such as "1.1.3" for "elm/json".
using PackageVersions = std::map<std::string, std::string>;

struct Loaded {
  /// Null when there is nothing to check, as with a bad elm.json. Otherwise it holds every module
  /// that has no error and imports none that has.
  std::shared_ptr<const ir::Program> program;
  std::vector<Diagnostic> errors;
  /// Where the project has unknown code. These fail nothing.
  std::vector<Diagnostic> notes;
  /// The absolute folder that paths in reports are relative to.
  std::string root;
  /// The project's absolute source folders.
  std::vector<std::string> sourceDirectories;
  /// The relative paths of the project modules that were compiled, and of those that no entry
  /// point imports.
  std::vector<std::string> compiled;
  std::vector<std::string> skipped;
  /// The relative paths of the files that were asked for by name, whose sites alone are wanted.
  /// Empty when all are wanted.
  std::vector<std::string> selected;
  /// The dependencies that a proof about a definition can have read, of which a client may use
  /// another version. Unset when there can be none. It lives as long as `program`.
  std::function<PackageVersions(const ir::Definition&)> versionsAssumedBy;
};

/// Loads programs, and keeps what an edit leaves valid for the next load. A load ends the life of
/// the program from the one before. It needs a large stack (see support/parallel.h).
class Loader {
public:
  Loader();
  ~Loader();
  Loaded load(const LoadOptions& options);

private:
  struct Cache;
  std::unique_ptr<Cache> cache;
};

/// Sorts `options.paths` into one list for each project, and one for the files outside any. A file
/// that several projects share is in each of their lists. Paths that cannot be loaded stay
/// together.
std::vector<std::vector<std::string>> splitByProject(const LoadOptions& options);

/// Loads once. The result owns everything that it needs.
Loaded load(const LoadOptions& options);

} // namespace matchproof::frontend
