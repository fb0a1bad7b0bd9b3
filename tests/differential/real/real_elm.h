// The real compiler and the real elm/core, where this machine has them.
#pragma once

#include "tests/generator/answers.h"

#include <filesystem>
#include <optional>

namespace matchproof::differential {

class RealElm {
public:
  /// Nothing unless ELM_HOME has elm/core, elm/json and elm/parser, and PATH has `elm` and `node`.
  static std::optional<RealElm> find();

  std::filesystem::path corePackage() const { return packages / "elm/core/1.0.5"; }

  /// Writes an application with a copy of the packages, and says how to load its modules.
  frontend::LoadOptions writeProject(const std::filesystem::path& folder,
                                     const std::map<std::string, std::string>& modules) const;

  /// Compiles the modules and answers each question, such as "Calls.result0".
  std::vector<std::string> answer(std::map<std::string, std::string> modules,
                                  const std::vector<std::string>& questions) const;

  /// Compiles the module `main` to `Elm`, and runs JavaScript that fills in `count` `answers`.
  std::vector<std::string> run(const std::map<std::string, std::string>& modules,
                               const std::string& main, const std::string& script,
                               size_t count) const;

private:
  std::string version;
  std::filesystem::path packages;
};

} // namespace matchproof::differential
