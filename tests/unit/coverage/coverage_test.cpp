#include "frontend/coverage/coverage.h"
#include "frontend/coverage/pattern_text.h"
#include "frontend/ir/builtins.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>

namespace matchproof::coverage {
namespace {

using Outcome = Coverage::Outcome;
using Patterns = std::vector<const ir::Pattern*>;
using Texts = std::vector<std::string>;

/// Also stands for a value, when it has no wildcard.
bool matches(const ir::Pattern& pattern, const ir::Pattern& value) {
  if (pattern.kind == ir::Pattern::Kind::Anything)
    return true;
  if (pattern.constructor != value.constructor || pattern.literal != value.literal)
    return false;
  return std::equal(pattern.parts.begin(), pattern.parts.end(), value.parts.begin(),
                    [](auto* part, auto* field) { return matches(*part, *field); });
}

Texts textsOf(const Coverage& coverage) {
  Texts texts;
  for (const ir::Pattern* pattern : coverage.missing)
    texts.push_back(
        patternText(*pattern, [](const ir::Constructor& each) { return each.name.str(); }));
  return texts;
}

struct Maker {
  Arena arena;
  const ir::Builtins& known = ir::builtins();
  const ir::Pattern* any = arena.make(ir::Pattern{});
  std::mt19937 random{7};

  const ir::Pattern* of(const ir::Constructor* constructor, const Patterns& parts = {}) {
    return arena.make(ir::Pattern{.kind = ir::Pattern::Kind::Constructor,
                                  .constructor = constructor,
                                  .parts = arena.copy(parts)});
  }

  const ir::Pattern* number(size_t value) {
    return arena.make(ir::Pattern{.kind = ir::Pattern::Kind::Literal,
                                  .literal = {.number = static_cast<double>(value)}});
  }

  const ir::Pattern* truth(bool value) { return of(value ? known.trueValue : known.falseValue); }

  const ir::Constructor* declare(size_t count, size_t fields) {
    ir::DataType* type = arena.make(ir::DataType{});
    std::vector<ir::Constructor> constructors;
    for (uint32_t index = 0; index < count; ++index)
      constructors.push_back({Name("C" + std::to_string(index)), type, index,
                              arena.copy(std::vector<const ir::Type*>(fields))});
    type->constructors = arena.copy(constructors);
    return type->constructors.data();
  }

  Coverage check(const Patterns& patterns) { return checkCoverage(patterns, arena); }

  // Random patterns of `( Order, Maybe Int, List Bool )`, and every value that they can tell apart.

  const ir::Pattern* orAny(const ir::Pattern* pattern) { return random() % 2 == 0 ? any : pattern; }

  const ir::Pattern* randomList(unsigned depth) {
    if (depth == 2 || random() % 3 == 0)
      return orAny(of(known.nil));
    const ir::Pattern* head = orAny(truth(random() % 2 == 0));
    return of(known.cons, {head, randomList(depth + 1)});
  }

  const ir::Pattern* randomRow() {
    return of(known.triple,
              {orAny(of(&known.orderData.constructors[random() % 3])),
               orAny(random() % 2 == 0 ? of(known.nothing)
                                       : of(known.just, {orAny(number(random() % 2))})),
               orAny(randomList(0))});
  }

