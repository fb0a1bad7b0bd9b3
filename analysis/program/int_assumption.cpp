#include "analysis/program/int_assumption.h"

#include "analysis/program/types.h"
#include "frontend/lm/builtins.h"

namespace matchproof::analysis {

IntKind IntAssumption::within(const lm::Expr& expr, const lm::Definition& definition) const {
  if (odd != nullptr && !isInCore(definition))
    return std::max(odd->inExpressions.lookup(&expr), withinConstructors(*expr.type));
  auto mayBeInt = [](const lm::Type& part) {
    return part.is(lm::builtins().intData) || part.kind == lm::Type::Kind::Variable;
  };
  return isAllWhole() || anyContainedType(*expr.type, mayBeInt) ? otherwise : IntKind::Whole;
}

IntKind IntAssumption::withinCallee(const lm::GlobalExpr& name, IntKind inherited,
                                    const lm::Program& program) const {
  bool isCore = isInCore(*name.definition);
  if (odd == nullptr)
    return isCore ? otherwise : IntKind::Whole;
  if (!isCore && !hasTypeVariable(program.typeOf(*name.definition)))
    return IntKind::Whole;
  IntKind kind = std::max(inherited, odd->inCallees.lookup(&name));
  bool mayOpenConstructors = !isCore || equatesAnyValues(*name.definition);
  return mayOpenConstructors ? std::max(kind, withinConstructors(*name.type)) : kind;
}

IntKind IntAssumption::withinConstructors(const lm::Type& type) const {
  IntKind widest = IntKind::Whole;
  if (!odd->inTypes.empty())
    anyContainedType(type, [&](const lm::Type& part) {
      if (part.data != nullptr)
        widest = std::max(widest, odd->inTypes.lookup(part.data));
      return widest == IntKind::Any;
    });
  return widest;
}

} // namespace matchproof::analysis
