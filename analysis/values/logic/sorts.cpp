#include "analysis/values/logic/sorts.h"

#include "support/containers.h"

#include <algorithm>

namespace matchproof::analysis::values {
namespace {

constexpr unsigned deepestSort = 64;

const Sort* checked(const Sort* sort) {
  if (sort == nullptr)
    throw GiveUp{Obstacle::UnclearTypes};
  if (sort->depth > deepestSort)
    throw GiveUp{Obstacle::TooLarge};
  return sort;
}

Contents contentsOfKind(Sort::Kind kind, bool isNative) {
  return {.ints = kind == Sort::Kind::Int,
          .chars = kind == Sort::Kind::Char,
          .nan = kind == Sort::Kind::Float || kind == Sort::Kind::Unknown,
          .functions = kind == Sort::Kind::Function || isNative};
}

/// What the constructors of a type hold, apart from its type arguments.
Contents declaredContents(const ir::DataType& root) {
  Contents found;
  llvm::DenseSet<const void*> seen;
  llvm::SmallVector<const ir::Type*> pending;
  auto visitData = [&](const ir::DataType& type) {
    bool isCollection =
        isCoreType(type, "Dict") || isCoreType(type, "Set") || isCoreType(type, "Array");
    if (isCollection || !seen.insert(&type).second)
      return;
    Sort::Kind kind = kindOf(type);
    found.include(contentsOfKind(kind, kind == Sort::Kind::Unknown));
    if (kind == Sort::Kind::Data)
      for (const ir::Constructor& constructor : type.constructors)
        pending.insert(pending.end(), constructor.fields.begin(), constructor.fields.end());
  };
  visitData(root);
  while (!pending.empty()) {
    const ir::Type* type = pending.pop_back_val();
    if (!seen.insert(type).second)
      continue;
    found.functions |= type->isFunction();
    if (type->kind == ir::Type::Kind::Data)
      visitData(*type->data);
    pending.insert(pending.end(), type->arguments.begin(), type->arguments.end());
    for (const ir::FieldType& field : type->fields)
      pending.push_back(field.type);
  }
  return found;
}

} // namespace

void Contents::include(Contents other) {
  ints |= other.ints;
  chars |= other.chars;
  nan |= other.nan;
  functions |= other.functions;
}

const Sort* Sorts::dataOf(const ir::DataType& type, GroundParts arguments) {
  return checked(&grounds.data(type, arguments));
}

const Sort* Sorts::resolve(const ir::Type& type, TypeBindings bindings) {
  return cached(resolved, {&type, bindings}, [&] {
    Bindings variables;
    if (bindings != nullptr)
      variables.insert(bindings->begin(), bindings->end());
    return checked(grounds.instantiate(type, variables, Grounds::Default::Unknown));
  });
}

TypeBindings Sorts::bind(const ir::Type& type, const Sort* sort, TypeBindings bindings) {
  if (resolve(type, bindings) == sort)
    return bindings;
  BindingList found = bindings != nullptr ? *bindings : BindingList();
  Visited seen;
  collectBindings(type, sort, found, seen);
  return &*bindingLists.insert(std::move(found)).first;
}

void Sorts::collectBindings(const ir::Type& type, const Sort* sort, BindingList& found,
                            Visited& seen) {
  if (!seen.insert(&type).second)
    return;
  if (type.kind == ir::Type::Kind::Variable) {
    std::erase_if(found, [&](const auto& binding) { return binding.first == &type; });
    found.emplace_back(&type, sort);
  } else if (type.kind == ir::Type::Kind::Record) {
    collectRecordBindings(type, sort, found, seen);
  } else {
    size_t count = std::min(type.arguments.size(), sort->parts.size());
    for (size_t index = 0; index < count; ++index)
      collectBindings(*type.arguments[index], sort->parts[index], found, seen);
  }
}

void Sorts::collectRecordBindings(const ir::Type& type, const Sort* sort, BindingList& found,
                                  Visited& seen) {
  llvm::SmallVector<Name> otherNames;
  llvm::SmallVector<const Sort*> otherFields;
  size_t next = 0;
  for (size_t index = 0; index < sort->names.size(); ++index) {
    if (next < type.fields.size() && type.fields[next].name == sort->names[index]) {
      collectBindings(*type.fields[next++].type, sort->parts[index], found, seen);
    } else {
      otherNames.push_back(sort->names[index]);
      otherFields.push_back(sort->parts[index]);
    }
  }
  if (type.extension != nullptr)
    collectBindings(*type.extension, &grounds.record(otherNames, otherFields), found, seen);
}

GroundParts Sorts::fieldsOf(const Sort* sort, size_t variant) {
  if (sort->isRecord())
    return sort->parts;
  GroundParts fields = grounds.fieldsOf(*sort, sort->data->constructors[variant]);
  llvm::for_each(fields, checked);
  return fields;
}

Contents Sorts::contentsOf(const Sort* sort) {
  return cached(contents, sort, [&] {
    Contents found =
        sort->data != nullptr ? declaredContents(*sort->data) : contentsOfKind(sort->kind, false);
    for (const Sort* argument : sort->parts)
      found.include(contentsOf(argument));
    return found;
  });
}

} // namespace matchproof::analysis::values
