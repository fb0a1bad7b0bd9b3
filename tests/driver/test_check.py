"""`check`, `explain` and `core` as a user runs them."""

import json
import os
import pty
import resource
from pathlib import Path

from fixture import SAFE_AREA, SHAPE, UNSAFE_AREA, ProjectTest


class Reports(ProjectTest):
    def test_json_has_the_site_its_witness_and_its_trace(self) -> None:
        report = self.report(status=1)
        [site] = report["sites"]
        self.assertEqual(
            [site[key] for key in ("path", "module", "definition", "kind", "verdict", "missing")],
            ["src/Shape.elm", "Shape", "side", "missing-branch", "unsafe", ["Blob"]],
        )
        self.assertEqual(site["region"]["start"], {"line": 11, "column": 5})
        self.assertIn("Area", site["witness"]["imports"])
        self.assertIn("src/Area.elm", [step["path"] for step in site["trace"]])
        self.assertEqual(
            report["summary"], {"modules": 2, "safe": 0, "unsafe": 1, "unproven": 0, "skipped": 0}
        )

    def test_text_marks_the_source_and_gives_the_witness(self) -> None:
        text = self.matchproof("check", status=1)
        self.assertRegex(text, r"^-- REACHABLE MISSING BRANCH -+ src/Shape.elm:11:5\n")
        self.assertIn("11|>    case shape of\n", text)
        self.assertRegex(text, r"\n    import Area\n    Area.area \S+\n")
        self.assertTrue(text.endswith("Checked 2 modules: 0 safe, 1 unsafe, 0 unproven.\n"))

    def test_a_safe_site_takes_one_line(self) -> None:
        self.write("src/Area.elm", SAFE_AREA)
        self.write("src/Unused.elm", "module Unused exposing (x)\nx = 1\n")
        self.assertEqual(
            self.matchproof("check", status=0),
            "safe  src/Shape.elm:11:5  partial `case` in `side`\n\n"
            "1 module was skipped, because no entry point imports it:\n    src/Unused.elm\n\n"
            "Checked 2 modules: 1 safe, 0 unsafe, 0 unproven.\n",
        )
        self.assertEqual(self.report(status=0)["skippedModules"], ["src/Unused.elm"])

    def test_a_comment_never_fails_the_check(self) -> None:
        self.write("src/Shape.elm", SHAPE + "\n        Blob ->\n  -- impossible\n            0\n")
        [site] = self.report(status=0)["sites"]
        self.assertEqual([site["kind"], site["verdict"]], ["comment", "unsafe"])

    def test_a_named_file_limits_the_sites(self) -> None:
        self.assertEqual(self.report("src/Area.elm", status=0)["sites"], [])

    def test_dead_branches_are_listed_on_request(self) -> None:
        self.write("src/Area.elm", SAFE_AREA)
        self.write("src/Shape.elm", SHAPE + "\n        Blob ->\n            0\n")
        self.assertEqual(self.report(status=0)["deadBranches"], [])
        [branch] = self.report("--dead-branches", status=0)["deadBranches"]
        self.assertEqual(branch["region"]["start"], {"line": 15, "column": 9})

    def test_every_failure_is_one_json_object(self) -> None:
        self.write("Broken.elm", "x = (")
        for word in ("--nope", "--jobs=0", "absent", "Broken.elm", "--dump-smt=elm.json"):
            with self.subTest(word):
                error = self.report(word, status=2)["errors"][0]
                self.assertGreaterEqual(error["region"]["start"]["line"], 1)
                self.assertTrue(error["title"] and error["message"])

    def test_source_text_stays_text(self) -> None:
        hostile = "\x1b[2J\x07\u009b\u202e"
        source = f'module A exposing (a)\na = \\_ -> Debug.todo "{hostile}\\""\n'
        path = self.outside / f'"{hostile}\n' / "A.elm"
        path.parent.mkdir()
        path.write_text(source)
        for words in (["--format=text"], ["--format=json"], ["--format=sarif"], [f"--{hostile}"]):
            status = 1 if "format" in words[0] else 2
            output = self.matchproof("check", *words, str(path), status=status)
            self.assertFalse(set(output) & set("\x1b\x07\u009b\u202e"), words)

    def test_explain_and_its_suggestions(self) -> None:
        self.assertIn("Square _", self.matchproof("explain", "Shape.side", status=0))
        self.assertIn("`Shape.side`?", self.matchproof("explain", "Shape.sied", status=2))
        self.assertIn("`Shape.side`?", self.matchproof("explain", "side", status=2))

    def test_core_reads_back_with_the_same_verdict(self) -> None:
        self.write("shapes.lm", self.matchproof("core", ".", status=0))
        self.assertEqual(self.report("shapes.lm", status=1)["summary"]["unsafe"], 1)


class Surroundings(ProjectTest):
    def on_terminal(self) -> bytes:
        screen, terminal = pty.openpty()
        self.matchproof("check", status=1, stdout=terminal)
        output = os.read(screen, 1 << 16)
        os.close(screen)
        os.close(terminal)
        return output

    def test_colour_needs_a_terminal_and_yields_to_no_color(self) -> None:
        self.environment.update(TERM="xterm", NO_COLOR="")
        self.assertNotIn("\x1b", self.matchproof("check", status=1))
        self.assertIn(b"\x1b[", self.on_terminal())
        self.environment["NO_COLOR"] = "1"
        self.assertNotIn(b"\x1b", self.on_terminal())

    def test_a_closed_pipe_keeps_the_status_and_says_nothing(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        self.assertEqual(self.matchproof("check", status=1, stdout=writer), "")
        os.close(writer)

    def test_a_full_disk_is_an_error(self) -> None:
        if not Path("/dev/full").exists():
            self.skipTest("there is no /dev/full")
        with open("/dev/full", "wb") as full:
            self.assertIn("No space left", self.matchproof("check", status=2, stdout=full))

    def test_running_out_of_memory_is_a_report(self) -> None:
        if os.environ.get("MATCHPROOF_SANITIZED"):
            self.skipTest("a sanitizer cannot start under a limit on address space")

        def limit() -> None:
            resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))

        output = self.matchproof("check", "--format=json", status=2, preexec_fn=limit)
        self.assertEqual(json.loads(output)["errors"][0]["title"], "OUT OF MEMORY")

    def test_watch_reports_each_change(self) -> None:
        reports = self.start("check", "--watch", "--format=json").stdout

        def wait_for(key: str) -> None:
            assert reports is not None
            while True:
                report = json.loads(reports.readline())
                if report["errors"] if key == "errors" else report["summary"][key]:
                    return

        wait_for("unsafe")
        self.write("src/Area.elm", SAFE_AREA)
        wait_for("safe")
        (self.root / "src/Shape.elm").unlink()
        wait_for("errors")
        self.write("src/Shape.elm", SHAPE)
        self.write("src/Area.elm", UNSAFE_AREA)
        wait_for("unsafe")
