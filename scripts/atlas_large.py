"""The part of the atlas on the types (2,3,3) and (2,2,2,2). docs/large-types.md has the proofs and the notation."""

import json
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from project import answer
from towers import (
    VARIABLES,
    Form,
    Point,
    Space,
    Table,
    Tower,
    annihilator,
    betti,
    combination,
    derivatives,
    dual_generators,
    multiples,
    powers,
    rank,
    tangent_dimension,
    terms,
)

# The type, the Hilbert function and the dimension of the complete intersections, by the number of variables.
TYPES = {3: "2,3,3", 4: "2,2,2,2"}
HILBERT_FUNCTIONS = {3: [1, 3, 5, 5, 3, 1], 4: [1, 4, 6, 4, 1]}
MAIN_DIMENSIONS = {3: 15, 4: 24}
# One line of dual generators for each Betti table, from search_large.py.
EXAMPLES = Path(__file__).with_suffix(".txt")
# Large enough that a draw is seldom special, and small enough for quick ranks over QQ.
HEIGHT = 30

PAGE = """
## The types (2,3,3) and (2,2,2,2)

These are all irreducible components of the locus Z where the strict complete intersection property fails, in the
scheme H of all graded ideals with the Hilbert function of the type, in characteristic 0.
[Large types](large-types.md) proves that the lists are complete. The homogeneous scheme of an order ideal is open in
H, so its components are those that meet it.

To build a member, take general forms of the type's degrees through the *base*. In the last degree, take the annihilator
of a dual form F, which is a general combination of the powers of the points named. In the degree before, take a general
space that fits. The last columns are the Betti table of one seeded member over QQ, which bounds the general one from
above; 2^3 is three times the degree 2.

| column | meaning |
|---|---|
| dim. | the dimension of the component |
| tangent | the dimension of Hom(I, P/I)_0 at the member; where it equals dim., this is also a component of H |
| divisor | why it lies in the closure of the complete intersections: by the [equations](large-types.md#lower-bounds) for F, or by a [limit](large-types.md#limits) at which H is smooth |
| box | "yes" if the box of the type is a basis modulo the member, so that the component meets its scheme |
{components}
### Betti tables found

A [seeded search](large-types.md#checks) found these tables. **The lists are not proved complete.**
`scripts/atlas_large.txt` has dual generators over QQ for each, in this order, and
`check --inverse-system --contraction --invariant betti` confirms them.
{tables}"""  # noqa: E501

COMPONENTS = """
For the type ({type}), Z has {count} components. H has {of_scheme}, the first of which has dimension {main}
and holds the complete intersections.

| base | F from | dim. | tangent | divisor | box | {heads} |
|---|---|--:|--:|---|---|{rules}
{rows}
"""

TABLES = """
h = ({h}) has at least {count} tables, of which {gorenstein} are Gorenstein:

| {heads} |
|{rules}
{rows}
"""

HEADS = {
    3: "generators | syzygies | last syzygies",
    4: "generators | syzygies | second syzygies | last syzygies",
}


@dataclass(frozen=True)
class Construction:
    """An irreducible subset of Z. A curve or a plane is given by so many points that they span its powers."""

    base_name: str
    support_name: str
    base: Sequence[Point]
    support: Sequence[Point]
    # The parameters of the base, and one more if F is the power of a point that moves on a curve.
    moduli: int
    # For a limit: the points that give F, and those whose powers come in with the factor t.
    limit: tuple[Sequence[Point], Sequence[Point]] | None = None


@dataclass(frozen=True)
class Member:
    tower: Tower
    dimension: int
    # Whether F and the forms through the base determine the ideal.
    is_determined: bool


def require(condition: bool, claim: str) -> None:
    if not condition:
        raise SystemExit(f"atlas_large.py could not confirm that {claim}")


def general(space: Space, rng: random.Random) -> Form:
    return combination([rng.choice([-1, 1]) * rng.randint(1, HEIGHT) for _ in space], space)


def general_points(n: int, count: int, rng: random.Random) -> Space:
    return [general(annihilator(n, 1, []), rng) for _ in range(count)]


