// The expected terms follow the JavaScript that Elm 0.19.1 writes for the same source.
#include "frontend/ir/walk.h"
#include "frontend/ir_text/ir_text.h"
#include "tests/unit/frontend/sandbox.h"

#include <doctest/doctest.h>

#include <sstream>

namespace matchproof::frontend {
namespace {

struct LoweringSandbox : Sandbox {
  /// Compares the body of `f`, on one line.
  void expect(const std::string& source, const std::string& term) {
    Loaded loaded = loadBody(source + "\ng x = x\ntype alias P = { y : Int, x : Int }");
    REQUIRE_MESSAGE(loaded.errors.empty(), loaded.errors.front().message);
    std::string text = ir_text::printProgram(*loaded.program);
    size_t start = text.find("\nf =") + 4;
    std::istringstream words(text.substr(start, text.find("\n\n", start) - start));
    std::string line;
    for (std::string word; words >> word;)
      line.append(line.empty() ? "" : " ").append(word);
    CHECK_MESSAGE(line == term, source);
  }
};

TEST_CASE_FIXTURE(LoweringSandbox, "pipes become calls in the compiler's order") {
  expect("f a b = g a |> max (g b)", "\\a b. Basics.max (g b) (g a)");
  expect("f a = g <| g <| a", "\\a. g (g a)");
  expect("f a b = b |> (a |> max)", "\\a b. Basics.apR a Basics.max b");
  expect("f r = r |> .x", "\\r. r.x");
}

TEST_CASE_FIXTURE(LoweringSandbox, "only a full application short-circuits") {
  expect("f p q = [ p && q, (||) p q, q |> (&&) p, ((&&) p) q ]",
         "\\p q. [p && q, p || q, p && q, (Basics.and p) q]");
}

TEST_CASE_FIXTURE(LoweringSandbox, "a literal operand chooses JavaScript's comparison") {
  expect("f a b = [ a > b, a >= b, a > 1, 1 >= a, a > -1 ]",
         "\\a b. [not (a <= b), not (a < b), 1 < a, a <= 1, not (a <= #negate(1))]");
  expect("f a = [ a == 0, 0 /= a, a == 0.0, a == 1 ]",
         "\\a. [#isZero(a), not #isZero(a), a == 0.0, a == 1.0]");
}

TEST_CASE_FIXTURE(LoweringSandbox, "arguments are evaluated when JavaScript evaluates them") {
  expect("f a = remainderBy (g a) (g 2)", "\\a. let $1 = g 2 in #remainderBy(g a, $1)");
  expect("f a = P (g a) (g 2)", "\\a. let $1 = g a in let $2 = g 2 in { x = $2, y = $1 }");
  expect("f a = (::) (g a)", "\\a. let $1 = g a in @partial \\$2. $1 :: $2");
  expect("f = Debug.todo \"\" (g ())", "@todo let $1 = g () in crash");
  expect("f = let unused = g () in 1", "let unused : () = g () in 1");
}

TEST_CASE_FIXTURE(LoweringSandbox, "a loop is made only where the compiler makes one") {
  expect("f n = if n < 1 then n else f (n - 1)", "\\n. if n < 1 then n else @loop f (n - 1)");
  expect("f n = if n < 1 then n else f <| n - 1", "\\n. if n < 1 then n else f (n - 1)");
  expect("f = \\n -> if n < 1 then n else f (n - 1)", "\\n. if n < 1 then n else f (n - 1)");
  expect("f n = n < 1 || f (n - 1)", "\\n. n < 1 || f (n - 1)");
  expect("f = let go p = if p then p else go (not p) in go",
         "let go : Bool -> Bool = \\p. if p then p else @loop go (not p) in go");
  expect("f =\n  let\n    a p = if p then b p else a True\n    b q = if q then q else a q\n  in a",
         "let a : Bool -> Bool = \\p. if p then b p else a True; "
         "b : Bool -> Bool = \\q. if q then q else a q in a");
}

TEST_CASE_FIXTURE(LoweringSandbox, "a crash is reached only with its last argument") {
  expect("f = g Debug.todo", "g (@partial \\$1. @todo crash)");
  expect("h a b = h a b\nf = g (h (g 1))",
         "g (let $1 = h (g 1) in @partial \\$2. @crash-call $1 $2)");
}

TEST_CASE_FIXTURE(LoweringSandbox, "a marked default is evaluated first, and reached if returned") {
  expect("f m = g m |> Maybe.withDefault (g 1) -- @unreachable",
         "\\m. let $1 = g 1 in match g m with { Just($2) => $2; _ => @unreachable $1; }");
}

TEST_CASE_FIXTURE(LoweringSandbox, "a value with two names gets the second from a let") {
  expect("f ((a as b), _) = b", "\\$1. let (a, _) = $1 in let b : a = a in b");
}

TEST_CASE_FIXTURE(LoweringSandbox, "a lambda captures its free locals and its group") {
  Loaded loaded =
      loadBody("f a b = let go n = if n then (\\m -> ( m, a )) n else go b in \\unused -> go");
  const ir::Body& body = loaded.program->bodyOf(definitionOf(loaded, "A", "f"));
  Strings captures;
  ir::forEachExpr(*body.expression, [&](const ir::Expr& expr) {
    if (const auto* lambda = expr.tryAs<ir::LambdaExpr>()) {
      std::string& names = captures.emplace_back();
      for (ir::Local local : lambda->captures)
        names += body.locals[local].name.str() + " ";
    }
  });
  CHECK(captures == Strings{"", "a b go ", "a ", "go "});
}

TEST_CASE_FIXTURE(LoweringSandbox, "an imported operator wins over the module's own") {
  package("elm/example", R"("Outer")");
  write("src/Inner.elm", "module Inner exposing ((|=))\ninfix left 5 (|=) = keep\nkeep a _ = a");
  write("src/Outer.elm", "module Outer exposing ((|=))\nimport Inner exposing ((|=))\n"
                         "infix left 5 (|=) = keep\nkeep = (|=)");
  Loaded loaded = load();
  CHECK(namesOf(loaded.program->usedBy(definitionOf(loaded, "Outer", "keep"))) ==
        Strings{"Inner.keep"});
}

} // namespace
} // namespace matchproof::frontend
