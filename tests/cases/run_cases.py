"""Checks the known-answer cases.

usage: run_cases.py [CHECK-FLAG...]

Each .elm file here is a safe module, in a folder that names the reasoning it needs. Putting `text`
in place of each line that ends in `--! text` gives its twin, which the `witness` in its header
crashes. The safe sides are model-written and model-argued, and take an Int to be a whole number.

No case may be `unsafe` and no twin `safe`. All that expected.txt lists as proved or refuted must
still be so, and `scripts/test --update` rewrites that list. With --solver=smt, Z3 itself must also
have decided some of the set constraints.
"""
import re
import sys
import tempfile
from pathlib import Path
from typing import Any

from harness import UPDATING, check, conclude

HERE = Path(__file__).resolve().parent
EXPECTED = HERE / "expected.txt"
HEADER = re.compile(r"^-- (tier|why|from|witness): .*\n", re.M)
TWIN_EDIT = re.compile(r"^( *)(.*?) *--!(?: (.*))?$", re.M)
SAT_BY_Z3 = re.compile(r"^sat\b.* answered by .* \([1-9]\d* quer")


def twins(path: Path) -> tuple[str, str]:
    """The source of the case, and of its twin."""
    body = HEADER.sub("", path.read_text(encoding="utf-8"))
    return (TWIN_EDIT.sub(lambda edit: edit[1] + edit[2], body),
            TWIN_EDIT.sub(lambda edit: edit[1] + (edit[3] or ""), body))


def sites_of(name: str, source: str, flags: list[str]) -> list[Any]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / name
        path.write_text(source, encoding="utf-8")
        report = check(path, ["--stats", *flags])
    return [] if report["errors"] else list(report["sites"])


def worst_verdict(sites: list[Any]) -> str:
    if any(site.get("obstacle", "").startswith("Z3 failed") for site in sites):
        return "broken"
    found = {site["verdict"] for site in sites}
    return next((v for v in ("unsafe", "unproven", "safe") if v in found), "broken")


def is_decided_by_z3(sites: list[Any]) -> bool:
    return any(SAT_BY_Z3.match(line) for site in sites for line in site.get("statistics", []))


def main(flags: list[str]) -> None:
    rows = [] if UPDATING else EXPECTED.read_text().splitlines()
    expected = {row.split()[0]: set(row.split()[1:]) for row in rows}
    paths = sorted(HERE.glob("*/*.elm"))
    decided_by_z3 = 0
    listing = ""
    failed = 0
    for path in paths:
        name = f"{path.parent.name}/{path.stem}"
        case_sites, twin_sites = (sites_of(path.name, source, flags) for source in twins(path))
        case, twin = worst_verdict(case_sites), worst_verdict(twin_sites)
        decided_by_z3 += is_decided_by_z3(case_sites)
        settled = ["proved"] * (case == "safe") + ["refuted"] * (twin == "unsafe")
        listing += " ".join([name, *settled]) + "\n"
        is_wrong = case in ("unsafe", "broken") or twin in ("safe", "broken")
        if is_wrong or not expected.get(name, set()) <= set(settled):
            failed += 1
            print(f"{name}: case {case}, twin {twin}: {'WRONG' if is_wrong else 'less precise'}")
    if UPDATING and not flags and not failed:
        EXPECTED.write_text(listing)
    print(f"{listing.count(' proved')} proved, {listing.count(' refuted')} twins refuted")
    if "--solver=smt" in flags:
        print(f"Z3 decided set constraints of {decided_by_z3} cases")
        failed += decided_by_z3 == 0
    conclude(len(paths), failed)


if __name__ == "__main__":
    main(sys.argv[1:])
