#!/usr/bin/env python3
"""Times the questions of docs/questions.md on one thread, and checks their answers. Needs Linux and GNU time."""

import json
import sys
import tempfile
from pathlib import Path

from measure import duration, repeated

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "scripts"))
from project import binary  # noqa: E402

CONDITION = "strict-gorenstein and not strict-ci"
SCHEME = ["--scheme", "full", "--components"]
# Each command with the dimensions of its components, and those of its singular locus if it has one.
QUESTIONS: list[tuple[list[str], list[int], list[int] | None]] = [
    (["locus", "box(2,2,2)", "--where", CONDITION, "--components"], [8], None),
    (["locus", "box(2,2,2)", "--components"], [8, 8, 8], None),
    (["family", "1,x,y,z,x^2,xy,x^3", "--scheme", "homogeneous", "--components"], [6, 5], [4]),
    (["family", "1,x,y,z", *SCHEME], [12], [3]),
    (["family", "1,x,y,z,z^2", *SCHEME], [15], [6]),
    (["family", "1,x,y,z,yz", *SCHEME], [15], [6]),
]


def main() -> None:
    print("| command | dimensions | generators of the primes | singular locus | CPU time |")
    print("|---|---|---|---|--:|")
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "report.json"
        for command, dimensions, singular in QUESTIONS:
            run = repeated([binary(), *command, "--threads", 1, "--format", "json"], output, seconds=60)
            if run.failure:
                raise SystemExit(f"{command}: {run.failure}")
            report = json.loads(output.read_text())
            components = report["components"]
            sets = report["singular_locus"]["components"] if singular else []
            found = [[part["dimension"] for part in parts] for parts in (components, sets)]
            if found != [dimensions, singular or []]:
                raise SystemExit(f"{command}: the dimensions are {found}")
            cells = [
                "`" + " ".join(f"'{word}'" if " " in word or "(" in word else word for word in command) + "`",
                ", ".join(map(str, dimensions)),
                ", ".join("-" if part["ideal"] is None else str(len(part["ideal"])) for part in components),
                ", ".join(f"{part['dimension']}, tangent {part['tangent_dimension']}" for part in sets),
                duration(run.cpu),
            ]
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
