// The parts of an elm.json that decide what a program means.
#pragma once

#include "frontend/project/version.h"
#include "support/diagnostic.h"
#include "support/name.h"

#include <variant>
#include <vector>

namespace matchproof::project {

struct Requirement {
  /// "author/name".
  std::string package;
  VersionRange range;
  /// False for an application's indirect dependencies.
  bool isDirect = true;
};

struct Manifest {
  bool isApplication = false;
  /// The compilers that accept it. An application names exactly one.
  VersionRange elmVersions;
  /// For a package.
  std::string name;
  Version version;
  std::vector<Name> exposedModules;
  /// As written, and "src" for a package.
  std::vector<std::string> sourceDirectories;
  /// Without the test dependencies, which the compiler does not import.
  std::vector<Requirement> requirements;
};

std::variant<Manifest, Diagnostic> parseManifest(const std::shared_ptr<const SourceFile>& source);

/// An error at the first place where `word` stands in quotes, or else at the start of the file.
Diagnostic manifestError(const std::shared_ptr<const SourceFile>& source, std::string_view word,
                         std::string title, std::string message);

/// Whether the text is like `Json.Decode`.
bool isModuleName(std::string_view text);

} // namespace matchproof::project
