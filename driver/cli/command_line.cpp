#include "driver/cli/command_line.h"

#include "driver/check/settings.h"
#include "driver/check/suggest.h"
#include "support/parallel.h"

#include <CLI/CLI.hpp>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

namespace matchproof::driver {
namespace {

using Command = Invocation::Command;

constexpr const char* generalFooter = R"(Examples:
  matchproof check                     check the project around this folder
  matchproof explain Shapes.area       see what a function accepts and returns
  matchproof make src/Main.elm --optimize --output=main.js
  matchproof check --help              the options of one command)";

constexpr const char* checkFooter = R"(Examples:
  matchproof check
  matchproof check --watch
  matchproof check src/Shapes.elm --dead-branches
  matchproof check --ignore='generated/**' --format=short
  matchproof check --effort=deep --format=sarif > matchproof.sarif

matchproof.json, beside elm.json, holds defaults for these options under the
same names, as in {"ignore": ["generated/**"], "no-comments": true}.

The exit status is 0 when every site is safe or suppressed, 1 when one is not,
and 2 for bad input or usage. Sites found by their comments never change it.)";

constexpr const char* pathsHelp = "A project folder, .elm files or a .lm file (default: the\n"
                                  "nearest elm.json)";

void addSetting(CLI::App& command, const Setting& setting, CheckOptions& options) {
  std::string flag = "--" + setting.name;
  auto set = [&options, &setting, flag](const std::string& value) {
    options.givenFlags.push_back(setting.name);
    if (!setting.set(options, value))
      throw CLI::ValidationError(flag + setting.refusalOf(value));
  };
  CLI::Option* option = setting.kind == Setting::Kind::Switch
                            ? command.add_flag(flag, setting.help)
                            : command.add_option(setting.name == "jobs" ? "-j," + flag : flag)
                                  ->description(setting.help)
                                  ->type_name(setting.placeholder);
  option->each(set);
  if (setting.kind == Setting::Kind::List)
    option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

void addSettings(CLI::App& command, Setting::Reach reach, CheckOptions& options) {
  for (const Setting& setting : allSettings())
    if (setting.reach >= reach)
      addSetting(command, setting, options);
}

class CommandLine {
public:
  CommandLine() {
    invocation.options.analysis.jobs = defaultJobs();
    app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    app.set_help_flag("-h,--help", "Show this help");
    app.get_formatter()->column_width(27);
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app.group("Commands");
    app.require_subcommand(0, 1);
    addCheck();
    addSuppress();
    addInspection();
    addSolve();
    addIntegrations();
    app.set_version_flag("-V,--version", "matchproof " + std::string(report::version()),
                         "Show the version");
    app.footer(generalFooter);
  }

  Invocation parse(const std::vector<std::string>& arguments) {
    try {
      app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
      if (app.get_subcommands().empty())
        return refusal("I need a command, such as `matchproof check`.");
      if (invocation.options.fixes && invocation.options.watches)
        return refusal("--fix and --watch do not go together, since it would edit as you type.");
      return invocation;
    } catch (const CLI::CallForHelp&) {
      return {.text = app.help()};
    } catch (const CLI::CallForVersion& version) {
      return {.text = std::string(version.what()) + "\n"};
    } catch (const CLI::ParseError& problem) {
      return refusal(app.remaining_size(true) > 0 ? unknownWord() : explanationOf(problem));
    }
  }

private:
  CLI::App& addCommand(const std::string& name, Command command, const std::string& summary,
                       const std::string& footer) {
    CLI::App* added = app.add_subcommand(name, summary)->footer(footer);
    return *added->callback([this, command] { invocation.command = command; });
  }

  void addPaths(CLI::App& command) {
    command.add_option("PATH", invocation.options.paths, pathsHelp)->type_name("")->take_all();
  }

  void addCheck() {
    CheckOptions& options = invocation.options;
    CLI::App& check =
        addCommand("check", Command::Check, "Prove that the impossible branches are never reached",
                   checkFooter);
    addPaths(check);
    check.add_flag("--fix", options.fixes, "Mark the proved branches @unreachable in the source");
    addSettings(check, Setting::Reach::Check, options);
  }

  void addSuppress() {
    CLI::App& suppress = addCommand(
        "suppress", Command::Suppress, "Record the open sites, so that only new ones fail",
        "Example:\n  matchproof suppress && git add matchproof-suppressions.json");
    addPaths(suppress);
    addSettings(suppress, Setting::Reach::Suppress, invocation.options);
  }

  void addInspection() {
    CLI::App& explain =
        addCommand("explain", Command::Explain, "Show what a definition accepts and returns",
                   "Examples:\n  matchproof explain Shapes.area\n"
                   "  matchproof explain Shapes examples/shapes");
    explain.add_option("NAME", invocation.text, "Module.name, or a module for all that it defines")
        ->type_name("")
        ->required();
    addPaths(explain);
    addPaths(addCommand("core", Command::Core, "Print the program as λ-match text",
                        "Example:\n  matchproof core examples/shapes > shapes.lm"));
  }

  void addSolve() {
    CLI::App& solve = addCommand("solve", Command::Solve, "Solve set constraints",
                                 "Example:\n  printf 'signature nil/0\\nnil <= X' | "
                                 "matchproof solve --model -\n\n"
                                 "The first line of the output is sat, unsat or unknown.");
    auto setFile = [this](const std::string& file) { invocation.options.paths = {file}; };
    solve
        .add_option_function<std::string>("FILE", setFile, "A .sets file, or - for standard input")
        ->type_name("")
        ->multi_option_policy(CLI::MultiOptionPolicy::Throw)
        ->required();
    solve.add_flag("--model", invocation.printsModel, "Show each variable as a tree grammar");
    solve.add_flag("--stats", invocation.options.statistics, "Show the size of the problem");
    addSettings(solve, Setting::Reach::Solve, invocation.options);
  }

  void addIntegrations() {
    app.add_subcommand("make", "Run elm make, with proved partial matches allowed");
    CLI::App& lsp = addCommand("lsp", Command::Lsp, "Serve an editor on standard input and output",
                               "An editor starts this, beside the usual Elm language server.");
    // Clients add these two of their own accord.
    lsp.add_flag("--stdio")->group("");
    lsp.add_option("--clientProcessId")->group("");
    addSettings(lsp, Setting::Reach::Lsp, invocation.options);
  }

  static std::string explanationOf(const CLI::ParseError& problem) {
    std::string text = problem.what();
    if (dynamic_cast<const CLI::ArgumentMismatch*>(&problem) != nullptr && text.starts_with("--"))
      return text.substr(0, text.find(':')) + " needs a value.";
    return text.ends_with('.') || text.ends_with('?') ? text : text + ".";
  }

  std::string unknownWord() const {
    std::vector<std::string> words = app.remaining(true);
    std::erase(words, "--");
    std::string word = words.empty() ? "--" : words.front();
    std::vector<std::string> known;
    if (word.starts_with('-')) {
      word = word.substr(0, word.find('='));
      const CLI::App& command = app.remaining_size() > 0 ? app : *app.get_subcommands().front();
      for (const CLI::Option* option : command.get_options())
        if (!option->get_lnames().empty())
          known.push_back("--" + option->get_lnames().front());
      return "`" + nameOf(command) + "` has no option `" + word + "`." + suggestionFor(word, known);
    }
    if (app.remaining_size() == 0)
      return "I did not expect the argument `" + word + "`.";
    for (const CLI::App* command : app.get_subcommands({}))
      known.push_back(command->get_name());
    if (word.find_first_of("./") != std::string::npos)
      return "I need a command first. Did you mean `matchproof check " + word + "`?";
    return "There is no command `" + word + "`." + suggestionFor(word, known);
  }

  std::string nameOf(const CLI::App& command) const {
    return &command == &app ? "matchproof" : "matchproof " + command.get_name();
  }

  Invocation refusal(const std::string& cause) const {
    std::vector<CLI::App*> given = app.get_subcommands();
    return {.command = Command::UsageError,
            .text = cause + "\n\nRun `" + nameOf(given.empty() ? app : *given.front()) +
                    " --help` to see what it takes."};
  }

  CLI::App app{"matchproof proves that the impossible branches of an Elm program are never\n"
               "reached, or shows an input that reaches them.\n",
               "matchproof"};
  Invocation invocation;
};

/// Found apart from the parse, which may fail before it gets this far.
report::Format requestedFormat(const std::vector<std::string>& arguments) {
  const Setting& format =
      *llvm::find_if(allSettings(), [](const Setting& one) { return one.name == "format"; });
  CheckOptions options;
  std::string previous;
  for (llvm::StringRef argument : arguments) {
    if (previous == "--format" || argument.consume_front("--format="))
      format.set(options, argument.str());
    previous = argument;
  }
  return options.format;
}

} // namespace

Invocation parseCommandLine(const std::vector<std::string>& arguments) {
  std::vector<std::string> words = arguments;
  if (!words.empty() && words.front() == "help") {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  // CLI11 would read a path such as `[a,b]` as a list.
  for (size_t index = 1; index < words.size(); ++index)
    if (words[index].starts_with('[') && words[index - 1] != "--ignore")
      words[index].insert(0, "./");
  Invocation invocation = CommandLine().parse(words);
  if (invocation.command == Command::UsageError)
    invocation.options.format = requestedFormat(arguments);
  return invocation;
}

} // namespace matchproof::driver
