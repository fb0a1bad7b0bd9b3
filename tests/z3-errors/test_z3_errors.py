"""An error in Z3 must reach the user in Z3's words, and never pass for a budget that ran out.

usage: test_z3_errors.py FAILING-Z3-LIBRARY
"""
import json
import os
import sys
import tempfile
import unittest
from pathlib import Path

from harness import MATCHPROOF, ROOT, Ran, Word, run, without_elm_home, write_files

FAILING_Z3 = sys.argv.pop(1)
FILES = {
    "problem.sets": "signature a/0 f/1\nX <= f(X)\nnot X <= bot\n",
    "Order.elm": """module Order exposing (gap)

gap : Int -> Int -> Int -> Int
gap a b c =
    if a < b && b < c && c < a + 2 then Debug.todo "no room for b" else 0
""",
}
# Its set constraints do not simplify away.
NEEDS_SETS = ROOT / "tests/cases/recursion/ChatBubbles.elm"


class Z3Errors(unittest.TestCase):
    def matchproof(self, *arguments: Word, fails: bool) -> Ran:
        environment = without_elm_home()
        if fails:
            environment["LD_PRELOAD"] = Path(FAILING_Z3).name
            # LD_PRELOAD cannot hold a path with a space.
            environment["LD_LIBRARY_PATH"] = os.pathsep.join(
                filter(None, [str(Path(FAILING_Z3).parent), os.environ.get("LD_LIBRARY_PATH")]))
            environment["ASAN_OPTIONS"] = (
                os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0")
        with tempfile.TemporaryDirectory() as folder:
            write_files(Path(folder), FILES)
            return run([MATCHPROOF, *arguments], folder, environment)

    def expect_error_in_report(self, *arguments: Word) -> None:
        self.assertEqual(self.matchproof("check", *arguments, fails=False).returncode, 0)

        report = self.matchproof("check", "--format=json", *arguments, fails=True)
        [site] = json.loads(report.stdout)["sites"]
        self.assertEqual((report.returncode, site["verdict"]), (1, "unproven"))
        self.assertRegex(site["obstacle"], "^Z3 failed.*out of memory")
        self.assertIn("says nothing about your code", site["hint"])

        text = " ".join(self.matchproof("check", *arguments, fails=True).stdout.split())
        self.assertIn(site["obstacle"], text)
        self.assertNotRegex(text, "budget|--effort|--solver")

    def test_value_level_conditions(self) -> None:
        self.expect_error_in_report("Order.elm")

    def test_set_constraints(self) -> None:
        self.expect_error_in_report("--solver=smt", NEEDS_SETS)

    def test_solve(self) -> None:
        arguments = ["solve", "--solver=smt", "problem.sets"]
        self.assertEqual(self.matchproof(*arguments, fails=False).stdout, "unsat\n")
        self.assertEqual(self.matchproof(*arguments, fails=True).stdout,
                         "unknown\n# Z3 failed: out of memory\n")


if __name__ == "__main__":
    unittest.main()
