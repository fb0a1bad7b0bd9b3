// Makes the nodes of one λ-match body.
#pragma once

#include "frontend/ir/program.h"
#include "support/arena.h"

#include <llvm/ADT/ArrayRef.h>

namespace matchproof::frontend {

/// Where a node stands in the source, and its type.
struct Placement {
  Region region;
  const ir::Type* type = nullptr;
};

class BodyBuilder {
public:
  using Operands = llvm::ArrayRef<const ir::Expr*>;
  using Origin = ir::MatchExpr::Origin;
  using FieldValue = std::pair<Name, const ir::Expr*>;

  explicit BodyBuilder(Arena& arena) : arena(arena) {}

  template <typename Node>
  Node* make(Placement at) {
    Node node;
    node.kind = Node::tag;
    node.region = at.region;
    node.type = at.type;
    return arena.make(node);
  }

  ir::Local addLocal(Placement at, Name name = {});
  const ir::Expr* use(ir::Local local, Region region);

  const ir::Expr* construct(const ir::Constructor& constructor, Operands arguments, Placement at);
  const ir::Expr* primitive(ir::Primitive primitive, Operands operands, Placement at);
  const ir::Expr* access(const ir::Expr* record, Name field, Placement at);
  const ir::Expr* kernel(Name home, Name name, Placement at);
  const ir::Expr* let(ir::Local local, const ir::Expr* value, const ir::Expr* body, Region region);
  const ir::Expr* letRec(llvm::ArrayRef<ir::RecursiveBinding> bindings, const ir::Expr* body,
                         Region region);
  /// An update if there is a base. Sorts the fields.
  const ir::Expr* record(const ir::Expr* base, llvm::MutableArrayRef<FieldValue> fields,
                         Placement at);
  const ir::Expr* site(const ir::Site& site, const ir::Expr* body);
  ir::ApplyExpr* apply(const ir::Expr* function, Operands arguments, Placement at);
  const ir::Expr* match(ir::MatchExpr::Origin origin, const ir::Expr* subject,
                        llvm::ArrayRef<ir::Branch> branches, Placement at);
  /// A match on a Bool.
  const ir::Expr* choice(Origin origin, const ir::Expr* condition, const ir::Expr* whenTrue,
                         const ir::Expr* whenFalse, Placement at);
  const ir::Expr* negation(const ir::Expr* operand, Placement at);
  const ir::Expr* both(const ir::Expr* left, const ir::Expr* right, Placement at);
  const ir::Expr* either(const ir::Expr* left, const ir::Expr* right, Placement at);
  /// The last branch of a partial match. Only a dependency has no site for it.
  ir::Branch crashingBranch(const ir::Site* site, Placement at);

  /// Finds its captures, to which `group` is added: the functions of its LetRec.
  ir::LambdaExpr* lambda(llvm::ArrayRef<ir::Local> parameters, const ir::Expr* body, Placement at,
                         llvm::ArrayRef<ir::Local> group = {});

  ir::Body finish(const ir::Expr* expression) { return {expression, std::move(locals)}; }

  Arena& arena;
  std::vector<ir::LocalInfo> locals;
};

/// The operand of what `BodyBuilder::negation` made, or else null.
const ir::Expr* negatedOperand(const ir::Expr& expr);

/// What is left of a function's type after some arguments.
const ir::Type* resultAfter(const ir::Type* function, size_t arguments);

} // namespace matchproof::frontend
