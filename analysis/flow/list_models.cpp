// append list other = match list with { [] => other; item :: rest => item :: append rest other }
#include "analysis/flow/list_models.h"

#include "frontend/lm/builtins.h"
#include "support/arena.h"

#include <array>

namespace matchproof::analysis {
namespace {

class AppendModel {
public:
  AppendModel() {
    module.name = Name("List");
    module.package = Name("elm/core");
    const lm::Builtins& builtins = lm::builtins();
    auto* lambda = node<lm::LambdaExpr>();
    lambda->parameters = arena.copy(std::array<lm::Local, 2>{List, Other});
    lambda->body = match(use(List), {pattern(builtins.nil, {}), use(Other)},
                         {pattern(builtins.cons, {Item, Rest}),
                          construct(builtins.cons, {use(Item), callItself(Rest, Other)})});
    body = {lambda, std::vector<lm::LocalInfo>(VariableCount, {.type = &anyType})};
  }

  lm::Module module;
  lm::Definition definition{Name("append"), &module};
  lm::Body body;

private:
  enum Variable : lm::Local { List, Other, Item, Rest, VariableCount };

  template <typename Node>
  Node* node() {
    Node made{};
    made.kind = Node::tag;
    made.type = &anyType;
    return arena.make(made);
  }

  const lm::Expr* use(lm::Local local) {
    auto* name = node<lm::LocalExpr>();
    name->local = local;
    return name;
  }

  const lm::Expr* callItself(lm::Local list, lm::Local other) {
    auto* name = node<lm::GlobalExpr>();
    name->definition = &definition;
    auto* apply = node<lm::ApplyExpr>();
    apply->function = name;
    apply->arguments = arena.copy(std::array{use(list), use(other)});
    return apply;
  }

  const lm::Expr* construct(const lm::Constructor* constructor,
                            std::initializer_list<const lm::Expr*> arguments) {
    auto* made = node<lm::ConstructExpr>();
    made->constructor = constructor;
    made->arguments = arena.copy(arguments);
    return made;
  }

  const lm::Expr* match(const lm::Expr* subject, lm::Branch first, lm::Branch second) {
    auto* made = node<lm::MatchExpr>();
    made->subject = subject;
    made->branches = arena.copy(std::array{first, second});
    return made;
  }

  const lm::Pattern* pattern(const lm::Constructor* constructor,
                             std::initializer_list<lm::Local> locals) {
    std::vector<const lm::Pattern*> parts;
    for (lm::Local local : locals)
      parts.push_back(arena.make(lm::Pattern{.binding = local}));
    return arena.make(lm::Pattern{.kind = lm::Pattern::Kind::Constructor,
                                  .constructor = constructor,
                                  .parts = arena.copy(parts)});
  }

  Arena arena;
  lm::Type anyType;
};

const AppendModel& theAppendModel() {
  static const AppendModel model;
  return model;
}

} // namespace

const lm::Definition& appendModel() {
  return theAppendModel().definition;
}

const lm::Body* bodyOfModel(const lm::Definition& definition) {
  return &definition == &appendModel() ? &theAppendModel().body : nullptr;
}

} // namespace matchproof::analysis
