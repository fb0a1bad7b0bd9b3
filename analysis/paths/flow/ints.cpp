#include "analysis/paths/flow/ints.h"

#include "frontend/ir/builtins.h"

namespace matchproof::analysis::paths {
namespace {

constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();

/// A high surrogate is joined with whatever unit follows it, and gives NaN if none does.
constexpr Range characterCodes{0, 0x111FFF};

bool mayOverflow(ir::Primitive primitive, std::span<const Range> operands) {
  using enum ir::Primitive;
  auto isSmall = [](Range range) { return exactIntegers.contains(range); };
  if (primitive == Add || primitive == Subtract)
    return llvm::none_of(operands, isSmall);
  return primitive == Multiply || primitive == Power;
}

} // namespace

IntKind Ints::kindOf(const ir::Expr& expr, Environment environment) const {
  return expr.type->is(ir::builtins().intData) ? within(environment.originOf(expr)) : IntKind::Any;
}

Store Ints::learn(Outcome outcome, IntKind kind) {
  if (kind == IntKind::Any)
    return outcome.store;
  const Value* value = paths.resolve(outcome.value, outcome.store);
  if (value->isKnown() || value->intKind <= kind)
    return outcome.store;
  // Nothing need be stored if inspecting the value will show as much.
  const Set& set = grammar[value->set];
  bool isImplied = value->kind == Value::Kind::Thunk
                       ? kindOf(*value->origin.expression, value->environment) <= kind
                       : !set.isVariable() && set.shape->isNumeric();
  if (isImplied)
    return outcome.store;
  return paths.refine(outcome.store, value, paths.withIntKind(*value, kind));
}

Store Ints::learn(Values values, ir::Exprs exprs, Environment environment, Store store) {
  for (auto [value, expr] : llvm::zip(values, exprs))
    store = learn({value, store}, kindOf(*expr, environment));
  return store;
}

void Ints::learn(Outcomes& outcomes, IntKind kind) {
  if (kind == IntKind::Any)
    return;
  llvm::erase_if(outcomes, [&](const Outcome& outcome) {
    return outcome.value->isKnown() && isRuledOut(*outcome.value->shape, kind);
  });
  for (Outcome& outcome : outcomes)
    outcome.store = learn(outcome, kind);
}

bool Ints::isRuledOut(const Shape& shape, IntKind kind) {
  bool isRuledOut = kind == IntKind::Whole && shape.is(Shape::Kind::NonFinite);
  usedAssumption |= isRuledOut;
  return isRuledOut;
}

ValueList Ints::unfold(SetId term, IntKind kind, bool isGuess) {
  if (isRuledOut(*grammar[term].shape, kind))
    return {};
  if (term != Grammar::anything || kind == IntKind::Any)
    return {paths.unfold(term, isGuess)};
  noteAssumption();
  if (kind == IntKind::Whole)
    return {paths.wholeNumber({})};
  return {paths.wholeNumber({}), paths.number(notANumber), paths.number(Range::unbounded),
          paths.number(-Range::unbounded)};
}

ValueList Ints::compute(const ir::PrimitiveExpr& expr, Values operands) {
  if (expr.primitive == ir::Primitive::CharToCode)
    return {paths.wholeNumber(characterCodes), paths.number(notANumber)};
  bool areWhole = llvm::all_of(operands, std::mem_fn(&Value::isWholeNumeric));
  if (!areWhole && !wrapsTo32Bits(expr.primitive))
    return {computeOdd(expr.primitive, operands)};
  // Bit operations make each operand whole first. Division only does so with its result.
  llvm::SmallVector<Range, 2> ranges;
  for (const Value* operand : operands) {
    bool isExact =
        expr.primitive == ir::Primitive::IntDivide ? areWhole : operand->isWholeNumeric();
    ranges.push_back(isExact ? operand->shape->range : Range{});
  }
  return computeWhole(expr, ranges);
}

ValueList Ints::computeWhole(const ir::PrimitiveExpr& expr, std::span<const Range> operands) {
  std::optional<Range> range = rangeOf(expr.primitive, operands);
  if (range && range->isEmpty())
    return {};
  // The range of a large Float is seldom worth the paths for its overflow.
  if (!range || (expr.type->is(ir::builtins().floatData) && !exactIntegers.contains(*range) &&
                 expr.primitive != ir::Primitive::Negate))
    return {paths.anything()};

  ValueList results{paths.wholeNumber(*range)};
  if (expr.primitive == ir::Primitive::RemainderBy && operands[0].contains(0))
    results.push_back(paths.number(notANumber));
  if (mayOverflow(expr.primitive, operands))
    for (double end : {range->low, range->high})
      if (std::isinf(end))
        results.push_back(paths.number(end));
  return results;
}

/// For operands of which some may not be whole.
const Value* Ints::computeOdd(ir::Primitive primitive, Values operands) {
  using enum ir::Primitive;
  bool rounds = primitive == Round || primitive == Floor || primitive == Ceiling;
  bool isArithmetic = isAmong(primitive, {Add, Subtract, Multiply, Negate, ModBy, RemainderBy});
  auto isNonFinite = [](const Value* value) { return value->is(Shape::Kind::NonFinite); };
  auto isNaN = [&](const Value* value) { return isNonFinite(value) && value->shape->isNaN(); };
  auto isIntegral = [&](const Value* value) {
    return value->isWholeNumeric() || isNonFinite(value);
  };
  if ((rounds || isArithmetic) && llvm::any_of(operands, isNaN))
    return paths.number(notANumber);
  if (rounds || (isArithmetic && llvm::all_of(operands, isIntegral)))
    return paths.withIntKind(*paths.anything(), IntKind::NotFractional);
  return paths.anything();
}

} // namespace matchproof::analysis::paths
