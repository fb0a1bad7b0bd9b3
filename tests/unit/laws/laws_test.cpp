// Every law of elm/core against the interpreter. A trial states what is true of one real call:
//
//   trial xs = let result = List.take 1 xs in
//              if xs == [ 2, 0 ] && result == [ 2 ] && ... then Debug.todo "" else ()
//
// The interpreter gets to the site, so only a false law lets the value prover call it safe.
#include "analysis/values/laws/laws.h"
#include "analysis/values/values.h"
#include "frontend/ir/walk.h"
#include "support/parallel.h"
#include "tests/generator/layout.h"
#include "tests/generator/primitives.h"
#include "tests/unit/laws/calls.h"
#include "tests/unit/laws/samples.h"

#include <doctest/doctest.h>

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SetVector.h>
#include <llvm/ADT/StringRef.h>

#include <set>

namespace matchproof::laws {
namespace {

using namespace generator;

std::string allOf(std::vector<std::string> facts) {
  facts.emplace_back("True");
  return joined(facts, "\n&& ");
}

std::string when(const std::vector<std::string>& facts, const std::string& body) {
  return "if" + block(allOf(facts)) + "\nthen" + block(body) + "\nelse" + block("()");
}

/// What the trials share.
struct Bench {
  Workspace workspace;
  /// Those that the trials which got as far as Z3 use.
  std::set<ir::Primitive> primitives;

  void addPrimitivesOf(const ir::Definition& trial, const ir::Program& program) {
    llvm::SetVector<const ir::Definition*> used;
    used.insert(&trial);
    for (size_t index = 0; index < used.size(); ++index)
      ir::forEachExpr(*program.bodyOf(*used[index]).expression, [&](const ir::Expr& expr) {
        if (const auto* name = expr.tryAs<ir::GlobalExpr>())
          used.insert(name->definition);
        if (const auto* operation = expr.tryAs<ir::PrimitiveExpr>())
          primitives.insert(operation->primitive);
      });
  }
};

class Trials {
public:
  Trials(const Signature& function, Bench& bench)
      : function(function), bench(bench), choices(seedFor(function.name)) {}

  /// Returns how many trials got as far as Z3, and were found possible there.
  size_t run(size_t trialCount, size_t callsInTrial) {
    std::vector<Call> calls =
        observeCalls(function, trialCount * callsInTrial, bench.workspace, choices);
    for (size_t start = 0; start < calls.size(); start += callsInTrial)
      addResultTrial(std::span(calls).subspan(start, std::min(callsInTrial, calls.size() - start)));
    for (const Call& call : calls)
      addCallbackTrial(call);
    frontend::Loaded loaded = loadTrials(joined(definitions, ""), bench.workspace);
    size_t solved = 0;
    for (size_t index = 0; index < definitions.size(); ++index)
      solved += check(index, *loaded.program) ? 1 : 0;
    return solved;
  }

private:
  static uint64_t seedFor(const std::string& name) {
    uint64_t seed = chosenSeed();
    for (char letter : name)
      seed = scramble(seed + static_cast<unsigned char>(letter));
    return seed;
  }

  static std::string nameOf(size_t index) { return "trial" + std::to_string(index); }

  void addResultTrial(std::span<const Call> calls) {
    std::vector<std::string> facts;
    for (const Call& call : calls) {
      llvm::append_range(facts, call.inputFacts);
      llvm::append_range(facts, call.resultFacts);
    }
    std::string body = withResults(calls, when(facts, "Debug.todo \"observed\""));
    definitions.push_back(defineTrial(nameOf(definitions.size()), calls, body));
    ++resultTrials;
  }

  /// What a function gives to its callback is a law too. Here the site is within the callback.
  void addCallbackTrial(Call call) {
    auto callback = llvm::find_if(
        call.arguments, [](const Argument& argument) { return argument.type.isFunction(); });
    if (callback == call.arguments.end())
      return;
    callback->value = anyCallback(callback->type, true, choices);
    std::string body = when(call.inputFacts, withResults({&call, 1}, "()"));
    definitions.push_back(defineTrial(nameOf(definitions.size()), {&call, 1}, body));
  }

  bool check(size_t index, const ir::Program& program) {
    INFO(definitions[index]);
    interpreter::Interpreter machine(program);
    interpreter::Run run = runTrial(nameOf(index), program, machine);
    if (run.sites.empty()) {
      CHECK_MESSAGE(index >= resultTrials, "the observations are not true of the call");
      return false;
    }
    analysis::Proof outcome =
        analysis::values::prove(analysis::Usage(program), *run.sites.front(), {});
    CHECK_MESSAGE(!outcome.isProved(), "a law of ", function.name, " denies a real call");
    auto isSat = [](llvm::StringRef line) { return line.contains(" sat by Z3"); };
    if (index >= resultTrials || llvm::none_of(outcome.statistics, isSat))
      return false;
    bench.addPrimitivesOf(*run.sites.front()->definition, program);
    return true;
  }

