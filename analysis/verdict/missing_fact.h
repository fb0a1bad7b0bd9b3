// Says what an author believes when they call a site unreachable. It is read off the innermost
// match around the site, and so is the same whichever prover failed:
//
//   case Dict.get from acc of Nothing -> site        `from` is a key of `acc`
//   if diceRoll < 0 then site                        `diceRoll` is at least 0
#pragma once

#include "analysis/verdict/quotes.h"

#include <optional>

namespace matchproof::analysis {

enum class FactKind : uint8_t {
  HasKey,
  HasIndex,
  NotEmpty,
  /// Text or JSON can be read.
  Parses,
  /// Any other `Maybe` or `Result` is a `Just` or an `Ok`.
  Succeeds,
  /// The value never fits the site's pattern.
  Excluded,
  /// The value always fits another pattern.
  Covered,
  Condition,
  /// No match stands between the site and the start of its function.
  NeverRuns,
  /// The definition has no typed body to read.
  Untyped,
};

struct MissingFact {
  FactKind kind = FactKind::NeverRuns;
  std::string clause;
  /// Null for NeverRuns and Untyped.
  const ir::MatchExpr* match = nullptr;
  /// Whether it is about an argument of the site's definition, just as that was given.
  bool isAboutArgument = false;
};

MissingFact missingFactOf(const ir::Site& site, const ir::Body& body, Quotes& quotes);

/// As in "`diceRoll`" and "less than 0".
struct Relation {
  std::string subject;
  std::string predicate;
};

/// What it means for a comparison to come out as `outcome`. Nothing if the expression is no
/// comparison, and an empty subject if its operands are too long to quote.
std::optional<Relation> relationOf(const ir::Expr& comparison, bool outcome,
                                   const ir::Definition& around, Quotes& quotes);

} // namespace matchproof::analysis
