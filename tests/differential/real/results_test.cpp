// Wherever the interpreter does not give up, it agrees with the real compiler under node.
#include "support/parallel.h"
#include "tests/differential/real/real_elm.h"
#include "tests/generator/layout.h"
#include "tests/generator/programs.h"

#include <doctest/doctest.h>

#include <cctype>
#include <cmath>
#include <cstdlib>
#include <iostream>

namespace matchproof::differential {
namespace {

/// Whether the texts differ only in the last digits of their numbers.
bool isNearly(const std::string& ours, const std::string& theirs) {
  const char* left = ours.c_str();
  const char* right = theirs.c_str();
  while (*left != 0 && *right != 0) {
    if (std::isdigit(static_cast<unsigned char>(*left)) == 0) {
      if (*left++ != *right++)
        return false;
      continue;
    }
    char* leftEnd = nullptr;
    char* rightEnd = nullptr;
    double expected = std::strtod(right, &rightEnd);
    if (std::abs(std::strtod(left, &leftEnd) - expected) > expected * 1e-14)
      return false;
    left = leftEnd;
    right = rightEnd;
  }
  return *left == *right;
}

std::string textOfResult(const std::string& source, const std::string& question) {
  size_t start = source.find("\n" + question.substr(question.find('.') + 1) + " ");
  return source.substr(start, source.find("\n\n", start) - start);
}

/// Modules and the interpreter's answers about them.
class Comparison {
public:
  void add(std::span<const generator::Signature> calls, uint64_t seed) {
    std::string name = "Calls" + std::to_string(modules.size());
    generator::Choices choices(seed);
    const std::string& source = modules[name] = generator::moduleOfCalls(name, calls, choices);
    std::vector<std::string> answers =
        generator::interpretResults(workspace.load({.modules = {{name, source}}}), name);
    total += answers.size();
    for (size_t index = 0; index < answers.size(); ++index) {
      // These may never end under node.
      if (answers[index] == generator::unknown)
        continue;
      questions.push_back(name + ".result" + std::to_string(index));
      ours.push_back(answers[index]);
    }
  }

  void check(const RealElm& elm, bool isExact) {
    std::vector<std::string> theirs = elm.answer(modules, questions);
    REQUIRE(theirs.size() == ours.size());
    for (size_t index = 0; index < ours.size(); ++index) {
      if (theirs[index] == generator::unknown || (!isExact && isNearly(ours[index], theirs[index])))
        continue;
      const std::string& source = modules[generator::split(questions[index], ".")[0]];
      CHECK_MESSAGE(ours[index] == theirs[index], textOfResult(source, questions[index]), "\nin ",
                    ours[index] == theirs[index] ? std::string() : source);
    }
    std::cout << "compared " << ours.size() << " of " << total << " generated expressions\n";
    CHECK(ours.size() * 10 >= total * 9);
  }

private:
  generator::Workspace workspace;
  std::map<std::string, std::string> modules;
  std::vector<std::string> questions;
  std::vector<std::string> ours;
  size_t total = 0;
};

/// Calls each function `rounds` times. MATCHPROOF_SEED chooses other expressions.
void compareCalls(const RealElm& elm, std::span<const generator::Signature> functions,
                  size_t rounds, bool isExact) {
  constexpr size_t callsInModule = 40;
  const char* chosenSeed = std::getenv("MATCHPROOF_SEED");
  uint64_t seed = generator::scramble(chosenSeed != nullptr ? std::stoull(chosenSeed) : 0);
  Comparison comparison;
  for (size_t round = 0; round < rounds; ++round)
    for (size_t start = 0; start < functions.size(); start += callsInModule)
      comparison.add(functions.subspan(start, std::min(callsInModule, functions.size() - start)),
                     ++seed);
  comparison.check(elm, isExact);
}

TEST_CASE("the known answers are those of real Elm" * doctest::skip(!RealElm::find())) {
  std::optional<RealElm> elm = RealElm::find();
  generator::KnownAnswers known =
      generator::readKnownAnswers(MATCHPROOF_TESTS_DIR "/unit/interpreter/answers.txt");
  std::vector<std::string> questions;
  std::vector<size_t> asked;
  for (size_t index = 0; index < known.answers.size(); ++index) {
    if (known.answers[index] == generator::unknown)
      continue;
    questions.push_back("Known.result" + std::to_string(index));
    asked.push_back(index);
  }
  std::vector<std::string> theirs = elm->answer({{"Known", known.source}}, questions);
  for (size_t index = 0; index < asked.size(); ++index)
    CHECK_MESSAGE(known.answers[asked[index]] == theirs.at(index), known.expressions[asked[index]]);
}

TEST_CASE("elm/parser runs as it does on its own kernel" * doctest::skip(!RealElm::find())) {
  std::optional<RealElm> elm = RealElm::find();
  std::map<std::string, std::string> modules = {
      {"Parsers", generator::readFile(MATCHPROOF_TESTS_DIR "/differential/real/Parsers.elm")}};
  generator::Workspace workspace;
  frontend::LoadOptions options = elm->writeProject(workspace.folder(), modules);
  std::vector<std::string> ours;
  runWithLargeStack(
      [&] { ours = generator::interpretResults(frontend::load(options), "Parsers"); });
  std::vector<std::string> questions;
  while (questions.size() < ours.size())
    questions.push_back("Parsers.result" + std::to_string(questions.size()));
  std::vector<std::string> theirs = elm->answer(modules, questions);
  REQUIRE(!ours.empty());
  for (size_t index = 0; index < ours.size(); ++index)
    CHECK(ours[index] == theirs.at(index));
}

TEST_CASE("generated expressions have the same results" * doctest::skip(!RealElm::find())) {
  std::optional<RealElm> elm = RealElm::find();
  runWithLargeStack([&] {
    compareCalls(*elm, generator::library().exact, 10, true);
    compareCalls(*elm, generator::library().approximate, 10, false);
  });
}

} // namespace
} // namespace matchproof::differential
