#include "frontend/names/shapes.h"

#include <llvm/ADT/SmallVector.h>

#include <algorithm>
#include <array>
#include <iterator>

namespace matchproof::frontend {
namespace {

template <typename Visit>
void forEachPart(const ir::Type& type, Visit visit) {
  for (const ir::Type* argument : type.arguments)
    visit(*argument);
  for (const ir::FieldType& field : type.fields)
    visit(*field.type);
  if (type.extension != nullptr)
    visit(*type.extension);
}

bool comesBefore(const ir::FieldType& left, const ir::FieldType& right) {
  return left.name < right.name;
}

/// Whether the types agree at the top, and `same` holds for each pair of their parts.
template <typename Same>
bool agreeInParts(const ir::Type& left, const ir::Type& right, Same same) {
  auto sameField = [&](const ir::FieldType& one, const ir::FieldType& other) {
    return one.name == other.name && same(one.type, other.type);
  };
  return left.kind == right.kind && left.data == right.data && left.name == right.name &&
         std::equal(left.arguments.begin(), left.arguments.end(), right.arguments.begin(),
                    right.arguments.end(), same) &&
         std::equal(left.fields.begin(), left.fields.end(), right.fields.begin(),
                    right.fields.end(), sameField) &&
         same(left.extension, right.extension);
}

using TypePairs = llvm::DenseSet<std::pair<const ir::Type*, const ir::Type*>>;

bool areEqualOnce(const ir::Type* left, const ir::Type* right, TypePairs& seen) {
  if (left == right || left == nullptr || right == nullptr)
    return left == right;
  return !seen.insert({left, right}).second ||
         agreeInParts(*left, *right, [&](const ir::Type* one, const ir::Type* other) {
           return areEqualOnce(one, other, seen);
         });
}

} // namespace

Shape measure(const ir::Type& type) {
  Shape shape{type, type.kind != ir::Type::Kind::Variable};
  forEachPart(type, [&](const ir::Type& part) {
    shape.isGround = shape.isGround && shapeOf(part).isGround;
    shape.depth = std::max(shape.depth, shapeOf(part).depth + 1);
  });
  return shape;
}

std::string_view prefixOf(ir::TypeClass typeClass) {
  constexpr std::array<std::string_view, 5> prefixes = {"", "number", "comparable", "appendable",
                                                        "compappend"};
  return prefixes[static_cast<size_t>(typeClass)];
}

ir::TypeClass typeClassOf(Name variable) {
  using ir::TypeClass;
  for (TypeClass typeClass :
       {TypeClass::Number, TypeClass::Comparable, TypeClass::Appendable, TypeClass::CompAppend})
    if (variable.text().starts_with(prefixOf(typeClass)))
      return typeClass;
  return TypeClass::None;
}

const ir::Type* findField(const ir::Type& record, Name name) {
  auto found = std::lower_bound(record.fields.begin(), record.fields.end(), ir::FieldType{name},
                                comesBefore);
  return found != record.fields.end() && found->name == name ? found->type : nullptr;
}

bool areEqualTypes(const ir::Type& left, const ir::Type& right) {
  TypePairs seen;
  return areEqualOnce(&left, &right, seen);
}

bool ShapeTable::ByContents::isEqual(const Shape* left, const Shape* right) {
  if (left == right || right == getEmptyKey() || right == getTombstoneKey())
    return left == right;
  return left->hash == right->hash && left->aliasName == right->aliasName &&
         agreeInParts(*left, *right, std::equal_to<>());
}

const ir::Type* ShapeTable::intern(const ir::Type& type, Name aliasName) {
  Shape shape = measure(type);
  shape.aliasName = aliasName;
  uint64_t hash = llvm::DenseMapInfo<Name>::getHashValue(type.name);
  auto mix = [&](uint64_t value) { hash = (hash ^ value) * 0x9E3779B97F4A7C15 + (hash >> 29); };
  mix(reinterpret_cast<uintptr_t>(type.data));
  forEachPart(type, [&](const ir::Type& part) { mix(reinterpret_cast<uintptr_t>(&part)); });
  for (const ir::FieldType& field : type.fields)
    mix(llvm::DenseMapInfo<Name>::getHashValue(field.name));
  shape.hash = static_cast<unsigned>(hash >> 32);
  if (auto known = shapes.find(&shape); known != shapes.end())
    return *known;
  shape.arguments = arena.copy(type.arguments);
  shape.fields = arena.copy(type.fields);
  return *shapes.insert(arena.make(shape)).first;
}

const ir::Type* ShapeTable::variable(Name name) {
  return intern({.typeClass = typeClassOf(name), .name = name});
}

const ir::Type* ShapeTable::function(const ir::Type* parameter, const ir::Type* result) {
  std::array<const ir::Type*, 2> parts = {parameter, result};
  return intern({.kind = ir::Type::Kind::Function, .arguments = parts});
}

const ir::Type* ShapeTable::data(const ir::DataType& type, Types arguments) {
  return intern({.kind = ir::Type::Kind::Data,
                 .data = &type,
                 .arguments = {arguments.data(), arguments.size()}});
}

const ir::Type* ShapeTable::record(llvm::ArrayRef<ir::FieldType> fields,
                                   const ir::Type* extension) {
  if (extension == nullptr || extension->kind != ir::Type::Kind::Record)
    return intern({.kind = ir::Type::Kind::Record,
                   .fields = {fields.data(), fields.size()},
                   .extension = extension});
  llvm::SmallVector<ir::FieldType, 16> merged;
  std::set_union(fields.begin(), fields.end(), extension->fields.begin(), extension->fields.end(),
                 std::back_inserter(merged), comesBefore);
  return record(merged, extension->extension);
}

const ir::Type* ShapeTable::named(const ir::Type& type, Name alias) {
  return intern(type, alias);
}

const ir::Type* ShapeTable::expand(const ast::Alias& alias, Types arguments) {
  if (arguments.empty())
    return alias.type;
  const ir::Type* key = arguments.front();
  for (const ir::Type* argument : arguments.drop_front())
    key = function(key, argument);
  const ir::Type*& expansion = expansions[{&alias, key}];
  if (expansion == nullptr) {
    Substitution done;
    for (size_t index = 0; index < arguments.size(); ++index)
      done[alias.parameters[index]] = arguments[index];
    const ir::Type* result = substitute(*alias.type, done);
    expansion = stepsLeft == 0 ? nullptr : result;
  }
  return expansion;
}

const ir::Type* ShapeTable::substitute(const ir::Type& type, Substitution& done) {
  if (shapeOf(type).isGround || stepsLeft == 0)
    return &type;
  if (const ir::Type* known = done.lookup(&type))
    return known;
  llvm::SmallVector<const ir::Type*, 4> arguments;
  for (const ir::Type* argument : type.arguments)
    arguments.push_back(substitute(*argument, done));
  llvm::SmallVector<ir::FieldType, 8> fields;
  for (const ir::FieldType& field : type.fields)
    fields.push_back({field.name, substitute(*field.type, done)});
  const ir::Type* result =
      type.kind == ir::Type::Kind::Record
          ? record(fields, type.extension != nullptr ? substitute(*type.extension, done) : nullptr)
          : intern({.kind = type.kind, .data = type.data, .arguments = arguments});
  stepsLeft -= std::min(stepsLeft, 1 + result->fields.size() / 4);
  done[&type] = result;
  return result;
}

} // namespace matchproof::frontend
