// The one table of what each kind of site is. A new kind needs a row here, and a case wherever the
// compiler then finds a switch without one.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace matchproof::ir {

enum class SiteKind : uint8_t { MissingBranch, Todo, CrashCall, Marked, Comment };

struct SiteTraits {
  /// In reports and suppression files.
  std::string_view name;
  /// In the text form of λ-match.
  std::string_view mark;
  /// Whether it stands for the values that a match leaves out, and so has no code in the source.
  bool isPartialMatch = false;
  /// Whether no run goes on from it. Otherwise its body is ordinary code, and gives its value.
  bool endsRun = false;
  /// Whether its body may end the run by looping for ever, so that it is not safe to evaluate.
  bool mayLoop = false;
  /// Whether `check` fails unless it is proved or suppressed.
  bool failsCheck = false;
  /// Whether the compiler pass refuses the program unless it is proved.
  bool stopsBuild = false;

  /// Whether the source spells out a call that never returns.
  constexpr bool isWrittenCrash() const { return endsRun && !isPartialMatch; }
};

constexpr SiteTraits traitsOf(SiteKind kind) {
  switch (kind) {
  case SiteKind::MissingBranch:
    return {.name = "missing-branch",
            .mark = "@missing-branch",
            .isPartialMatch = true,
            .endsRun = true,
            .mayLoop = false,
            .failsCheck = true,
            .stopsBuild = true};
  case SiteKind::Todo:
    return {.name = "todo",
            .mark = "@todo",
            .isPartialMatch = false,
            .endsRun = true,
            .mayLoop = false,
            .failsCheck = true,
            .stopsBuild = false};
  case SiteKind::CrashCall:
    return {.name = "crash-call",
            .mark = "@crash-call",
            .isPartialMatch = false,
            .endsRun = true,
            .mayLoop = true,
            .failsCheck = true,
            .stopsBuild = false};
  case SiteKind::Marked:
    return {.name = "marked",
            .mark = "@unreachable",
            .isPartialMatch = false,
            .endsRun = false,
            .mayLoop = false,
            .failsCheck = true,
            .stopsBuild = true};
  case SiteKind::Comment:
    return {.name = "comment",
            .mark = "@comment",
            .isPartialMatch = false,
            .endsRun = false,
            .mayLoop = false,
            .failsCheck = false,
            .stopsBuild = false};
  }
  return {};
}

constexpr std::string_view nameOf(SiteKind kind) {
  return traitsOf(kind).name;
}

/// Every kind that has a row, in the order of the enumeration.
inline std::vector<SiteKind> allSiteKinds() {
  std::vector<SiteKind> kinds;
  for (uint8_t index = 0; !nameOf(SiteKind{index}).empty(); ++index)
    kinds.push_back(SiteKind{index});
  return kinds;
}

} // namespace matchproof::ir
