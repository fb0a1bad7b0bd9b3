// The calls that only Linux or glibc has. Other systems get what POSIX offers in their place, and
// so does a build that defines MATCHPROOF_POSIX_ONLY.
#pragma once

#include <filesystem>

namespace matchproof {

/// Takes `argv[0]`, before any thread starts or the working folder changes.
void noteProgramName(const char* calledAs);

/// A path that leads to the running program, perhaps through links. Empty if there is none.
std::filesystem::path ownExecutable();

/// For a child after `fork`: asks to be killed when its parent dies. POSIX cannot, so the parent
/// must still pass on the signals that it can catch.
void dieWithParent();

/// Asks the allocator to keep large freed blocks for reuse. It only affects speed.
void keepFreedMemory();

} // namespace matchproof
