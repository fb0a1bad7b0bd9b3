// Elm's layout rule makes columns part of the syntax, so no edit here moves an existing token to
// another column unless its expression ends on the same line.
#include "driver/check/edits.h"

#include "frontend/ir/walk.h"
#include "support/unicode.h"

namespace matchproof::driver {
namespace {

constexpr std::string_view unreachableMark = "-- @unreachable";
constexpr uint32_t indentWidth = 4;

bool mayOpenBlock(std::string_view line) {
  return line.find("let") != std::string_view::npos || line.find(" of") != std::string_view::npos;
}

} // namespace

Edit EditWriter::addMissingBranches(const ir::Site& site, bool marked) const {
  uint32_t column = withParentheses(site.branchPattern.start).column;
  Position end = pastLineComment(site.region.end);
  std::string bodyLine = lineAt(column + indentWidth, end.line);
  std::string added;
  for (const std::string& pattern : site.missingPatterns) {
    added.append(lineAt(1, end.line)).append(lineAt(column, end.line));
    added.append(pattern).append(" ->").append(bodyLine);
    if (marked)
      added.append(unreachableMark).append(bodyLine);
    added += marked ? "Debug.todo \"unreachable\"" : "Debug.todo \"branch not written yet\"";
  }
  return {{end, end}, added};
}

Edit EditWriter::addMark(Region body) const {
  Position start = withParentheses(body.start);
  std::string_view before = textBefore(start);
  size_t indent = before.find_first_not_of(' ');
  if (indent == std::string_view::npos)
    return {{start, start}, std::string(unreachableMark) + lineAt(start.column, start.line)};
  bool canMove = body.end.line == start.line && !mayOpenBlock(lines.line(start.line));
  std::string newLine =
      lineAt(canMove ? static_cast<uint32_t>(indent) + 1 + indentWidth : start.column, start.line);
  auto spaces = static_cast<uint32_t>(before.size() - 1 - before.find_last_not_of(' '));
  return {{{start.line, start.column - spaces}, start},
          newLine + std::string(unreachableMark) + newLine};
}

bool EditWriter::isMarked(Region body) const {
  std::string_view above = lines.line(withParentheses(body.start).line - 1);
  return above.find(unreachableMark) != std::string_view::npos;
}

std::string EditWriter::lineAt(uint32_t column, uint32_t near) const {
  // The last line has no ending of its own.
  size_t next = lines.offsetOf({std::min(near + 1, lines.count()), 1});
  return (text.substr(0, next).ends_with("\r\n") ? "\r\n" : "\n") + std::string(column - 1, ' ');
}

std::string_view EditWriter::textBefore(Position position) const {
  return lines.textOf({{position.line, 1}, position});
}

/// Regions leave out the parentheses around a pattern or an expression.
Position EditWriter::withParentheses(Position start) const {
  std::string_view before = textBefore(start);
  size_t first = before.find('(', before.find_last_not_of("( ") + 1);
  if (first != std::string_view::npos)
    start.column -= static_cast<uint32_t>(before.size() - first);
  return start;
}

/// A comment after the last branch stays with that branch.
Position EditWriter::pastLineComment(Position end) const {
  std::string_view rest = lines.line(end.line).substr(textBefore(end).size());
  size_t next = rest.find_first_not_of(' ');
  if (next == std::string_view::npos || rest.substr(next).starts_with("--"))
    end.column += static_cast<uint32_t>(countCodePoints(rest));
  return end;
}

bool canBeMarked(const analysis::SiteResult& result) {
  return result.verdict == analysis::Verdict::Safe && !result.site->traits().stopsBuild;
}

Region bodyOfDeadBranch(const ir::Program& program, const analysis::DeadBranch& dead) {
  Region body;
  ir::forEachExpr(*program.bodyOf(*dead.definition).expression, [&](const ir::Expr& expr) {
    const auto* match = expr.tryAs<ir::MatchExpr>();
    if (match == nullptr || body.isKnown())
      return;
    for (const ir::Branch& branch : match->branches)
      if (branch.body->region.end == dead.region.end &&
          branch.body->region.start >= dead.region.start)
        body = branch.body->region;
  });
  return body;
}

} // namespace matchproof::driver
