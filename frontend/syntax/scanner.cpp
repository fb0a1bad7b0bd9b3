#include "frontend/syntax/scanner.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <array>

namespace matchproof::frontend {
namespace {

using ByteSet = std::array<bool, 256>;

constexpr ByteSet byteSetOf(std::string_view members) {
  ByteSet set{};
  for (char member : members)
    set[static_cast<unsigned char>(member)] = true;
  return set;
}

constexpr ByteSet nameBytes =
    byteSetOf("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
constexpr ByteSet operatorBytes = byteSetOf("+-/*=.<>:&|^?%!");
/// What may start or end a comment, a literal or a line.
constexpr ByteSet landmarkBytes = byteSetOf(std::string_view("\0\t\n\r\"'-{[", 9));

bool isIn(const ByteSet& set, char byte) {
  return set[static_cast<unsigned char>(byte)];
}

bool isPlainByte(char byte) {
  return isAscii(byte) && !isIn(landmarkBytes, byte);
}

char32_t codePointAt(const char* place) {
  return codeOfChar({place, sequenceLength(*place)});
}

bool isReserved(std::string_view word) {
  switch (word.front()) {
  case 'a':
    return word == "as";
  case 'c':
    return word == "case";
  case 'e':
    return word == "else" || word == "exposing";
  case 'i':
    return word == "if" || word == "in" || word == "import";
  case 'l':
    return word == "let";
  case 'm':
    return word == "module";
  case 'o':
    return word == "of";
  case 'p':
    return word == "port";
  case 't':
    return word == "then" || word == "type";
  default:
    return word == "where";
  }
}

std::string ticked(std::string_view text) {
  constexpr size_t longest = 200;
  return text.size() > longest ? "a very long token" : "`" + std::string(text) + "`";
}

} // namespace

Scanner::Scanner(std::string_view text, Position start, Arena& arena,
                 std::vector<ast::Comment>* comments)
    : arena(arena), cursor(text.data()), end(text.data() + text.size()),
      lineStart(cursor - (start.column - 1)), line(start.line), tokenEnd(start),
      comments(comments) {}

LetterCase Scanner::letterAt(const char* place) {
  if (*place >= 'a' && *place <= 'z')
    return LetterCase::Lower;
  if (*place >= 'A' && *place <= 'Z')
    return LetterCase::Upper;
  return isAscii(*place) ? LetterCase::NotALetter : letterCaseOf(codePointAt(place));
}

const char* Scanner::endOfName(const char* place) {
  while (true) {
    while (isIn(nameBytes, *place))
      ++place;
    if (isAscii(*place) || letterAt(place) == LetterCase::NotALetter)
      return place;
    place += sequenceLength(*place);
  }
}

bool Scanner::seesKeyword(std::string_view word) const {
  return *cursor == word.front() && sees(word) &&
         endOfName(cursor + word.size()) == cursor + word.size();
}

bool Scanner::seesLower() const {
  return letterAt(cursor) == LetterCase::Lower && !isReserved({cursor, endOfName(cursor)});
}

std::string_view Scanner::peekOperator() const {
  const char* last = cursor;
  while (isIn(operatorBytes, *last))
    ++last;
  return {cursor, last};
}

void Scanner::skipSpace() {
  while (true) {
    const char* place = cursor;
    while (*place == ' ')
      ++place;
    cursor = place;
    if (*place == '\n') {
      step();
    } else if (*place == '\r') {
      ++cursor;
      ++lineStart;
    } else if (*place == '-' && place[1] == '-') {
      skipLineComment();
    } else if (*place == '{' && place[1] == '-' && place[2] != '|') {
      skipBlockComment();
    } else if (*place == '\t') {
      fail("Elm does not allow tabs. Use spaces instead.");
    } else {
      return;
    }
  }
}

void Scanner::keepComment(const char* first, Position start) {
  if (comments != nullptr)
    comments->push_back({{start, position()}, {first, cursor}});
}

void Scanner::skipLineComment() {
  const char* first = cursor;
  Position start = position();
  while (!atEnd() && *cursor != '\n' && (*cursor != '\r' || cursor[1] != '\n'))
    step();
  keepComment(first, start);
}

void Scanner::skipBlockComment() {
  const char* first = cursor;
  Position start = position();
  size_t depth = 0;
  do {
    const char* place = cursor;
    while (isPlainByte(*place))
      ++place;
    cursor = place;
    if (atEnd())
      failAt(start, "This comment never ends. Each `{-` needs a `-}` of its own.");
    if (*place == '\t')
      fail("Elm does not allow tabs, even in a comment. Use spaces instead.");
    if (*place == '{' && place[1] == '-') {
      ++depth;
      ++cursor;
    } else if (*place == '-' && place[1] == '}') {
      --depth;
      ++cursor;
    }
    step();
  } while (depth != 0);
  keepComment(first, start);
}

bool Scanner::acceptDocComment() {
  if (!sees("{-|"))
    return false;
  skipBlockComment();
  endToken();
  return true;
}

void Scanner::endToken() {
  tokenEnd = position();
  tokenEndCursor = cursor;
  skipSpace();
}

void Scanner::take(size_t length) {
  cursor += length;
  endToken();
}

bool Scanner::accept(std::string_view symbol) {
  if (*cursor != symbol.front() || !sees(symbol) || !isIndented())
    return false;
  take(symbol.size());
  return true;
}

bool Scanner::acceptKeyword(std::string_view word) {
  return seesKeyword(word) && accept(word);
}

void Scanner::expect(std::string_view symbol) {
  if (accept(symbol))
    return;
  requireIndent(ticked(symbol));
  failExpecting(ticked(symbol));
}

void Scanner::expectKeyword(std::string_view word) {
  if (acceptKeyword(word))
    return;
  requireIndent(ticked(word));
  failExpecting(ticked(word));
}

void Scanner::requireIndent(std::string_view what) const {
  if (isIndented())
    return;
  failAt(tokenEnd, "I was expecting " + std::string(what) + " next, but " +
                       (atEnd() ? "the file ends here."
                                : "what follows is not indented enough to belong here."));
}

std::string_view Scanner::takeWord() {
  const char* first = cursor;
  while (isIn(nameBytes, *cursor))
    ++cursor;
  if (!isAscii(*cursor))
    for (const char* last = endOfName(cursor); cursor != last;)
      step();
  return {first, cursor};
}

ast::NameAt Scanner::lowerName(std::string_view what) {
  if (!seesLower())
    failExpecting(what);
  Position start = position();
  Name name(takeWord());
  endToken();
  return {name, regionFrom(start)};
}

ast::NameAt Scanner::upperName(std::string_view what) {
  if (!seesUpper())
    failExpecting(what);
  Position start = position();
  Name name(takeWord());
  endToken();
  return {name, regionFrom(start)};
}

ast::NameAt Scanner::moduleName() {
  const char* first = cursor;
  Position start = position();
  while (true) {
    if (!seesUpper())
      failExpecting("a module name like `Json.Decode`");
    takeWord();
    if (*cursor != '.')
      break;
    ++cursor;
  }
  endToken();
  return {Name(textFrom(first)), regionFrom(start)};
}

ast::QualifiedName Scanner::qualifiedName(bool& isUpper) {
  const char* first = cursor;
  std::string_view qualifier;
  std::string_view last = takeWord();
  isUpper = true;
  while (isUpper && *cursor == '.') {
    qualifier = {first, cursor++};
    isUpper = seesUpper();
    if (!isUpper && !seesLower())
      failExpecting("a name after the dot");
    last = takeWord();
  }
  endToken();
  return {Name(qualifier), Name(last)};
}

void Scanner::skipDeclaration() {
  do {
    if (*cursor == '"' || *cursor == '\'') {
      bool isFloat = false;
      literal(isFloat);
    } else if (*cursor == '[' && sees("[glsl|")) {
      shader();
    } else {
      step();
      while (isPlainByte(*cursor))
        ++cursor;
      while (cursor[-1] == ' ')
        --cursor;
      endToken();
    }
  } while (isIndented());
}

std::string Scanner::describeNext() const {
  if (atEnd())
    return "the end of the file";
  if (sees("{-|"))
    return "a doc comment, which may only stand before a top-level declaration";
  std::string_view word(cursor, endOfName(cursor));
  if (!word.empty())
    return (isReserved(word) ? "the reserved word " : "") + ticked(word);
  if (!peekOperator().empty())
    return ticked(peekOperator());
  if (*cursor == ' ')
    return "a space";
  if (*cursor == '\n' || *cursor == '\r')
    return "the end of the line";
  if (*cursor == '`')
    return "a backtick";
  if (isAscii(*cursor) && (*cursor < ' ' || *cursor == 0x7F))
    return "a control character";
  std::string text = ticked({cursor, sequenceLength(*cursor)});
  // It may be invisible, or look like another.
  if (isAscii(*cursor))
    return text;
  char32_t codePoint = codePointAt(cursor);
  return text + " (U+" + llvm::utohexstr(codePoint, false, codePoint > 0xFFFF ? 0 : 4) + ")";
}

void Scanner::failAt(Position where, const std::string& message) {
  throw Problem{{where, {where.line, where.column + 1}}, "SYNTAX PROBLEM", message};
}

void Scanner::fail(const std::string& message) const {
  failAt(position(), message);
}

void Scanner::failExpecting(std::string_view what) const {
  fail("I was expecting " + std::string(what) + ", but found " + describeNext() + ".");
}

void NestingScope::refuse(const Scanner& in) {
  throw Problem{{in.position(), {in.position().line, in.column() + 1}},
                "NESTING TOO DEEP",
                "This is nested more deeply than the limit of " + countOf(maxNesting, "level") +
                    "."};
}

} // namespace matchproof::frontend
