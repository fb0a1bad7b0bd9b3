// The file holds only the start of a site's code, without its layout, so that cannot be parsed
// again. It is compared token by token.
#include "driver/check/suppression_code.h"

#include "support/unicode.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <bit>
#include <cstdlib>

namespace matchproof::driver {
namespace {

using Tokens = std::vector<std::string_view>;

constexpr size_t longestCode = 200;
constexpr std::string_view operatorLetters = "+-/*=<>:&|^?!%";

bool isWordLetter(char letter) {
  return llvm::isAlnum(letter) || letter == '_' || !llvm::isASCII(letter);
}

size_t lengthOfQuoted(std::string_view text) {
  std::string_view quote = text.substr(0, text.starts_with(R"(""")") ? 3 : 1);
  size_t end = quote.size();
  while (end < text.size() && !text.substr(end).starts_with(quote))
    end += text[end] == '\\' ? 2 : 1;
  return std::min(end + quote.size(), text.size());
}

/// Zero unless the text starts with a comment.
size_t lengthOfComment(std::string_view text) {
  if (text.starts_with("--"))
    return std::min(text.find('\n'), text.size());
  size_t end = 0;
  for (int depth = 0; end < text.size() && (depth > 0 || (end == 0 && text.starts_with("{-")));) {
    std::string_view pair = text.substr(end, 2);
    depth += static_cast<int>(pair == "{-") - static_cast<int>(pair == "-}");
    end += pair == "{-" || pair == "-}" ? 2 : 1;
  }
  return end;
}

size_t lengthOfToken(std::string_view text) {
  if (text.front() == '"' || text.front() == '\'')
    return lengthOfQuoted(text);
  if (operatorLetters.find(text.front()) != std::string_view::npos)
    return std::min(text.find_first_not_of(operatorLetters), text.size());
  if (!isWordLetter(text.front()))
    return 1;
  auto continuesWord = [](char letter) { return isWordLetter(letter) || letter == '.'; };
  return llvm::find_if_not(text, continuesWord) - text.begin();
}

std::string withoutComments(std::string_view source) {
  std::string code;
  while (!source.empty()) {
    size_t comment = lengthOfComment(source);
    size_t length = comment > 0 ? comment : lengthOfToken(source);
    code += comment > 0 ? " " : source.substr(0, length);
    source.remove_prefix(length);
  }
  return code;
}

/// Keeps one space between words and none elsewhere.
std::string withoutLayout(std::string_view text) {
  auto isWordLike = [](char letter) { return isWordLetter(letter) || letter == '"'; };
  std::string code;
  bool afterSpace = false;
  for (char letter : text) {
    if (!llvm::isSpace(letter)) {
      if (afterSpace && !code.empty() && isWordLike(code.back()) && isWordLike(letter))
        code += ' ';
      code += letter;
    }
    afterSpace = llvm::isSpace(letter);
  }
  return code;
}

/// The code points of a string or character, without the spaces that the file does not keep.
std::string valueOfQuoted(std::string_view text) {
  std::string value = "'";
  while (!text.empty()) {
    auto [code, bytes] = firstCodePoint(text);
    if (text.starts_with("\\u{")) {
      bytes = std::min(text.find('}'), text.size() - 1) + 1;
      code = std::strtoul(std::string(text.substr(3, bytes - 3)).c_str(), nullptr, 16);
    } else if (text.starts_with("\\\"") || text.starts_with("\\'")) {
      code = static_cast<unsigned char>(text[1]);
      bytes = 2;
    }
    if (code != ' ')
      value += std::to_string(code) + ",";
    text.remove_prefix(bytes);
  }
  return value;
}

std::string spellingOf(std::string_view token) {
  if (token.front() == '"' || token.front() == '\'')
    return valueOfQuoted(token);
  std::string text(token);
  return llvm::isDigit(token.front())
             ? llvm::utostr(std::bit_cast<uint64_t>(std::strtod(text.c_str(), nullptr)))
             : text;
}

bool isAmong(std::string_view token, std::initializer_list<std::string_view> choices) {
  return llvm::is_contained(choices, token);
}

bool isSeparator(std::string_view token) {
  return isAmong(token, {"(", ")", "[", "]", "{", "}", ",", "=", "->", "|", "as", "case", "of",
                         "if", "then", "else", "let", "in"});
}

/// Whether the parentheses make a tuple, or hold an operator that would otherwise bind to what is
/// beside them. Any others can be left out without making different programs look the same.
bool areNeeded(const Tokens& tokens, size_t open, size_t close) {
  bool hasOperator = false;
  int depth = 0;
  for (size_t index = open + 1; index < close; ++index) {
    std::string_view token = tokens[index];
    depth += static_cast<int>(isAmong(token, {"(", "[", "{"})) -
             static_cast<int>(isAmong(token, {")", "]", "}"}));
    if (depth == 0 && token == ",")
      return true;
    if (depth == 0 && isAmong(token, {"\\", "if", "case", "let"}))
      break;
    hasOperator |= depth == 0 && index > open + 1 && !isSeparator(token) &&
                   operatorLetters.find(token.front()) != std::string_view::npos;
  }
  return hasOperator && ((open > 0 && !isSeparator(tokens[open - 1])) ||
                         (close + 1 < tokens.size() && !isSeparator(tokens[close + 1])));
}

/// What is left of the tokens when no two ways of formatting them differ.
std::string essenceOf(const Tokens& tokens, bool keepsParentheses) {
  std::vector<std::string> words(tokens.size());
  std::vector<size_t> opened;
  for (size_t index = 0; index < tokens.size(); ++index) {
    if (tokens[index] == "(") {
      opened.push_back(index);
    } else if (tokens[index] != ")") {
      words[index] = spellingOf(tokens[index]);
    } else if (!opened.empty()) {
      if (keepsParentheses && areNeeded(tokens, opened.back(), index)) {
        words[opened.back()] = "(";
        words[index] = ")";
      }
      opened.pop_back();
    }
  }
  return llvm::join(words, "");
}

} // namespace

Tokens tokensOfCode(std::string_view code) {
  Tokens tokens;
  for (size_t length = 0; !code.empty(); code.remove_prefix(length)) {
    length = lengthOfToken(code);
    if (!llvm::isSpace(code.front()))
      tokens.push_back(code.substr(0, length));
  }
  return tokens;
}

std::string recordedCode(std::string_view source) {
  std::string code = withoutLayout(withoutComments(source));
  return code.substr(0, bytesOfCodePoints(code, longestCode));
}

bool isSameCode(const std::string& recorded, std::string_view source) {
  bool isCutShort = countCodePoints(recorded) >= longestCode;
  Tokens tokens = tokensOfCode(recorded);
  std::string wanted = essenceOf(tokens, !isCutShort);
  // The cut may have split an escape or a number.
  if (isCutShort && tokens.size() > 1 && tokens.back().size() < longestCode / 2)
    wanted = essenceOf({tokens.begin(), tokens.end() - 1}, false);
  // The first release recorded comments too.
  return llvm::any_of(
      std::vector{withoutComments(source), std::string(source)}, [&](const std::string& text) {
        std::string code = withoutLayout(text);
        std::string essence = essenceOf(tokensOfCode(code), !isCutShort);
        return isCutShort ? code.starts_with(recorded) || essence.starts_with(wanted)
                          : essence == wanted;
      });
}

} // namespace matchproof::driver
