#!/usr/bin/env python3
"""Time and peak memory of `specialise` on many points, whose verdicts it checks. Needs Linux and GNU time."""

import argparse
import csv
import random
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

from measure import duration, once

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "scripts"))
from project import binary  # noqa: E402

# The free parameters of the square, so that every row is a point.
PARAMETERS = ["c21", "c23", "c32", "c34", "c41", "c42", "c43", "c44"]
MOST_MEGABYTES = 50


def write_points(path: Path, count: int) -> None:
    draw = random.Random(0)
    with path.open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(["name", *PARAMETERS])
        table.writerows([f"p{k}", *(draw.randint(-9, 9) for _ in PARAMETERS)] for k in range(count))


def check(path: Path, count: int) -> None:
    """By the paper, a point of the square is a strict complete intersection unless c41 c42 = 1."""
    found = 0
    with path.open(newline="") as file:
        for row in csv.DictReader(file):
            point = dict(pair.split("=") for pair in row["point"].split(", ") if pair)
            product = Fraction(point.get("c[4,1]", 0)) * Fraction(point.get("c[4,2]", 0))
            if row["strict_ci"] != str(product != 1).lower():
                raise SystemExit(f"a wrong verdict: {row}")
            found += 1
    if found != count:
        raise SystemExit(f"{found} rows in place of {count}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=100_000)
    count = parser.parse_args().rows
    print("| points | rows | peak memory | CPU time |")
    print("|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as name:
        points, members, log = (Path(name) / file for file in ("points.csv", "members.csv", "log"))
        write_points(points, count)
        for flag, value in [("--points", points), ("--sample", count)]:
            run = once([binary(), "specialise", "1,x,y,xy", flag, value, "--format", "csv", "-o", members], log)
            if run.failure:
                raise SystemExit(f"{flag}: {run.failure}")
            check(members, count)
            print(f"| `{flag}` | {count:,} | {run.megabytes:.0f} MB | {duration(run.cpu)} |", flush=True)
            if run.megabytes > MOST_MEGABYTES:
                raise SystemExit(f"{flag} took more than {MOST_MEGABYTES} MB")


if __name__ == "__main__":
    main()
