// Guesses from the form of some atoms whether a law could set them against each other.
//
// An *input* is an unknown, the result of an uninterpreted call, or a part of either. In
// `lookup(d, k) = Nothing ∧ 0 < k`, nothing else mentions `d`, which can be chosen to suit, so the
// atoms are unrelated. With `holds(keys(d), k)` as a third they are related. No proof rests on
// this.
#pragma once

#include "analysis/values/evaluation/evaluator.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>

#include <vector>

namespace matchproof::analysis::values {

class Relations {
public:
  /// Only a contradiction that involves an atom of `focus` counts.
  Relations(Evaluator& evaluator, Term focus);

  bool existAmong(TermList atoms);

private:
  /// What one atom mentions.
  struct Mentions {
    std::vector<Term> inputs;
    /// Whether it only compares one input with a constructor or a literal.
    bool testsOneInput = false;
    /// Whether laws may decide it without help from other atoms.
    bool hasOwnLaws = false;
  };

  const Mentions& mentionsOf(Term atom);
  void walk(Term term, bool isArgument, Mentions& found, llvm::DenseSet<const Node*>& visited);
  bool isInput(Term term);
  bool isRelated(Term atom);
  bool isShared(Term input, unsigned ownUses) const;
  bool canBeSuited(Term atom);

  Evaluator& evaluator;
  llvm::DenseSet<const Node*> focused;
  llvm::DenseMap<const Node*, Mentions> mentions;
  /// In the atoms at hand: how often each input is used, whole or in part, and how often it is used
  /// whole by an atom that does more than test it.
  llvm::DenseMap<const Node*, unsigned> uses;
  llvm::DenseMap<const Node*, unsigned> usesInLaws;
  /// For each uninterpreted function, its first call, or null once there is a second.
  llvm::DenseMap<const Node*, Term> onlyCalls;
};

/// Whether a condition says more than which constructor a value has, or that one list is empty.
bool relatesValues(Term condition);

/// Whether a condition looks up a key, and whether it does that or depends on a list's items.
bool speaksOfKeys(Term condition);
bool speaksOfItems(Term condition);

bool isWithinTerm(Term inner, Term outer);

} // namespace matchproof::analysis::values
