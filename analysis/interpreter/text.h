// Between JavaScript's text and ours.
#pragma once

#include <string>
#include <string_view>

namespace matchproof::interpreter {

/// In this UTF-8 a lone surrogate takes three bytes, as in `ir::Literal`.
std::u16string toUtf16(std::string_view text);
std::string toUtf8(std::u16string_view text);

bool isAscii(std::string_view text);
bool isSameText(std::u16string_view units, std::string_view text);
/// 0 for an empty text.
char32_t firstCodePoint(std::string_view text);

void appendCodePoint(std::u16string& text, char32_t code);
/// Removes the first code point, or lone surrogate, of a text that is not empty.
char32_t takeCodePoint(std::u16string_view& text);

/// As JavaScript prints it: "1", "0.5", "1e+21", "NaN", "-Infinity".
std::string numberToString(double number);

} // namespace matchproof::interpreter
