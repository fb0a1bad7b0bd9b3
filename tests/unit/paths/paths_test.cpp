// Stores, joins, call plans, escapes and the matcher, without an Evaluator or a Checker.
#include "analysis/paths/flow/describe.h"
#include "analysis/paths/flow/matcher.h"
#include "analysis/paths/flow/recursions.h"
#include "tests/unit/paths/fixture.h"

namespace matchproof::analysis::paths {
namespace {

using Texts = std::vector<std::string>;

constexpr size_t roomForPaths = 4;
constexpr size_t roomForInstances = 8;

constexpr const char* declarations = R"(
type Token = Token Int
self x = x
firstMatch m = case m of
    Just True -> 0
    Just _ -> 1
    Nothing -> 2
twice p = case ( p, p ) of
    ( True, False ) -> 0
    _ -> 1
number : Int -> Int
number n = case n of
    0 -> 0
    _ -> 1
never : Result Never Int -> Int
never r = case r of
    Err _ -> 0
    Ok _ -> 1
)";

struct Layers : Sets, Evaluation, Escaped::Receiver {
  Outcomes evaluate(const ir::Expr&, Environment, Store) override {
    throw std::logic_error("thunk");
  }
  SetId setOfThunk(const Value&, Store, SetOfValue) override { throw std::logic_error("thunk"); }
  SetId setOfConstant(const ir::Definition&) override { throw std::logic_error("constant"); }
  void runProgram(const ir::KernelExpr&, SetId, SetId) override { throw std::logic_error("main"); }
  void callWithAnything(SetId closure) override { called.push_back(closure); }

  std::string show(const Value* value, Store store) { return describe(paths, {value, store}); }
  const Value* known(const ir::Constructor* constructor, const ValueList& parts = {}) {
    return paths.known(shapes.constructor(*constructor), parts);
  }

