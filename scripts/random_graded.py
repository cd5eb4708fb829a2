#!/usr/bin/env python3
"""Compares Betti tables, Jordan types and the Lefschetz properties of random families with Singular's at every point.

The fields are GF(2), GF(3) and GF(7). Each point must lie in one stratum, and both that stratum and `specialise` at the
point must have the answers that the judge finds from the definitions. Needs Singular.
"""

import argparse
import itertools
import json
import random
import subprocess
import sys
from collections import Counter
from typing import Any

from project import ROOT, binary

sys.path.append(str(ROOT / "scripts" / "checker"))
from judge_graded import judge_all

KEYS = ["fibre", "hilbert_function", "betti", "jordan_type", "weak_lefschetz", "strong_lefschetz"]
ASKED = ["--invariant", "betti,jordan-type", "--property", "weak-lefschetz,strong-lefschetz", "--format", "json"]
PARAMETERS = "ab"


def generator(rng: random.Random, p: int, variables: str, degree: int) -> str:
    """A few terms, mostly of this degree."""
    terms = []
    for _ in range(rng.randint(1, 3)):
        factor = rng.choice([str(rng.randrange(1, p)), *PARAMETERS, f"({rng.choice(PARAMETERS)}+1)"])
        terms.append("*".join([factor, *rng.choices(variables, k=degree - (rng.random() < 0.1))]))
    return "+".join(terms)


def family(rng: random.Random) -> tuple[int, str, str]:
    """The characteristic, the variables and the generators. Powers of the variables keep most fibres finite."""
    p, variables = rng.choice([2, 3, 7]), "xyzw"[: rng.choice([2, 3, 3, 3, 4])]
    highest = {2: 5, 3: 3, 4: 2}[len(variables)]
    generators = []
    for x in variables:
        degree = rng.randint(2, highest)
        generators.append(f"{x}^{degree}" + (f"+{generator(rng, p, variables, degree)}" if rng.random() < 0.4 else ""))
    generators += [generator(rng, p, variables, rng.randint(2, highest)) for _ in range(rng.randint(1, 2))]
    return p, ",".join(variables), ", ".join(generators)


def report(*arguments: str, given: str = "") -> Any:
    run = subprocess.run([binary(), *arguments, *ASKED], input=given, capture_output=True, text=True, check=False)
    assert run.returncode == 0, f"{arguments}: status {run.returncode}: {run.stderr}"
    return json.loads(run.stdout)


def holds(stratum: Any, p: int, at: dict[str, int]) -> bool:
    def vanish(system: list[str]) -> bool:
        return not any(eval(f.replace("^", "**"), {"__builtins__": {}}, at) % p for f in system)

    return vanish(stratum["equations"]) and not any(map(vanish, stratum["excluded"]))


def compare(seed: int, counts: Counter[str]) -> None:
    p, variables, text = family(random.Random(seed))
    arguments = [text, "--field", f"GF({p})", "--vars", variables, "--parameters", ",".join(PARAMETERS)]
    values = list(itertools.product(range(p), repeat=len(PARAMETERS)))
    points = [dict(zip(PARAMETERS, point, strict=True)) for point in values]
    table = "\n".join(",".join(map(str, row)) for row in [PARAMETERS, *values])
    strata = report("strata", *arguments)["strata"]
    members = report("specialise", *arguments, "--points", "-", given=table)["rows"]
    ideals = [text.translate({ord(name): f"number({value})" for name, value in at.items()}) for at in points]
    for at, member, answer in zip(points, members, judge_all(p, variables, ideals), strict=True):
        found = [stratum for stratum in strata if holds(stratum, p, at)]
        assert len(found) == 1, f"{arguments}: {at} lies in {len(found)} strata"
        for ours, key in itertools.product([found[0], member], KEYS):
            assert ours.get(key) == answer.get(key), f"{arguments} at {at}: {key} is {ours.get(key)} in {answer}"
        counts["points"] += 1
        counts["not weak Lefschetz"] += answer.get("weak_lefschetz") is False
        counts["only weak Lefschetz"] += answer.get("weak_lefschetz") != answer.get("strong_lefschetz")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0, help="that of the first family; each further one has the next")
    options, counts = parser.parse_args(), Counter[str]()
    for seed in range(options.seed, options.seed + options.count):
        counts["families"] += 1
        try:
            compare(seed, counts)
        except AssertionError as complaint:
            counts["disagreements"] += 1
            print(f"  seed {seed}: {complaint}", flush=True)
    names = ["families", "points", "not weak Lefschetz", "only weak Lefschetz", "disagreements"]
    print(", ".join(f"{counts[name]} {name}" for name in names))
    sys.exit(bool(counts["disagreements"]))


if __name__ == "__main__":
    main()
