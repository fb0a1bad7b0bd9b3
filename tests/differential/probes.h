// Runs the probes in tests/differential/probes, and keeps real Elm's answers to them.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace matchproof::differential {

/// One call of a function.
struct Case {
  std::string input;
  /// See `describeAnswer`. It is `generator::unknown` if the interpreter gave up.
  std::string answer;
  bool mayGiveUp = false;
};

struct Probe {
  /// Such as "List.take", and "Basics.add" for an operator. Several probes may have one name.
  std::string function;
  std::vector<Case> cases;
};

struct Probed {
  std::vector<Probe> probes;
  /// All that the built-in elm/core exposes and defines, rather than leaves to JavaScript.
  std::vector<std::string> definedFunctions;
};

/// The sources, by module name.
std::map<std::string, std::string> probeModules();

/// With the interpreter's answers.
const Probed& interpretProbes();

/// A result, with the calls of callbacks in the order in which each was first made.
std::string describeAnswer(const std::string& result, const std::vector<std::string>& calls);

/// Real Elm's answers. For each probe there is a line with its `headingOf`, a space, and a
/// `digestOf` for each case.
inline const std::string recordPath = MATCHPROOF_TESTS_DIR "/differential/recorded.txt";
/// The name, and a digest of the inputs, which shows when the record is out of date.
std::string headingOf(const Probe& probe);
constexpr size_t digestSize = 2;
std::string digestOf(const std::string& answer);

} // namespace matchproof::differential
