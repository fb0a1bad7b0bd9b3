#include "analysis/program/outward_search.h"

namespace matchproof::analysis {

OutwardSearch::Check OutwardSearch::next() {
  Check check = waiting.front();
  waiting.pop_front();
  waitingSet.erase(check.definition);
  return check;
}

DefinitionList OutwardSearch::makeHot(Check failed) {
  hotSet.insert(failed.definition);
  hotList.push_back(failed.definition);
  Reach reach = Reach::usersOf(usage.program, failed.definition,
                               [&](const ir::Definition& user) { return isHot(user); });
  DefinitionList users;
  for (const ir::Definition* user : reach.definitions()) {
    if (!isHot(*user) && !usage.isLive(*user))
      continue;
    users.push_back(user);
    // A hot constant is loaded whether or not one of its users gets as far as using it.
    bool mustPass =
        !isHot(*user) || (user != failed.definition && isConstant(usage.program, *user));
    if (mustPass && waitingSet.insert(user).second)
      waiting.push_back({user, failed.distance + 1});
  }
  return users;
}

} // namespace matchproof::analysis
