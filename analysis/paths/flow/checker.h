#pragma once

#include "analysis/paths/flow/calls.h"
#include "analysis/paths/flow/matcher.h"

namespace matchproof::analysis::paths {

/// The paper's C_saf for one branch: none of the values that arrive at a match may take it.
struct SafetyConstraint {
  const ir::MatchExpr* match = nullptr;
  size_t branch = 0;
  SetList arriving;
};

/// Follows all the hot code that Elm would run, strict bindings too, to see if a path gets to a
/// target. It needs no results: only the values that decide where paths go are evaluated.
class Checker {
public:
  /// Thrown when nothing is left to prove.
  struct AllReached : std::exception {};

  Checker(const Goal& goal, Budget& budget, Facts& facts, Jobs& jobs, Slice& slice, Paths& paths,
          Ints& ints, Escaped& escaped, Recursions& recursions, Inspector& inspector,
          Constants& constants, Builder& builder, Matcher& matcher, Calls& calls)
      : goal(goal), budget(budget), facts(facts), jobs(jobs), slice(slice), paths(paths),
        ints(ints), escaped(escaped), recursions(recursions), inspector(inspector),
        constants(constants), builder(builder), matcher(matcher), calls(calls) {}

  void checkAtLoad(const ir::Definition& constant);
  /// With anything for its free variables, and with its value given to unknown code.
  void checkAlone(const ir::Expr& expr, const ir::Definition& definition);
  void checkCall(const Value* callee, Values arguments, CallSite site, Store store);
  /// Remembers the arguments that unknown code gives a definition, for leads.
  void noteEntry(const ir::Definition& definition, Values arguments);

  /// One for each target.
  const std::vector<std::optional<Arrival>>& arrivals() const { return found; }
  /// Only if the goal keeps constraints.
  std::span<const SafetyConstraint> safetyConstraints() const { return constraints; }

private:
  /// The branches taken on the way to where the checker is, innermost first.
  struct Decision {
    const ir::MatchExpr* match = nullptr;
    const ir::Definition* definition = nullptr;
    const Value* subject = nullptr;
    const Decision* outer = nullptr;
  };

  struct Entry {
    const ir::Definition* definition = nullptr;
    Values arguments;
    uint32_t turn = 0;
  };

  void check(const ir::Expr& expr, Environment environment, Store store);
  void checkApply(const ir::ApplyExpr& apply, Environment environment, Store store);
  void checkMatch(const ir::MatchExpr& match, Environment environment, Store store);
  void checkCall(const Call& call, Store store);
  void keepSafetyConstraints(const ir::MatchExpr& match, const Matcher::Split& taken,
                             const ir::Definition& definition);
  void reach(size_t target, Environment environment, Store store);
  // In arrivals.cpp.
  Arrival describeArrival(Environment environment, Store store);

  const Goal& goal;
  Budget& budget;
  Facts& facts;
  Jobs& jobs;
  Slice& slice;
  Paths& paths;
  Ints& ints;
  Escaped& escaped;
  Recursions& recursions;
  Inspector& inspector;
  Constants& constants;
  Builder& builder;
  Matcher& matcher;
  Calls& calls;
  std::vector<std::optional<Arrival>> found{goal.targets.expressions.size()};
  std::vector<SafetyConstraint> constraints;
  size_t reachedCount = 0;
  const Decision* decision = nullptr;
  Entry entry;
  /// By function and turn.
  llvm::DenseMap<std::pair<const Function*, uint32_t>, unsigned> checksInPlace;
  KeyTable<bool> checkedInstances;
};

} // namespace matchproof::analysis::paths
