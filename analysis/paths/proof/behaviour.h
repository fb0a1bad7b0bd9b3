#pragma once

#include "frontend/ir/program.h"

#include <span>
#include <string>
#include <vector>

namespace matchproof::analysis::paths {

/// What a definition does with arguments of given shapes: one case of its annotated type.
struct Behaviour {
  /// False if the budget ran out, and then nothing else is known.
  bool isKnown = false;
  /// Patterns that cover every result. None if it never returns.
  std::vector<std::string> results;
  /// The definitions whose sites may be reached.
  std::vector<const ir::Definition*> reaches;

  bool operator==(const Behaviour&) const = default;
};

/// One for each row. A row has a constructor for each argument, or null for any value.
std::vector<Behaviour> behavioursOf(const ir::Program& program, const ir::Definition& definition,
                                    std::span<const std::vector<const ir::Constructor*>> rows);

} // namespace matchproof::analysis::paths
