"""Rewrites a module so that real Elm compiles it, and so that one site says when it is reached."""
import re
from typing import Any

MARK = "the witness got here"
VARIABLE = re.compile(r"(?<![\w.'\"])(?!as\b)[a-z]\w*")
DEEP = "\n" + " " * 120

# A replacement for the text between two offsets.
Edit = tuple[int, int, str]


def span_of(source: str, site: Any) -> tuple[int, int]:
    lines = source.split("\n")

    def offset(position: Any) -> int:
        before = sum(len(line) + 1 for line in lines[:position["line"] - 1])
        return before + int(position["column"]) - 1

    return offset(site["region"]["start"]), offset(site["region"]["end"])


def complete_case(source: str, start: int, end: int, crash: str) -> list[Edit]:
    first_branch = re.search(r"\bof\b(?:\s|--.*)*", source[start:end])
    assert first_branch, source[start:end]
    place = start + first_branch.end()
    indent = place - source.rfind("\n", 0, place) - 1
    return [(end, end, f"\n{' ' * indent}_ -> {crash}")]


def complete_pattern(source: str, start: int, end: int, crash: str) -> list[Edit]:
    """The pattern's variables are bound by a function that has a second branch."""
    if source[start - 1] == "(" and source[end] == ")":
        start, end = start - 1, end + 1
    pattern = source[start:end]
    names = "()"
    for name in VARIABLE.findall(pattern):
        names = f"( {name}, {names} )"
    inner, result = (VARIABLE.sub(r"\g<0>_inner", text) for text in (pattern, names))
    match = f"(\\whole_ -> case whole_ of{DEEP}  {inner} -> {result}{DEEP}  _ -> {crash})"
    sign = re.compile("=|->").search(source, end)
    assert sign, pattern
    if re.search(r"(\n|\blet) *$", source[:start]):
        return [(start, end, names), (sign.end(), sign.end(), f" {match} <|")]
    argument = f"argument_{start}"
    return [(start, end, f" {argument} "),
            (sign.end(), sign.end(), f" let{DEEP[:-4]}{names} = {match} {argument}{DEEP[:-8]}in")]


def instrumented(source: str, sites: list[Any], target: Any) -> str:
    """`sites` are all those of the module. The target crashes with `MARK`."""
    edits: list[Edit] = []
    for site in sites:
        start, end = span_of(source, site)
        crash = f'Debug.todo "{MARK if site is target else "another site"}"'
        if site["kind"] == "missing-branch":
            complete = complete_case if re.match(r"case\b", source[start:]) else complete_pattern
            edits += complete(source, start, end, crash)
        elif site is target:
            edits.append((start, end, f"({crash})"))
    for start, end, text in sorted(edits, reverse=True):
        source = source[:start] + text + source[end:]
    return source


def moved(source: str, prefix: str, modules: list[str]) -> str:
    """The source, for a project whose modules have all got a prefix."""
    def rename(line: re.Match[str]) -> str:
        if line[2] not in modules:
            return line[0]
        alias = line[3] or (f" as {line[2].replace('.', '_')}" if line[1] == "import" else "")
        return f"{line[1]} {prefix}.{line[2]}{alias}"

    source = re.sub(r"^(import|(?:port )?module) ([\w.]+)( as \w+)?", rename, source, flags=re.M)
    for module in sorted(modules, key=len, reverse=True):
        source = re.sub(rf"(?<![\w.]){re.escape(module)}\.(?=\w)",
                        module.replace(".", "_") + ".", source)
    return source
