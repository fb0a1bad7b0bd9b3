// Whether a piece of English says that its code is never reached.
#pragma once

#include <string_view>

namespace matchproof::frontend {

bool commentClaimsUnreachable(std::string_view text);

/// Stricter: "cannot happen" is such a comment, and "cannot be empty" is not.
bool commentDeniesEvent(std::string_view text);

/// Stricter, because most strings are written for a program's users.
bool stringClaimsUnreachable(std::string_view text);

/// Like `internalError` or `impossibleState`, but not `mapInternalError` or `unreachableNodes`.
bool nameClaimsUnreachable(std::string_view name);

} // namespace matchproof::frontend
