// The two kinds of search, and what they have in common.
#pragma once

#include "analysis/interpreter/interpreter.h"
#include "analysis/witness/generator.h"
#include "analysis/witness/novelty.h"

namespace matchproof::analysis::witness {

/// What one search gets of the WitnessBudget.
struct Share {
  uint64_t total = 0;
  /// How long to go on after the last new path.
  uint64_t patience = 0;
  /// For each top-level constant.
  uint64_t constant = 0;
};

/// Some sites that are searched for together.
struct Assignment {
  std::vector<const OpenSite*> sites;
  /// For an application, the `main` to run. Null for a library.
  const ir::Definition* main = nullptr;
  Share budget;
};

using Findings = std::vector<std::pair<const ir::Site*, Witness>>;

Findings searchLibrary(const Api& api, const Options& options, const Assignment& assignment);
Findings searchApplication(const Api& api, const Options& options, const Assignment& assignment);

/// Its parts are the types of the flags, the model and the messages. Null when the `main` is no
/// `Program`, as with static HTML.
const Ground* programTypeOf(const ir::Definition& main, Workshop& shop);

/// Runs candidates, and keeps the accounts: the budget, the coverage and the sites still open.
class Search {
public:
  Search(const Api& api, const Options& options, const Assignment& assignment);
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;

  /// A function among the result's values may be used only until the next term is run.
  interpreter::Run run(const Term& term);
  interpreter::Run apply(interpreter::Value function, interpreter::Values arguments);
  interpreter::Run evaluate(const ir::Definition& definition);
  interpreter::Heap& heap() { return machine.heap(); }

  /// Whether the runs since the last call took a new path.
  bool takeProgress();
  /// How close those runs came to a site.
  uint32_t lastDistance() const { return distance; }
  /// The size for the next candidate. Small ones come first, and stay the most common.
  int nextSize();
  /// Whether the candidate with this hash is met for the first time.
  bool isFresh(uint64_t hash);
  void charge(uint64_t work) { steps += work; }
  uint64_t spent() const;
  bool isOver() const;

  bool isOpen(const ir::Site& site) const { return open.contains(&site); }
  /// Calls `confirm` to shrink and replay a candidate that reached the site, and closes the site if
  /// that gives a witness. `confirm` is given a test of whether it should stop shrinking.
  using Confirm = llvm::function_ref<std::optional<Witness>(llvm::function_ref<bool()>)>;
  void settle(const ir::Site& site, Confirm confirm);
  Findings takeFindings() { return std::move(findings); }

  Workshop& workshop() { return shop; }
  Generator& generator() { return maker; }

private:
  /// `isHopeless` tells whether a run that met the step limit would meet any other too.
  interpreter::Run withinLimit(llvm::function_ref<interpreter::Run()> attempt,
                               llvm::function_ref<bool()> isHopeless = nullptr);
  void aim();

  const Options& options;
  const Assignment& assignment;
  Workshop shop;
  Generator maker{shop};
  interpreter::Interpreter machine;
  Coverage coverage{shop.reach};
  uint32_t distance = Reach::outside;

  /// Where the candidate under way is taken to be written.
  ir::Module clientModule;
  ir::Definition client{.module = &clientModule};
  Arena clientNodes;
  ir::Body clientBody;

  llvm::DenseSet<const ir::Site*> open;
  size_t openWhenAimed = 0;
  Findings findings;

  uint64_t steps = 0;
  uint64_t lastProgress = 0;
  /// What shrinking has cost, which is not taken from the search.
  uint64_t refund = 0;
  bool isShrinking = false;
  uint64_t stepLimit;
  uint64_t stepsOnRetries = 0;
  /// How many more runs have lately met the step limit than have not.
  unsigned slowRuns = 0;
  uint64_t candidates = 0;
  uint64_t repeatsInARow = 0;
  llvm::DenseSet<uint64_t> tried;
};

} // namespace matchproof::analysis::witness
