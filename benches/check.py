#!/usr/bin/env python3
"""Times `borderlocus check` beside msolve, Singular and FLINT, and checks that the answers agree.

    python3 benches/check.py --msolve PATH [FILE ...]

Each FILE is a further system: an input file of msolve, or an XML file of SymbolicData. Prints Markdown tables of CPU
time and peak memory. Needs Linux, GNU time, Singular and python-flint.
"""
import argparse
import ast
import json
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import flint

import measure
import systems

ROOT = Path(__file__).resolve().parent.parent
SECTIONS = ["systems", "larger", "points", "factoring"]
# A case is repeated up to so often, while the runs fit into so many seconds.
RUNS, BUDGET = 7, 1.5


def cpu(command, output, limit):
    """The median CPU time and the peak memory."""
    # The cap is on CPU time, so that a busy machine does not shorten it. It ends a run with the status 137.
    capped = ["sh", "-c", f'ulimit -t {limit}; "$@"; status=$?; [ $status = 137 ] || exit $status; echo capped', "sh", *command]
    result = measure.once(capped, output, 20 * limit)
    if output.read_bytes().endswith(b"capped\n"):
        result.failure = f"over {limit} s"
    count = 0 if result.failure else min(RUNS, int(BUDGET / result.cpu))
    times = [measure.timed(command, output, check=True)[1] for _ in range(count)]
    result.seconds = statistics.median(times or [result.cpu])
    return result


def factor_degrees(p, coefficients):
    f = flint.nmod_poly(coefficients, p) if p else flint.fmpz_poly(coefficients)
    return sorted(g.degree() for g, _ in f.factor()[1])


def ours(options, folder, system, name, *flags):
    p, variables, generators = system
    source = folder / "input.txt"
    source.write_text(f"field: {f'GF({p})' if p else 'QQ'}\nvariables: {','.join(variables)}\n" + ",\n".join(generators))
    return cpu([options.binary, "check", source, "--threads", options.threads, *flags], folder / name, options.limit)


def msolve(options, folder, system):
    """The measurement, the length, and the degrees of the factors of the eliminant."""
    p, variables, generators = system
    (folder / "input.ms").write_text(f"{','.join(variables)}\n{p}\n" + ",\n".join(generators) + "\n")
    result = cpu([options.msolve, "-P", "2", "-f", folder / "input.ms"], folder / "msolve", options.limit)
    if result.failure:
        return result, None, None
    text = result.output.read_text()
    _, (_, _, length, _, _, (_, ((_, eliminant), *_))) = ast.literal_eval(text[text.index("[0, ["):].strip().rstrip(":"))
    return result, length, factor_degrees(p, eliminant)


def singular(options, folder, system):
    """The Groebner basis alone, and the length."""
    p, variables, generators = system
    script = folder / "peer.sing"
    script.write_text(f"ring peer={p},({','.join(variables)}),dp; vdim(std(ideal({','.join(generators)}))); quit;")
    result = cpu(["Singular", "-q", script], folder / "singular", options.peer_limit)
    return result, None if result.failure else int(result.output.read_text().split()[-1])


def table_of_components(report):
    """The residue degrees in a text report, unless it leaves some out."""
    rows = [line.split() for line in report.splitlines()]
    degrees = [int(row[1]) for row in rows if len(row) == 6 and row[0].isdigit() and row[5] in ("yes", "no")]
    return None if "The table leaves out" in report else sorted(degrees)


def ratio(own, peer):
    return "-" if own.failure or peer.failure else f"{own.seconds / peer.seconds:.2f}"


def compare(options, folder, cases, whole):
    columns = ["system", "field", "length", "msolve", "`--evidence none`", "/ msolve", "text", "/ msolve"]
    columns += ["JSON", "its size", "writing it", "Singular's `std`"] * whole
    print(f"\n| {' | '.join(columns)} |\n|---|---|" + "--:|" * (len(columns) - 2))
    for name, make in cases.items():
        system = make()
        peer, length, degrees = msolve(options, folder, system)
        alone = ours(options, folder, system, "alone", "--evidence", "none", "--format", "json")
        text = ours(options, folder, system, "text")
        lengths = [length, None if alone.failure else json.loads(alone.output.read_text())["length"]]
        all_degrees = [degrees, None if text.failure else table_of_components(text.output.read_text())]
        cells = [peer, alone, ratio(alone, peer), text, ratio(text, peer)]
        if whole:
            document = ours(options, folder, system, "json", "--format", "json")
            basis, length = singular(options, folder, system)
            lengths.append(length)
            cells += [document, "-", "-", basis]
            if not document.failure:
                all_degrees.append(sorted(c["residue_degree"] for c in json.loads(document.output.read_text())["components"]))
                writing = cpu(["cat", document.output], folder / "copy", options.limit)
                cells[-3:-1] = f"{document.output.stat().st_size / 1e6:.2g} MB", measure.duration(writing.seconds)
        for answers in lengths, all_degrees:
            if len({str(answer) for answer in answers if answer is not None}) > 1:
                sys.exit(f"{name}: the answers differ: {answers}")
        row = [name, f"GF({system[0]})" if system[0] else "QQ", next(filter(None, lengths), "-"), *cells]
        print("|", " | ".join(map(str, row)), "|", flush=True)


