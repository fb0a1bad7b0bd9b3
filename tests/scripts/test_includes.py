"""scripts/check-includes on a small project that is set up with our own CMake functions."""
import shutil
import sys
import tempfile
import unittest
from pathlib import Path

from harness import ROOT, run, succeed, write_files

PROJECT = f"""
cmake_minimum_required(VERSION 3.20)
project(layers LANGUAGES CXX)
include("{ROOT}/cmake/Targets.cmake")
matchproof_library(base base)
matchproof_library(hidden hidden)
matchproof_library(middle middle USES matchproof_base PRIVATE matchproof_hidden)
matchproof_library(top top USES matchproof_middle)
include("{ROOT}/cmake/TargetGraph.cmake")
"""
# `base` has only a header, and `stray` has no target.
EMPTY_FILES = dict.fromkeys(["base/a.h", "hidden/a.h", "hidden/a.cpp", "middle/a.h", "middle/a.cpp",
                             "top/a.h", "top/a.cpp", "stray/a.h"], "")


class Includes(unittest.TestCase):
    folder: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(tempfile.mkdtemp(prefix="with space "))
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        write_files(cls.folder, {"CMakeLists.txt": PROJECT, **EMPTY_FILES})
        succeed(["cmake", "-S", ".", "-B", "build", *sys.argv[1:]], cls.folder)

    def faults(self, file: str, header: str) -> str:
        write_files(self.folder, {**EMPTY_FILES, file: f'#include <map>\n#include "{header}"\n'})
        ran = run([sys.executable, ROOT / "scripts/check-includes", ".", "build"], self.folder)
        self.assertEqual(ran.returncode, 1 if ran.stderr else 0)
        return ran.stderr

    def test_public_uses_are_passed_on(self) -> None:
        self.assertEqual(self.faults("top/a.h", "base/a.h"), "")

    def test_a_source_may_include_a_private_use(self) -> None:
        self.assertEqual(self.faults("middle/a.cpp", "hidden/a.h"), "")

    def test_a_header_may_not_include_a_private_use(self) -> None:
        self.assertEqual(self.faults("middle/a.h", "hidden/a.h"),
                         "middle/a.h:2: hidden/a.h belongs to matchproof_hidden, "
                         "which matchproof_middle does not use publicly\n")

    def test_private_uses_are_not_passed_on(self) -> None:
        self.assertIn("which matchproof_top does not use\n", self.faults("top/a.cpp", "hidden/a.h"))

    def test_an_include_against_the_arrows_is_refused_by_any_path(self) -> None:
        for path in ("top/a.h", "../top/a.h"):
            self.assertIn("top/a.h belongs to matchproof_top", self.faults("base/a.h", path))

    def test_a_header_must_have_a_target(self) -> None:
        self.assertIn("stray/a.h belongs to no target", self.faults("top/a.cpp", "stray/a.h"))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
