#pragma once

#include <string>
#include <system_error>

namespace matchproof::driver {

/// Writes a file in one step, so that a reader or a crash never meets half of it. It keeps its
/// permissions, and a symbolic link stays one. After a failure the file is as it was.
std::error_code replaceFile(const std::string& path, const std::string& bytes);

} // namespace matchproof::driver
