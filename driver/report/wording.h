// The sentences that every format uses for a site.
#pragma once

#include "analysis/verdict/verdict.h"

#include <string>
#include <string_view>
#include <vector>

namespace matchproof::report {

constexpr std::string_view wholeIntsAssumption =
    "The proof assumes that each Int from outside this code is a whole number, which "
    "`round (0 / 0)` is not, and that none overflows to infinity.";

/// "safe", "unsafe" or "unproven".
std::string_view nameOf(analysis::Verdict verdict);

/// "paths", "values" or "unused".
std::string_view nameOf(analysis::ProvedBy prover);

/// What the site is, such as "`Debug.todo` in `area`".
std::string subjectOf(const ir::Site& site);

/// In Elm's manner, such as "REACHABLE TODO".
std::string titleOf(const analysis::SiteResult& result);

/// The site and its verdict as a sentence without its full stop.
std::string headlineOf(const analysis::SiteResult& result);
std::string headlineOf(const analysis::DeadBranch& branch);

/// The headline and the reason for it, as plain sentences.
std::string messageOf(const analysis::SiteResult& result);

/// The message with the obstacle, hint and witness, for formats that have no place for those.
std::string fullMessageOf(const analysis::SiteResult& result);

/// The imports and the expression, or an application's flags and messages.
std::vector<std::string> linesOf(const analysis::Witness& witness);

/// The fact that is missing or the input that reaches the site, on one line. Empty if it is safe.
std::string gistOf(const analysis::SiteResult& result);

std::string oneLine(std::string_view text);

/// "src/Main.elm:3:5", or the path alone for an unknown position.
std::string locationOf(std::string_view path, Position position);

/// "1 module" or "2 modules".
std::string counted(size_t count, std::string_view singular, std::string_view plural = {});

} // namespace matchproof::report
