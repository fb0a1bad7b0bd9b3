// Reads matchproof.json.
#include "driver/check/settings.h"
#include "driver/check/suggest.h"
#include "driver/report/json_value.h"
#include "support/text_file.h"

#include <llvm/ADT/STLExtras.h>

#include <filesystem>

namespace matchproof::driver {
namespace {

Diagnostic settingsError(std::string title, std::string message) {
  return {.path = std::string(settingsFileName),
          .title = std::move(title),
          .message = std::move(message)};
}

Diagnostic unknownSetting(const std::string& key) {
  std::vector<std::string> names;
  for (const Setting& setting : allSettings())
    names.push_back(setting.name);
  std::string advice =
      key == "fix" ? " It changes your code, so it can only be a flag." : suggestionFor(key, names);
  if (advice.empty())
    advice = " The keys are the flags of `matchproof check`, without their leading dashes.";
  return settingsError("UNKNOWN SETTING", "There is no setting `" + key + "`." + advice);
}

/// The values as flags would give them. Nothing if the JSON is of the wrong type.
std::optional<std::vector<std::string>> wordsOf(const report::Json& value, Setting::Kind kind) {
  using Words = std::vector<std::string>;
  auto isString = [](const report::Json& item) { return item.is_string(); };
  if (kind == Setting::Kind::List)
    return value.is_array() && llvm::all_of(value, isString) ? std::optional(value.get<Words>())
                                                             : std::nullopt;
  if (kind == Setting::Kind::Word || kind == Setting::Kind::Folder)
    return value.is_string() ? std::optional(Words{value.get<std::string>()}) : std::nullopt;
  bool fits = kind == Setting::Kind::Switch ? value.is_boolean() : value.is_number();
  return fits ? std::optional(Words{value.dump()}) : std::nullopt;
}

std::optional<Diagnostic> applySetting(CheckOptions& options, const Setting& setting,
                                       const report::Json& value, const std::string& root) {
  std::string name = "`" + setting.name + "`";
  std::optional<std::vector<std::string>> words = wordsOf(value, setting.kind);
  if (!words)
    return settingsError(
        "BAD SETTING",
        name + " takes " + (setting.kind == Setting::Kind::List ? "a list of " : "") +
            setting.expected + ", but it was given `" + report::serialize(value, -1) + "`.");
  for (std::string& word : *words) {
    if (setting.kind == Setting::Kind::Folder && !word.empty())
      word = (std::filesystem::path(root) / word).string();
    if (!setting.set(options, word))
      return settingsError("BAD SETTING", name + setting.refusalOf(word));
  }
  return std::nullopt;
}

std::optional<Diagnostic> applySettings(CheckOptions& options, const report::Json& json,
                                        const std::string& root) {
  if (!json.is_object())
    return settingsError("BAD SETTINGS",
                         R"(It must hold an object, such as `{"ignore": ["generated/**"]}`.)");
  CheckOptions merged = options;
  // A value that a flag overrides must be right all the same.
  CheckOptions overridden;
  std::span<const Setting> settings = allSettings();
  for (const auto& item : json.items()) {
    const std::string& key = item.key();
    auto setting = llvm::find_if(settings, [&](const Setting& one) { return one.name == key; });
    if (setting == settings.end())
      return unknownSetting(key);
    CheckOptions& target = llvm::is_contained(options.givenFlags, key) ? overridden : merged;
    if (std::optional<Diagnostic> error = applySetting(target, *setting, item.value(), root))
      return error;
  }
  options = std::move(merged);
  return std::nullopt;
}

} // namespace

std::optional<Diagnostic> applySettingsFile(CheckOptions& options, const std::string& root) {
  std::filesystem::path folder(root);
  std::error_code unknown;
  if (root.empty() || !std::filesystem::exists(folder / "elm.json", unknown))
    return std::nullopt;
  TextResult file = readTextFile((folder / settingsFileName).string());
  if (file.isMissing)
    return std::nullopt;
  if (!file.ok())
    return settingsError(file.errorTitle, file.error);
  try {
    return applySettings(options, report::parseJson(file.text), root);
  } catch (const report::BadJson& problem) {
    return settingsError("BAD SETTINGS",
                         "It is not valid JSON: " + std::string(problem.what()) + ".");
  }
}

} // namespace matchproof::driver
