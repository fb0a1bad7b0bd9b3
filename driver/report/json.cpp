// matchproof's JSON report, and Elm's.
#include "driver/report/json_value.h"
#include "driver/report/problem.h"
#include "driver/report/report.h"
#include "driver/report/wording.h"

#include <algorithm>
#include <array>

namespace matchproof::report {
namespace {

constexpr int jsonReportVersion = 1;

Json positionJson(Position position) {
  return {{"line", std::max(position.line, 1U)}, {"column", std::max(position.column, 1U)}};
}

/// An unknown region is the start of the file.
Json regionJson(Region region) {
  return {{"start", positionJson(region.start)},
          {"end", positionJson(std::max(region.start, region.end))}};
}

Json placeJson(const ir::Definition& definition, Region region) {
  return {{"path", definition.module->source->path},
          {"module", definition.module->name.str()},
          {"definition", definition.name.str()},
          {"region", regionJson(region)}};
}

Json witnessJson(const analysis::Witness& witness) {
  if (!witness.isForApplication())
    return {{"imports", witness.imports}, {"expression", witness.expression}};
  return {{"imports", witness.imports},
          {"main", witness.mainModule},
          {"flags", witness.flags},
          {"messages", witness.messages}};
}

Json traceJson(const analysis::SiteResult& result) {
  Json steps = Json::array();
  for (const analysis::TraceStep& step : result.trace) {
    bool hasSource = step.module != nullptr && step.module->source;
    steps.push_back({{"path", hasSource ? step.module->source->path : ""},
                     {"region", regionJson(step.region)},
                     {"note", step.note}});
  }
  return steps;
}

Json siteJson(const Report& report, const analysis::SiteResult& result) {
  const ir::Site& site = *result.site;
  Json json = placeJson(*site.definition, site.region);
  json["kind"] = ir::nameOf(site.kind);
  json["verdict"] = nameOf(result.verdict);
  if (result.verdict == analysis::Verdict::Safe)
    json["provedBy"] = nameOf(result.provedBy);
  json["message"] = messageOf(result);
  if (!result.missingFact.empty())
    json["missingFact"] = result.missingFact;
  if (!site.missingPatterns.empty())
    json["missing"] = site.missingPatterns;
  if (!result.obstacle.empty())
    json["obstacle"] = result.obstacle;
  if (!result.hint.empty())
    json["hint"] = result.hint;
  if (result.assumesWholeInts)
    json["assumptions"] = Json::array({"whole-ints"});
  if (auto found = report.assumedVersions.find(&site); found != report.assumedVersions.end()) {
    json["assumptions"].push_back("dependency-versions");
    json["dependencies"] = found->second;
  }
  if (report.isSuppressed(result))
    json["suppressed"] = true;
  if (result.witness)
    json["witness"] = witnessJson(*result.witness);
  json["trace"] = traceJson(result);
  if (report.withStatistics)
    json["statistics"] = result.statistics;
  return json;
}

Json diagnosticsJson(const std::vector<Diagnostic>& diagnostics) {
  Json list = Json::array();
  for (const Diagnostic& diagnostic : diagnostics)
    list.push_back({{"path", diagnostic.path},
                    {"region", regionJson(diagnostic.region)},
                    {"title", diagnostic.title},
                    {"message", diagnostic.message}});
  return list;
}

Json summaryJson(const Report& report) {
  Json summary = {{"modules", report.modules},
                  {"safe", report.count(analysis::Verdict::Safe)},
                  {"unsafe", report.count(analysis::Verdict::Unsafe)},
                  {"unproven", report.count(analysis::Verdict::Unproven)},
                  {"skipped", report.skipped.size()}};
  if (!report.suppressed.empty())
    summary["suppressed"] = report.suppressed.size();
  return summary;
}

Json elmMessageJson(const Document& message) {
  static constexpr std::array<const char*, 5> colors = {"", "RED", "GREEN", "yellow", "CYAN"};
  Json parts = Json::array();
  for (const auto& [style, text] : message.spans()) {
    Json color = style.color == Color::None ? Json() : Json(colors[size_t(style.color)]);
    if (style == Style())
      parts.push_back(text);
    else
      parts.push_back({{"bold", style.bold},
                       {"underline", style.underline},
                       {"color", color},
                       {"string", text}});
  }
  return parts;
}

} // namespace

std::string asJson(const Report& report) {
  Json sites = Json::array();
  for (const analysis::SiteResult& result : report.results.sites)
    sites.push_back(siteJson(report, result));
  Json deadBranches = Json::array();
  for (const analysis::DeadBranch& branch : report.results.deadBranches)
    deadBranches.push_back(placeJson(*branch.definition, branch.region));
  return serialize({{"version", jsonReportVersion},
                    {"sites", std::move(sites)},
                    {"deadBranches", std::move(deadBranches)},
                    {"errors", diagnosticsJson(report.errors)},
                    {"notes", diagnosticsJson(report.notes)},
                    {"skippedModules", report.skipped},
                    {"uncheckedModules", report.unchecked},
                    {"summary", summaryJson(report)}},
                   -1);
}

std::string elmJson(std::span<const Problem> problems) {
  Json files = Json::array();
  for (const Problem& problem : problems) {
    Json message = elmMessageJson(problem.message);
    if (!problem.region.isKnown())
      return serialize({{"type", "error"},
                        {"path", problem.path.empty() ? Json() : Json(problem.path)},
                        {"title", problem.title},
                        {"message", message}},
                       -1);
    if (files.empty() || files.back()["path"] != problem.path)
      files.push_back(
          {{"path", problem.path}, {"name", problem.module}, {"problems", Json::array()}});
    files.back()["problems"].push_back(
        {{"title", problem.title}, {"region", regionJson(problem.region)}, {"message", message}});
  }
  return serialize({{"type", "compile-errors"}, {"errors", files}}, -1);
}

} // namespace matchproof::report
