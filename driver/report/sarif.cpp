// SARIF 2.1.0, with what GitHub's code scanning demands beyond it. Only what needs attention is a
// result, so a safe site has none.
#include "driver/report/json_value.h"
#include "driver/report/report.h"
#include "driver/report/sarif_fingerprint.h"
#include "driver/report/uri.h"
#include "driver/report/wording.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>
#include <filesystem>

namespace matchproof::report {
namespace {

namespace fs = std::filesystem;

struct RuleText {
  const char* summary = "";
  const char* description = "";
  const char* help = "";
};

struct SarifRule {
  std::string_view id;
  const char* level;
  RuleText text;
};

RuleText ruleTextOf(ir::SiteKind kind) {
  switch (kind) {
  case ir::SiteKind::MissingBranch:
    return {"A partial match must cover every value that it gets.",
            "A case, let pattern or argument pattern leaves out some values of its type, and it is "
            "not proved that none of them arrives.",
            "Add the missing branches, or keep those values from getting here."};
  case ir::SiteKind::Todo:
    return {"A Debug.todo must never be reached.",
            "Debug.todo crashes the program, and it is not proved that no run gets to this one.",
            "Handle the case, or keep the values that lead to it from getting here."};
  case ir::SiteKind::CrashCall:
    return {"A call that can only crash or loop must never be reached.",
            "This call never returns, and it is not proved that no run makes it.",
            "Handle the case, or keep the values that lead to it from getting here."};
  case ir::SiteKind::Marked:
    return {"A branch marked @unreachable must never be reached.",
            "The comment @unreachable asks for a proof that no run gets to this code, and there is "
            "none.",
            "Keep the values that lead to it from getting here, or remove the mark."};
  case ir::SiteKind::Comment:
    return {"A branch that a comment calls impossible should never be reached.",
            "A comment or a name claims that this cannot happen, and that is not proved. It does "
            "not fail the check.",
            "Keep the values that lead to it from getting here, or correct the claim."};
  }
  return {};
}

std::vector<SarifRule> makeSarifRules() {
  std::vector<SarifRule> rules;
  for (ir::SiteKind kind : ir::allSiteKinds())
    rules.push_back(
        {ir::nameOf(kind), ir::traitsOf(kind).failsCheck ? "error" : "note", ruleTextOf(kind)});
  rules.push_back(
      {"dead-branch",
       "note",
       {"No run takes this branch.", "No run that starts at an entry point takes this branch.",
        "Mark it @unreachable to have that checked from now on, or remove it."}});
  rules.push_back(
      {"invalid-input",
       "error",
       {"The module cannot be checked, because it does not compile.",
        "A file has an error, so neither it nor the modules that import it were checked.",
        "Mend the error, and check again."}});
  return rules;
}

const std::vector<SarifRule>& sarifRules() {
  static const std::vector<SarifRule> rules = makeSarifRules();
  return rules;
}

constexpr const char* sarifRootId = "%SRCROOT%";

/// A single brace would start a placeholder.
Json sarifText(std::string_view text) {
  std::string escaped;
  for (char letter : text)
    escaped.append(letter == '{' || letter == '}' ? 2 : 1, letter);
  return {{"text", escaped}};
}

Json sarifTool() {
  Json rules = Json::array();
  for (const SarifRule& rule : sarifRules())
    rules.push_back({{"id", rule.id},
                     {"shortDescription", sarifText(rule.text.summary)},
                     {"fullDescription", sarifText(rule.text.description)},
                     {"help", sarifText(rule.text.help)},
                     {"defaultConfiguration", {{"level", rule.level}}},
                     {"properties", {{"tags", Json::array({"correctness"})}}}});
  return {{"driver", {{"name", "matchproof"}, {"version", version()}, {"rules", rules}}}};
}

/// With the links among its folders resolved, since a repository has no files below a link.
fs::path repositoryPathOf(const fs::path& file) {
  std::error_code failure;
  fs::path folder = fs::weakly_canonical(fs::absolute(file, failure).parent_path(), failure);
  return failure ? file : folder / file.filename();
}

bool liesBelow(const fs::path& path, const fs::path& folder) {
  fs::path relative = path.lexically_relative(folder);
  return !relative.empty() && *relative.begin() != "..";
}

/// GitHub takes each relative path from the top of the repository, whatever base the log declares.
/// Without a repository, the working folder stands in if it holds the project.
fs::path sarifBaseFor(const std::string& root) {
  std::error_code ignored;
  fs::path working = fs::current_path(ignored);
  fs::path project = root.empty() ? working : fs::weakly_canonical(root, ignored);
  fs::path start = liesBelow(project, working) ? working : project;
  for (const fs::path& from : {start, project})
    for (fs::path folder = from; folder.has_relative_path(); folder = folder.parent_path())
      if (fs::exists(folder / ".git", ignored))
        return folder;
  return start;
}

class SarifWriter {
public:
  explicit SarifWriter(const Report& report) : report(report), base(sarifBaseFor(report.root)) {}

