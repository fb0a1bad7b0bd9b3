// What one `make` comes to: the real compiler as it is, a build in the shadow, or a refusal.
#include "driver/make/make.h"

#include "analysis/analyze.h"
#include "driver/make/shadow.h"
#include "driver/report/problem.h"
#include "frontend/load.h"
#include "support/parallel.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/STLExtras.h>

#include <unistd.h>

#include <cstdlib>
#include <iostream>

namespace matchproof::make {
namespace {

constexpr int exitBuildFailed = 1;

constexpr std::string_view help = R"(Run elm make, with proved partial matches allowed
Usage: matchproof make [FILE.elm...] [FLAG...]

It takes the arguments of `elm make`, and passes flags that it does not know
to the compiler. A partial match or an @unreachable branch that is not proved
stops the build. Your sources are never changed.

Flags:
  --output=FILE       The .js or .html file to write, or /dev/null
  --optimize          Build for production. A proved Debug.todo is allowed.
  --debug             Build with the time-travelling debugger
  --report=json       Print errors as JSON
  --docs=FILE         Write the documentation of a package

Environment:
  MATCHPROOF_ELM      The real compiler, if it is not `elm` on PATH
  MATCHPROOF_EFFORT   `deep` builds what only `check --effort=deep` proves
  ELM_HOME            As for Elm

Exit status: 0 if it was built, and 1 if not.
)";

int refuse(std::vector<report::Problem> problems, bool asJson, const fs::path& root = {}) {
  if (!asJson) {
    std::cerr << report::elmText(problems).render(report::wantsColor(STDERR_FILENO));
    return exitBuildFailed;
  }
  for (report::Problem& problem : problems)
    if (problem.region.isKnown())
      problem.path = (root / problem.path).lexically_normal();
  std::cerr << report::elmJson(problems);
  return exitBuildFailed;
}

int refuseOnObstacle(bool asJson, llvm::function_ref<int()> build) {
  Diagnostic cause;
  try {
    return build();
  } catch (const Obstacle& obstacle) {
    cause = {.title = obstacle.title, .message = obstacle.what()};
  } catch (const fs::filesystem_error& error) {
    cause = {.title = "CANNOT BUILD",
             .message =
                 "I could not use " + error.path1().string() + ": " + error.code().message() + "."};
  }
  return refuse({report::Describer().describe(cause)}, asJson);
}

bool stopsBuild(const analysis::SiteResult& result) {
  return result.site->traits().stopsBuild && result.verdict != analysis::Verdict::Safe;
}

analysis::Effort chosenEffort() {
  const char* setting = std::getenv("MATCHPROOF_EFFORT");
  std::string effort = setting != nullptr ? setting : "";
  if (!effort.empty() && effort != "normal" && effort != "deep")
    throw Obstacle("BAD SETTING", "MATCHPROOF_EFFORT is `" + effort + "`, not normal or deep.");
  return effort == "deep" ? analysis::Effort::Deep : analysis::Effort::Normal;
}

class Build {
public:
  Build(Arguments arguments, std::vector<std::string> command, std::string root)
      : arguments(std::move(arguments)), command(std::move(command)), root(std::move(root)) {}

  int run() {
    load();
    if (!loaded.errors.empty())
      return explainErrors();
    std::vector<analysis::SiteResult> results = analyze(nullptr);
    if (llvm::any_of(results, stopsBuild))
      return refuseOpenSites(results);
    Patches patches = patchProgram(*loaded.program, results);
    if (patches.empty())
      compiler.replaceThisProcess(command);
    return relay(buildInShadow(openProject(), *loaded.program, patches, arguments, compiler));
  }

private:
  /// In a fresh checkout, only the compiler can download what the proofs need.
  void load() {
    frontend::LoadOptions options{.paths = arguments.files,
                                  .pathsAreRoots = true,
                                  .buildingCompiler = compiler.path(),
                                  .jobs = defaultJobs()};
    loaded = frontend::load(options);
    // Elm's solver leaves an elm.json without sources, which it fetches once they are needed.
    auto isMissing = [](const Diagnostic& error) {
      return error.title == "MISSING DEPENDENCY" || error.title == "CORRUPT DEPENDENCY";
    };
    if (llvm::any_of(loaded.errors, isMissing)) {
      compiler.run(arguments.dryRun().command(), fs::current_path());
      loaded = frontend::load(options);
    }
  }

  project::Project openProject() const {
    std::vector<Diagnostic> errors;
    std::optional<project::Project> opened = project::Project::open(root, {}, errors);
    if (!opened)
      throw Obstacle(errors.front().title, errors.front().message);
    return std::move(*opened);
  }

