#include "analysis/paths/flow/attempt.h"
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

Outcomes Operators::evaluate(const ir::PrimitiveExpr& expr, const Environment& environment,
                             Store store) {
  ValueList operands = attempt.evaluator.delay(expr.operands, environment, store);
  Outcomes outcomes = dispatch(expr, operands, {&expr, environment.context},
                               attempt.ints.learn(operands, expr.operands, environment, store));
  attempt.ints.learn(outcomes, attempt.ints.kindOf(expr, environment));
  attempt.paths.thin(outcomes);
  return outcomes;
}

const Value* Operators::fold(const ir::PrimitiveExpr& expr, const Environment& environment,
                             Store store) {
  using enum ir::Primitive;
  if (expr.primitive != Add && expr.primitive != Subtract && expr.primitive != Negate)
    return nullptr;
  llvm::SmallVector<double, 2> numbers;
  for (const ir::Expr* operand : expr.operands) {
    if (operand->kind != ir::ExprKind::Local && operand->kind != ir::ExprKind::Literal)
      return nullptr;
    const Value* value =
        attempt.paths.resolve(attempt.evaluator.delay(*operand, environment, store), store);
    if (!value->is(Shape::Kind::Number))
      return nullptr;
    numbers.push_back(value->shape->range.low);
  }
  Origin origin{environment.context->definition, &expr};
  if (expr.primitive != Negate) {
    double result = expr.primitive == Add ? numbers[0] + numbers[1] : numbers[0] - numbers[1];
    return attempt.paths.known(attempt.shapes.number(result), {}, origin);
  }
  ir::Literal negated{.number = -numbers[0]};
  bool isLiteral = expr.operands[0]->kind == ir::ExprKind::Literal;
  return attempt.paths.known(isLiteral ? attempt.shapes.sourceLiteral(negated)
                                       : attempt.shapes.literal(negated),
                             {}, origin);
}

Outcomes Operators::dispatch(const ir::PrimitiveExpr& expr, Values operands, CallSite site,
                             Store store) {
  using enum ir::Primitive;
  Comparisons& comparisons = attempt.comparisons;
  switch (expr.primitive) {
  case Equal:
    return truths(comparisons.equal(operands[0], operands[1],
                                    hasPlainEquality(expr, *site.caller->definition), store));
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
    return {{attempt.paths.withAnyParts(*ir::builtins().nil), store}};
  case Unmodelled:
    throw OutOfBudget();
  case IsRun:
    return {{attempt.paths.truth(false), store}};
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

bool Operators::hasPlainEquality(const ir::PrimitiveExpr& expr, const ir::Definition& definition) {
  return attempt.facts.hasPlainEquality(*expr.operands[0]->type) &&
         llvm::all_of(expr.operands, [&](const ir::Expr* operand) {
           return attempt.goal.ints.within(*operand, definition) == IntKind::Whole;
         });
}

Outcomes Operators::truths(const Comparisons::Answers& answers) {
  Outcomes outcomes;
  for (auto [holds, store] : answers)
    outcomes.push_back({attempt.paths.truth(holds), store});
  return outcomes;
}

Outcomes Operators::append(const ir::PrimitiveExpr& expr, Values operands, CallSite site,
                           Store store) {
  auto appendLists = [&](Store learnt) {
    return attempt.calls.apply(attempt.evaluator.global(appendModel()), operands, site, learnt);
  };
  if (expr.type->is(ir::builtins().listData))
    return appendLists(store);
  // An `appendable` is a list or a string, and if the operands do not tell which, it may be either.
  Outcomes outcomes;
  for (auto [front, learnt] : attempt.evaluator.inspect(operands[0], store)) {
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
      operand = attempt.paths.resolve(operand, store);
    return compute(expr, operands, store, outcomes);
  }
  Outcomes forms = attempt.evaluator.inspect(operands[index], store);
  attempt.paths.thin(forms);
  attempt.paths.forEach(forms, [&](const Outcome& form) {
    if (!form.value->isKnown() && index == 0 && !tellsWithoutFirstOperand(expr.primitive))
      return outcomes.push_back({attempt.paths.anything(), form.store});
    operands[index] = form.value;
    inspectOperands(expr, operands, index + 1, form.store, outcomes);
  });
}

void Operators::compute(const ir::PrimitiveExpr& expr, Values operands, Store store,
                        Outcomes& outcomes) {
  using enum ir::Primitive;
  attempt.budget.spend();
  bool yieldsFloat = expr.type->is(ir::builtins().floatData);
  if (std::optional<SetId> exact =
          attempt.constants.evaluate(expr.primitive, operands, store, yieldsFloat))
    return outcomes.push_back({attempt.paths.member(*exact), store});
  if (expr.primitive == StringLength || expr.primitive == StringUncons ||
      expr.primitive == StringToList || expr.primitive == StringCutForwards)
    return computeByEmptiness(expr.primitive, operands[0], store, outcomes);
  if (const Value* fact = textFact(expr.primitive, operands))
    return outcomes.push_back({fact, store});
  for (const Value* number : attempt.ints.compute(expr, operands))
    outcomes.push_back({number, store});
}

void Operators::computeByEmptiness(ir::Primitive primitive, const Value* text, Store store,
                                   Outcomes& outcomes) {
  const ir::Builtins& builtins = ir::builtins();
  for (auto [isEmpty, learnt] : attempt.comparisons.matches(text, emptyString, store)) {
    const Value* result = nullptr;
    if (primitive == ir::Primitive::StringLength)
      result = attempt.paths.wholeNumber(isEmpty ? Range{0, 0} : Range::atLeast(1));
    else if (primitive == ir::Primitive::StringUncons)
      result = attempt.paths.withAnyParts(isEmpty ? *builtins.nothing : *builtins.just);
    else
      result = attempt.paths.withAnyParts(isEmpty ? *builtins.nil : *builtins.cons);
    outcomes.push_back({result, learnt});
  }
}

/// Null when nothing is known.
const Value* Operators::textFact(ir::Primitive primitive, Values operands) {
  using enum ir::Primitive;
  bool anyIsNonEmpty =
      llvm::any_of(operands, [&](const Value* operand) { return isNonEmptyText(operand); });
  switch (primitive) {
  case StringSplit:
    return anyIsNonEmpty ? attempt.paths.withAnyParts(*ir::builtins().cons) : nullptr;
  case StringWords:
  case StringLines:
    return attempt.paths.withAnyParts(*ir::builtins().cons);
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

const Shape& Operators::emptyText() {
  return attempt.shapes.sourceLiteral(emptyString);
}

bool Operators::isNonEmptyText(const Value* value) {
  return value->isKnown() && value->shape->isTextual() && !value->shape->covers(emptyText());
}

const Value* Operators::nonEmptyText() {
  return attempt.paths.known(attempt.shapes.without(attempt.shapes.anything(), emptyText()));
}

} // namespace matchproof::analysis::paths
