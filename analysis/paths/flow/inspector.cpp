#include "analysis/paths/flow/inspector.h"

#include "frontend/ir/builtins.h"

namespace matchproof::analysis::paths {
namespace {

/// Up to this size, a record gets all its fields at once, which an update then shares with it.
constexpr size_t mostFieldsAtOnce = 32;
/// Listing so many fields costs one step.
constexpr size_t fieldsPerStep = 2;

bool isSmallChoice(const ir::Expr& expr) {
  const ir::DataType* data = expr.type->data;
  return (expr.kind == ir::ExprKind::Match || expr.kind == ir::ExprKind::Primitive ||
          expr.type->is(ir::builtins().boolData)) &&
         data != nullptr && data->constructors.size() > 1 && data != &ir::builtins().listData;
}

} // namespace

Outcomes Inspector::force(const Value* value, Store store) {
  value = paths.resolve(value, store);
  if (value->kind != Value::Kind::Thunk)
    return {{value, store}};
  Outcomes outcomes = evaluation.evaluate(*value->origin.expression, value->environment, store);
  ints.learn(outcomes, value->intKind);
  for (Outcome& outcome : outcomes) {
    outcome.value = paths.resolve(outcome.value, outcome.store);
    outcome.store = paths.refine(outcome.store, value, outcome.value);
  }
  return outcomes;
}

Outcomes Inspector::inspect(const Value* value, Store store) {
  Outcomes outcomes;
  for (auto [forced, learnt] : force(value, store)) {
    bool isAnything = forced->set == Grammar::anything && forced->intKind == IntKind::Any;
    if (forced->kind == Value::Kind::Thunk) {
      outcomes.append(inspect(forced, learnt));
    } else if (forced->isKnown() || isAnything) {
      outcomes.push_back({forced, learnt});
    } else {
      bool isGuess = grammar[forced->set].isVariable();
      for (SetId term : jobs.read(forced->set))
        for (const Value* form : ints.unfold(term, forced->intKind, isGuess))
          outcomes.push_back({form, paths.refine(learnt, forced, form)});
    }
  }
  return outcomes;
}

Outcomes Inspector::inspectAs(const ir::DataType& data, const Value* value, const Ground* type,
                              Store store) {
  Outcomes outcomes;
  for (auto [inspected, learnt] : inspect(value, store)) {
    if (inspected->isKnown()) {
      // A set may mix the types at which a polymorphic function is used. No run does.
      const ir::Constructor* constructor = inspected->shape->constructor;
      if (constructor != nullptr && constructor->owner == &data &&
          hasValues(*constructor, type, facts.grounds))
        outcomes.push_back({inspected, learnt});
    } else if (slice.isAbstract(data)) {
      const Value* held = paths.member(escaped.invariantOf(data));
      outcomes.append(inspectAs(data, held, type, paths.refine(learnt, inspected, held)));
    } else {
      budget.spend(data.constructors.size());
      for (const ir::Constructor& constructor : data.constructors) {
        if (!hasValues(constructor, type, facts.grounds))
          continue;
        const Value* guess = paths.withAnyParts(constructor);
        outcomes.push_back({guess, paths.refine(learnt, inspected, guess)});
      }
    }
  }
  return outcomes;
}

void Inspector::include(SetId variable, const Outcomes& outcomes) {
  for (const Outcome& outcome : outcomes)
    for (Store store : decideFields(outcome))
      grammar.include(variable, paths.setOf(outcome.value, store));
}

llvm::SmallVector<Store, 2> Inspector::decideFields(Outcome outcome, unsigned depth) {
  const Value* value = paths.resolve(outcome.value, outcome.store);
  llvm::SmallVector<Store, 2> stores{outcome.store};
  if (depth == 0 || !value->isKnown() || value->is(Shape::Kind::Closure) ||
      value->is(ir::builtins().cons))
    return stores;
  for (const Value* part : value->parts) {
    bool isChoice = value->parts.size() > 1 && part->kind == Value::Kind::Thunk &&
                    isSmallChoice(*part->origin.expression);
    if (!isChoice && (!part->isKnown() || part->parts.empty()))
      continue;
    if (!paths.mayKeep(2 * stores.size()))
      break;
    llvm::SmallVector<Store, 2> split;
    paths.forEach(stores, [&](Store store) {
      if (!isChoice)
        return split.append(decideFields({part, store}, depth - 1));
      for (const Outcome& decided : force(part, store))
        split.push_back(decided.store);
    });
    stores = std::move(split);
  }
  return stores;
}

Outcomes Inspector::inspectRecord(const Value* record, std::span<const Name> fields,
                                  const ir::Type* type, Store store) {
  Outcomes records;
  for (Outcome outcome : inspect(record, store))
    if (!outcome.value->isKnown() || outcome.value->is(Shape::Kind::Record))
      if (std::optional<Outcome> listed = withFields(outcome, fields, type))
        records.push_back(*listed);
  return records;
}

/// Nothing if the record cannot have these fields.
std::optional<Outcome> Inspector::withFields(Outcome record, std::span<const Name> fields,
                                             const ir::Type* type) {
  const Shape* shape = record.value->shape;
  llvm::SmallVector<Name, 8> names;
  for (Name field : fields)
    if (shape == nullptr || !shape->fieldIndex(field))
      names.push_back(field);
  if (shape != nullptr && names.empty())
    return record;
  if (shape != nullptr && !shape->isOpen)
    return std::nullopt;

  bool isOpen = true;
  if (shape != nullptr)
    names.append(shape->fields.begin(), shape->fields.end());
  if (type != nullptr && type->kind == ir::Type::Kind::Record &&
      type->fields.size() <= mostFieldsAtOnce) {
    for (const ir::FieldType& field : type->fields)
      names.push_back(field.name);
    isOpen = type->extension != nullptr;
  }
  sortAndUnique(names);

  budget.spend(names.size() / fieldsPerStep);
  ValueList parts;
  for (Name name : names) {
    std::optional<size_t> index = shape == nullptr ? std::nullopt : shape->fieldIndex(name);
    parts.push_back(index ? record.value->parts[*index] : paths.anything());
  }
  const Value* listed = paths.known(shapes.record(names, isOpen), parts, {}, true);
  return Outcome{listed, paths.refine(record.store, record.value, listed)};
}

} // namespace matchproof::analysis::paths
