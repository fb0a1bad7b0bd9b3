#include "frontend/ir/walk.h"
#include "frontend/sites/phrases.h"
#include "tests/unit/frontend/sandbox.h"

#include <doctest/doctest.h>

#include <set>
#include <sstream>

namespace matchproof::frontend {
namespace {

/// The part of its first line that a region covers.
std::string quoteOf(const ir::Site& site) {
  std::istringstream text(site.definition->module->source->text);
  std::string line;
  for (uint32_t number = 0; number < site.region.start.line; ++number)
    std::getline(text, line);
  if (site.region.end.line == site.region.start.line)
    line.resize(site.region.end.column - 1);
  return line.substr(site.region.start.column - 1);
}

/// Also checks that each site is in the lowered code exactly once.
Strings sitesIn(const Loaded& loaded) {
  REQUIRE_MESSAGE(loaded.errors.empty(), loaded.errors.front().message);
  const ir::Program& program = *loaded.program;
  std::multiset<const ir::Site*> lowered;
  auto collect = [&](const ir::Expr& expr) {
    if (const auto* node = expr.tryAs<ir::SiteExpr>())
      lowered.insert(node->site);
  };
  for (const ir::Module* module : program.modules())
    for (const ir::Definition* definition : module->definitions)
      if (module->isInProject())
        ir::forEachExpr(*program.bodyOf(*definition).expression, collect);
  CHECK(lowered == std::multiset<const ir::Site*>(program.sites().begin(), program.sites().end()));
  Strings sites;
  for (const ir::Site* site : program.sites())
    sites.push_back(std::string(ir::nameOf(site->kind)) + " " + quoteOf(*site));
  return sites;
}

struct SiteSandbox : Sandbox {
  void expect(const std::string& body, const Strings& sites) {
    Strings found = sitesIn(loadBody(body));
    std::string shown;
    for (const std::string& site : found)
      shown += site + "\n";
    CHECK_MESSAGE(found == sites, (body + "\nhas\n" + shown));
  }
};

TEST_CASE_FIXTURE(SiteSandbox, "partial cases and patterns are sites") {
  expect("f (Just x) = let [ y ] = x in \\0 -> case y of True -> 1",
         {"missing-branch Just x", "missing-branch [ y ]", "missing-branch 0",
          "missing-branch case y of True -> 1"});
  Loaded loaded = loadBody("f x = case x of\n  Ok (Just ()) -> 1");
  CHECK(loaded.program->sites().front()->missingPatterns == Strings{"Ok Nothing", "Err _"});
}

TEST_CASE_FIXTURE(SiteSandbox, "a redundant pattern is an error") {
  CHECK(errorsOf(loadBody("f x = case x of\n  True -> 1\n  False -> 2\n  _ -> 3")) ==
        Strings{"A.elm:5 REDUNDANT PATTERN"});
  CHECK(errorsOf(loadBody("f x = case x of\n  () -> 1\n  _ -> 2")) ==
        Strings{"A.elm:4 REDUNDANT PATTERN"});
}

TEST_CASE_FIXTURE(SiteSandbox, "every use of Debug.todo is a site") {
  expect(R"(a = Debug.todo "a"
b p = if p then "b" |> Debug.todo else 1
c = List.map Debug.todo)",
         {R"(todo Debug.todo "a")", R"(todo "b" |> Debug.todo)", "todo Debug.todo"});
}

TEST_CASE_FIXTURE(SiteSandbox, "the calls of a crash helper are sites, and its body is not") {
  for (const char* helper :
       {"h m = h m", "h m = h m |> identity", "h m = identity h m", "h m = (\\x -> x) (h m)",
        "h m = always (h m) ()", "h = Debug.todo", "h = \\m -> Debug.todo m",
        "h = Debug.todo << String.trim", "h m = g m\ng m = h m", "h = g 1\ng _ m = Debug.todo m",
        "h m = let _ = Debug.log m () in if m == \"\" then h m else Debug.todo m"})
    expect(std::string(helper) + "\nf p = if p then h \"no\" else 1", {"crash-call h \"no\""});
  expect("f p = let h m = Debug.todo m in if p then h \"no\" else 1", {"crash-call h \"no\""});
}

TEST_CASE_FIXTURE(SiteSandbox, "what may return is no helper") {
  expect("h m = if m == \"\" then 0 else Debug.todo m\nf = h \"a\"", {"todo Debug.todo m"});
  expect("h = Debug.todo \"constant\"\nf x = h x", {"todo Debug.todo \"constant\""});
  expect("h n = n == 0 || h (n - 1)\nf = h 1", {});
  expect("g n = if n == 0 then h n else 1\nh n = g n\nf = h 1", {});
  expect("type V = V V\nh (V v) = h v\nf x = h x\ng x = never x", {});
  expect("f = let skip _ _ = Debug.todo \"x\" in List.foldl skip 0", {"todo Debug.todo \"x\""});
}

TEST_CASE_FIXTURE(SiteSandbox, "an exposed helper that nothing uses is its own site") {
  expect("stub x = Debug.todo x", {"todo Debug.todo x"});
  expect("spin x = spin x", {"crash-call spin x"});
}

TEST_CASE_FIXTURE(SiteSandbox, "an exposed stub is a site even if the project calls it") {
  expect("parse : String -> Int\nparse s = Debug.todo s\nf = List.map parse",
         {"todo Debug.todo s", "crash-call parse"});
  expect("parse s = Debug.todo \"later\"\nf = List.map parse",
         {"todo Debug.todo \"later\"", "crash-call parse"});
  expect("impossible () = Debug.todo \"no\"\nf p = if p then impossible () else 1",
         {"crash-call impossible ()"});
}

TEST_CASE_FIXTURE(SiteSandbox, "without a main, a stub that another module uses has no client") {
  application("");
  module("Stubs", "shared : Int -> Int\nshared n = Debug.todo \"shared\"\n"
                  "own : Int -> Int\nown n = Debug.todo \"own\"\ng = List.map own");
  module("Main", "import Stubs\nf = List.map Stubs.shared");
  CHECK(sitesIn(load()) ==
        Strings{"crash-call Stubs.shared", "todo Debug.todo \"own\"", "crash-call own"});
}

TEST_CASE_FIXTURE(SiteSandbox, "a local helper with a message of its own is a site") {
  expect("f p = let mismatch x = Debug.todo \"mismatch\" in if p then mismatch 1 else 1",
         {"todo Debug.todo \"mismatch\"", "crash-call mismatch 1"});
}

TEST_CASE_FIXTURE(SiteSandbox, "each crash that a helper chooses between is a site") {
  application("");
  module("Stubs", "later p = if p then Debug.todo \"a\" else Debug.todo \"b\"");
  module("Main", "import Stubs\nf = List.map Stubs.later");
  CHECK(sitesIn(load()) ==
        Strings{"crash-call Stubs.later", "todo Debug.todo \"a\"", "todo Debug.todo \"b\""});
}

TEST_CASE_FIXTURE(SiteSandbox, "helpers are known across modules and packages") {
  install("a/b", "Dep", "module Dep exposing (..)\nstop : String -> a\nstop m = stop m");
  application(R"("a/b": "1.0.0",)");
  module("Crash", "import Dep\ncrash n m = Dep.stop m");
  module("Main", "import Crash\nimport Dep\nf = List.map (Crash.crash 1)\ng = Dep.stop \"g\"");
  CHECK(sitesIn(load()) == Strings{"crash-call Crash.crash 1", "crash-call Dep.stop \"g\""});
}

TEST_CASE_FIXTURE(SiteSandbox, "a branch that can only come back to itself is a site") {
  auto inBranch = [](const std::string& call) {
    return "none = []\nf n xs = case xs of\n  x :: y :: _ -> x\n  [] -> " + call + "\n  _ -> n";
  };
  for (const char* call : {"f n xs", "xs |> f n |> identity", "identity f n []", "f (n + 1) none"})
    expect(inBranch(call), {std::string("crash-call ") + call});
  for (const char* call : {"f n [ n ]", "f n (n :: xs)", "f n (List.repeat 1 n)"})
    expect(inBranch(call), {});
  expect("f n = case n of\n  0 -> 1\n  other -> f other", {"crash-call f other"});
  expect("f n m = if n > m then f m n else n", {});
  expect("f n = let go k = if k > n then go k else k in go 0", {"crash-call go k"});
}

TEST_CASE_FIXTURE(SiteSandbox, "a comment belongs to the branch that it stands by") {
  expect(R"(f x = case x of
  -- @unreachable
  0 -> 10
  1 -> -- can't happen
    11
  2 -> 12 -- @unreachable
  3 ->
    {- This should
       never happen. -}
    13
  4 ->
    -- The usual case.
    14
  _ -> if x > 9 then 15 -- impossible
    else if x > 8 then 16
    else
      -- @unreachable: checked above
      17)",
         {"marked 10", "comment 11", "marked 12", "comment 13", "comment 15", "marked 17"});
  expect("f x =\n  let\n    g =\n      if x then 1 else\n        2\n\n    -- impossible\n  in\n  g",
         {"comment 2"});
  expect("f x = if x then 1 else 2\n\n\n-- impossible\ng = 3", {});
}

