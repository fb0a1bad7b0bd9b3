#pragma once

#include <string>

namespace matchproof::interpreter {

/// As JavaScript prints it: "1", "0.5", "1e+21", "NaN", "-Infinity".
std::string numberToString(double number);

} // namespace matchproof::interpreter
