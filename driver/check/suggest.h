#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace matchproof::driver {

/// " Did you mean `check`?" for the candidate nearest to a mistyped word, or nothing if none is
/// near.
std::string suggestionFor(std::string_view word, const std::vector<std::string>& candidates);

} // namespace matchproof::driver
