#include "support/unicode.h"

#include <llvm/Support/ConvertUTF.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

namespace matchproof {
namespace {

char32_t joinSurrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high & 0x3FF) << 10) + (low & 0x3FF);
}

/// The sequence that a text starts with. The text must not be empty.
std::string_view firstSequence(std::string_view text) {
  return text.substr(0, sequenceLength(text.front()));
}

} // namespace

bool isAscii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char byte) { return isAscii(byte); });
}

CodePoint firstCodePoint(std::string_view text) {
  const auto* start = reinterpret_cast<const llvm::UTF8*>(text.data());
  if (isAscii(text.front()))
    return {*start, 1};
  if (llvm::isLegalUTF8Sequence(start, start + text.size()) == 0)
    return {replacementCharacter, 1};
  return {codeOfChar(text), sequenceLength(text.front())};
}

size_t bytesOfCodePoints(std::string_view text, size_t count) {
  size_t bytes = 0;
  for (; count > 0 && bytes < text.size(); --count)
    bytes += firstCodePoint(text.substr(bytes)).bytes;
  return bytes;
}

size_t countCodePoints(std::string_view text) {
  size_t count = 0;
  for (; !text.empty(); ++count)
    text.remove_prefix(firstCodePoint(text).bytes);
  return count;
}

size_t validUtf8Prefix(std::string_view text) {
  // An optimisation: most files are ASCII, which is skipped a word at a time.
  constexpr uint64_t highBits = 0x8080808080808080;
  size_t offset = 0;
  for (uint64_t word = 0; offset + sizeof word <= text.size(); offset += sizeof word) {
    std::memcpy(&word, text.data() + offset, sizeof word);
    if ((word & highBits) != 0)
      break;
  }
  const auto* bytes = reinterpret_cast<const llvm::UTF8*>(text.data());
  while (offset < text.size()) {
    if (isAscii(text[offset]))
      ++offset;
    else if (llvm::isLegalUTF8Sequence(bytes + offset, bytes + text.size()) != 0)
      offset += sequenceLength(text[offset]);
    else
      break;
  }
  return offset;
}

size_t sequenceLength(char first) {
  auto byte = static_cast<unsigned char>(first);
  if (byte < 0xE0)
    return byte < 0xC0 ? 1 : 2;
  return byte < 0xF0 ? 3 : 4;
}

char32_t codeOfChar(std::string_view text) {
  if (text.empty())
    return 0;
  std::string_view sequence = firstSequence(text);
  char32_t code = static_cast<unsigned char>(sequence.front());
  if (sequence.size() > 1)
    code &= 0x7FU >> sequence.size();
  for (char byte : sequence.substr(1))
    code = code << 6 | (byte & 0x3F);
  return code;
}

std::vector<std::string> charactersOf(std::string_view text) {
  std::vector<std::string> characters;
  for (; !text.empty(); text.remove_prefix(characters.back().size()))
    characters.emplace_back(firstSequence(text));
  return characters;
}

void appendUtf8(std::string& text, char32_t code) {
  constexpr size_t surrogateBytes = 3;
  if (isLowSurrogate(code) && text.size() >= surrogateBytes) {
    size_t last = text.size() - surrogateBytes;
    if (char32_t high = codeOfChar(std::string_view(text).substr(last)); isHighSurrogate(high)) {
      code = joinSurrogates(high, code);
      text.resize(last);
    }
  }
  constexpr std::array<unsigned, 4> leadingBits = {0x00, 0xC0, 0xE0, 0xF0};
  unsigned trailing = 0;
  for (char32_t threshold : {0x80, 0x800, 0x10000})
    trailing += code >= threshold ? 1 : 0;
  text += static_cast<char>(leadingBits[trailing] | (code >> (6 * trailing)));
  while (trailing-- > 0)
    text += static_cast<char>(0x80 | ((code >> (6 * trailing)) & 0x3F));
}

void appendUtf16(std::u16string& text, char32_t code) {
  if (utf16UnitsOf(code) == 1) {
    text += static_cast<char16_t>(code);
    return;
  }
  text += static_cast<char16_t>(0xD800 + ((code - 0x10000) >> 10));
  text += static_cast<char16_t>(0xDC00 + (code & 0x3FF));
}

char32_t takeCodePoint(std::u16string_view& text) {
  bool isPair = isHighSurrogate(text[0]) && text.size() > 1 && isLowSurrogate(text[1]);
  char32_t code = isPair ? joinSurrogates(text[0], text[1]) : text[0];
  text.remove_prefix(isPair ? 2 : 1);
  return code;
}

std::u16string toUtf16(char32_t code) {
  std::u16string units;
  appendUtf16(units, code);
  return units;
}

std::u16string toUtf16(std::string_view text) {
  std::u16string units;
  for (; !text.empty(); text.remove_prefix(firstSequence(text).size()))
    appendUtf16(units, codeOfChar(text));
  return units;
}

std::string toUtf8(std::u16string_view text) {
  std::string bytes;
  while (!text.empty())
    appendUtf8(bytes, takeCodePoint(text));
  return bytes;
}

bool isSameText(std::u16string_view units, std::string_view text) {
  if (!isAscii(text))
    return units == toUtf16(text);
  return std::equal(units.begin(), units.end(), text.begin(), text.end());
}

} // namespace matchproof