def point_sets():
    generator = random.Random(0)
    yield "random", [(generator.randint(-999, 999), generator.randint(-999, 999)) for _ in range(1000)]
    yield "a grid of 40 by 25", [(i, j) for i in range(40) for j in range(25)]
    yield "on a parabola", [(i, i * i) for i in range(-500, 500)]


def points(options, folder):
    print("\n| 1,000 points | GF(32003) | QQ | ratio |\n|---|--:|--:|--:|")
    for name, rows in point_sets():
        (folder / "points.csv").write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in rows))
        command = [options.binary, "check", "--points", folder / "points.csv", "--evidence", "none", "--format", "json"]
        both = [cpu([*command, "--threads", options.threads, "--field", field], folder / field, options.limit)
                for field in ("GF(32003)", "QQ")]
        if len({str(json.loads(run.output.read_text())["hilbert_function"]) for run in both if not run.failure}) > 1:
            sys.exit(f"{name}: the Hilbert functions differ")
        print(f"| {name} | {both[0]} | {both[1]} | {ratio(both[1], both[0])} |", flush=True)


def polynomials():
    generator, x = random.Random(0), flint.fmpz_poly([0, 1])

    def drawn(degree, size):
        return flint.fmpz_poly([generator.randrange(size) for _ in range(degree)] + [1])

    yield "x^2000 - x - 1", 0, x**2000 - x - 1
    yield "random, degree 2,000", 0, drawn(2000, 100)
    yield "two random factors of degree 1,000", 0, drawn(1000, 100) * drawn(1000, 100)
    yield "ten random factors of degree 50", 0, math.prod(drawn(50, 100) for _ in range(10))
    yield "x^1001 - 1", 0, x**1001 - 1
    yield "Swinnerton-Dyer, degree 128", 0, flint.fmpz_poly.swinnerton_dyer(7)
    for p, degree in (2, 2000), (32003, 500), (32003, 2000), (2**31 - 1, 2000), (2**61 - 1, 2000):
        yield f"random, degree {degree:,}", p, drawn(degree, p)


def factoring(options, folder):
    print("\n| polynomial | field | FLINT | `check` | / FLINT |\n|---|---|--:|--:|--:|")
    for name, p, f in polynomials():
        coefficients = [int(c) for c in f.coeffs()]
        start = time.process_time()
        degrees = factor_degrees(p, coefficients)
        peer = measure.Measurement(time.process_time() - start, 0, folder)
        own = ours(options, folder, (p, ["x"], ["+".join(f"({c})*x^{e}" for e, c in enumerate(coefficients) if c)]), "text")
        if not own.failure and table_of_components(own.output.read_text()) not in (degrees, None):
            sys.exit(f"{name}: FLINT's factors have the degrees {degrees}")
        print(f"| {name} | {f'GF({p})' if p else 'QQ'} | {measure.duration(peer.seconds)} | {own} | {ratio(own, peer)} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE")
    parser.add_argument("--sections", nargs="*", choices=SECTIONS, default=SECTIONS)
    parser.add_argument("--msolve", default="msolve", help="its binary")
    parser.add_argument("--binary", default=os.environ.get("BORDERLOCUS"), help="time this binary, and build none")
    parser.add_argument("--threads", type=int, default=1, help="ours; the peers have one")
    parser.add_argument("--limit", type=int, default=30, help="CPU seconds for one run")
    parser.add_argument("--peer-limit", type=int, default=5, help="the same for Singular")
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    if not options.binary:
        subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
        options.binary = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release" / "borderlocus"
    with tempfile.TemporaryDirectory() as folder:
        if "systems" in options.sections:
            compare(options, Path(folder), systems.STANDARD, whole=True)
        if options.files:
            compare(options, Path(folder), {path.stem: lambda path=path: systems.from_file(path) for path in options.files}, whole=False)
        if "larger" in options.sections:
            compare(options, Path(folder), systems.LARGER, whole=False)
        if "points" in options.sections:
            points(options, Path(folder))
        if "factoring" in options.sections:
            factoring(options, Path(folder))


if __name__ == "__main__":
    main()
