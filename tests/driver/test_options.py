"""`--ignore`, `--no-comments`, matchproof.json and `--fix`."""

import json
from typing import Any

from fixture import SAFE_AREA, SHAPE, ProjectTest

COMMENTED = SHAPE + "\n        Blob ->\n            -- impossible\n            0\n"


class Ignoring(ProjectTest):
    def test_an_ignored_file_has_no_sites(self) -> None:
        self.assertEqual(self.report("--ignore=src/Sh*", "--ignore", "x", status=0)["sites"], [])
        self.assertEqual(self.report("--ignore", "[ST]hape.elm", status=0)["sites"], [])
        self.assertEqual(self.report(f"--ignore={self.root}/src", status=0)["sites"], [])

    def test_an_ignored_caller_still_counts(self) -> None:
        [site] = self.report("--ignore=src/Area.elm", status=1)["sites"]
        self.assertEqual(site["verdict"], "unsafe")

    def test_an_ignored_error_names_the_modules_that_it_hides(self) -> None:
        self.write("src/Shape.elm", SHAPE + '\n\nbad = 1 + ""\n')
        report = self.report("--ignore=src/Shape.elm", status=0)
        self.assertEqual([report["errors"], report["uncheckedModules"]], [[], ["src/Area.elm"]])
        text = self.matchproof("check", "--ignore=src/Shape.elm", status=0)
        self.assertIn("ignored file has an error:\n    src/Area.elm\n", text)

    def test_a_broken_elm_json_cannot_be_ignored(self) -> None:
        self.write("elm.json", "{")
        self.report("--ignore=**", status=2)

    def test_the_suppressions_of_an_ignored_file_are_kept(self) -> None:
        self.matchproof("suppress", status=0)
        self.assertNotIn("no longer", self.matchproof("check", "--ignore=src/**", status=0))
        self.assertIn("0 dropped", self.matchproof("suppress", "--ignore=src/**", status=0))
        self.matchproof("check", status=0)

    def test_comment_sites_can_be_turned_off(self) -> None:
        other = "\n\nother (Just n) = if n then 1 else 2 -- impossible\n"
        self.write("src/Shape.elm", COMMENTED + other)
        kinds = [site["kind"] for site in self.report(status=0)["sites"]]
        self.assertEqual(kinds, ["comment", "missing-branch", "comment"])
        kinds = [site["kind"] for site in self.report("--no-comments", status=0)["sites"]]
        self.assertEqual(kinds, ["missing-branch"])


class SettingsFile(ProjectTest):
    def settings(self, value: Any) -> None:
        self.write("matchproof.json", json.dumps(value))

    def test_it_holds_defaults_for_flags(self) -> None:
        self.settings({"ignore": ["src/Shape.elm"], "format": "json", "jobs": 1, "stats": False})
        for paths in [["."], ["src/Shape.elm"]]:
            self.assertEqual(json.loads(self.matchproof("check", *paths, status=0))["sites"], [])
        self.assertIn("Recorded 0 open sites", self.matchproof("suppress", status=0))

    def test_a_flag_overrides_it(self) -> None:
        self.write("src/Shape.elm", COMMENTED)
        self.settings({"ignore": ["src/**"], "format": "sarif", "no-comments": True})
        self.assertEqual(self.report("--ignore=none", status=0)["sites"], [])
        self.assertEqual(self.report("--no-comments=false", status=0)["sites"], [])
        [site] = self.report("--ignore=none", "--no-comments=false", status=0)["sites"]
        self.assertEqual(site["kind"], "comment")

    def test_a_bad_key_or_value_is_named(self) -> None:
        for value, words in [
            ({"ignor": []}, "There is no setting `ignor`. Did you mean `ignore`?"),
            ({"colour": True}, "There is no setting `colour`."),
            ({"fix": True}, "it can only be a flag"),
            ({"ignore": "src"}, "`ignore` takes a list of globs"),
            ({"ignore": [1]}, "`ignore` takes a list of globs"),
            ({"effort": "depe"}, "`effort` takes normal|deep, but it was given `depe`. Did you"),
            ({"format": "xml"}, "`format` takes text|short|json|sarif"),
            ({"jobs": 0}, "`jobs` takes a number from 1"),
            ({"stats": "true"}, "`stats` takes true or false"),
            ([], "must hold an object"),
        ]:
            with self.subTest(value):
                self.settings(value)
                [error] = self.report(status=2)["errors"]
                self.assertEqual(error["path"], "matchproof.json")
                self.assertIn(words, error["message"])
        self.write("matchproof.json", "{\n  ignore")
        self.assertIn("not valid JSON", self.matchproof("suppress", status=2))


