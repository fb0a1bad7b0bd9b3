#pragma once

#include "frontend/load.h"

#include <filesystem>
#include <string>
#include <vector>

namespace matchproof::frontend {

using Strings = std::vector<std::string>;

/// A temporary folder with a project in `app` and an ELM_HOME of its own.
class Sandbox {
public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  /// Paths are relative to the project.
  std::string pathOf(const std::string& path) const;
  void write(const std::string& path, const std::string& text) const;
  /// Writes `src/Name.elm`, with a module line that exposes everything.
  void module(const std::string& name, const std::string& body) const;
  /// `dependencies` are JSON members, each followed by a comma.
  void application(const std::string& dependencies = "") const;
  void package(const std::string& name, const std::string& exposedModules) const;
  /// Puts version 1.0.0 of a package with one module into ELM_HOME.
  void install(const std::string& name, const std::string& module, const std::string& text) const;

  /// Loads the project, or the given files, and ends the life of the program before.
  Loaded load(const Strings& paths = {});
  /// Loads one module outside any project.
  Loaded loadBody(const std::string& body);

  LoadOptions options;

private:
  std::filesystem::path root;
  Loader loader;
};

/// Such as "src/A.elm:3 TYPE MISMATCH".
Strings errorsOf(const Loaded& loaded);
Strings namesOf(ir::Program::Definitions definitions);
const ir::Definition& definitionOf(const Loaded& loaded, const std::string& module,
                                   const std::string& name);
/// Lowers every body, and returns how many there are.
size_t lowerEverything(const Loaded& loaded);

/// A `main` that needs nothing but elm/core.
inline const std::string workerMain =
    "main : Program () () ()\n"
    "main = Platform.worker { init = \\_ -> ( (), Cmd.none ), update = \\_ _ -> ( (), Cmd.none ), "
    "subscriptions = \\_ -> Sub.none }\n";

} // namespace matchproof::frontend
