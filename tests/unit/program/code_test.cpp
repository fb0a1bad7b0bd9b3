#include "analysis/program/locals.h"
#include "analysis/program/loops.h"
#include "analysis/program/observations.h"
#include "analysis/program/stubs.h"
#include "analysis/program/usage.h"
#include "frontend/ir/walk.h"
#include "tests/unit/program/sample.h"

#include <doctest/doctest.h>

namespace matchproof::analysis {
namespace {

const ir::Expr& resultOf(const ir::Body& function) {
  return *function.expression->as<ir::LambdaExpr>().body;
}

TEST_CASE("a group of local functions captures what any member does, but not itself") {
  Sample sample("..", R"(
f a b c =
    let
        even n = n == a || odd (n - 1)
        odd n = n /= b && even (n - 1)
    in
    even c)");
  const ir::Body& body = sample.bodyOf("f");
  const auto& group = resultOf(body).as<ir::LetRecExpr>();
  CHECK(namesOf(capturesOf(*group.bindings[0].function, &group), body) == "a b");
  FreeLocals free;
  CHECK(namesOf(free.of(group), body) == "a b c");
  CHECK(namesOf(free.of(*group.body), body) == "c even");
}

TEST_CASE("a loop overwrites what a closure captures only if the closure is passed on") {
  Sample sample("..", R"(
passed limit n thunks =
    if n > limit then (\_ -> n) :: thunks else passed limit (n + 1) ((\_ -> n + limit) :: thunks)
used : Int -> List Int -> List Int
used n items =
    if n > 9 then items else used (n + 1) (List.map (\item -> item + n) items))");
  const ir::Body& body = sample.bodyOf("passed");
  Loops loops(body);
  REQUIRE(namesOf(loops.overwritten, body) == "n");
  std::vector<bool> seesLaterValues;
  ir::forEachExpr(resultOf(body), [&](const ir::Expr& expr) {
    if (const auto* closure = expr.tryAs<ir::LambdaExpr>())
      seesLaterValues.push_back(loops.seesLaterValues(*closure, *loops.overwritten.begin()));
  });
  CHECK(seesLaterValues == std::vector{false, true});
  CHECK(Loops(sample.bodyOf("used")).overwritten.empty());
}

TEST_CASE("locals of one name in two branches of a loop are one variable") {
  Sample sample("..", R"(
walk items thunk =
    case items of
        Ok x :: rest -> walk rest (\_ -> x)
        Err x :: rest -> walk rest thunk
        [] -> thunk ())");
  const ir::Body& body = sample.bodyOf("walk");
  CHECK(namesOf(Loops(body).namesakes, body) == "x x");
}

TEST_CASE("a crash is a stub unless it is all of a branch") {
  Sample sample("..", R"(
whole = Debug.todo "later" + 1
branch n = if n > 0 then n else Debug.todo "never"
within n = if n > 0 then n else 1 + Debug.todo "later")");
  Stubs stubs(sample.program());
  auto isStub = [&](const char* name) {
    return stubs.isStub(sitesIn(sample.program(), sample[name]).at(0)->as<ir::SiteExpr>());
  };
  CHECK(isStub("whole"));
  CHECK(!isStub("branch"));
  CHECK(isStub("within"));
}

TEST_CASE("the sign of a zero is seen through calls") {
  Sample sample("..", R"(
inverse n = 1 / toFloat n
indirect n = inverse n > 0
double n = n * 2)");
  Observations observations(sample.program());
  CHECK(observations.maySeeSignOfZero(*sample.bodyOf("indirect").expression));
  CHECK(!observations.maySeeSignOfZero(*sample.bodyOf("double").expression));
}

TEST_CASE("odd Ints are found where they are made and sent, and nowhere else") {
  Sample sample("rounded, kept", R"(
rounded x = receiver (round x)
receiver : Int -> Int
receiver n = n + 1
kept : Int -> Int
kept n = n + 1)");
  Usage usage(sample.program());
  auto kindIn = [&](const char* name) {
    return usage.oddInts().inExpressions.lookup(&resultOf(sample.bodyOf(name)));
  };
  CHECK(kindIn("receiver") == IntKind::NotFractional);
  CHECK(kindIn("kept") == IntKind::Whole);
}

} // namespace
} // namespace matchproof::analysis
