#include "analysis/paths/flow/inhabitation.h"

#include "frontend/ir/program.h"

#include <llvm/ADT/STLExtras.h>

namespace matchproof::analysis::paths {
namespace {

constexpr unsigned inhabitationSteps = 200;

bool constructorHasValues(const ir::Constructor& constructor, const TypeInstance& owner,
                          unsigned& steps);

bool typeHasValues(const TypeInstance& unresolved, unsigned& steps) {
  TypeInstance instance = unresolved.resolved();
  if (instance.type == nullptr || steps == 0)
    return true;
  --steps;
  const ir::DataType* data = instance.type->data;
  if (data == nullptr)
    return llvm::all_of(instance.type->fields, [&](const ir::FieldType& field) {
      return typeHasValues({field.type, instance.within}, steps);
    });
  if (isEndless(*data))
    return false;
  return data->isNative || data->constructors.empty() ||
         llvm::any_of(data->constructors, [&](const ir::Constructor& constructor) {
           return constructorHasValues(constructor, instance, steps);
         });
}

bool constructorHasValues(const ir::Constructor& constructor, const TypeInstance& owner,
                          unsigned& steps) {
  for (size_t index = 0; index < constructor.fields.size(); ++index)
    if (!typeHasValues(owner.argument(constructor, index), steps))
      return false;
  return true;
}

} // namespace

TypeInstance TypeInstance::resolved() const {
  if (type == nullptr || within == nullptr || type->kind != ir::Type::Kind::Variable)
    return *this;
  for (auto [parameter, argument] :
       llvm::zip(within->type->data->parameters, within->type->arguments))
    if (parameter == type)
      return TypeInstance{argument, within->within}.resolved();
  return {};
}

TypeInstance TypeInstance::argument(const ir::Constructor& constructor, size_t index) const {
  if (type == nullptr || type->data != constructor.owner)
    return {};
  return {constructor.fields[index], this};
}

TypeInstance TypeInstance::field(Name name) const {
  if (type != nullptr)
    for (const ir::FieldType& candidate : type->fields)
      if (candidate.name == name)
        return {candidate.type, within};
  return {};
}

bool isEndless(const ir::DataType& type) {
  // JavaScript could make a value of any other native type, however it is declared.
  bool isNever = type.name == "Never" && type.module != nullptr && type.module->name == "Basics";
  if (type.constructors.empty() || (type.isNative && !isNever))
    return false;
  return llvm::all_of(type.constructors, [&](const ir::Constructor& constructor) {
    return llvm::any_of(constructor.fields, [&](const ir::Type* field) { return field->is(type); });
  });
}

bool hasValues(const ir::Constructor& constructor, const TypeInstance& owner) {
  unsigned steps = inhabitationSteps;
  return owner.type == nullptr || constructor.owner->isNative ||
         constructorHasValues(constructor, owner, steps);
}

} // namespace matchproof::analysis::paths
