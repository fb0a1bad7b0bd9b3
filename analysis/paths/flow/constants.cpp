#include "analysis/paths/flow/attempt.h"
#include "analysis/paths/flow/list_models.h"

#include "support/unicode.h"

namespace matchproof::analysis::paths {
namespace {

constexpr uint64_t interpreterStepsPerStep = 16;
/// A larger result is not worth turning into sets.
constexpr size_t largestResult = 3000;

bool isOneValue(const Shape& shape) {
  using enum Shape::Kind;
  return shape.is(Constructor) || shape.is(Closure) || shape.is(Number) || shape.is(Text) ||
         (shape.is(Record) && !shape.isOpen);
}

} // namespace

std::optional<SetId> Constants::evaluate(const ir::Definition& constant) {
  if (attempt.facts.bodyOf(constant).expression->type->isFunction())
    return std::nullopt;
  std::optional<Concrete> value = valueOf(interpreter.evaluate(constant));
  size_t room = largestResult;
  return value ? toSet(*value, true, room) : std::nullopt;
}

std::optional<SetId> Constants::evaluate(const ir::Expr& expr, const Environment& environment,
                                         Store store) {
  if (expr.type->isFunction() || unevaluable.count(&expr) != 0 ||
      !isClosed(expr, environment, store))
    return std::nullopt;
  std::optional<interpreter::Run> result = run(expr, environment, store);
  size_t room = largestResult;
  bool isFromSource = attempt.facts.freeLocals.of(expr).empty();
  std::optional<SetId> set =
      result && result->hasValue() ? toSet(result->value, isFromSource, room) : std::nullopt;
  if (!set)
    unevaluable.insert(&expr);
  return set;
}

std::optional<SetId> Constants::evaluate(ir::Primitive primitive, Values operands, Store store,
                                         bool yieldsFloat) {
  if (!llvm::all_of(operands, [&](const Value* operand) { return isClosed(operand, store); }))
    return std::nullopt;
  ConcreteList concrete;
  for (const Value* operand : operands) {
    std::optional<Concrete> value = toConcrete(operand, store);
    if (!value)
      return std::nullopt;
    concrete.push_back(*value);
  }
  uint64_t steps = budgets::primitiveSteps;
  interpreter::Result result =
      interpreter::evaluatePrimitive(primitive, concrete, interpreter.heap(), steps, yieldsFloat);
  attempt.budget.spend((budgets::primitiveSteps - steps) / interpreterStepsPerStep);
  size_t room = largestResult;
  return result.hasValue() ? toSet(result.value, false, room) : std::nullopt;
}

bool Constants::avoidsTargets(const ir::Expr& expr, const Environment& environment, Store store) {
  const std::vector<const ir::Expr*>& targets = attempt.goal.targets.expressions;
  // The interpreter reports sites, and not branches.
  if (!attempt.goal.targets.areSites || uncheckable.count(&expr) != 0 ||
      !isClosed(expr, environment, store))
    return false;
  std::optional<interpreter::Run> result = run(expr, environment, store);
  bool avoids = result && result->hasValue() && !result->gaveKernelArguments &&
                llvm::none_of(targets, [&](const ir::Expr* target) {
                  return llvm::is_contained(result->sites, target->as<ir::SiteExpr>().site);
                });
  if (!avoids)
    uncheckable.insert(&expr);
  return avoids;
}

bool Constants::isClosed(const ir::Expr& expr, const Environment& environment, Store store) {
  // Part of a loop does not mean on its own what it means there, and a model is in no program.
  const Context& context = *environment.context;
  const LocalSet& overwritten = attempt.facts.loopsIn(*context.definition).overwritten;
  bool isInLoop = context.function != nullptr && context.function->lambda->isLoop;
  if ((isInLoop && !overwritten.empty()) || bodyOfModel(*context.definition) != nullptr)
    return false;
  return llvm::all_of(attempt.facts.freeLocals.of(expr), [&](ir::Local local) {
    return !overwritten.contains(local) && isClosed(environment.lookUp(local), store);
  });
}

bool Constants::isClosed(const Value* value, Store store) {
  value = attempt.paths.resolve(value, store);
  if (value->kind == Value::Kind::Member)
    return isClosed(value->set);
  if (value->isNotConstant || (value->isKnown() && !isOneValue(*value->shape)))
    return false;
  attempt.budget.spend();
  Attempt::Nesting nesting(attempt);
  value->isNotConstant =
      value->isKnown()
          ? !llvm::all_of(value->parts, [&](const Value* part) { return isClosed(part, store); })
          : !isClosed(*value->origin.expression, value->environment, store);
  return !value->isNotConstant;
}

bool Constants::isClosed(SetId id) {
  const Set& set = attempt.grammar[id];
  if (set.isVariable())
    return attempt.evaluator.constantOf(id) != nullptr;
  if (!isOneValue(*set.shape))
    return false;
  if (auto found = closedSets.find(id); found != closedSets.end())
    return found->second;
  bool closed = llvm::all_of(set.parts, [&](SetId part) { return isClosed(part); });
  return closedSets[id] = closed;
}

std::optional<interpreter::Run> Constants::run(const ir::Expr& expr, const Environment& environment,
                                               Store store) {
  std::vector<interpreter::LocalValue> locals;
  for (ir::Local local : attempt.facts.freeLocals.of(expr)) {
    std::optional<Concrete> value = toConcrete(environment.lookUp(local), store);
    if (!value)
      return std::nullopt;
    locals.push_back({local, *value});
  }
  interpreter::Run result = interpreter.evaluate(*environment.context->definition, expr, locals);
  valueOf(result);
  return result;
}

/// Also pays for the run.
std::optional<Constants::Concrete> Constants::valueOf(const interpreter::Run& run) {
  attempt.budget.spend(1 + run.steps / interpreterStepsPerStep);
  return run.hasValue() ? std::optional(run.value) : std::nullopt;
}

std::optional<Constants::Concrete> Constants::toConcrete(const Value* value, Store store) {
  value = attempt.paths.resolve(value, store);
  if (value->kind == Value::Kind::Member)
    return toConcrete(value->set);
  if (value->kind == Value::Kind::Delayed) {
    std::optional<interpreter::Run> result =
        run(*value->origin.expression, value->environment, store);
    return result && result->hasValue() ? std::optional(result->value) : std::nullopt;
  }
  ConcreteList parts;
  for (const Value* part : value->parts) {
    std::optional<Concrete> concrete = toConcrete(part, store);
    if (!concrete)
      return std::nullopt;
    parts.push_back(*concrete);
  }
  return build(*value->shape, parts);
}

std::optional<Constants::Concrete> Constants::toConcrete(SetId id) {
  const Set& set = attempt.grammar[id];
  if (set.isVariable())
    return valueOf(interpreter.evaluate(*attempt.evaluator.constantOf(id)));
  if (auto found = concreteSets.find(id); found != concreteSets.end())
    return found->second;
  ConcreteList parts;
  for (SetId part : set.parts) {
    std::optional<Concrete> concrete = toConcrete(part);
    if (!concrete)
      return std::nullopt;
    parts.push_back(*concrete);
  }
  return concreteSets[id] = build(*set.shape, parts);
}

Constants::Concrete Constants::build(const Shape& shape, const ConcreteList& parts) {
  interpreter::Heap& heap = interpreter.heap();
  if (shape.is(Shape::Kind::Number))
    return Concrete::ofNumber(shape.range.low);
  if (shape.is(Shape::Kind::Text))
    return heap.literal(shape.text);
  if (shape.is(Shape::Kind::Constructor))
    return heap.construct(*shape.constructor, parts);
  if (shape.is(Shape::Kind::Record))
    return heap.record(shape.fields, parts);
  interpreter::Values all(parts);
  size_t captured = shape.function->captures.size();
  Concrete closure = buildClosure(*shape.function, all.first(captured));
  return shape.argumentsGiven == 0 ? closure : heap.partial(closure, all.subspan(captured));
}

Constants::Concrete Constants::buildClosure(const Function& function,
                                            interpreter::Values captures) {
  interpreter::Heap& heap = interpreter.heap();
  const ir::Body& body = attempt.facts.bodyOf(*function.definition);
  if (function.group == nullptr)
    return heap.closure(*function.lambda, *function.definition, body, captures);

  llvm::SmallDenseMap<ir::Local, Concrete, 8> values;
  for (auto [local, value] : llvm::zip(function.captures, captures))
    values[local] = value;
  for (const ir::RecursiveBinding& member : function.group->bindings)
    values[member.local] = heap.closure(*member.function, *function.definition, body,
                                        ConcreteList(member.function->captures.size()));
  Concrete wanted;
  for (const ir::RecursiveBinding& member : function.group->bindings) {
    Concrete closure = values[member.local];
    for (size_t index = 0; index < member.function->captures.size(); ++index)
      closure.closure().values[index] = values[member.function->captures[index]];
    wanted = member.function == function.lambda ? closure : wanted;
  }
  return wanted;
}

std::optional<SetId> Constants::toSet(Concrete value, bool isFromSource, size_t& room) {
  using Kind = Concrete::Kind;
  Shapes& shapes = attempt.shapes;
  if (room == 0 || value.isFunction() || value.is(Kind::Kernel))
    return std::nullopt;
  attempt.budget.spend(room-- % 2);
  if (value.is(Kind::Constructed) || value.is(Kind::Record)) {
    llvm::SmallVector<SetId, 4> parts;
    for (const Concrete& part : value.parts()) {
      std::optional<SetId> set = toSet(part, isFromSource, room);
      if (!set)
        return std::nullopt;
      parts.push_back(*set);
    }
    if (value.is(Kind::Record))
      return attempt.grammar.term(shapes.record(value.fieldNames(), false), parts, {});
    Taint taint{.isSecret = attempt.taints.isSecret(*value.constructor().owner)};
    return attempt.grammar.term(shapes.constructor(value.constructor()), parts, taint);
  }

  ir::Literal literal;
  std::string text;
  if (value.is(Kind::Number)) {
    literal.number = value.number();
  } else {
    text = value.is(Kind::Char) ? toUtf8(toUtf16(value.character())) : toUtf8(value.string());
    literal = {value.is(Kind::Char) ? ir::Literal::Kind::Char : ir::Literal::Kind::String, 0, text};
  }
  return attempt.grammar.term(
      isFromSource ? shapes.sourceLiteral(literal) : shapes.literal(literal), {}, {});
}

} // namespace matchproof::analysis::paths
