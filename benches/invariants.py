#!/usr/bin/env python3
"""Times Betti strata, a Lefschetz locus, and the Betti table and Jordan type of one ideal beside Macaulay2.

Macaulay2 resolves the ideal and takes the lengths modulo the powers of one random linear form. Its time leaves out its
start; ours is that of the whole process. Both must give the same answers. Needs Linux, GNU time and Macaulay2.
"""

import argparse
import itertools
import json
import random
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "scripts"))
from measure import duration, once, repeated
from project import answer, binary

CUBIC = "a*x^2*y + b*x^2*z + c*x*y^2 + d*y^2*z + e*x*z^2 + f*y*z^2 + g*x*y*z + h*x^3 + i*y^3 + j*z^3"
# The field, the variables and the degrees of dense random forms. A degree that is negative stands for a power of the
# next variable, and after those for a product of all.
IDEALS = [
    ("QQ", "xyz", [3, 3, 3, 3]),
    ("QQ", "xyz", [5, 5, 5, 5]),
    ("QQ", "xyz", [-9, -9, -9, -9]),
    ("GF(32003)", "xyz", [3, 3, 3, 4]),
    ("GF(32003)", "xyz", [6, 6, 6, 6]),
    ("GF(32003)", "xyz", [9, 9, 9, 9]),
    ("GF(32003)", "xyzw", [5, 5, 5, 5, 5]),
    ("GF(32003)", "xyzwuv", [3, 3, 3, 3, 2, 2, 2]),
]
PEER = """
R = {field}[{variables}]; I = ideal({generators}); start = cpuTime();
B = betti res I; l = random(1, R); mu = degree I; (k, J, sizes) = (0, null, {{0}});
while last sizes < mu do (k = k + 1; sizes = append(sizes, degree(I + l^k)));
seconds = cpuTime() - start;
blocks = apply(k, i -> sizes#(i + 1) - sizes#i);
print toString {{seconds, sort apply(pairs B, (at, number) -> {{at#0, at#2, number}}),
  apply(first blocks, i -> number(blocks, count -> count > i))}};
"""


def generators(variables: str, degrees: list[int]) -> str:
    rng, forms = random.Random(0), []
    for place, degree in enumerate(degrees):
        if degree < 0:
            factors = variables[place : place + 1] or variables
            forms.append("*".join(f"{x}^{-degree // len(factors)}" for x in factors))
        else:
            terms = itertools.combinations_with_replacement(variables, degree)
            forms.append("".join("*".join([f"{rng.choice('+-')}{rng.randint(1, 9)}", *term]) for term in terms))
    return ", ".join(form.removeprefix("+") for form in forms)


def families(output: Path, limit: float) -> None:
    print("| family | question | classes | rows | fastest | slowest |\n|---|---|--:|--:|--:|--:|")
    for degrees in ["3,3", "4,4", "2,2,2"]:
        times, rows = [], set()
        classes = answer("enumerate", "--ci-type", degrees, "--up-to-symmetry").split()
        for terms in classes:
            run = once([binary(), "strata", terms, "--invariant", "betti", "--format", "json"], output, limit)
            times.append((run.seconds, run.failure or duration(run.seconds)))
            if not run.failure:
                rows.add(max(stratum["row"] for stratum in json.loads(output.read_text())["strata"]))
        counts = " or ".join(map(str, sorted(rows)))
        print(f"| type ({degrees}) | Betti strata | {len(classes)} | {counts} | {min(times)[1]} | {max(times)[1]} |")
    question = ["--parameters", ",".join("abcdefghij"), "--property", "weak-lefschetz", "--format", "json"]
    run = repeated([binary(), "locus", f"x^3, y^3, z^3, {CUBIC}", *question], output)
    report = json.loads(output.read_text())
    if [sorted(part["equations"]) for part in report["failing"]] != [list("abcdef")]:
        raise SystemExit("the weak Lefschetz property must fail where f is c*xyz modulo the cubes")
    count, time = max(stratum["row"] for stratum in report["strata"]), duration(run.seconds)
    print(f"| (x^3, y^3, z^3, f), 10 parameters | weak Lefschetz locus | 1 | {count} | {time} | {time} |", flush=True)


def ideals(output: Path, limit: float) -> None:
    print("\n| field | generators | length | borderlocus | Macaulay2 | ratio |\n|---|---|--:|--:|--:|--:|")
    script, question = output.with_suffix(".m2"), ["--invariant", "betti,jordan-type", "--evidence", "none"]
    for field, variables, degrees in IDEALS:
        text, names = generators(variables, degrees), ",".join(variables)
        command = [binary(), "check", text, "--field", field, "--vars", names, "--threads", "1", "--format", "json"]
        ours = repeated([*command, *question], output, budget=1.0)
        report = json.loads(output.read_text())
        script.write_text(PEER.format(field=field.replace("GF", "ZZ/"), variables=names, generators=text))
        peer = once(["M2", "--script", script], output, limit)
        cells = f"{peer.failure} | -"
        if not peer.failure:
            printed = output.read_text().splitlines()[-1].translate({ord("{"): "[", ord("}"): "]"})
            seconds, *answers = json.loads(printed.replace("[.", "[0."))
            if answers != [report["betti"], report["jordan_type"]]:
                raise SystemExit(f"Macaulay2 has other answers for the degrees {degrees} over {field}")
            cells = f"{duration(seconds)} | {seconds / ours.cpu:.1f}"
        kind = text if min(degrees) < 0 else f"degrees {', '.join(map(str, degrees))} in {len(variables)} variables"
        print(f"| {field} | {kind} | {report['length']} | {duration(ours.cpu)} | {cells} |", flush=True)


def main() -> None:
    parts = {"families": families, "ideals": ideals}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--limit", type=float, default=4, help="the seconds after which a run is stopped")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for name in options.parts:
            parts[name](Path(folder) / "output", options.limit)


if __name__ == "__main__":
    main()
