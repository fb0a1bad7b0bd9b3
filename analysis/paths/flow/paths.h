#pragma once

#include "analysis/paths/flow/jobs.h"
#include "analysis/paths/flow/slice.h"

namespace matchproof::analysis::paths {

/// Copying so many parts of a value costs one step.
constexpr size_t partsPerStep = 4;
/// A join keeps this many layers of a value in which all paths agree, and makes sets of the rest.
constexpr unsigned layersKeptByJoin = 2;

/// A value may be a thunk, so whoever looks into one may need an expression evaluated. This is the
/// one mutual recursion of the analysis, and all that the classes below the Evaluator know of it.
class Evaluation {
public:
  using SetOfValue = llvm::function_ref<SetId(const Value*)>;

  virtual ~Evaluation() = default;
  /// The values are not thunks.
  virtual Outcomes evaluate(const ir::Expr& expr, Environment environment, Store store) = 0;
  /// These two give a variable, whose productions are computed when it is first demanded.
  virtual SetId setOfThunk(const Value& thunk, Store store, SetOfValue setOfLocal) = 0;
  virtual SetId setOfConstant(const ir::Definition& constant) = 0;
};

/// Makes and refines the values of paths, and converts them to sets. Where paths become too many it
/// joins them, which forgets how their values were related and nothing else.
class Paths {
public:
  Paths(Budget& budget, Shapes& shapes, Grammar& grammar, Jobs& jobs, Slice& slice,
        Evaluation& evaluation, size_t mostPaths)
      : budget(budget), shapes(shapes), grammar(grammar), jobs(jobs), slice(slice),
        evaluation(evaluation), mostPaths(mostPaths) {}

  const Value* known(const Shape& shape, Values parts = {}, Origin origin = {},
                     bool isGuess = false);
  const Value* member(SetId set) {
    return make({.kind = Value::Kind::Member, .mayHold = grammar[set].mayHold, .set = set});
  }
  const Value* anything() { return member(Grammar::anything); }
  /// So many unrelated values, each of which may be anything.
  ValueList unknowns(size_t count);
  const Value* thunk(const ir::Expr& expr, Environment environment);
  const Value* withAnyParts(const ir::Constructor& constructor) {
    return known(shapes.constructor(constructor), unknowns(constructor.fields.size()), {}, true);
  }
  const Value* closure(const Function& function, Values parts, Origin origin = {});
  const Value* wholeNumber(Range range) { return known(shapes.range(range)); }
  const Value* number(double number) { return known(shapes.number(number)); }
  /// A copy of a value that is not Known, for a path that has learnt its kind of Int.
  const Value* withIntKind(const Value& value, IntKind kind);
  /// One production of a set, with a new value for each part.
  const Value* unfold(SetId term, bool isGuess);
  uint32_t nextSerial() { return ++serial; }

  Environment bind(Environment environment, ir::Local local, const Value* value);

  /// The most exact form of the value on this path.
  const Value* resolve(const Value* value, Store store);
  /// The same as a Known value, or null if that would take more analysis.
  const Value* peek(const Value* value, Store store);
  Store refine(Store store, const Value* value, const Value* refined);
  /// Refines a value without parts to the shape.
  Outcome narrow(Outcome outcome, const Shape& shape);

  SetId setOf(const Value* value, Store store);

  // In joins.cpp.

  /// Whether so many paths may go on separately from here.
  bool mayKeep(size_t count) { return count <= 1 || count * jobs.current().pathCount <= mostPaths; }
  /// Leaves one outcome for each shape, if there are too many.
  void joinIfTooMany(Outcomes& outcomes);
  /// The result is to be read in the join of the outcomes' stores.
  const Value* join(std::span<const Outcome> outcomes, unsigned layers = layersKeptByJoin);
  Store join(std::span<const Store> stores);

  /// Continues on each path. The more there are, the fewer each may split into.
  template <typename Range, typename Continuation>
  void forEach(const Range& paths, Continuation continuation) {
    size_t& count = jobs.current().pathCount;
    llvm::SaveAndRestore<size_t> split(count, std::min(count * std::size(paths), mostPaths));
    for (const auto& path : paths)
      continuation(path);
  }

private:
  Arena& scratch() { return *jobs.current().scratch; }
  const Value* make(Value value);
  SetId setOf(const Value* value, Store store, llvm::DenseMap<const Value*, SetId>& done);
  ValueList refinedByAll(std::span<const Store> stores, Store common);
  Outcome joinAlike(std::span<const Outcome> outcomes);

  Budget& budget;
  Shapes& shapes;
  Grammar& grammar;
  Jobs& jobs;
  Slice& slice;
  Evaluation& evaluation;
  size_t mostPaths;
  uint32_t serial = 0;
};

} // namespace matchproof::analysis::paths
