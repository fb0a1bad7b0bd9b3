// Every site in cases/ must be proved by the value-level conditions alone. A line that ends in
// `--! text` also gives a twin, with that text in its place, in which some site can be reached.

#include "analysis/values/values.h"
#include "frontend/load.h"
#include "support/parallel.h"

#include <doctest/doctest.h>

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

namespace matchproof::analysis {
namespace {

using Lines = std::vector<std::string>;

std::string casePath(const std::string& name) {
  return std::string(MATCHPROOF_TESTS_DIR) + "/unit/values/cases/" + name + ".elm";
}

Lines readCase(const std::string& name) {
  std::ifstream file(casePath(name));
  Lines lines;
  for (std::string line; std::getline(file, line);)
    lines.push_back(line);
  return lines;
}

frontend::Loaded loadCase(const std::string& name, const Lines& lines) {
  std::string text;
  for (const std::string& line : lines)
    text += line + "\n";
  frontend::Loaded loaded;
  runWithLargeStack([&] {
    loaded = frontend::load({.paths = {casePath(name)}, .overlays = {{casePath(name), text}}});
  });
  for (const Diagnostic& error : loaded.errors)
    FAIL(name, ":", error.region.start.line, ": ", error.message);
  REQUIRE(!loaded.program->sites().empty());
  return loaded;
}

Proof proveSite(const ir::Program& program, const ir::Site& site, const Options& options) {
  Proof outcome;
  runWithLargeStack([&] { outcome = values::prove(Usage(program), site, options); });
  return outcome;
}

void checkProved(const std::string& name, const Options& options) {
  frontend::Loaded loaded = loadCase(name, readCase(name));
  for (const ir::Site* site : loaded.program->sites()) {
    Proof outcome = proveSite(*loaded.program, *site, options);
    CHECK_MESSAGE(outcome.isProved(), name, ":", site->region.start.line);
  }
}

bool provesEverySite(const ir::Program& program, size_t changedLine, const Options& options) {
  std::vector<const ir::Site*> sites(program.sites().begin(), program.sites().end());
  auto distance = [&](const ir::Site* site) {
    return std::abs(static_cast<long>(site->region.start.line) - static_cast<long>(changedLine));
  };
  std::stable_sort(sites.begin(), sites.end(), [&](const ir::Site* left, const ir::Site* right) {
    return distance(left) < distance(right);
  });
  return std::all_of(sites.begin(), sites.end(), [&](const ir::Site* site) {
    return proveSite(program, *site, options).isProved();
  });
}

void checkTwins(const std::string& name, const Options& options) {
  const Lines lines = readCase(name);
  const std::string marker = "--! ";
  for (size_t index = 0; index < lines.size(); ++index) {
    size_t place = lines[index].find(marker);
    if (place == std::string::npos)
      continue;
    Lines twin = lines;
    twin[index] = lines[index].substr(0, lines[index].find_first_not_of(' ')) +
                  lines[index].substr(place + marker.size());
    frontend::Loaded loaded = loadCase(name, twin);
    CHECK_MESSAGE(!provesEverySite(*loaded.program, index + 1, options), name, ":", index + 1);
  }
}

const Lines allCases{"Numbers", "Calls", "Collections", "Recursion", "Opaque"};

Proof proveOnlySite(const Lines& declarations, const Options& options = {}) {
  Lines lines{"module Inline exposing (..)"};
  lines.insert(lines.end(), declarations.begin(), declarations.end());
  frontend::Loaded loaded = loadCase("Inline", lines);
  Proof outcome = proveSite(*loaded.program, *loaded.program->sites().front(), options);
  for (Lead& lead : outcome.leads)
    lead.definition = nullptr;
  return outcome;
}

bool runs(const std::string& command) {
  return std::system((command + " >/dev/null").c_str()) == 0;
}

TEST_CASE("the safe cases are proved") {
  for (const std::string& name : allCases)
    checkProved(name, {});
}

TEST_CASE("no twin is proved, even at deep effort") {
  for (const std::string& name : allCases)
    checkTwins(name, {.effort = Effort::Deep});
}

TEST_CASE("the other encodings prove the same calls, and no twin") {
  for (AdtEncoding encoding : {AdtEncoding::Datatypes, AdtEncoding::Axioms}) {
    checkProved("Calls", {.adtEncoding = encoding});
    checkTwins("Calls", {.adtEncoding = encoding});
  }
}

TEST_CASE("a model gives the arguments of a call") {
  Proof outcome =
      proveOnlySite({"f : Int -> ()", "f n = if 3 * n + 7 == 1000 then Debug.todo \"\" else ()"});
  REQUIRE(outcome.leads.size() == 1);
  CHECK(outcome.leads[0].arguments.at(0).number == 331);
}

TEST_CASE("unrelated conditions never reach Z3") {
  Proof outcome = proveOnlySite(
      {"f : Int -> Int -> List Int -> ()",
       "f a b items = if a < b && List.isEmpty (List.reverse items) then Debug.todo \"\" else ()"});
  CHECK(!outcome.isProved());
  CHECK(outcome.statistics.empty());
}

TEST_CASE("a proof says whether it takes Ints to be whole") {
  const std::string body = "f a = if a == a then () else Debug.todo \"\"";
  CHECK(proveOnlySite({"f : Maybe Int -> ()", body}).assumesWholeInts);
  Proof texts = proveOnlySite({"f : Maybe String -> ()", body});
  CHECK(texts.isProved());
  CHECK(!texts.assumesWholeInts);
}

TEST_CASE("cvc5 refutes every export of a proof" * doctest::skip(!runs("command -v cvc5"))) {
  std::filesystem::path folder =
      std::filesystem::temp_directory_path() / ("values-" + std::to_string(getpid()));
  for (AdtEncoding encoding : {AdtEncoding::Auto, AdtEncoding::Datatypes, AdtEncoding::Axioms}) {
    std::filesystem::create_directories(folder);
    checkProved("Calls", {.adtEncoding = encoding, .dumpSmtFolder = folder.string()});
    size_t proofs = 0;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      std::string path = "'" + entry.path().string() + "'";
      if (!runs("head -n 1 " + path + " | grep 'unsat by Z3'"))
        continue;
      ++proofs;
      CHECK_MESSAGE(runs("cvc5 --rlimit=500000 " + path + " | grep -x unsat"), path);
    }
    CHECK(proofs >= 10);
    std::filesystem::remove_all(folder);
  }
}

} // namespace
} // namespace matchproof::analysis
