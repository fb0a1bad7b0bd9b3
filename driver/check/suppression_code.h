// The Elm code in a suppression, and when two pieces of it are the same.
#pragma once

#include "frontend/ir/program.h"

#include <string>
#include <string_view>
#include <vector>

namespace matchproof::driver {

/// Words, literals, brackets, commas and operators. It takes any text, even one that is cut short.
std::vector<std::string_view> tokensOfCode(std::string_view code);

/// As the file has it: the start of the code, with one space between words and none elsewhere.
std::string recordedCode(std::string_view source);

/// Whether the source is what was recorded, apart from comments and what elm-format changes:
/// spacing, needless parentheses and the spelling of literals.
bool isSameCode(const std::string& recorded, std::string_view source);

/// Whether each value that matches one of `patterns` also matches one of `recorded`.
bool arePatternsWithin(const std::vector<std::string>& patterns,
                       const std::vector<std::string>& recorded, const ir::Program& program);

} // namespace matchproof::driver
