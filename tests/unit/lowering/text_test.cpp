#include "frontend/ir_text/ir_text.h"
#include "support/parallel.h"
#include "support/text_file.h"
#include "tests/unit/frontend/sandbox.h"

#include <doctest/doctest.h>

#include <algorithm>

#include <cstdlib>

namespace matchproof::frontend {
namespace {

ir_text::ReadResult readText(const std::string& text) {
  ir_text::ReadResult result;
  runWithLargeStack([&] {
    result = ir_text::readProgram(std::make_shared<SourceFile>(SourceFile{"a.lm", "", text}));
  });
  return result;
}

std::shared_ptr<const ir::Program> readValid(const std::string& text) {
  ir_text::ReadResult result = readText(text);
  REQUIRE_MESSAGE(result.errors.empty(), (result.errors.front().message + "\n" + text));
  return result.program;
}

std::string faultIn(const std::string& text) {
  ir_text::ReadResult result = readText(text);
  REQUIRE(result.errors.size() == 1);
  Position start = result.errors.front().region.start;
  return std::to_string(start.line) + ":" + std::to_string(start.column) + " " +
         result.errors.front().title;
}

Strings outlineOf(const ir::Program& program) {
  Strings outline = namesOf(program.entryPoints());
  outline.emplace_back(program.kind() == ir::Program::Kind::Library ? "library" : "application");
  for (const ir::Site* site : program.sites())
    outline.push_back(ir::qualifiedName(*site->definition) + " " +
                      std::string(ir::nameOf(site->kind)));
  std::sort(outline.begin(), outline.end());
  return outline;
}

/// Returns the text.
std::string checkRoundTrip(const Loaded& loaded) {
  REQUIRE_MESSAGE(loaded.errors.empty(), loaded.errors.front().message);
  std::string text = ir_text::printProgram(*loaded.program);
  std::shared_ptr<const ir::Program> again = readValid(text);
  CHECK(outlineOf(*again) == outlineOf(*loaded.program));
  CHECK(ir_text::printProgram(*again) == text);
  return text;
}

TEST_CASE("types are inferred, and a partial match is a site") {
  auto program = readValid(R"(area = \shape. match shape with { Square(side) => twice side }
private twice = \x. let same = \y. y in if same True then same x * 2 else x
data Shape = Square(Float) | Circle(Float))");
  std::string text = ir_text::printProgram(*program);
  CHECK(text.find("area : Shape -> Float") != std::string::npos);
  CHECK(text.find("private twice : number -> number") != std::string::npos);
  CHECK(outlineOf(*program) == Strings{"Main.area", "Main.area missing-branch", "library"});
  CHECK(program->sites().front()->missingPatterns == Strings{"Circle _"});
  CHECK(namesOf(program->usersOf(*ir::findDefinition(*program, "Main", "twice"))) ==
        Strings{"Main.area"});
}

TEST_CASE("each fault in the text gets its position") {
  CHECK(faultIn("f = \\x. x +") == "1:12 SYNTAX PROBLEM");
  CHECK(faultIn("") == "1:1 SYNTAX PROBLEM");
  CHECK(faultIn("f x = x") == "1:3 SYNTAX PROBLEM");
  CHECK(faultIn("f = g") == "1:5 NAMING ERROR");
  CHECK(faultIn("f : Int") == "1:1 NAMING ERROR");
  CHECK(faultIn("f = 1\nf = 2") == "2:1 NAME CLASH");
  CHECK(faultIn("f = \\x x. x") == "1:8 NAME CLASH");
  CHECK(faultIn("f = Just 1") == "1:5 TOO FEW ARGS");
  CHECK(faultIn("f = 1 + \"a\"") == "1:9 TYPE MISMATCH");
  CHECK(faultIn("f : a -> b\nf = \\x. x") == "2:5 TYPE MISMATCH");
  CHECK(faultIn("f = \\x. x x") == "1:11 INFINITE TYPE");
  CHECK(faultIn("f = f") == "1:1 CYCLIC DEFINITION");
  CHECK(faultIn("f = \\x. match x with { _ => 1; 0 => 2 }") == "1:32 REDUNDANT PATTERN");
  CHECK(faultIn("f = \\x. 1 + (@loop f x)") == "1:20 BAD LOOP");
  CHECK(faultIn("module A\nopaque data T = T\nmodule B\nf = A.T") == "4:5 NAMING ERROR");
  // The address sanitizer cannot unwind an exception from so deep a stack.
  if (std::getenv("MATCHPROOF_SANITIZED") == nullptr)
    CHECK(faultIn("f = " + std::string(1'000'000, '(')).ends_with("NESTING TOO DEEP"));
}

TEST_CASE("the examples of the manual can be read") {
  std::string page = readTextFile(MATCHPROOF_TESTS_DIR "/../docs/lambda-match.md").text;
  const std::string opening = "```lm\n";
  size_t examples = 0;
  for (size_t at = page.find(opening); at != std::string::npos; at = page.find(opening, at)) {
    at += opening.size();
    readValid(page.substr(at, page.find("```", at) - at));
    ++examples;
  }
  CHECK(examples >= 2);
}

TEST_CASE_FIXTURE(Sandbox, "every kind of site survives a round trip") {
  checkRoundTrip(loadBody(readTextFile(MATCHPROOF_TESTS_DIR "/fuzz/inputs/elm/sites.elm")
                              .text.substr(std::string("module Input exposing (..)").size())));
}

TEST_CASE_FIXTURE(Sandbox, "entry points and opacity survive a round trip") {
  application();
  write("src/Box.elm",
        "module Box exposing (Box, box, spare)\ntype Box = Box\nbox = Box\nspare = 1");
  module("Main", "import Box\nused = Box.box");
  std::string text = checkRoundTrip(load());
  CHECK(text.find("library (") == 0);
  CHECK(text.find("opaque data Box") != std::string::npos);
  module("Main", "import Box\n" + workerMain);
  CHECK(checkRoundTrip(load()).find("application (Main.main)") == 0);
}

TEST_CASE_FIXTURE(Sandbox, "names that the text form uses itself survive a round trip") {
  checkRoundTrip(loadBody(R"(type Order = Just | Other (Maybe Basics.Order)
data = Other (Maybe.Just LT)
private match with = { crash = match, not = \crash -> crash with data }.crash
library = ( "\"\\\n\u{0001}\u{D800}é", '\'', [ 1.0e300, 0.1, 2 ] )
largest = 0x7FFFFFFFFFFFFFFF)"));
}

TEST_CASE_FIXTURE(Sandbox, "local functions may call each other at several types") {
  std::string text = checkRoundTrip(loadBody(R"(f : b -> b
f outer =
  let
    deep : Int -> a -> b
    deep n x = if n == 0 then outer else wrap n x
    wrap : Int -> c -> b
    wrap n x = deep (n - 1) [ x ]
  in
  deep 2 ())"));
  CHECK(text.find("deep : forall a. Int -> a -> b") != std::string::npos);
  CHECK(faultIn("f = let g : forall a. a -> a = \\x. 1 in g").ends_with("TYPE MISMATCH"));
}

TEST_CASE_FIXTURE(Sandbox, "two modules of one name survive a round trip") {
  install("a/b", "Dep", "module Dep exposing (..)\nimport Inner\nvalue = Inner.Theirs");
  write("../home/0.19.1/packages/a/b/1.0.0/src/Inner.elm",
        "module Inner exposing (..)\ntype T = Theirs");
  application(R"("a/b": "1.0.0",)");
  module("Inner", "import Dep\ntype T = Ours\nboth = ( Ours, Dep.value )");
  CHECK(checkRoundTrip(load()).find("Inner.T$2") != std::string::npos);
}

TEST_CASE_FIXTURE(Sandbox, "types that double are printed with sharing") {
  std::string source = "type alias T0 a = ( a, a )\n";
  for (int level = 1; level <= 60; ++level) {
    std::string below = "T" + std::to_string(level - 1) + " a";
    source.append("type alias T" + std::to_string(level)).append(" a = ( ").append(below);
    source.append(", ").append(below).append(" )\n");
  }
  CHECK(checkRoundTrip(loadBody(source + "type Big a = Big (T60 a)")).size() < 20'000);
}

} // namespace
} // namespace matchproof::frontend
