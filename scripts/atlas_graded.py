"""The part of the atlas on Betti tables and the Lefschetz properties."""

import json
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from project import ROOT, answer, binary

sys.path.append(str(ROOT / "scripts" / "checker"))
from terms import read_term

Term = tuple[int, ...]
Table = tuple[tuple[int, ...], ...]

HILBERT_FUNCTIONS = ["1,3,3,1", "1,3,4,3,1"]
VERDICTS = {(True, True): "strong", (True, False): "only weak", (False, False): "neither"}
# For each degree: the slice of the forms in three variables, and the binary forms.
FORMS = {
    3: ("x^3 + x*y*z + a*y^3 + b*y^2*z + c*y*z^2 + d*z^3", "a*y^3 + b*y^2*z + c*y*z^2 + d*z^3"),
    4: (
        "x^4 + x^2*y*z + x*(a*y^3 + b*y^2*z + c*y*z^2 + d*z^3) + e*y^4 + f*y^3*z + g*y^2*z^2 + h*y*z^3 + i*z^4",
        "a*y^4 + b*y^3*z + c*y^2*z^2 + d*y*z^3 + e*z^4",
    ),
}
# For each orbit of pencils of conics: the quartics that one of them annihilates, and the dimension of the orbit. The
# first five have base schemes on a smooth conic, with the lengths 1111, 211, 22, 31 and 4; then come (x^2, y^2),
# (xy, xz) and (x^2, xy).
PENCILS = {
    "a*x^4 + b*y^4 + c*z^4 + d*(x + y + z)^4": 8,
    "a*x^4 + b*x^3*(y + z) + c*y^4 + d*z^4": 7,
    "a*x^4 + b*x^3*z + c*y^4 + d*y^3*z": 6,
    "a*x^4 + b*x^3*y + c*(2*x^3*z + 3*x^2*y^2) + d*z^4": 6,
    "a*x^4 + b*x^3*y + c*(2*x^3*z + 3*x^2*y^2) + d*(x*y^3 + 3*x^2*y*z)": 5,
    "a*z^4 + b*x*z^3 + c*y*z^3 + d*x*y*z^2": 4,
    f"f*x^4 + {FORMS[4][1]}": 4,
    f"f*x*z^3 + {FORMS[4][1]}": 3,
}
# The millions of steps for a slice. They decide the two largest strata of quartics.
WORK = "60"

PAGE = """
## Betti tables and the Lefschetz properties

These are all Betti tables of graded quotients of K[x, y, z] with one Hilbert function, for K algebraically closed of
characteristic 0. The columns give the degrees of the three free modules, with 2^3 for three times the degree 2. The
last three give the dimension of the set of the ideals with that table which have the strong
[Lefschetz property](invariants.md), only the weak one, or neither; an empty cell means that there is none.

In general coordinates an ideal has a Borel-fixed leading term ideal. So the strata of those few order ideals have every
table and verdict.
{tables}
## Ternary forms as inverse systems

These are the Betti strata of the annihilators of non-zero forms in three variables, in characteristic 0, with their
dimensions in the space of all forms of their degree.

A form of degree d that needs all three variables has a Hessian that is not zero, so it is equivalent to
x^d + x^(d-2) y z plus terms of a lower degree in x. That slice meets the orbits transversally, so it keeps
codimensions. The other forms are binary forms in some plane. For the quartics with h_2 > 4, h alone forces the table.
One with h_2 <= 4 is annihilated by a pencil of conics, so those rows come from the quartics of one pencil in each of
the eight orbits.

| degree | Hilbert function | dimension | generators | syzygies | last syzygies |
|--:|---|--:|---|---|---|
{forms}
"""

TABLES = """
h = ({h}) has {count} tables:

| generators | syzygies | last syzygies | strong | only weak | neither |
|---|---|---|--:|--:|--:|
{rows}
"""


