// The types that the compiler itself names. Each is one object for all programs, which the
// declaration in its package resolves to.
#pragma once

#include "frontend/ir/program.h"

namespace matchproof::frontend {

/// A shader block has these types whether or not their modules are imported.
struct ShaderTypes {
  const ir::DataType *shader, *texture, *vec2, *vec3, *vec4, *mat4;
};

const ShaderTypes& shaderTypes();

/// One of those or of ir/builtins.h, or else null.
const ir::DataType* findKnownType(Name package, Name module, Name type);

} // namespace matchproof::frontend