def finite_bases(points: Space) -> Iterator[Construction]:
    n = len(points[0])
    for k in range(1, len(points) + 1):
        names = (f"{k} points", "all") if k > 1 else ("1 point", "it")
        yield Construction(*names, points[:k], points[:k], k * (n - 1))
    yield Construction(f"{len(points)} points", "one", points, points[:1], len(points) * (n - 1))


def ternary(rng: random.Random) -> list[Construction]:
    points, frame = general_points(3, 5, rng), general_points(3, 2, rng)
    line = [combination([1, t], frame) for t in range(-2, 4)]
    return [
        *finite_bases(points),
        Construction("3 collinear points", "all", line[:3], line[:3], 5, (line[:3], [])),
        Construction("a line", "the line", line, line, 2),
        Construction("a line, 1 point", "the line", line + points[:1], line, 4),
    ]


def quaternary(rng: random.Random) -> tuple[list[Construction], list[Construction]]:
    """The components, and the two sets that only a limit shows to be none."""
    points, frame = general_points(4, 6, rng), general_points(4, 3, rng)
    line = [combination([1, t, 0], frame) for t in range(-2, 3)]
    conic = [combination([1, t, t * t], frame) for t in range(-4, 5)]
    plane = [general(frame, rng) for _ in range(15)]
    one, three = points[:1], points[:3]
    components = [
        *finite_bases(points),
        Construction("6 points", "two", points, points[:2], 18),
        Construction("4 coplanar points", "all", plane[:4], plane[:4], 11, (plane[:4], [])),
        Construction("a line, 3 points", "the line", line + three, line, 13, (line[:3], three)),
        Construction("a line, 3 points", "one on the line", line + three, line[:1], 14),
        Construction("a conic", "the conic", conic, conic, 8, (conic[:5], [])),
        Construction("a conic, 1 point", "the conic", conic + one, conic, 11, (conic[:5], one)),
        Construction("a conic, 1 point", "one on the conic", conic + one, conic[:1], 12),
        Construction("a conic, 1 point", "the point", conic + one, one, 11),
        Construction("a plane", "the plane", plane, plane, 3, (plane[:6], [])),
    ]
    return components, [
        Construction(f"a line, {j} points", "the line", line + points[:j], line, 4 + 3 * j, (line[:3], points[:j]))
        for j in (1, 2)
    ]


def through(base: Sequence[Point], rng: random.Random) -> tuple[Tower, int]:
    """The tower of general forms through the base, up to degree rho - 1, and the number of their parameters."""
    n, tower, parameters = len(base[0]), [[[1]]], 0
    h = HILBERT_FUNCTIONS[n]
    ideal: Space = []
    for d in range(1, len(h) - 2):
        forms, size = annihilator(n, d, powers(base, d)), len(terms(n, d)) - h[d]
        new = size - rank(ideal)
        parameters += new * (len(forms) - size)
        ideal += [general(forms, rng) for _ in range(new)]
        tower.append(annihilator(n, d, ideal))
        ideal = multiples(n, d, ideal)
    rho = len(h) - 1
    require(
        len(annihilator(n, rho, multiples(n, rho - 1, ideal))) == rank(powers(base, rho)),
        "the forms have no further base points",
    )
    return [*tower, annihilator(n, rho - 1, ideal)], parameters


def member(construction: Construction, rng: random.Random) -> Member:
    (*lower, room), parameters = through(construction.base, rng)
    n, rho = len(lower[1]), len(lower) + 1
    span = powers(construction.support, rho)
    form = general(span, rng)
    space = derivatives(n, rho, [form])
    missing = n - rank(space)
    choices = missing * (len(room) - n)
    space += [general(room, rng) for _ in range(missing)]
    dimension = construction.moduli + parameters + rank(span) - 1 + choices
    return Member([*lower, space, [form]], dimension, choices == 0)


def check(n: int, generators: str, *options: str) -> Any:
    question = ["--inverse-system", "--contraction", "--invariant", "betti", "--format", "json", *options]
    report = json.loads(answer("check", generators, "--vars", ",".join(VARIABLES[:n]), *question))
    require(report["hilbert_function"] == HILBERT_FUNCTIONS[n], f"{generators} has the Hilbert function of the type")
    return report


