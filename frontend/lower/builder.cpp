#include "frontend/lower/builder.h"

#include "frontend/ir/builtins.h"
#include "frontend/ir/walk.h"
#include "frontend/syntax/patterns.h"

#include <llvm/ADT/SmallVector.h>

#include <algorithm>
#include <array>
#include <iterator>

namespace matchproof::frontend {
namespace {

/// Each local is bound once, so the free ones are those used less those bound. Inner lambdas know
/// their own, which keeps the whole body to one walk.
struct LocalUses {
  llvm::SmallVector<ir::Local, 16> used;
  llvm::SmallVector<ir::Local, 16> bound;

  void collect(const ir::Expr& expr) {
    if (const auto* lambda = expr.tryAs<ir::LambdaExpr>())
      return used.append(lambda->captures.begin(), lambda->captures.end());
    if (const auto* local = expr.tryAs<ir::LocalExpr>()) {
      used.push_back(local->local);
    } else if (const auto* let = expr.tryAs<ir::LetExpr>()) {
      bound.push_back(let->local);
    } else if (const auto* group = expr.tryAs<ir::LetRecExpr>()) {
      for (const ir::RecursiveBinding& binding : group->bindings)
        bound.push_back(binding.local);
    } else if (const auto* match = expr.tryAs<ir::MatchExpr>()) {
      for (const ir::Branch& branch : match->branches)
        ir::forEachBinding(*branch.pattern, [&](ir::Local named) { bound.push_back(named); });
    }
    ir::forEachChild(expr, [&](const ir::Expr& child) { collect(child); });
  }