  Source source{declarations};
  llvm::DenseSet<const ir::Definition*> hot;
  Goal goal{.hotDefinitions = &hot};
  Slice slice{goal, source.facts};
  Paths paths{budget, shapes, grammar, jobs, slice, *this, roomForPaths};
  Escaped escaped{budget, grammar, jobs, slice, paths, *this};
  SetList called;
};

TEST_CASE_FIXTURE(Layers, "what a path learns holds wherever the value is, and on no other path") {
  inJob([&] {
    const Value* item = paths.anything();
    const Value* pair = known(core.pair, {item, item});
    Store store = paths.refine(nullptr, item, known(core.nothing));
    CHECK(show(pair, store) == "( Nothing, Nothing )");
    CHECK(show(pair, nullptr) == "( _, _ )");
    CHECK(paths.setOf(pair, store) == make(core.pair, {make(core.nothing), make(core.nothing)}));
  });
}

TEST_CASE_FIXTURE(Layers, "a number can be narrowed again and again") {
  inJob([&] {
    const Value* value = paths.wholeNumber({});
    Outcome wide = paths.narrow({value, nullptr}, shapes.range({0, 9}));
    Outcome narrow = paths.narrow(wide, shapes.range({0, 3}));
    CHECK(show(value, wide.store) == "0 to 9");
    CHECK(show(value, narrow.store) == "0 to 3");
    CHECK(show(wide.value, narrow.store) == "0 to 3");
  });
}

TEST_CASE_FIXTURE(Layers, "a join keeps only what every path has learnt") {
  inJob([&] {
    ValueList values = paths.unknowns(3);
    Store shared = paths.refine(nullptr, values[0], known(core.trueValue));
    Store left = paths.refine(shared, values[1], known(core.just, {paths.number(1)}));
    left = paths.refine(left, values[2], known(core.trueValue));
    Store right = paths.refine(shared, values[1], known(core.just, {paths.number(2)}));
    Store joined = paths.join(std::vector{left, right});
    CHECK(show(known(core.triple, values), joined) == "( True, Just _, _ )");
    SetId both = paths.setOf(values[1], joined);
    CHECK(holds(both, make(core.just, {number(1)})));
    CHECK(holds(both, make(core.just, {number(2)})));
    CHECK(!holds(both, make(core.just, {number(3)})));
    CHECK(budget.hasCutCorners());
  });
}

TEST_CASE_FIXTURE(Layers,
                  "outcomes are joined by shape, once the paths around them leave no room") {
  inJob([&] {
    Outcomes outcomes{{paths.number(1)}, {known(core.nothing)}, {paths.number(5)}};
    paths.joinIfTooMany(outcomes);
    CHECK(outcomes.size() == 3);
    CHECK(!budget.hasCutCorners());
    paths.forEach(std::vector{1, 2}, [&](int) { paths.joinIfTooMany(outcomes); });
    REQUIRE(outcomes.size() == 2);
    CHECK(show(outcomes[0].value, nullptr) == "1 to 5");
    CHECK(paths.mayKeep(roomForPaths));
  });
}

TEST_CASE_FIXTURE(Layers,
                  "unknown code calls each hot function once, unless an abstract type hides it") {
  const ir::DataType& token = *source.definition("self").module->dataTypes.front();
  goal.abstractTypes.insert(&token);
  auto closureOf = [&](std::string_view name, MayHold mayHold) {
    return grammar.term(shapes.closure(source.function(name), 0), {}, mayHold);
  };
  SetId open = closureOf("self", {.hotFunction = true});
  SetId hidden = make(&token.constructors[0], {closureOf("twice", {.hotFunction = true})});
  escaped.add(make(core.triple, {open, closureOf("number", {}), hidden}), nullptr);
  escaped.add(variableOf({open}), nullptr);
  jobs.runAll();
  CHECK(called == SetList{open});
  CHECK(holds(escaped.invariantOf(token), hidden));
}

struct Planning : Layers {
  /// A call of `self` that is running.
  Context running(const Value* input, uint32_t repeats = 0) {
    return {.definition = function.definition,
            .function = &function,
            .repeats = repeats,
            .turn = jobs.current().number,
            .serial = paths.nextSerial(),
            .inputs = jobs.current().scratch->copy(ValueList{input})};
  }
  Call callFrom(const Context* caller, const Value* input) {
    return {{nullptr, caller}, paths.closure(function, {}), &function, {input}};
  }
  bool isInPlace(const Context& caller, const Value* input) {
    return recursions.plan(callFrom(&caller, input), nullptr).isInPlace;
  }

