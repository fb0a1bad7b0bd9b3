// Writes text from a grammar. The typed writer (writer.h) can write almost anything, and so seldom
// writes a fault that needs five things at once. A small grammar about one topic does.
//
// A rule is "name = form ; form ; ...", and an indented line continues it. Within a form:
//
//   $name        one of the forms of that rule, or a variable of that name that is in scope
//   $name(text)  the same, with the text standing for each % in the form
//   #name        a new variable, the same throughout the form. #name1 and #name2 are two.
//   $name[#a #b] the same as $name, with these variables in scope
//   <[ ]> ~      the start and the end of an indented block, and a new line
//
// The first form of a rule must lead to an end, since it is taken once the text is large enough.
#pragma once

#include "tests/generator/choices.h"

#include <initializer_list>
#include <string>
#include <string_view>

namespace matchproof::generator {

/// Expands `start`, which is a form, by the rules of all the grammars.
std::string expandForms(std::string_view start, std::initializer_list<std::string_view> grammars,
                        Choices& choices);

} // namespace matchproof::generator
