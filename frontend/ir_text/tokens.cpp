#include "frontend/ir_text/tokens.h"

#include "frontend/syntax/scanner.h"

#include <llvm/ADT/StringExtras.h>

#include <array>

namespace matchproof::ir_text {
namespace {

/// Lowering and parentheses add levels to those of the Elm source.
constexpr uint32_t maxTextDepth = 2 * frontend::maxDepth;

constexpr std::array<std::string_view, 11> doubleSymbols{
    "=>", "->", "::", "==", "/=", "<=", ">=", "&&", "||", "++", "//"};
constexpr std::string_view singleSymbols = "()[]{},;.\\#_|=:+-*/^<>";

size_t symbolLength(const frontend::Scanner& in) {
  if (llvm::any_of(doubleSymbols, [&](std::string_view symbol) { return in.sees(symbol); }))
    return 2;
  if (singleSymbols.find(in.peek()) != std::string_view::npos)
    return 1;
  bool isMark = in.peek() == '@';
  size_t length = isMark ? 1 : 0;
  while (llvm::isAlpha(in.peek(length)) || (isMark && in.peek(length) == '-'))
    ++length;
  if (length == 0)
    in.failExpecting("a name, a literal or punctuation");
  return length;
}

std::string takeSuffix(frontend::Scanner& in) {
  size_t length = 1;
  while (llvm::isDigit(in.peek(length)))
    ++length;
  std::string suffix(in.here(), length);
  in.take(length);
  return suffix;
}

void readName(frontend::Scanner& in, Token& token) {
  bool isUpper = false;
  if (in.seesUpper()) {
    frontend::ast::QualifiedName written = in.qualifiedName(isUpper);
    token.qualifier = written.qualifier;
    token.name = written.name;
  } else if (in.seesLower()) {
    token.name = in.lowerName("a name").name;
  }
  token.kind = isUpper ? Token::Kind::Upper : Token::Kind::Lower;
  if (in.peek() == '$' && (token.name.empty() || !in.followsSpace())) {
    Name& suffixed = token.qualifier.empty() ? token.name : token.qualifier;
    suffixed = Name(suffixed.str() + takeSuffix(in));
  }
}

Token readToken(frontend::Scanner& in) {
  Token token{.isTight = !in.followsSpace()};
  Position start = in.position();
  const char* first = in.here();
  if (in.seesLiteral()) {
    token.kind = Token::Kind::Literal;
    token.literal = in.literal(token.isFloat);
  } else if (in.seesUpper() || in.seesLower() || in.peek() == '$') {
    readName(in, token);
  } else {
    token.kind = Token::Kind::Symbol;
    in.take(symbolLength(in));
  }
  token.region = in.regionFrom(start);
  token.text = in.textFrom(first);
  return token;
}

} // namespace

std::vector<std::vector<Token>> splitIntoDeclarations(const std::string& text, Arena& arena) {
  frontend::Scanner in(text, {1, 1}, arena, nullptr);
  in.skipSpace();
  if (in.atEnd())
    in.failExpecting("a declaration");
  if (in.isIndented())
    in.fail("A declaration must start in the first column.");
  std::vector<std::vector<Token>> declarations;
  while (!in.atEnd()) {
    std::vector<Token>& tokens = declarations.emplace_back();
    // A closing bracket starts no declaration, so it may stand in the first column too.
    do
      tokens.push_back(readToken(in));
    while (in.isIndented() || in.sees("}") || in.sees(")") || in.sees("]"));
    Position end = tokens.back().region.end;
    tokens.push_back({.region = {end, {end.line, end.column + 1}}});
  }
  return declarations;
}

Name withoutSuffix(std::string_view name) {
  std::string_view stem = name.substr(0, name.find('$'));
  return stem.empty() ? Name() : Name(stem);
}

const Token& Cursor::take() {
  const Token& token = peek();
  next += token.kind == Token::Kind::End ? 0 : 1;
  return token;
}

bool Cursor::accept(std::string_view text) {
  if (!sees(text))
    return false;
  take();
  return true;
}

void Cursor::expect(std::string_view text) {
  if (!accept(text))
    failExpecting("`" + std::string(text) + "`");
}

const Token& Cursor::expectName(Token::Kind kind, std::string_view what) {
  if (peek().kind != kind || !peek().qualifier.empty())
    failExpecting(what);
  return take();
}

void Cursor::expectEnd() const {
  if (peek().kind != Token::Kind::End)
    failExpecting("the end of the declaration");
}

void Cursor::readSeparated(std::string_view close, llvm::function_ref<void()> readItem) {
  if (accept(close))
    return;
  do
    readItem();
  while (accept(","));
  expect(close);
}

frontend::DepthScope Cursor::descend(size_t levels) {
  checkDepth(levels);
  return frontend::DepthScope(depth, levels);
}

void Cursor::checkDepth(size_t extraLevels) const {
  if (depth + extraLevels > maxTextDepth)
    throw frontend::Problem{peek().region, "NESTING TOO DEEP",
                            "This is nested more deeply than the limit of " +
                                frontend::countOf(maxTextDepth, "level") + "."};
}

void Cursor::failExpecting(std::string_view what) const {
  constexpr size_t longestQuoted = 80;
  std::string found = "found `" + std::string(peek().text) + "`";
  if (peek().kind == Token::Kind::End)
    found = "the declaration ends here. A line that continues it must be indented";
  else if (peek().text.size() > longestQuoted)
    found = "found something else";
  throw frontend::Problem{peek().region, "SYNTAX PROBLEM",
                          "I was expecting " + std::string(what) + ", but " + found + "."};
}

} // namespace matchproof::ir_text
