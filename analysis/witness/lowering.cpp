#include "analysis/witness/lowering.h"

#include "frontend/ir/builtins.h"

#include <llvm/ADT/SmallVector.h>

#include <array>
#include <utility>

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
  template <typename Node>
  Node* node() {
    Node* made = arena.make(Node{});
    made->kind = Node::tag;
    made->type = &ir::builtins().unitType;
    return made;
  }

  const ir::Expr* lower(const Term& term) {
    switch (term.kind) {
    case Term::Kind::Number:
    case Term::Kind::Char:
    case Term::Kind::String: {
      auto* literal = node<ir::LiteralExpr>();
      literal->literal = literalOf(term);
      return literal;
    }
    case Term::Kind::Construct:
      return construct(*term.constructor, term.parts);
    case Term::Kind::List: {
      auto* list = node<ir::ListExpr>();
      list->items = lowerAll(term.parts);
      return list;
    }
    case Term::Kind::Record: {
      auto* record = node<ir::RecordExpr>();
      record->names = term.names;
      record->values = lowerAll(term.parts);
      return record;
    }
    case Term::Kind::Global: {
      auto* global = node<ir::GlobalExpr>();
      global->definition = term.definition;
      return global;
    }
    case Term::Kind::Variable:
      return local(locals[term.index]);
    case Term::Kind::Lambda:
      return lambda(term);
    case Term::Kind::Apply: {
      auto* apply = node<ir::ApplyExpr>();
      apply->function = lower(*term.parts[0]);
      apply->arguments = lowerAll(term.parts.drop_front());
      return apply;
    }
    case Term::Kind::Field: {
      auto* access = node<ir::AccessExpr>();
      access->record = lower(*term.parts[0]);
      access->field = term.names[term.index];
      return access;
    }
    case Term::Kind::Part: {
      ir::Local part = localCount++;
      return match(term, partPattern(term, part), local(part), node<ir::CrashExpr>());
    }
    case Term::Kind::Unwrap: {
      ir::Local part = localCount;
      const ir::Expr* body = binding(term.parts[2]->index, *term.parts[1]);
      return match(term, partPattern(term, part), body, construct(*ir::builtins().unit, {}));
    }
    case Term::Kind::Always: {
      ir::Local result = localCount++;
      ir::Local unused = localCount++;
      return let(result, *term.parts[0], let(unused, *term.parts[1], local(result)));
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

  const ir::Expr* construct(const ir::Constructor& constructor, TermParts arguments) {
    auto* made = node<ir::ConstructExpr>();
    made->constructor = &constructor;
    made->arguments = lowerAll(arguments);
    return made;
  }

  const ir::Expr* local(ir::Local which) {
    auto* made = node<ir::LocalExpr>();
    made->local = which;
    return made;
  }

  /// Lowers `body` with the next local standing for the variable.
  const ir::Expr* binding(uint32_t variable, const Term& body) {
    ir::Local outer = std::exchange(locals[variable], localCount++);
    const ir::Expr* lowered = lower(body);
    locals[variable] = outer;
    return lowered;
  }

  const ir::Expr* lambda(const Term& term) {
    llvm::SmallVector<ir::Local> captures;
    for (uint32_t variable = 0; variable < variableLimit && term.free >> variable != 0; ++variable)
      if ((term.free >> variable & 1U) != 0)
        captures.push_back(locals[variable]);
    llvm::sort(captures);
    auto* made = node<ir::LambdaExpr>();
    made->captures = arena.copy(captures);
    made->parameters = arena.copy(std::array{localCount});
    made->body = binding(term.index, *term.parts[0]);
    return made;
  }

  const ir::Expr* let(ir::Local which, const Term& value, const ir::Expr* body) {
    auto* made = node<ir::LetExpr>();
    made->local = which;
    made->value = lower(value);
    made->body = body;
    return made;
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
    auto* made = node<ir::MatchExpr>();
    made->subject = lower(*term.parts[0]);
    made->branches = arena.copy(
        std::array{ir::Branch{arena.make(pattern), body}, ir::Branch{&anything, otherwise}});
    return made;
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
