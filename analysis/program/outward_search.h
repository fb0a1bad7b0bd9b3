// The order in which a prover checks definitions, working outward from a site.
//
// The site's definition is checked with arbitrary arguments. If the site may be reached, the
// definition becomes *hot*: it is then only judged as part of its users, which are checked in the
// same way. A check follows the calls of hot definitions, and takes every other one to be safe on
// its own. Once no check is waiting and no entry point is hot, no run reaches the site.
#pragma once

#include "analysis/program/usage.h"

#include <deque>

namespace matchproof::analysis {

class OutwardSearch {
public:
  /// A hot definition is checked only if it is a constant, and then only for what loading it does.
  struct Check {
    const ir::Definition* definition = nullptr;
    /// How many definitions became hot on the way to it.
    unsigned distance = 0;
  };

  OutwardSearch(const Usage& usage, const ir::Definition& start)
      : usage(usage), waiting{{&start, 0}}, waitingSet{&start} {}

  size_t waitingCount() const { return waiting.size(); }
  Check next();

  /// Every check that took the definition to be safe on its own waits again, also one that only
  /// came to it through other hot definitions. Returns all that use it so, hot or not, and itself.
  DefinitionList makeHot(Check failed);
  bool isHot(const ir::Definition& definition) const { return hotSet.contains(&definition); }
  const DefinitionSet& hot() const { return hotSet; }
  const DefinitionList& hotInOrder() const { return hotList; }

private:
  const Usage& usage;
  std::deque<Check> waiting;
  DefinitionSet waitingSet, hotSet;
  DefinitionList hotList;
};

} // namespace matchproof::analysis
