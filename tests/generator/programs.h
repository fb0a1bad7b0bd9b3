// Whole random programs, which are well typed.
#pragma once

#include "tests/generator/choices.h"
#include "tests/generator/library.h"
#include "tests/generator/workspace.h"

#include <span>

namespace matchproof::generator {

/// A package or an application of three modules with sites of every kind, or else a smaller
/// program about one topic.
Sources programWithSites(Choices& choices);

/// A module that the real compiler accepts. For each of `calls`, and then for each of its own
/// functions, it has a `resultN : () -> String` that shows the result of one call.
std::string moduleOfCalls(const std::string& name, std::span<const Signature> calls,
                          Choices& choices);

} // namespace matchproof::generator
