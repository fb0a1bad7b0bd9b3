// The rules for values that pass between Elm and JavaScript. Each throws a Problem.
#pragma once

#include "frontend/names/declared_module.h"

namespace matchproof::frontend {

void checkPort(const DeclaredModule& module, const ast::ValueDeclaration& port,
               const ir::Type& type);

/// The type of an effect module's `command` or `subscription`.
const ir::Type* effectType(DeclaredModule& module, const ast::ValueDeclaration& effect);

/// `main` must be a node of the virtual DOM, or a program whose flags JavaScript can give.
void checkMain(const ast::Global& main);

} // namespace matchproof::frontend
