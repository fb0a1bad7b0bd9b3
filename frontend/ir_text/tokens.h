// The tokens of λ-match text. Names, literals and comments are Elm's, so Elm's scanner reads them.
#pragma once

#include "frontend/ir/expression.h"
#include "frontend/syntax/problem.h"
#include "support/arena.h"

#include <llvm/ADT/STLExtras.h>

#include <vector>

namespace matchproof::ir_text {

struct Token {
  /// A Symbol is punctuation, an operator, a mark such as `@todo`, or a reserved word of Elm.
  enum class Kind : uint8_t { Lower, Upper, Symbol, Literal, End };
  Kind kind = Kind::End;
  /// Whether no space stands before it.
  bool isTight = false;
  bool isFloat = false;
  Region region;
  std::string_view text;
  /// Lower and Upper. A suffix such as `$2` belongs to the qualifier if there is one.
  Name qualifier;
  Name name;
  ir::Literal literal;
};

/// Each declaration starts in the first column, and is closed with an End. Throws a Problem.
std::vector<std::vector<Token>> splitIntoDeclarations(const std::string& text, Arena& arena);

/// Without a suffix such as `$2`, which only tells equal names apart.
Name withoutSuffix(std::string_view name);

/// Reads the tokens of one declaration. What it does not find, it throws as a Problem.
class Cursor {
public:
  explicit Cursor(std::span<const Token> tokens) : tokens(tokens) {}

  const Token& peek(size_t ahead = 0) const {
    return tokens[std::min(next + ahead, tokens.size() - 1)];
  }
  const Token& take();
  std::span<const Token> rest() const { return tokens.subspan(next); }
  /// From `start` to the end of the last token taken.
  Region from(Position start) const { return {start, tokens[next - 1].region.end}; }

  bool sees(std::string_view text) const { return peek().text == text; }
  bool seesTight(std::string_view text) const { return sees(text) && peek().isTight; }
  bool accept(std::string_view text);
  void expect(std::string_view text);
  /// An unqualified name. `what` completes "I was expecting ...".
  const Token& expectName(Token::Kind kind, std::string_view what);
  void expectEnd() const;
  /// Items between commas, up to the closing bracket, which it takes.
  void readSeparated(std::string_view close, llvm::function_ref<void()> readItem);

  /// Counts levels of nesting while the result lives, and refuses too many.
  [[nodiscard]] frontend::DepthScope descend(size_t levels = 1);
  void checkDepth(size_t extraLevels) const;

  [[noreturn]] void failExpecting(std::string_view what) const;

private:
  std::span<const Token> tokens;
  size_t next = 0;
  uint32_t depth = 0;
};

} // namespace matchproof::ir_text
