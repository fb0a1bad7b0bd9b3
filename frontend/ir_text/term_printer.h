#pragma once

#include "frontend/ir_text/type_printer.h"

namespace matchproof::ir_text {

/// Appends what follows the `=` of a definition.
void printBody(const ir::Body& body, const ir::Module& scope, const Excerpt& excerpt,
               TypePrinter& types, std::string& output);

} // namespace matchproof::ir_text
