#include "tests/generator/layout.h"

namespace matchproof::generator {

std::string text(std::initializer_list<std::string> pieces) {
  std::string whole;
  for (const std::string& piece : pieces)
    whole += piece;
  return whole;
}

std::string joined(const std::vector<std::string>& pieces, std::string_view separator) {
  std::string whole;
  for (const std::string& piece : pieces)
    whole.append(&piece == pieces.data() ? "" : separator).append(piece);
  return whole;
}

std::vector<std::string> split(std::string_view whole, std::string_view separator) {
  std::vector<std::string> pieces;
  for (size_t at = 0; (at = whole.find(separator)) != std::string_view::npos;) {
    pieces.emplace_back(whole.substr(0, at));
    whole.remove_prefix(at + separator.size());
  }
  pieces.emplace_back(whole);
  return pieces;
}

std::string block(const std::string& content) {
  return std::string{blockStart, '\n'} + content + blockEnd;
}

std::string layOut(std::string_view nested) {
  constexpr size_t width = 4;
  std::string result;
  size_t indentation = 0;
  for (char character : nested) {
    if (character == blockStart)
      indentation += width;
    else if (character == blockEnd)
      indentation -= width;
    else
      result += character;
    if (character == '\n')
      result.append(indentation, ' ');
  }
  return result;
}

} // namespace matchproof::generator