def table_of(report: Any) -> Table:
    return tuple(map(tuple, report["betti"]))


def measure(tower: Tower) -> tuple[Table, int, bool]:
    """The Betti table, by two methods, the tangent dimension, and whether the box is a basis."""
    n = len(tower[1])
    report = check(n, dual_generators(tower), "--order-ideal", f"box({TYPES[n]})")
    require(table_of(report) == betti(tower), "the two methods give one table")
    require(not report["strict_ci"], "a member lies in Z")
    return table_of(report), tangent_dimension(tower), report["given_order_ideal"]["is_basis"]


def confirm_limit(construction: Construction, rng: random.Random) -> None:
    """Finds a member that is a limit of ideals whose F needs all variables, and at which H is smooth."""
    if construction.limit is None:
        raise SystemExit(f"atlas_large.py has no limit for {construction.base_name}")
    support, others = construction.limit
    (*lower, _), _ = through(construction.base, rng)
    n, rho, points = len(lower[1]), len(lower) + 1, [*support, *others]
    require(rank(powers(points, 2)) == len(points), "the forms can follow the points")
    form = general(powers(support, rho), rng)
    space = derivatives(n, rho, [form])
    for linear in annihilator(n, 1, powers(support, 1)):
        values = [sum(a * b for a, b in zip(linear, point, strict=True)) for point in others]
        space.append(combination([1, *values], [general(powers(support, rho - 1), rng), *powers(others, rho - 1)]))
    require(rank(space) == n, "the limit is known")
    tangent = tangent_dimension([*lower, space, [form]])
    require(tangent == MAIN_DIMENSIONS[n], f"H is smooth at a limit with {construction.base_name}")


def degrees(table: Table) -> str:
    def column(place: int) -> str:
        return ", ".join(f"{j}^{number}" if number > 1 else str(j) for i, j, number in table if i == place)

    return " | ".join(map(column, range(1, table[-1][0] + 1)))


def components(n: int, constructions: list[Construction], rng: random.Random) -> str:
    rows, of_scheme = [], 1
    for construction in constructions:
        found = member(construction, rng)
        table, tangent, in_box = measure(found.tower)
        if tangent == found.dimension:
            divisor, of_scheme = "no", of_scheme + 1
        elif found.is_determined:
            divisor = "equations"
        else:
            confirm_limit(construction, rng)
            divisor = "limit"
        require(divisor == "no" or found.dimension == MAIN_DIMENSIONS[n] - 1, f"{construction.base_name} is a divisor")
        cells = [construction.base_name, construction.support_name, found.dimension, tangent, divisor]
        rows.append(f"| {' | '.join(map(str, cells))} | {'yes' if in_box else '?'} | {degrees(table)} |")
    layout = {"heads": HEADS[n], "rules": "---|" * n, "rows": "\n".join(rows)}
    return COMPONENTS.format(type=TYPES[n], count=len(rows), of_scheme=of_scheme, main=MAIN_DIMENSIONS[n], **layout)


def tables(n: int) -> str:
    lines = (line.split(": ") for line in EXAMPLES.read_text().splitlines())
    found = [table_of(check(n, generators)) for name, generators in lines if name == TYPES[n]]
    require(len(set(found)) == len(found), "the tables differ")
    socles = Counter(sum(number for i, _, number in table if i == n) for table in found)
    layout = {"heads": HEADS[n], "rules": "---|" * n, "rows": "\n".join(f"| {degrees(table)} |" for table in found)}
    return TABLES.format(h=", ".join(map(str, HILBERT_FUNCTIONS[n])), count=len(found), gorenstein=socles[1], **layout)


def page() -> str:
    rng = random.Random(0)
    in_space, excluded = quaternary(rng)
    for construction in excluded:
        confirm_limit(construction, rng)
    lists = components(3, ternary(rng), rng) + components(4, in_space, rng)
    return PAGE.format(components=lists, tables=tables(3) + tables(4))
