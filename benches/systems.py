"""The polynomial systems that check.py times. Each is its characteristic, its variables and its generators."""
import itertools
import random
import xml.etree.ElementTree as xml
from collections import Counter

import flint


def katsura(p, n):
    u = [f"u{i}" for i in range(n + 1)]

    def quadric(m):
        pairs = Counter(tuple(sorted((abs(i), abs(m - i)))) for i in range(-n, n + 1) if abs(m - i) <= n)
        return "+".join(f"{c}*{u[a]}^2" if a == b else f"{c}*{u[a]}*{u[b]}" for (a, b), c in pairs.items()) + f"-{u[m]}"

    return p, u, ["+2*".join(u) + "-1"] + [quadric(m) for m in range(n)]


def cyclic(p, n):
    x = [f"x{i + 1}" for i in range(n)]
    sums = ["+".join("*".join(x[(i + j) % n] for j in range(d)) for i in range(n)) for d in range(1, n)]
    return p, x, sums + ["*".join(x) + "-1"]


def dense(p, n, degree):
    """Every term, with a coefficient from 1 to 99 over QQ."""
    generator, x = random.Random(100 * n + degree), [f"x{i + 1}" for i in range(n)]
    terms = [[f"{v}^{e}" for v, e in zip(x, exponents) if e]
             for exponents in itertools.product(range(degree + 1), repeat=n) if sum(exponents) <= degree]
    return p, x, ["+".join("*".join([str(generator.randint(1, (p or 100) - 1)), *t]) for t in terms) for _ in x]


def critical_points(n, degree):
    """Those of x1 on the zeros of two dense polynomials: these, and the minors of their other derivatives."""
    _, x, texts = dense(0, n, degree)
    ring = flint.fmpz_mpoly_ctx.get(x)
    f, g = (eval(text.replace("^", "**"), dict(zip(x, ring.gens()))) for text in texts[:2])
    minors = [f.derivative(k) * g.derivative(l) - f.derivative(l) * g.derivative(k)
              for k, l in itertools.combinations(range(1, n), 2)]
    return 0, x, [str(h).replace(" ", "") for h in [f, g, *minors]]


def from_file(path):
    """An input file of msolve, or an integer polynomial system of SymbolicData."""
    if path.suffix == ".xml":
        root = xml.parse(path).getroot()
        return 0, "".join(root.find("vars").text.split()).split(","), ["".join(f.text.split()) for f in root.iter("poly")]
    variables, p, generators = path.read_text().split("\n", 2)
    return int(p), "".join(variables.split()).split(","), "".join(generators.split()).split(",")


STANDARD = {
    "three dense quintics": lambda: dense(0, 3, 5),
    "two dense curves of degree 15": lambda: dense(0, 2, 15),
    "Katsura-8": lambda: katsura(0, 8),
    "critical points on two cubics": lambda: critical_points(4, 3),
    "four dense quintics": lambda: dense(32003, 4, 5),
    "Katsura-10": lambda: katsura(32003, 10),
    "cyclic-7": lambda: cyclic(32003, 7),
}

# Ten times the length of the first, the second and the fourth.
LARGER = {
    "three dense polynomials of degree 11": lambda: dense(0, 3, 11),
    "two dense curves of degree 47": lambda: dense(0, 2, 47),
    "four dense polynomials of degree 9": lambda: dense(32003, 4, 9),
}
