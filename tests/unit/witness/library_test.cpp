#include "tests/unit/witness/fixture.h"

#include <doctest/doctest.h>

namespace matchproof::analysis::witness {
namespace {

/// The witnesses of a module `M`, one to a line.
std::string witnessesOf(const std::string& exposing, const std::string& declarations) {
  std::string source = "module M exposing (" + exposing + ")\n" + declarations;
  std::string text;
  for (const std::string& line : Fixture::ofModule(source).search())
    text += (text.empty() ? "" : "\n") + line;
  return text;
}

/// The witness for `f x`, which crashes when the condition holds.
std::string witnessWhen(const std::string& type, const std::string& condition) {
  return witnessesOf("f", "import Dict\nimport Set\nf : " + type + " -> ()\nf x = if " + condition +
                              " then Debug.todo \"\" else ()\n");
}

const std::string hiddenToken = R"(
type Token = Token Bool
check : Token -> ()
check (Token isBad) = if isBad then Debug.todo "" else ()
)";

} // namespace

TEST_CASE("boundary values are found, and shrunk to the boundary") {
  CHECK(witnessWhen("Int", "x > 4711") == "M.f 4712");
  CHECK(witnessWhen("Int", "x < 0") == "M.f (-1)");
  CHECK(witnessWhen("Int", "x > 0 && x // 2 < 0") == "M.f 4294967296");
  CHECK(witnessWhen("Int", "x * 3 == 2100") == "M.f 700");
  CHECK(witnessWhen("Float", "x /= x") == "M.f (0 / 0)");
  CHECK(witnessWhen("Float", "x > 0 && x < 1") == "M.f 0.5");
  CHECK(witnessWhen("String", "String.toInt x == Just 404") == "M.f \"404\"");
  CHECK(witnessWhen("String", "String.length x > 11") == "M.f (String.repeat 12 \"a\")");
  CHECK(witnessWhen("Int", "List.length (List.range 1 x) > 1000").starts_with("M.f 10"));
  CHECK(witnessWhen("List Int", "List.length x > 40") == "M.f (List.repeat 41 0)");
}

