// Infers how the fields of an opaque type relate, such as `index < Array.length tabs` in
//
//     type Tabs = Tabs { tabs : Array String, index : Int }
//
// Only its own module can apply the constructor. So a claim holds of every value, whatever clients
// do, if it holds at each application there, given that it holds of the values built before.
#pragma once

#include "analysis/values/prover.h"

#include <llvm/ADT/DenseSet.h>

#include <deque>
#include <vector>

namespace matchproof::analysis::values {

class InvariantInference {
public:
  explicit InvariantInference(Attempt& attempt) : attempt(attempt) {}

  /// The private constructors whose fields the ways to the site depend on.
  std::vector<const ir::Constructor*> untriedFor(const Evaluator& evaluator) const;
  /// Adds their invariants to the setting. False if there are none.
  bool inferFor(const Evaluator& evaluator);

private:
  bool infer(const ir::Constructor& constructor);
  std::vector<const ir::Definition*> findBuilders(const ir::Module& module, Target& target) const;

  Attempt& attempt;
  llvm::DenseSet<const ir::Constructor*> tried;
  /// The invariants, and the terms that they are made of.
  std::deque<Induction> invariants;
  std::deque<Terms> stores;
};

} // namespace matchproof::analysis::values
