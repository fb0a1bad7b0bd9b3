// From written types to the types of λ-match.
#pragma once

#include "frontend/names/declared_module.h"

namespace matchproof::frontend {

/// Looks up the names and expands the aliases. Throws a Problem.
const ir::Type* resolveType(DeclaredModule& module, const ast::TypeSyntax& syntax);

/// The type of a `[glsl| |]` block, from the attributes, uniforms and varyings that it declares.
const ir::Type* shaderType(ShapeTable& shapes, std::string_view text);

} // namespace matchproof::frontend
