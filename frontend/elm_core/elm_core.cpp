#include "frontend/elm_core/elm_core.h"

#include <initializer_list>

namespace matchproof::frontend {

std::span<const CoreModule> coreModules() {
  static const std::initializer_list<CoreModule> modules = {
#include "core_modules.inc"
  };
  return modules;
}

const CoreModule* findCoreModule(std::string_view name) {
  for (const CoreModule& module : coreModules())
    if (module.name == name)
      return &module;
  return nullptr;
}

} // namespace matchproof::frontend