TEST_CASE_FIXTURE(SiteSandbox, "a default is a site in every form of its call") {
  expect(R"(a m = Maybe.withDefault 1 m -- @unreachable
b m = m
  -- cannot fail
  |> Result.withDefault 2
  |> Just
  |> Maybe.withDefault 0
c = Maybe.withDefault
  -- @unreachable
  3
d m = Maybe.withDefault 4 <| -- impossible
  m
e m = Maybe.withDefault "INTERNAL ERROR" m)",
         {"marked 1", "comment 2", "marked 3", "comment 4", "comment \"INTERNAL ERROR\""});
}

TEST_CASE_FIXTURE(SiteSandbox, "a claim may follow the pipe that leads to a default") {
  expect("f m = m\n  |> -- should never happen\n     Maybe.withDefault 1", {"comment 1"});
  expect("f m = m\n  |> {- @unreachable -} Maybe.withDefault 1", {"marked 1"});
}

TEST_CASE_FIXTURE(SiteSandbox, "a claim above a let binding is about its one default") {
  expect(R"(f m =
  let
    -- cannot fail
    get : Maybe Int -> Int
    get n =
      1 + Maybe.withDefault 1 n

    -- cannot fail
    both n =
      Maybe.withDefault 2 n + Maybe.withDefault 3 n

    -- a dummy value
    spare =
      4
  in
  Maybe.withDefault spare m)",
         {"comment 1", "comment spare"});
}

