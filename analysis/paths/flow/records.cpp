// Records. One that may be anything becomes an open record as its fields are read, so that reading
// a field twice gives the same value.
#include "analysis/paths/flow/attempt.h"

#include "frontend/ir/builtins.h"

namespace matchproof::analysis::paths {
namespace {

/// Up to this size, a record gets all its fields at once, which an update then shares with it.
constexpr size_t mostFieldsAtOnce = 32;

bool isSmallChoice(const ir::Expr& expr) {
  const ir::DataType* data = expr.type->data;
  return (expr.kind == ir::ExprKind::Match || expr.kind == ir::ExprKind::Primitive ||
          expr.type->is(ir::builtins().boolData)) &&
         data != nullptr && data->constructors.size() > 1 && data != &ir::builtins().listData;
}

} // namespace

llvm::SmallVector<Store, 2> Evaluator::decideFields(Outcome outcome, unsigned depth) {
  const Value* value = attempt.paths.resolve(outcome.value, outcome.store);
  llvm::SmallVector<Store, 2> stores{outcome.store};
  if (depth == 0 || !value->isKnown() || value->is(Shape::Kind::Closure) ||
      value->is(ir::builtins().cons))
    return stores;
  for (const Value* part : value->parts) {
    bool isChoice = value->parts.size() > 1 && part->kind == Value::Kind::Delayed &&
                    isSmallChoice(*part->origin.expression);
    if (!isChoice && (!part->isKnown() || part->parts.empty()))
      continue;
    if (!attempt.paths.mayKeep(2 * stores.size()))
      break;
    llvm::SmallVector<Store, 2> split;
    attempt.paths.forEach(stores, [&](Store store) {
      if (!isChoice)
        return split.append(decideFields({part, store}, depth - 1));
      for (const Outcome& decided : compute(part, store))
        split.push_back(decided.store);
    });
    stores = std::move(split);
  }
  return stores;
}

Outcomes Evaluator::inspectRecord(const Value* record, std::span<const Name> fields,
                                  const ir::Type* type, Store store) {
  Outcomes records;
  // Sets mix the types at which a polymorphic function is used, but no run does.
  for (Outcome outcome : inspect(record, store))
    if (!outcome.value->isKnown() || outcome.value->is(Shape::Kind::Record)) {
      outcome = withFields(outcome, fields, type);
      if (outcome.value != nullptr)
        records.push_back(outcome);
    }
  return records;
}

/// The value is null if the record cannot have these fields.
Outcome Evaluator::withFields(Outcome record, std::span<const Name> fields, const ir::Type* type) {
  const Shape* shape = record.value->shape;
  llvm::SmallVector<Name, 8> names;
  for (Name field : fields)
    if (shape == nullptr || !shape->fieldIndex(field))
      names.push_back(field);
  if (shape != nullptr && names.empty())
    return record;
  if (shape != nullptr && !shape->isOpen)
    return {};

  bool isOpen = true;
  if (shape != nullptr)
    names.append(shape->fields.begin(), shape->fields.end());
  if (type != nullptr && type->kind == ir::Type::Kind::Record &&
      type->fields.size() <= mostFieldsAtOnce) {
    for (const ir::FieldType& field : type->fields)
      names.push_back(field.name);
    isOpen = type->extension != nullptr;
  }
  llvm::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());

  attempt.budget.spend(names.size() / 2);
  ValueList parts;
  for (Name name : names) {
    std::optional<size_t> index = shape == nullptr ? std::nullopt : shape->fieldIndex(name);
    parts.push_back(index ? record.value->parts[*index] : attempt.paths.anything());
  }
  const Value* listed = attempt.paths.known(attempt.shapes.record(names, isOpen), parts, {}, true);
  return {listed, attempt.paths.refine(record.store, record.value, listed)};
}

Outcomes Evaluator::access(const ir::AccessExpr& access, const Environment& environment,
                           Store store) {
  Outcomes outcomes;
  Outcomes records = inspectRecord(delay(*access.record, environment, store), {&access.field, 1},
                                   access.record->type, store);
  attempt.paths.forEach(records, [&](const Outcome& record) {
    if (std::optional<size_t> index = record.value->shape->fieldIndex(access.field))
      outcomes.append(compute(record.value->parts[*index], record.store));
  });
  attempt.paths.thin(outcomes);
  return outcomes;
}

Outcomes Evaluator::update(const ir::UpdateExpr& update, const Environment& environment,
                           Store store) {
  Outcomes outcomes = inspectRecord(delay(*update.record, environment, store), update.names,
                                    update.record->type, store);
  for (auto& [record, learnt] : outcomes) {
    attempt.budget.spend(record->parts.size() / 4);
    ValueList parts(record->parts.begin(), record->parts.end());
    for (auto [name, value] : llvm::zip(update.names, update.values))
      if (std::optional<size_t> index = record->shape->fieldIndex(name))
        parts[*index] = delay(*value, environment, learnt);
    record = attempt.paths.known(*record->shape, parts, {environment.context->definition, &update});
  }
  return outcomes;
}

} // namespace matchproof::analysis::paths
