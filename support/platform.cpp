#include "support/platform.h"

#if defined(__linux__) && !defined(MATCHPROOF_POSIX_ONLY)

#include <malloc.h>
#include <sys/prctl.h>

#include <csignal>

namespace matchproof {

void noteProgramName(const char*) {}

std::filesystem::path ownExecutable() {
  return "/proc/self/exe";
}

void dieWithParent() {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
}

void keepFreedMemory() {
#ifdef __GLIBC__
  constexpr int megabyte = 1 << 20;
  mallopt(M_MMAP_THRESHOLD, 32 * megabyte);
  mallopt(M_TRIM_THRESHOLD, 128 * megabyte);
#endif
}

} // namespace matchproof

#else

#include <unistd.h>

#include <cstdlib>
#include <sstream>

namespace matchproof {
namespace {

std::filesystem::path notedProgram;

/// As a shell finds a command. Empty if it would not.
std::filesystem::path findCommand(const std::filesystem::path& name) {
  if (name.has_parent_path())
    return name;
  const char* variable = std::getenv("PATH");
  std::istringstream folders(variable != nullptr ? variable : "");
  std::error_code ignored;
  for (std::string folder; std::getline(folders, folder, ':');)
    if (std::filesystem::path candidate = folder / name;
        is_regular_file(candidate, ignored) && access(candidate.c_str(), X_OK) == 0)
      return candidate;
  return {};
}

} // namespace

void noteProgramName(const char* calledAs) {
  std::error_code unknown;
  notedProgram = canonical(findCommand(calledAs), unknown);
}

std::filesystem::path ownExecutable() {
  return notedProgram;
}

void dieWithParent() {}

void keepFreedMemory() {}

} // namespace matchproof

#endif
