#include "analysis/program/types.h"

#include <llvm/ADT/DenseSet.h>

namespace matchproof::analysis {
namespace {

/// A variable that may stand for any type, or for a list of any.
bool isUnconstrained(const ir::Type& type) {
  return type.kind == ir::Type::Kind::Variable &&
         (type.typeClass == ir::TypeClass::None || type.typeClass == ir::TypeClass::Appendable);
}

bool areAlike(const ir::Type& left, const ir::Type& right, unsigned& budget) {
  if (&left == &right)
    return true;
  if (budget == 0 || left.kind != right.kind || left.kind == ir::Type::Kind::Variable ||
      left.data != right.data || left.extension != right.extension)
    return false;
  --budget;
  auto isSameType = [&](const ir::Type* first, const ir::Type* second) {
    return areAlike(*first, *second, budget);
  };
  auto isSameField = [&](const ir::FieldType& first, const ir::FieldType& second) {
    return first.name == second.name && isSameType(first.type, second.type);
  };
  return std::equal(left.arguments.begin(), left.arguments.end(), right.arguments.begin(),
                    right.arguments.end(), isSameType) &&
         std::equal(left.fields.begin(), left.fields.end(), right.fields.begin(),
                    right.fields.end(), isSameField);
}

} // namespace

bool anyContainedType(const ir::Type& type, llvm::function_ref<bool(const ir::Type&)> predicate) {
  llvm::SmallDenseSet<const void*, 16> seen;
  llvm::SmallVector<const ir::Type*, 16> pending;
  bool isDeclared = false;
  auto add = [&](const ir::Type* next) {
    bool isParameter = isDeclared && next != nullptr && next->kind == ir::Type::Kind::Variable;
    if (next != nullptr && !isParameter && seen.insert(next).second)
      pending.push_back(next);
  };
  // The type itself is walked first, so that its variables are told from those of declarations.
  llvm::SmallVector<const ir::DataType*, 8> declarations;
  add(&type);
  while (!pending.empty() || !declarations.empty()) {
    if (pending.empty()) {
      isDeclared = true;
      for (const ir::Constructor& constructor : declarations.pop_back_val()->constructors)
        llvm::for_each(constructor.fields, add);
      continue;
    }
    const ir::Type& next = *pending.pop_back_val();
    if (predicate(next))
      return true;
    llvm::for_each(next.arguments, add);
    for (const ir::FieldType& field : next.fields)
      add(field.type);
    add(next.extension);
    if (next.data != nullptr && next.data->module != nullptr && seen.insert(next.data).second)
      declarations.push_back(next.data);
  }
  return false;
}

bool isFunctionOrNative(const ir::Type& type) {
  return type.isFunction() || (type.data != nullptr && type.data->isNative);
}

bool mayBeFunction(const ir::Type& type) {
  return isFunctionOrNative(type) || isUnconstrained(type);
}

bool hasTypeVariable(const ir::Type& type) {
  return anyContainedType(
      type, [](const ir::Type& part) { return part.kind == ir::Type::Kind::Variable; });
}

bool mayHoldValueOf(const ir::Type& type, const ir::DataType& data) {
  return anyContainedType(
      type, [&](const ir::Type& part) { return part.is(data) || isUnconstrained(part); });
}

bool isSurelySameType(const ir::Type& left, const ir::Type& right) {
  unsigned budget = 64;
  return areAlike(left, right, budget);
}

Builders buildersOf(const ir::DataType& type) {
  if (type.module == nullptr)
    return Builders::Clients;
  if (type.isNative)
    return Builders::Kernel;
  if (!type.exportsConstructors)
    return Builders::OwnModule;
  return type.module->isExposed ? Builders::Clients : Builders::OwnPackage;
}

} // namespace matchproof::analysis
