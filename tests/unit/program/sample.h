#pragma once

#include "analysis/program/call_graph.h"
#include "frontend/load.h"

#include <llvm/ADT/StringExtras.h>

#include <string>

namespace matchproof::analysis {

/// A program of one module `M`, outside any project.
class Sample {
public:
  Sample(const std::string& exposed, const std::string& declarations);

  const ir::Program& program() const { return *loaded.program; }
  const ir::Definition& operator[](std::string_view name) const;
  const ir::Body& bodyOf(std::string_view name) const { return program().bodyOf((*this)[name]); }
  const ir::Type& typeOf(std::string_view name) const { return program().typeOf((*this)[name]); }

private:
  frontend::Loaded loaded;
};

/// Separated by spaces.
std::string namesOf(const DefinitionList& definitions);

/// In alphabetical order.
template <typename Locals>
std::string namesOf(const Locals& locals, const ir::Body& body) {
  std::vector<std::string> names;
  for (ir::Local local : locals)
    names.push_back(body.locals[local].name.str());
  llvm::sort(names);
  return llvm::join(names, " ");
}

} // namespace matchproof::analysis
