// What the code of a branch or default says about itself, apart from any comment.
#pragma once

#include "frontend/syntax/call_view.h"

namespace matchproof::frontend {

/// The binding that a name refers to. Null for a parameter, and for a name from another module.
using BindingOf = llvm::function_ref<const ast::Binding*(const ast::Variable&)>;

/// Whether a branch or default is little more than a string such as "INTERNAL ERROR", a name such
/// as `impossibleState`, or the name of such a string. One that only spells `matched`, the
/// constructor that leads to it, is no claim.
bool claimsInCode(const ast::Expr& expr, Name matched, BindingOf bindingOf);

/// Whether it is `Maybe.withDefault` or `Result.withDefault`, with at least the default.
bool callsWithDefault(const CallView& call);

/// The calls of `withDefault` anywhere within the expression, each by its name.
llvm::SmallVector<const ast::Expr*, 2> defaultsWithin(const ast::Expr& expr);

/// Whether the pattern looks like the one that its `case` hopes not to meet.
bool isFallback(const ast::Pattern& pattern);

/// Whether a claim between two branches fits the first better, as between `Nothing -> 0` and
/// `Just x -> x`. That is where elm-format puts a comment that stood beside the first.
bool claimFitsEarlier(const ast::CaseBranch& earlier, const ast::CaseBranch& later);

} // namespace matchproof::frontend