TEST_CASE("the code's own patterns and separators are used") {
  CHECK(witnessesOf("f, Tree(..)", R"(
type Tree = Leaf | Tag Int | One Tree | Two Tree Tree
f tree = case tree of
  Two (One (Two Leaf (Tag 3))) (One (One (Tag _))) -> Debug.todo ""
  _ -> ()
)") == "M.f (M.Two (M.One (M.Two M.Leaf (M.Tag 3))) (M.One (M.One (M.Tag 0))))");
  CHECK(
      witnessWhen("String", "List.map String.toInt (String.split \":\" x) == [ Just 7, Just 1 ]") ==
      "M.f \"7:1\"");
}

TEST_CASE("text is escaped") {
  CHECK(witnessWhen("String", R"(x == "\"\\\n\u{0001}é😀")") ==
        R"(M.f "\"\\\n\u{0001}\u{00E9}\u{1F600}")");
  CHECK(witnessWhen("Char", R"(x == '\'')") == R"(M.f '\'')");
}

TEST_CASE("an Int is always whole") {
  CHECK(witnessWhen("Int", "(x > 0 && x < 1) || x /= x || toFloat x == 0.5") == "none");
}

TEST_CASE("type variables keep to their class") {
  CHECK(witnessWhen("List a", "List.length x == 1") == "M.f [ 0 ]");
  CHECK(witnessWhen("appendable", "x ++ x == x") == "M.f \"\"");
  CHECK(witnessWhen("number", "x /= x") == "M.f (0 / 0)");
  CHECK(witnessWhen("{ a | count : Int }", "x.count == 2") == "M.f { count = 2 }");
}

TEST_CASE("no value is made for a type that has none") {
  CHECK(witnessWhen("Never", "True") == "none");
  CHECK(witnessWhen("List Never", "True") == "M.f []");
}

TEST_CASE("collections are written as lists, with their imports") {
  Fixture fixture = Fixture::ofModule(R"(module M exposing (f)
import Dict
f : Dict.Dict String (Result () Int) -> ()
f table = if Dict.get "key" table == Just (Err ()) then Debug.todo "" else ()
)");
  Witness witness = fixture.witnesses()[0].value_or(Witness{});
  CHECK(witness.expression == R"(M.f (Dict.fromList [ ( "key", Err () ) ]))");
  CHECK(witness.imports == std::vector<std::string>{"Dict", "M"});
}

TEST_CASE("a default name is qualified when the module defines it too") {
  CHECK(witnessesOf("f, Answer(..)", R"(
type Answer = Nothing
f : Maybe Int -> Int
f x = case x of
  Just n -> n
  Maybe.Nothing -> Debug.todo ""
)") == "M.f Maybe.Nothing");
}

TEST_CASE("a hidden constructor is never written") {
  CHECK(witnessesOf("Token, check, good", hiddenToken + "good = Token False\n") == "none");
  CHECK(witnessesOf("Token(..), check", hiddenToken) == "M.check (M.Token True)");
}

TEST_CASE("opaque values are built by sequences of calls") {
  CHECK(witnessesOf("Stack, new, push, lock, pop, top", R"(
type Stack = Stack Bool (List ())
new = Stack False []
push (Stack locked items) = Stack locked (() :: items)
lock (Stack _ items) = Stack (not (List.isEmpty items)) items
pop (Stack locked items) = Stack locked (List.drop 1 items)
top (Stack locked items) = if locked && List.isEmpty items then Debug.todo "" else ()
)") == "M.new |> M.push |> M.lock |> M.pop |> M.top");
}

TEST_CASE("an opaque value is taken out of whatever holds it") {
  auto through = [](const std::string& definition) {
    return witnessesOf("Token, Box(..), check, get",
                       hiddenToken + "type Box = Empty | Full Int Token\n" + definition + "\n");
  };
  CHECK(through("get = Just (Token True)") == "Maybe.map (\\a -> M.check a) M.get");
  CHECK(through("get = Err (Token True)") == "Result.mapError (\\a -> M.check a) M.get");
  CHECK(through("get = [ Token True ]") == "Maybe.map (\\a -> M.check a) (List.head M.get)");
  CHECK(through("get = ( 1, Token True )") == "M.check (Tuple.second M.get)");
  CHECK(through("get = ( 1, 2, Token True )") == "M.check ((\\( _, _, a ) -> a) M.get)");
  CHECK(through("get = { make = \\() -> Token True }") == "M.check (M.get.make ())");
  CHECK(through("get = Full 1 (Token True)") ==
        "case M.get of\n    M.Full _ a -> always () (M.check a)\n    _ -> ()");
}

TEST_CASE("callbacks use their arguments") {
  CHECK(witnessesOf("Token, check, lend", hiddenToken +
                                              "lend : (Maybe Token -> Int) -> Int\n"
                                              "lend borrower = borrower (Just (Token True))\n") ==
        "M.lend (\\a -> always 0 (Maybe.map (\\b -> M.check b) a))");
  CHECK(witnessWhen("(Int -> Bool)", "x 1 && not (x 2)").find("if a ==") != std::string::npos);
}

TEST_CASE("a closure in an opaque value is run by another function") {
  CHECK(witnessesOf("Lazy, delay, force", R"(
type Lazy a = Lazy (() -> a)
delay : Bool -> Lazy Int
delay isBad = Lazy (\() -> if isBad then Debug.todo "" else 0)
force : Lazy a -> a
force (Lazy thunk) = thunk ()
)") == "M.force (M.delay True)");
}

TEST_CASE("phantom types are respected") {
  std::string declarations = R"(
type Form state = Form Bool
type Checked = Checked
type Draft = Draft
draft : Form Draft
draft = Form False
send : Form Checked -> ()
send (Form isValid) = if isValid then () else Debug.todo ""
cast : Form a -> Form b
cast (Form isValid) = Form isValid
)";
  CHECK(witnessesOf("Form, draft, send", declarations) == "none");
  CHECK(witnessesOf("Form, draft, send, cast", declarations) == "M.send (M.cast M.draft)");
}

TEST_CASE("a constant that crashes at load is reached, and hides what comes after") {
  CHECK(witnessesOf("f", R"(
limit : Int
limit = Debug.todo "at load"
f : Bool -> Int
f x = if False then limit else Debug.todo "too late"
)") == "M.f\nnone");
}

TEST_CASE("of two constants that crash, neither is claimed unless it loads alone") {
  std::string constants =
      "one = Debug.todo \"\" + 1\ntwo = Debug.todo \"\" + 2\nboth = one + two\n";
  CHECK(witnessesOf("both", constants) == "none\nnone");
  CHECK(witnessesOf("both, two", constants) == "none\nM.two");
}

TEST_CASE("a run that crashes earlier does not count") {
  CHECK(witnessesOf("f", R"(
f : Int -> Int
f x = if x == 7 then modBy 0 x + Debug.todo "" else 0
)") == "none");
}

TEST_CASE("a lead gives what enumeration cannot") {
  Fixture fixture = Fixture::ofModule(R"(module M exposing (f)
f : Int -> Int
f x = g x
g : Int -> Int
g x = if x * x - 12 * x == 2316529660189 then Debug.todo "" else 0
)");
  CHECK(fixture.search()[0] == "none");
  for (const char* name : {"f", "g"}) {
    Lead lead{ir::findDefinition(fixture.program(), "M", name),
              {{.kind = Sketch::Kind::Number, .number = 1522021}}};
    CHECK(fixture.search({}, {lead})[0] == "M.f 1522021");
  }
}

TEST_CASE("only exposed modules are named, whatever the number of jobs") {
  Fixture fixture = Fixture::ofProject({{"elm.json", R"({"type": "package", "name": "a/b",
    "summary": "", "license": "MIT", "version": "1.0.0", "exposed-modules": ["Api"],
    "elm-version": "0.19.0 <= v < 0.20.0", "dependencies": {"elm/core": "1.0.0 <= v < 2.0.0"},
    "test-dependencies": {}})"},
                                        {"src/Api.elm", R"(module Api exposing (use, make)
import Internal
make n = if n == 9 then Debug.todo "" else if n == 5 then Internal.Odd else Internal.Plain
use = Internal.use
)"},
                                        {"src/Internal.elm", R"(module Internal exposing (..)
type Kind = Plain | Odd | Unmade
use kind = case kind of
  Plain -> ()
  Odd -> Debug.todo ""
  Unmade -> Debug.todo ""
)"}});
  std::vector<std::string> expected{"Api.make 9", "Api.use (Api.make 5)", "none"};
  CHECK(fixture.search() == expected);
  CHECK(fixture.search({.jobs = 4}) == expected);
}

} // namespace matchproof::analysis::witness
