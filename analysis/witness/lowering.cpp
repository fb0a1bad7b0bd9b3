#include "analysis/witness/lowering.h"

#include "frontend/ir/builtins.h"

#include <llvm/ADT/SmallVector.h>
#include <llvm/Support/SaveAndRestore.h>

#include <array>

namespace matchproof::analysis::witness {
namespace {

class TermLowering {
public:
  explicit TermLowering(Arena& arena) : arena(arena) {}

  ir::Body run(const Term& term) {
    const ir::Expr* expression = lower(term);
    return {expression, std::vector<ir::LocalInfo>(localCount, {.type = &ir::builtins().unitType})};
  }

private:
  /// The interpreter reads types only in arithmetic, which a term has none of.
  template <typename Node, typename... Fields>
  const ir::Expr* node(Fields... fields) {
    return arena.make(Node{{.kind = Node::tag, .type = &ir::builtins().unitType}, fields...});
  }

  const ir::Expr* lower(const Term& term) {
    switch (term.kind) {
    case Term::Kind::Number:
    case Term::Kind::Char:
    case Term::Kind::String:
      return node<ir::LiteralExpr>(literalOf(term));
    case Term::Kind::Construct:
      return node<ir::ConstructExpr>(term.constructor, lowerAll(term.parts));
    case Term::Kind::List:
      return node<ir::ListExpr>(lowerAll(term.parts));
    case Term::Kind::Record:
      return node<ir::RecordExpr>(term.names, lowerAll(term.parts));
    case Term::Kind::Global:
      return node<ir::GlobalExpr>(term.definition);
    case Term::Kind::Variable:
      return node<ir::LocalExpr>(locals[term.index]);
    case Term::Kind::Lambda:
      return lambda(term);
    case Term::Kind::Apply: {
      ir::Exprs parts = lowerAll(term.parts);
      return node<ir::ApplyExpr>(parts.front(), parts.subspan(1));
    }
    case Term::Kind::Field:
      return node<ir::AccessExpr>(lower(*term.parts[0]), term.names[term.index]);
    case Term::Kind::Part: {
      ir::Local part = localCount++;
      return match(term, partPattern(term, part), node<ir::LocalExpr>(part), node<ir::CrashExpr>());
    }
    case Term::Kind::Unwrap: {
      ir::Local part = localCount;
      const ir::Expr* body = binding(term.parts[2]->index, *term.parts[1]);
      return match(term, partPattern(term, part), body,
                   node<ir::ConstructExpr>(ir::builtins().unit));
    }
    case Term::Kind::Always: {
      ir::Local result = localCount++;
      ir::Local unused = localCount++;
      const ir::Expr* rest =
          node<ir::LetExpr>(unused, lower(*term.parts[1]), node<ir::LocalExpr>(result));
      return node<ir::LetExpr>(result, lower(*term.parts[0]), rest);
    }
    case Term::Kind::Choice:
      break;
    }
    ir::Pattern equal{.kind = ir::Pattern::Kind::Literal, .literal = literalOf(*term.parts[1])};
    const ir::Expr* whenEqual = lower(*term.parts[2]);
    return match(term, equal, whenEqual, lower(*term.parts[3]));
  }

  static ir::Literal literalOf(const Term& term) {
    if (term.is(Term::Kind::Number))
      return {.kind = ir::Literal::Kind::Number, .number = term.number};
    return {.kind = term.is(Term::Kind::Char) ? ir::Literal::Kind::Char : ir::Literal::Kind::String,
            .text = term.text};
  }

  ir::Exprs lowerAll(TermParts parts) {
    llvm::SmallVector<const ir::Expr*> lowered;
    for (const Term* part : parts)
      lowered.push_back(lower(*part));
    return arena.copy(lowered);
  }

  /// Lowers `body` with the next local standing for the variable.
  const ir::Expr* binding(uint32_t variable, const Term& body) {
    llvm::SaveAndRestore<ir::Local> inner(locals[variable], localCount++);
    return lower(body);
  }

  const ir::Expr* lambda(const Term& term) {
    llvm::SmallVector<ir::Local> captures;
    for (uint32_t variable = 0; variable < variableLimit && term.free >> variable != 0; ++variable)
      if ((term.free >> variable & 1U) != 0)
        captures.push_back(locals[variable]);
    llvm::sort(captures);
    std::array parameters{localCount};
    return node<ir::LambdaExpr>(arena.copy(parameters), binding(term.index, *term.parts[0]),
                                arena.copy(captures));
  }

  ir::Pattern partPattern(const Term& term, ir::Local part) {
    llvm::SmallVector<const ir::Pattern*> parts(term.constructor->fields.size(), &anything);
    parts[term.index] = arena.make(ir::Pattern{.binding = part});
    return {.kind = ir::Pattern::Kind::Constructor,
            .constructor = term.constructor,
            .parts = arena.copy(parts)};
  }

  /// Matches the first part of `term`.
  const ir::Expr* match(const Term& term, const ir::Pattern& pattern, const ir::Expr* body,
                        const ir::Expr* otherwise) {
    std::array branches{ir::Branch{arena.make(pattern), body}, ir::Branch{&anything, otherwise}};
    return node<ir::MatchExpr>(ir::MatchExpr::Origin::Case, lower(*term.parts[0]),
                               arena.copy(branches));
  }

  static constexpr ir::Pattern anything{};
  Arena& arena;
  std::array<ir::Local, variableLimit> locals{};
  ir::Local localCount = 0;
};

} // namespace

ir::Body lower(const Term& term, Arena& arena) {
  return TermLowering(arena).run(term);
}

} // namespace matchproof::analysis::witness
