#!/usr/bin/env python3
"""Times `borderlocus locus --components` beside Singular's `minAssGTZ` on the relations and equations of the locus.

Prints a Markdown table with a row for each complete intersection type. Where both finish, they must find the same
dimensions. Needs Linux, GNU time and Singular.
"""
import argparse
import json
import sys
import tempfile
from pathlib import Path

from measure import duration, once

ROOT = Path(__file__).resolve().parents[1]
sys.path += [str(ROOT / "scripts"), str(ROOT / "scripts" / "checker")]
import singular
from project import answer, binary

TYPES = ["2,2,2", "2,2,3"] + [f"{a},{b}" for a in range(2, 6) for b in range(a, 6)]


def peer_script(report):
    return ('LIB "primdec.lib";' + singular.ring("QQ", report["parameters"])
            + f"list found = minAssGTZ({singular.ideal(report['relations'] + report['equations'])});"
            'for (int k = 1; k <= size(found); k++) { "@ " + string(dim(std(found[k]))); } quit;')


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("types", nargs="*", default=TYPES, metavar="TYPE")
    parser.add_argument("--limit", type=float, default=12, help="the seconds after which Singular is stopped")
    parser.add_argument("--every", type=int, default=1, help="run Singular on one class in so many")
    options = parser.parse_args()
    print("| type | classes | our slowest | Singular ran on | needed over 1 s on | was stopped on | least ratio on those |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        script, output = Path(folder) / "primes.sing", Path(folder) / "output"
        for degrees in options.types:
            classes, ours, peers, ratios = answer("enumerate", "--ci-type", degrees, "--up-to-symmetry").split(), [], [], []
            for place, terms in enumerate(classes):
                ours.append(once([binary(), "locus", terms, "--components", "--threads", 1, "--format", "json"], output))
                report = json.loads(output.read_text())
                if place % options.every:
                    continue
                script.write_text(peer_script(report))
                peers.append(peer := once(["Singular", "-q", script], output, options.limit))
                found = [int(line[2:]) for line in output.read_text().splitlines() if line.startswith("@ ")]
                if not peer.failure and sorted(found) != sorted(component["dimension"] for component in report["components"]):
                    raise SystemExit(f"{terms}: Singular finds the dimensions {found}")
                if peer.seconds > 1:
                    ratios.append(peer.seconds / ours[-1].seconds)
            slowest = max(ours, key=lambda run: run.seconds)
            print(f"| ({degrees}) | {len(classes)} | {duration(slowest.seconds)} | {len(peers)} | {len(ratios)} | "
                  f"{sum(bool(peer.failure) for peer in peers)} | {f'{min(ratios):.0f}' if ratios else '-'} |", flush=True)


if __name__ == "__main__":
    main()
