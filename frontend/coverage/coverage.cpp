// A pattern is useful when some value matches it and no earlier one. A match is exhaustive when a
// wildcard added at its end would not be useful. One search answers both, for all rows together.
//
// It splits the values by the first test of the first row: once for each head that a row asks of
// that column, and once for all other heads. A row with no tests left takes all that remains.
//
//   0  ( True, True )      first is True:   rows 0 1 2     second is True:  row 0 is useful
//   1  ( _, False )                                        second is False: row 1 is useful
//   2  ( True, _ )         first is other:  row 1, end     second is other: the end is useful
//
// So row 2 is redundant, and `( False, True )` is missing.
//
// Two optimisations keep ordinary matches linear. A row is only followed while there is something
// to learn about it or about a later row. And a row that does not test the column is best off
// among the other heads, where it has the fewest rivals, so it is only judged there.
#include "frontend/coverage/coverage.h"

#include "frontend/coverage/columns.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>

namespace matchproof::coverage {
namespace {

struct Row {
  uint32_t index = 0;
  /// False where the row only stands in the way of later ones.
  bool isJudged = true;
  TestList tests;
};

/// In the order of the match. A row without tests is the last.
using Rows = llvm::SmallVector<Row, 4>;

/// The rows by what they ask of one column, each with that test replaced by those within it.
struct Split {
  Column column = 0;
  std::vector<std::pair<Head, Rows>> byHead;
  llvm::SmallDenseMap<Head, size_t, 8> placeOfHead;
  Rows indifferent;
  bool hasOtherHeads = true;
};

struct OutOfSteps {};

class CoverageSearch {
public:
  explicit CoverageSearch(std::span<const ir::Pattern* const> patterns)
      : isUseful(patterns.size() + 1) {
    for (const ir::Pattern* pattern : patterns)
      addRow(columns.testsOf(*pattern));
    addRow({});
    stepsLeft = baseSteps + stepsPerTest * columns.testCount();
  }

  Coverage run(Arena& output) {
    try {
      markUseful(allRows);
    } catch (const OutOfSteps&) {
      return {Coverage::Outcome::OutOfBudget};
    }
    auto useless = std::find(isUseful.begin(), isUseful.end() - 1, false);
    if (useless != isUseful.end() - 1)
      return {Coverage::Outcome::Redundant, static_cast<size_t>(useless - isUseful.begin())};
    if (!isUseful.back())
      return {Coverage::Outcome::Exhaustive};
    return {Coverage::Outcome::Partial, 0, listMissing(output)};
  }

private:
  void addRow(std::span<const Test* const> tests) {
    if (allRows.empty() || !allRows.back().tests.empty())
      allRows.push_back(
          {static_cast<uint32_t>(allRows.size()), true, {tests.begin(), tests.end()}});
  }

  void spendOn(const Row& row) {
    uint64_t cost = 1 + row.tests.size();
    if (cost > stepsLeft)
      throw OutOfSteps();
    stepsLeft -= cost;
  }

  Split splitByFirstTest(Rows rows) {
    Split split;
    split.column = rows.front().tests.front()->column;
    for (Row& row : rows) {
      spendOn(row);
      auto* place =
          llvm::find_if(row.tests, [&](const Test* test) { return test->column == split.column; });
      if (place == row.tests.end()) {
        split.indifferent.push_back(std::move(row));
        continue;
      }
      const Test& test = **place;
      row.tests.insert(row.tests.erase(place), test.within.begin(), test.within.end());
      auto [entry, isNew] = split.placeOfHead.try_emplace(test.head, split.byHead.size());
      if (isNew)
        split.byHead.emplace_back(test.head, Rows());
      split.byHead[entry->second].second.push_back(std::move(row));
    }
    const ir::DataType* type = columns.typeOf(split.column);
    split.hasOtherHeads = type == nullptr || split.byHead.size() < type->constructors.size();
    return split;
  }