def report(*arguments: str) -> Any:
    return json.loads(answer(*arguments, "--vars", "x,y,z", "--format", "json"))


def degrees(table: Table) -> str:
    def column(place: int) -> str:
        return ", ".join(f"{j}^{number}" if number > 1 else str(j) for i, j, number in table if i == place)

    return " | ".join(map(column, [1, 2, 3]))


def is_borel_fixed(terms: list[Term]) -> bool:
    """Whether the terms stay in the order ideal when a variable gives way to the next."""
    moved = (
        tuple(e - (k == place) + (k == place + 1) for k, e in enumerate(t))
        for t in terms
        for place in range(2)
        if t[place]
    )
    return all(t in terms for t in moved)


def tables(h: str) -> str:
    dimensions: defaultdict[Table, dict[str, int]] = defaultdict(dict)
    question = ["--invariant", "betti", "--property", "weak-lefschetz,strong-lefschetz"]
    for text in answer("enumerate", "-n", 3, "--hilbert", h).split():
        if is_borel_fixed([tuple(read_term(t, "xyz")) for t in text.split(",")]):
            for stratum in report("strata", text, *question)["strata"]:
                known = dimensions[tuple(map(tuple, stratum["betti"]))]
                verdict = VERDICTS[stratum["weak_lefschetz"], stratum["strong_lefschetz"]]
                known[verdict] = max(known.get(verdict, 0), stratum["dimension"])
    rows = [
        f"| {degrees(table)} | {' | '.join(str(known.get(word, '')) for word in VERDICTS.values())} |"
        for table, known in sorted(dimensions.items(), key=lambda row: (-max(row[1].values()), row[0]))
    ]
    return TABLES.format(h=h.replace(",", ", "), count=len(rows), rows="\n".join(rows))


def form_strata(form: str, *limit: str) -> Iterator[tuple[tuple[int, ...], Table, int]]:
    """The Hilbert function, the table and the dimension of each decided stratum of a family of forms."""
    parameters = ",".join(name for name in "abcdefghi" if name in form)
    question = ["--inverse-system", "--invariant", "betti", "--vars", "x,y,z", "--format", "json"]
    command = [binary(), "strata", form, "--parameters", parameters, *question, *limit]
    run = subprocess.run(command, capture_output=True, text=True, check=not limit)
    for stratum in json.loads(run.stdout)["strata"]:
        if stratum.get("betti") and stratum["dimension"] is not None:
            yield tuple(stratum["hilbert_function"]), tuple(map(tuple, stratum["betti"])), stratum["dimension"]


def forms(degree: int) -> Iterator[str]:
    """The rows of one degree. An orbit adds its dimension, less that of the ways in which a form arises."""
    ternary, in_a_plane = FORMS[degree]
    limit = ["--max-work", WORK] if degree > 3 else []
    found = [(h, table, dimension + 6) for h, table, dimension in form_strata(ternary, *limit)]
    # A power of a linear form lies in a pencil of planes.
    found += [(h, table, dimension + 2 - (h[1] == 1)) for h, table, dimension in form_strata(in_a_plane)]
    for form, orbit in PENCILS.items() if degree == 4 else []:
        # A net of conics holds a plane of pencils.
        ternary_strata = (stratum for stratum in form_strata(form) if stratum[0][1] == 3)
        found += [(h, table, dimension + orbit - 2 * (h[2] == 3)) for h, table, dimension in ternary_strata]
    # The largest dimension of each comes last.
    dimensions = {(h, table): dimension for h, table, dimension in sorted(found)}
    for (h, table), dimension in sorted(dimensions.items(), key=lambda row: -row[1]):
        yield f"| {degree} | {', '.join(map(str, h))} | {dimension} | {degrees(table)} |"


def page() -> str:
    rows = [row for degree in FORMS for row in forms(degree)]
    return PAGE.format(tables="".join(map(tables, HILBERT_FUNCTIONS)), forms="\n".join(rows))
