// Pieces of Elm text that can be nested without knowing their indentation.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace matchproof::generator {

/// Unlike `+`, this evaluates from left to right under every compiler, which a seed relies on.
std::string text(std::initializer_list<std::string> pieces);
std::string joined(const std::vector<std::string>& pieces, std::string_view separator);
std::vector<std::string> split(std::string_view whole, std::string_view separator);

constexpr char blockStart = '\x01';
constexpr char blockEnd = '\x02';

/// Starts a new line, one level further in.
std::string block(const std::string& content);
/// Turns blocks into indentation.
std::string layOut(std::string_view nested);

} // namespace matchproof::generator
