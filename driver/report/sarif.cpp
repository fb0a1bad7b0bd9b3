// SARIF 2.1.0. Only what needs attention is a result, so a safe site has none.
#include "driver/report/json_value.h"
#include "driver/report/report.h"
#include "driver/report/uri.h"
#include "driver/report/wording.h"

#include <algorithm>
#include <array>

namespace matchproof::report {
namespace {

struct SarifRule {
  const char* id;
  const char* description;
};

/// The kinds of site in the order of `lm::SiteKind`, and then the other findings.
constexpr std::array<SarifRule, 7> sarifRules = {{
    {"missing-branch", "A partial match must cover every value that it gets."},
    {"todo", "A Debug.todo must never be reached."},
    {"crash-call", "A call that can only crash or loop must never be reached."},
    {"marked", "A branch marked @unreachable must never be reached."},
    {"comment", "A branch that a comment calls impossible should never be reached."},
    {"dead-branch", "No run takes this branch."},
    {"invalid-input", "The module cannot be checked, because it does not compile."},
}};
constexpr size_t deadBranchRule = 5;
constexpr size_t invalidInputRule = 6;
constexpr const char* sarifRootId = "%SRCROOT%";

Json sarifText(const std::string& text) {
  return {{"text", text}};
}

Json sarifLocation(Json artifact, Region region) {
  Json physical = {{"artifactLocation", std::move(artifact)}};
  Position end = std::max(region.start, region.end);
  if (region.isKnown())
    physical["region"] = {{"startLine", region.start.line},
                          {"startColumn", std::max(region.start.column, 1U)},
                          {"endLine", end.line},
                          {"endColumn", std::max(end.column, 1U)}};
  return {{"physicalLocation", std::move(physical)}};
}

Json sarifArtifact(const std::string& path) {
  if (path.starts_with('/'))
    return {{"uri", fileUriOf(path)}};
  return {{"uri", percentEncode(path)}, {"uriBaseId", sarifRootId}};
}

/// The built-in elm/core has no file, so it is only named.
Json sarifModuleLocation(const lm::Module& module, Region region) {
  if (module.source && module.isInProject())
    return sarifLocation(sarifArtifact(module.source->path), region);
  if (module.source && !module.source->absolutePath.empty())
    return sarifLocation(sarifArtifact(module.source->absolutePath), region);
  Json logical = {{"fullyQualifiedName", module.name.str()}, {"kind", "module"}};
  return {{"logicalLocations", Json::array({logical})}};
}

Json sarifDefinitionLocation(const lm::Definition& definition, Region region) {
  Json location = sarifModuleLocation(*definition.module, region);
  Json logical = {{"fullyQualifiedName", lm::qualifiedName(definition)}, {"kind", "function"}};
  location["logicalLocations"] = Json::array({logical});
  return location;
}

Json sarifResult(size_t rule, const char* level, const std::string& message, const Json& location) {
  return {{"ruleId", sarifRules[rule].id},
          {"ruleIndex", rule},
          {"level", level},
          {"message", sarifText(message)},
          {"locations", Json::array({location})}};
}

Json sarifCodeFlow(const std::vector<analysis::TraceStep>& trace) {
  Json steps = Json::array();
  for (const analysis::TraceStep& step : trace) {
    Json location =
        step.module != nullptr ? sarifModuleLocation(*step.module, step.region) : Json::object();
    location["message"] = sarifText(step.note);
    steps.push_back({{"location", std::move(location)}});
  }
  Json thread = {{"locations", std::move(steps)}};
  return {{"threadFlows", Json::array({thread})}};
}

Json sarifSite(const Report& report, const analysis::SiteResult& result) {
  const lm::Site& site = *result.site;
  const char* level = result.verdict == analysis::Verdict::Unsafe ? "error" : "warning";
  Json json =
      sarifResult(static_cast<size_t>(site.kind), isOpen(result) ? level : "note",
                  fullMessageOf(result), sarifDefinitionLocation(*site.definition, site.region));
  if (!result.trace.empty())
    json["codeFlows"] = Json::array({sarifCodeFlow(result.trace)});
  if (report.isSuppressed(result))
    json["suppressions"] = Json::array({Json{{"kind", "external"}}});
  json["properties"] = {{"verdict", nameOf(result.verdict)}};
  return json;
}

Json sarifResults(const Report& report) {
  Json results = Json::array();
  for (const analysis::SiteResult& result : report.results.sites)
    if (result.verdict != analysis::Verdict::Safe)
      results.push_back(sarifSite(report, result));
  for (const analysis::DeadBranch& branch : report.results.deadBranches)
    results.push_back(sarifResult(deadBranchRule, "note", headlineOf(branch) + ".",
                                  sarifDefinitionLocation(*branch.definition, branch.region)));
  for (const Diagnostic& error : report.errors)
    if (!error.path.empty())
      results.push_back(sarifResult(invalidInputRule, "error", error.title + ": " + error.message,
                                    sarifLocation(sarifArtifact(error.path), error.region)));
  return results;
}

Json sarifInvocation(const Report& report) {
  Json notifications = Json::array();
  for (const Diagnostic& error : report.errors)
    notifications.push_back(
        {{"level", "error"}, {"message", sarifText(error.title + ": " + error.message)}});
  for (const analysis::SiteResult& result : report.results.sites) {
    auto found = report.assumedVersions.find(result.site);
    if (found == report.assumedVersions.end())
      continue;
    Report alone{.assumedVersions = {*found}};
    const lm::Site& site = *result.site;
    notifications.push_back(
        {{"level", "note"},
         {"message", sarifText(headlineOf(result) + ". " + alone.versionsAssumption())},
         {"locations", Json::array({sarifDefinitionLocation(*site.definition, site.region)})},
         {"properties", {{"dependencies", found->second}}}});
  }
  return {{"executionSuccessful", report.errors.empty()},
          {"exitCode", report.exitStatus()},
          {"toolExecutionNotifications", std::move(notifications)}};
}

Json sarifTool() {
  Json rules = Json::array();
  for (const SarifRule& rule : sarifRules)
    rules.push_back({{"id", rule.id}, {"shortDescription", sarifText(rule.description)}});
  return {{"driver", {{"name", "matchproof"}, {"version", version()}, {"rules", rules}}}};
}

} // namespace

std::string asSarif(const Report& report) {
  Json run = {{"tool", sarifTool()},
              {"invocations", Json::array({sarifInvocation(report)})},
              {"columnKind", "unicodeCodePoints"},
              {"results", sarifResults(report)}};
  if (!report.root.empty())
    run["originalUriBaseIds"][sarifRootId]["uri"] =
        fileUriOf(report.root) + (report.root.ends_with('/') ? "" : "/");
  return serialize({{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                    {"version", "2.1.0"},
                    {"runs", Json::array({run})}},
                   2);
}

} // namespace matchproof::report