  Patterns allValues() {
    Patterns lists{of(known.nil)};
    for (size_t shorter = 0; lists.size() < 15; ++shorter)
      for (bool head : {true, false})
        lists.push_back(of(known.cons, {truth(head), lists[shorter]}));
    Patterns maybes{of(known.nothing)};
    for (size_t value = 0; value < 3; ++value)
      maybes.push_back(of(known.just, {number(value)}));
    Patterns values;
    for (const ir::Constructor& order : known.orderData.constructors)
      for (const ir::Pattern* maybe : maybes)
        for (const ir::Pattern* list : lists)
          values.push_back(of(known.triple, {of(&order), maybe, list}));
    return values;
  }
};

Coverage byBruteForce(const Patterns& rows, const Patterns& values) {
  std::vector<bool> isTaken(rows.size() + 1);
  for (const ir::Pattern* value : values)
    isTaken[llvm::find_if(rows, [&](auto* row) { return matches(*row, *value); }) - rows.begin()] =
        true;
  for (size_t index = 0; index < rows.size(); ++index)
    if (!isTaken[index])
      return {Outcome::Redundant, index};
  return {isTaken.back() ? Outcome::Partial : Outcome::Exhaustive};
}

TEST_CASE_FIXTURE(Maker, "random matches agree with trying every value") {
  Patterns values = allValues();
  std::vector<size_t> seen(3);
  for (int round = 0; round < 1500; ++round) {
    Patterns rows;
    for (int attempt = 0; attempt < 8; ++attempt) {
      rows.push_back(randomRow());
      Coverage expected = byBruteForce(rows, values);
      Coverage actual = check(rows);
      REQUIRE(actual.outcome == expected.outcome);
      REQUIRE(actual.redundantIndex == expected.redundantIndex);
      ++seen[static_cast<size_t>(actual.outcome)];
      Patterns completed = rows;
      llvm::append_range(completed, actual.missing);
      if (actual.outcome == Outcome::Partial)
        REQUIRE(byBruteForce(completed, values).outcome == Outcome::Exhaustive);
      if (actual.outcome == Outcome::Redundant)
        rows.pop_back();
    }
  }
  CHECK(*std::min_element(seen.begin(), seen.end()) > 500);
}

TEST_CASE_FIXTURE(Maker, "missing patterns are written as Elm") {
  const ir::Pattern* nil = of(known.nil);
  CHECK(textsOf(check({of(known.just, {of(known.cons, {any, nil})})})) ==
        Texts{"Just (_ :: _ :: _)", "Just []", "Nothing"});
  CHECK(textsOf(check({of(known.pair, {number(0), truth(true)})})) == Texts{"( 0, False )", "_"});
  CHECK(textsOf(check({nil, of(known.cons, {any, of(known.cons, {any, any})})})) == Texts{"[ _ ]"});
}

TEST_CASE_FIXTURE(Maker, "a long list of missing patterns ends with a wildcard") {
  Texts missing = textsOf(check({of(declare(1000, 0))}));
  CHECK(missing.size() == missingPatternLimit);
  CHECK(missing.front() == "C1");
  CHECK(missing.back() == "_");
}

// Quadratic work would not fit in the budget.
TEST_CASE_FIXTURE(Maker, "tens of thousands of branches stay within the budget") {
  constexpr size_t count = 30'000;
  const ir::Constructor* constructors = declare(count, 0);
  Patterns plain;
  Patterns diagonal;
  Patterns cross;
  for (size_t index = 0; index < count; ++index) {
    plain.push_back(of(constructors + index));
    diagonal.push_back(of(known.pair, {plain.back(), plain.back()}));
    cross.push_back(of(known.pair, {number(index), any}));
  }
  for (const ir::Pattern* pattern : plain)
    cross.push_back(of(known.pair, {any, pattern}));
  CHECK(check(plain).outcome == Outcome::Exhaustive);
  CHECK(check(cross).outcome == Outcome::Exhaustive);
  CHECK(check(diagonal).outcome == Outcome::Partial);
  diagonal.push_back(any);
  CHECK(check(diagonal).outcome == Outcome::Exhaustive);
}

TEST_CASE_FIXTURE(Maker, "a wide row of pairs of enumerations does not blow up") {
  constexpr size_t width = 200;
  const ir::Constructor* wide = declare(1, width);
  Patterns rows;
  for (size_t column = 0; column < width; column += 2) {
    for (bool value : {true, false}) {
      Patterns parts(width, any);
      parts[column] = parts[column + 1] = truth(value);
      rows.push_back(of(wide, parts));
    }
  }
  CHECK(check(rows).outcome == Outcome::Partial);
  rows.push_back(any);
  CHECK(check(rows).outcome == Outcome::Exhaustive);
}

TEST_CASE_FIXTURE(Maker, "the pigeonhole principle as a match runs out of steps") {
  constexpr size_t holes = 12;
  const ir::Constructor* hole = declare(holes, 0);
  const ir::Constructor* pigeons = declare(1, holes + 1);
  Patterns rows;
  for (size_t second = 1; second <= holes; ++second) {
    for (size_t first = 0; first < second; ++first) {
      for (size_t shared = 0; shared < holes; ++shared) {
        Patterns parts(holes + 1, any);
        parts[first] = parts[second] = of(hole + shared);
        rows.push_back(of(pigeons, parts));
      }
    }
  }
  Coverage coverage = check(rows);
  CHECK(coverage.outcome == Outcome::OutOfBudget);
  CHECK(coverageError(coverage, rows, {}).message.find("20000000 steps") != std::string::npos);
}

} // namespace
} // namespace matchproof::coverage
