// A claim belongs to a branch or default by where it stands:
//
//   -- above the pattern                     values
//   Nothing -> -- before the body                -- above the call
//       0 -- beside its last line                |> Maybe.withDefault 0 -- or beside it
#include "frontend/sites/claims.h"

#include "frontend/sites/phrases.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <string>

namespace matchproof::frontend {
namespace {

constexpr std::string_view blankSpace = " \r\n";

Position lineAfter(Position position) {
  return {position.line + 1, 0};
}

uint32_t countLineEnds(std::string_view text) {
  return static_cast<uint32_t>(std::count(text.begin(), text.end(), '\n'));
}

bool startsWithWord(std::string_view text, std::string_view word) {
  return text.starts_with(word) &&
         (text.size() == word.size() || !llvm::isAlnum(text[word.size()]));
}

std::string_view contentOf(const ast::Comment& comment) {
  size_t start = comment.text.find_first_not_of(" \r\n-", 2);
  return comment.text.substr(std::min(start, comment.text.size()));
}

bool isMarker(const ast::Comment& comment) {
  return startsWithWord(contentOf(comment), "@unreachable");
}

/// The source between two comments.
std::string_view gapBetween(const ast::Comment& first, const ast::Comment& second) {
  return {first.text.data() + first.text.size(), second.text.data()};
}

bool areAdjacent(const ast::Comment& first, const ast::Comment& second) {
  return gapBetween(first, second).find_first_not_of(blankSpace) == std::string_view::npos;
}

bool continuesParagraph(const ast::Comment& first, const ast::Comment& second) {
  return second.region.start == Position{first.region.start.line + 1, first.region.start.column} &&
         areAdjacent(first, second) && !isMarker(second);
}

ClaimKind judgeParagraph(std::span<const ast::Comment> paragraph) {
  if (isMarker(paragraph.front()))
    return ClaimKind::Marker;
  if (paragraph.front().text.starts_with("{-|"))
    return ClaimKind::None;
  std::string text;
  for (const ast::Comment& comment : paragraph) {
    // A line may be code that was commented out, which is known by how it starts.
    if (paragraph.size() > 1 && startsWithWord(contentOf(comment), "Debug") &&
        commentClaimsUnreachable(contentOf(comment)))
      return ClaimKind::Comment;
    text.append(contentOf(comment)).append(" ");
  }
  return commentClaimsUnreachable(text) ? ClaimKind::Comment : ClaimKind::None;
}

} // namespace

Claims::Claims(const ast::Module& module) : source(module.source->text) {
  std::span<const ast::Comment> comments = module.comments;
  for (size_t first = 0, last = 0; first < comments.size(); first = ++last) {
    while (last + 1 < comments.size() && continuesParagraph(comments[last], comments[last + 1]))
      ++last;
    ClaimKind kind = judgeParagraph(comments.subspan(first, last + 1 - first));
    if (kind != ClaimKind::None)
      addClaim(kind, comments, first, last);
  }
}

void Claims::addClaim(ClaimKind kind, std::span<const ast::Comment> comments, size_t first,
                      size_t last) {
  Claim claim{kind, {comments[first].region.start, comments[last].region.end}};
  std::string_view before(source.data(), comments[first].text.data());
  claim.previousLine = claim.region.start.line -
                       countLineEnds(before.substr(before.find_last_not_of(blankSpace) + 1));
  size_t closers = before.size() - (before.find_last_not_of(" )") + 1);
  claim.previousColumn = claim.region.start.column - static_cast<uint32_t>(closers);
  std::string_view code = llvm::StringRef(before).rtrim(blankSpace);
  claim.followsOperator = code.ends_with("|>") || code.ends_with("<|") || code.ends_with(">>") ||
                          code.ends_with("<<") || code.ends_with("(");
  claim.mayHaveMoved = kind == ClaimKind::Comment &&
                       claim.region.start.line == claim.region.end.line &&
                       commentDeniesEvent(contentOf(comments[first]));

  constexpr size_t mostCommentsSkipped = 100;
  size_t end = std::min(comments.size(), last + mostCommentsSkipped);
  while (last + 1 < end && areAdjacent(comments[last], comments[last + 1]))
    ++last;
  std::string_view lastText = comments[last].text;
  std::string_view after = source.substr(lastText.data() + lastText.size() - source.data());
  size_t blank = std::min(after.find_first_not_of(blankSpace), after.size());
  claim.nextLine = comments[last].region.start.line + countLineEnds(lastText) +
                   countLineEnds(after.substr(0, blank));
  claim.next = after.substr(blank);
  claims.push_back(claim);
}

bool Claims::Claim::comesBefore(std::string_view keyword) const {
  return startsWithWord(next, keyword);
}

std::span<Claims::Claim> Claims::between(Position from, Position to) {
  auto firstFrom = [&](Position position) {
    return llvm::partition_point(claims,
                                 [&](const Claim& claim) { return claim.region.start < position; });
  };
  return {firstFrom(from), firstFrom(std::max(from, to))};
}

std::span<Claims::Claim> Claims::justBefore(Position position) {
  std::span<Claim> earlier = between({}, position);
  return earlier.empty() ? earlier : earlier.last(1);
}

ClaimKind Claims::take(std::span<Claim> candidates, llvm::function_ref<bool(const Claim&)> fits) {
  ClaimKind strongest = ClaimKind::None;
  for (Claim& claim : candidates) {
    if (claim.isTaken || !fits(claim))
      continue;
    claim.isTaken = true;
    strongest = std::max(strongest, claim.kind);
  }
  return strongest;
}

ClaimKind Claims::takeBesideEnd(Region body) {
  return take(between(body.end, lineAfter(body.end)),
              [&](const Claim& claim) { return claim.previousColumn <= body.end.column; });
}

ClaimKind Claims::takeLeading(const BranchLayout& branch) {
  if (claims.empty())
    return ClaimKind::None;
  bool isElse = branch.opening == branch.body.start;
  ClaimKind above = take(between(branch.previousEnd, branch.body.start), [&](const Claim& claim) {
    bool isWithin = isElse ? !claim.comesBefore("else") : claim.region.start >= branch.opening;
    if (isWithin || claim.isBesideCode())
      return isWithin;
    if (branch.leavesLineAbove && claim.mayHaveMoved)
      return false;
    // Free text that is indented like the previous body is rather about that.
    return claim.kind == ClaimKind::Marker || claim.region.start.column <= branch.column;
  });
  bool isOneLine = (isElse ? branch.previousEnd : branch.opening).line == branch.body.end.line;
  return isOneLine ? std::max(above, takeBesideEnd(branch.body)) : above;
}

ClaimKind Claims::takeTrailing(const BranchLayout& branch) {
  if (claims.empty())
    return ClaimKind::None;
  ClaimKind beside = takeBesideEnd(branch.body);
  // elm-format moves a comment beside the last branch of a `let` to a line of its own, before `in`.
  constexpr uint32_t linesBelow = 3;
  Position from = lineAfter(branch.body.end);
  ClaimKind below = take(between(from, {from.line + linesBelow, 0}), [&](const Claim& claim) {
    return claim.kind == ClaimKind::Comment && claim.previousLine == branch.body.end.line &&
           claim.region.start.line == claim.region.end.line &&
           (claim.comesBefore("in") || claim.region.start.column == branch.body.start.column);
  });
  return std::max(beside, below);
}

ClaimKind Claims::takeForDefault(Region call, Region name, Region value) {
  if (claims.empty())
    return ClaimKind::None;
  auto takeAbove = [&](Position start) {
    return take(justBefore(start), [&](const Claim& claim) {
      return (!claim.isBesideCode() || claim.followsOperator) && claim.nextLine == start.line;
    });
  };
  auto any = [](const Claim&) { return true; };
  return std::max({takeAbove(call.start), takeAbove(name.start), takeAbove(value.start),
                   take(between(name.end, std::max(value.start, lineAfter(name.end))), any),
                   take(between(value.end, lineAfter(value.end)), any)});
}

bool Claims::Claim::isAbove(const ast::Binding& binding) const {
  Position start = binding.region.start;
  if (kind != ClaimKind::Comment || isBesideCode() || region.start.column != start.column)
    return false;
  // An annotation's type starts on the line of the name, or on the next.
  return nextLine == start.line ||
         (binding.annotation != nullptr && nextLine + 1 >= binding.annotation->region.start.line &&
          comesBefore(binding.local->name.text()));
}

ClaimKind Claims::takeAboveBinding(const ast::Binding& binding) {
  return take(justBefore(binding.region.start),
              [&](const Claim& claim) { return claim.isAbove(binding); });
}

bool Claims::isUnderClaim(const ast::Binding& binding) {
  return llvm::any_of(justBefore(binding.region.start),
                      [&](const Claim& claim) { return claim.isAbove(binding); });
}

ClaimKind Claims::takeMovedBelow(Position end) {
  // Between declarations, elm-format leaves three empty lines above a comment and two below.
  constexpr uint32_t linesToTopLevel = 4;
  return take(between(lineAfter(end), {end.line + linesToTopLevel + 1, 0}),
              [&](const Claim& claim) {
                Position start = claim.region.start;
                bool standsApart = start.line == end.line + linesToTopLevel &&
                                   (claim.next.empty() || claim.nextLine > start.line + 1);
                return claim.mayHaveMoved && claim.previousLine == end.line &&
                       (start.column > 1 || standsApart);
              });
}

ClaimKind Claims::takeMarkerAbove(Region expr) {
  return take(justBefore(expr.start), [&](const Claim& claim) {
    return claim.kind == ClaimKind::Marker && claim.nextLine == expr.start.line;
  });
}

std::vector<Region> Claims::markersLeft(Position from, Position to) {
  std::vector<Region> markers;
  for (const Claim& claim : between(from, to))
    if (claim.kind == ClaimKind::Marker && !claim.isTaken)
      markers.push_back(claim.region);
  return markers;
}

} // namespace matchproof::frontend
