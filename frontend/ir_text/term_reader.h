// Reads the body of one definition, as nodes without types. term_reader.cpp has the terms, and
// binding_reader.cpp what binds names: patterns, lambdas and lets.
#pragma once

#include "frontend/ir_text/notation.h"
#include "frontend/ir_text/type_reader.h"
#include "frontend/lower/builder.h"

namespace matchproof::ir_text {

/// Its methods throw a Problem.
class TermReader {
public:
  TermReader(Cursor& in, TextProgram& program, TextDefinition& definition)
      : in(in), program(program), definition(definition),
        names(in, program, textOf(*definition.module)), build(program.arena) {}

  void readBody();

private:
  using Term = const ir::Expr*;
  using Terms = llvm::SmallVector<Term, 4>;
  using Origin = ir::MatchExpr::Origin;
  /// The names that a pattern or a lambda binds, before they are in scope.
  using Binders = llvm::SmallVector<std::pair<const Token*, ir::Local>, 4>;

  Position here() const { return in.peek().region.start; }
  frontend::Placement from(Position start) const { return {in.from(start)}; }

  Term readTerm();
  Term readMarked();
  Term readIf();
  Term readMatch();
  Term readOperators(int precedence);
  Term combine(const Operator& operation, Term left, Term right, frontend::Placement at);
  Term readApplication();
  bool seesAtom() const;
  Term readAtom();
  Term readPrimary();
  Term readName();
  Term readNative();
  Term readBracketed();
  Term readRecord();
  Terms readArguments();
  bool seesLiteral() const;
  ir::Literal readLiteral(bool& isFloat);

  Term readLambda();
  Term readLet();
  Term readDestructuring();
  Term readFunctions(Position start, const Binders& binders);
  Annotation readAnnotation();
  void findLetGroups();
  void markLoop(Term function, llvm::function_ref<bool(const ir::Expr&)> isSelf);
  const ir::Pattern* readPattern(Binders& binders);
  const ir::Pattern* readConsPattern(Binders& binders);
  const ir::Pattern* readPatternAtom(Binders& binders);
  const ir::Pattern* readRecordPattern(Binders& binders);
  const ir::Pattern* readLiteralPattern();
  ir::Local readBinder(Binders& binders);
  ir::Local addBinder(const Token& name, Binders& binders);
  void enterScope(const Binders& binders);
  void leaveScope(const Binders& binders);
  Term readWithin(const Binders& binders);

  Cursor& in;
  TextProgram& program;
  TextDefinition& definition;
  TypeReader names;
  frontend::BodyBuilder build;
  /// For each name, its locals from the outermost to the innermost.
  llvm::DenseMap<Name, llvm::SmallVector<ir::Local, 1>> scope;
  /// For a `let` of several functions, the names of all but the first.
  llvm::DenseMap<const Token*, llvm::SmallVector<const Token*, 2>> laterFunctions;
  /// The calls that have `@loop` and are not yet known to be tail calls.
  llvm::DenseSet<Term> unplacedLoops;
  llvm::DenseSet<const ir::Definition*> used;
};

} // namespace matchproof::ir_text
