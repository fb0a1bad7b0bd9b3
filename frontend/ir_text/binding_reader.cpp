#include "frontend/ir_text/term_reader.h"

#include "frontend/syntax/patterns.h"

#include <array>

namespace matchproof::ir_text {
namespace {

void forEachTailCall(const ir::Expr& expr, llvm::function_ref<void(const ir::ApplyExpr&)> visit) {
  if (const auto* call = expr.tryAs<ir::ApplyExpr>()) {
    visit(*call);
  } else if (const auto* let = expr.tryAs<ir::LetExpr>()) {
    forEachTailCall(*let->body, visit);
  } else if (const auto* group = expr.tryAs<ir::LetRecExpr>()) {
    forEachTailCall(*group->body, visit);
  } else if (const auto* site = expr.tryAs<ir::SiteExpr>()) {
    forEachTailCall(*site->body, visit);
  } else if (const auto* match = expr.tryAs<ir::MatchExpr>()) {
    if (match->origin != ir::MatchExpr::Origin::ShortCircuit)
      for (const ir::Branch& branch : match->branches)
        forEachTailCall(*branch.body, visit);
  }
}

} // namespace

ir::Local TermReader::addBinder(const Token& name, Binders& binders) {
  binders.emplace_back(&name, build.addLocal({name.region}, withoutSuffix(name.text)));
  return binders.back().second;
}

ir::Local TermReader::readBinder(Binders& binders) {
  if (isTermKeyword(in.peek().text))
    in.failExpecting("a name that is not a keyword");
  return addBinder(in.expectName(Token::Kind::Lower, "a name"), binders);
}

void TermReader::enterScope(const Binders& binders) {
  for (const auto& [name, local] : binders) {
    llvm::SmallVector<ir::Local, 1>& locals = scope[name->name];
    if (!locals.empty() && locals.back() >= binders.front().second)
      failRepeated(*name);
    locals.push_back(local);
  }
}

void TermReader::leaveScope(const Binders& binders) {
  for (const auto& [name, local] : binders)
    scope[name->name].pop_back();
}

TermReader::Term TermReader::readWithin(const Binders& binders) {
  enterScope(binders);
  Term term = readTerm();
  leaveScope(binders);
  return term;
}

TermReader::Term TermReader::readLambda() {
  Position start = here();
  in.expect("\\");
  Binders binders;
  llvm::SmallVector<ir::Local, 4> parameters;
  do
    parameters.push_back(in.sees("_") ? build.addLocal({in.take().region}) : readBinder(binders));
  while (in.sees("_") || in.peek().kind == Token::Kind::Lower);
  in.expect(".");
  Term body = readWithin(binders);
  return build.lambda(parameters, body, from(start));
}

/// A function may call one that is defined after it, so the names are found ahead.
void TermReader::findLetGroups() {
  llvm::SmallVector<const Token*, 8> open;
  for (const Token& token : in.rest()) {
    if (token.text == "let" || token.text == "{")
      open.push_back(&token);
    else if (!open.empty() && (token.text == "in" || token.text == "}"))
      open.pop_back();
    else if (!open.empty() && token.text == ";" && open.back()->text == "let")
      laterFunctions[open.back()].push_back(&token + 1);
  }
}

Annotation TermReader::readAnnotation() {
  Annotation annotation;
  if (in.accept(":")) {
    if (in.peek(1).kind == Token::Kind::Lower && in.accept("forall")) {
      annotation.quantified = TypeReader(names).readParameters();
      in.expect(".");
    }
    annotation.type = names.readType();
  }
  in.expect("=");
  return annotation;
}

TermReader::Term TermReader::readLet() {
  const Token& keyword = in.take();
  Position start = keyword.region.start;
  if (in.peek().kind != Token::Kind::Lower || (in.peek(1).text != "=" && in.peek(1).text != ":"))
    return readDestructuring();
  Binders binders;
  ir::Local local = readBinder(binders);
  definition.annotations[local] = readAnnotation();
  if (in.sees("\\")) {
    for (const Token* name : laterFunctions.lookup(&keyword))
      addBinder(*name, binders);
    return readFunctions(start, binders);
  }
  Term value = readTerm();
  in.expect("in");
  Term body = readWithin(binders);
  return build.let(local, value, body, in.from(start));
}

TermReader::Term TermReader::readFunctions(Position start, const Binders& binders) {
  enterScope(binders);
  llvm::SmallVector<ir::Local, 2> group;
  llvm::SmallVector<ir::RecursiveBinding, 2> functions;
  for (const auto& binder : binders) {
    if (!group.empty()) {
      in.expect(";");
      in.expectName(Token::Kind::Lower, "the name of a function");
      definition.annotations[binder.second] = readAnnotation();
    }
    group.push_back(binder.second);
    functions.push_back({binder.second, &readLambda()->as<ir::LambdaExpr>()});
  }
  in.expect("in");
  Term body = readTerm();
  leaveScope(binders);
  if (group.size() == 1 && !llvm::is_contained(functions[0].function->captures, group[0]))
    return build.let(group[0], functions[0].function, body, in.from(start));

  for (ir::RecursiveBinding& binding : functions) {
    const ir::LambdaExpr& alone = *binding.function;
    binding.function = build.lambda({alone.parameters.data(), alone.parameters.size()}, alone.body,
                                    {alone.region}, group);
    markLoop(binding.function, [&](const ir::Expr& callee) {
      const auto* local = callee.tryAs<ir::LocalExpr>();
      return local != nullptr && local->local == binding.local;
    });
  }
  return build.letRec(functions, body, in.from(start));
}

void TermReader::markLoop(Term function, llvm::function_ref<bool(const ir::Expr&)> isSelf) {
  const auto* lambda = function->tryAs<ir::LambdaExpr>();
  if (lambda == nullptr)
    return;
  forEachTailCall(*lambda->body, [&](const ir::ApplyExpr& call) {
    if (isSelf(*call.function) && call.arguments.size() == lambda->parameters.size() &&
        unplacedLoops.erase(&call)) {
      unfinished(call).continuesLoop = true;
      unfinished(*lambda).isLoop = true;
    }
  });
}

TermReader::Term TermReader::readDestructuring() {
  Binders binders;
  const ir::Pattern* pattern = readPattern(binders);
  in.expect("=");
  Term value = readTerm();
  in.expect("in");
  ir::Branch branch{pattern, readWithin(binders)};
  Term match = build.match(Origin::Destructuring, value, branch, {pattern->region});
  definition.matches.push_back(&match->as<ir::MatchExpr>());
  return match;
}

const ir::Pattern* TermReader::readPattern(Binders& binders) {
  const ir::Pattern* pattern = readConsPattern(binders);
  if (pattern->binding == ir::noLocal && in.accept("as"))
    unfinished(*pattern).binding = readBinder(binders);
  return pattern;
}

const ir::Pattern* TermReader::readConsPattern(Binders& binders) {
  frontend::DepthScope nested = in.descend();
  Position start = here();
  const ir::Pattern* head = readPatternAtom(binders);
  if (!in.accept("::"))
    return head;
  std::array parts{head, readConsPattern(binders)};
  return frontend::constructorPattern(*ir::builtins().cons, parts, in.from(start), build.arena);
}

const ir::Pattern* TermReader::readPatternAtom(Binders& binders) {
  const Token& first = in.peek();
  Position start = here();
  if (in.accept("_"))
    return build.arena.make(ir::Pattern{.region = first.region});
  if (first.kind == Token::Kind::Lower)
    return build.arena.make(ir::Pattern{.region = first.region, .binding = readBinder(binders)});
  if (seesLiteral())
    return readLiteralPattern();
  if (in.sees("{"))
    return readRecordPattern(binders);

  llvm::SmallVector<const ir::Pattern*, 4> parts;
  auto readPart = [&] { parts.push_back(readPattern(binders)); };
  if (in.accept("[")) {
    in.readSeparated("]", readPart);
    in.checkDepth(parts.size());
    return frontend::listPattern(parts, in.from(start), build.arena);
  }
  if (first.kind != Token::Kind::Upper && !in.sees("#") && !in.sees("("))
    in.failExpecting("a pattern");
  const ir::Constructor* constructor = in.sees("(") ? nullptr : &names.readConstructor();
  if ((constructor == nullptr || in.peek().isTight) && in.accept("("))
    in.readSeparated(")", readPart);
  if (constructor == nullptr && parts.size() == 1)
    return parts.front();
  if (constructor == nullptr)
    constructor = &tupleOfSize(parts.size(), in.from(start));
  checkArity(first, constructor->fields.size(), parts.size());
  return frontend::constructorPattern(*constructor, parts, in.from(start), build.arena);
}

const ir::Pattern* TermReader::readLiteralPattern() {
  Position start = here();
  bool isFloat = false;
  ir::Literal literal = readLiteral(isFloat);
  if (isFloat)
    throw frontend::Problem{in.from(start), "SYNTAX PROBLEM", "A pattern cannot be a Float."};
  return build.arena.make(ir::Pattern{
      .kind = ir::Pattern::Kind::Literal, .region = in.from(start), .literal = literal});
}

const ir::Pattern* TermReader::readRecordPattern(Binders& binders) {
  Position start = in.take().region.start;
  llvm::SmallVector<Name, 4> fields;
  llvm::SmallVector<const ir::Pattern*, 4> parts;
  in.readSeparated("}", [&] {
    fields.push_back(in.peek().name);
    if (in.peek(1).text == "=") {
      in.expectName(Token::Kind::Lower, "the name of a field");
      in.take();
    }
    Region region = in.peek().region;
    parts.push_back(
        build.arena.make(ir::Pattern{.region = region, .binding = readBinder(binders)}));
  });
  return build.arena.make(ir::Pattern{.kind = ir::Pattern::Kind::Record,
                                      .region = in.from(start),
                                      .parts = build.arena.copy(parts),
                                      .fieldNames = build.arena.copy(fields)});
}

} // namespace matchproof::ir_text