  /// The rows that are left under one head. Indifferent rows after its own last one matter only if
  /// they are to be judged.
  Rows merge(Rows own, const Rows& indifferent, bool judgesIndifferent) {
    Rows rows;
    auto* nextOwn = own.begin();
    const auto* nextOther = indifferent.begin();
    while (rows.empty() || !rows.back().tests.empty()) {
      bool hasOwn = nextOwn != own.end();
      bool hasOther = nextOther != indifferent.end() && (hasOwn || judgesIndifferent);
      if (hasOther && (!hasOwn || nextOther->index < nextOwn->index)) {
        spendOn(*nextOther);
        rows.push_back(*nextOther++);
        rows.back().isJudged = rows.back().isJudged && judgesIndifferent;
      } else if (hasOwn) {
        rows.push_back(std::move(*nextOwn++));
      } else {
        break;
      }
    }
    return rows;
  }

  void dropSettled(Rows& rows) const {
    while (!rows.empty() && (!rows.back().isJudged || isUseful[rows.back().index]))
      rows.pop_back();
  }

  void markUseful(Rows rows) {
    if (!rows.empty() && rows.front().isJudged)
      isUseful[rows.front().index] = true;
    dropSettled(rows);
    if (rows.empty())
      return;
    Split split = splitByFirstTest(std::move(rows));
    for (auto& [head, own] : split.byHead)
      markUseful(merge(std::move(own), split.indifferent, !split.hasOtherHeads));
    if (split.hasOtherHeads)
      markUseful(std::move(split.indifferent));
  }

  /// Whatever cuts the list short, a final wildcard still completes the match.
  std::vector<const ir::Pattern*> listMissing(Arena& output) {
    bool isCutShort = false;
    try {
      allRows.pop_back();
      collectMissing(allRows, output);
      isCutShort = missing.size() > missingPatternLimit;
    } catch (const OutOfSteps&) {
      isCutShort = true;
    }
    if (isCutShort) {
      missing.resize(std::max<size_t>(std::min(missing.size(), missingPatternLimit), 1));
      missing.back() = output.make(ir::Pattern{});
    }
    return std::move(missing);
  }

  void collectMissing(Rows rows, Arena& output) {
    if (missing.size() > missingPatternLimit)
      return;
    if (rows.empty())
      return missing.push_back(columns.describe(0, output));
    if (rows.back().tests.empty())
      return;
    Split split = splitByFirstTest(std::move(rows));
    auto explore = [&](Head head, Rows own) {
      columns.assume(split.column, head);
      collectMissing(merge(std::move(own), split.indifferent, true), output);
      columns.assume(split.column, noHead);
    };
    for (auto& [head, own] : split.byHead)
      explore(head, std::move(own));
    const ir::DataType* type = columns.typeOf(split.column);
    if (type == nullptr)
      return explore(noHead, {});
    // The other heads all have the same rows: if one of them misses nothing, neither do the rest.
    for (Head head = 0; head < type->constructors.size(); ++head) {
      if (split.placeOfHead.count(head) != 0)
        continue;
      size_t missingBefore = missing.size();
      explore(head, {});
      if (missing.size() == missingBefore)
        return;
    }
  }

  Columns columns;
  Rows allRows;
  /// One for each pattern, and one for the wildcard at the end.
  std::vector<bool> isUseful;
  std::vector<const ir::Pattern*> missing;
  uint64_t stepsLeft = 0;
};

} // namespace

Coverage checkCoverage(std::span<const ir::Pattern* const> patterns, Arena& arena) {
  return CoverageSearch(patterns).run(arena);
}

Diagnostic coverageError(const Coverage& coverage, std::span<const ir::Pattern* const> patterns,
                         Region match) {
  if (coverage.outcome == Coverage::Outcome::Redundant)
    return {.region = patterns[coverage.redundantIndex]->region,
            .title = "REDUNDANT PATTERN",
            .message = "Pattern " + std::to_string(coverage.redundantIndex + 1) +
                       " of this match is redundant: an earlier one takes every value of this "
                       "shape, so it should be removed."};
  return {.region = match,
          .title = "MATCH TOO COMPLEX",
          .message = "I could not tell within the budget of " + std::to_string(baseSteps) +
                     " steps whether this match covers every value and needs every branch. Try "
                     "splitting it into nested matches that each look at fewer things."};
}

} // namespace matchproof::coverage