  llvm::SmallVector<ir::Local, 16> free() {
    std::sort(used.begin(), used.end());
    std::sort(bound.begin(), bound.end());
    llvm::SmallVector<ir::Local, 16> result;
    std::set_difference(used.begin(), std::unique(used.begin(), used.end()), bound.begin(),
                        bound.end(), std::back_inserter(result));
    return result;
  }
};

} // namespace

ir::Local BodyBuilder::addLocal(Placement at, Name name) {
  locals.push_back({name, at.type, at.region});
  return static_cast<ir::Local>(locals.size() - 1);
}

const ir::Expr* BodyBuilder::use(ir::Local local, Region region) {
  auto* node = make<ir::LocalExpr>({region, locals[local].type});
  node->local = local;
  return node;
}

const ir::Expr* BodyBuilder::construct(const ir::Constructor& constructor, Operands arguments,
                                       Placement at) {
  auto* node = make<ir::ConstructExpr>(at);
  node->constructor = &constructor;
  node->arguments = arena.copy(arguments);
  return node;
}

const ir::Expr* BodyBuilder::primitive(ir::Primitive primitive, Operands operands, Placement at) {
  auto* node = make<ir::PrimitiveExpr>(at);
  node->primitive = primitive;
  node->operands = arena.copy(operands);
  return node;
}

const ir::Expr* BodyBuilder::access(const ir::Expr* record, Name field, Placement at) {
  auto* node = make<ir::AccessExpr>(at);
  node->record = record;
  node->field = field;
  return node;
}

const ir::Expr* BodyBuilder::kernel(Name home, Name name, Placement at) {
  auto* node = make<ir::KernelExpr>(at);
  node->home = home;
  node->name = name;
  return node;
}

const ir::Expr* BodyBuilder::let(ir::Local local, const ir::Expr* value, const ir::Expr* body,
                                 Region region) {
  auto* node = make<ir::LetExpr>({region, body->type});
  node->local = local;
  node->value = value;
  node->body = body;
  return node;
}

const ir::Expr* BodyBuilder::letRec(llvm::ArrayRef<ir::RecursiveBinding> bindings,
                                    const ir::Expr* body, Region region) {
  auto* node = make<ir::LetRecExpr>({region, body->type});
  node->bindings = arena.copy(bindings);
  node->body = body;
  return node;
}

const ir::Expr* BodyBuilder::record(const ir::Expr* base, llvm::MutableArrayRef<FieldValue> fields,
                                    Placement at) {
  std::sort(fields.begin(), fields.end(), llvm::less_first());
  llvm::SmallVector<Name, 8> names;
  llvm::SmallVector<const ir::Expr*, 8> values;
  for (const auto& [name, value] : fields) {
    names.push_back(name);
    values.push_back(value);
  }
  auto withFields = [&](auto* node) {
    node->names = arena.copy(names);
    node->values = arena.copy(values);
    return node;
  };
  if (base == nullptr)
    return withFields(make<ir::RecordExpr>(at));
  ir::UpdateExpr* update = withFields(make<ir::UpdateExpr>(at));
  update->record = base;
  return update;
}

const ir::Expr* BodyBuilder::site(const ir::Site& site, const ir::Expr* body) {
  auto* node = make<ir::SiteExpr>({site.region, body->type});
  node->site = &site;
  node->body = body;
  return node;
}

ir::ApplyExpr* BodyBuilder::apply(const ir::Expr* function, Operands arguments, Placement at) {
  auto* node = make<ir::ApplyExpr>(at);
  node->function = function;
  node->arguments = arena.copy(arguments);
  return node;
}

const ir::Expr* BodyBuilder::match(ir::MatchExpr::Origin origin, const ir::Expr* subject,
                                   llvm::ArrayRef<ir::Branch> branches, Placement at) {
  auto* node = make<ir::MatchExpr>(at);
  node->origin = origin;
  node->subject = subject;
  node->branches = arena.copy(branches);
  return node;
}

const ir::Expr* BodyBuilder::choice(Origin origin, const ir::Expr* condition,
                                    const ir::Expr* whenTrue, const ir::Expr* whenFalse,
                                    Placement at) {
  const ir::Constructor* first = ir::builtins().trueValue;
  const ir::Constructor* second = ir::builtins().falseValue;
  // An optimisation: `if not x` matches `x` itself, which spares every analysis a step.
  const ir::Expr* operand = origin == Origin::Other ? nullptr : negatedOperand(*condition);
  for (; operand != nullptr; operand = negatedOperand(*condition)) {
    condition = operand;
    std::swap(first, second);
  }
  std::array<ir::Branch, 2> branches{{{constructorPattern(*first, {}, {}, arena), whenTrue},
                                      {constructorPattern(*second, {}, {}, arena), whenFalse}}};
  return match(origin, condition, branches, at);
}

const ir::Expr* BodyBuilder::negation(const ir::Expr* operand, Placement at) {
  return choice(Origin::Other, operand, construct(*ir::builtins().falseValue, {}, at),
                construct(*ir::builtins().trueValue, {}, at), at);
}

const ir::Expr* BodyBuilder::both(const ir::Expr* left, const ir::Expr* right, Placement at) {
  return choice(Origin::ShortCircuit, left, right, construct(*ir::builtins().falseValue, {}, at),
                at);
}

const ir::Expr* BodyBuilder::either(const ir::Expr* left, const ir::Expr* right, Placement at) {
  return choice(Origin::ShortCircuit, left, construct(*ir::builtins().trueValue, {}, at), right,
                at);
}

ir::Branch BodyBuilder::crashingBranch(const ir::Site* site, Placement at) {
  const ir::Expr* crash = make<ir::CrashExpr>(at);
  return {arena.make(ir::Pattern{}), site != nullptr ? this->site(*site, crash) : crash};
}

ir::LambdaExpr* BodyBuilder::lambda(llvm::ArrayRef<ir::Local> parameters, const ir::Expr* body,
                                    Placement at, llvm::ArrayRef<ir::Local> group) {
  LocalUses uses{{group.begin(), group.end()}, {parameters.begin(), parameters.end()}};
  uses.collect(*body);
  auto* node = make<ir::LambdaExpr>(at);
  node->parameters = arena.copy(parameters);
  node->body = body;
  node->captures = arena.copy(uses.free());
  return node;
}

const ir::Expr* negatedOperand(const ir::Expr& expr) {
  const auto* match = expr.tryAs<ir::MatchExpr>();
  if (match == nullptr || match->origin != ir::MatchExpr::Origin::Other)
    return nullptr;
  return match->branches[0].pattern->constructor == ir::builtins().trueValue ? match->subject
                                                                             : nullptr;
}

const ir::Type* resultAfter(const ir::Type* function, size_t arguments) {
  for (; arguments > 0; --arguments)
    function = &function->result();
  return function;
}

} // namespace matchproof::frontend
