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
    const ir::Builtins& builtins = ir::builtins();
    const ir::Expr* again = node<ir::ApplyExpr>(node<ir::GlobalExpr>(&definition),
                                                arena.copy(std::array{use(Rest), use(Other)}));
    std::array branches{ir::Branch{pattern(builtins.nil, {}), use(Other)},
                        ir::Branch{pattern(builtins.cons, {Item, Rest}),
                                   node<ir::ConstructExpr>(
                                       builtins.cons, arena.copy(std::array{use(Item), again}))}};
    const ir::Expr* match =
        node<ir::MatchExpr>(ir::MatchExpr::Origin::Case, use(List), arena.copy(branches));
    body = {node<ir::LambdaExpr>(arena.copy(std::array<ir::Local, 2>{List, Other}), match),
            std::vector<ir::LocalInfo>(VariableCount, {.type = &anyType})};
  }

  ir::Module module{Name("List"), Name("elm/core")};
  ir::Definition definition{Name("append"), &module};
  ir::Body body;

private:
  enum Variable : ir::Local { List, Other, Item, Rest, VariableCount };

  template <typename Node, typename... Fields>
  const ir::Expr* node(Fields... fields) {
    return arena.make(Node{{.kind = Node::tag, .type = &anyType}, fields...});
  }

  const ir::Expr* use(ir::Local local) { return node<ir::LocalExpr>(local); }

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
