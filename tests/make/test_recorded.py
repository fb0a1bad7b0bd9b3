"""The compiler pass in front of a compiler that only records how it is called."""
import json
import os
import signal
import subprocess
import sys
import unittest
from pathlib import Path
from typing import Any

from fixture import HERE, ProjectTest
from harness import (
    BUILD, MATCHPROOF, SECONDS_FOR_A_HANG, Ran, check, run, without_elm_home, write_files,
)

STAND_IN = BUILD / "matchproof-elm"


class RecordedTest(ProjectTest):
    def setUp(self) -> None:
        super().setUp()
        self.edit("elm.json", ',\n            "elm/json": "1.1.3"', "")
        self.script("bin/elm", f'exec "{sys.executable}" -S "{HERE}/recording_compiler.py" "$@"')
        self.environment = {
            **without_elm_home(),
            "PATH": str(self.folder / "bin"),
            "RECORD": str(self.folder / "record"),
        }
        self.environment.pop("MATCHPROOF_ELM", None)

    def script(self, name: str, line: str) -> Path:
        write_files(self.folder, {name: f"#!/bin/sh\n{line}\n"})
        (self.folder / name).chmod(0o755)
        return self.folder / name

    def make(self, *arguments: str, cwd: str = ".", **settings: str) -> Ran:
        command = [str(MATCHPROOF), "make", *(arguments or ["src/Main.elm"])]
        return run(command, self.project / cwd, {**self.environment, **settings})

    def calls(self) -> list[Any]:
        record = self.folder / "record"
        return list(map(json.loads, record.read_text().splitlines())) if record.exists() else []

    def build_shadow(self) -> Path:
        made = self.make()
        self.assertEqual((made.returncode, made.stderr), (0, ""))
        shadow = Path(self.calls()[-1]["cwd"])
        self.assertIn(self.project / "elm-stuff", shadow.parents)
        return shadow


class Patching(RecordedTest):
    def assert_complete(self, shadow: Path) -> None:
        report = check(shadow)
        self.assertEqual(report["errors"], [])
        self.assertLessEqual({site["kind"] for site in report["sites"]}, {"crash-call"})
        self.assertNotIn("Debug.to", (shadow / "src/Layouts.elm").read_text())

    def test_every_layout_becomes_complete_elm_and_sources_stay_as_they_are(self) -> None:
        self.assert_complete(self.build_shadow())
        self.assertEqual((self.project / "src/Layouts.elm").read_bytes(),
                         (HERE / "project/src/Layouts.elm").read_bytes())

    def test_crlf_and_no_final_newline(self) -> None:
        self.edit("src/Layouts.elm", "todo message\n", "todo message")
        self.edit("src/Layouts.elm", "\n", "\r\n")
        self.assert_complete(self.build_shadow())

    def test_lines_stay_in_place(self) -> None:
        before = (self.project / "src/Layouts.elm").read_text().splitlines()
        after = (self.build_shadow() / "src/Layouts.elm").read_text().splitlines()
        for line in ("todos m =", "crash : String -> a", "    if same True then same x + y else 0"):
            self.assertEqual(after.index(line), before.index(line))

    def test_open_todos_are_left_to_elm(self) -> None:
        self.edit("src/Layouts.elm", "viaHelper (Just n)", "viaHelper (List.head (List.range 0 n))")
        self.edit("src/Main.elm", "[ n, 0 ]", '[ if n > 0 then Debug.todo "later" else n ]')
        shadow = self.build_shadow()
        self.assertIn("Debug.todo message", (shadow / "src/Layouts.elm").read_text())
        self.assertIn('Debug.todo "later"', (shadow / "src/Main.elm").read_text())

    def test_a_package_is_built_from_its_exposed_modules(self) -> None:
        manifest = (HERE.parent.parent / "examples/shapes/elm.json").read_text()
        write_files(self.project, {"elm.json": manifest.replace('"Shapes"', '"Layouts"')})
        self.assertEqual(self.make("--docs", "docs.json").returncode, 0)
        self.assertEqual(self.calls()[0]["arguments"], ["make", "--docs=docs.json"])
        self.assert_complete(Path(self.calls()[0]["cwd"]))


