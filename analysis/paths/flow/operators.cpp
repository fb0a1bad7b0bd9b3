#include "analysis/paths/flow/operators.h"

#include "analysis/paths/flow/list_models.h"
#include "frontend/ir/builtins.h"

namespace matchproof::analysis::paths {
namespace {

constexpr ir::Literal emptyString{.kind = ir::Literal::Kind::String};

/// Whether anything is known of the result when the first operand may be anything.
bool tellsWithoutFirstOperand(ir::Primitive primitive) {
  using enum ir::Primitive;
  return primitive == Append || primitive == StringSplit || ir::arityOf(primitive) == 1 ||
         primitive == StringCons || wrapsTo32Bits(primitive);
}

} // namespace

Outcomes Operators::evaluate(const ir::PrimitiveExpr& expr, Environment environment, Store store) {
  ValueList operands = builder.delay(expr.operands, environment, store);
  Outcomes outcomes = dispatch(expr, operands, {&expr, environment.context},
                               ints.learn(operands, expr.operands, environment, store));
  ints.learn(outcomes, ints.kindOf(expr, environment));
  paths.joinIfTooMany(outcomes);
  return outcomes;
}

Outcomes Operators::dispatch(const ir::PrimitiveExpr& expr, Values operands, CallSite site,
                             Store store) {
  using enum ir::Primitive;
  switch (expr.primitive) {
  case Equal:
    return truths(comparisons.equal(operands[0], operands[1],
                                    equalMeansSame(expr, *site.caller->definition), store));
  case IsZero:
    return truths(comparisons.isZero(operands[0], store));
  case Less:
  case LessOrEqual:
    return truths(comparisons.less(operands[0], operands[1], expr.primitive == LessOrEqual, store));
  case Compare:
  case CompareKeys:
    return comparisons.compare(operands[0], operands[1], store);
  case IsOrderly:
    return truths(comparisons.isOrderly(operands[0], operands[1], store));
  case StringOverrun: // StringToList already stands for any number of any characters.
    return {{paths.withAnyParts(*ir::builtins().nil), store}};
  case Unmodelled:
    throw OutOfBudget();
  case IsRun:
    return truths({{false, store}});
  case Append:
    if (!expr.type->is(ir::builtins().stringData))
      return append(expr, operands, site, store);
    break;
  default:
    break;
  }
  Outcomes outcomes;
  inspectOperands(expr, {operands.begin(), operands.end()}, 0, store, outcomes);
  return outcomes;
}

bool Operators::equalMeansSame(const ir::PrimitiveExpr& expr, const ir::Definition& definition) {
  return facts.equalMeansSame(*expr.operands[0]->type) &&
         llvm::all_of(expr.operands, [&](const ir::Expr* operand) {
           return ints.within({&definition, operand}) == IntKind::Whole;
         });
}

Outcomes Operators::truths(const Comparisons::Answers& answers) {
  Outcomes outcomes;
  for (auto [holds, store] : answers) {
    const ir::Constructor* truth = holds ? ir::builtins().trueValue : ir::builtins().falseValue;
    outcomes.push_back({paths.known(shapes.constructor(*truth)), store});
  }
  return outcomes;
}

Outcomes Operators::append(const ir::PrimitiveExpr& expr, Values operands, CallSite site,
                           Store store) {
  auto appendLists = [&](Store learnt) {
    return calls.apply(builder.global(appendModel()), operands, site, learnt);
  };
  if (expr.type->is(ir::builtins().listData))
    return appendLists(store);
  // An `appendable` is a list or a string, and if the operands do not tell which, it may be either.
  Outcomes outcomes;
  for (auto [front, learnt] : inspector.inspect(operands[0], store)) {
    if (!front->isKnown() || front->is(Shape::Kind::Constructor))
      outcomes.append(appendLists(learnt));
    if (!front->is(Shape::Kind::Constructor))
      inspectOperands(expr, {front, operands[1]}, 1, learnt, outcomes);
  }
  return outcomes;
}

void Operators::inspectOperands(const ir::PrimitiveExpr& expr, ValueList operands, size_t index,
                                Store store, Outcomes& outcomes) {
  if (index == operands.size()) {
    for (const Value*& operand : operands)
      operand = paths.resolve(operand, store);
    return compute(expr, operands, store, outcomes);
  }
  Outcomes forms = inspector.inspect(operands[index], store);
  paths.joinIfTooMany(forms);
  paths.forEach(forms, [&](const Outcome& form) {
    if (!form.value->isKnown() && index == 0 && !tellsWithoutFirstOperand(expr.primitive))
      return outcomes.push_back({paths.anything(), form.store});
    operands[index] = form.value;
    inspectOperands(expr, operands, index + 1, form.store, outcomes);
  });
}

void Operators::compute(const ir::PrimitiveExpr& expr, Values operands, Store store,
                        Outcomes& outcomes) {
  using enum ir::Primitive;
  budget.spend();
  bool yieldsFloat = expr.type->is(ir::builtins().floatData);
  if (std::optional<SetId> exact = constants.evaluate(expr.primitive, operands, store, yieldsFloat))
    return outcomes.push_back({paths.member(*exact), store});
  if (isAmong(expr.primitive, {StringLength, StringUncons, StringToList, StringCutForwards}))
    return computeByEmptiness(expr.primitive, operands[0], store, outcomes);
  if (const Value* fact = textFact(expr.primitive, operands))
    return outcomes.push_back({fact, store});
  for (const Value* number : ints.compute(expr, operands))
    outcomes.push_back({number, store});
}

void Operators::computeByEmptiness(ir::Primitive primitive, const Value* text, Store store,
                                   Outcomes& outcomes) {
  const ir::Builtins& builtins = ir::builtins();
  for (auto [isEmpty, learnt] : comparisons.matches(text, emptyString, store)) {
    const Value* result = nullptr;
    if (primitive == ir::Primitive::StringLength)
      result = paths.wholeNumber(isEmpty ? Range{0, 0} : Range::atLeast(1));
    else if (primitive == ir::Primitive::StringUncons)
      result = paths.withAnyParts(isEmpty ? *builtins.nothing : *builtins.just);
    else
      result = paths.withAnyParts(isEmpty ? *builtins.nil : *builtins.cons);
    outcomes.push_back({result, learnt});
  }
}

/// Null when nothing is known.
const Value* Operators::textFact(ir::Primitive primitive, Values operands) {
  using enum ir::Primitive;
  bool anyIsNonEmpty = llvm::any_of(operands, [&](const Value* operand) {
    return operand->isTextual() && !operand->shape->covers(shapes.sourceLiteral(emptyString));
  });
  auto nonEmptyText = [&] {
    return paths.known(shapes.without(shapes.anything(), shapes.sourceLiteral(emptyString)));
  };
  switch (primitive) {
  case StringSplit:
    return anyIsNonEmpty ? paths.withAnyParts(*ir::builtins().cons) : nullptr;
  case StringWords:
  case StringLines:
    return paths.withAnyParts(*ir::builtins().cons);
  case StringCons:
  case StringFromNumber:
    return nonEmptyText();
  case StringFromList:
    return operands[0]->is(ir::builtins().cons) ? nonEmptyText() : nullptr;
  case Append:
  case StringReverse:
  case StringToUpper:
  case StringToLower:
    return anyIsNonEmpty ? nonEmptyText() : nullptr;
  default:
    return nullptr;
  }
}

} // namespace matchproof::analysis::paths
