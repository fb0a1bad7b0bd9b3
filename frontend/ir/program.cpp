#include "frontend/ir/program.h"

namespace matchproof::ir {

std::string qualifiedName(const Definition& definition) {
  return definition.module->name.str() + "." + definition.name.str();
}

const Definition* findDefinition(const Program& program, std::string_view module,
                                 std::string_view name) {
  // The project's modules come last, and hide a dependency's private module of the same name.
  std::span<const Module* const> modules = program.modules();
  for (auto candidate = modules.rbegin(); candidate != modules.rend(); ++candidate) {
    if ((*candidate)->name != module)
      continue;
    for (const Definition* definition : (*candidate)->definitions)
      if (definition->name == name)
        return definition;
  }
  return nullptr;
}

} // namespace matchproof::ir
