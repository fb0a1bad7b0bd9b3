#include "support/quoting.h"
#include "support/unicode.h"

#include <doctest/doctest.h>

namespace matchproof {
namespace {

TEST_CASE("every code point survives UTF-8 and UTF-16, and only surrogates are invalid in a file") {
  size_t faults = 0;
  for (char32_t code = 0; code <= 0x10FFFF; ++code) {
    std::string bytes;
    appendUtf8(bytes, code);
    bool survives = codeOfChar(bytes) == code && sequenceLength(bytes.front()) == bytes.size() &&
                    toUtf16(bytes) == toUtf16(code) && toUtf8(toUtf16(code)) == bytes;
    bool isValid = validUtf8Prefix(bytes) == bytes.size() && firstCodePoint(bytes).code == code;
    faults += survives && isValid != isSurrogate(code) ? 0 : 1;
  }
  CHECK(faults == 0);
}

TEST_CASE("surrogates join only when the high one comes first") {
  std::string text;
  for (char32_t code : {0xDE00, 0xD83D, 0xDE00, 0xDE00})
    appendUtf8(text, code);
  CHECK(charactersOf(text) == std::vector<std::string>{"\xED\xB8\x80", "😀", "\xED\xB8\x80"});
}

TEST_CASE("each byte of a broken sequence counts as one code point") {
  CHECK(countCodePoints("a\xE6\x97") == 3);
  CHECK(firstCodePoint("\xC0\x80").code == replacementCharacter);
  CHECK(bytesOfCodePoints("é\xFFz", 2) == 3);
}

TEST_CASE("a literal escapes what its style asks for") {
  std::string_view text = "\"'\\\n\t\r\x7F😀";
  CHECK(elmLiteral(text, '"', Escapes::BelowSpace) ==
        "\"\\\"'\\\\\\u{000A}\\u{0009}\\u{000D}\x7F😀\"");
  CHECK(elmLiteral(text, '"', Escapes::Unprintable) == R"("\"'\\\n\u{0009}\u{000D}\u{007F}😀")");
  CHECK(elmLiteral(text, '"', Escapes::AllButAscii) == R"("\"'\\\n\t\u{000D}\u{007F}\u{1F600}")");
  CHECK(elmLiteral(text, '\'', Escapes::DebugToString) == "'\"\\'\\\\\\n\\t\\r\x7F😀'");
  CHECK(elmLiteral("\xED\xA0\xBD", '\'', Escapes::Unprintable) == R"('\u{D83D}')");
}

} // namespace
} // namespace matchproof
