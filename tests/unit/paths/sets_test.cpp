// Budgets, shapes, the grammar and jobs, which need no program.
#include "tests/unit/paths/fixture.h"

#include <array>

namespace matchproof::analysis::paths {
namespace {

const Shape& textShape(Shapes& shapes, std::string_view text) {
  return shapes.literal({.kind = ir::Literal::Kind::String, .text = text});
}

TEST_CASE("a budget ends past its limit, or when it is cancelled") {
  std::atomic<bool> cancelled = false;
  Budget budget(10, 0, &cancelled);
  budget.spend(10);
  CHECK_THROWS_AS(Budget(budget).spend(), OutOfBudget);
  cancelled = true;
  CHECK_THROWS_AS(budget.spend(0), OutOfBudget);
}

TEST_CASE("a long table brings its steps once, and a short one none") {
  Budget budget(0, 0);
  std::array<int, 2> tables{};
  budget.grantForTable(&tables[0], 10);
  budget.grantForTable(&tables[1], 1000);
  budget.grantForTable(&tables[1], 1000);
  budget.spend(1000 * stepsPerRow);
  CHECK(budget.used() == 0);
  CHECK_THROWS_AS(budget.spend(), OutOfBudget);
}

TEST_CASE("work with half the time cannot use up the other half") {
  Budget budget(1000, 100);
  budget.restartDeadline();
  CHECK(budget.withHalfTheTime([&] {
    budget.spend(51);
    bool isLate = budget.isPastDeadline();
    budget.spend(200);
    return isLate;
  }));
  budget.spend(50);
  CHECK(!budget.isPastDeadline());
  budget.spend();
  CHECK(budget.isPastDeadline());
  CHECK(!budget.isPastDeadline(1));
}

TEST_CASE("equal shapes are one object") {
  Shapes shapes;
  CHECK(&textShape(shapes, "a") == &textShape(shapes, "a"));
  CHECK(&textShape(shapes, "a") != &textShape(shapes, std::string_view("a\0", 2)));
  CHECK(&textShape(shapes, "a") != &shapes.literal({.kind = ir::Literal::Kind::Char, .text = "a"}));
  CHECK(&shapes.range({3, 3}) == &shapes.number(3));
  CHECK(&shapes.number(std::nan("1")) == &shapes.number(std::nan("2")));
}

TEST_CASE("a range covers whole numbers only, and both zeros") {
  Shapes shapes;
  CHECK(shapes.range({0, 5}).covers(shapes.range({1, 2})));
  CHECK(!shapes.range({0, 5}).covers(shapes.number(2.5)));
  CHECK(!shapes.range({}).covers(shapes.number(Range::unbounded)));
  CHECK(shapes.range({0, 0}).covers(shapes.number(-0.0)));
  CHECK(!shapes.number(0).covers(shapes.number(-0.0)));
}

TEST_CASE("the rest of all texts covers those that it does not exclude") {
  Shapes shapes;
  const Shape& notA = shapes.without(shapes.anything(), textShape(shapes, "a"));
  const Shape& neither = shapes.without(notA, textShape(shapes, "b"));
  CHECK(!notA.covers(textShape(shapes, "a")));
  CHECK(notA.covers(textShape(shapes, "b")));
  CHECK(notA.covers(neither));
  CHECK(!neither.covers(notA));
}

TEST_CASE("a growing range widens to the next number beside a literal") {
  Shapes shapes;
  shapes.sourceLiteral({.number = 100});
  CHECK((shapes.widenToLiterals({0, 5}, {0, 6}) == Range{0, 99}));
  CHECK((shapes.widenToLiterals({0, 101}, {0, 102}) == Range::atLeast(0)));
}

TEST_CASE_FIXTURE(Sets, "productions flow round a cycle, once they are demanded") {
  SetId first = grammar.variable({}, nullptr);
  SetId second = grammar.variable({}, nullptr);
  grammar.include(first, second);
  grammar.include(second, first);
  grammar.include(second, make(core.nothing));
  CHECK(budget.used() == 0);
  CHECK(grammar.productions(first).empty());
  grammar.demand(first);
  REQUIRE(grammar.productions(first).size() == 1);
  CHECK(grammar.productions(first)[0] == make(core.nothing));
}

TEST_CASE_FIXTURE(Sets, "Anything covers all but what unknown code must not get unnoticed") {
  SetId hidden = grammar.term(shapes.constructor(*core.nothing), {}, {.abstractValue = true});
  SetId holder = make(core.just, {hidden});
  CHECK(grammar[holder].mayHold.abstractValue);
  CHECK(grammar.unite({number(1), Grammar::anything}, nullptr) == Grammar::anything);
  CHECK(grammar.unite({holder, Grammar::anything}, nullptr) != Grammar::anything);
  CHECK(grammar.productions(variableOf({number(1), Grammar::anything})).size() == 1);
  CHECK(llvm::is_contained(grammar.productions(variableOf({holder, Grammar::anything})), holder));
}

TEST_CASE_FIXTURE(Sets, "alike productions are merged, and keep all their values") {
  SetId one = make(core.just, {number(1)});
  SetId others = make(core.just, {variableOf({number(2), number(3)})});
  SetId merged = variableOf({one, others});
  CHECK(grammar.productions(merged).size() == 1);
  for (double item : {1, 2, 3})
    CHECK(holds(merged, make(core.just, {number(item)})));
  CHECK(!holds(merged, make(core.just, {number(4)})));
}

TEST_CASE("productions whose parts differ in shape stay apart while there is room") {
  for (size_t room : {1, 2}) {
    Sets sets({room});
    SetId yes = sets.make(sets.core.trueValue);
    SetId no = sets.make(sets.core.falseValue);
    auto pair = [&](SetId first, SetId second) {
      return sets.make(sets.core.pair, {first, second});
    };
    SetId set = sets.variableOf({pair(yes, yes), pair(no, no), pair(yes, no)});
    CHECK(sets.holds(set, pair(no, no)));
    CHECK(sets.holds(set, pair(yes, no)));
    CHECK(sets.grammar.productions(set).size() == room + 1);
    CHECK(sets.grammar.hasMergedCoarsely());
  }
}

TEST_CASE_FIXTURE(Sets, "a counter widens to a range, and keeps its lower end") {
  SetId counter = variableOf({});
  for (int count = 1; count <= 50; ++count)
    grammar.include(counter, number(count));
  REQUIRE(grammar.productions(counter).size() == 1);
  CHECK((grammar[grammar.productions(counter)[0]].shape->range == Range::atLeast(1)));
}

TEST_CASE_FIXTURE(Sets, "many fractions widen to Anything, but the program's literals stay") {
  SetId computed = variableOf({});
  SetId spelt = variableOf({});
  for (int count = 0; count < 20; ++count) {
    grammar.include(computed, number(count + 0.5));
    grammar.include(spelt, grammar.term(shapes.sourceLiteral({.number = count + 0.25}), {}, {}));
  }
  CHECK(holds(computed, Grammar::anything));
  CHECK(grammar.productions(spelt).size() == 20);
}

TEST_CASE_FIXTURE(Sets, "a set that keeps growing deeper comes to an end") {
  // The least solution of `X ⊇ Nil | step(X)`, with one new term for each production.
  auto checkClosure = [&](const std::function<SetId(SetId)>& step) {
    SetId set = jobs.addProducer(nullptr, {}, [&](SetId self) {
      grammar.include(self, make(core.nil));
      for (SetId production : jobs.read(self))
        grammar.include(self, step(production));
    });
    inJob([&] { jobs.read(set); });
    SetId deep = make(core.nil);
    for (int layer = 0; layer < 30; ++layer)
      deep = step(deep);
    CHECK(holds(set, deep));
    CHECK(!holds(set, make(core.nothing)));
  };
  SUBCASE("in a list's tail") {
    checkClosure([&](SetId rest) { return make(core.cons, {number(1), rest}); });
  }
  SUBCASE("through another type") {
    checkClosure([&](SetId rest) { return make(core.just, {make(core.pair, {number(1), rest})}); });
  }
}

TEST_CASE_FIXTURE(Sets, "a producer runs only when its variable is read, and before the reader") {
  int runs = 0;
  SetId set = jobs.addProducer(nullptr, {}, [&](SetId self) {
    ++runs;
    grammar.include(self, number(7));
  });
  jobs.runAll();
  CHECK(runs == 0);
  inJob([&] { CHECK(jobs.read(set) == SetList{number(7)}); });
  CHECK(runs == 1);
}

TEST_CASE_FIXTURE(Sets, "a job runs again when what it read has grown, and only then") {
  SetId set = variableOf({number(1)});
  std::vector<size_t> seen;
  inJob([&] { seen.push_back(jobs.read(set).size()); });
  inJob([&] { grammar.include(set, number(1)); });
  inJob([&] { grammar.include(set, number(2)); });
  CHECK(seen == std::vector<size_t>{1, 2});
}

TEST_CASE_FIXTURE(Sets, "a turn within another has its own state") {
  const Context* context = jobs.keep({});
  SetId set = jobs.addProducer(context, {}, [&](SetId) {
    CHECK(jobs.current().context == context);
    CHECK(jobs.current().pathCount == 1);
  });
  inJob([&] {
    uint32_t number = jobs.current().number;
    jobs.current().pathCount = 5;
    jobs.read(set);
    CHECK(jobs.current().number == number);
    CHECK(jobs.current().pathCount == 5);
  });
}

} // namespace
} // namespace matchproof::analysis::paths
