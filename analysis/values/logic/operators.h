// λ-match's primitives on symbolic operands, with JavaScript's meaning.
#pragma once

#include "analysis/values/logic/term.h"

#include <llvm/ADT/STLExtras.h>

namespace matchproof::analysis::values {

/// `onComputed` is told of each Primitive term that the operation computes.
Term applyPrimitive(ir::Primitive primitive, TermList operands, const Sort* sort,
                    llvm::function_ref<void(Term)> onComputed);

/// Whether a Primitive term can neither crash nor run out of memory.
bool alwaysReturns(Term primitive);

/// Whether a literal pattern matches.
Term equalsLiteral(Term value, Term literal);

/// Whether `compare` is a total order on the sort, with EQ for identical values alone.
bool isTotallyOrdered(const Sort* sort, Sorts& sorts);

/// A NaN among the keys breaks the order that a Dict relies on, and with it every law.
bool hasOrderedKeys(Term dict);

/// For another object with the same contents, which `==` tells from the first if they hold NaN.
Term copyOf(Term value);

} // namespace matchproof::analysis::values
