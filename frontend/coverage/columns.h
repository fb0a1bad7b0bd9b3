// Patterns as tests on the places within a value, which are the columns of the usual matrix.
#pragma once

#include "frontend/ir/expression.h"
#include "support/arena.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringMap.h>

#include <vector>

namespace matchproof::coverage {

/// A place within the matched value, such as "the second field of `Node`". Column 0 is the value.
using Column = uint32_t;
/// Tells the constructors or literals of one column apart. For a constructor it is its index.
using Head = uint32_t;
constexpr Head noHead = ~Head{0};

/// Says that a column has a head, and then that the tests on its fields hold. There is no test for
/// a wildcard, nor for the only constructor of a type, so a wide pattern that asks little is small.
struct Test {
  Column column = 0;
  Head head = 0;
  std::span<const Test* const> within;
};

using TestList = llvm::SmallVector<const Test*, 4>;

class Columns {
public:
  /// What a value must pass to match the pattern.
  std::span<const Test* const> testsOf(const ir::Pattern& pattern);
  uint64_t testCount() const { return tests; }

  /// Null for a column of literals, which no set of heads completes.
  const ir::DataType* typeOf(Column column) const { return columns[column].type; }

  /// Records what is known of the values being explored. `noHead` forgets it again.
  void assume(Column column, Head head) { columns[column].assumed = head; }
  /// The values that agree with what is assumed.
  const ir::Pattern* describe(Column column, Arena& output) const;

private:
  struct ColumnInfo {
    const ir::DataType* type = nullptr;
    std::vector<ir::Literal> literals;
    Head assumed = noHead;
  };

  void addTests(const ir::Pattern& pattern, Column column, TestList& list);
  Column firstFieldOf(Column column, const ir::Constructor& constructor);
  Head headOf(Column column, const ir::Literal& literal);

  Arena arena;
  std::vector<ColumnInfo> columns{1};
  llvm::DenseMap<std::pair<Column, Head>, Column> firstFields;
  llvm::StringMap<Head> literalHeads;
  uint64_t tests = 0;
};

} // namespace matchproof::coverage
