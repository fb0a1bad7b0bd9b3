// A Loader keeps what an edit leaves valid, and gives what a first load would.
#include "frontend/ir_text/ir_text.h"
#include "tests/unit/frontend/sandbox.h"

#include <doctest/doctest.h>

#include <random>

namespace matchproof::frontend {
namespace {

struct EditedProject : Sandbox {
  EditedProject() {
    application();
    module("Base", "f : Int -> Int\nf n = n\nguess = 'a'");
    module("User", "import Base\nx = Base.f (Char.toCode Base.guess)");
  }

  Loaded edit(const std::string& body) {
    options.overlays[pathOf("src/Base.elm")] = "module Base exposing (..)\n" + body;
    return load();
  }
};

Strings describeLoad(const Loaded& loaded) {
  Strings lines = errorsOf(loaded);
  lines.push_back(ir_text::printProgram(*loaded.program));
  for (const ir::Site* site : loaded.program->sites())
    lines.push_back(std::to_string(site->region.start.line));
  return lines;
}

TEST_CASE_FIXTURE(EditedProject, "an edit within a body leaves importers alone") {
  const ir::Definition* user = &definitionOf(load(), "User", "x");
  CHECK(errorsOf(edit("f : Int -> Int\nf n = (\nguess = 'a'")).size() == 1);
  CHECK(errorsOf(edit("f : Int -> Int\nf n = ()\nguess = 'a'")).size() == 1);
  Loaded loaded = edit("\n\nf : Int -> Int\nf n = n + 1\nguess = 'b'");
  CHECK(&definitionOf(loaded, "User", "x") == user);
  CHECK(definitionOf(loaded, "Base", "f").nameRegion.start.line == 5);
}

TEST_CASE_FIXTURE(EditedProject, "importers see a new inferred type and a new crash helper") {
  CHECK(load().program->sites().empty());
  CHECK(errorsOf(edit("f : Int -> Int\nf n = n\nguess = \"a\"")) ==
        Strings{"src/User.elm:3 TYPE MISMATCH"});
  Loaded loaded = edit("f : Int -> Int\nf n = f n\nguess = 'a'");
  REQUIRE(loaded.program->sites().size() == 1);
  CHECK(loaded.program->sites().front()->definition->name == "x");
}

TEST_CASE_FIXTURE(EditedProject, "a fingerprint follows meaning and not position") {
  auto fingerprintAfter = [&](const std::string& body) {
    Loaded loaded = edit(body);
    return loaded.program->fingerprintOf(definitionOf(loaded, "Base", "f"));
  };
  uint64_t first = fingerprintAfter("f : Int -> Int\nf n = n\nguess = 'a'");
  CHECK(fingerprintAfter("guess = 'a'\n\n\nf : Int -> Int\nf n = n") == first);
  CHECK(fingerprintAfter("f : Int -> Int\nf n = 0\nguess = 'a'") != first);
  CHECK(fingerprintAfter("f : number -> number\nf n = n\nguess = 'a'") != first);
}

TEST_CASE_FIXTURE(EditedProject, "a cancelled load leaves the next one whole") {
  std::atomic<bool> cancelled = true;
  options.cancelled = &cancelled;
  CHECK(load().program == nullptr);
  cancelled = false;
  CHECK(namesOf(load().program->entryPoints()) == Strings{"User.x"});
}

TEST_CASE("after any series of edits, a reload equals a first load") {
  const std::map<std::string, Strings> versions = {
      {"A",
       {"type T = P | Q\nv = P\nf t = t", "type T = P | Q\nv = Q\nf t = f t",
        "type T = P | Q | R\nv = R\nf t = t", "\ntype T = P | Q\nv = 1\nf t = t",
        "type T = P | Q\nv = (", "type T = P | Q\nv = not P\nf t = t", "import C\nv = 1"}},
      {"B",
       {"import A\nw = A.f A.v", "import A\nw = A.P", "import A\nw = [ A.v ]", "import A\nw = A.u",
        "w = 1"}},
      {"C",
       {"import A\nimport B\ng =\n case B.w of\n  A.P -> 1", "import A\nimport B\ng = B.w",
        "import B\ng = ( B.w, Debug.todo \"\" )"}}};
  Sandbox sandbox;
  sandbox.application();
  for (const auto& [name, bodies] : versions)
    sandbox.module(name, bodies.front());
  std::mt19937 random(1);
  for (int step = 0; step < 200; ++step) {
    const auto& [name, bodies] = *std::next(versions.begin(), random() % versions.size());
    sandbox.module(name, bodies[random() % bodies.size()]);
    Strings reloaded = describeLoad(sandbox.load());
    REQUIRE(reloaded == describeLoad(load(sandbox.options)));
  }
}

} // namespace
} // namespace matchproof::frontend
