"""Projects for the suites that run the real Elm compiler. They need an ELM_HOME, but no network."""
import json
import os
from pathlib import Path
from typing import Mapping, Sequence

from harness import need, skip, succeed, write_files


def elm_home() -> Path:
    need("elm")
    if not os.environ.get("ELM_HOME"):
        skip("ELM_HOME is not set")
    return Path(os.environ["ELM_HOME"]).resolve()


def environment() -> dict[str, str]:
    return {**os.environ, "ELM_HOME": str(elm_home())}


def write_application(folder: Path, packages: Sequence[str], sources: Mapping[str, str]) -> None:
    """With the newest version of each package in ELM_HOME, all as direct dependencies."""
    home = elm_home()
    compiler = succeed(["elm", "--version"]).stdout.strip()
    versions = {}
    for package in packages:
        found = [path.parent.name
                 for path in (home / compiler / "packages" / package).glob("*/src")]
        if not found:
            skip(f"ELM_HOME has no {package} for Elm {compiler}")
        versions[package] = max(found, key=lambda version: [int(n) for n in version.split(".")])
    manifest = {
        "type": "application", "source-directories": ["src"], "elm-version": compiler,
        "dependencies": {"direct": versions, "indirect": {}},
        "test-dependencies": {"direct": {}, "indirect": {}},
    }
    write_files(folder, {"elm.json": json.dumps(manifest)})
    write_files(folder / "src", sources)


def compile_to_javascript(folder: Path, modules: Sequence[str], output: str) -> None:
    paths = [f"src/{module.replace('.', '/')}.elm" for module in modules]
    succeed(["elm", "make", *paths, f"--output={output}"], folder, environment())
