// Code that Elm compiles but that has no typed body here: a definition whose type error Elm misses,
// and the encoders and decoders that Lamdera derives. It is treated like kernel code, except that
// it may use any name that it can see, and may make and open values of opaque types.
#pragma once

#include "frontend/unit.h"

#include <llvm/ADT/ArrayRef.h>

namespace matchproof::frontend {

/// An unknown value whose making may reach each of the sites.
ir::Body untypedBody(const ast::Global& global, llvm::ArrayRef<const ir::Site*> sites,
                     Arena& arena);

/// The modules whose definitions and constructors the unknown code in a module may use.
std::vector<const ir::Module*> modulesOpenToUnknownCode(const ir::Program& program,
                                                        const CheckedModule& module);

/// Tells the author where the unknown code of a checked module is, and what follows from it.
std::vector<Diagnostic> describeUnknownCode(const Unit& unit);

} // namespace matchproof::frontend
