// What the values of a type may hold, and who can make them.
#pragma once

#include "analysis/program/elm_core.h"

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
/// For two types of one body. False also if they are too large to compare.
bool isSurelySameType(const ir::Type& left, const ir::Type& right);
/// Whether it names the data type, or has a variable that may stand for it.
bool mayHoldValueOf(const ir::Type& type, const ir::DataType& data);

/// The widest circle that can make a type's values from nothing, and take them apart.
enum class Builders : uint8_t { OwnModule, OwnPackage, Clients, Kernel };
Builders buildersOf(const ir::DataType& type);

inline bool isInProject(const ir::DataType& type) {
  return type.module != nullptr && type.module->isInProject();
}

} // namespace matchproof::analysis
