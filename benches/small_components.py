#!/usr/bin/env python3
"""Times `borderlocus locus --components` for all seven properties on every small class of order ideals.

Prints a Markdown table with a row for each number of variables and length. Singular's `minAssGTZ` gets our relations
and equations for a few loci of each row that are not strict. Where it finishes, it must find our dimensions; so must
all classes with one Hilbert function. Needs Linux, GNU time and Singular.
"""

import argparse
import json
import sys
import tempfile
from pathlib import Path
from typing import Any

sys.path += [str(Path(__file__).resolve().parents[1] / folder) for folder in ("scripts", "scripts/checker")]
from components import peer_script
from measure import duration, once, timed
from project import answer, binary
from terms import variable_names

STRICT = ["strict-ci", "strict-gorenstein", "strict-cayley-bacharach"]
OTHERS = ["cayley-bacharach", "reduced", "locally-ci", "locally-gorenstein"]
ROWS = ["3:4", "3:5", "3:6", "3:7", "2:8", "2:9", "2:10"]

Report = dict[str, Any]


def dimensions(report: Report) -> list[int]:
    return sorted(component["dimension"] for component in report["components"])


def check_charts(reports: list[Report]) -> None:
    """Order ideals with one Hilbert function are charts of one scheme, of which some may miss the whole locus."""
    first: dict[tuple[str, str], list[int]] = {}
    for report in filter(dimensions, reports):
        key = (str(report["hilbert_function"]), report["property"])
        if first.setdefault(key, dimensions(report)) != dimensions(report):
            raise SystemExit(f"{key}: the charts have the dimensions {first[key]} and {dimensions(report)}")


def peer_finishes(report: Report, folder: Path, limit: float) -> bool:
    script, output = folder / "primes.sing", folder / "primes"
    script.write_text(peer_script(report))
    if once(["Singular", "-q", script], output, limit).failure:
        return False
    found = sorted(int(line[2:]) for line in output.read_text().splitlines() if line.startswith("@ "))
    if found != dimensions(report):
        raise SystemExit(f"{report['order_ideal']}, {report['property']}: Singular finds the dimensions {found}")
    return True


def row(n: int, length: int, folder: Path, options: argparse.Namespace) -> str:
    names, output = ",".join(variable_names(n)), folder / "output"
    classes = answer("enumerate", "--vars", names, "--length", length, "--up-to-symmetry").split()
    seconds: dict[bool, list[float]] = {True: [], False: []}
    reports, unfinished = [], 0
    for terms in classes:
        for name in STRICT + OTHERS:
            question = ["--vars", names, "--property", name, "--components", "--threads", 1, "--format", "json"]
            elapsed, cpu, run = timed([binary(), "locus", terms, *question], output)
            seconds[name in STRICT].append(cpu if options.cpu else elapsed)
            unfinished += run.returncode != 0
            if name in OTHERS and not run.returncode:
                reports.append(json.loads(output.read_text()))
    check_charts(reports)
    expanded = [report for report in reports if report["equations"] and report["components"]]
    sample = expanded[:: max(1, len(expanded) // options.peers)][: options.peers]
    finished = sum(peer_finishes(report, folder, options.limit) for report in sample)
    slowest = " | ".join(duration(max(seconds[is_strict])) for is_strict in (True, False))
    return f"| {n} | {length} | {len(classes)} | {unfinished} | {slowest} | {finished} of {len(sample)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", default=ROWS, metavar="VARIABLES:LENGTH")
    parser.add_argument("--limit", type=float, default=3, help="the seconds after which Singular is stopped")
    parser.add_argument("--peers", type=int, default=3, help="the loci of each row that Singular gets")
    parser.add_argument("--cpu", action="store_true", help="report CPU time, for a busy machine")
    options = parser.parse_args()
    print("| variables | length | classes | unfinished loci | slowest strict | slowest other | Singular finished |")
    print("|--:|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for size in options.rows:
            n, length = map(int, size.split(":"))
            print(row(n, length, Path(folder), options), flush=True)


if __name__ == "__main__":
    main()