class Fixing(ProjectTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("src/Area.elm", SAFE_AREA)
        self.shape = self.write("src/Shape.elm", COMMENTED)
        self.marked = COMMENTED.replace("    0\n", "    -- @unreachable\n            0\n")

    def test_it_shows_the_change_and_applies_it_once(self) -> None:
        text = self.matchproof("check", "--fix", status=0)
        self.assertRegex(text, r"(?s)^-- FIX -+ src/Shape.elm\n.*\n\+ +-- @unreachable\n +0\n")
        self.assertIn("safe  src/Shape.elm:18:13  `@unreachable` branch in `side`", text)
        self.assertEqual(self.shape.read_text(), self.marked)
        self.assertIn("Marked 0 proved", self.matchproof("check", "--fix", status=0))
        self.assertEqual(self.shape.read_text(), self.marked)

    def test_it_keeps_line_endings_encoding_permissions_and_links(self) -> None:
        self.shape.unlink()
        real = self.write("kept/Shape.elm", "\ufeff" + COMMENTED.replace("\n", "\r\n"))
        real.chmod(0o640)
        self.shape.symlink_to(real)
        self.matchproof("check", "--fix", status=0)
        self.assertEqual(real.read_bytes().decode(), "\ufeff" + self.marked.replace("\n", "\r\n"))
        self.assertEqual([self.shape.is_symlink(), real.stat().st_mode & 0o777], [True, 0o640])
        self.assertEqual(list(real.parent.iterdir()), [real])

    def test_it_leaves_a_file_that_it_cannot_write_back_as_it_was(self) -> None:
        self.shape.write_bytes(COMMENTED.encode("utf-16"))
        self.assertIn("is not UTF-8", self.matchproof("check", "--fix", status=2))
        self.assertEqual(self.shape.read_bytes(), COMMENTED.encode("utf-16"))

    def test_it_marks_only_whole_branches_that_are_used_and_proved(self) -> None:
        source = """module Area exposing (a, b, c, d)
crash m = crash m
a n = Just n |> Maybe.withDefault 0 -- impossible
b n = List.map (always 1 << crash) []
c n = if n then 1 else crash "reached"
d n = if True then 1 else if n then crash "x" else crash "y"
unused n = if n then 1 else crash "unused"
"""
        area = self.write("src/Area.elm", source)
        self.assertIn("Marked 3 proved", self.matchproof("check", "--fix", status=1))
        marked = [s["definition"] for s in self.report(status=1)["sites"] if s["kind"] == "marked"]
        self.assertEqual(marked, ["a", "d", "d"])
        self.assertEqual(area.read_text().replace("-- @unreachable", "").split(), source.split())

    def test_it_marks_dead_branches_on_request_and_leaves_ignored_files(self) -> None:
        self.write("src/Shape.elm", COMMENTED.replace("impossible", "blobs have no side"))
        dead = "--dead-branches"
        for flags, count in [(["."], 0), ([dead, "--ignore=src"], 0), ([dead], 1)]:
            self.matchproof("check", "--fix", *flags, status=0)
            self.assertEqual(self.shape.read_text().count("@unreachable"), count)

    def test_json_stays_alone_on_standard_output(self) -> None:
        with open(self.outside / "report.json", "w+") as report:
            said = self.matchproof("check", "--fix", "--format=json", status=0, stdout=report)
            report.seek(0)
            self.assertEqual([site["kind"] for site in json.load(report)["sites"]], ["marked"])
        self.assertIn("-- @unreachable", said)
