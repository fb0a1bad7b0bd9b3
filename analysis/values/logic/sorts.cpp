#include "analysis/values/logic/sorts.h"

#include "analysis/values/logic/budget.h"
#include "frontend/ir/builtins.h"

#include <algorithm>

namespace matchproof::analysis::values {
namespace {

constexpr unsigned deepestSort = 64;

bool isCoreCollection(const ir::DataType& type, std::string_view name) {
  return type.name == name && isCoreModule(type.module, name);
}

Sort::Kind kindOfData(const ir::DataType& type) {
  const ir::Builtins& known = ir::builtins();
  if (&type == &known.boolData)
    return Sort::Kind::Bool;
  if (&type == &known.intData)
    return Sort::Kind::Int;
  if (&type == &known.floatData)
    return Sort::Kind::Float;
  if (&type == &known.charData)
    return Sort::Kind::Char;
  if (&type == &known.stringData)
    return Sort::Kind::String;
  if (isCoreCollection(type, "Dict") || isCoreCollection(type, "Set"))
    return Sort::Kind::Dict;
  if (isCoreCollection(type, "Array"))
    return Sort::Kind::Data;
  return type.isNative || type.constructors.empty() ? Sort::Kind::Opaque : Sort::Kind::Data;
}

Contents contentsOfKind(Sort::Kind kind, bool isNative) {
  return {.ints = kind == Sort::Kind::Int,
          .chars = kind == Sort::Kind::Char,
          .nan = kind == Sort::Kind::Float || kind == Sort::Kind::Opaque,
          .functions = kind == Sort::Kind::Function || isNative};
}

/// What the constructors of a type hold, apart from its type arguments.
Contents declaredContents(const ir::DataType& root) {
  Contents found;
  llvm::DenseSet<const void*> seen;
  std::vector<const ir::Type*> pending;
  auto visitData = [&](const ir::DataType& type) {
    if (!seen.insert(&type).second)
      return;
    Sort::Kind kind = kindOfData(type);
    found.include(contentsOfKind(kind, kind == Sort::Kind::Opaque));
    if (kind == Sort::Kind::Data && !isCoreCollection(type, "Array"))
      for (const ir::Constructor& constructor : type.constructors)
        pending.insert(pending.end(), constructor.fields.begin(), constructor.fields.end());
  };
  visitData(root);
  while (!pending.empty()) {
    const ir::Type* type = pending.back();
    pending.pop_back();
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

bool isCoreModule(const ir::Module* module, std::string_view name) {
  return module != nullptr && module->package == "elm/core" && module->name == name;
}

bool Sort::isList() const {
  return data == &ir::builtins().listData;
}

size_t Sort::variantCount() const {
  if (is(Kind::Data))
    return data->constructors.size();
  return is(Kind::Record) ? 1 : 0;
}

void Contents::include(Contents other) {
  ints |= other.ints;
  chars |= other.chars;
  nan |= other.nan;
  functions |= other.functions;
}

const Sort* Sorts::intern(Sort sort) {
  for (const Sort* argument : sort.arguments)
    sort.depth = std::max(sort.depth, argument->depth + 1);
  if (sort.depth > deepestSort)
    throw GiveUp{"A type on the way here is nested too deeply."};
  Key key{sort.kind, sort.data, sort.arguments, sort.fieldNames};
  return &sorts.try_emplace(std::move(key), std::move(sort)).first->second;
}

const Sort* Sorts::basic(Sort::Kind kind) {
  return intern({.kind = kind});
}

const Sort* Sorts::dataOf(const ir::DataType& type, std::vector<const Sort*> arguments) {
  Sort::Kind kind = kindOfData(type);
  if (isCoreCollection(type, "Set"))
    arguments.push_back(dataOf(ir::builtins().unitData, {}));
  const ir::DataType* data = nullptr;
  if (kind == Sort::Kind::Data || kind == Sort::Kind::Opaque)
    data = isCoreCollection(type, "Array") ? &ir::builtins().listData : &type;
  return intern({.kind = kind, .data = data, .arguments = std::move(arguments)});
}

const Sort* Sorts::resolve(const ir::Type& type, TypeBindings bindings) {
  if (const Sort* known = resolved.lookup({&type, bindings}))
    return known;
  const Sort* sort = resolveAfresh(type, bindings);
  resolved[{&type, bindings}] = sort;
  return sort;
}

const Sort* Sorts::resolveAfresh(const ir::Type& type, TypeBindings bindings) {
  if (type.kind == ir::Type::Kind::Variable) {
    if (bindings != nullptr)
      for (auto [variable, sort] : *bindings)
        if (variable == &type)
          return sort;
    return basic(type.typeClass == ir::TypeClass::Number ? Sort::Kind::Float : Sort::Kind::Opaque);
  }
  if (type.kind == ir::Type::Kind::Record)
    return resolveRecord(type, bindings);
  std::vector<const Sort*> arguments;
  for (const ir::Type* argument : type.arguments)
    arguments.push_back(resolve(*argument, bindings));
  if (type.isFunction())
    return intern({.kind = Sort::Kind::Function, .arguments = std::move(arguments)});
  return dataOf(*type.data, std::move(arguments));
}

const Sort* Sorts::resolveRecord(const ir::Type& type, TypeBindings bindings) {
  std::map<Name, const Sort*> byName;
  for (const ir::FieldType& field : type.fields)
    byName[field.name] = resolve(*field.type, bindings);
  if (type.extension != nullptr) {
    const Sort* rest = resolve(*type.extension, bindings);
    if (!rest->is(Sort::Kind::Record))
      byName[Name()] = rest;
    for (size_t index = 0; index < rest->fieldNames.size(); ++index)
      byName.emplace(rest->fieldNames[index], rest->arguments[index]);
  }
  Sort record{.kind = Sort::Kind::Record};
  for (auto [name, sort] : byName) {
    record.fieldNames.push_back(name);
    record.arguments.push_back(sort);
  }
  return intern(std::move(record));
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
    size_t count = std::min(type.arguments.size(), sort->arguments.size());
    for (size_t index = 0; index < count; ++index)
      collectBindings(*type.arguments[index], sort->arguments[index], found, seen);
  }
}

void Sorts::collectRecordBindings(const ir::Type& type, const Sort* sort, BindingList& found,
                                  Visited& seen) {
  Sort rest{.kind = Sort::Kind::Record};
  size_t next = 0;
  for (size_t index = 0; index < sort->fieldNames.size(); ++index) {
    if (next < type.fields.size() && type.fields[next].name == sort->fieldNames[index]) {
      collectBindings(*type.fields[next++].type, sort->arguments[index], found, seen);
    } else {
      rest.fieldNames.push_back(sort->fieldNames[index]);
      rest.arguments.push_back(sort->arguments[index]);
    }
  }
  if (type.extension != nullptr)
    collectBindings(*type.extension, intern(std::move(rest)), found, seen);
}

const std::vector<const Sort*>& Sorts::fieldsOf(const Sort* sort, size_t variant) {
  if (sort->is(Sort::Kind::Record))
    return sort->arguments;
  if (auto known = fields.find({sort, variant}); known != fields.end())
    return known->second;
  BindingList parameters;
  for (size_t index = 0; index < sort->arguments.size(); ++index)
    parameters.emplace_back(sort->data->parameters[index], sort->arguments[index]);
  TypeBindings bindings = &*bindingLists.insert(std::move(parameters)).first;
  std::vector<const Sort*> found;
  for (const ir::Type* field : sort->data->constructors[variant].fields)
    found.push_back(resolve(*field, bindings));
  return fields[{sort, variant}] = std::move(found);
}

Contents Sorts::contentsOf(const Sort* sort) {
  if (auto known = contents.find(sort); known != contents.end())
    return known->second;
  Contents found =
      sort->data != nullptr ? declaredContents(*sort->data) : contentsOfKind(sort->kind, false);
  for (const Sort* argument : sort->arguments)
    found.include(contentsOf(argument));
  return contents[sort] = found;
}

} // namespace matchproof::analysis::values
