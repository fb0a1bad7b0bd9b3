// Invariants of recursive functions and folds, in the manner of Houdini: propose many simple
// claims, then drop those that fail until the rest support each other.
//
//     zip left right = case ( left, right ) of
//         ( a :: moreLeft, b :: moreRight ) -> ( a, b ) :: zip moreLeft moreRight
//
// is evaluated once, with unknowns for `left` and `right`. Values arrive there from the first call
// and from the recursive one, and "the lengths are equal" survives if it holds for both.
#pragma once

#include "analysis/values/logic/term.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallVector.h>

#include <functional>
#include <vector>

namespace matchproof::analysis::values {

/// A point of an evaluation: the condition for getting there, and what came before it.
struct Moment {
  Term path;
  uint32_t time = 0;
  /// The part of the path that chose the innermost branch, which is what its author rules out.
  /// Null outside every branch.
  Term branch;
};

/// Values for which the claims have to hold.
struct Arrival {
  Moment moment;
  /// They replace the first of `Induction::values`.
  std::vector<Term> values;
  /// Whether they do, given every claim that is still standing.
  bool isConfirmed = false;
};

/// A relation between leaves: the Ints, collections and other parts within an induction's values.
/// The size of a leaf is the Int itself, or its length.
struct Claim {
  enum class Kind : uint8_t {
    NotNegative,
    Positive,
    AtMost,
    Below,
    BelowUnlessEmpty,
    /// The size of the first against the sum of the other two.
    AtMostSum,
    BelowSum,
    AtLeastSum,
    /// Two sizes have the sum, or the difference, that the last two have.
    KeepsSum,
    KeepsDifference,
    Within,
    Holds,
    Same,
    SameVariant,
    /// A condition that was checked of the initial values holds of the current ones.
    Guard,
  };
  Kind kind;
  llvm::SmallVector<size_t, 4> leaves;
  Term guard;
};

/// What claims may be about. Those about items make for much larger queries.
struct Topics {
  bool sizes = true;
  bool items = true;
};

struct Induction {
  /// The subjects, which the claims are about, then the values that they may be compared with.
  std::vector<Term> values;
  size_t subjectCount = 0;
  /// Whether the values that follow the subjects are their initial ones, in the same order.
  bool hasInitialValues = false;
  /// Holds within one step, and implies the claims about `values`. Null for a function's summary
  /// and for a constructor's invariant, which apply to calls and to matched values.
  Term hypothesis;
  /// With initial values, the first is theirs.
  std::vector<Arrival> arrivals;

  /// For a recursive function: a guard, with other values in place of the initial ones.
  std::function<Term(Term guard, TermList from, TermList to)> restate;

  /// Tentative, until the prover has checked them all together.
  std::vector<Claim> claims;
  bool isProposed = false;

  bool isOfConstructor() const { return subjectCount == values.size(); }

  /// Proposes claims about the subjects that matter when they are `instance`.
  void propose(TermList instance, Topics topics, llvm::function_ref<bool(Term)> matters);
  /// Each claim as a formula, with `instance` in place of the first values.
  std::vector<Term> claimsAbout(TermList instance) const;
  Term allClaimsAbout(TermList instance) const;

private:
  void proposeGuards();
};

} // namespace matchproof::analysis::values
