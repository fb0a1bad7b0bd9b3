// The tables of elm/core's laws, and what they share.
#pragma once

#include "analysis/values/evaluation/library.h"

#include <span>

namespace matchproof::analysis::values {

/// Every function of Dict, Set and Array has an entry, since their representation is not modelled.
const LibraryFunction* findLibraryFunction(const ir::Definition& definition);

std::span<const LibraryFunction> listFunctions();
std::span<const LibraryFunction> dictFunctions();

/// `result` is `front ++ back`.
void stateAppended(const Law& law, Term front, Term back);

/// Where `Array.slice` or `String.slice` cuts: a negative index counts from the end.
Term sliceIndex(Term index, Term sequence);

/// For an `Op::Primitive` term.
void statePrimitive(const Law& law);

// Definitions that the tables share.
Term defineLength(TermList arguments);
Term defineIsEmpty(TermList arguments);

} // namespace matchproof::analysis::values
