// The one place that writes Elm's string and character literals.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace matchproof {

/// What is escaped, besides the backslash and the quote.
enum class Escapes : uint8_t {
  /// Code points below the space, each by its number.
  BelowSpace,
  /// Control characters and lone surrogates, of which a line break is `\n`.
  Unprintable,
  /// All but printable ASCII, with `\n` and `\t`.
  AllButAscii,
  /// `\n`, `\t`, `\r`, `\v` and `\0`, as `Debug.toString` does. Elm cannot read the last two.
  DebugToString,
};

/// The literal for a text. `quote` is `'` for a Char and `"` for a String.
std::string elmLiteral(std::string_view text, char quote, Escapes escapes);

/// Such as `\u{001B}`.
std::string elmEscapeOf(char32_t code);

} // namespace matchproof
