// Values as Elm text. There are few of each type, so that items and keys often meet.
#pragma once

#include "analysis/interpreter/value.h"
#include "tests/generator/choices.h"
#include "tests/generator/type.h"

namespace matchproof::laws {

/// With `isWide`, a number or a text is often one at which JavaScript changes its ways.
std::string anySample(const generator::Type& type, bool isWide, generator::Choices& choices);

/// A lambda of the type. With `hasSite`, it reaches a site when one of its arguments is a sample.
std::string anyCallback(const generator::Type& type, bool hasSite, generator::Choices& choices);

/// Expressions that look at the value: itself, its size, and its items, keys and indexes. Laws
/// about every item are only stated for those that a query mentions.
std::vector<std::string> observationsOf(const std::string& value, const generator::Type& type,
                                        generator::Choices& choices);

/// Nothing if no literal is equal to the value.
std::optional<std::string> literalOf(interpreter::Value value);

} // namespace matchproof::laws
