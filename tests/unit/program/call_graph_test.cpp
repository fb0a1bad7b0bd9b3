#include "analysis/program/outward_search.h"
#include "tests/unit/program/sample.h"

#include <doctest/doctest.h>

namespace matchproof::analysis {
namespace {

Sample chain() {
  return {"top", R"(
leaf n = n + 1
near n = leaf n
table = ( leaf, far 1 )
far n = near n
top n = Tuple.first table n
unused n = leaf n)"};
}

DefinitionList drain(OutwardSearch& search) {
  DefinitionList waiting;
  while (search.waitingCount() > 0)
    waiting.push_back(search.next().definition);
  return waiting;
}

TEST_CASE("a walk gives the nearest definitions first, with the chain to each") {
  Sample sample = chain();
  Reach users = Reach::usersOf(sample.program(), &sample["leaf"]);
  CHECK(namesOf(users.definitions()) == "leaf near table unused far top");
  CHECK(users.distanceOf(sample["top"]) == 2);
  CHECK(users.before(sample["far"]) == &sample["near"]);
  CHECK(users.before(sample["leaf"]) == nullptr);

  Reach used = Reach::usedBy(sample.program(), &sample["far"]);
  CHECK(namesOf(used.definitions()) == "far near leaf");
  CHECK(used.distanceOf(sample["top"]) == Reach::outside);
}

TEST_CASE("a walk includes the definition at which a chain ends") {
  Sample sample = chain();
  Reach users = Reach::usersOf(sample.program(), &sample["near"],
                               [](const ir::Definition& user) { return user.name != "table"; });
  CHECK(namesOf(users.definitions()) == "near far table");
}

TEST_CASE("only what an entry point leads to is live, whatever was asked before") {
  Sample sample = chain();
  Usage usage(sample.program());
  for (const char* name : {"leaf", "far", "top", "near"}) {
    CHECK(usage.isLive(sample[name]));
    CHECK(!usage.isLive(sample["unused"]));
  }
  CHECK(namesOf(usage.allEntries()) == "top");
}

TEST_CASE("the outward search checks again all that relied on a newly hot definition") {
  Sample sample = chain();
  Usage usage(sample.program());
  OutwardSearch search(usage, sample["leaf"]);
  search.makeHot(search.next());
  CHECK(namesOf(drain(search)) == "near table");
  search.makeHot({&sample["table"], 1});
  CHECK(namesOf(drain(search)) == "top");
  search.makeHot({&sample["near"], 1});
  CHECK(namesOf(drain(search)) == "far");
  // `top` comes to `far` only through the hot `table`, which must also be loaded again.
  search.makeHot({&sample["far"], 2});
  CHECK(namesOf(drain(search)) == "table top");
  CHECK(namesOf(search.hotInOrder()) == "leaf table near far");
}

} // namespace
} // namespace matchproof::analysis
