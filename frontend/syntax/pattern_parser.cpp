#include "frontend/ir/builtins.h"
#include "frontend/syntax/grammar.h"

#include <llvm/ADT/SmallVector.h>

namespace matchproof::frontend {
namespace {

using ast::Pattern;
using PatternList = llvm::SmallVector<Pattern*, 4>;

Pattern* makePattern(Scanner& in, Pattern::Kind kind, Position start,
                     const PatternList& parts = {}) {
  return in.arena.make(
      Pattern{.kind = kind, .region = in.regionFrom(start), .parts = in.arena.copy(parts)});
}

Pattern* parseBindingPattern(Scanner& in, Pattern::Kind kind, Position start,
                             const PatternList& parts = {}) {
  ast::NameAt name = in.lowerName("a variable name");
  Pattern* pattern = makePattern(in, kind, start, parts);
  pattern->local = in.arena.make(ast::Local{name.name, name.region});
  return pattern;
}

Pattern* parseIndentedPattern(Scanner& in) {
  in.requireIndent("a pattern");
  return parsePattern(in);
}

Pattern* parseConstructorPattern(Scanner& in, bool takesArguments) {
  Position start = in.position();
  bool isUpper = false;
  ast::QualifiedName name = in.qualifiedName(isUpper);
  if (!isUpper)
    Scanner::failAt(start, "A pattern cannot name a value of another module.");
  ast::Patterns arguments = takesArguments ? parsePatternTerms(in) : ast::Patterns();
  Pattern* pattern = makePattern(in, Pattern::Kind::Constructor, start);
  pattern->name = name;
  pattern->parts = arguments;
  return pattern;
}

Pattern* parseTuplePattern(Scanner& in) {
  Position start = in.position();
  PatternList items;
  in.take(1);
  if (!in.accept(")"))
    parseSeparated(in, ")", [&] { items.push_back(parseIndentedPattern(in)); });
  if (items.size() == 1)
    return items.front();
  checkTupleSize(items.size(), in.regionFrom(start));
  Pattern* tuple = makePattern(in, Pattern::Kind::Constructor, start, items);
  tuple->constructor = &ast::tupleConstructor(items.size());
  return tuple;
}

Pattern* parseListPattern(Scanner& in) {
  Position start = in.position();
  PatternList items;
  in.take(1);
  if (!in.accept("]"))
    parseSeparated(in, "]", [&] { items.push_back(parseIndentedPattern(in)); });
  return makePattern(in, Pattern::Kind::List, start, items);
}

Pattern* parseRecordPattern(Scanner& in) {
  Position start = in.position();
  PatternList fields;
  in.take(1);
  if (!in.accept("}")) {
    parseSeparated(in, "}", [&] {
      in.requireIndent("a field name");
      fields.push_back(parseBindingPattern(in, Pattern::Kind::Variable, in.position()));
    });
  }
  return makePattern(in, Pattern::Kind::Record, start, fields);
}

Pattern* parseLiteralPattern(Scanner& in) {
  Position start = in.position();
  bool isFloat = false;
  const ir::Literal* literal = in.arena.make(in.literal(isFloat));
  if (isFloat)
    Scanner::failAt(start, "A Float cannot be a pattern. Compare it with `<` or `>` instead.");
  Pattern* pattern = makePattern(in, Pattern::Kind::Literal, start);
  pattern->literal = literal;
  return pattern;
}

Pattern* parseWildcard(Scanner& in) {
  Position start = in.position();
  if (!in.seesKeyword("_"))
    in.fail("A name cannot start with an underscore. Use `_` alone, or start with a letter.");
  in.take(1);
  return makePattern(in, Pattern::Kind::Anything, start);
}

} // namespace

bool seesPatternTerm(const Scanner& in) {
  char next = in.peek();
  return next == '_' || next == '(' || next == '[' || (next == '{' && !in.sees("{-|")) ||
         in.seesUpper() || in.seesLiteral() || in.seesLower();
}

Pattern* parsePatternTerm(Scanner& in) {
  if (!seesPatternTerm(in))
    in.failExpecting("a pattern");
  switch (in.peek()) {
  case '_':
    return parseWildcard(in);
  case '(':
    return parseTuplePattern(in);
  case '[':
    return parseListPattern(in);
  case '{':
    return parseRecordPattern(in);
  default:
    break;
  }
  if (in.seesUpper())
    return parseConstructorPattern(in, false);
  if (in.seesLiteral())
    return parseLiteralPattern(in);
  return parseBindingPattern(in, Pattern::Kind::Variable, in.position());
}

ast::Patterns parsePatternTerms(Scanner& in) {
  PatternList terms;
  while (in.isIndented() && seesPatternTerm(in))
    terms.push_back(parsePatternTerm(in));
  return in.arena.copy(terms);
}

Pattern* parsePattern(Scanner& in) {
  NestingScope nesting(in);
  Position start = in.position();
  PatternList items;
  while (true) {
    items.push_back(in.seesUpper() ? parseConstructorPattern(in, true) : parsePatternTerm(in));
    if (!in.accept("::"))
      break;
    in.requireIndent("a pattern");
  }
  Pattern* pattern = items.pop_back_val();
  for (Pattern* head : llvm::reverse(items)) {
    pattern = makePattern(in, Pattern::Kind::Constructor, head->region.start, {head, pattern});
    pattern->constructor = ir::builtins().cons;
  }
  if (!items.empty())
    pattern->region.start = start;
  if (!in.acceptKeyword("as"))
    return pattern;
  in.requireIndent("a variable name");
  return parseBindingPattern(in, Pattern::Kind::Alias, start, {pattern});
}

} // namespace matchproof::frontend
