// Tells the built-in elm/core from a project's or a package's modules of the same names.
#pragma once

#include "frontend/ir/program.h"

namespace matchproof::analysis {

inline bool isCore(const ir::Module& module) {
  static const Name core("elm/core");
  return module.package == core;
}

inline bool isInCore(const ir::Definition& definition) {
  return isCore(*definition.module);
}

inline bool isCoreValue(const ir::Definition& definition, std::string_view module,
                        std::string_view name) {
  return definition.name == name && definition.module->name == module && isInCore(definition);
}

inline bool isOfArrays(const ir::Definition& definition) {
  return definition.module->name == "Array" && isInCore(definition);
}

/// For a type that is not in builtins.h, such as `Dict`.
inline bool isCoreType(const ir::DataType& type, std::string_view name) {
  return type.name == name && type.module != nullptr && isCore(*type.module);
}

} // namespace matchproof::analysis
