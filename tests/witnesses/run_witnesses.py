"""Compiles the printed witnesses of tests/cases and tests/files with real Elm, and runs them.

Each gets its own copy of its modules, under a prefix such as `W7`, so that all fit in one program.
An application's messages are fed to its `update`. tests/browser asks if a browser sends them.
"""
import json
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator

from harness import ROOT, check, conclude, need, succeed, write_files
from instrument import MARK, instrumented, moved
from real_elm import compile_to_javascript, elm_home, write_application
from run_cases import twins
from run_files import FLAGS, tests_in

RUNNER = """module Run exposing (main)
{imports}
main : Program () () ()
main =
    Platform.worker
        {{ init = \\() -> always ( (), Cmd.none ) (witness ())
        , update = \\_ _ -> ( (), Cmd.none )
        , subscriptions = \\_ -> Sub.none
        }}
witness () =
    {expression}
"""
PLAY = """List.foldl
        (\\message ( model, _ ) -> observed ({main}.program.update message model))
        (observed ({main}.program.init ({flags})))
        [ {messages} ]
observed ( model, _ ) =
    ( model, {main}.program.subscriptions model )
"""
# Prints what loading throws, or else what each program does.
NODE_SCRIPT = """
const thrown = (run) => {
  try { run(); return "it returned"; } catch (error) { return `${error}`; }
};
console.warn = console.log = () => {};
let programs;
const load = thrown(() => { programs = require("./all.js").Elm; });
const runs = Object.entries(programs ?? {}).map(([name, { Run }]) => [name, thrown(Run.init)]);
process.stdout.write(JSON.stringify({ load, runs: Object.fromEntries(runs) }));
"""


@dataclass
class Replay:
    title: str
    # By the name of the module.
    sources: dict[str, str]


def runner_for(witness: Any, imports: list[str]) -> str:
    expression = witness["expression"].replace("\n", "\n    ") if "expression" in witness else (
        PLAY.format(main=witness["main"], flags=witness["flags"],
                    messages=", ".join(witness["messages"])))
    return RUNNER.format(imports="\n".join(f"import {name}" for name in imports),
                         expression=expression)


def with_program_exposed(source: str) -> str:
    """The worker's record of functions becomes the value `program`."""
    source = re.sub(r"exposing\s*\(.*?main.*?\)$", "exposing (..)", source, count=1, flags=re.M)
    source = re.sub(r"^main :.*\n", "", source, flags=re.M)
    return re.sub(r"^main =\s*Platform\.worker", "program =", source, flags=re.M)


def replays_of(test: Path) -> Iterator[Replay]:
    root = test if test.is_dir() else test.parent
    paths = sorted(test.rglob("*.elm")) if test.is_dir() else [test]
    sources = {str(path.relative_to(root)): path.read_bytes().decode() for path in paths}
    report = check(test, " ".join(FLAGS.findall("\n".join(sources.values()))).split())
    for target in report["sites"]:
        if target["verdict"] != "unsafe" or report["errors"]:
            continue
        modules = {}
        for path, source in sources.items():
            if header := re.search(r"^(?:port )?module ([\w.]+)", source, re.M):
                own = [site for site in report["sites"] if site["path"] == path]
                modules[header[1]] = instrumented(source, own, target)
        witness = target["witness"]
        imports = set(witness["imports"])
        if "main" in witness:
            imports.add(witness["main"])
            modules[witness["main"]] = with_program_exposed(modules[witness["main"]])
        modules["Run"] = runner_for(witness, sorted(imports))
        yield Replay(f"{test.name}:{target['region']['start']['line']} {witness}", modules)


def all_replays(scratch: Path) -> Iterator[Replay]:
    for path in sorted((ROOT / "tests/cases").glob("*/*.elm")):
        write_files(scratch, {path.name: twins(path)[1]})
        yield from replays_of(scratch / path.name)
    for test in tests_in(ROOT / "tests/files"):
        if test.suffix != ".lm":
            yield from replays_of(test)


def outcomes_of(replays: dict[str, Replay], project: Path) -> dict[str, str]:
    write_application(project, ["elm/core", "elm/json"], {
        f"{prefix}/{module.replace('.', '/')}.elm": moved(source, prefix, list(replay.sources))
        for prefix, replay in replays.items() for module, source in replay.sources.items()})
    outcomes: dict[str, str] = {}
    while waiting := [prefix for prefix in replays if prefix not in outcomes]:
        compile_to_javascript(project, [f"{prefix}.Run" for prefix in waiting], "all.js")
        result = json.loads(succeed(["node", "--eval", NODE_SCRIPT], project).stdout)
        outcomes.update(result["runs"])
        # A constant that crashes on load stops the rest, which are then linked without it.
        if not result["runs"]:
            culprit = re.search(r"in module `(W\d+)\.", result["load"])
            assert culprit, result["load"]
            outcomes[culprit[1]] = result["load"]
    return outcomes


def main() -> None:
    need("node")
    elm_home()
    with tempfile.TemporaryDirectory() as temporary:
        found = all_replays(Path(temporary) / "twins")
        replays = {f"W{number}": replay for number, replay in enumerate(found)}
        outcomes = outcomes_of(replays, Path(temporary) / "project")
    missed = [prefix for prefix in replays if MARK not in outcomes[prefix]]
    for prefix in missed:
        print(f"{replays[prefix].title} did not reach its site: {outcomes[prefix]}")
    conclude(len(replays), len(missed))


if __name__ == "__main__":
    main()
