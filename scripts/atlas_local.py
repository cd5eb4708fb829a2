"""The part of the atlas on the components of the loci that are not strict."""

import json
import sys
from collections.abc import Iterator

from project import ROOT, answer

sys.path.append(str(ROOT / "scripts" / "checker"))
from terms import hilbert_function, read_term

PROPERTIES = ["reduced", "locally-ci", "locally-gorenstein", "cayley-bacharach"]
# The number of variables that occur, and the lengths.
RANGES = [("x,y", range(3, 11)), ("x,y,z", range(4, 8))]

PAGE = """
## Components of the loci that are not strict

These are the dimensions of the [components](components.md#the-loci-that-are-not-strict) of each failing locus in the
degree-filtered scheme, in as many variables as occur. A dash stands for an empty locus. They depend only on the Hilbert
function, except that the Cayley-Bacharach property never fails for 1, x, y, z, x^2, xy, xz. The scheme is irreducible,
except that it has two components for (1, 3, 2, 1).

| Hilbert function | scheme | reduced | local CI | local Gor. | CB |
|---|--:|---|---|---|---|
{rows}
"""


def charts(names: str, length: int) -> dict[tuple[int, ...], str]:
    """The first order ideal of each Hilbert function in which all variables occur."""
    variables = names.split(",")
    found: dict[tuple[int, ...], str] = {}
    for terms in answer("enumerate", "--vars", names, "--length", length, "--up-to-symmetry").split():
        h = tuple(hilbert_function([read_term(term, variables) for term in terms.split(",")]))
        if h[1] == len(variables):
            found.setdefault(h, terms)
    return found


def row(h: tuple[int, ...], terms: str) -> str:
    question = ["--components", "--max-terms", 1, "--format", "json"]
    loci = [json.loads(answer("locus", terms, "--property", name, *question))["components"] for name in PROPERTIES]
    cells = [", ".join(str(component["dimension"]) for component in locus) or "-" for locus in loci]
    whole = loci[0][0]["dimension"] + loci[0][0]["codimension"]
    return f"| {', '.join(map(str, h))} | {whole} | {' | '.join(cells)} |"


def rows() -> Iterator[str]:
    for names, lengths in RANGES:
        for length in lengths:
            yield from (row(h, terms) for h, terms in charts(names, length).items())


def page() -> str:
    return PAGE.format(rows="\n".join(rows()))
