// Comments that call code unreachable, and which code each of them is about.
#pragma once

#include "frontend/syntax/call_view.h"

#include <vector>

namespace matchproof::frontend {

/// In rising strength: free text, and then `@unreachable`.
enum class ClaimKind : uint8_t { None, Comment, Marker };

/// A branch of a `case` or an `if`, and what stands before it.
struct BranchLayout {
  /// Where the previous branch ends, or for the first, the subject or the condition.
  Position previousEnd;
  /// Where its pattern starts or its condition ends. For an `else`, where its body starts.
  Position opening;
  /// The column of its pattern, or of the `if`.
  uint32_t column = 0;
  Region body;
  /// Whether a line of free text above its pattern is rather about the branch before.
  bool leavesLineAbove = false;
};

/// Each claim is taken once, by the first to ask for it.
class Claims {
public:
  explicit Claims(const ast::Module& module);

  /// Those above the branch, before its body, or after it when it is all on one line. Ask for these
  /// before looking within the body.
  ClaimKind takeLeading(const BranchLayout& branch);
  /// Those that follow its last line. Ask afterwards, so that the innermost branch gets them.
  ClaimKind takeTrailing(const BranchLayout& branch);
  /// Those above or beside a call of `withDefault`.
  ClaimKind takeForDefault(Region call, Region name, Region value);
  /// Free text above a binding of a `let`.
  ClaimKind takeAboveBinding(const ast::Binding& binding);
  bool isUnderClaim(const ast::Binding& binding);
  /// Free text that stood beside code ending here, until elm-format gave it a line of its own. Ask
  /// last, since such a line may also be about what follows it.
  ClaimKind takeMovedBelow(Position end);
  /// A marker directly above any other expression.
  ClaimKind takeMarkerAbove(Region expr);

  /// The markers that nothing has taken, from one position up to another.
  std::vector<Region> markersLeft(Position from, Position to);

private:
  /// One comment, or several line comments in a row.
  struct Claim {
    ClaimKind kind = ClaimKind::None;
    Region region;
    /// The line on which the code before it ends, and how far that code reaches, without closing
    /// parentheses, when that is the comment's own line.
    uint32_t previousLine = 0;
    uint32_t previousColumn = 0;
    /// The line on which the code after it starts, and the source from there on.
    uint32_t nextLine = 0;
    std::string_view next;
    /// Whether the code before it ends with `|>` or the like.
    bool followsOperator = false;
    /// Whether it is one line that says "this cannot happen", rather than what a value is like.
    bool mayHaveMoved = false;
    bool isTaken = false;

    bool isBesideCode() const { return previousLine == region.start.line; }
    bool comesBefore(std::string_view keyword) const;
    bool isAbove(const ast::Binding& binding) const;
  };

  void addClaim(ClaimKind kind, std::span<const ast::Comment> comments, size_t first, size_t last);
  std::span<Claim> between(Position from, Position to);
  /// The last claim before the position, if there is one.
  std::span<Claim> justBefore(Position position);
  static ClaimKind take(std::span<Claim> candidates, llvm::function_ref<bool(const Claim&)> fits);
  ClaimKind takeBesideEnd(Region body);

  std::string_view source;
  std::vector<Claim> claims;
};

} // namespace matchproof::frontend