  const Signature& function;
  Bench& bench;
  Choices choices;
  /// The trials of results come first.
  std::vector<std::string> definitions;
  size_t resultTrials = 0;
};

/// The pure functions of elm/core.
std::vector<Signature> allFunctions() {
  std::vector<Signature> functions = library().exact;
  llvm::append_range(functions, library().approximate);
  Type item{"comparable"};
  functions.push_back(
      {"List.sortWith",
       functionOf({functionOf({item, item}, {"Order"}), listOf(item)}, listOf(item))});
  functions.push_back({"Debug.toString", functionOf({item}, stringType)});
  return functions;
}

/// Some laws relate two calls.
std::vector<Signature> pairsOfCalls() {
  Type ints = listOf(intType);
  auto walking = [&](const std::string& name, const Type& answer, const Type& result) {
    return Signature{"(\\f xs -> ( " + name + " f xs, case xs of" +
                         block("[] -> " + name + " f xs\n_ :: rest -> " + name + " f rest") + "))",
                     functionOf({functionOf({intType}, answer), ints}, pairOf(result, result))};
  };
  auto searching = [&](const std::string& name, const Type& result) {
    return Signature{"(\\s t -> ( " + name + " s t, String.contains s t ))",
                     functionOf({stringType, stringType}, pairOf(result, boolType))};
  };
  return {walking("List.map", intType, ints),
          walking("List.any", boolType, boolType),
          walking("List.all", boolType, boolType),
          searching("String.split", listOf(stringType)),
          searching("String.indexes", ints),
          {"(String.toInt << String.fromInt)", functionOf({intType}, maybeOf(intType))},
          {"(\\i j k -> ( i * j, i * k ))",
           functionOf({intType, intType, intType}, pairOf(intType, intType))}};
}

/// A primitive with a law is an operator, or is used by a function of one of these modules.
bool isOnScalars(const Signature& function) {
  std::string module = split(function.name, ".")[0];
  return module[0] == '(' ||
         llvm::is_contained(split("Basics Bitwise Char String Debug", " "), module);
}

void tryEntry(const analysis::values::LibraryFunction& entry, Bench& bench) {
  static const std::vector<Signature> functions = allFunctions();
  std::string name = std::string(entry.module) + "." + std::string(entry.name);
  auto function =
      llvm::find_if(functions, [&](const Signature& other) { return other.name == name; });
  if (function == functions.end()) {
    FAIL_CHECK(name, " has no trial");
    return;
  }
  size_t solved = Trials(*function, bench).run(12, 1);
  bool hasLaw = entry.state != nullptr || entry.define != nullptr;
  CHECK_MESSAGE((solved > 0 || !hasLaw), "no trial put the laws of ", name, " to Z3");
}

TEST_CASE("the laws of each entry of the tables, and of each primitive, allow real calls") {
  Bench bench;
  runWithLargeStack([&] {
    for (auto table : {analysis::values::listFunctions(), analysis::values::dictFunctions()})
      for (const analysis::values::LibraryFunction& entry : table)
        tryEntry(entry, bench);
    for (const Signature& function : allFunctions())
      if (isOnScalars(function) && function.type.arity() > 0) {
        // Many calls in one trial save time, but may be too much for the prover's budget.
        Trials(function, bench).run(2, 1);
        Trials(function, bench).run(4, 8);
      }
  });
  for (ir::Primitive primitive : generator::allPrimitives)
    CHECK_MESSAGE(bench.primitives.contains(primitive), ir::nameOf(primitive), " has no trial");
}

// Random ends are seldom both this large and close enough for the interpreter to finish.
TEST_CASE("the laws of a range allow one that skips numbers beyond 2^53") {
  runWithLargeStack([] {
    Bench bench;
    Signature range{"(\\b -> (\\i j -> j - i == 2 && List.length (List.range i j) == 2)"
                    " 9007199254740992 (if b then 9007199254740994 else 0))",
                    functionOf({boolType}, boolType)};
    CHECK(Trials(range, bench).run(8, 1) > 0);
  });
}

TEST_CASE("the laws that relate two calls allow real ones") {
  runWithLargeStack([] {
    Bench bench;
    for (const Signature& pair : pairsOfCalls())
      CHECK_MESSAGE(Trials(pair, bench).run(6, 2) > 0, "no trial put ", pair.name, " to Z3");
  });
}

} // namespace
} // namespace matchproof::laws
