#pragma once

#include "frontend/syntax/call_view.h"

#include <vector>

namespace matchproof::frontend {

/// The branches of a function that only call it again, in a way that leads back to that branch.
std::vector<const ast::Expr*> findEndlessBranches(const ast::Binding& binding, OwnName own,
                                                  const ast::Module& module);

} // namespace matchproof::frontend