  int refuseOpenSites(const std::vector<analysis::SiteResult>& results) const {
    llvm::DenseSet<const ir::Module*> open;
    for (const analysis::SiteResult& result : results)
      if (stopsBuild(result))
        open.insert(result.site->definition->module);
    report::Describer describer;
    std::vector<report::Problem> problems;
    for (const analysis::SiteResult& result : analyze(&open))
      if (stopsBuild(result))
        problems.push_back(describer.describe(result));
    return refuse(std::move(problems), arguments.reportsJson, root);
  }

  /// Witnesses are sought only in the modules that are refused, if there are any.
  std::vector<analysis::SiteResult>
  analyze(const llvm::DenseSet<const ir::Module*>* refused) const {
    if (loaded.program->sites().empty())
      return {};
    analysis::Options options{
        .effort = chosenEffort(), .witnesses = refused != nullptr, .jobs = defaultJobs()};
    if (refused != nullptr)
      options.isWanted = [=](const ir::Module& module) { return refused->contains(&module); };
    return analysis::analyze(*loaded.program, options).sites;
  }

  /// The compiler words errors best, once the partial matches that would stop it earlier are out of
  /// its way. If it finds none, the build still fails when something is left unproved.
  int explainErrors() const {
    if (!loaded.program)
      compiler.replaceThisProcess(command);
    project::Project project = openProject();
    Patches patches = patchProgram(*loaded.program, {});
    if (patches.empty() && !mentionsMark(project))
      compiler.replaceThisProcess(command);
    CompilerRun run = patches.empty() ? compiler.run(arguments.dryRun().command(), ".")
                                      : buildInShadow(project, *loaded.program, patches,
                                                      arguments.dryRun(), compiler);
    if (run.status != 0)
      return relay(run);
    report::Describer describer;
    std::vector<report::Problem> problems;
    for (const Diagnostic& error : loaded.errors)
      problems.push_back(describer.describe(error));
    return refuse(std::move(problems), arguments.reportsJson, root);
  }

  bool mentionsMark(const project::Project& project) const {
    std::vector<Diagnostic> ignored;
    std::vector<std::string> paths = arguments.files;
    for (const project::ModuleFile& file : project.listModules(ignored))
      paths.push_back(file.absolutePath);
    return llvm::any_of(paths, [](const std::string& path) {
      return readBytes(path).value_or("").find("@unreachable") != std::string::npos;
    });
  }

  static int relay(const CompilerRun& run) {
    std::cerr << run.errors;
    return run.status;
  }

  Arguments arguments;
  /// As the user gave it, from `make` on.
  std::vector<std::string> command;
  std::string root;
  Compiler compiler = Compiler::find();
  frontend::Loaded loaded;
};

/// Whether the compiler will get as far as the sources. An application needs files to be named.
bool namesProgram(const Arguments& arguments, const fs::path& root) {
  if (arguments.files.empty()) {
    std::vector<Diagnostic> errors;
    std::optional<project::Project> opened = project::Project::open(root, {}, errors);
    return !opened || opened->kind() == project::Project::Kind::Package;
  }
  return llvm::all_of(arguments.files, [](const std::string& file) {
    std::error_code ignored;
    return file.ends_with(".elm") && fs::is_regular_file(file, ignored);
  });
}

int build(const std::vector<std::string>& words) {
  std::vector<std::string> command{"make"};
  command.insert(command.end(), words.begin(), words.end());
  Arguments arguments = Arguments::parse(words);
  return refuseOnObstacle(arguments.reportsJson, [&] {
    std::optional<std::string> root = project::findProjectFolder(fs::current_path());
    if (llvm::is_contained(words, "--help") || !root || Compiler::hasLedBack() ||
        !namesProgram(arguments, *root))
      Compiler::find().replaceThisProcess(command);
    return Build(arguments, command, *root).run();
  });
}

} // namespace
} // namespace matchproof::make

namespace matchproof::driver {

int runMake(const std::vector<std::string>& arguments) {
  if (!llvm::is_contained(arguments, "--help") && !llvm::is_contained(arguments, "-h"))
    return make::build(arguments);
  std::cout << make::help << std::flush;
  return EXIT_SUCCESS;
}

int runElm(const std::vector<std::string>& arguments) {
  if (!arguments.empty() && arguments.front() == "make")
    return make::build({arguments.begin() + 1, arguments.end()});
  return make::refuseOnObstacle(
      false, [&]() -> int { make::Compiler::find().replaceThisProcess(arguments); });
}

} // namespace matchproof::driver
