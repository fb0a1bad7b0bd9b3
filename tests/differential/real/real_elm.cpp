#include "tests/differential/real/real_elm.h"

#include "support/unicode.h"
#include "tests/generator/layout.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <sstream>
#include <stdexcept>

namespace matchproof::differential {
namespace {

constexpr std::array neededPackages = {"elm/core/1.0.5", "elm/json/1.1.3", "elm/parser/1.1.0"};

/// Its output, or nothing if it failed and may.
std::optional<std::string> runShell(const std::string& command, bool mayFail) {
  FILE* pipe = popen((command + " 2>&1").c_str(), "r");
  if (pipe == nullptr)
    throw std::runtime_error("cannot run " + command);
  std::string output;
  std::array<char, 4096> buffer{};
  while (size_t count = fread(buffer.data(), 1, buffer.size(), pipe))
    output.append(buffer.data(), count);
  if (pclose(pipe) == 0)
    return output;
  if (!mayFail)
    throw std::runtime_error(command + " failed:\n" + output);
  return std::nullopt;
}

std::string outlineFor(const std::string& version) {
  return R"({"type": "application", "source-directories": ["src"], "elm-version": ")" + version +
         R"(", "dependencies": {"direct": {"elm/core": "1.0.5", "elm/json": "1.1.3",
         "elm/parser": "1.1.0"}, "indirect": {}},
         "test-dependencies": {"direct": {}, "indirect": {}}})";
}

/// Answers the question whose number is in its flags.
constexpr const char* mainBody = R"(
port answer : ( Int, String ) -> Cmd msg

main : Program Int () ()
main =
    Platform.worker
        { init = \index -> ( (), Maybe.withDefault Cmd.none (Maybe.map (ask index) (Array.get index questions)) )
        , update = \_ model -> ( model, Cmd.none )
        , subscriptions = \_ -> Sub.none
        }

ask index question =
    answer ( index, question () )
)";

constexpr const char* askQuestions = R"(
answers.forEach((_, flags) => {
  try {
    Elm.Main.init({ flags }).ports.answer.subscribe(([index, text]) => (answers[index] = text));
  } catch (error) {
    if (error instanceof RangeError) answers[flags] = unknown;
  }
});
)";

/// Writes each answer as its UTF-16 units, so that a lone surrogate survives.
constexpr const char* prelude = R"(
console.warn = () => {};
const { Elm } = require("./main.js");
const [count, crashed, unknown] = [Number(process.argv[2]), process.argv[3], process.argv[4]];
const answers = new Array(count).fill(crashed);
process.on("exit", () => {
  const lines = answers.map((text) => text.split("").map((unit) => unit.charCodeAt(0)).join(" "));
  require("fs").writeFileSync("answers.txt", lines.join("\n"));
});
)";

std::string mainModule(const std::map<std::string, std::string>& modules,
                       const std::vector<std::string>& questions) {
  std::string source = "port module Main exposing (main)\nimport Array\n";
  for (const auto& [name, text] : modules)
    source += "import " + name + "\n";
  return source + mainBody + "questions = Array.fromList [ " + generator::joined(questions, ", ") +
         " ]\n";
}

std::string decodeUnits(const std::string& line) {
  std::u16string units;
  std::istringstream numbers(line);
  for (unsigned unit = 0; numbers >> unit;)
    units += static_cast<char16_t>(unit);
  return toUtf8(units);
}

} // namespace

std::optional<RealElm> RealElm::find() {
  const char* home = std::getenv("ELM_HOME");
  std::optional<std::string> version;
  if (home != nullptr && runShell("node --version", true))
    version = runShell("elm --version", true);
  if (version) {
    RealElm elm;
    elm.version = generator::split(*version, "\n")[0];
    elm.packages = std::filesystem::path(home) / elm.version / "packages";
    auto isPresent = [&](const char* package) { return exists(elm.packages / package); };
    if (std::all_of(neededPackages.begin(), neededPackages.end(), isPresent))
      return elm;
  }
  return std::nullopt;
}

frontend::LoadOptions
RealElm::writeProject(const std::filesystem::path& folder,
                      const std::map<std::string, std::string>& modules) const {
  frontend::LoadOptions options{.elmHome = (folder / "home").string(), .pathsAreRoots = true};
  std::filesystem::path copies = folder / "home" / version / "packages";
  for (const char* package : neededPackages) {
    create_directories(copies / package);
    copy(packages / package, copies / package, std::filesystem::copy_options::recursive);
  }
  copy(packages / "registry.dat", copies);
  generator::writeFile(folder / "elm.json", outlineFor(version));
  for (const auto& [name, source] : modules) {
    options.paths.push_back((folder / "src" / (name + ".elm")).string());
    generator::writeFile(options.paths.back(), source);
  }
  return options;
}

std::vector<std::string> RealElm::answer(std::map<std::string, std::string> modules,
                                         const std::vector<std::string>& questions) const {
  std::string main = mainModule(modules, questions);
  modules["Main"] = main;
  return run(modules, "Main", askQuestions, questions.size());
}

std::vector<std::string> RealElm::run(const std::map<std::string, std::string>& modules,
                                      const std::string& main, const std::string& script,
                                      size_t count) const {
  generator::Workspace workspace;
  const std::filesystem::path& folder = workspace.folder();
  writeProject(folder, modules);
  generator::writeFile(folder / "run.js", prelude + script);

  std::string enter = "cd '" + folder.string() + "' && ";
  runShell(enter + "ELM_HOME=\"$PWD/home\" elm make src/" + main + ".elm --output=main.js", false);
  runShell(enter + "node run.js " + std::to_string(count) + " '" + generator::crashed + "' '" +
               generator::unknown + "'",
           false);
  std::vector<std::string> answers =
      generator::split(generator::readFile(folder / "answers.txt"), "\n");
  for (std::string& line : answers)
    line = decodeUnits(line);
  return answers;
}

} // namespace matchproof::differential
