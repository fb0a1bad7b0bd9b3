"""A small package in a temporary folder, and ways to run matchproof on it."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

MATCHPROOF = os.environ["MATCHPROOF"]
PATIENCE = 120

PACKAGE = {
    "type": "package",
    "name": "author/shapes",
    "summary": "Shapes",
    "license": "MIT",
    "version": "1.0.0",
    "exposed-modules": ["Area"],
    "elm-version": "0.19.0 <= v < 0.20.0",
    "dependencies": {"elm/core": "1.0.0 <= v < 2.0.0"},
    "test-dependencies": {},
}

SHAPE = """module Shape exposing (Shape(..), side)


type Shape
    = Square Int
    | Blob


side : Shape -> Int
side shape =
    case shape of
        Square n ->
            n
"""

SAFE_AREA = """module Area exposing (area)

import Shape exposing (Shape(..))


area : Int -> Int
area n =
    Shape.side (Square n)
"""

UNSAFE_AREA = SAFE_AREA.replace("(Square n)", "Blob")


def application(*folders: str) -> str:
    return json.dumps({
        "type": "application", "source-directories": folders, "elm-version": "0.19.1",
        "dependencies": {"direct": {"elm/core": "1.0.5"}, "indirect": {}},
        "test-dependencies": {"direct": {}, "indirect": {}},
    })


def program(module: str, shape: str) -> str:
    """A module whose `main` gives the shape to `Shape.side`."""
    return f"""module {module} exposing (main)

import Shape exposing (Shape(..))


main : Program () Int ()
main =
    Platform.worker
        {{ init = \\_ -> ( Shape.side {shape}, Cmd.none )
        , update = \\_ model -> ( model, Cmd.none )
        , subscriptions = \\_ -> Sub.none
        }}
"""


class ProjectTest(unittest.TestCase):
    """Starts each test with a package whose one site, in Shape, is reached from Area."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.outside = Path(folder.name).resolve()
        self.root = self.outside / "my projèct"
        self.environment = {**os.environ, "ELM_HOME": str(self.outside / "no-home")}
        self.write("elm.json", json.dumps(PACKAGE))
        self.write("src/Shape.elm", SHAPE)
        self.write("src/Area.elm", UNSAFE_AREA)

    def write(self, path: str, text: str) -> Path:
        file = self.root / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(text.encode())
        return file

    def matchproof(self, *words: str, status: int, **options: Any) -> str:
        """Standard output and then standard error."""
        run = subprocess.run(
            [MATCHPROOF, *words],
            cwd=self.root,
            env=self.environment,
            timeout=PATIENCE,
            stdout=options.pop("stdout", subprocess.PIPE),
            stderr=subprocess.PIPE,
            **options,
        )
        output: str = ((run.stdout or b"") + run.stderr).decode()
        self.assertEqual(run.returncode, status, output)
        return output

    def report(self, *words: str, status: int) -> Any:
        return json.loads(self.matchproof("check", "--format=json", *words, status=status))

    def start(self, *words: str) -> "subprocess.Popen[bytes]":
        process = subprocess.Popen(
            [MATCHPROOF, *words],
            cwd=self.root,
            env=self.environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process
