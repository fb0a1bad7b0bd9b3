#include "driver/check/settings.h"

#include "driver/check/suggest.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

namespace matchproof::driver {
namespace {

using SettingKind = Setting::Kind;
using Reach = Setting::Reach;

constexpr unsigned mostJobs = 1024;

template <typename Field, typename Owner>
Field& fieldOf(CheckOptions& options, Field Owner::*member) {
  if constexpr (std::is_same_v<Owner, analysis::Options>)
    return options.analysis.*member;
  else if constexpr (std::is_same_v<Owner, Filter>)
    return options.filter.*member;
  else
    return options.*member;
}

template <typename Owner>
Setting switchSetting(const std::string& name, bool Owner::*member, const std::string& help) {
  return {.name = name,
          .expected = "true or false",
          .help = help,
          .set = [member](CheckOptions& options, const std::string& value) {
            fieldOf(options, member) = value == "true";
            return value == "true" || value == "false";
          }};
}

/// The choices are in the order of the enumeration.
template <typename Enumeration, typename Owner>
Setting choiceSetting(std::string name, Reach reach, Enumeration Owner::*member,
                      const std::vector<std::string>& choices, std::string help) {
  auto set = [member, choices](CheckOptions& options, const std::string& value) {
    auto found = llvm::find(choices, value);
    if (found != choices.end())
      fieldOf(options, member) = static_cast<Enumeration>(found - choices.begin());
    return found != choices.end();
  };
  std::string all = llvm::join(choices, "|");
  return {std::move(name), SettingKind::Word, reach, all, all, std::move(help), set, choices};
}

bool addIgnored(CheckOptions& options, const std::string& glob) {
  options.filter.ignored.push_back(glob);
  return !glob.empty();
}

bool setDumpFolder(CheckOptions& options, const std::string& folder) {
  options.analysis.dumpSmtFolder = folder;
  return true;
}

bool setJobs(CheckOptions& options, const std::string& value) {
  unsigned& jobs = options.analysis.jobs;
  return llvm::to_integer(value, jobs, 10) && jobs > 0 && jobs <= mostJobs;
}

std::vector<Setting> makeSettings() {
  return {
      choiceSetting("format", Reach::Check, &CheckOptions::format,
                    {"text", "short", "json", "sarif"}, "The form of the report"),
      switchSetting("full", &CheckOptions::isFull, "Show every site whole, however many there are"),
      switchSetting("watch", &CheckOptions::watches, "Check again after each change"),
      {"ignore", SettingKind::List, Reach::Suppress, "GLOB", "globs that are not empty",
       "Report no site or error in these files; may be\nrepeated", addIgnored},
      switchSetting("no-comments", &Filter::skipsComments,
                    "Leave out the sites that are only claims in words"),
      switchSetting("dead-branches", &analysis::Options::deadBranches,
                    "Also list the branches that no run takes"),
      switchSetting("no-suppressions", &CheckOptions::ignoreSuppressions,
                    "Ignore the suppression file"),
      switchSetting("stats", &CheckOptions::statistics, "Show the size of each solver query"),
      choiceSetting("effort", Reach::Lsp, &analysis::Options::effort, {"normal", "deep"},
                    "deep: budgets for a nightly run, not for every save"),
      choiceSetting("solver", Reach::Solve, &analysis::Options::solver, {"auto", "smt"},
                    "smt: Z3 decides every set-constraint query that\nsimplification leaves"),
      {"dump-smt", SettingKind::Folder, Reach::Solve, "DIR", "a folder",
       "Write each query as an SMT-LIB 2 file", setDumpFolder},
      choiceSetting("adt-encoding", Reach::Lsp, &analysis::Options::adtEncoding,
                    {"auto", "datatypes", "axioms"}, "How custom types are given to Z3"),
      {"jobs", SettingKind::Number, Reach::Lsp, "N",
       "a number from 1 to " + std::to_string(mostJobs), "Threads (default: one per core)",
       setJobs},
  };
}

} // namespace

std::string Setting::refusalOf(const std::string& value) const {
  return " takes " + expected + ", but it was given `" + value + "`." +
         suggestionFor(value, choices);
}

std::span<const Setting> allSettings() {
  static const std::vector<Setting> settings = makeSettings();
  return settings;
}

} // namespace matchproof::driver
