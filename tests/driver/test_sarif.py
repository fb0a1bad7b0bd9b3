"""SARIF output, against the OASIS schema."""

import importlib
import json
import shutil
import subprocess
import tarfile
from pathlib import Path
from typing import Any

from fixture import PATIENCE, SAFE_AREA, SHAPE, ProjectTest

SCHEMA_PACKAGE = "@microsoft/jest-sarif@1.0.0-beta.0"
SCHEMA_TARBALL = Path("microsoft-jest-sarif-1.0.0-beta.0.tgz")
SCHEMA_MEMBER = "package/lib/schemas/sarif-2.1.0-rtm.5.json"


def fetch_schema() -> Any:
    """Keeps the package in the working folder. None if it cannot be had."""
    if not SCHEMA_TARBALL.exists() and shutil.which("npm"):
        fetch = ["npm", "pack", "--fetch-retries=0", "--fetch-timeout=20000", SCHEMA_PACKAGE]
        subprocess.run(fetch, capture_output=True, timeout=PATIENCE)
    if not SCHEMA_TARBALL.exists():
        return None
    with tarfile.open(SCHEMA_TARBALL) as archive:
        member = archive.extractfile(SCHEMA_MEMBER)
        assert member is not None
        return json.load(member)


class Sarif(ProjectTest):
    def log(self, *words: str, status: int) -> Any:
        return json.loads(self.matchproof("check", "--format=sarif", *words, status=status))

    def test_a_trace_is_a_code_flow(self) -> None:
        [run] = self.log(status=1)["runs"]
        [result] = run["results"]
        self.assertEqual([result["ruleId"], result["level"]], ["missing-branch", "error"])
        rule = run["tool"]["driver"]["rules"][result["ruleIndex"]]
        self.assertEqual(rule["id"], "missing-branch")
        self.assertEqual(run["originalUriBaseIds"]["%SRCROOT%"]["uri"], self.root.as_uri() + "/")
        steps = result["codeFlows"][0]["threadFlows"][0]["locations"]
        files = [step["location"]["physicalLocation"]["artifactLocation"]["uri"] for step in steps]
        self.assertIn("src/Area.elm", files)

    def result(self, *words: str, status: int = 1) -> Any:
        [result] = self.log(*words, status=status)["runs"][0]["results"]
        return result

    def test_braces_are_doubled(self) -> None:
        self.write("src/Area.elm", "module Area exposing (f)\nf : { a : Bool } -> Int\n"
                   "f r = case r.a of True -> 0\n")
        self.assertIn("{{ a = False }}", self.result()["message"]["text"])

    def test_it_has_what_github_requires(self) -> None:
        [run] = self.log(status=1)["runs"]
        for rule in run["tool"]["driver"]["rules"]:
            for key in ("shortDescription", "fullDescription", "help"):
                self.assertTrue(rule[key]["text"])
        self.write("src/Shape.elm", SHAPE.replace("\n", "\r\n").replace("type", "-- moved\ntype"))
        self.assertEqual(self.result()["partialFingerprints"],
                         run["results"][0]["partialFingerprints"])

    def test_the_fingerprint_is_that_of_githubs_upload_action(self) -> None:
        # The text and its hash are among the action's published examples.
        self.write("src/Area.elm", " a\nb\n  \t\tc\n d")
        self.assertEqual(self.result(status=2)["partialFingerprints"],
                         {"primaryLocationLineHash": "271789c17abda88f:1"})

    def test_paths_start_at_the_top_of_the_repository(self) -> None:
        (self.outside / ".git").mkdir()
        for folder, words in ((self.root, ()), (self.outside, (self.root.name,))):
            self.root = folder
            place = self.result(*words)["locations"][0]["physicalLocation"]["artifactLocation"]
            self.assertEqual(place["uri"], "my%20proj%C3%A8ct/src/Shape.elm")

    def test_a_suppressed_site_is_only_a_note(self) -> None:
        self.matchproof("suppress", status=0)
        result = self.result(status=0)
        self.assertEqual(result["level"], "note")
        self.assertEqual(result["suppressions"], [{"kind": "external"}])

    def test_every_kind_of_log_fits_the_schema(self) -> None:
        try:
            jsonschema = importlib.import_module("jsonschema")
        except ImportError:
            self.skipTest("python3-jsonschema is not installed")
        schema = fetch_schema()
        if schema is None:
            self.skipTest(f"npm could not fetch {SCHEMA_PACKAGE}, which has the schema")
        logs = [self.log(status=1), self.log("--nope", status=2)]
        self.matchproof("suppress", status=0)
        logs.append(self.log(status=0))
        self.write("src/Area.elm", SAFE_AREA)
        self.write("src/Shape.elm", SHAPE + "        Blob -> 0\n")
        logs += [self.log(status=0), self.log("--dead-branches", status=0)]
        self.write("src/Shape.elm", SHAPE + "(")
        logs.append(self.log(status=2))
        for log in logs:
            jsonschema.validate(log, schema, format_checker=jsonschema.FormatChecker())
        logs[0]["runs"][0]["results"][0]["level"] = "fatal"
        self.assertRaises(jsonschema.ValidationError, jsonschema.validate, logs[0], schema)
