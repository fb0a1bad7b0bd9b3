"""Which project a file belongs to, and which programs are its entry points."""

import json
from typing import Any

from fixture import SHAPE, ProjectTest, application, program

TEST = "module ShapeTest exposing (suite)\n\nimport Shape\nimport Test\n\nsuite = Shape.Blob\n"


class ApplicationTest(ProjectTest):
    def setUp(self) -> None:
        super().setUp()
        (self.root / "src/Area.elm").unlink()
        self.write("elm.json", application("src"))
        self.write("src/Main.elm", program("Main", "(Square 1)"))

    def verdicts(self, *words: str, status: int) -> list[Any]:
        return [(s["path"], s["verdict"]) for s in self.report(*words, status=status)["sites"]]


class MainsOutsideSources(ApplicationTest):
    def test_beside_elm_json_and_in_folders(self) -> None:
        for path in ("Main.elm", "admin.elm", "scripts/Tool.elm", "app/javascript/packs/Main.elm"):
            file = self.write(path, program("Main", "Blob"))
            self.assertEqual(self.verdicts(status=1), [("src/Shape.elm", "unsafe")], path)
            self.assertEqual(self.verdicts(path, status=0), [])
            self.report("src/Shape.elm", status=1)
            file.unlink()

    def test_not_those_of_tests_tools_and_other_projects(self) -> None:
        self.write("example/elm.json", application("."))
        for folder in ("tests", "elm-stuff/generated", "node_modules/a", ".cache", "example"):
            self.write(f"{folder}/Main.elm", program("Main", "Blob"))
        self.assertEqual(self.report(status=0)["summary"]["skipped"], 0)

    def test_a_named_one_counts_wherever_it_is(self) -> None:
        for path in (".generated/Main.elm", "tests/Main.elm", "a/b/c/d/e/Main.elm"):
            self.write(path, program("Main", "Blob"))
            self.report(path, "src/Shape.elm", status=1)

    def test_what_elm_cannot_build_is_skipped(self) -> None:
        self.write("Old.elm", program("Old", "Blob").replace("import", "import Html\nimport"))
        self.write("docs/Snippet.elm", program("Main", "..."))
        self.assertEqual(self.report(status=0)["summary"]["skipped"], 2)
        self.report("docs/Snippet.elm", status=2)

    def test_a_typo_beside_elm_json_is_an_error(self) -> None:
        self.write("Admin.elm", program("Admin", "Blub"))
        self.assertEqual([e["path"] for e in self.report(status=2)["errors"]], ["Admin.elm"])


class Tests(ApplicationTest):
    def test_they_are_passed_over(self) -> None:
        self.write("tests/ShapeTest.elm", TEST)
        self.write("tests/Helper.elm", "module Helper exposing (..)\nimport ShapeTest\nx = 1\n")
        for path in ("tests/ShapeTest.elm", "tests/Helper.elm"):
            self.assertEqual(self.report(path, status=0)["summary"]["skipped"], 1)
            self.assertEqual(self.verdicts(path, "src/Shape.elm", status=0),
                             [("src/Shape.elm", "safe")])

    def test_among_the_sources(self) -> None:
        self.write("src/ShapeTest.elm", TEST)
        self.report("src/ShapeTest.elm", "src/Shape.elm", status=0)
        (self.root / "src/Main.elm").unlink()
        self.assertEqual(self.report(status=1)["errors"], [])

    def test_a_program_that_imports_one_is_at_fault(self) -> None:
        self.write("src/Shape.elm", SHAPE.replace("\n", "\nimport Test\n", 1))
        [error] = self.report("src/Shape.elm", status=2)["errors"]
        self.assertEqual(error["title"], "MODULE NOT FOUND")


