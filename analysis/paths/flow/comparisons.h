#pragma once

#include "analysis/paths/flow/constants.h"
#include "analysis/paths/flow/inspector.h"

namespace matchproof::analysis::paths {

/// `==`, `<` and literal patterns. Each splits a path by its answer, and narrows the operands.
class Comparisons {
public:
  struct Answer {
    bool holds = false;
    Store store = nullptr;
  };
  using Answers = llvm::SmallVector<Answer, 3>;

  Comparisons(Budget& budget, Shapes& shapes, Grammar& grammar, Jobs& jobs, Paths& paths,
              Ints& ints, Inspector& inspector, Constants& constants)
      : budget(budget), shapes(shapes), grammar(grammar), jobs(jobs), paths(paths), ints(ints),
        inspector(inspector), constants(constants) {}

  /// `meansSame`: Facts::equalMeansSame holds of their type, and the Ints within them are whole.
  Answers equal(const Value* left, const Value* right, bool meansSame, Store store);
  /// JavaScript's `!x`, which also holds for NaN.
  Answers isZero(const Value* number, Store store);
  Answers matches(const Value* value, const ir::Literal& literal, Store store);
  Answers less(const Value* left, const Value* right, bool orEqual, Store store);
  /// The values are LT, EQ and GT.
  Outcomes compare(const Value* left, const Value* right, Store store);
  /// Whether the Dict's keys are sure to ascend with this one among them. See dict_keys.cpp.
  Answers isOrderly(const Value* key, const Value* dict, Store store);

private:
  struct Operands {
    const Value* left = nullptr;
    const Value* right = nullptr;
    Store store = nullptr;
  };

  struct Equality {
    bool meansSame = false;
    /// How many more layers may be unfolded that neither side is sure to have.
    unsigned guessesLeft = 0;
  };

  llvm::SmallVector<Operands, 2> inspect(Operands operands, bool isOrdering);
  void equal(Operands operands, Equality equality, Answers& answers);
  void equalInspected(Operands operands, Equality equality, Answers& answers);
  void equalToUnknown(Operands operands, Equality equality, Answers& answers);
  void equalParts(Operands operands, Equality equality, Answers& answers);
  void equalNumbers(Operands operands, Answers& answers);
  void equalTexts(Operands operands, Answers& answers);
  void isText(Outcome outcome, const Shape& text, Answers& answers);
  /// The store on which the left number is below the right one, if it can be.
  std::optional<Store> assumeLess(Operands operands, bool orEqual);
  std::optional<Store> assumeWithin(const Value* number, Range range, Store store);

  bool keysMayHoldNaN(SetId dicts);

  Budget& budget;
  Shapes& shapes;
  Grammar& grammar;
  Jobs& jobs;
  Paths& paths;
  Ints& ints;
  Inspector& inspector;
  Constants& constants;
};

} // namespace matchproof::analysis::paths
