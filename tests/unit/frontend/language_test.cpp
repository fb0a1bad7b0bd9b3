// What the frontend makes of a module, beyond accepting it.
#include "frontend/ir/builtins.h"
#include "frontend/ir/walk.h"
#include "tests/unit/frontend/sandbox.h"

#include <doctest/doctest.h>

namespace matchproof::frontend {
namespace {

const ir::Expr& expressionOf(const Loaded& loaded, const std::string& name) {
  return *loaded.program->bodyOf(definitionOf(loaded, "A", name)).expression;
}

std::string onlyMessageOf(const std::string& body) {
  Loaded loaded = Sandbox().loadBody(body);
  REQUIRE(loaded.errors.size() == 1);
  return loaded.errors.front().message;
}

TEST_CASE("literals have the values that JavaScript gives them") {
  Sandbox sandbox;
  Loaded loaded = sandbox.loadBody("hex = 0xfF\nfloat = 2.5e-1\nlast = \"\\u{FFFF}\"\nminus = "
                                   "0xFFFFFFFFFFFFFFFF\nwrapped = 18446744073709551617\n"
                                   R"(text = "a\t\u{00E9}\u{D83D}\u{DE00}\\")"
                                   "\nlines = \"\"\"a\r\n\"b\"\"\"\n");
  auto literal = [&](const char* name) {
    return expressionOf(loaded, name).as<ir::LiteralExpr>().literal;
  };
  CHECK(literal("hex").number == 255);
  CHECK(literal("float").number == 0.25);
  CHECK(literal("wrapped").number == 1);
  CHECK(literal("minus").number == -1);
  CHECK(literal("last").text == "\xED\x9F\xBF\xED\xBF\xBF");
  CHECK(literal("text").text == "a\té😀\\");
  CHECK(literal("lines").text == "a\r\n\"b");
}

TEST_CASE("columns count code points, whatever the line endings") {
  for (const std::string newline : {"\n", "\r\n"}) {
    Sandbox sandbox;
    std::string body;
    for (const char* line : {"{- é", "-}", "é = ( \"😀\", {- ü -} Debug.todo \"\" )"})
      body.append(line).append(newline);
    Loaded loaded = sandbox.loadBody(body);
    REQUIRE(loaded.program->sites().size() == 1);
    CHECK(loaded.program->sites().front()->region == Region{{4, 20}, {4, 33}});
  }
}

TEST_CASE("let bindings are evaluated in the order of Elm 0.19.1") {
  Sandbox sandbox;
  Loaded loaded = sandbox.loadBody("x =\n let\n  a = 1\n  c = b\n  b = 2\n  d = 3\n in\n a");
  const ir::Body& body = loaded.program->bodyOf(definitionOf(loaded, "A", "x"));
  std::string order;
  for (const ir::Expr* rest = body.expression; rest->kind == ir::ExprKind::Let;
       rest = rest->as<ir::LetExpr>().body)
    order += body.locals[rest->as<ir::LetExpr>().local].name.text();
  CHECK(order == "dbca");
}

TEST_CASE("an inferred type is generalised, with its rows and constraints") {
  Sandbox sandbox;
  Loaded loaded = sandbox.loadBody("f r = r.b + r.a");
  const ir::Type& type = loaded.program->typeOf(definitionOf(loaded, "A", "f"));
  REQUIRE(type.parameter().fields.size() == 2);
  CHECK(type.parameter().fields[0].name == "a");
  CHECK(type.parameter().fields[1].type == &type.result());
  CHECK(type.parameter().extension != nullptr);
  CHECK(type.result().typeClass == ir::TypeClass::Number);
}

TEST_CASE("each use of a polymorphic name has its own instance") {
  Sandbox sandbox;
  Loaded loaded = sandbox.loadBody("same a = a\nx = ( same 'a', same \"a\" )");
  std::vector<const ir::DataType*> results;
  ir::forEachExpr(expressionOf(loaded, "x"), [&](const ir::Expr& expr) {
    if (expr.kind == ir::ExprKind::Global)
      results.push_back(expr.type->result().data);
  });
  CHECK(results == std::vector{&ir::builtins().charData, &ir::builtins().stringData});
}

TEST_CASE("messages name the cause") {
  CHECK(onlyMessageOf("type alias P = { x : Int }\nf : P -> Int\nf p = p.x\ny = f { z = 'a' }") ==
        "The 1st argument has the type `{ z : Char }`, but `f` needs `P`. Only one of the records "
        "has the field `z`.");
  CHECK(onlyMessageOf("f : a -> Maybe (List a)\nf a = Just [ () ]") ==
        "This result of `f` has the type `Maybe (List ())`, but its annotation says "
        "`Maybe (List a)`. An annotation leaves `a` for the caller to choose.");
  CHECK(onlyMessageOf("x = List.revers []") ==
        "I cannot find `List.revers`. The module does not expose that name. Did you mean "
        "`reverse`?");
  CHECK(onlyMessageOf("x = Dict.empty") ==
        "I cannot find `Dict.empty`. No module is imported as `Dict`.");
  CHECK(onlyMessageOf("x =\u00A01") ==
        "I was expecting an expression, but found `\u00A0` (U+00A0).");
}

TEST_CASE("each definition reports its own error, and its users stay quiet") {
  CHECK(errorsOf(Sandbox().loadBody("a = not 1\nb = a + a\nc = 'c' + 1")) ==
        Strings{"A.elm:2 TYPE MISMATCH", "A.elm:4 TYPE MISMATCH"});
}

TEST_CASE("an annotation in a let cannot generalise an outer type") {
  CHECK(errorsOf(Sandbox().loadBody("f x =\n let\n  g : a\n  g = x\n in\n 1")) ==
        Strings{"A.elm:5 TYPE MISMATCH"});
}

TEST_CASE("a shader's type comes from its declarations") {
  Sandbox sandbox;
  Loaded loaded = sandbox.loadBody("s = [glsl| attribute highp vec3 p; // uniform int no;\n"
                                   "uniform float t; varying vec2 v; void main () {} |]");
  const ir::Type& type = loaded.program->typeOf(definitionOf(loaded, "A", "s"));
  Strings inputs;
  for (const ir::Type* record : type.arguments)
    for (const ir::FieldType& field : record->fields)
      inputs.push_back(field.name.str() + ":" + field.type->data->name.str());
  CHECK(inputs == Strings{"p:Vec3", "t:Float", "v:Vec2"});
  CHECK(type.arguments[2]->extension == nullptr);
}

} // namespace
} // namespace matchproof::frontend
