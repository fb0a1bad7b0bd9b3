"""`check --watch` and the language server follow whatever a check has read or looked for."""

import json
from typing import Any, Callable

from fixture import PACKAGE, SAFE_AREA, SHAPE, UNSAFE_AREA, ProjectTest, application, program
from lsp_client import Client


class Watch(ProjectTest):
    def watch(self, folder: str = ".") -> None:
        root, self.root = self.root, self.root / folder
        self.reports = self.start("check", "--watch", "--format=json").stdout
        self.root = root

    def wait_until(self, holds: Callable[[Any], Any]) -> None:
        assert self.reports is not None
        while not holds(json.loads(self.reports.readline())):
            pass

    def wait_for_error(self, title: str) -> None:
        self.wait_until(lambda report: title in [error["title"] for error in report["errors"]])

    def wait_for(self, verdict: str) -> None:
        self.wait_until(lambda report: report["summary"].get(verdict))

    def test_elm_json_is_made_and_then_repaired_above_the_working_folder(self) -> None:
        (self.root / "elm.json").unlink()
        self.watch("src")
        self.wait_for_error("NO elm.json FILE")
        self.write("elm.json", "{")
        self.wait_for_error("BAD JSON")
        self.write("elm.json", json.dumps(PACKAGE))
        self.wait_for("unsafe")
        self.matchproof("suppress", status=0)
        self.wait_for("suppressed")

    def test_a_source_folder_and_then_a_program_appear(self) -> None:
        self.write("elm.json", application("src", "generated"))
        self.watch()
        self.wait_for_error("MISSING SOURCE DIRECTORY")
        self.write("generated/Main.elm", program("Main", "(Square 1)"))
        self.wait_for("safe")
        self.write("scripts/Tool.elm", program("Tool", "Blob"))
        self.wait_for("unsafe")

    def test_matchproof_json_is_read_again(self) -> None:
        self.watch()
        self.wait_for("unsafe")
        self.write("matchproof.json", "{")
        self.wait_until(lambda report: report["errors"])
        self.write("matchproof.json", '{"ignore": ["src/Shape.elm"]}')
        self.wait_until(lambda report: not report["errors"] and not report["sites"])

    def test_a_dependency_is_downloaded(self) -> None:
        needs = {"elm/core": "1.0.0 <= v < 2.0.0", "me/dep": "1.0.0 <= v < 2.0.0"}
        self.write("elm.json", json.dumps({**PACKAGE, "dependencies": needs}))
        self.write("src/Area.elm", SAFE_AREA.replace("import", "import Dep\nimport"))
        self.watch()
        self.wait_for_error("MISSING DEPENDENCY")
        folder = "../no-home/0.19.1/packages/me/dep/1.0.0"
        self.write(f"{folder}/elm.json",
                   json.dumps({**PACKAGE, "name": "me/dep", "exposed-modules": ["Dep"]}))
        self.write(f"{folder}/src/Dep.elm", "module Dep exposing (x)\nx = 1\n")
        self.wait_for("safe")


class Server(ProjectTest):
    def setUp(self) -> None:
        super().setUp()
        self.client = Client(self.start("lsp"))
        self.client.initialize()

    def test_a_change_on_disk_needs_no_word_from_the_client(self) -> None:
        shape = self.root / "src/Shape.elm"
        self.assertEqual(len(self.client.check(shape, SHAPE)), 1)
        self.write("next", SAFE_AREA).replace(self.root / "src/Area.elm")
        self.assertEqual(self.client.next_diagnostics(shape), [])

    def test_it_follows_matchproof_json(self) -> None:
        shape = self.root / "src/Shape.elm"
        self.assertEqual(len(self.client.check(shape, SHAPE)), 1)
        self.write("next", '{"ignore": ["src/Shape.elm"]}').replace(self.root / "matchproof.json")
        self.assertEqual(self.client.next_diagnostics(shape), [])

    def test_a_typo_elsewhere_is_named_and_raises_no_warning(self) -> None:
        self.client.edit(self.root / "src/Area.elm", SAFE_AREA + "\nx = (")
        [found] = self.client.next_diagnostics(self.root / "src/Shape.elm")
        self.assertEqual(found["severity"], 4)
        self.assertIn("error in src/Area.elm", found["message"])

    def share(self) -> None:
        self.write("elm.json", application("src", "../shared"))
        (self.root / "src/Shape.elm").unlink()
        self.write("../shared/Shape.elm", SHAPE)
        self.write("src/Main.elm", program("Main", "(Square 1)"))

    def test_a_shared_file_gets_the_verdict_of_a_project_that_is_opened_later(self) -> None:
        self.share()
        project, self.root = self.root, self.outside / "elsewhere"
        self.root.mkdir()
        self.client = Client(self.start("lsp"))
        self.client.initialize()
        shape = self.outside / "shared/Shape.elm"
        self.assertEqual(len(self.client.check(shape, SHAPE)), 1)
        self.client.edit(project / "src/Area.elm", UNSAFE_AREA)
        self.assertEqual(self.client.next_diagnostics(shape), [])

    def test_unsaved_text_counts_through_a_link(self) -> None:
        self.share()
        link = self.outside / "far/link"
        link.parent.mkdir()
        link.symlink_to(self.root)
        main = program("Main", "(Square 1)") + "\nunused = nowhere\n"
        [found] = self.client.check(link / "src/Main.elm", main)
        self.assertEqual(found["code"], "NAMING ERROR")

    def test_unknown_code_is_pointed_out(self) -> None:
        text = SAFE_AREA + "\nencode = Shape.w3_encode_Shape\n"
        [found] = self.client.check(self.root / "src/Area.elm", text)
        self.assertEqual([found["severity"], found["code"]], [3, "UNKNOWN CODE"])
