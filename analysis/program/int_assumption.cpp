#include "analysis/program/int_assumption.h"

#include "analysis/program/types.h"
#include "frontend/ir/builtins.h"

namespace matchproof::analysis {

IntKind IntAssumption::within(const ir::Expr& expr, const ir::Definition& definition) const {
  if (odd != nullptr && !isInCore(definition))
    return std::max(odd->inExpressions.lookup(&expr), odd->withinConstructors(*expr.type));
  auto mayBeInt = [](const ir::Type& part) {
    return part.is(ir::builtins().intData) || part.kind == ir::Type::Kind::Variable;
  };
  return isAllWhole() || anyContainedType(*expr.type, mayBeInt) ? otherwise : IntKind::Whole;
}

IntKind IntAssumption::withinCallee(const ir::GlobalExpr& name, IntKind inherited,
                                    const ir::Program& program) const {
  bool isCore = isInCore(*name.definition);
  if (odd == nullptr)
    return isCore ? otherwise : IntKind::Whole;
  if (!isCore && !hasTypeVariable(program.typeOf(*name.definition)))
    return IntKind::Whole;
  IntKind kind = std::max(inherited, odd->inCallees.lookup(&name));
  bool mayOpenConstructors = !isCore || equatesAnyValues(*name.definition);
  return mayOpenConstructors ? std::max(kind, odd->withinConstructors(*name.type)) : kind;
}

} // namespace matchproof::analysis
