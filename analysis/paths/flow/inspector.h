#pragma once

#include "analysis/paths/flow/escaped.h"
#include "analysis/paths/flow/ints.h"
#include "analysis/program/inhabitation.h"

namespace matchproof::analysis::paths {

/// How many layers down `decideFields` looks for choices.
constexpr unsigned deepestDecidedField = 3;

/// Looks into values, and splits the path by what they may be.
class Inspector {
public:
  Inspector(Budget& budget, Facts& facts, Shapes& shapes, Grammar& grammar, Jobs& jobs,
            Slice& slice, Paths& paths, Ints& ints, Escaped& escaped, Evaluation& evaluation)
      : budget(budget), facts(facts), shapes(shapes), grammar(grammar), jobs(jobs), slice(slice),
        paths(paths), ints(ints), escaped(escaped), evaluation(evaluation) {}

  /// Evaluates the value if it is a thunk.
  Outcomes force(const Value* value, Store store);
  /// Splits the path by the value's shape. Each outcome is Known, or may be anything.
  Outcomes inspect(const Value* value, Store store);
  /// The same, but what may be anything is split by the type's constructors.
  Outcomes inspectAs(const ir::DataType& data, const Value* value, const Ground* type, Store store);
  /// The record, with the given fields. One that may be anything becomes an open record, so that
  /// reading a field twice gives the same value. `type` tells which other fields to list.
  Outcomes inspectRecord(const Value* record, std::span<const Name> fields, const ir::Type* type,
                         Store store);

  /// Splits the path by the small choices among the value's fields, as in `{ isOpen = item /=
  /// Nothing, item = item }`. As sets, they would lose their ties to the other fields.
  llvm::SmallVector<Store, 2> decideFields(Outcome outcome, unsigned depth = deepestDecidedField);
  /// Adds the values to the variable, with their fields decided.
  void include(SetId variable, const Outcomes& outcomes);

private:
  std::optional<Outcome> withFields(Outcome record, std::span<const Name> fields,
                                    const ir::Type* type);

  Budget& budget;
  Facts& facts;
  Shapes& shapes;
  Grammar& grammar;
  Jobs& jobs;
  Slice& slice;
  Paths& paths;
  Ints& ints;
  Escaped& escaped;
  Evaluation& evaluation;
};

} // namespace matchproof::analysis::paths
