// Turns modules with partial matches and proved `Debug.todo`s into ones that Elm accepts.
//
// A new branch would need a new line, and `Debug.todo` and the compiler's errors give line numbers.
// So the pattern that may fail moves into a function at the end of the module, and a variable takes
// its place. For a `case`, that is the pattern of the last branch:
//
//     case shape of                   case shape of
//         Square s -> s * s               Square s -> s * s
//         Circle r -> pi * r * r          (v) -> let {r} = check v in pi * r * r
//
//                                     check v = case v of
//                                       Circle r -> {r = r}
//                                       _ -> unreachable 0
#pragma once

#include "analysis/verdict/verdict.h"

#include <map>
#include <span>
#include <string>

namespace matchproof::make {

/// The new text of each module that changes, by its absolute path.
using Patches = std::map<std::string, std::string>;

/// Completes every partial match, so the caller must see to it that they are proved. Replaces each
/// `Debug.todo` that the results prove.
Patches patchProgram(const ir::Program& program, std::span<const analysis::SiteResult> results);

} // namespace matchproof::make
