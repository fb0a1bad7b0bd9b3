// Whole attempts. The target is the first site, and unknown code has the definition `entry`.
#include "analysis/paths/flow/attempt.h"
#include "frontend/ir/walk.h"
#include "support/parallel.h"
#include "tests/unit/paths/fixture.h"

namespace matchproof::analysis::paths {
namespace {

constexpr const char* unwrap = R"(
unwrap m = case m of
    Just x -> x
    Nothing -> Debug.todo ""
)";

struct Trial {
  explicit Trial(const std::string& more) : source(unwrap + more) {
    goal.targets.definition = &source.definition("unwrap");
    ir::forEachExpr(*source.function("unwrap").lambda, [&](const ir::Expr& expr) {
      if (expr.kind == ir::ExprKind::Site)
        goal.targets.expressions.push_back(&expr);
    });
    goal.roots = {&source.definition("entry")};
    hot = {goal.targets.definition, goal.roots.front()};
  }

  /// It lasts until the next run.
  Attempt::Result run() {
    std::optional<Attempt::Result> result;
    attempt.emplace(goal, source.facts, interpreter);
    runWithLargeStack([&] { result.emplace(attempt->run()); });
    return *result;
  }

  bool proves() {
    Attempt::Result result = run();
    REQUIRE(result.isComplete);
    return !result.arrivals.at(0);
  }

  Source source;
  interpreter::Interpreter interpreter{*source.loaded.program};
  llvm::DenseSet<const ir::Definition*> hot;
  Goal goal{.hotDefinitions = &hot, .steps = 100'000, .stepsPerMatch = 5'000, .precision = {24}};
  std::optional<Attempt> attempt;
};

TEST_CASE("an arrival tells the value and the calls") {
  Trial trial("entry m = unwrap m");
  std::optional<Arrival> arrival = trial.run().arrivals.at(0);
  REQUIRE(arrival);
  CHECK(arrival->value == "Nothing");
  REQUIRE(arrival->frames.size() == 2);
  CHECK(arrival->frames[0].definition == &trial.source.definition("entry"));
}

TEST_CASE("a guard narrows what it has tested") {
  std::string isJust = "isJust m = m /= Nothing\n";
  CHECK(Trial(isJust + "entry m = if isJust m then unwrap m else 0").proves());
  CHECK(!Trial(isJust + "entry m = if isJust m then 0 else unwrap m").proves());
}

TEST_CASE("an instance keeps the shape of its arguments") {
  CHECK(Trial("entry x xs = unwrap (List.head (List.reverse (x :: xs)))").proves());
  CHECK(!Trial("entry xs = unwrap (List.head (List.reverse xs))").proves());
}

TEST_CASE("a recursive predicate narrows every item") {
  std::string start = "entry ms = if List.all ((/=) Nothing) ms then ";
  CHECK(Trial(start + "List.map unwrap ms else []").proves());
  CHECK(!Trial(start + "[] else List.map unwrap ms").proves());
}

TEST_CASE("an unused binding counts, and so does a function that is returned") {
  CHECK(!Trial("entry m = let unused = unwrap m in 0").proves());
  CHECK(!Trial("entry () = [ unwrap ]").proves());
  CHECK(Trial("entry () = [ Just >> unwrap ]").proves());
}

TEST_CASE("unknown code has only the values of an abstract type that it was given") {
  auto proves = [](const std::string& content, bool isAbstract) {
    Trial trial("type Box = Box (Maybe Int)\nentry (Box m) = unwrap m\nbox n = Box " + content);
    trial.goal.roots.push_back(&trial.source.definition("box"));
    if (isAbstract)
      trial.goal.abstractTypes.insert(trial.goal.roots.front()->module->dataTypes.front());
    return trial.proves();
  };
  CHECK(proves("(Just n)", true));
  CHECK(!proves("(Just n)", false));
  CHECK(!proves("n", true));
}

TEST_CASE("an attempt says whether it has taken Ints to be whole") {
  Trial trial("entry : Int -> Int\nentry n = unwrap (if n < 0 || n >= 0 then Just n else Nothing)");
  CHECK(!trial.proves());
  trial.goal.ints = IntAssumption::allWhole();
  CHECK(trial.proves());
  CHECK(trial.run().hasUsedIntAssumption);
}

TEST_CASE("too few steps leave an attempt incomplete, and an early deadline cuts corners") {
  Trial trial("wrap x = Just x\nentry x = unwrap (wrap (wrap x))");
  REQUIRE(trial.proves());
  CHECK(!trial.run().hasCutCorners);
  trial.goal.steps = trial.run().steps;
  CHECK(trial.run().isComplete);
  --trial.goal.steps;
  CHECK(!trial.run().isComplete);

  trial.goal.steps = 100'000;
  trial.goal.stepsPerMatch = 0;
  CHECK(!trial.proves());
  CHECK(trial.run().hasCutCorners);
}

TEST_CASE("a hot branch that no path takes leaves a safety constraint") {
  Trial trial("entry x = unwrap (Just x)");
  CHECK(trial.run().safetyConstraints.empty());
  trial.goal.keepsConstraints = true;
  Attempt::Result result = trial.run();
  REQUIRE(result.safetyConstraints.size() == 1);
  CHECK(result.safetyConstraints[0].branch == 1);
}

} // namespace
} // namespace matchproof::analysis::paths
