#include "analysis/paths/flow/builder.h"

#include "frontend/ir/builtins.h"

#include <array>

namespace matchproof::analysis::paths {
namespace {

/// A list literal up to this length is cheaper to build than to delay.
constexpr size_t longestEagerList = 2;
/// Of the rest of a longer list literal, the items are kept but not their order or number.
constexpr size_t longestList = 300;

bool makesProgram(const ir::KernelExpr& kernel) {
  if (kernel.home == "Platform")
    return kernel.name == "worker";
  return kernel.home == "Browser" &&
         (kernel.name == "element" || kernel.name == "document" || kernel.name == "application");
}

} // namespace

ValueList Builder::delay(ir::Exprs exprs, Environment environment, Store store) {
  ValueList values;
  for (const ir::Expr* expr : exprs)
    values.push_back(delay(*expr, environment, store));
  return values;
}

const Value* Builder::delay(const ir::Expr& expr, Environment environment, Store store) {
  budget.spend();
  Origin origin = environment.originOf(expr);
  switch (expr.kind) {
  case ir::ExprKind::Local:
    return environment.lookUp(expr.as<ir::LocalExpr>().local);
  case ir::ExprKind::Global:
    return global(*expr.as<ir::GlobalExpr>().definition);
  case ir::ExprKind::Literal:
    return paths.known(shapes.sourceLiteral(expr.as<ir::LiteralExpr>().literal), {}, origin);
  case ir::ExprKind::Kernel: {
    const auto& kernel = expr.as<ir::KernelExpr>();
    return makesProgram(kernel) ? paths.known(shapes.programMaker(kernel)) : paths.anything();
  }
  case ir::ExprKind::Lambda:
    return closure(facts.functionOf(expr.as<ir::LambdaExpr>(), *origin.definition), environment);
  case ir::ExprKind::Construct: {
    const auto& construct = expr.as<ir::ConstructExpr>();
    return paths.known(shapes.constructor(*construct.constructor),
                       delay(construct.arguments, environment, store), origin);
  }
  case ir::ExprKind::Record: {
    const auto& record = expr.as<ir::RecordExpr>();
    budget.grantForTable(&expr, record.values.size());
    return paths.known(shapes.record(record.names, false), delay(record.values, environment, store),
                       origin);
  }
  case ir::ExprKind::List:
    if (expr.as<ir::ListExpr>().items.size() <= longestEagerList)
      return list(expr.as<ir::ListExpr>(), environment, store);
    break;
  case ir::ExprKind::Access: {
    const auto& access = expr.as<ir::AccessExpr>();
    const Value* record = paths.resolve(delay(*access.record, environment, store), store);
    if (record->is(Shape::Kind::Record))
      if (std::optional<size_t> index = record->shape->fieldIndex(access.field))
        return record->parts[*index];
    break;
  }
  case ir::ExprKind::Primitive:
    if (const Value* number = fold(expr.as<ir::PrimitiveExpr>(), environment, store))
      return number;
    break;
  default:
    break;
  }
  return paths.thunk(expr, environment);
}

const Value* Builder::global(const ir::Definition& definition) {
  const auto* lambda = facts.bodyOf(definition).expression->tryAs<ir::LambdaExpr>();
  return lambda != nullptr ? closure(facts.functionOf(*lambda, definition), {})
                           : paths.member(evaluation.setOfConstant(definition));
}

const Value* Builder::closure(const Function& function, Environment environment) {
  ValueList captures;
  for (ir::Local local : function.captures)
    captures.push_back(function.seesLaterValuesOf(local) ? paths.anything()
                                                         : environment.lookUp(local));
  return paths.closure(function, captures, {function.definition, function.lambda});
}

/// A sum, difference or negation of known numbers, which is cheaper to compute than to delay. Null
/// for anything else.
const Value* Builder::fold(const ir::PrimitiveExpr& expr, Environment environment, Store store) {
  using enum ir::Primitive;
  if (expr.primitive != Add && expr.primitive != Subtract && expr.primitive != Negate)
    return nullptr;
  llvm::SmallVector<double, 2> numbers;
  for (const ir::Expr* operand : expr.operands) {
    if (operand->kind != ir::ExprKind::Local && operand->kind != ir::ExprKind::Literal)
      return nullptr;
    const Value* value = paths.resolve(delay(*operand, environment, store), store);
    if (!value->is(Shape::Kind::Number))
      return nullptr;
    numbers.push_back(value->shape->range.low);
  }
  ir::Literal result{.number = -numbers[0]};
  if (expr.primitive != Negate)
    result.number = expr.primitive == Add ? numbers[0] + numbers[1] : numbers[0] - numbers[1];
  bool isLiteral = expr.primitive == Negate && expr.operands[0]->kind == ir::ExprKind::Literal;
  return paths.known(isLiteral ? shapes.sourceLiteral(result) : shapes.literal(result), {},
                     environment.originOf(expr));
}

const Value* Builder::list(const ir::ListExpr& list, Environment environment, Store store) {
  Origin origin = environment.originOf(list);
  ir::Exprs items = list.items;
  budget.grantForTable(&list, items.size());
  const Value* rest = paths.known(shapes.constructor(*ir::builtins().nil), {}, origin);
  if (items.size() > longestList) {
    SetList sets;
    for (const ir::Expr* item : items.subspan(longestList))
      sets.push_back(paths.setOf(delay(*item, environment, store), store));
    rest = paths.member(listsOf(grammar.unite(sets, environment.context)));
    items = items.first(longestList);
  }
  const Shape& cons = shapes.constructor(*ir::builtins().cons);
  for (const ir::Expr* item : llvm::reverse(items))
    rest = paths.known(cons, ValueList{delay(*item, environment, store), rest}, origin);
  return rest;
}

SetId Builder::listsOf(SetId items) {
  auto [entry, isNew] = listsByItems.try_emplace(items);
  if (!isNew)
    return entry->second;
  SetId lists = entry->second = grammar.variable(grammar[items].mayHold, grammar[items].owner);
  grammar.include(lists, grammar.term(shapes.constructor(*ir::builtins().nil), {}, {}));
  grammar.include(
      lists, grammar.term(shapes.constructor(*ir::builtins().cons), std::array{items, lists}, {}));
  return lists;
}

void Builder::giveArgumentsTo(const ir::SiteExpr& stub, Environment environment, Store store) {
  for (const ir::Expr* argument : argumentsOf(stub))
    escaped.add({delay(*argument, environment, store), store}, environment.context);
}

Environment Builder::bind(Environment environment, ir::Local local, const Value* value,
                          Store store) {
  // The closures that see this value later take it to be anything, as if from unknown code.
  if (value->mayHold.any() && facts.loopsIn(environment.definition()).overwritten.contains(local))
    escaped.add({value, store}, environment.context);
  return paths.bind(environment, local, value);
}

Environment Builder::bind(const ir::LetRecExpr& group, Environment environment, Store store) {
  Environment extended = environment;
  for (auto [local, lambda] : group.bindings) {
    const Function& function = facts.functionOf(*lambda, environment.definition(), &group);
    extended = bind(extended, local, closure(function, environment), store);
  }
  return extended;
}

Environment Builder::bindInputs(const Context& call, Store store) {
  const Function& function = *call.function;
  if (function.loops->confusesLocals)
    throw OutOfBudget();
  Environment environment{&call};
  Values captures = call.inputs.first(function.captures.size());
  // What one call learns of a variable that a loop overwrites does not hold in the next.
  for (auto [local, value] : llvm::zip(function.captures, captures))
    environment = paths.bind(environment, local,
                             function.seesLaterValuesOf(local) ? paths.anything() : value);
  if (function.group != nullptr)
    for (auto [local, lambda] : function.group->bindings) {
      const Function& member = facts.functionOf(*lambda, *call.definition, function.group);
      environment = paths.bind(environment, local, paths.closure(member, captures));
    }
  Values arguments = call.inputs.subspan(captures.size());
  for (auto [local, value] : llvm::zip(function.lambda->parameters, arguments))
    environment = bind(environment, local, value, store);
  return environment;
}

} // namespace matchproof::analysis::paths
