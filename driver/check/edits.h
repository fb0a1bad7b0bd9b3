// The changes to Elm source that the editor offers, and that `--fix` applies.
#pragma once

#include "analysis/verdict/verdict.h"
#include "support/lines.h"

namespace matchproof::driver {

struct Edit {
  Region replaced;
  std::string text;
};

/// The source must outlive it.
class EditWriter {
public:
  explicit EditWriter(const SourceFile& source) : lines(source.text), text(source.text) {}

  /// Completes a partial `case` with `Debug.todo`s.
  Edit addMissingBranches(const ir::Site& site, bool marked) const;
  /// Puts `-- @unreachable` above an expression. The edit lies within one line.
  Edit addMark(Region body) const;
  bool isMarked(Region body) const;

  const Lines lines;

private:
  /// A line ending like that of line `near`, and spaces up to the column.
  std::string lineAt(uint32_t column, uint32_t near) const;
  std::string_view textBefore(Position position) const;
  Position withParentheses(Position start) const;
  Position pastLineComment(Position end) const;

  std::string_view text;
};

/// Whether the site is proved, and of a kind that a mark can be added to.
bool canBeMarked(const analysis::SiteResult& result);

/// The body of the outermost branch that ends where the dead one does. Unknown if there is none.
Region bodyOfDeadBranch(const ir::Program& program, const analysis::DeadBranch& dead);

} // namespace matchproof::driver
