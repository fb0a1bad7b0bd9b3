#pragma once

#include "analysis/paths/flow/value.h"
#include "analysis/program/inhabitation.h"

#include <vector>

namespace matchproof::analysis::paths {

struct Attempt;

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

  explicit Matcher(Attempt& attempt) : attempt(attempt) {}

  /// The subject's value on each path that takes a branch, with the branches in order.
  using Arrivals = std::vector<std::pair<size_t, Outcome>>;
  Arrivals arrivals(const ir::MatchExpr& match, const Environment& environment, Store store);
  /// The branches that may be taken, with their variables bound.
  std::vector<Taken> bind(const ir::MatchExpr& match, const Arrivals& arrivals,
                          const Environment& environment);

  /// As Evaluator::inspect, but what may be anything is split by the type's constructors.
  Outcomes inspectAs(const ir::DataType& data, const Value* value, const Ground* type, Store store);

private:
  /// What is known of a part of the subject from the program's text.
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
  void testLiteral(const ir::Literal& literal, Outcome tested, Origin subject, Stores& result);
  void testParts(const ir::Pattern& pattern, Outcome whole, const Place& place, Stores& result);
  void collectBindings(const ir::Pattern& pattern, const Value* value, Store store,
                       ValueList& values);
  Path bindPath(const ir::Pattern& pattern, std::span<const Outcome> subjects,
                const Environment& environment);

  const Ground* typeOfPart(const Ground* whole, const ir::Pattern& pattern, size_t index);

  Attempt& attempt;
};

} // namespace matchproof::analysis::paths
