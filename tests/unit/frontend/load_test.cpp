// Which modules are loaded, and who may call them.
#include "tests/unit/frontend/sandbox.h"

#include <doctest/doctest.h>

namespace matchproof::frontend {
namespace {

bool isUsedUnseen(const Loaded& loaded, const std::string& module, const std::string& name) {
  return loaded.program->hasUnseenUsers(*definitionOf(loaded, module, name).module);
}

TEST_CASE("a package is entered through its exposed modules") {
  Sandbox sandbox;
  sandbox.package("a/b", R"("Api")");
  sandbox.write("src/Api.elm", "module Api exposing (f)\nimport Inner\nf = g\ng = Inner.h");
  sandbox.module("Inner", "h = 1");
  sandbox.module("Unused", "broken = (");
  Loaded loaded = sandbox.load();
  CHECK(loaded.errors.empty());
  CHECK(loaded.program->kind() == ir::Program::Kind::Library);
  CHECK(namesOf(loaded.program->entryPoints()) == Strings{"Api.f"});
  CHECK(loaded.compiled == Strings{"src/Api.elm", "src/Inner.elm"});
  CHECK(loaded.skipped == Strings{"src/Unused.elm"});
  const ir::Definition& inner = definitionOf(loaded, "Inner", "h");
  CHECK(!inner.module->isExposed);
  CHECK(namesOf(loaded.program->usersOf(inner)) == Strings{"Api.g"});

  sandbox.package("a/b", R"("Api", "Gone")");
  CHECK(errorsOf(sandbox.load()) == Strings{"elm.json:0 MISSING MODULE"});
}

TEST_CASE("an application is entered through every main, or else its unused exports") {
  Sandbox sandbox;
  sandbox.application();
  sandbox.module("A", "import B\na = B.used\ntext = \"\"\"\nmain = 1\"\"\"");
  sandbox.module("B", "used = local\nlocal = 1");
  CHECK(namesOf(sandbox.load().program->entryPoints()) == Strings{"B.local", "A.a", "A.text"});

  sandbox.module("One", "import B\n" + workerMain);
  sandbox.write("src/Two.elm", "module Two exposing (x)\nx = 1\n" + workerMain);
  Loaded loaded = sandbox.load();
  CHECK(loaded.program->kind() == ir::Program::Kind::Application);
  CHECK(namesOf(loaded.program->entryPoints()) == Strings{"One.main", "Two.main"});
  CHECK(loaded.skipped == Strings{"src/A.elm"});
}

TEST_CASE("a broken module hides only the modules that import it") {
  Sandbox sandbox;
  sandbox.package("a/b", R"("Above", "Apart")");
  sandbox.module("Above", "import Broken\nx = 1");
  sandbox.module("Apart", "x = Debug.todo \"\"");
  sandbox.module("Below", "x = 1");
  for (const std::string body : {"x = (", "x = y", "x = not 1"}) {
    sandbox.module("Broken", "import Below\n" + body);
    Loaded loaded = sandbox.load();
    CHECK(loaded.errors.size() == 1);
    CHECK(ir::findDefinition(*loaded.program, "Above", "x") == nullptr);
    CHECK(loaded.program->sites().size() == 1);
    CHECK(isUsedUnseen(loaded, "Below", "x"));
    CHECK(!isUsedUnseen(loaded, "Apart", "x"));
  }
  sandbox.module("Broken", "import (\nimport Apart\nx = 1");
  CHECK(isUsedUnseen(sandbox.load(), "Apart", "x"));
}

TEST_CASE("a package's JavaScript uses the modules that it imports") {
  Sandbox sandbox;
  sandbox.package("elm/tool", R"("Api")");
  sandbox.module("Api", "import Elm.Kernel.Tool\nx = Elm.Kernel.Tool.x");
  sandbox.module("Called", "x = 1");
  sandbox.write("src/Elm/Kernel/Tool.js", "/*\n\nimport Called exposing (x)\n\n*/\nvar a;");
  Loaded loaded = sandbox.load();
  CHECK(isUsedUnseen(loaded, "Called", "x"));
  CHECK(!isUsedUnseen(loaded, "Api", "x"));
  sandbox.write("src/Elm/Kernel/Other.js", "var b;");
  CHECK(isUsedUnseen(sandbox.load(), "Api", "x"));
}

TEST_CASE("faults between modules are located at the import") {
  Sandbox sandbox;
  sandbox.application();
  sandbox.module("A", "import B\nx = 1");
  sandbox.module("B", "import A\nx = 1");
  sandbox.module("C", "\nimport Nowhere\nx = 1");
  sandbox.write("src/D.elm", "module Other exposing (..)\nx = 1");
  sandbox.write("src/E.elm", "x = 1");
  sandbox.write("src/F.elm", "module F exposing (..)\nx = \"\xE9\"");
  CHECK(errorsOf(sandbox.load()) ==
        Strings{"src/A.elm:2 IMPORT CYCLE", "src/C.elm:3 MODULE NOT FOUND",
                "src/D.elm:1 MODULE NAME MISMATCH", "src/E.elm:1 MODULE NAME MISSING",
                "src/F.elm:2 BAD ENCODING"});
}

TEST_CASE("a type that an import names replaces those imported before it, but not after") {
  Sandbox sandbox;
  sandbox.module("B", "type T = B");
  sandbox.module("C", "type T = C");
  std::string use = "x : T\nx = C.C";
  CHECK(sandbox.loadBody("import B exposing (T)\nimport C exposing (T)\n" + use).errors.empty());
  CHECK(errorsOf(sandbox.loadBody("import C exposing (T)\nimport B exposing (..)\n" + use)) ==
        Strings{"A.elm:4 AMBIGUOUS NAME"});
}

TEST_CASE("a named file belongs to the project whose source folders hold it") {
  Sandbox sandbox;
  sandbox.application();
  sandbox.module("Main", "import Used\n" + workerMain);
  sandbox.module("Used", "x = 1");
  sandbox.module("Stray", "x = 1");
  sandbox.write("notes/Deep/Lone.elm", "module Deep.Lone exposing (..)\nimport Near\nx = Near.y");
  sandbox.write("notes/Near.elm", "module Near exposing (..)\ny = 1");
  sandbox.write("more/Other.elm", "z = 1");
  auto entriesFor = [&](const Strings& paths) {
    return namesOf(sandbox.load(paths).program->entryPoints());
  };
  CHECK(entriesFor({"src/Used.elm"}) == Strings{"Main.main"});
  CHECK(sandbox.load({"src/Used.elm"}).selected == Strings{"src/Used.elm"});
  CHECK(entriesFor({"src/Stray.elm"}) == Strings{"Stray.x"});
  CHECK(isUsedUnseen(sandbox.load({"src/Used.elm", "src/Stray.elm"}), "Stray", "x"));
  CHECK(entriesFor({"notes/Deep/Lone.elm"}) == Strings{"Deep.Lone.x"});
  CHECK(entriesFor({"notes/Deep/Lone.elm", "more/Other.elm"}).size() == 2);
  CHECK(sandbox.load({"src/Used.elm", "more/Other.elm"}).errors.at(0).title == "SEVERAL PROJECTS");
  CHECK(sandbox.load({"src/Absent.elm"}).errors.at(0).title == "FILE NOT FOUND");
  CHECK(sandbox.load({"notes"}).errors.at(0).title == "NO elm.json FILE");
}

TEST_CASE("files can be the only roots, as for elm make") {
  Sandbox sandbox;
  sandbox.application();
  sandbox.module("Main", "x = (\n" + workerMain);
  sandbox.module("Used", "x = 1");
  sandbox.write("tests/Run.elm", "module Run exposing (..)\nimport Used\n" + workerMain);
  sandbox.options.pathsAreRoots = true;
  Loaded loaded = sandbox.load({".", "tests/Run.elm"});
  CHECK(loaded.errors.empty());
  CHECK(namesOf(loaded.program->entryPoints()) == Strings{"Run.main"});
}

TEST_CASE("a dependency's bodies are read only when they are needed") {
  Sandbox sandbox;
  sandbox.application(R"("elm/tool": "1.0.0",)");
  sandbox.install("elm/tool", "Tool", R"(
module Tool exposing (Handle, Open(..), (|+), bad, inferred, tricky)
import Elm.Kernel.Tool
infix left 5 (|+) = plus
type Handle = Handle
type Open = Open
plus : Int -> Int -> Int
plus = Elm.Kernel.Tool.plus
bad : Int
bad = nowhere
tricky : ( Char, String )
tricky = -- "
    ( '"', {- '
-} """
inferred = {-""" )
inferred = Tuple.first tricky
)");
  sandbox.module("A", "import Tool exposing ((|+))\nx = Char.toCode Tool.inferred |+ Tool.bad");
  Loaded loaded = sandbox.load();
  REQUIRE(errorsOf(loaded) == Strings{});
  auto kindOf = [&](const char* name) {
    return loaded.program->bodyOf(definitionOf(loaded, "Tool", name)).expression->kind;
  };
  CHECK(kindOf("tricky") == ir::ExprKind::Construct);
  CHECK(kindOf("bad") == ir::ExprKind::Kernel);
  CHECK(definitionOf(loaded, "Tool", "tricky").region == Region{{11, 1}, {15, 19}});
  const ir::Module& tool = *definitionOf(loaded, "Tool", "bad").module;
  CHECK(tool.dataTypes.at(0)->isNative);
  CHECK(!tool.dataTypes.at(1)->isNative);
}

TEST_CASE("the order of modules and errors does not depend on the number of threads") {
  auto summaryWith = [](unsigned jobs) {
    Sandbox sandbox;
    sandbox.application();
    sandbox.module("M0", "x = 1");
    for (int index = 1; index < 60; ++index)
      sandbox.module("M" + std::to_string(index), "import M" + std::to_string(index / 3) +
                                                      (index % 7 == 0 ? "\nx = y" : "\nx = 1"));
    sandbox.options.jobs = jobs;
    Loaded loaded = sandbox.load();
    Strings summary = errorsOf(loaded);
    for (const ir::Module* module : loaded.program->modules())
      summary.push_back(module->name.str());
    return summary;
  };
  CHECK(summaryWith(1) == summaryWith(4));
}

} // namespace
} // namespace matchproof::frontend
