// append list other = match list with { [] => other; item :: rest => item :: append rest other }
#include "analysis/paths/flow/list_models.h"

#include "frontend/ir/builtins.h"
#include "support/arena.h"

#include <array>

namespace matchproof::analysis::paths {
namespace {

class AppendModel {
public:
  AppendModel() {
    module.name = Name("List");
    module.package = Name("elm/core");
    const ir::Builtins& builtins = ir::builtins();
    auto* lambda = node<ir::LambdaExpr>();
    lambda->parameters = arena.copy(std::array<ir::Local, 2>{List, Other});
    lambda->body = match(use(List), {pattern(builtins.nil, {}), use(Other)},
                         {pattern(builtins.cons, {Item, Rest}),
                          construct(builtins.cons, {use(Item), callItself(Rest, Other)})});
    body = {lambda, std::vector<ir::LocalInfo>(VariableCount, {.type = &anyType})};
  }

  ir::Module module;
  ir::Definition definition{Name("append"), &module};
  ir::Body body;

private:
  enum Variable : ir::Local { List, Other, Item, Rest, VariableCount };

  template <typename Node>
  Node* node() {
    Node made{};
    made.kind = Node::tag;
    made.type = &anyType;
    return arena.make(made);
  }

  const ir::Expr* use(ir::Local local) {
    auto* name = node<ir::LocalExpr>();
    name->local = local;
    return name;
  }

  const ir::Expr* callItself(ir::Local list, ir::Local other) {
    auto* name = node<ir::GlobalExpr>();
    name->definition = &definition;
    auto* apply = node<ir::ApplyExpr>();
    apply->function = name;
    apply->arguments = arena.copy(std::array{use(list), use(other)});
    return apply;
  }

  const ir::Expr* construct(const ir::Constructor* constructor,
                            std::initializer_list<const ir::Expr*> arguments) {
    auto* made = node<ir::ConstructExpr>();
    made->constructor = constructor;
    made->arguments = arena.copy(arguments);
    return made;
  }

  const ir::Expr* match(const ir::Expr* subject, ir::Branch first, ir::Branch second) {
    auto* made = node<ir::MatchExpr>();
    made->subject = subject;
    made->branches = arena.copy(std::array{first, second});
    return made;
  }

  const ir::Pattern* pattern(const ir::Constructor* constructor,
                             std::initializer_list<ir::Local> locals) {
    std::vector<const ir::Pattern*> parts;
    for (ir::Local local : locals)
      parts.push_back(arena.make(ir::Pattern{.binding = local}));
    return arena.make(ir::Pattern{.kind = ir::Pattern::Kind::Constructor,
                                  .constructor = constructor,
                                  .parts = arena.copy(parts)});
  }

  Arena arena;
  ir::Type anyType;
};

const AppendModel& theAppendModel() {
  static const AppendModel model;
  return model;
}

} // namespace

const ir::Definition& appendModel() {
  return theAppendModel().definition;
}

const ir::Body* bodyOfModel(const ir::Definition& definition) {
  return &definition == &appendModel() ? &theAppendModel().body : nullptr;
}

} // namespace matchproof::analysis::paths
