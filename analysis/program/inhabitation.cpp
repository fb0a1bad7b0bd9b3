#include "analysis/program/inhabitation.h"

#include "analysis/program/budgets.h"
#include "analysis/program/elm_core.h"

#include <llvm/ADT/STLExtras.h>

namespace matchproof::analysis {
namespace {

struct ValueSearch {
  Grounds& grounds;
  unsigned stepsLeft = budgets::inhabitationSteps;

  bool findsAll(GroundParts types) {
    return llvm::all_of(types, [&](const Ground* type) { return type == nullptr || finds(*type); });
  }

  bool finds(const Ground& type) {
    if (stepsLeft == 0)
      return true;
    --stepsLeft;
    if (type.data == nullptr)
      return !type.isRecord() || findsAll(type.parts);
    if (isEndless(*type.data))
      return false;
    return type.data->isNative || type.data->constructors.empty() ||
           llvm::any_of(type.data->constructors, [&](const ir::Constructor& constructor) {
             return findsAll(grounds.fieldsOf(type, constructor));
           });
  }
};

} // namespace

bool isEndless(const ir::DataType& type) {
  // JavaScript could make a value of any other native type, however it is declared.
  if (type.constructors.empty() || (type.isNative && !isCoreType(type, "Never")))
    return false;
  return llvm::all_of(type.constructors, [&](const ir::Constructor& constructor) {
    return llvm::any_of(constructor.fields, [&](const ir::Type* field) { return field->is(type); });
  });
}

bool hasValues(const ir::Constructor& constructor, const Ground* owner, Grounds& grounds) {
  return owner == nullptr || !owner->is(*constructor.owner) || constructor.owner->isNative ||
         ValueSearch{grounds}.findsAll(grounds.fieldsOf(*owner, constructor));
}

} // namespace matchproof::analysis
