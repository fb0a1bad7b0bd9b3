// The author's own code, for use within a sentence.
#pragma once

#include "frontend/ir/program.h"
#include "support/lines.h"

#include <string>

namespace matchproof::analysis {

std::string inBackticks(Name name);

/// What a call calls, under any further calls. The expression itself if it is no call.
const ir::Expr& calleeOf(const ir::Expr& expr);

class Quotes {
public:
  /// On one line and between backticks. Empty if it is too long to read within a sentence.
  std::string of(const ir::Definition& around, Region region);
  /// The same, but a number stands bare, and a long call is "the result of `f`".
  std::string of(const ir::Definition& around, const ir::Expr& expr);

private:
  LineCache lines;
};

} // namespace matchproof::analysis
