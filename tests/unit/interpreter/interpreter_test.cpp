#include "analysis/interpreter/interpreter.h"
#include "support/parallel.h"
#include "tests/generator/answers.h"

#include <doctest/doctest.h>

namespace matchproof::interpreter {
namespace {

constexpr const char* sampleModule = R"(module Sample exposing (..)

fallback =
    if 1 < 2 then
        -- @unreachable
        5
    else
        6

halve n =
    if n > 0 then
        n // 2
    else
        fallback + crash "not positive"

crash message =
    crash message

twice change n =
    change (change n)

adder n =
    identity (\m -> n + m)

slow =
    List.sum (List.range 1 2000)
)";

/// The sample module, loaded on a large stack.
class Sample {
public:
  Sample() {
    runWithLargeStack([&] { loaded = workspace.load({.modules = {{"Sample", sampleModule}}}); });
    REQUIRE_MESSAGE(loaded.errors.empty(), generator::describeErrors(loaded));
    machine.emplace(*loaded.program);
  }

  const ir::Site* site(size_t index) const { return loaded.program->sites()[index]; }

  Run evaluate(std::string_view name) {
    return machine->evaluate(*ir::findDefinition(*loaded.program, "Sample", name));
  }

  Run call(std::string_view name, std::initializer_list<Value> arguments) {
    return machine->apply(evaluate(name).value, arguments);
  }

  generator::Workspace workspace;
  frontend::Loaded loaded;
  std::optional<Interpreter> machine;
};

class Doubling : public Callback {
public:
  size_t arity() const override { return 1; }
  std::optional<Value> call(Values arguments, Heap& /*heap*/) override {
    if (arguments[0].number() < 0)
      return std::nullopt;
    return Value::ofNumber(2 * arguments[0].number());
  }
};

TEST_CASE("expressions have their known answers") {
  runWithLargeStack([] {
    generator::KnownAnswers known =
        generator::readKnownAnswers(MATCHPROOF_TESTS_DIR "/unit/interpreter/answers.txt");
    generator::Workspace workspace;
    std::vector<std::string> answers = generator::interpretResults(
        workspace.load({.modules = {{"Known", known.source}}}), "Known");
    REQUIRE(answers.size() == known.answers.size());
    REQUIRE(!answers.empty());
    for (size_t index = 0; index < answers.size(); ++index)
      CHECK_MESSAGE(answers[index] == known.answers[index], known.expressions[index]);
  });
}

TEST_CASE_FIXTURE(Sample,
                  "a run lists its sites, with those of a constant that it has met before") {
  for (int round = 0; round < 2; ++round) {
    Run run = call("halve", {Value::ofNumber(0)});
    CHECK(run.outcome == Outcome::Crashed);
    CHECK(run.sites == std::vector{site(0), site(1)});
  }
  CHECK(call("halve", {Value::ofNumber(4)}).sites.empty());
}

TEST_CASE_FIXTURE(Sample, "a callback answers or makes the run give up") {
  Doubling doubling;
  CHECK(call("twice", {Value::ofCallback(doubling), Value::ofNumber(3)}).value.number() == 12);
  CHECK(call("twice", {Value::ofCallback(doubling), Value::ofNumber(-1)}).outcome ==
        Outcome::GaveUp);
}

TEST_CASE_FIXTURE(Sample, "functions take fewer or more arguments than they have parameters") {
  Value adder = call("adder", {Value::ofNumber(10)}).value;
  CHECK(adder.closure().captured(0).number() == 10);
  CHECK(call("twice", {adder}).value.is(Value::Kind::Partial));
  CHECK(call("adder", {Value::ofNumber(1), Value::ofNumber(2)}).value.number() == 3);
}

TEST_CASE_FIXTURE(Sample, "a constant has steps of its own, and outlives the heap of the run") {
  machine->setStepLimit(1);
  CHECK(call("halve", {Value::ofNumber(4)}).outcome == Outcome::OutOfSteps);
  Heap::Mark mark = machine->heap().mark();
  runWithLargeStack([&] { CHECK(evaluate("slow").steps > 2000); });
  machine->heap().rewind(mark);
  Run again = evaluate("slow");
  CHECK(again.steps == 0);
  CHECK(again.value.number() == 2001000);
}

TEST_CASE_FIXTURE(Sample, "the hook sees the branches that are taken") {
  std::vector<uint32_t> lines;
  machine->setBranchHook([&](const ir::Definition&, const ir::MatchExpr& match, size_t index) {
    if (match.origin == ir::MatchExpr::Origin::If)
      lines.push_back(match.branches[index].body->region.start.line);
  });
  call("halve", {Value::ofNumber(4)});
  CHECK(lines == std::vector<uint32_t>{12});
}

} // namespace
} // namespace matchproof::interpreter
