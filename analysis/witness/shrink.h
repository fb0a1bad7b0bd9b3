#pragma once

#include "analysis/witness/generator.h"

namespace matchproof::analysis::witness {

/// Nobody looks at the result of a library's witness, so that may change its type.
enum class Typing : uint8_t { Same, Any };

/// A term like the given one but as small and simple as greedy steps can make it. `stillWorks` has
/// accepted the result, or it is the given term. The search ends when `isExhausted` says so.
const Term* shrink(const Term& term, Typing typing, Workshop& shop, Generator& generator,
                   llvm::function_ref<bool(const Term&)> stillWorks,
                   llvm::function_ref<bool()> isExhausted);

} // namespace matchproof::analysis::witness
