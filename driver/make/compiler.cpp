#include "driver/make/compiler.h"

#include "support/platform.h"

#include <llvm/ADT/STLExtras.h>

#include <fcntl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <sstream>

namespace matchproof::make {
namespace {

constexpr const char* compilerVariable = "MATCHPROOF_ELM";
/// The programs that were taken for the compiler on the way here, one to a line. A script named
/// `elm` that calls matchproof-elm looks like any compiler, and shows itself only by coming back.
constexpr const char* triedVariable = "MATCHPROOF_ELM_TRIED";

std::string environmentValue(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::vector<fs::path> environmentPaths(const char* name, char separator) {
  std::vector<fs::path> paths;
  std::istringstream stream(environmentValue(name));
  for (std::string path; std::getline(stream, path, separator);)
    paths.emplace_back(path);
  return paths;
}

std::vector<fs::path> compilerCandidates(const std::string& setting) {
  if (setting.find('/') != std::string::npos)
    return {setting};
  std::string name = setting.empty() ? "elm" : setting;
  std::vector<fs::path> candidates;
  for (const fs::path& folder : environmentPaths("PATH", ':'))
    candidates.push_back(folder / name);
  for (fs::path folder = fs::current_path();; folder = folder.parent_path()) {
    candidates.push_back(folder / "node_modules/.bin" / name);
    candidates.push_back(folder / "node_modules" / name / "bin/elm");
    if (!folder.has_relative_path())
      return candidates;
  }
}

/// The `argv` of a program, which points into the arguments.
std::vector<char*> argumentVector(const fs::path& program,
                                  const std::vector<std::string>& arguments) {
  std::vector<char*> words{const_cast<char*>(program.c_str())};
  for (const std::string& argument : arguments)
    words.push_back(const_cast<char*>(argument.c_str()));
  words.push_back(nullptr);
  return words;
}

struct ErrorChannel {
  Descriptor ours;
  Descriptor theirs;
};

/// Elm colours its errors only for a terminal, so it gets one where the user has one.
std::optional<ErrorChannel> openTerminalChannel() {
  if (isatty(STDERR_FILENO) == 0)
    return std::nullopt;
  Descriptor ours(posix_openpt(O_RDWR | O_NOCTTY));
  if (ours.get() < 0 || grantpt(ours.get()) != 0 || unlockpt(ours.get()) != 0)
    return std::nullopt;
  Descriptor theirs(open(ptsname(ours.get()), O_RDWR | O_NOCTTY));
  termios settings{};
  if (tcgetattr(theirs.get(), &settings) != 0)
    return std::nullopt;
  cfmakeraw(&settings);
  tcsetattr(theirs.get(), TCSANOW, &settings);
  return ErrorChannel{std::move(ours), std::move(theirs)};
}

ErrorChannel openErrorChannel() {
  if (std::optional<ErrorChannel> terminal = openTerminalChannel())
    return std::move(*terminal);
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0)
    failTo("open a pipe to the Elm compiler");
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

/// While it lives, the signals that end a process go to a child. Afterwards they end this one.
class SignalRelay {
public:
  explicit SignalRelay(pid_t target) {
    child = target;
    for (size_t index = 0; index < relayed.size(); ++index) {
      previous[index] = std::signal(relayed[index], relay);
      if (previous[index] == SIG_IGN)
        std::signal(relayed[index], SIG_IGN);
    }
  }
  SignalRelay(const SignalRelay&) = delete;
  SignalRelay& operator=(const SignalRelay&) = delete;

  ~SignalRelay() {
    for (size_t index = 0; index < relayed.size(); ++index)
      std::signal(relayed[index], previous[index]);
    if (received != 0)
      std::raise(received);
  }

private:
  static void relay(int signal) {
    received = signal;
    kill(child, signal);
  }

  static constexpr std::array relayed{SIGTERM, SIGINT, SIGHUP};
  static inline std::atomic<pid_t> child = 0;
  static inline std::atomic<int> received = 0;
  std::array<void (*)(int), relayed.size()> previous{};
};

/// The child's side of a fork, where only async-signal-safe calls are allowed.
[[noreturn]] void becomeCompiler(char** words, const fs::path& folder, ErrorChannel& channel) {
  dieWithParent();
  dup2(channel.theirs.get(), STDERR_FILENO);
  channel.ours.close();
  channel.theirs.close();
  if (chdir(folder.c_str()) == 0)
    execv(words[0], words);
  constexpr std::string_view complaint = "matchproof could not start the Elm compiler.\n";
  [[maybe_unused]] ssize_t written = write(STDERR_FILENO, complaint.data(), complaint.size());
  _exit(EXIT_FAILURE);
}

} // namespace

Compiler Compiler::find() {
  std::string setting = environmentValue(compilerVariable);
  std::vector<fs::path> standIns = environmentPaths(triedVariable, '\n');
  standIns.push_back(ownExecutable());
  for (const fs::path& candidate : compilerCandidates(setting)) {
    std::error_code ignored;
    auto isSame = [&](const fs::path& other) { return fs::equivalent(candidate, other, ignored); };
    if (!fs::is_regular_file(candidate, ignored) || access(candidate.c_str(), X_OK) != 0 ||
        llvm::any_of(standIns, isSame))
      continue;
    fs::path program = fs::absolute(candidate);
    setenv(triedVariable, (environmentValue(triedVariable) + program.string() + "\n").c_str(), 1);
    return Compiler(program);
  }
  if (!setting.empty())
    throw Obstacle("NO ELM COMPILER", "MATCHPROOF_ELM is set to `" + setting +
                                          "`, but I cannot run that as the real Elm compiler.");
  throw Obstacle("NO ELM COMPILER",
                 "I need the real Elm compiler to build, but there is no `elm` on PATH or in "
                 "node_modules. Install Elm, or set MATCHPROOF_ELM to its path.");
}

bool Compiler::hasLedBack() {
  return !environmentValue(triedVariable).empty();
}

void Compiler::replaceThisProcess(const std::vector<std::string>& arguments) const {
  execv(program.c_str(), argumentVector(program, arguments).data());
  failTo("start the Elm compiler " + program.string());
}

CompilerRun Compiler::run(const std::vector<std::string>& arguments, const fs::path& folder) const {
  std::vector<char*> words = argumentVector(program, arguments);
  ErrorChannel channel = openErrorChannel();
  pid_t child = fork();
  if (child < 0)
    failTo("start the Elm compiler " + program.string());
  if (child == 0)
    becomeCompiler(words.data(), folder, channel);

  SignalRelay relay(child);
  channel.theirs.close();
  CompilerRun result{.errors = channel.ours.readToEnd()};
  int status = 0;
  while (waitpid(child, &status, 0) < 0)
    if (errno != EINTR)
      failTo("wait for the Elm compiler");
  constexpr int firstSignalStatus = 128;
  result.wasKilled = WIFSIGNALED(status);
  result.status = result.wasKilled ? firstSignalStatus + WTERMSIG(status) : WEXITSTATUS(status);
  return result;
}

} // namespace matchproof::make