  const Function& function = source.function("self");
  Recursions recursions{budget, grammar, jobs, paths, roomForInstances};
};

TEST_CASE_FIXTURE(Planning, "a first call is made in place, and a repeated one joins a recursion") {
  inJob([&] {
    CHECK(recursions.plan(callFrom(nullptr, paths.anything()), nullptr).isInPlace);
    Context first = running(paths.anything());
    Recursions::Plan second = recursions.plan(callFrom(&first, paths.anything()), nullptr);
    CHECK(!second.isInPlace);
    CHECK(second.context.repeats == 1);
    REQUIRE(first.recursion != nullptr);
    CHECK(second.context.recursion == first.recursion);
  });
}

TEST_CASE_FIXTURE(Planning, "a recursion over a known list is unrolled, but not over a guess") {
  inJob([&] {
    const Value* list = known(core.cons, paths.unknowns(2));
    const Value* guess = paths.withAnyParts(*core.cons);
    CHECK(isInPlace(running(list), list->parts[1]));
    CHECK(!isInPlace(running(list), list));
    CHECK(!isInPlace(running(guess), guess->parts[1]));
    CHECK(!isInPlace(running(list, 1000), list->parts[1]));
    CHECK(!budget.hasCutCorners());
    budget.spend(2000);
    CHECK(!isInPlace(running(list), list->parts[1]));
    CHECK(budget.hasCutCorners());
  });
}

TEST_CASE_FIXTURE(Planning, "a count is unrolled if it will soon end") {
  inJob([&] {
    CHECK(isInPlace(running(paths.number(3)), paths.number(2)));
    CHECK(!isInPlace(running(paths.number(3)), paths.number(4)));
    CHECK(!isInPlace(running(paths.number(300)), paths.number(299)));
  });
}

TEST_CASE_FIXTURE(Planning, "a closure older than the running call is no recursion") {
  inJob([&] {
    Call call = callFrom(nullptr, paths.anything());
    Context caller = running(paths.anything());
    call.site.caller = &caller;
    CHECK(recursions.plan(call, nullptr).isInPlace);
    call.isGuess = true;
    CHECK(!recursions.plan(call, nullptr).isInPlace);
  });
}

TEST_CASE_FIXTURE(Planning, "later instances keep an input's shape, until there are too many") {
  inJob([&] {
    Recursion recursion{grammar.nextId()};
    Context context{.function = &function, .recursion = &recursion, .isWithinInstance = true};
    auto setFor = [&](double item) {
      Call call = callFrom(nullptr, known(core.just, {paths.number(item)}));
      return recursions.instantiate(call, context, nullptr).sets.front();
    };
    SetId general = setFor(1);
    CHECK(setFor(2) == general);
    CHECK(grammar[general].shape == &shapes.constructor(*core.just));
    CHECK(holds(general, make(core.just, {number(2)})));
    recursion.instances = roomForInstances;
    CHECK(grammar[setFor(3)].isVariable());
    CHECK(holds(setFor(3), make(core.just, {number(3)})));
  });
}

struct Matching : Layers {
  /// For each path through the function's match: its branch, and what it knows of the argument.
  Texts pathsThrough(std::string_view name, SetId argument = Grammar::anything) {
    const Function& function = source.function(name);
    const auto& match = function.lambda->body->as<ir::MatchExpr>();
    Texts found;
    inJob([&] {
      const Value* value = paths.member(argument);
      Environment environment = paths.bind({jobs.keep({.definition = function.definition})},
                                           function.lambda->parameters[0], value);
      for (auto [branch, subject] : matcher.split(match, environment, nullptr))
        found.push_back(std::to_string(branch) + ": " + show(value, subject.store));
    });
    return found;
  }

  Facts& facts = source.facts;
  interpreter::Interpreter interpreter{*source.loaded.program};
  Ints ints{IntAssumption::allWhole(), grammar, paths};
  Inspector inspector{budget, facts, shapes, grammar, jobs, slice, paths, ints, escaped, *this};
  Constants constants{budget, facts, shapes, grammar, slice, paths, interpreter};
  Builder builder{budget, facts, shapes, grammar, paths, escaped, *this};
  Comparisons comparisons{budget, shapes, grammar, jobs, paths, ints, inspector, constants};
  Matcher matcher{budget, facts, paths, ints, inspector, builder, comparisons};
};

TEST_CASE_FIXTURE(Matching, "a branch gets its pattern less those before it") {
  CHECK(pathsThrough("firstMatch") == Texts{"0: Just True", "1: Just False", "2: Nothing"});
}

TEST_CASE_FIXTURE(Matching, "only the branches that a set's members take are taken") {
  SetId argument = variableOf({make(core.nothing), make(core.just, {make(core.falseValue)})});
  CHECK(pathsThrough("firstMatch", argument) == Texts{"1: Just False", "2: Nothing"});
  CHECK(pathsThrough("firstMatch", variableOf({})).empty());
}

TEST_CASE_FIXTURE(Matching, "a value that is matched twice is the same both times") {
  Texts found = pathsThrough("twice");
  llvm::sort(found);
  CHECK(found == Texts{"1: False", "1: True"});
}

TEST_CASE_FIXTURE(Matching, "a literal splits a whole Int into ranges") {
  CHECK(pathsThrough("number") == Texts{"0: 0", "1: -1 or less", "1: 1 or more"});
  CHECK(ints.hasUsedAssumption());
}

TEST_CASE_FIXTURE(Matching, "a constructor without values is never matched") {
  CHECK(pathsThrough("never") == Texts{"1: Ok _"});
}

} // namespace
} // namespace matchproof::analysis::paths