  Json run() {
    std::string baseUri = fileUriOf((base / "").string());
    return {{"tool", sarifTool()},
            {"invocations", Json::array({invocation()})},
            {"columnKind", "unicodeCodePoints"},
            {"results", results()},
            {"originalUriBaseIds", {{sarifRootId, {{"uri", baseUri}}}}}};
  }

private:
  /// An unknown region is the start of the file.
  Json location(const fs::path& file, Region region) const {
    fs::path path = repositoryPathOf(file);
    Json artifact = {{"uri", fileUriOf(path.string())}};
    if (liesBelow(path, base))
      artifact = {{"uri", percentEncode(path.lexically_relative(base).string())},
                  {"uriBaseId", sarifRootId}};
    Position end = std::max(region.start, region.end);
    Json range = {{"startLine", std::max(region.start.line, 1U)},
                  {"startColumn", std::max(region.start.column, 1U)},
                  {"endLine", std::max(end.line, 1U)},
                  {"endColumn", std::max(end.column, 1U)}};
    return {{"physicalLocation", {{"artifactLocation", artifact}, {"region", range}}}};
  }

  Json location(const ir::Definition& definition, Region region) const {
    Json json = location(definition.module->source->absolutePath, region);
    Json logical = {{"fullyQualifiedName", ir::qualifiedName(definition)}, {"kind", "function"}};
    json["logicalLocations"] = Json::array({logical});
    return json;
  }

  /// The source may be null.
  Json result(std::string_view rule, const char* level, const std::string& message,
              const Json& place, const SourceFile* source) {
    auto [entry, isNew] = fingerprints.try_emplace(source);
    if (isNew)
      entry->second = lineFingerprintsOf(source != nullptr ? source->text : "");
    size_t line = std::min(place["physicalLocation"]["region"]["startLine"].get<size_t>(),
                           entry->second.size());
    auto found =
        llvm::find_if(sarifRules(), [&](const SarifRule& known) { return known.id == rule; });
    Json json = {{"ruleId", rule},
                 {"level", level},
                 {"message", sarifText(message)},
                 {"locations", Json::array({place})},
                 {"partialFingerprints", {{"primaryLocationLineHash", entry->second[line - 1]}}}};
    if (found != sarifRules().end())
      json["ruleIndex"] = found - sarifRules().begin();
    return json;
  }

  /// Each step needs a file, so one in the built-in elm/core is told at the site.
  Json codeFlow(const analysis::SiteResult& judged) const {
    Json steps = Json::array();
    for (const analysis::TraceStep& step : judged.trace) {
      bool hasFile = step.module != nullptr && step.module->source &&
                     !step.module->source->absolutePath.empty();
      Json place = hasFile ? location(step.module->source->absolutePath, step.region)
                           : location(*judged.site->definition, judged.site->region);
      place["message"] = sarifText(step.note);
      steps.push_back({{"location", std::move(place)}});
    }
    Json thread = {{"locations", std::move(steps)}};
    return {{"threadFlows", Json::array({thread})}};
  }

  /// GitHub ignores `suppressions`, so the level is lowered too.
  Json siteResult(const analysis::SiteResult& judged) {
    const ir::Site& site = *judged.site;
    const char* level = judged.verdict == analysis::Verdict::Unsafe ? "error" : "warning";
    Json json =
        result(ir::nameOf(site.kind), report.fails(judged) ? level : "note", fullMessageOf(judged),
               location(*site.definition, site.region), site.definition->module->source.get());
    if (!judged.trace.empty())
      json["codeFlows"] = Json::array({codeFlow(judged)});
    if (report.isSuppressed(judged))
      json["suppressions"] = Json::array({Json{{"kind", "external"}}});
    json["properties"] = {{"verdict", nameOf(judged.verdict)}};
    return json;
  }

  Json results() {
    Json all = Json::array();
    for (const analysis::SiteResult& judged : report.results.sites)
      if (judged.verdict != analysis::Verdict::Safe)
        all.push_back(siteResult(judged));
    for (const analysis::DeadBranch& branch : report.results.deadBranches)
      all.push_back(result("dead-branch", "note", headlineOf(branch) + ".",
                           location(*branch.definition, branch.region),
                           branch.definition->module->source.get()));
    for (const Diagnostic& error : report.errors) {
      bool hasFile = error.source && !error.source->absolutePath.empty();
      fs::path file =
          hasFile ? fs::path(error.source->absolutePath) : fs::path(report.root) / error.path;
      if (!error.path.empty())
        all.push_back(result("invalid-input", "error", error.title + ": " + error.message,
                             location(file, error.region), error.source.get()));
    }
    return all;
  }

  Json invocation() const {
    Json notifications = Json::array();
    for (const Diagnostic& error : report.errors)
      notifications.push_back(
          {{"level", "error"}, {"message", sarifText(error.title + ": " + error.message)}});
    for (const Diagnostic& note : report.notes)
      notifications.push_back(
          {{"level", "warning"},
           {"message", sarifText(note.message)},
           {"locations", Json::array({location(note.source->absolutePath, note.region)})}});
    for (const analysis::SiteResult& judged : report.results.sites) {
      auto found = report.assumedVersions.find(judged.site);
      if (found == report.assumedVersions.end())
        continue;
      Report alone{.assumedVersions = {*found}};
      notifications.push_back(
          {{"level", "note"},
           {"message", sarifText(headlineOf(judged) + ". " + alone.versionsAssumption())},
           {"locations", Json::array({location(*judged.site->definition, judged.site->region)})},
           {"properties", {{"dependencies", found->second}}}});
    }
    return {{"executionSuccessful", report.errors.empty()},
            {"exitCode", report.exitStatus()},
            {"toolExecutionNotifications", std::move(notifications)}};
  }

  const Report& report;
  fs::path base;
  std::map<const SourceFile*, std::vector<std::string>> fingerprints;
};

} // namespace

std::string asSarif(const Report& report) {
  return serialize({{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                    {"version", "2.1.0"},
                    {"runs", Json::array({SarifWriter(report).run()})}},
                   2);
}

} // namespace matchproof::report
