"""Graded Artinian quotients as towers of dual spaces, by exact linear algebra.

A form of degree d is the list of its integer coefficients. Variables act on dual forms by contraction, so the power
of a point is the list of the values of the terms there. Entry d of a tower is the annihilator of I_d.
"""

import functools
import itertools
import math
from collections.abc import Sequence

from flint import fmpz_mat

Form = list[int]
Space = list[Form]
Tower = list[Space]
Point = Sequence[int]
Table = tuple[tuple[int, ...], ...]

VARIABLES = "xyzw"


@functools.cache
def terms(n: int, d: int) -> list[tuple[int, ...]]:
    """Each term as the sorted list of its variables."""
    return list(itertools.combinations_with_replacement(range(n), d))


@functools.cache
def shifts(n: int, d: int) -> list[list[int]]:
    """For each variable, the places of its multiples of degree d + 1."""
    return [[terms(n, d + 1).index(tuple(sorted((*t, i)))) for t in terms(n, d)] for i in range(n)]


def powers(points: Sequence[Point], d: int) -> Space:
    return [[math.prod(p[i] for i in t) for t in terms(len(p), d)] for p in points]


def derivatives(n: int, d: int, space: Space) -> Space:
    return [[form[k] for k in places] for form in space for places in shifts(n, d - 1)]


def multiples(n: int, d: int, space: Space) -> Space:
    products = (dict(zip(places, form, strict=True)) for form in space for places in shifts(n, d))
    return [[product.get(k, 0) for k in range(len(terms(n, d + 1)))] for product in products]


def rank(space: Space) -> int:
    return int(fmpz_mat(space).rank()) if space else 0


def echelon(space: Space) -> Space:
    """The reduced echelon basis, scaled so that all pivots are one integer."""
    matrix, _, count = fmpz_mat(space).rref()
    return [list(map(int, row)) for row in matrix.tolist()[:count]]


def pivot(form: Form) -> int:
    return next(k for k, c in enumerate(form) if c)


def primitive(form: Form) -> Form:
    divisor = math.gcd(*form) * (1 if form[pivot(form)] > 0 else -1)
    return [c // divisor for c in form]


def annihilator(n: int, d: int, space: Space) -> Space:
    size = len(terms(n, d))
    matrix, count = fmpz_mat(space or [[0] * size]).nullspace()
    return [primitive(list(map(int, row))) for row in matrix.transpose().tolist()[:count]]


def combination(coefficients: Sequence[int], space: Space) -> Form:
    return [sum(a * b for a, b in zip(coefficients, column, strict=True)) for column in zip(*space, strict=True)]


def dual_generators(tower: Tower) -> str:
    n, generators = len(tower[1]), []
    for d in range(1, len(tower)):
        known = derivatives(n, d + 1, tower[d + 1]) if d + 1 < len(tower) else []
        taken = {pivot(form) for form in echelon(known)} if known else set()
        generators += [written(n, d, primitive(form)) for form in echelon(tower[d]) if pivot(form) not in taken]
    return ", ".join(reversed(generators))


def written(n: int, d: int, form: Form) -> str:
    def term(c: int, t: tuple[int, ...]) -> str:
        factors = [VARIABLES[i] + (f"^{t.count(i)}" if t.count(i) > 1 else "") for i in sorted(set(t))]
        return "+-"[c < 0] + "*".join([str(abs(c))] * (abs(c) > 1) + factors)

    return "".join(term(c, t) for c, t in zip(form, terms(n, d), strict=True) if c).removeprefix("+")


@functools.cache
def wedges(n: int, i: int) -> list[list[tuple[int, int]]]:
    """The matrix of the Koszul map from i-sets to (i + 1)-sets. An entry is a sign, or 0, and a variable."""

    def entry(face: tuple[int, ...], larger: tuple[int, ...]) -> tuple[int, int]:
        new = [k for k in larger if k not in face]
        return (-1) ** larger.index(new[0]) * (len(new) == 1), new[0]

    faces, larger_faces = (list(itertools.combinations(range(n), size)) for size in (i, i + 1))
    return [[entry(face, larger) for larger in larger_faces] for face in faces]


def betti(tower: Tower) -> Table:
    """The triples (i, j, beta_ij), from the Koszul complex."""
    n, bases = len(tower[1]), [echelon(space) for space in tower]
    ranks = {}
    for d in range(1, len(tower)):
        pivots = [pivot(form) for form in bases[d - 1]]
        actions = [[[form[places[k]] for k in pivots] for places in shifts(n, d - 1)] for form in bases[d]]
        for i in range(n):
            rows = itertools.product(actions, wedges(n, i))
            ranks[d, i] = rank([[sign * c for sign, k in wedge for c in action[k]] for action, wedge in rows])
    numbers = (
        (i, i + d, len(basis) * math.comb(n, i) - ranks.get((d, i), 0) - ranks.get((d + 1, i - 1), 0))
        for i in range(n + 1)
        for d, basis in enumerate(bases)
    )
    return tuple(entry for entry in numbers if entry[2])


def tangent_dimension(tower: Tower) -> int:
    """The dimension of Hom(I, P/I)_0: the motions of the bases, away from their pivots, that keep them a tower."""
    n, bases = len(tower[1]), [echelon(space) for space in tower]
    pivots = [[pivot(form) for form in basis] for basis in bases]
    free = [[k for k in range(len(terms(n, d))) if k not in taken] for d, taken in enumerate(pivots)]
    unknowns = [(d, a, k) for d, basis in enumerate(bases) for a in range(len(basis)) for k in free[d]]
    rows = []
    for d in range(3, len(tower)):
        scale, ideal = bases[d - 1][0][pivots[d - 1][0]], annihilator(n, d - 1, bases[d - 1])
        for (a, form), places, f in itertools.product(enumerate(bases[d]), shifts(n, d - 1), ideal):
            row = {(d, a, k): scale * c for k, c in zip(places, f, strict=True)}
            row |= {(d - 1, b, k): -form[places[p]] * f[k] for b, p in enumerate(pivots[d - 1]) for k in free[d - 1]}
            rows.append([row.get(unknown, 0) for unknown in unknowns])
    return len(unknowns) - rank(rows)
