#pragma once

#include "frontend/ir_text/text_program.h"

namespace matchproof::ir_text {

/// Gives a type to every definition, local and node. Throws a Problem at the first fault.
void inferTypes(TextProgram& program);

} // namespace matchproof::ir_text
