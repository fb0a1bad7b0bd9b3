#pragma once

#include "analysis/paths/flow/value.h"

namespace matchproof::analysis::paths {

struct Attempt;

/// Makes and refines the values of paths, and converts them to sets. Where paths become too many it
/// joins them, which forgets how their values were related and nothing else.
class Paths {
public:
  Paths(Attempt& attempt, size_t mostPaths) : attempt(attempt), mostPaths(mostPaths) {}

  const Value* known(const Shape& shape, Values parts = {}, Origin origin = {},
                     bool isGuess = false);
  const Value* member(SetId set);
  const Value* anything() { return member(Grammar::anything); }
  const Value* delayed(const ir::Expr& expr, const Environment& environment);
  const Value* withAnyParts(const ir::Constructor& constructor);
  const Value* truth(bool holds);
  const Value* wholeNumber(Range range);
  const Value* number(double number);
  /// A copy of a value that is not Known, for a path that has learnt its kind of Int.
  const Value* withIntKind(const Value& value, IntKind kind);
  /// One production of a set, with a new value for each part.
  const Value* unfold(SetId term, bool isGuess);
  uint32_t nextSerial() { return ++serial; }

  Environment bind(Environment environment, ir::Local local, const Value* value);

  /// The most exact form of the value on this path.
  const Value* resolve(const Value* value, Store store);
  Store refine(Store store, const Value* value, const Value* refined);
  /// Refines a value without parts to the shape.
  Outcome narrow(Outcome outcome, const Shape& shape);

  SetId setOf(const Value* value, Store store);

  // In joins.cpp.

  /// Whether so many paths may go on separately from here.
  bool mayKeep(size_t count) const;
  /// Joins outcomes of the same shape if there are too many.
  void thin(Outcomes& outcomes);
  const Value* join(std::span<const Outcome> outcomes, unsigned depth = 2);
  Store join(std::span<const Store> stores);

  /// Continues on each path, with a share of the room for further splitting.
  template <typename Range, typename Continuation>
  void forEach(const Range& paths, Continuation continuation) {
    size_t outer = width;
    width = std::min(outer * std::size(paths), mostPaths);
    for (const auto& path : paths)
      continuation(path);
    width = outer;
  }

  /// Lets a job's run start with all the room, and returns what to give `endRun`.
  size_t startRun() { return std::exchange(width, 1); }
  void endRun(size_t outer) { width = outer; }

private:
  const Value* make(Value value);
  SetId setOf(const Value* value, Store store, llvm::DenseMap<const Value*, SetId>& done);
  Outcome joinAlike(std::span<const Outcome> outcomes);

  Attempt& attempt;
  size_t mostPaths;
  uint32_t serial = 0;
  /// On how many paths the current code is being evaluated.
  size_t width = 1;
};

} // namespace matchproof::analysis::paths
