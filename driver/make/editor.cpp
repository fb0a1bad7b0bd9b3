#include "driver/make/editor.h"

#include "support/unicode.h"

#include <algorithm>
#include <cctype>
#include <stdexcept>

namespace matchproof::make {
namespace {

bool isWordByte(char byte) {
  return !isAscii(byte) || std::isalnum(byte) != 0 || byte == '_';
}

size_t lengthThrough(std::string_view rest, std::string_view closing) {
  size_t found = rest.find(closing);
  return found == std::string_view::npos ? rest.size() : found + closing.size();
}

size_t lengthOfBlockComment(std::string_view rest) {
  size_t length = 2;
  for (size_t depth = 1; depth > 0 && length < rest.size();) {
    std::string_view pair = rest.substr(length, 2);
    depth += pair == "{-" ? 1 : 0;
    depth -= pair == "-}" ? 1 : 0;
    length += pair == "{-" || pair == "-}" ? 2 : 1;
  }
  return length;
}

/// Of the white space or comment that `rest` starts with, or 0.
size_t lengthOfGap(std::string_view rest) {
  if (rest.starts_with("--"))
    return lengthThrough(rest, "\n");
  if (rest.starts_with("{-"))
    return lengthOfBlockComment(rest);
  return std::min(rest.find_first_not_of(" \r\n"), rest.size());
}

size_t lengthOfQuoted(std::string_view rest, std::string_view quote) {
  size_t length = quote.size();
  while (length < rest.size() && !rest.substr(length).starts_with(quote))
    length += rest[length] == '\\' ? 2 : 1;
  return std::min(length + quote.size(), rest.size());
}

/// Operators fall apart into characters, since no edit needs to tell them apart.
size_t lengthOfToken(std::string_view rest) {
  for (std::string_view quote : {R"(""")", "\"", "'"})
    if (rest.starts_with(quote))
      return lengthOfQuoted(rest, quote);
  if (rest.starts_with("[glsl|"))
    return lengthThrough(rest, "|]");
  if (rest.starts_with("->"))
    return 2;
  return std::max<size_t>(1, std::find_if_not(rest.begin(), rest.end(), isWordByte) - rest.begin());
}

Position positionAfter(Position position, std::string_view passed) {
  for (char byte : passed) {
    if (byte == '\n')
      position = {position.line + 1, 1};
    else if (!isContinuationByte(byte))
      ++position.column;
  }
  return position;
}

/// Spaces in place of every character but the line breaks.
std::string blankedOut(std::string_view text) {
  std::string blanks;
  for (char byte : text)
    if (!isContinuationByte(byte))
      blanks += byte == '\n' || byte == '\r' ? byte : ' ';
  return blanks;
}

/// How far edits have pushed the blocks that are still open.
class Shifts {
public:
  void add(uint32_t column, size_t width) {
    open.push_back({column, width});
    total += width;
  }

  size_t forLineStartingAt(uint32_t column) {
    for (; !open.empty() && open.back().column >= column; open.pop_back())
      total -= open.back().width;
    return total;
  }

private:
  struct Shift {
    uint32_t column;
    size_t width;
  };
  /// In ascending order of column.
  std::vector<Shift> open;
  size_t total = 0;
};

} // namespace

Editor::Editor(std::string_view text) : text(text) {
  Position position{1, 1};
  for (std::string_view rest = text; !rest.empty();) {
    size_t gap = lengthOfGap(rest);
    std::string_view piece = rest.substr(0, gap > 0 ? gap : lengthOfToken(rest));
    if (gap == 0)
      tokens.push_back({piece, position});
    position = positionAfter(position, piece);
    rest.remove_prefix(piece.size());
  }
}

TokenRange Editor::tokensOf(Region region) const {
  auto firstFrom = [&](Position position) -> size_t {
    auto isBefore = [&](const Token& token) { return token.start < position; };
    return std::partition_point(tokens.begin(), tokens.end(), isBefore) - tokens.begin();
  };
  TokenRange range{firstFrom(region.start), firstFrom(region.end)};
  size_t unclosed = 0;
  size_t unopened = 0;
  for (size_t index = range.begin; index < range.end; ++index) {
    if (tokens[index].text == "(")
      ++unclosed;
    else if (tokens[index].text == ")" && unclosed > 0)
      --unclosed;
    else if (tokens[index].text == ")")
      ++unopened;
  }
  return {range.begin - unopened, range.end + unclosed};
}

size_t Editor::arrowAfter(TokenRange range) const {
  for (size_t index = range.end; index < tokens.size(); ++index)
    if (tokens[index].text == "=" || tokens[index].text == "->")
      return index;
  throw std::logic_error("a pattern has no body");
}

std::string Editor::spell(TokenRange range) const {
  std::string spelling;
  for (size_t index = range.begin; index < range.end; ++index) {
    if (index > range.begin && tokens[index - 1].text.end() != tokens[index].text.begin())
      spelling += ' ';
    spelling += tokens[index].text;
  }
  return spelling;
}

void Editor::replace(TokenRange range, std::string replacement) {
  replacements[range.begin] = std::move(replacement);
  for (size_t index = range.begin + 1; index < range.end; ++index)
    replacements[index].clear();
}

void Editor::append(size_t token, std::string_view addition) {
  replacements.try_emplace(token, tokens[token].text).first->second += addition;
}

std::string Editor::render() const {
  std::string output;
  Shifts shifts;
  const char* copied = text.data();
  for (size_t index = 0; index < tokens.size(); ++index) {
    const Token& token = tokens[index];
    output.append(copied, token.text.data());
    copied = token.text.data() + token.text.size();
    if (index == 0 || tokens[index - 1].start.line != token.start.line)
      output.append(shifts.forLineStartingAt(token.start.column), ' ');
    auto edit = replacements.find(index);
    if (edit == replacements.end()) {
      output += token.text;
      continue;
    }
    // The replacement covers as much of the token's first line as it can, and pushes the rest on.
    std::string blanks = blankedOut(token.text);
    size_t width = countCodePoints(edit->second);
    size_t covered = std::min({width, blanks.find_first_not_of(' '), blanks.size()});
    output.append(edit->second).append(blanks, covered);
    shifts.add(token.start.column, width - covered);
  }
  return output.append(copied, text.data() + text.size());
}

} // namespace matchproof::make
