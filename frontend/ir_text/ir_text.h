// λ-match as text, which docs/lambda-match.md describes. Both directions need a large stack.
#pragma once

#include "frontend/ir/program.h"
#include "support/diagnostic.h"

#include <memory>
#include <string>
#include <vector>

namespace matchproof::ir_text {

/// The project's modules, and what they reach of their dependencies.
std::string printProgram(const ir::Program& program);

struct ReadResult {
  /// Null when there are errors. It owns everything that it needs.
  std::shared_ptr<const ir::Program> program;
  std::vector<Diagnostic> errors;
};

ReadResult readProgram(std::shared_ptr<const SourceFile> source);

} // namespace matchproof::ir_text
