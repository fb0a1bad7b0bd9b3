// What the values of a type may hold.
#pragma once

#include "frontend/ir/program.h"

#include <llvm/ADT/STLExtras.h>

namespace matchproof::analysis {

/// Whether the predicate holds for the type or for any type that its values may contain. A data
/// type's own parameters are not visited, as its arguments are.
bool anyContainedType(const ir::Type& type, llvm::function_ref<bool(const ir::Type&)> predicate);

/// A function, or a type whose values JavaScript makes and may keep functions in.
bool isFunctionOrNative(const ir::Type& type);
/// The same, or a type variable that may stand for one.
bool mayBeFunction(const ir::Type& type);

bool hasTypeVariable(const ir::Type& type);
/// Whether it names the data type, or has a variable that may stand for it.
bool mayHoldValueOf(const ir::Type& type, const ir::DataType& data);

/// Whether it belongs to the built-in elm/core.
inline bool isInCore(const ir::Definition& definition) {
  return definition.module->package == "elm/core";
}

} // namespace matchproof::analysis