class Refusing(RecordedTest):
    def test_an_open_partial_match_as_text(self) -> None:
        self.make_unsafe()
        made = self.make()
        self.assertEqual((made.returncode, made.stdout, self.calls()), (1, "", []))
        self.assertRegex(made.stderr, r"^-- [A-Z ]+ -+ \.\./library/Outside\.elm\n")

    def test_an_open_partial_match_that_check_ignores(self) -> None:
        self.make_unsafe()
        write_files(self.project, {"matchproof.json": '{"ignore": ["**"]}'})
        self.assertEqual(check(self.project)["sites"], [])
        self.assertEqual((self.make().returncode, self.calls()), (1, []))

    def test_an_open_partial_match_as_json(self) -> None:
        self.make_unsafe()
        made = self.make("--report", "json", "src/Main.elm")
        self.assertEqual((made.returncode, made.stdout), (1, ""))
        [error] = json.loads(made.stderr)["errors"]
        self.assertEqual(error["path"], str(self.folder / "library/Outside.elm"))
        self.assertEqual(error["name"], "Outside")
        self.assertEqual(error["problems"][0]["region"]["start"], {"line": 6, "column": 5})

    def test_an_open_marked_branch(self) -> None:
        self.edit("src/Plain.elm", "one = 1",
                  "one m = case m of\n  Just x -> x\n  Nothing ->\n    -- @unreachable\n    0")
        self.assertEqual((self.make("src/Plain.elm").returncode, self.calls()), (1, []))

    def test_nothing_is_built_unproved_when_only_matchproof_finds_an_error(self) -> None:
        self.edit("src/Main.elm", "[ n, 0 ]", '[ n, "0" ]')
        made = self.make("src/Main.elm", "--output=main.js")
        self.assertEqual(made.returncode, 1)
        self.assertIn("TYPE MISMATCH", made.stderr)
        self.assertEqual(self.calls()[0]["arguments"][-1], "--output=/dev/null")


class PassingOn(RecordedTest):
    def test_with_nothing_to_patch_the_compiler_gets_the_very_same_call(self) -> None:
        for words in (["--output", "a.js", "src/Plain.elm"], ["src/Absent.elm"],
                      ["src/Plain.elm", "--no-such-flag"], ["--optimize"]):
            made = self.make(*words, FAIL_WITH="as it is")
            self.assertEqual((made.returncode, made.stderr), (1, "as it is"))
            call = {"arguments": ["make", *words], "cwd": str(self.project)}
            self.assertEqual(self.calls()[-1], call)
        self.assertFalse((self.project / "elm-stuff").exists())

    def test_help_is_our_own_unless_we_stand_in_for_elm(self) -> None:
        self.assertIn("MATCHPROOF_EFFORT", self.make("--help", PATH="/nowhere").stdout)
        run([STAND_IN, "make", "--help"], self.project, self.environment)
        self.assertEqual([call["arguments"] for call in self.calls()], [["make", "--help"]])

    def test_flags_of_another_compiler_are_passed_on_after_the_proofs(self) -> None:
        flags = ["--no-wire", "src/Main.elm", "--mode", "fast", "--level=2"]
        self.assertEqual(self.make(*flags).returncode, 0)
        [call] = self.calls()
        self.assertNotEqual(call["cwd"], str(self.project))
        self.assertEqual(call["arguments"], ["make", flags[1], flags[0], *flags[2:]])
        self.make_unsafe()
        self.assertEqual((self.make(*flags).returncode, len(self.calls())), (1, 1))

    def test_outputs_reach_the_project(self) -> None:
        compiler = self.script("writer", "echo js > elm.js && echo docs > out/docs.json")
        (self.project / "out").mkdir()
        made = self.make("src/Main.elm", "--docs=out/docs.json", MATCHPROOF_ELM=str(compiler))
        self.assertEqual((made.returncode, made.stderr), (0, ""))
        self.assertEqual((self.project / "elm.js").read_text(), "js\n")
        self.assertEqual((self.project / "out/docs.json").read_text(), "docs\n")

    def test_other_commands(self) -> None:
        self.assertEqual(run([STAND_IN, "--version"], env=self.environment).stdout, "recorded\n")
        self.assertEqual(self.calls()[0]["arguments"], ["--version"])

    def test_paths_are_relative_to_the_working_folder(self) -> None:
        made = self.make("--output", "../out/main.js", "--optimize", "Main.elm", cwd="src")
        self.assertEqual((made.returncode, made.stdout), (0, "recorded\n"))
        self.assertEqual((self.project / "out/main.js").read_text(), "compiled")
        call = self.calls()[0]
        self.assertTrue(Path(call["cwd"], call["arguments"][1]).exists())
        self.assertIn("--optimize", call["arguments"])

    def test_errors_name_the_users_files(self) -> None:
        made = self.make(FAIL_WITH='{"path":"{cwd}/src/Main.elm"}')
        self.assertEqual(json.loads(made.stderr), {"path": f"{self.project}/src/Main.elm"})
        made = self.make(FAIL_WITH="-- BAD - {cwd}/A.elm\n")
        heading = "-- BAD -".ljust(79 - len(f"{self.project}/A.elm"), "-")
        self.assertEqual(made.stderr, f"{heading} {self.project}/A.elm\n")

    def test_errors_quote_the_users_lines(self) -> None:
        patched = (self.build_shadow() / "src/Layouts.elm").read_text().splitlines()
        [line] = [line for line in patched if line.startswith("oneLine")]
        made = self.make(FAIL_WITH=f"26| {line}\n")
        self.assertEqual(made.stderr, "26| oneLine m = (case m of Just x -> x) + 1\n")

    def test_the_compiler_gets_to_complete_a_download(self) -> None:
        write_files(self.folder, {"home/0.19.1/packages/example/far/1.0.0/elm.json": "{}"})
        self.test_the_compiler_gets_to_download_what_is_missing()

    def test_the_compiler_gets_to_download_what_is_missing(self) -> None:
        self.edit("elm.json", '"1.0.5"', '"1.0.5", "example/far": "1.0.0"')
        self.edit("src/Main.elm", "import Layouts", "import Far\nimport Layouts")
        manifest = (HERE.parent.parent / "examples/shapes/elm.json").read_text()
        write_files(self.folder / "remote/0.19.1/packages/example/far/1.0.0", {
            "elm.json": manifest.replace("Shapes", "Far").replace("/shapes", "/far"),
            "src/Far.elm": "module Far exposing (far)\n\nfar = 1\n",
        })
        download = f'/bin/cp -R "{self.folder}/remote/." "$ELM_HOME"'
        compiler = self.script("downloader", f'{download}; elm "$@"')
        made = self.make(MATCHPROOF_ELM=str(compiler), ELM_HOME=str(self.folder / "home"))
        self.assertEqual((made.returncode, made.stderr), (0, ""))
        self.assertEqual([call["cwd"] == str(self.project) for call in self.calls()], [True, False])


