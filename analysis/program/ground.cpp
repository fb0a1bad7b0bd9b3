#include "analysis/program/ground.h"

#include "analysis/program/elm_core.h"

#include <llvm/ADT/Hashing.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallVector.h>

#include <algorithm>

namespace matchproof::analysis {
namespace {

using TypeKind = ir::Type::Kind;

bool belongsTo(const Ground& type, ir::TypeClass typeClass) {
  const ir::Builtins& known = ir::builtins();
  bool isNumber = type.is(known.intData) || type.is(known.floatData);
  bool isAppendable = type.is(known.stringData) || type.is(known.listData);
  switch (typeClass) {
  case ir::TypeClass::None:
    return true;
  case ir::TypeClass::Number:
    return isNumber;
  case ir::TypeClass::Appendable:
    return isAppendable;
  case ir::TypeClass::CompAppend:
    return isAppendable && belongsTo(type, ir::TypeClass::Comparable);
  case ir::TypeClass::Comparable:
    break;
  }
  bool hasOrder = isNumber || isAppendable || type.is(known.charData) || type.is(known.pairData) ||
                  type.is(known.tripleData);
  return hasOrder && llvm::all_of(type.parts, [](const Ground* part) {
           return belongsTo(*part, ir::TypeClass::Comparable);
         });
}

} // namespace

Ground::Kind kindOf(const ir::DataType& type) {
  const ir::Builtins& known = ir::builtins();
  if (&type == &known.boolData)
    return Ground::Kind::Bool;
  if (&type == &known.intData)
    return Ground::Kind::Int;
  if (&type == &known.floatData)
    return Ground::Kind::Float;
  if (&type == &known.charData)
    return Ground::Kind::Char;
  if (&type == &known.stringData)
    return Ground::Kind::String;
  return type.isNative || type.constructors.empty() ? Ground::Kind::Unknown : Ground::Kind::Data;
}

const Ground& Grounds::intern(const Ground& outline) {
  partsSeen += 1 + outline.parts.size();
  size_t hash = llvm::hash_combine(outline.data, outline.parts);
  for (Name name : outline.names)
    hash = llvm::hash_combine(hash, llvm::DenseMapInfo<Name>::getHashValue(name));
  // The top values are reserved by the map.
  for (hash >>= 1; const Ground* existing = interned.lookup(hash); ++hash)
    if (existing->kind == outline.kind && existing->data == outline.data &&
        existing->parts == outline.parts &&
        std::equal(outline.names.begin(), outline.names.end(), existing->names.begin(),
                   existing->names.end()))
      return *existing;

  Ground* type = arena.make(outline);
  type->id = interned.size();
  type->parts = {arena.copy(outline.parts).data(), outline.parts.size()};
  type->names = arena.copy(outline.names);
  for (const Ground* part : outline.parts)
    type->depth = std::max(type->depth, part->depth + 1);
  interned[hash] = type;
  return *type;
}

const Ground& Grounds::data(const ir::DataType& type, GroundParts arguments) {
  if (collections == Collections::Merged) {
    if (isCoreType(type, "Array"))
      return data(ir::builtins().listData, arguments);
    if (isCoreType(type, "Dict"))
      return intern({.kind = Ground::Kind::Dict, .parts = arguments});
    if (isCoreType(type, "Set")) {
      std::array parts{arguments.front(), &data(ir::builtins().unitData)};
      return intern({.kind = Ground::Kind::Dict, .parts = parts});
    }
  }
  return intern({.kind = kindOf(type), .data = &type, .parts = arguments});
}

const Ground& Grounds::function(const Ground& parameter, const Ground& result) {
  llvm::SmallVector<const Ground*, 2> parts{&parameter, &result};
  return intern({.kind = Ground::Kind::Function, .parts = parts});
}

const Ground& Grounds::record(llvm::ArrayRef<Name> names, GroundParts fields) {
  return intern(
      {.kind = Ground::Kind::Record, .parts = fields, .names = {names.data(), names.size()}});
}

const Ground& Grounds::defaultFor(ir::TypeClass typeClass, Default choice) {
  const ir::Builtins& known = ir::builtins();
  if (choice == Default::Unknown)
    return typeClass == ir::TypeClass::Number ? data(known.floatData) : intern({});
  const Ground* preferred = &data(known.intData);
  if (choice == Default::Float)
    preferred = &data(known.floatData);
  else if (choice == Default::String)
    preferred = &data(known.stringData);
  else if (choice == Default::List)
    preferred = &data(known.listData, preferred);
  if (belongsTo(*preferred, typeClass))
    return *preferred;
  return data(typeClass == ir::TypeClass::Number ? known.intData : known.stringData);
}

bool Grounds::match(const ir::Type& pattern, const Ground& type, Bindings& bindings) {
  if (const Ground* fixed = fixedTypes.lookup(&pattern))
    return fixed == &type;
  ++partsSeen;
  auto [bound, isNew] = bindings.try_emplace(&pattern, &type);
  if (!isNew)
    return bound->second == &type;
  if (pattern.kind == TypeKind::Variable)
    return belongsTo(type, pattern.typeClass);
  if (pattern.data != type.data || pattern.isFunction() != type.isFunction())
    return false;
  if (pattern.kind == TypeKind::Record)
    return matchRecord(pattern, type, bindings);
  for (size_t index = 0; index < pattern.arguments.size(); ++index)
    if (!match(*pattern.arguments[index], *type.parts[index], bindings))
      return false;
  return true;
}

bool Grounds::matchRecord(const ir::Type& pattern, const Ground& type, Bindings& bindings) {
  llvm::SmallVector<Name> otherNames;
  llvm::SmallVector<const Ground*> otherFields;
  size_t matched = 0;
  for (size_t index = 0; index < type.names.size(); ++index) {
    if (matched == pattern.fields.size() || pattern.fields[matched].name != type.names[index]) {
      otherNames.push_back(type.names[index]);
      otherFields.push_back(type.parts[index]);
    } else if (!match(*pattern.fields[matched++].type, *type.parts[index], bindings)) {
      return false;
    }
  }
  if (matched < pattern.fields.size())
    return false;
  if (pattern.extension == nullptr)
    return otherNames.empty();
  return match(*pattern.extension, record(otherNames, otherFields), bindings);
}

/// Given that its parts have been instantiated.
bool Grounds::isFixed(const ir::Type& type) const {
  auto isKnown = [&](const ir::Type* part) { return fixedTypes.count(part) != 0; };
  return type.kind != TypeKind::Variable && type.extension == nullptr &&
         llvm::all_of(type.arguments, isKnown) &&
         llvm::all_of(type.fields, [&](const ir::FieldType& field) { return isKnown(field.type); });
}

const Ground* Grounds::instantiate(const ir::Type& type, Bindings& bindings, Default choice) {
  if (const Ground* fixed = fixedTypes.lookup(&type))
    return fixed;
  if (auto bound = bindings.find(&type); bound != bindings.end())
    return bound->second;
  const Ground* result = nullptr;
  if (type.kind == TypeKind::Variable) {
    result = &defaultFor(type.typeClass, choice);
  } else if (type.kind == TypeKind::Record) {
    result = instantiateRecord(type, bindings, choice);
  } else {
    llvm::SmallVector<const Ground*, 4> parts;
    for (const ir::Type* argument : type.arguments)
      parts.push_back(instantiate(*argument, bindings, choice));
    if (!llvm::is_contained(parts, nullptr))
      result = type.isFunction() ? &function(*parts[0], *parts[1]) : &data(*type.data, parts);
  }
  (result != nullptr && isFixed(type) ? fixedTypes[&type] : bindings[&type]) = result;
  return result;
}

const Ground* Grounds::instantiateRecord(const ir::Type& type, Bindings& bindings, Default choice) {
  llvm::SmallVector<Name> names;
  llvm::SmallVector<const Ground*> fields;
  if (type.extension != nullptr) {
    if (type.extension->kind == TypeKind::Variable && choice != Default::Unknown)
      bindings.try_emplace(type.extension, &record({}, {}));
    const Ground* rest = instantiate(*type.extension, bindings, choice);
    if (rest != nullptr && choice == Default::Unknown && !rest->isRecord())
      rest = &record(Name(), rest);
    if (rest == nullptr || !rest->isRecord())
      return nullptr;
    names.append(rest->names.begin(), rest->names.end());
    fields.append(rest->parts.begin(), rest->parts.end());
  }
  for (const ir::FieldType& field : type.fields) {
    const Ground* part = instantiate(*field.type, bindings, choice);
    if (part == nullptr || (type.extension != nullptr && llvm::is_contained(names, field.name)))
      return nullptr;
    auto* place = llvm::lower_bound(names, field.name);
    fields.insert(fields.begin() + (place - names.begin()), part);
    names.insert(place, field.name);
  }
  return &record(names, fields);
}

GroundParts Grounds::fieldsOf(const Ground& type, const ir::Constructor& constructor) {
  if (constructor.fields.empty())
    return {};
  auto [entry, isNew] = fieldTypes.try_emplace({&type, &constructor});
  if (isNew) {
    Bindings bindings;
    for (size_t index = 0; index < type.parts.size(); ++index)
      bindings[type.data->parameters[index]] = type.parts[index];
    llvm::SmallVector<const Ground*, 4> fields;
    for (const ir::Type* field : constructor.fields)
      fields.push_back(instantiate(*field, bindings, Default::Unknown));
    entry->second = {arena.copy(fields).data(), fields.size()};
  }
  return entry->second;
}

} // namespace matchproof::analysis
