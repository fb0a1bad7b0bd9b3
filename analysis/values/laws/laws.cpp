#include "analysis/values/laws/laws.h"

#include "analysis/values/logic/formulas.h"

namespace matchproof::analysis::values {

const LibraryFunction* findLibraryFunction(const ir::Definition& definition) {
  for (std::span<const LibraryFunction> table : {listFunctions(), dictFunctions()})
    for (const LibraryFunction& entry : table)
      if (isCoreValue(definition, entry.module, entry.name))
        return &entry;
  return nullptr;
}

Term defineLength(TermList arguments) {
  return length(arguments[0]);
}

Term defineIsEmpty(TermList arguments) {
  return same(length(arguments[0]), 0);
}

} // namespace matchproof::analysis::values
