#pragma once

#include "frontend/ir_text/ir_text.h"
#include "tests/fuzz/fuzzer.h"

namespace matchproof::fuzz {

/// The printed program must be readable, with as many sites and entry points.
inline void requireRoundTrip(const ir::Program& program) {
  std::string text = ir_text::printProgram(program);
  ir_text::ReadResult again =
      ir_text::readProgram(std::make_shared<SourceFile>(SourceFile{"printed", "", text}));
  if (again.program == nullptr)
    return require(false, text + again.errors.front().message);
  require(again.program->sites().size() == program.sites().size(), text + "The sites differ.");
  require(again.program->entryPoints().size() == program.entryPoints().size(),
          text + "The entry points differ.");
}

} // namespace matchproof::fuzz
