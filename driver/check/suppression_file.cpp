// Reads and writes the suppression file.
#include "driver/check/replace_file.h"
#include "driver/check/suppressions.h"
#include "driver/report/json_value.h"
#include "support/text_file.h"

#include <algorithm>
#include <filesystem>

namespace matchproof::driver {
namespace {

using report::Json;

constexpr uint64_t suppressionFileVersion = 1;

std::string suppressionPathIn(const std::string& root) {
  return (std::filesystem::path(root) / suppressionFileName).string();
}

Diagnostic suppressionError(std::string title, std::string message) {
  return {.path = std::string(suppressionFileName),
          .title = std::move(title),
          .message = std::move(message)};
}

SuppressionFile corruptFile(const std::string& cause) {
  return {.error = suppressionError(
              "CORRUPT SUPPRESSION FILE",
              cause + " I have left the file as it is. Repair it, or delete it and run "
                      "`matchproof suppress` again.")};
}

Suppression entryFromJson(const Json& json) {
  return {.path = json.at("path").get<std::string>(),
          .definition = json.at("definition").get<std::string>(),
          .kind = json.at("kind").get<std::string>(),
          .branch = json.value("branch", ""),
          .code = json.at("code").get<std::string>(),
          .missing = json.value("missing", std::vector<std::string>())};
}

Json entryToJson(const Suppression& entry) {
  Json json = {{"path", entry.path}, {"definition", entry.definition}, {"kind", entry.kind}};
  if (!entry.branch.empty())
    json["branch"] = entry.branch;
  json["code"] = entry.code;
  if (!entry.missing.empty())
    json["missing"] = entry.missing;
  return json;
}

SuppressionFile fileFromJson(const Json& json) {
  if (!json.contains("version") || !json["version"].is_number_unsigned() || json["version"] == 0)
    return corruptFile("It has no \"version\" number.");
  if (json["version"] > suppressionFileVersion)
    return {.error = suppressionError(
                "NEWER SUPPRESSION FILE",
                "This file has format version " + json["version"].dump() +
                    ", but this matchproof reads only version " +
                    std::to_string(suppressionFileVersion) +
                    ". I have left the file as it is. Upgrade matchproof to use it.")};
  if (!json.contains("suppressions") || !json["suppressions"].is_array())
    return corruptFile("It has no \"suppressions\" array.");
  SuppressionFile file;
  try {
    for (const Json& entry : json["suppressions"])
      file.entries.push_back(entryFromJson(entry));
  } catch (const Json::exception&) {
    return corruptFile("Suppression " + std::to_string(file.entries.size() + 1) +
                       " is not an object with the strings \"path\", \"definition\", \"kind\" and "
                       "\"code\".");
  }
  return file;
}

} // namespace

SuppressionFile readSuppressions(const std::string& root) {
  TextResult file = readTextFile(suppressionPathIn(root));
  if (file.isMissing)
    return {};
  if (!file.ok())
    return {.error = suppressionError(file.errorTitle, file.error)};
  try {
    return fileFromJson(report::parseJson(file.text));
  } catch (const report::BadJson& problem) {
    return corruptFile("It is not valid JSON: " + std::string(problem.what()) + ".");
  }
}

std::optional<Diagnostic> writeSuppressions(const std::string& root,
                                            std::vector<Suppression> entries) {
  std::sort(entries.begin(), entries.end());
  Json list = Json::array();
  for (const Suppression& entry : entries)
    list.push_back(entryToJson(entry));
  std::string text =
      report::serialize({{"version", suppressionFileVersion}, {"suppressions", list}}, 2) + "\n";
  std::error_code failure = replaceFile(suppressionPathIn(root), text);
  if (!failure)
    return std::nullopt;
  return suppressionError("UNWRITABLE FILE",
                          "I could not write this file: " + failure.message() + ".");
}

} // namespace matchproof::driver
