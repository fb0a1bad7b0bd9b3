// The tokens and the layout rule of Elm. There is no token list: the parser asks for what it
// expects, and each token takes the white space after it along.
//
// Layout is one number, the column of the innermost block. A token continues the current item if it
// stands to the right of that column, and starts the next item if it stands on it:
//
//     case x of
//         A -> f       the block's column is that of `A`
//           1          continues the branch
//         B -> 2       starts the next
#pragma once

#include "frontend/syntax/declarations.h"
#include "frontend/syntax/letters.h"
#include "support/unicode.h"

#include <string_view>
#include <vector>

namespace matchproof::frontend {

class Scanner {
public:
  /// `text` must lie within a std::string: its final zero ends every scan. `comments` may be null.
  Scanner(std::string_view text, Position start, Arena& arena, std::vector<ast::Comment>* comments);

  Arena& arena;
  /// The column of the innermost block.
  uint32_t indent = 1;
  uint32_t nesting = 0;

  Position position() const { return {line, column()}; }
  uint32_t column() const { return static_cast<uint32_t>(cursor - lineStart) + 1; }
  const char* here() const { return cursor; }
  /// From `start` to the end of the last token.
  Region regionFrom(Position start) const { return {start, tokenEnd}; }
  std::string_view textFrom(const char* start) const { return {start, tokenEndCursor}; }

  char peek(size_t offset = 0) const { return cursor[offset]; }
  bool atEnd() const { return cursor >= end; }
  bool followsSpace() const { return cursor != tokenEndCursor; }
  bool isIndented() const { return column() > indent && !atEnd(); }
  bool isAligned() const { return column() == indent && !atEnd(); }
  bool sees(std::string_view text) const { return rest().starts_with(text); }
  bool seesKeyword(std::string_view word) const;
  bool seesDigit() const { return isDigit(*cursor); }
  bool seesUpper() const { return letterAt(cursor) == LetterCase::Upper; }
  /// A small name that is not a reserved word.
  bool seesLower() const;
  /// The operator characters that come next, which may be none.
  std::string_view peekOperator() const;

  void skipSpace();
  /// Takes a token of ASCII characters.
  void take(size_t length);
  /// These take a token only if it is indented.
  bool accept(std::string_view symbol);
  bool acceptKeyword(std::string_view word);
  void expect(std::string_view symbol);
  void expectKeyword(std::string_view word);
  /// `what` is as for `failExpecting`.
  void requireIndent(std::string_view what) const;

  /// These leave the check of indentation to the caller.
  ast::NameAt lowerName(std::string_view what);
  ast::NameAt upperName(std::string_view what);
  ast::NameAt moduleName();
  /// `A.B.C` or `A.B.c`, when a capital letter comes next. Sets `isUpper` for the last part.
  ast::QualifiedName qualifiedName(bool& isUpper);

  /// A number, a character or a string, if one comes next.
  bool seesLiteral() const { return seesDigit() || *cursor == '"' || *cursor == '\''; }
  ir::Literal literal(bool& isFloat);
  /// The text within `[glsl| |]`.
  std::string_view shader();
  bool acceptDocComment();
  /// Steps over tokens, up to the next one in the first column.
  void skipDeclaration();

  /// Such as "the reserved word `if`".
  std::string describeNext() const;
  [[noreturn]] void fail(const std::string& message) const;
  /// `what` completes "I was expecting ...".
  [[noreturn]] void failExpecting(std::string_view what) const;
  [[noreturn]] static void failAt(Position where, const std::string& message);

private:
  static bool isDigit(char character) { return character >= '0' && character <= '9'; }
  static LetterCase letterAt(const char* place);
  static const char* endOfName(const char* place);
  std::string_view rest() const { return {cursor, end}; }
  std::string_view takeWord();

  /// Steps over one byte of any kind.
  void step();
  void endToken();
  void skipLineComment();
  void skipBlockComment();
  void keepComment(const char* first, Position start);

  double number(bool& isFloat);
  double hexadecimal();
  void skipDigits();
  std::string_view quotedText(std::string_view quote);
  char32_t escape();

  const char* cursor;
  const char* end;
  /// Moved along by the bytes that take no column, so that a column is a subtraction.
  const char* lineStart;
  uint32_t line;
  Position tokenEnd;
  const char* tokenEndCursor = nullptr;
  std::vector<ast::Comment>* comments;
};

inline void Scanner::step() {
  char byte = *cursor++;
  if (byte == '\n') {
    ++line;
    lineStart = cursor;
  } else if (isContinuationByte(byte)) {
    ++lineStart;
  }
}

/// Counts one level of nesting, and refuses too many.
class NestingScope : DepthScope {
public:
  explicit NestingScope(Scanner& in) : DepthScope(in.nesting) {
    if (in.nesting > maxNesting)
      refuse(in);
  }

private:
  [[noreturn]] static void refuse(const Scanner& in);
};

} // namespace matchproof::frontend
