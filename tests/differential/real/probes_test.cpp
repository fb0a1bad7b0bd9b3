// Asks real Elm the probes. With MATCHPROOF_UPDATE set, it also records the answers.
#include "tests/differential/probes.h"
#include "tests/differential/real/real_elm.h"
#include "tests/generator/layout.h"

#include <doctest/doctest.h>

#include <cstdlib>

namespace matchproof::differential {
namespace {

/// Each answer is a result and then the calls, with a separator between them.
constexpr const char* askProbes = R"(
for (let flags = 0; flags < count; ++flags) {
  const parts = [crashed];
  console.log = (line) => {
    const [, kind, text] = line.match(/^(result|call) (.*): \(\)$/s) ?? [];
    if (kind === "result") parts[0] = text;
    if (kind === "call") parts.push(text);
  };
  try {
    Elm.AskProbes.init({ flags });
  } catch (error) {}
  answers[flags] = parts.join("\x1F");
}
)";

std::vector<std::string> realAnswers(const RealElm& elm, const std::vector<Probe>& probes) {
  size_t count = 0;
  for (const Probe& probe : probes)
    count += probe.cases.size();
  std::map<std::string, std::string> modules = probeModules();
  modules["AskProbes"] =
      generator::readFile(MATCHPROOF_TESTS_DIR "/differential/real/AskProbes.elm");
  std::vector<std::string> answers = elm.run(modules, "AskProbes", askProbes, count);
  for (std::string& answer : answers) {
    std::vector<std::string> parts = generator::split(answer, "\x1F");
    answer = describeAnswer(parts[0], {parts.begin() + 1, parts.end()});
  }
  return answers;
}

TEST_CASE("the probes and their record agree with real Elm" * doctest::skip(!RealElm::find())) {
  const std::vector<Probe>& probes = interpretProbes().probes;
  std::vector<std::string> theirs = realAnswers(*RealElm::find(), probes);
  std::string record;
  size_t next = 0;
  for (const Probe& probe : probes) {
    record += headingOf(probe) + " ";
    for (const Case& each : probe.cases) {
      const std::string& real = theirs.at(next++);
      record += digestOf(real);
      if (each.answer != generator::unknown || !each.mayGiveUp)
        CHECK_MESSAGE(each.answer == real, probe.function, " on ", each.input);
    }
    record += "\n";
  }
  if (std::getenv("MATCHPROOF_UPDATE") != nullptr)
    generator::writeFile(recordPath, record);
  bool isUpToDate = generator::readFile(recordPath) == record;
  CHECK_MESSAGE(isUpToDate, "see tests/differential/README.md");
}

} // namespace
} // namespace matchproof::differential
