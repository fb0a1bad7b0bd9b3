#pragma once

#include "analysis/paths/flow/builder.h"
#include "analysis/paths/flow/comparisons.h"

namespace matchproof::analysis::paths {

/// The paper's AMat. It splits a path by the branch that is taken first, and on each of the new
/// paths the matched value is narrowed to that branch's pattern less the patterns before it.
class Matcher {
public:
  struct Path {
    Environment environment;
    Store store = nullptr;
    const Value* subject = nullptr;
  };

  struct Taken {
    const ir::Branch* branch = nullptr;
    llvm::SmallVector<Path, 1> paths;
  };

  Matcher(Budget& budget, Facts& facts, Paths& paths, Ints& ints, Inspector& inspector,
          Builder& builder, Comparisons& comparisons)
      : budget(budget), facts(facts), paths(paths), ints(ints), inspector(inspector),
        builder(builder), comparisons(comparisons) {}

  /// The subject's value on each path that takes a branch, with the branches in order.
  using Split = std::vector<std::pair<size_t, Outcome>>;
  Split split(const ir::MatchExpr& match, Environment environment, Store store);
  /// The branches that may be taken, with their variables bound.
  std::vector<Taken> bind(const ir::MatchExpr& match, const Split& split, Environment environment);

private:
  /// What the code alone says of a part of the subject.
  struct Place {
    /// Null unless some constructor within it may have no values.
    const Ground* type = nullptr;
    Origin subject;
  };

  struct Stores {
    llvm::SmallVector<Store, 2> passed, failed;
  };

  void test(const ir::Pattern& pattern, const Value* value, const Place& place, Store store,
            Stores& result);
  void testParts(const ir::Pattern& pattern, Outcome whole, const Place& place, Stores& result);
  void collectBindings(const ir::Pattern& pattern, const Value* value, Store store,
                       ValueList& values);
  Path bindPath(const ir::Pattern& pattern, std::span<const Outcome> subjects,
                Environment environment);

  Budget& budget;
  Facts& facts;
  Paths& paths;
  Ints& ints;
  Inspector& inspector;
  Builder& builder;
  Comparisons& comparisons;
};

} // namespace matchproof::analysis::paths
