// Where modules come from: elm.json, the source folders, and the packages in ELM_HOME.
#pragma once

#include "support/diagnostic.h"
#include "support/name.h"

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace matchproof::project {

/// The project itself, or one version of a dependency.
struct Package {
  enum class Origin : uint8_t { Project, Dependency, BuiltinCore };
  Origin origin = Origin::Dependency;
  /// "author/name" and "1.0.5". Both are empty for an application and for loose files.
  Name name;
  std::string version;
  /// Whether a client of the project may use another version of this dependency.
  bool isOneOfRange = false;
  /// For the built-in elm/core: whether the project allows a version before 1.0.3, and a later one.
  bool mayBeEarlyCore = false;
  bool mayBeLateCore = true;
  /// Absolute, and empty for the built-in elm/core.
  std::string folder;
  std::vector<std::string> sourceDirectories;
  std::vector<Name> exposedModules;
  /// The direct ones, which are all that its modules can import from.
  std::vector<const Package*> dependencies;
  /// Why a dependency cannot be read. That is an error only once an import may need it.
  std::optional<Diagnostic> problem;

  bool exposes(Name module) const;
  /// Whether it may have kernel code, `infix` declarations and effect modules.
  bool isKernel() const;
};

struct ModuleFile {
  Name name;
  const Package* package = nullptr;
  /// As reports show it: relative to the project, or like "elm/json/1.1.3/src/Json/Decode.elm".
  std::string path;
  /// Empty for a module of the built-in elm/core.
  std::string absolutePath;
};

/// Has a file or an error. An error without a path is about the import, which the caller locates.
struct ModuleLookup {
  std::optional<ModuleFile> file;
  std::optional<Diagnostic> error;
};

struct Environment {
  /// Empty means $ELM_HOME, or else ~/.elm.
  std::string elmHome;
  /// Text that takes the place of what is on disk, by absolute path. It outlives the project.
  const std::map<std::string, std::string>* overlays = nullptr;
  /// The path or command of the compiler, which is asked for its version when a package's
  /// dependencies turn on that. Empty if there is none.
  std::string compiler;
  /// Reads only that compiler's downloads. Otherwise those of others make up for what it lacks.
  bool isForBuild = false;
};

/// Its methods may be called from several threads. Moving it keeps its packages in place.
class Project {
public:
  enum class Kind : uint8_t { Application, Package, Loose };

  /// Reads the elm.json in an absolute folder. Adds to `errors` when there is no result.
  static std::optional<Project> open(const std::string& folder, const Environment& environment,
                                     std::vector<Diagnostic>& errors);
  /// For files outside any project, which see elm/core and the modules under an absolute folder.
  static Project loose(const std::string& folder, const Environment& environment,
                       const std::vector<std::string>& moreFolders = {});

  Project(Project&&) = default;
  Project& operator=(Project&&) = default;
  ~Project() = default;

  Kind kind() const { return projectKind; }
  const Package& root() const { return packages.front(); }

  /// What `import module` means in a module of `importer`. Kernel modules are not looked up.
  ModuleLookup findModule(const Package& importer, Name module) const;
  /// Every file in the project's source folders whose path is a module's name, sorted by path.
  std::vector<ModuleFile> listModules(std::vector<Diagnostic>& errors) const;
  /// Whether the project has kernel JavaScript of its own, which may call into its Elm.
  bool hasKernelCode() const;
  /// An absolute path as reports show it.
  std::string relativePath(const std::string& absolutePath) const;

private:
  Project() = default;
  std::optional<Diagnostic> findSources(const Package& package, Name module,
                                        std::vector<ModuleFile>& found) const;

  Kind projectKind = Kind::Loose;
  std::deque<Package> packages;
  const std::map<std::string, std::string>* overlays = nullptr;
};

/// The absolute source folders of the elm.json in an absolute folder. Nothing if that is faulty.
std::optional<std::vector<std::string>> sourceDirectoriesOf(const std::string& folder,
                                                            const Environment& environment);

/// The nearest folder with an elm.json, at or above an absolute folder.
std::optional<std::string> findProjectFolder(const std::string& folder);

} // namespace matchproof::project
