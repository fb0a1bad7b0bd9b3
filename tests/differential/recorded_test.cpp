// The built-in elm/core against the recorded answers of the real one. It needs no Elm compiler.
#include "tests/differential/probes.h"
#include "tests/generator/answers.h"
#include "tests/generator/layout.h"

#include <doctest/doctest.h>

#include <set>

namespace matchproof::differential {
namespace {

TEST_CASE("every function has a probe that the interpreter answers") {
  // No value can be given to the first, and the others only stand for a kernel's empty batch.
  std::set<std::string> probed = {"Basics.never", "Platform.Cmd.none", "Platform.Sub.none"};
  for (const Probe& probe : interpretProbes().probes)
    for (const Case& each : probe.cases)
      if (!each.mayGiveUp)
        probed.insert(probe.function);
  CHECK(interpretProbes().definedFunctions.size() > 200);
  for (const std::string& function : interpretProbes().definedFunctions)
    CHECK_MESSAGE(probed.contains(function), function, " has no probe");
}

TEST_CASE("the interpreter gives the recorded answers, or gives up where it may") {
  const std::vector<Probe>& probes = interpretProbes().probes;
  std::vector<std::string> lines = generator::split(generator::readFile(recordPath), "\n");
  std::erase(lines, "");
  const std::string outOfDate = "the record is out of date: see tests/differential/README.md";
  REQUIRE_MESSAGE(lines.size() == probes.size(), outOfDate);
  for (size_t place = 0; place < probes.size(); ++place) {
    const Probe& probe = probes[place];
    std::string heading = headingOf(probe) + " ";
    REQUIRE_MESSAGE(lines[place].starts_with(heading), probe.function, ": ", outOfDate);
    for (size_t index = 0; index < probe.cases.size(); ++index) {
      const Case& each = probe.cases[index];
      std::string recorded = lines[place].substr(heading.size() + index * digestSize, digestSize);
      bool isRight =
          each.answer == generator::unknown ? each.mayGiveUp : digestOf(each.answer) == recorded;
      CHECK_MESSAGE(isRight, probe.function, " on ", each.input, " gives ", each.answer);
    }
  }
}

} // namespace
} // namespace matchproof::differential
