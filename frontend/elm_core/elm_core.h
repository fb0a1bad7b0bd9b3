// The built-in elm/core: the .elm files in frontend/elm_core/src, embedded at build time.
//
// They are ordinary Elm, compiled as Elm compiles its own core: without the default imports, and
// with `infix` declarations. `Elm.Kernel.Primitive.x` is a primitive of λ-match, always with all
// its operands. Any other kernel reference is a value that only JavaScript knows.
//
// The interpreter must do what Elm does, or give up. The provers may allow more runs than Elm has,
// but never fewer. Where one body cannot serve both, a function has two:
//
//   if Elm.Kernel.Primitive.isRun () then exact else model
//
// A model may use `Elm.Kernel.Unknown.x` for a value that could be anything. It may make its calls
// in another order than Elm only if no call waits for the result of an earlier one.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace matchproof::frontend {

struct CoreModule {
  /// Such as "Platform.Cmd".
  std::string_view name;
  std::string_view source;
};

/// Sorted by name. The package exposes every one of them.
std::span<const CoreModule> coreModules();

/// Null when elm/core has no such module.
const CoreModule* findCoreModule(std::string_view name);

/// The source for a program that may be built with a version before 1.0.3, a later one, or both.
std::string sourceFor(const CoreModule& module, bool mayBeEarly, bool mayBeLate);

} // namespace matchproof::frontend
