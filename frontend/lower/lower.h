// From one typed Elm definition to λ-match.
#pragma once

#include "frontend/sites/sites.h"
#include "support/arena.h"

namespace matchproof::frontend {

struct LoweringInput {
  const ast::Global* global = nullptr;
  /// With recorded types. Null for a port, an effect, or a dependency's body that has an error:
  /// these become values that only JavaScript knows.
  const ast::Binding* binding = nullptr;
  /// Null for a dependency. The body points to these sites.
  const DefinitionSites* sites = nullptr;
  Callers callers;
};

/// The nodes are made in `arena`. They point to the recorded types and to the text of literals, but
/// not to the syntax. Nothing else is changed, so threads may lower at once into their own arenas.
ir::Body lowerDefinition(const LoweringInput& input, Arena& arena);

} // namespace matchproof::frontend
