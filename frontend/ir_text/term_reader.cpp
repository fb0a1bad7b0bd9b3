#include "frontend/ir_text/term_reader.h"

#include <algorithm>

namespace matchproof::ir_text {

void TermReader::readBody() {
  findLetGroups();
  Term body = readTerm();
  in.expectEnd();
  markLoop(body, [&](const ir::Expr& callee) {
    const auto* global = callee.tryAs<ir::GlobalExpr>();
    return global != nullptr && global->definition == &definition;
  });
  if (!unplacedLoops.empty()) {
    Term first =
        *std::min_element(unplacedLoops.begin(), unplacedLoops.end(),
                          [](Term left, Term right) { return left->region < right->region; });
    throw frontend::Problem{first->region, "BAD LOOP",
                            "`@loop` must be on a tail call in which a named function calls itself "
                            "with all its arguments."};
  }
  definition.body = build.finish(body);
}

TermReader::Term TermReader::readTerm() {
  frontend::DepthScope nested = in.descend();
  if (in.sees("\\"))
    return readLambda();
  if (in.sees("let"))
    return readLet();
  if (in.sees("if"))
    return readIf();
  if (in.sees("match"))
    return readMatch();
  return in.peek().text.starts_with('@') ? readMarked() : readOperators(0);
}

TermReader::Term TermReader::readMarked() {
  const Token& mark = in.take();
  if (mark.text == "@partial") {
    Term function = readLambda();
    unfinished(function->as<ir::LambdaExpr>()).capturesValues = true;
    return function;
  }
  if (mark.text == "@loop") {
    Term call = readTerm();
    unplacedLoops.insert(call);
    return call;
  }
  std::optional<ir::SiteKind> kind = findSiteKind(mark.text);
  if (!kind)
    failUnknown(mark, "mark");
  Term body = readTerm();
  if (!definition.module->isInProject())
    return body;
  ir::Site site{.kind = *kind, .definition = &definition, .region = in.from(mark.region.start)};
  return build.site(program.declaredSites.emplace_back(site), body);
}

TermReader::Term TermReader::readIf() {
  Position start = in.take().region.start;
  Term condition = readTerm();
  in.expect("then");
  Term whenTrue = readTerm();
  in.expect("else");
  Term whenFalse = readTerm();
  return build.choice(Origin::If, condition, whenTrue, whenFalse, from(start));
}

TermReader::Term TermReader::readMatch() {
  Position start = in.take().region.start;
  Term subject = readTerm();
  in.expect("with");
  in.expect("{");
  llvm::SmallVector<ir::Branch, 4> branches;
  do {
    Binders binders;
    const ir::Pattern* pattern = readPattern(binders);
    in.expect("=>");
    branches.push_back({pattern, readWithin(binders)});
  } while (in.accept(";") && !in.sees("}"));
  if (!in.accept("}"))
    in.failExpecting("`;` or `}`");
  Term match = build.match(Origin::Case, subject, branches, from(start));
  definition.matches.push_back(&match->as<ir::MatchExpr>());
  return match;
}

TermReader::Term TermReader::readOperators(int precedence) {
  Position start = here();
  Term left = readApplication();
  // Each operator puts what came before it one level deeper.
  for (size_t levels = 1;; ++levels) {
    const Operator* operation = findOperator(in.peek().text);
    if (operation == nullptr || operation->precedence < precedence)
      return left;
    in.take();
    frontend::DepthScope nested = in.descend(levels);
    Term right =
        readOperators(operation->precedence + (operation->grouping == Grouping::Right ? 0 : 1));
    left = combine(*operation, left, right, from(start));
    const Operator* following = findOperator(in.peek().text);
    if (operation->grouping == Grouping::None && following != nullptr &&
        following->grouping == Grouping::None)
      in.failExpecting("parentheses around one of these comparisons");
  }
}

TermReader::Term TermReader::combine(const Operator& operation, Term left, Term right,
                                     frontend::Placement at) {
  if (operation.primitive)
    return build.primitive(*operation.primitive, {left, right}, at);
  std::string_view symbol = operation.symbol;
  if (symbol == "::")
    return build.construct(*ir::builtins().cons, {left, right}, at);
  if (symbol == "&&")
    return build.both(left, right, at);
  if (symbol == "||")
    return build.either(left, right, at);
  ir::Primitive opposite = symbol == ">" ? ir::Primitive::LessOrEqual : ir::Primitive::Less;
  return build.negation(
      build.primitive(symbol == "/=" ? ir::Primitive::Equal : opposite, {left, right}, at), at);
}

TermReader::Term TermReader::readApplication() {
  Position start = here();
  if (in.accept("not")) {
    Term operand = readAtom();
    return build.negation(operand, from(start));
  }
  Term function = readAtom();
  Terms arguments;
  while (seesAtom())
    arguments.push_back(readAtom());
  return arguments.empty() ? function : build.apply(function, arguments, from(start));
}

bool TermReader::seesAtom() const {
  const Token& token = in.peek();
  if (token.kind == Token::Kind::Symbol)
    return in.sees("(") || in.sees("[") || in.sees("{") || in.sees("#");
  return token.kind != Token::Kind::End && (!isTermKeyword(token.text) || in.sees("crash"));
}

TermReader::Term TermReader::readAtom() {
  Position start = here();
  Term term = readPrimary();
  for (size_t levels = 1; in.seesTight("."); ++levels) {
    in.checkDepth(levels);
    in.take();
    Name field = in.expectName(Token::Kind::Lower, "the name of a field").name;
    term = build.access(term, field, from(start));
  }
  return term;
}

TermReader::Term TermReader::readPrimary() {
  Position start = here();
  if (seesLiteral()) {
    bool isFloat = false;
    ir::Literal literal = readLiteral(isFloat);
    auto* node = build.make<ir::LiteralExpr>(
        {in.from(start), isFloat ? &ir::builtins().floatType : nullptr});
    node->literal = literal;
    return node;
  }
  if (!seesAtom())
    in.failExpecting("a term");
  if (in.accept("crash"))
    return build.make<ir::CrashExpr>(from(start));
  if (in.peek().kind == Token::Kind::Lower)
    return readName();
  if (in.sees("#") && in.peek(1).kind == Token::Kind::Lower)
    return readNative();
  if (in.sees("{"))
    return readRecord();
  if (in.sees("(") || in.sees("["))
    return readBracketed();
  const Token& name = in.peek(in.sees("#") ? 1 : 0);
  const ir::Constructor& constructor = names.readConstructor();
  Terms arguments = readArguments();
  checkArity(name, constructor.fields.size(), arguments.size());
  return build.construct(constructor, arguments, from(start));
}

TermReader::Term TermReader::readName() {
  const Token& name = in.peek();
  auto local = name.qualifier.empty() ? scope.find(name.name) : scope.end();
  if (local != scope.end() && !local->second.empty())
    return build.use(local->second.back(), in.take().region);
  auto* node = build.make<ir::GlobalExpr>({name.region});
  node->definition = &names.readDefinitionName();
  if (!definition.module->isInProject() && node->definition->module->isInProject())
    throw frontend::Problem{name.region, "NAMING ERROR",
                            "A module from a package cannot use the project's definitions."};
  if (used.insert(node->definition).second)
    definition.uses.push_back(node->definition);
  return node;
}

TermReader::Term TermReader::readNative() {
  Position start = in.take().region.start;
  const Token& name = in.take();
  if (!name.qualifier.empty())
    return build.kernel(name.qualifier, name.name, from(start));
  std::optional<ir::Primitive> primitive = ir::findPrimitive(name.text);
  if (!primitive)
    failUnknown(name, "primitive");
  Terms operands = readArguments();
  checkArity(name, ir::arityOf(*primitive), operands.size());
  return build.primitive(*primitive, operands, from(start));
}

TermReader::Terms TermReader::readArguments() {
  Terms arguments;
  if (in.seesTight("(") && in.accept("("))
    in.readSeparated(")", [&] { arguments.push_back(readTerm()); });
  return arguments;
}

TermReader::Term TermReader::readBracketed() {
  const Token& open = in.take();
  bool isList = open.text == "[";
  Terms items;
  in.readSeparated(isList ? "]" : ")", [&] { items.push_back(readTerm()); });
  frontend::Placement at = from(open.region.start);
  if (!isList)
    return items.size() == 1 ? items.front()
                             : build.construct(tupleOfSize(items.size(), at.region), items, at);
  if (items.empty())
    return build.construct(*ir::builtins().nil, {}, at);
  auto* node = build.make<ir::ListExpr>(at);
  node->items = build.arena.copy(items);
  return node;
}

TermReader::Term TermReader::readRecord() {
  frontend::DepthScope nested = in.descend();
  Position start = in.take().region.start;
  Term base = nullptr;
  if (!in.sees("}") && in.peek(1).text != "=") {
    base = readAtom();
    in.expect("|");
  }
  llvm::SmallVector<frontend::BodyBuilder::FieldValue, 4> fields;
  llvm::DenseSet<Name> fieldNames;
  in.readSeparated("}", [&] {
    const Token& name = in.expectName(Token::Kind::Lower, "the name of a field");
    if (!fieldNames.insert(name.name).second)
      failRepeated(name);
    in.expect("=");
    fields.emplace_back(name.name, readTerm());
  });
  return base != nullptr && fields.empty() ? base : build.record(base, fields, from(start));
}

bool TermReader::seesLiteral() const {
  const Token& token = in.peek(in.sees("-") ? 1 : 0);
  return token.kind == Token::Kind::Literal &&
         (!in.sees("-") || token.literal.kind == ir::Literal::Kind::Number);
}

ir::Literal TermReader::readLiteral(bool& isFloat) {
  bool isNegative = in.accept("-");
  const Token& token = in.take();
  isFloat = token.isFloat;
  ir::Literal literal = token.literal;
  literal.number = isNegative ? 0 - literal.number : literal.number;
  return literal;
}

} // namespace matchproof::ir_text
