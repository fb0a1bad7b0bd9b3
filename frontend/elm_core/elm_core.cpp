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

std::string sourceFor(const CoreModule& module, bool mayBeEarly, bool mayBeLate) {
  constexpr std::string_view lateUncons = "uncons text = Elm.Kernel.Primitive.stringUncons";
  std::string source(module.source);
  if (module.name == "String" && mayBeEarly)
    source.replace(source.find(lateUncons), lateUncons.size(),
                   mayBeLate ? "uncons text = unconsOfAnyVersion"
                             : "uncons text = unconsBefore103");
  return source;
}

} // namespace matchproof::frontend
