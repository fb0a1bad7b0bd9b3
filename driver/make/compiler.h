// The real Elm compiler: finding it and running it.
#pragma once

#include "driver/make/system.h"

#include <string>
#include <vector>

namespace matchproof::make {

struct CompilerRun {
  int status = 0;
  /// Its standard error, in colour if ours is a terminal. Its standard output is ours.
  std::string errors;
  bool wasKilled = false;
};

class Compiler {
public:
  /// Tries $MATCHPROOF_ELM, or else `elm` on PATH and then in each `node_modules` above the working
  /// folder. Never gives this program, nor one that has led back to it. Throws an Obstacle.
  static Compiler find();

  /// Whether this process was started by what an outer matchproof took for the compiler.
  static bool hasLedBack();

  const fs::path& path() const { return program; }

  [[noreturn]] void replaceThisProcess(const std::vector<std::string>& arguments) const;

  /// A signal that would end this process ends the compiler first.
  CompilerRun run(const std::vector<std::string>& arguments, const fs::path& folder) const;

private:
  explicit Compiler(fs::path program) : program(std::move(program)) {}

  fs::path program;
};

} // namespace matchproof::make
