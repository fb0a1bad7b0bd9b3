// The one place that knows how UTF-8 and UTF-16 encode code points.
//
// An Elm string may hold a lone surrogate, as JavaScript's do. In our UTF-8 that takes three bytes,
// like its neighbours. Files and paths are held to the standard, which has no such sequence.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace matchproof {

constexpr char32_t replacementCharacter = 0xFFFD;

constexpr bool isAscii(char byte) {
  return (byte & 0x80) == 0;
}
constexpr bool isContinuationByte(char byte) {
  return (byte & 0xC0) == 0x80;
}
constexpr bool isHighSurrogate(char32_t code) {
  return code >= 0xD800 && code <= 0xDBFF;
}
constexpr bool isLowSurrogate(char32_t code) {
  return code >= 0xDC00 && code <= 0xDFFF;
}
constexpr bool isSurrogate(char32_t code) {
  return isHighSurrogate(code) || isLowSurrogate(code);
}
constexpr unsigned utf16UnitsOf(char32_t code) {
  return code > 0xFFFF ? 2 : 1;
}

bool isAscii(std::string_view text);

// For any bytes. Each byte that starts no valid sequence counts as a replacement character.

struct CodePoint {
  char32_t code = 0;
  size_t bytes = 0;
};

/// The text must not be empty.
CodePoint firstCodePoint(std::string_view text);
/// The bytes that the first `count` code points take, or all of them if there are fewer.
size_t bytesOfCodePoints(std::string_view text, size_t count);
size_t countCodePoints(std::string_view text);
/// The offset of the first byte that is not valid UTF-8, or the size.
size_t validUtf8Prefix(std::string_view text);

// For Elm's strings, and other text that is known to be well formed.

/// The bytes of the sequence that starts with this one.
size_t sequenceLength(char first);
/// The first code point, or 0 for an empty text.
char32_t codeOfChar(std::string_view text);
/// The bytes of each code point.
std::vector<std::string> charactersOf(std::string_view text);

/// A low surrogate that follows a high one makes one code point with it.
void appendUtf8(std::string& text, char32_t code);
void appendUtf16(std::u16string& text, char32_t code);
/// Removes the first code point, or lone surrogate, of a text that is not empty.
char32_t takeCodePoint(std::u16string_view& text);

std::u16string toUtf16(char32_t code);
std::u16string toUtf16(std::string_view text);
std::string toUtf8(std::u16string_view text);
bool isSameText(std::u16string_view units, std::string_view text);

} // namespace matchproof
