#include "support/platform.h"

#include <doctest/doctest.h>

#include <cstdlib>

namespace matchproof {
namespace {

TEST_CASE("without /proc, the program is found as the shell found it") {
  std::filesystem::path script = std::filesystem::canonical(MATCHPROOF_TESTS_DIR "/fuzz/run");
  setenv("PATH", "/no-such-folder:" MATCHPROOF_TESTS_DIR ":" MATCHPROOF_TESTS_DIR "/fuzz", 1);
  for (const char* name : {"run", script.c_str()}) {
    noteProgramName(name);
    CHECK(ownExecutable() == script);
  }
  // Nothing, a folder, and a file that cannot be run.
  for (const char* name : {"absent", "fuzz", "CMakeLists.txt"}) {
    noteProgramName(name);
    CHECK(ownExecutable().empty());
  }
}

} // namespace
} // namespace matchproof
