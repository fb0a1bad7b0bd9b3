#pragma once

#include <cstddef>
#include <string_view>

namespace matchproof::report {

/// The terminal cells that `visible` text takes.
size_t displayWidth(std::string_view text);

} // namespace matchproof::report
