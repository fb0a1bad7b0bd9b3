// What the values of a type may hold.
#pragma once

#include "frontend/lm/program.h"

#include <llvm/ADT/STLExtras.h>

namespace matchproof::analysis {

/// Whether the predicate holds for the type or for any type that its values may contain. A data
/// type's own parameters are not visited, as its arguments are.
bool anyContainedType(const lm::Type& type, llvm::function_ref<bool(const lm::Type&)> predicate);

/// A function, or a type whose values JavaScript makes and may keep functions in.
bool isFunctionOrNative(const lm::Type& type);
/// The same, or a type variable that may stand for one.
bool mayBeFunction(const lm::Type& type);

bool hasTypeVariable(const lm::Type& type);
/// Whether it names the data type, or has a variable that may stand for it.
bool mayHoldValueOf(const lm::Type& type, const lm::DataType& data);

/// Whether it belongs to the built-in elm/core.
inline bool isInCore(const lm::Definition& definition) {
  return definition.module->package == "elm/core";
}

} // namespace matchproof::analysis
