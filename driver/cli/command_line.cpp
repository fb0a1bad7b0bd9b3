#include "driver/cli/command_line.h"

#include "driver/cli/suggest.h"
#include "support/parallel.h"

#include <CLI/CLI.hpp>

#include <charconv>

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
  matchproof check --effort=deep --format=sarif > matchproof.sarif

The exit status is 0 when every site is safe or suppressed, 1 when one is not,
and 2 for bad input or usage. Sites found by their comments never change it.)";

constexpr const char* pathsHelp = "A project folder, .elm files or a .lm file (default: the\n"
                                  "nearest elm.json)";

/// The names are in the order of the enumeration.
const std::vector<std::string> formatNames = {"text", "short", "json", "sarif"};

std::string joinedNames(const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names)
    text += (text.empty() ? "" : "|") + name;
  return text;
}

/// An option whose values are the members of an enumeration, in their order.
template <typename Enumeration>
void addChoice(CLI::App& command, const std::string& flag, Enumeration& target,
               const std::vector<std::string>& names, const std::string& help) {
  auto choose = [&target, flag, names](const std::string& value) {
    auto found = std::find(names.begin(), names.end(), value);
    if (found == names.end())
      throw CLI::ValidationError(flag + " takes " + joinedNames(names) + ", but it was given `" +
                                 value + "`." + suggestionFor(value, names));
    target = static_cast<Enumeration>(found - names.begin());
  };
  command.add_option_function<std::string>(flag, choose, help)->type_name(joinedNames(names));
}

void addJobs(CLI::App& command, unsigned& jobs) {
  auto choose = [&jobs](const std::string& value) {
    constexpr unsigned mostJobs = 1024;
    const char* end = value.data() + value.size();
    auto [stop, failure] = std::from_chars(value.data(), end, jobs);
    if (failure != std::errc() || stop != end || jobs == 0 || jobs > mostJobs)
      throw CLI::ValidationError("--jobs takes a number from 1 to " + std::to_string(mostJobs) +
                                 ", but it was given `" + value + "`.");
  };
  command.add_option_function<std::string>("-j,--jobs", choose, "Threads (default: one per core)")
      ->type_name("N");
}

void addSolverOptions(CLI::App& command, analysis::Options& options) {
  addChoice(command, "--solver", options.solver, {"auto", "smt"},
            "smt: Z3 decides every set-constraint query that\nsimplification leaves");
  command.add_option("--dump-smt", options.dumpSmtFolder, "Write each query as an SMT-LIB 2 file")
      ->type_name("DIR");
}

void addAnalysisOptions(CLI::App& command, analysis::Options& options) {
  addChoice(command, "--effort", options.effort, {"normal", "deep"},
            "deep: budgets for a nightly run, not for every save");
  addSolverOptions(command, options);
  addChoice(command, "--adt-encoding", options.adtEncoding, {"auto", "datatypes", "axioms"},
            "How custom types are given to Z3");
  addJobs(command, options.jobs);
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
      if (watches)
        invocation.command = Command::Watch;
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
    addChoice(check, "--format", options.format, formatNames, "The form of the report");
    check.add_flag("--full", options.isFull, "Show every site whole, however many there are");
    check.add_flag("--watch", watches, "Check again after each change");
    check.add_flag("--dead-branches", options.analysis.deadBranches,
                   "Also list the branches that no run takes");
    check.add_flag("--no-suppressions", options.ignoreSuppressions, "Ignore the suppression file");
    check.add_flag("--stats", options.statistics, "Show the size of each solver query");
    addAnalysisOptions(check, options.analysis);
  }

  void addSuppress() {
    CLI::App& suppress = addCommand(
        "suppress", Command::Suppress, "Record the open sites, so that only new ones fail",
        "Example:\n  matchproof suppress && git add matchproof-suppressions.json");
    addPaths(suppress);
    addAnalysisOptions(suppress, invocation.options.analysis);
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
    addSolverOptions(solve, invocation.options.analysis);
  }

  void addIntegrations() {
    app.add_subcommand("make", "Run elm make, with proved partial matches allowed");
    CLI::App& lsp = addCommand("lsp", Command::Lsp, "Serve an editor on standard input and output",
                               "An editor starts this, beside the usual Elm language server.");
    // Clients add these two of their own accord.
    lsp.add_flag("--stdio")->group("");
    lsp.add_option("--clientProcessId")->group("");
    addAnalysisOptions(lsp, invocation.options.analysis);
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
  bool watches = false;
};

/// Found apart from the parse, which may fail before it gets this far.
report::Format requestedFormat(const std::vector<std::string>& arguments) {
  report::Format format = report::Format::Text;
  std::string previous;
  for (const std::string& argument : arguments) {
    for (size_t index = 0; index < formatNames.size(); ++index)
      if (argument == (previous == "--format" ? "" : "--format=") + formatNames[index])
        format = static_cast<report::Format>(index);
    previous = argument;
  }
  return format;
}

} // namespace

Invocation parseCommandLine(const std::vector<std::string>& arguments) {
  std::vector<std::string> words = arguments;
  if (!words.empty() && words.front() == "help") {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  // CLI11 would read a path such as `[a,b]` as a list.
  for (std::string& word : words)
    if (word.starts_with('['))
      word.insert(0, "./");
  Invocation invocation = CommandLine().parse(words);
  if (invocation.command == Command::UsageError)
    invocation.options.format = requestedFormat(arguments);
  return invocation;
}

} // namespace matchproof::driver
