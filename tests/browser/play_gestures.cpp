// usage: play_gestures PROJECT ELM-HOME
//
// Plays scripts in the witness search's model of the browser. Each line of input is a module with a
// `main` whose messages are strings, and gestures such as `click:save` or `key:name:Enter`. Each
// line of output has the messages, with `|` after the start and after each gesture, all separated
// by tabs. It ends in `halt` if the model would not go on.
#include "analysis/witness/browser/application.h"
#include "analysis/witness/loading.h"
#include "frontend/ir/builtins.h"
#include "frontend/load.h"
#include "support/parallel.h"
#include "support/unicode.h"

#include <llvm/ADT/StringExtras.h>

#include <iostream>
#include <map>

namespace matchproof::analysis::witness {
namespace {

constexpr uint64_t ampleSteps = 10'000'000;

/// Nothing if the page has no such element.
std::optional<Stimulus> parseGesture(llvm::StringRef word, const Moment& moment, Search& search) {
  using Kind = Stimulus::Kind;
  static const std::map<llvm::StringRef, Kind> kinds{
      {"wait", Kind::Wait},       {"move", Kind::Move},   {"press", Kind::Press},
      {"release", Kind::Release}, {"click", Kind::Click}, {"double", Kind::DoubleClick},
      {"key", Kind::KeyStroke},   {"paste", Kind::Paste}, {"choose", Kind::Choose},
      {"port", Kind::Port},       {"wheel", Kind::Wheel}, {"right", Kind::RightClick}};
  bool isShifted = word.consume_front("shift+");
  auto [verb, rest] = word.split(':');
  auto [name, argument] = rest.split(':');
  // The pointer always moves, and far enough that two clicks are not a double one.
  Stimulus stimulus{.kind = kinds.at(verb),
                    .position = {10.0 * static_cast<double>(moment.stimulusCount), 0},
                    .key = keyNamed(argument == "Space" ? " " : argument),
                    .modifier = isShifted ? keyNamed("Shift") : nullptr,
                    .value = search.heap().string(std::string_view(argument)),
                    .port = Name(name),
                    .wait = verb == "wait" ? 1000.0 : 0};
  if (name.empty() || verb == "port")
    return stimulus;
  const Element* target = moment.world.browser.page->findByName(toUtf16(name));
  if (target == nullptr)
    return std::nullopt;
  stimulus.target = target->id;
  return stimulus;
}

void printMessages(const Moment& moment) {
  for (interpreter::Value message : moment.messages)
    std::cout << toUtf8(message.string()) << '\t';
  std::cout << (moment.isRunning ? "|\t" : "halt");
}

void playScript(const Api& api, llvm::StringRef line) {
  auto [module, script] = line.split(' ');
  const ir::Definition* main = ir::findDefinition(api.program(), module, "main");
  Options options;
  Assignment assignment{.main = main, .budget = {ampleSteps, ampleSteps, ampleSteps}};
  Search search(api, options, assignment);
  Application application = Application::of(*main, search).value();
  const Term* flags = search.generator().simplest(application.flagsType);
  Moment::Pointer moment =
      application.start({.flags = flags, .linking = application.likelyLinking()});
  printMessages(*moment);
  for (llvm::StringRef word : llvm::split(script, ' ')) {
    if (!moment->isRunning || word.empty())
      return;
    std::optional<Stimulus> stimulus = parseGesture(word, *moment, search);
    if (!stimulus) {
      std::cout << "halt";
      return;
    }
    moment = application.after(moment, *stimulus);
    printMessages(*moment);
  }
}

int playAll(const std::string& project, const std::string& elmHome) {
  frontend::Loaded loaded = frontend::load({.paths = {project}, .elmHome = elmHome});
  for (const Diagnostic& error : loaded.errors)
    std::cerr << error.path << ':' << error.region.start.line << ": " << error.message << '\n';
  if (!loaded.errors.empty())
    return 1;
  Loading loading(*loaded.program, ampleSteps, ampleSteps);
  Api api(*loaded.program, loading);
  for (std::string line; std::getline(std::cin, line); std::cout << '\n')
    playScript(api, line);
  return 0;
}

} // namespace
} // namespace matchproof::analysis::witness

int main(int argc, char** argv) {
  int status = 2;
  if (argc == 3)
    matchproof::runWithLargeStack(
        [&] { status = matchproof::analysis::witness::playAll(argv[1], argv[2]); });
  return status;
}
