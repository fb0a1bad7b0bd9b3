#pragma once

#include "frontend/ir/expression.h"

#include <llvm/ADT/STLExtras.h>

#include <string>

namespace matchproof::coverage {

using ConstructorSpelling = llvm::function_ref<std::string(const ir::Constructor&)>;

/// A missing pattern in Elm's syntax. Tuples and lists need no spelling.
std::string patternText(const ir::Pattern& pattern, ConstructorSpelling spell);

/// In Elm's syntax, with the shortest digits that give the number back.
std::string literalText(const ir::Literal& literal);

} // namespace matchproof::coverage
