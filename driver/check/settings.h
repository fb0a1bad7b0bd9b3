// The options of `check`, each of which is a flag and a key of matchproof.json.
#pragma once

#include "driver/check/check.h"

#include <functional>
#include <optional>
#include <span>

namespace matchproof::driver {

constexpr std::string_view settingsFileName = "matchproof.json";

struct Setting {
  /// A Switch is given "true" or "false". A List is given each of its items.
  enum class Kind : uint8_t { Switch, Word, Number, Folder, List };
  /// The last of these commands that takes it as a flag. Those before it do too.
  enum class Reach : uint8_t { Check, Suppress, Lsp, Solve };

  std::string name;
  Kind kind = Kind::Switch;
  Reach reach = Reach::Check;
  /// As `--help` shows the value, and as an error describes it.
  std::string placeholder;
  std::string expected;
  std::string help;
  /// False if it refuses the value.
  std::function<bool(CheckOptions&, const std::string&)> set;
  /// The values of a Word.
  std::vector<std::string> choices;

  /// Goes on from the setting's name, as in "takes normal|deep, but it was given `x`."
  std::string refusalOf(const std::string& value) const;
};

std::span<const Setting> allSettings();

/// Gives each option that no flag has set its value from the matchproof.json of a project, if there
/// is one. After an error the options are as they were.
std::optional<Diagnostic> applySettingsFile(CheckOptions& options, const std::string& root);

} // namespace matchproof::driver
