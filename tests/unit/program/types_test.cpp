#include "analysis/program/inhabitation.h"
#include "analysis/program/types.h"
#include "analysis/program/usage.h"
#include "tests/unit/program/sample.h"

#include <doctest/doctest.h>

namespace matchproof::analysis {
namespace {

const Ground* groundOf(const ir::Type& type, Grounds& grounds,
                       Grounds::Default choice = Grounds::Default::Unknown) {
  Bindings bindings;
  return grounds.instantiate(type, bindings, choice);
}

TEST_CASE("a type is opaque if it is the project's and clients cannot build it") {
  Sample sample("Open(..), Closed, open, closed", R"(import Dict
import Task
type Open = Open
type Closed = Closed
open = Open
closed = Closed
dict = Dict.empty
task = Task.succeed ()
maybe = Just ())");
  Usage usage(sample.program());
  auto dataOf = [&](const char* name) -> const ir::DataType& { return *sample.typeOf(name).data; };
  CHECK(buildersOf(dataOf("open")) == Builders::Clients);
  CHECK(buildersOf(dataOf("maybe")) == Builders::Clients);
  CHECK(buildersOf(dataOf("closed")) == Builders::OwnModule);
  CHECK(buildersOf(dataOf("dict")) == Builders::OwnModule);
  CHECK(buildersOf(dataOf("task")) == Builders::Kernel);
  CHECK(usage.isOpaque(dataOf("closed")));
  for (const char* name : {"open", "dict", "task", "maybe"})
    CHECK(!usage.isOpaque(dataOf(name)));
}

TEST_CASE("a function is found within a declaration, but not in its unused parameter") {
  Sample sample("..", R"(
type Thunk = Thunk { run : () -> Int }
type Box a = Box a
thunks = [ Thunk { run = always 1 } ]
box = Box "")");
  CHECK(anyContainedType(sample.typeOf("thunks"), mayBeFunction));
  CHECK(!anyContainedType(sample.typeOf("box"), mayBeFunction));
}

TEST_CASE("matching binds variables, within their classes") {
  Sample sample("..", R"(
general : { r | key : comparable } -> List comparable
general r = [ r.key ]
ints : { key : Int, other : String } -> List Int
ints = general
functions : { key : () -> () } -> List (() -> ())
functions r = [ r.key ])");
  Grounds grounds;
  const Ground& ints = *groundOf(sample.typeOf("ints"), grounds);
  Bindings bindings;
  REQUIRE(grounds.match(sample.typeOf("general"), ints, bindings));
  CHECK(grounds.instantiate(sample.typeOf("general"), bindings) == &ints);
  Bindings fresh;
  CHECK(!grounds.match(sample.typeOf("general"), *groundOf(sample.typeOf("functions"), grounds),
                       fresh));
}

TEST_CASE("an unbound variable gets a default, or stays unknown") {
  Sample sample("..", "f : { r | n : number, x : a } -> ()\nf _ = ()");
  const ir::Type& record = sample.typeOf("f").parameter();
  Grounds grounds;
  const Ground& closed = *groundOf(record, grounds, Grounds::Default::String);
  REQUIRE(closed.parts.size() == 2);
  CHECK(closed.parts[0]->is(Ground::Kind::Int));
  CHECK(closed.parts[1]->is(Ground::Kind::String));
  const Ground& open = *groundOf(record, grounds);
  REQUIRE(open.parts.size() == 3);
  CHECK(open.names[0].empty());
  CHECK(open.parts[1]->is(Ground::Kind::Float));
  CHECK(open.parts[2]->is(Ground::Kind::Unknown));
}

TEST_CASE("collections are merged only on request") {
  Sample sample("..", R"(import Array
import Dict
import Set
lists = ( [ "" ], Dict.singleton "" () )
arrays = ( Array.fromList [ "" ], Set.singleton "" ))");
  Grounds distinct;
  CHECK(groundOf(sample.typeOf("lists"), distinct) != groundOf(sample.typeOf("arrays"), distinct));
  Grounds merged(Grounds::Collections::Merged);
  CHECK(groundOf(sample.typeOf("lists"), merged) == groundOf(sample.typeOf("arrays"), merged));
}

TEST_CASE("a constructor has no values if it needs a Never") {
  Sample sample("..", R"(
type Choice a = Direct a | InRecord { it : a } | InList (List a) | InFunction (() -> a)
nevers : Choice Never
nevers = InList []
any = InList [])");
  Grounds grounds;
  auto valuesOf = [&](const char* name) {
    std::string answers;
    for (const ir::Constructor& constructor : sample.typeOf(name).data->constructors)
      answers +=
          hasValues(constructor, groundOf(sample.typeOf(name), grounds), grounds) ? 'y' : 'n';
    return answers;
  };
  CHECK(valuesOf("nevers") == "nnyy");
  CHECK(valuesOf("any") == "yyyy");
}

} // namespace
} // namespace matchproof::analysis
