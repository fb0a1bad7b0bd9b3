// From the words of a command line to what they ask for.
#pragma once

#include "driver/check/check.h"

#include <string>
#include <vector>

namespace matchproof::driver {

struct Invocation {
  enum class Command : uint8_t {
    /// `--help` or `--version`.
    Print,
    UsageError,
    Check,
    Suppress,
    Explain,
    Core,
    Solve,
    Lsp,
  };
  Command command = Command::Print;
  /// Print and UsageError: what to say. Explain: the name.
  std::string text;
  /// Other commands use the paths, jobs and solver settings from here. The format is set even for a
  /// usage error, so that a program that asked for JSON gets JSON.
  CheckOptions options;
  /// Solve.
  bool printsModel = false;
};

/// The arguments come without the program's name. `make` is not parsed here, because its arguments
/// belong to Elm.
Invocation parseCommandLine(const std::vector<std::string>& arguments);

} // namespace matchproof::driver