class SharedFiles(ApplicationTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("elm.json", application("src", "../shared"))
        (self.root / "src/Shape.elm").unlink()
        self.write("../shared/Shape.elm", SHAPE)
        self.safe = [("../shared/Shape.elm", "safe")]

    def test_from_the_project(self) -> None:
        self.assertEqual(self.verdicts("../shared/Shape.elm", status=0), self.safe)
        self.assertEqual(self.verdicts("../shared/Shape.elm", "src/Main.elm", status=0), self.safe)

    def test_from_the_top_of_the_repository(self) -> None:
        self.root = self.outside
        self.assertEqual(self.verdicts("shared/Shape.elm", status=0), self.safe)

    def test_a_hook_names_files_of_several_projects(self) -> None:
        self.write("../admin/elm.json", application(".", "../shared"))
        self.write("../admin/Main.elm", program("Main", "Blob"))
        self.write("../notes/Lone.elm", "module Lone exposing (f)\nf (Just x) = x\n")
        self.write("tests/ShapeTest.elm", TEST)
        own = [f"{self.root.name}/{path}" for path in ("src/Main.elm", "tests/ShapeTest.elm")]
        self.root = self.outside
        self.assertEqual(self.verdicts(*own, "admin/Main.elm", status=0), [])
        self.assertEqual(self.verdicts(*own, "shared/Shape.elm", "notes/Lone.elm", status=1),
                         [("notes/Lone.elm", "unsafe"), ("shared/Shape.elm", "unsafe")])
        text = self.matchproof("check", "shared/Shape.elm", status=1)
        self.assertIn(" shared/Shape.elm:11:5", text)
        self.assertIn("shared by", self.matchproof("suppress", "shared/Shape.elm", status=2))
        self.matchproof("suppress", "admin", status=0)
        self.assertEqual(self.report("shared/Shape.elm", status=0)["summary"]["suppressed"], 1)
        self.write("admin/elm.json", "{")
        [error] = self.report(*own, "admin/Main.elm", status=2)["errors"]
        self.assertEqual(error["path"], "admin/elm.json")

    def test_through_links(self) -> None:
        links = self.outside / "far/away"
        links.mkdir(parents=True)
        (links / "project").symlink_to(self.root)
        (links / "sources").symlink_to(self.root / "src")
        (links / "Shape.elm").symlink_to(self.outside / "shared/Shape.elm")
        for path in ("project", "project/../shared/Shape.elm", "Shape.elm"):
            self.assertEqual(self.verdicts(f"{links}/{path}", status=0), self.safe, path)
        self.root = links
        self.assertEqual(self.report("sources/Main.elm", status=0)["summary"]["modules"], 2)


class Dependencies(ProjectTest):
    def setUp(self) -> None:
        super().setUp()
        self.manifest = json.loads((self.root / "elm.json").read_text())
        self.require("1.0.0 <= v < 2.0.0")
        self.write("src/Area.elm", "module Area exposing (area)\nimport Dep\nimport Shape\n"
                   "area = Shape.side (if Dep.isSquare then Shape.Square 1 else Shape.Blob)\n")
        self.download("0.19.1", "True")

    def require(self, versions: str) -> None:
        needs = {**self.manifest["dependencies"], "me/dep": versions}
        self.write("elm.json", json.dumps({**self.manifest, "dependencies": needs}))

    def download(self, compiler: str, value: str) -> None:
        folder = f"../no-home/{compiler}/packages/me/dep/1.0.1"
        self.write(f"{folder}/elm.json", json.dumps(
            {**self.manifest, "name": "me/dep", "version": "1.0.1", "exposed-modules": ["Dep"]}))
        self.write(f"{folder}/src/Dep.elm", f"module Dep exposing (..)\nisSquare = {value}\n")

    def use_compiler(self, version: str) -> None:
        script = f'#!/bin/sh\necho "$1" >> "{self.outside}/calls"\necho {version}\n'
        self.write("../elm", script).chmod(0o755)
        self.environment["MATCHPROOF_ELM"] = str(self.outside / "elm")

    def test_a_package_reads_what_its_compiler_would(self) -> None:
        self.download("0.19.3", "False")
        for version, status in (("0.19.1", 0), ("0.19.3", 1), ("1.3.2", 0)):
            self.use_compiler(version)
            self.report(status=status)
            self.matchproof("make", status=status)

    def test_the_compiler_is_not_asked_when_the_copies_agree(self) -> None:
        self.download("0.19.3", "True")
        self.use_compiler("0.19.1")
        self.report(status=0)
        self.assertFalse((self.outside / "calls").exists())

    def test_an_application_reads_what_the_compiler_that_it_names_would(self) -> None:
        self.download("0.19.3", "False")
        manifest = application("src").replace('"elm/core"', '"me/dep": "1.0.1", "elm/core"')
        self.write("elm.json", manifest)
        self.assertNotIn("assumptions", self.report(status=0)["sites"][0])
        self.write("elm.json", manifest.replace("0.19.1", "0.19.3"))
        self.report(status=1)

    def test_only_check_makes_do_with_the_copy_of_another_compiler(self) -> None:
        self.use_compiler("0.19.3")
        self.report(status=0)
        self.assertIn("MISSING DEPENDENCY", self.matchproof("make", status=1))

    def test_a_proof_names_the_versions_that_it_read(self) -> None:
        [site] = self.report(status=0)["sites"]
        self.assertEqual(site["assumptions"], ["dependency-versions"])
        self.assertEqual(site["dependencies"], {"me/dep": "1.0.1"})
        for form in ("text", "sarif"):
            self.assertIn("me/dep 1.0.1", self.matchproof("check", f"--format={form}", status=0))

    def test_also_those_behind_an_opaque_type(self) -> None:
        self.write("src/Area.elm", "module Area exposing (Box, box, area)\nimport Dep\n"
                   "import Shape\ntype Box = Box Shape.Shape\narea (Box shape) = Shape.side shape\n"
                   "box = Box (if Dep.isSquare then Shape.Square 1 else Shape.Blob)\n")
        self.assertEqual(self.report(status=0)["sites"][0]["dependencies"], {"me/dep": "1.0.1"})

    def test_no_word_of_versions_that_cannot_matter(self) -> None:
        self.require("1.0.1 <= v < 1.0.2")
        self.assertNotIn("1.0.1", self.matchproof("check", status=0))
        self.require("1.0.0 <= v < 2.0.0")
        self.write("src/Area.elm", "module Area exposing (..)\nimport Dep\nimport Shape\n"
                   "area = Shape.side (Shape.Square 1)\nother = Dep.isSquare\n")
        self.assertNotIn("1.0.1", self.matchproof("check", status=0))
