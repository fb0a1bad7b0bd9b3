// Programs about one topic each, written from a grammar (see forms.h).
#pragma once

#include "tests/generator/choices.h"
#include "tests/generator/workspace.h"

namespace matchproof::generator {

/// A tail-recursive loop whose closures test and use its variables, and are called in the iteration
/// that made them and in later ones.
Sources programOfLoops(Choices& choices);

/// A package or an application that makes an Int which may be NaN, infinite, fractional or -0,
/// passes it on, and then relies on something that holds of ordinary Ints.
Sources programOfOddInts(Choices& choices);

} // namespace matchproof::generator
