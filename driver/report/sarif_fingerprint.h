#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace matchproof::report {

/// For each line, the `primaryLocationLineHash` by which GitHub follows an alert from commit to
/// commit. Its upload action computes the same, and warns of any other value.
std::vector<std::string> lineFingerprintsOf(std::string_view text);

} // namespace matchproof::report