class FindingTheCompiler(RecordedTest):
    def test_none(self) -> None:
        made = self.make("src/Main.elm", "--report=json", PATH="/nowhere")
        self.assertEqual(made.returncode, 1)
        self.assertEqual(json.loads(made.stderr)["title"], "NO ELM COMPILER")

    def test_in_node_modules(self) -> None:
        self.script("node_modules/.bin/elm", "echo from npm")
        self.assertEqual(self.make(PATH="/nowhere").stdout, "from npm\n")

    def test_through_the_setting(self) -> None:
        chosen = self.script("chosen", "echo chosen")
        self.assertEqual(self.make(MATCHPROOF_ELM=str(chosen)).stdout, "chosen\n")
        self.assertIn("MATCHPROOF_ELM", self.make(MATCHPROOF_ELM="./absent").stderr)

    def test_never_itself(self) -> None:
        self.script("script/elm", f'exec "{STAND_IN}" "$@"')
        (self.folder / "link").mkdir()
        (self.folder / "link/elm").symlink_to(STAND_IN)
        path = os.pathsep.join(str(self.folder / name) for name in ("link", "script", "bin"))
        made = run([self.folder / "link/elm", "make", "src/Main.elm"], self.project,
                   {**self.environment, "PATH": path})
        self.assertEqual((made.returncode, len(self.calls())), (0, 1))


class KeepingTheShadow(RecordedTest):
    def start_blocked(self) -> tuple["subprocess.Popen[bytes]", int]:
        """A build whose compiler runs until the descriptor is closed."""
        gate = self.folder / "gate"
        os.mkfifo(gate)
        build = self.start(BLOCK_ON=str(gate))
        return build, os.open(gate, os.O_WRONLY)

    def start(self, **settings: str) -> "subprocess.Popen[bytes]":
        return subprocess.Popen([MATCHPROOF, "make", "src/Main.elm"], cwd=self.project,
                                env={**self.environment, **settings}, stdout=subprocess.DEVNULL)

    def test_only_what_changed_is_written_again(self) -> None:
        shadow = self.build_shadow()
        write_files(shadow, {"elm-stuff/0.19.1/d.dat": "cache"})
        before = {p: p.stat().st_mtime_ns for p in shadow.parent.rglob("*") if p.is_file()}
        self.edit("src/Main.elm", "[ n, 0 ]", "[ n, 1 ]")
        (self.project / "src/Plain.elm").unlink()
        self.build_shadow()
        changed = {p.name for p in before if not p.exists() or p.stat().st_mtime_ns != before[p]}
        self.assertEqual(changed, {"Main.elm", "Plain.elm"})
        self.assertFalse((shadow / "src/Plain.elm").exists())

    def test_a_killed_build_takes_its_compiler_along_and_leaves_nothing_stale(self) -> None:
        for how in (signal.SIGTERM, signal.SIGKILL):
            build, gate = self.start_blocked()
            shadow = Path(self.calls()[-1]["cwd"])
            write_files(shadow, {"elm-stuff/0.19.1/d.dat": "half", "src/Main.elm": "half"})
            build.send_signal(how)
            self.assertEqual(build.wait(SECONDS_FOR_A_HANG), -how)
            # The lock lasts as long as the compiler, so this would hang had it lived on.
            self.build_shadow()
            self.assertFalse((shadow / "elm-stuff/0.19.1/d.dat").exists())
            self.assertIn("Platform.worker", (shadow / "src/Main.elm").read_text())
            os.close(gate)
            (self.folder / "gate").unlink()

    def test_builds_take_turns(self) -> None:
        first, gate = self.start_blocked()
        main = Path(self.calls()[0]["cwd"], "src/Main.elm")
        self.edit("src/Main.elm", "[ n, 0 ]", "[ n, 1 ]")
        second = self.start()
        self.assertRaises(subprocess.TimeoutExpired, second.wait, 1)
        self.assertIn("[ n, 0 ]", main.read_text())
        os.close(gate)
        self.assertEqual([build.wait(SECONDS_FOR_A_HANG) for build in (first, second)], [0, 0])
        self.assertIn("[ n, 1 ]", main.read_text())


if __name__ == "__main__":
    unittest.main()
