// The primitives on Ints that may be odd (see program/int_kind.h).
//
// An Int term is always an integer for Z3. An odd Int is represented by an integer that the run
// does not otherwise use, and an infinity by one beyond all others, so identity and order stay
// true. Arithmetic does not: it is only applied where its operands are *ordinary*, which is whole
// and exact, and nothing is known of its result elsewhere.
#pragma once

#include "analysis/values/logic/term.h"

namespace matchproof::analysis::values {

/// True for a term that is not an Int. `kind` is what is known of it from the program.
Term isOrdinary(Term value, IntKind kind);

/// For an Int.
Term isNaNInt(Term value, IntKind kind);

/// Turns the result that a primitive has on whole Ints into that for operands of these kinds.
/// `unmodelled` is a term for the same operation that nothing is known about.
Term allowForOddInts(Term resultIfWhole, Term unmodelled, llvm::ArrayRef<IntKind> kinds);

} // namespace matchproof::analysis::values
