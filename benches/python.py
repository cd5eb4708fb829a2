"""Times the installed Python package: its import, small calls, and `check` beside SymPy's `groebner`. Needs Linux."""

import itertools
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import sympy
import systems
from measure import duration

import borderlocus as bl

CALLS = 10_000
# The allocator and the caches have settled after so many.
WARM_UP = 1_000
IDEALS = {
    "Katsura-5": systems.katsura(0, 5),
    "cyclic-5": systems.cyclic(0, 5),
    "three dense quartics": systems.dense(32003, 3, 4),
}


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def resident_megabytes() -> float:
    (line,) = (line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmRSS"))
    return int(line.split()[1]) * 1024 / 1e6


def import_time() -> float:
    program = "import time; start = time.perf_counter(); import borderlocus; print(time.perf_counter() - start)"
    return statistics.median(float(subprocess.check_output([sys.executable, "-I", "-c", program])) for _ in range(11))


def specialise(k: int, threads: int | None = None) -> None:
    a, b = k % 7 - 3, k % 5 - 2
    # The equation of the paper's Example 5.5.
    if bl.specialise("1,x,y,xy", at={"c41": a, "c42": b}, threads=threads).strict_ci != (a * b != 1):
        sys.exit(f"a wrong verdict at c41 = {a}, c42 = {b}")


def small_calls() -> None:
    times = [0.0] * CALLS
    for k in range(WARM_UP):
        specialise(k)
    before = resident_megabytes()
    for k in range(CALLS):
        times[k] = seconds(partial(specialise, k))
    after = resident_megabytes()
    print("| what | measured |\n|---|--:|")
    print(f"| `import borderlocus` | {duration(import_time())} |")
    print(f"| `specialise` at a point of the square | {duration(statistics.median(times))} |")
    alone = statistics.median(seconds(partial(specialise, k, 1)) for k in range(WARM_UP))
    print(f"| the same with `threads=1` | {duration(alone)} |")
    print(f"| memory before and after {CALLS:,} calls | {before:.1f} MB, {after:.1f} MB |")


def beside_sympy(name: str, p: int, names: list[str], texts: list[str]) -> None:
    variables, field = sympy.symbols(names), sympy.GF(p) if p else sympy.QQ
    ideal = [sympy.Poly(sympy.sympify(text), *variables, domain=field) for text in texts]
    start = time.perf_counter()
    theirs = sympy.groebner(ideal, *variables, order="grevlex", domain=field)
    their_time = time.perf_counter() - start
    ours = bl.check(ideal)
    if {g.as_poly().monic() for g in ours.groebner_basis or ()} != {g.monic() for g in theirs.polys}:
        sys.exit(f"the Groebner bases of {name} differ")
    runs = (partial(bl.check, ideal, threads=1, evidence=level) for level in ("none", None))
    times = [statistics.median(map(seconds, itertools.repeat(run, 3))) for run in runs]
    print(f"| {name} | {ours.field} | {ours.length} | {' | '.join(map(duration, [*times, their_time]))} |")


if __name__ == "__main__":
    small_calls()
    print('\n| ideal | field | length | `check`, `evidence="none"` | `check` | SymPy\'s `groebner` |')
    print("|---|---|--:|--:|--:|--:|")
    for title, system in IDEALS.items():
        beside_sympy(title, *system)
