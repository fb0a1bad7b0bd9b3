// Which Ints a proof may take to be whole.
//
// Finding a program's odd Ints means reading all of it, and most sites do not depend on them. So a
// prover first tries with `allWhole`, which is quick, and whose failure ends the matter. If it
// succeeds and has used that, it tries with `none`, and last with `wholeFromOutside`. Only a proof
// that needs the last is reported as assuming anything.
#pragma once

#include "analysis/program/odd_ints.h"

namespace matchproof::analysis {

class IntAssumption {
public:
  /// This is false of many programs, so a proof that uses it is only a candidate.
  static IntAssumption allWhole() { return {IntKind::Whole, nullptr}; }
  static IntAssumption none() { return {IntKind::Any, nullptr}; }
  /// The Ints that come from outside the program are whole, and no Int overflows to infinity.
  static IntAssumption wholeFromOutside(const OddInts& odd) {
    return odd.areEverywhere ? none() : IntAssumption{IntKind::Any, &odd};
  }

  bool isAllWhole() const { return otherwise == IntKind::Whole; }

  /// What the Ints within the expression's value may be. This leaves out the values whose type is a
  /// variable of the definition: see `withinCallee`.
  IntKind within(const ir::Expr& expr, const ir::Definition& definition) const;
  /// What the Ints may be that the definition meets, at this use of it, in values of its type
  /// variables. For elm/core it is all that it meets. `inherited` is the same for the user.
  IntKind withinCallee(const ir::GlobalExpr& name, IntKind inherited,
                       const ir::Program& program) const;

private:
  IntAssumption(IntKind otherwise, const OddInts* odd) : otherwise(otherwise), odd(odd) {}

  /// The kind of every Int that `odd` does not tell about.
  IntKind otherwise;
  const OddInts* odd;
};

} // namespace matchproof::analysis
