#pragma once

#include "frontend/ir_text/text_program.h"

namespace matchproof::ir_text {

/// Finishes a program that is well typed: completes its partial matches, and works out who uses
/// what and the order of its modules and sites. Throws a Problem at the first fault.
void linkProgram(TextProgram& program);

} // namespace matchproof::ir_text