TEST_CASE_FIXTURE(SiteSandbox, "a comment that elm-format has moved stays with its code") {
  expect(R"(a m =
    case m of
        Nothing ->
            1

        -- impossible
        Just n ->
            n


b p =
    if p then
        2
        -- impossible

    else
        0


c m =
    m
        |> Maybe.withDefault 3
        -- impossible
        |> negate


d m =
    case m of
        Just n ->
            n

        Nothing ->
            4



-- impossible


e m =
    case m of
        Nothing ->
            0

        -- impossible
        Just _ ->
            5


f m =
    let
        n =
            Maybe.withDefault 0 m

        -- can never be empty
        list =
            [ n ]
    in
    list)",
         {"comment 1", "comment 2", "comment 3", "comment 4", "comment 5"});
}

TEST_CASE_FIXTURE(SiteSandbox, "a name may make the claim") {
  expect("internalError m = Err m\nf p = if p then Ok 1 else internalError \"f\"",
         {"comment internalError \"f\""});
  expect("impossibleState = 0\nf m = Maybe.withDefault impossibleState m",
         {"comment impossibleState"});
  expect("oops = \"This should never happen\"\nf p = if p then Ok 1 else Err oops",
         {"comment Err oops"});
  expect("f p impossible = if p then 1 else impossible", {});
  for (const char* name : {"unreachable", "shouldNeverHappen", "cantHappen", "reportInternalError",
                           "internalErrorMessage", "impossibleRow", "compilerBug"})
    CHECK_MESSAGE(nameClaimsUnreachable(name), name);
  for (const char* name : {"mapInternalError", "internalErrorToString", "unreachableHost",
                           "impossibleMoves", "isImpossible", "debug", "bugReport"})
    CHECK_MESSAGE(!nameClaimsUnreachable(name), name);
}

TEST_CASE_FIXTURE(SiteSandbox, "words add nothing to a crash, but a marker does") {
  expect("f p = if p then 1 else\n  -- impossible\n  Debug.todo \"\"", {"todo Debug.todo \"\""});
  expect("f p = if p then 1 else\n  -- @unreachable\n  Debug.todo \"\"",
         {"todo Debug.todo \"\"", "marked Debug.todo \"\""});
}

TEST_CASE_FIXTURE(SiteSandbox, "a marker is never dropped") {
  expect("f = List.map (\\x ->\n  -- @unreachable\n  x + 1)", {"marked x + 1"});
  CHECK(errorsOf(loadBody("-- @unreachable\nf = 1")) == Strings{"A.elm:2 MISPLACED MARKER"});
}

TEST_CASE_FIXTURE(SiteSandbox, "a string that spells its constructor claims nothing") {
  expect("type L = Easy | Impossible\nf l = case l of\n  Easy -> \"impossible\"\n"
         "  Impossible -> \"Impossible\"",
         {"comment \"impossible\""});
}

TEST_CASE("claims are told from prose") {
  for (const char* claim :
       {"Impossible!", "shouldn’t ever happen", "We can't get here", "this is never reached",
        "Not possible in valid code", "This is a bug", "only here to satisfy the type checker",
        "Debug.todo \"later\"", "the list can never be empty", "impossible to reach"})
    CHECK_MESSAGE(commentClaimsUnreachable(claim), claim);
  for (const char* prose :
       {"it is impossible to know the width", "this is not impossible", "did not happen yet",
        "We cannot. Things happen.", "not possible to sort here", "work around a bug in Safari",
        "this is not a bug", "we almost never get here", "nearly impossible",
        "will not usually happen", "should not happen very often",
        "the user can get here from the menu"})
    CHECK_MESSAGE(!commentClaimsUnreachable(prose), prose);
  CHECK(stringClaimsUnreachable("parser bug: no input"));
  CHECK(stringClaimsUnreachable("TODO this never happens"));
  CHECK_FALSE(stringClaimsUnreachable("The server is unreachable"));
  CHECK_FALSE(stringClaimsUnreachable("Internal Server Error"));
  CHECK_FALSE(stringClaimsUnreachable("The name cannot be empty"));
}

} // namespace
} // namespace matchproof::frontend
