#include "smt/solver.h"
#include "support/parallel.h"

#include <doctest/doctest.h>

#include <array>
#include <string>
#include <vector>

namespace matchproof::smt {
namespace {

constexpr uint64_t ampleBudget = 5'000'000;

TEST_CASE("a model gives integers, reals and bit-vectors") {
  Terms terms;
  Term whole = terms.constant("whole", Terms::integerSort);
  Term fraction = terms.constant("fraction", Terms::realSort);
  Term byte = terms.integerToBits(whole, 8);
  Solver solver(terms);
  solver.add(terms.equal(terms.make(Op::Add, {whole, terms.integer(5)}), terms.integer(2)));
  solver.add(terms.equal(fraction, terms.real(-0.375)));
  REQUIRE(solver.check(ampleBudget).status == Status::Sat);
  CHECK(solver.value(whole).integer() == -3);
  CHECK(solver.value(fraction).real() == -0.375);
  CHECK(solver.value(byte).integer() == 253);
  CHECK_FALSE(solver.value(terms.bit(byte, 1)).isTrue());
  CHECK(solver.toSmtLib().find("(- (/ 3.0 8.0))") != std::string::npos);
}

TEST_CASE("datatypes may refer to each other") {
  Terms terms;
  Sort tree = terms.datatype("Tree");
  Sort forest = terms.datatype("List");
  Function node = terms.addConstructor(
      tree, "Node", std::array{Field{"label", Terms::integerSort}, Field{"children", forest}});
  Function nil = terms.addConstructor(forest, "nil", {});
  Function cons =
      terms.addConstructor(forest, "cons", std::array{Field{"head", tree}, Field{"tail", forest}});
  Term trees = terms.constant("trees", forest);
  Term first = terms.apply(terms.info(cons).selectors[0], {trees});
  Solver solver(terms);
  solver.add(terms.test(cons, trees));
  solver.add(terms.equal(first, terms.apply(node, {terms.integer(7), terms.apply(nil, {})})));
  REQUIRE(solver.check(ampleBudget).status == Status::Sat);
  Value value = solver.value(trees);
  REQUIRE(value.constructor == cons);
  CHECK(value.arguments.at(0).arguments.at(0).integer() == 7);

  solver.push();
  solver.add(terms.test(nil, trees));
  CHECK(solver.check(ampleBudget).status == Status::Unsat);
  solver.pop();
  CHECK(solver.check(ampleBudget).status == Status::Sat);
}

TEST_CASE("triggers refute, but never claim a model") {
  Terms terms;
  Sort thing = terms.uninterpretedSort("Thing");
  Function size = terms.function("size", {thing}, Terms::integerSort);
  Term any = terms.bound("any", thing);
  Term sizeOfAny = terms.apply(size, {any});
  Term sizeOfOne = terms.apply(size, {terms.constant("one", thing)});
  Solver solver(terms, Engine::Triggers);
  solver.add(
      terms.forAll({any}, terms.make(Op::Less, {terms.integer(0), sizeOfAny}), {{sizeOfAny}}));
  solver.add(terms.make(Op::Less, {sizeOfOne, terms.integer(5)}));
  CHECK(solver.check(ampleBudget).status == Status::Incomplete);
  solver.add(terms.equal(sizeOfOne, terms.integer(0)));
  CHECK(solver.check(ampleBudget).status == Status::Unsat);
  CHECK(solver.toSmtLib().find(":pattern ((size_1 any_2))") != std::string::npos);
}

TEST_CASE("a small budget runs out, and a larger one can follow") {
  for (Engine engine : {Engine::General, Engine::Finite}) {
    Terms terms;
    std::vector<Term> pigeons;
    Solver solver(terms, engine);
    for (int pigeon = 0; pigeon < 7; ++pigeon) {
      pigeons.push_back(terms.constant("pigeon", terms.bitsSort(3)));
      solver.add(terms.make(Op::UnsignedLess, {pigeons.back(), terms.bits(6, 3)}));
    }
    solver.add(terms.make(Op::Distinct, pigeons));
    CHECK(solver.check(1000).status == Status::OutOfBudget);
    CHECK(solver.check(ampleBudget).status == Status::Unsat);
  }
}

TEST_CASE("an ill-sorted query is an error, and a trivial one costs no step") {
  Terms terms;
  Session session;
  Solver solver(terms, session);
  solver.add(terms.make(Op::BitAnd, {terms.integer(1), terms.integer(2)}));
  CHECK(solver.check(ampleBudget).status == Status::Error);
  CHECK_FALSE(session.error().empty());
  solver.add(terms.equal(terms.integer(1), terms.integer(2)));
  Outcome outcome = solver.check(ampleBudget);
  CHECK(outcome.status == Status::Unsat);
  CHECK(outcome.steps == 0);
}

TEST_CASE("an error while a model is read is not lost") {
  Terms terms;
  Session session;
  Solver solver(terms, session);
  REQUIRE(solver.check(ampleBudget).status == Status::Sat);
  CHECK(session.error().empty());
  CHECK_FALSE(solver.isTrue(terms.make(Op::BitAnd, {terms.integer(1), terms.integer(2)})));
  CHECK_FALSE(session.error().empty());
}

TEST_CASE("solvers on different threads take the same number of steps") {
  std::array<uint64_t, 2> steps{};
  parallelFor(steps.size(), 2, [&](size_t index) {
    Terms terms;
    Term root = terms.constant("root", terms.bitsSort(8));
    Solver solver(terms);
    solver.add(terms.equal(terms.make(Op::BitMultiply, {root, root}), terms.bits(49, 8)));
    steps.at(index) = solver.check(ampleBudget).steps;
  });
  CHECK(steps[0] > 0);
  CHECK(steps[0] == steps[1]);
}

} // namespace
} // namespace matchproof::smt
