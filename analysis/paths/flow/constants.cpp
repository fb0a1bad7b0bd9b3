#include "analysis/paths/flow/constants.h"
#include "analysis/paths/flow/list_models.h"

#include "support/unicode.h"

namespace matchproof::analysis::paths {
namespace {

/// So many of the interpreter's steps cost one of ours.
constexpr uint64_t interpreterStepsPerStep = 16;
/// A larger result is not worth turning into sets.
constexpr size_t largestResult = 3000;

bool isOneValue(const Shape& shape) {
  using enum Shape::Kind;
  return shape.is(Constructor) || shape.is(Closure) || shape.is(Number) || shape.is(Text) ||
         (shape.is(Record) && !shape.isOpen);
}

} // namespace

template <typename Items, typename... Rest>
std::optional<Constants::ConcreteList> Constants::allToConcrete(Items items, Rest... rest) {
  ConcreteList values;
  for (auto item : items) {
    std::optional<Concrete> value = toConcrete(item, rest...);
    if (!value)
      return std::nullopt;
    values.push_back(*value);
  }
  return values;
}

std::optional<SetId> Constants::evaluate(const ir::Definition& constant) {
  if (facts.bodyOf(constant).expression->type->isFunction())
    return std::nullopt;
  std::optional<interpreter::Run> result = payFor(interpreter.evaluate(constant));
  return result ? toSet(result->value, true) : std::nullopt;
}

std::optional<SetId> Constants::evaluate(const ir::Expr& expr, Environment environment,
                                         Store store) {
  if (expr.type->isFunction() || unevaluable.count(&expr) != 0 ||
      !isClosed(expr, environment, store))
    return std::nullopt;
  std::optional<interpreter::Run> result = run(expr, environment, store);
  bool isFromSource = facts.freeLocals.of(expr).empty();
  std::optional<SetId> set = result ? toSet(result->value, isFromSource) : std::nullopt;
  if (!set)
    unevaluable.insert(&expr);
  return set;
}

std::optional<SetId> Constants::evaluate(ir::Primitive primitive, Values operands, Store store,
                                         bool yieldsFloat) {
  if (!llvm::all_of(operands, [&](const Value* operand) { return isClosed(operand, store); }))
    return std::nullopt;
  std::optional<ConcreteList> concrete = allToConcrete(operands, store);
  if (!concrete)
    return std::nullopt;
  uint64_t steps = budgets::primitiveSteps;
  interpreter::Result result =
      interpreter::evaluatePrimitive(primitive, *concrete, interpreter.heap(), steps, yieldsFloat);
  budget.spend((budgets::primitiveSteps - steps) / interpreterStepsPerStep);
  return result.hasValue() ? toSet(result.value, false) : std::nullopt;
}

bool Constants::avoidsTargets(const ir::Expr& expr, Environment environment, Store store) {
  const std::vector<const ir::Expr*>& targets = slice.targets().expressions;
  // The interpreter reports sites, and not branches.
  if (!slice.targets().areSites || uncheckable.count(&expr) != 0 ||
      !isClosed(expr, environment, store))
    return false;
  std::optional<interpreter::Run> result = run(expr, environment, store);
  bool avoids =
      result && !result->gaveKernelArguments && llvm::none_of(targets, [&](const ir::Expr* target) {
        return llvm::is_contained(result->sites, target->as<ir::SiteExpr>().site);
      });
  if (!avoids)
    uncheckable.insert(&expr);
  return avoids;
}

bool Constants::isClosed(const ir::Expr& expr, Environment environment, Store store) {
  // The interpreter would run part of a loop without overwriting its variables, and it cannot see
  // the body of a model.
  const Context& context = *environment.context;
  const LocalSet& overwritten = facts.loopsIn(*context.definition).overwritten;
  bool isInLoop = context.function != nullptr && context.function->lambda->isLoop;
  if ((isInLoop && !overwritten.empty()) || bodyOfModel(*context.definition) != nullptr)
    return false;
  return llvm::all_of(facts.freeLocals.of(expr), [&](ir::Local local) {
    return !overwritten.contains(local) && isClosed(environment.lookUp(local), store);
  });
}

bool Constants::isClosed(const Value* value, Store store) {
  value = paths.resolve(value, store);
  if (value->kind == Value::Kind::Member)
    return isClosed(value->set);
  if (value->isNotClosed || (value->isKnown() && !isOneValue(*value->shape)))
    return false;
  budget.spend();
  auto nesting = budget.descend();
  value->isNotClosed =
      value->isKnown()
          ? !llvm::all_of(value->parts, [&](const Value* part) { return isClosed(part, store); })
          : !isClosed(*value->origin.expression, value->environment, store);
  return !value->isNotClosed;
}

bool Constants::isClosed(SetId id) {
  const Set& set = grammar[id];
  if (set.isVariable())
    return constantOf(id) != nullptr;
  if (!isOneValue(*set.shape))
    return false;
  return cached(closedSets, id, [&] {
    return llvm::all_of(set.parts, [&](SetId part) { return isClosed(part); });
  });
}

std::optional<interpreter::Run> Constants::run(const ir::Expr& expr, Environment environment,
                                               Store store) {
  std::vector<interpreter::LocalValue> locals;
  for (ir::Local local : facts.freeLocals.of(expr)) {
    std::optional<Concrete> value = toConcrete(environment.lookUp(local), store);
    if (!value)
      return std::nullopt;
    locals.push_back({local, *value});
  }
  return payFor(interpreter.evaluate(environment.definition(), expr, locals));
}

/// Nothing if the run has no value.
std::optional<interpreter::Run> Constants::payFor(interpreter::Run run) {
  budget.spend(1 + run.steps / interpreterStepsPerStep);
  return run.hasValue() ? std::optional(std::move(run)) : std::nullopt;
}

std::optional<Constants::Concrete> Constants::toConcrete(const Value* value, Store store) {
  value = paths.resolve(value, store);
  if (value->kind == Value::Kind::Member)
    return toConcrete(value->set);
  if (value->kind == Value::Kind::Thunk) {
    std::optional<interpreter::Run> result =
        run(*value->origin.expression, value->environment, store);
    return result ? std::optional(result->value) : std::nullopt;
  }
  std::optional<ConcreteList> parts = allToConcrete(value->parts, store);
  return parts ? std::optional(build(*value->shape, *parts)) : std::nullopt;
}

std::optional<Constants::Concrete> Constants::toConcrete(SetId id) {
  const Set& set = grammar[id];
  if (set.isVariable()) {
    std::optional<interpreter::Run> result = payFor(interpreter.evaluate(*constantOf(id)));
    return result ? std::optional(result->value) : std::nullopt;
  }
  if (auto found = concreteSets.find(id); found != concreteSets.end())
    return found->second;
  std::optional<ConcreteList> parts = allToConcrete(set.parts);
  return parts ? std::optional(concreteSets[id] = build(*set.shape, *parts)) : std::nullopt;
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
  const ir::Body& body = facts.bodyOf(*function.definition);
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

std::optional<SetId> Constants::toSet(Concrete value, bool isFromSource) {
  size_t room = largestResult;
  return toSet(value, isFromSource, room);
}

std::optional<SetId> Constants::toSet(Concrete value, bool isFromSource, size_t& room) {
  using Kind = Concrete::Kind;
  if (room == 0 || value.isFunction() || value.is(Kind::Kernel))
    return std::nullopt;
  budget.spend(room-- % 2); // Every second node costs a step.
  if (value.is(Kind::Constructed) || value.is(Kind::Record)) {
    SetList parts;
    for (const Concrete& part : value.parts()) {
      std::optional<SetId> set = toSet(part, isFromSource, room);
      if (!set)
        return std::nullopt;
      parts.push_back(*set);
    }
    if (value.is(Kind::Record))
      return grammar.term(shapes.record(value.fieldNames(), false), parts, {});
    MayHold mayHold{.abstractValue = slice.isAbstract(*value.constructor().owner)};
    return grammar.term(shapes.constructor(value.constructor()), parts, mayHold);
  }

  ir::Literal literal;
  std::string text;
  if (value.is(Kind::Number)) {
    literal.number = value.number();
  } else {
    text = value.is(Kind::Char) ? toUtf8(toUtf16(value.character())) : toUtf8(value.string());
    literal = {value.is(Kind::Char) ? ir::Literal::Kind::Char : ir::Literal::Kind::String, 0, text};
  }
  return grammar.term(isFromSource ? shapes.sourceLiteral(literal) : shapes.literal(literal), {},
                      {});
}

} // namespace matchproof::analysis::paths
