#!/usr/bin/env python3
"""Regenerates docs/atlas.md. With --check it only says whether the page is up to date."""
import argparse
import itertools
import json
import math
import sys
import tempfile
import textwrap
from collections import Counter

import atlas_graded
import atlas_large
import atlas_local
from project import ROOT, answer

sys.path.append(str(ROOT / "scripts" / "checker"))
from terms import hilbert_function, read_term

MAX_VARIABLES, MAX_LENGTH = 4, 20
PROPERTIES = {"strict-ci": "strict CI", "strict-gorenstein": "strict Gor.", "strict-cayley-bacharach": "strict CB",
              "cayley-bacharach": "CB", "reduced": "reduced", "locally-ci": "local CI", "locally-gorenstein": "local Gor."}
OCCURRENCE = {"nowhere": "all", "somewhere": "some", "everywhere": "none", "undecided": "?", "limit": "?"}
PROPERTIES_LENGTH, SPACES_LENGTH = 10, 8
DECOMPOSED = [f"{a},{b}" for a in range(2, 6) for b in range(a, 6)] + ["2,2,2", "2,2,3"]
VERDICTS = ["nowhere", "somewhere", "everywhere", "undecided", "limit"]

PAGE = """\
# Atlas

`python3 scripts/atlas.py` regenerates this page from [surveys](survey.md) over QQ. A *class* is an order ideal up to
permuting the variables.

## Strict complete intersections

This covers every complete intersection type (d_1, ..., d_n) with all d_i >= 2, n <= {n} and length
d_1 ... d_n <= {length}.

{finding}

| type | order ideals | classes | nowhere | somewhere | everywhere | undecided | affine spaces |
|---|--:|--:|--:|--:|--:|--:|--:|
{rows}

| column | meaning |
|---|---|
| order ideals | those with the Hilbert function of the type |
| classes | their number up to permuting variables; the later columns are about one order ideal of each class |
| nowhere, somewhere, everywhere | where in the scheme the strict complete intersection property fails; "somewhere" rests on two witnesses, checked exactly |
| undecided | the classes with neither witnesses nor a proof, or that hit a limit |
| affine spaces | the classes whose homogeneous scheme was shown to be an affine space; the others may or may not be |

{undecided}
"""

PROPERTIES_PAGE = """
## Which properties occur

This covers the degree-filtered schemes of the {count} classes in three variables with length at most {length}. Those in
fewer variables are among them, since a variable that O lacks changes no verdict. A property holds at *all* points, at
*some* but not all, or at *none*.

| Hilbert function | classes | {heads} |
|---|--:|{rules}
{rows}

{undecided}
"""

COMPONENTS_PAGE = """
## Components

These are the irreducible components of the locus where the strict complete intersection property fails, in the
homogeneous scheme.

| type | classes | components | their dimensions |
|---|--:|--:|---|
{rows}
"""

SPACES_PAGE = """
## Planar schemes that are affine spaces

Of the {count} classes in two variables with length 2 to {length}, `family --scheme full --smallest` shows the full scheme
of {shown} to be an affine space. For the others it is undecided:

| O | dimension | parameters reached |
|---|--:|--:|
{rows}
"""


def types():
    for n in range(1, MAX_VARIABLES + 1):
        for degrees in itertools.combinations_with_replacement(range(2, MAX_LENGTH + 1), n):
            if math.prod(degrees) <= MAX_LENGTH:
                yield ",".join(map(str, degrees))


def survey(*selection):
    with tempfile.TemporaryDirectory() as folder:
        answer("survey", *selection, "--up-to-symmetry", "--out", folder)
        return json.loads(answer("survey", "--summary", folder, "--format", "json"))["rows"]


def properties():
    groups, undecided = Counter(), []
    for length in range(1, PROPERTIES_LENGTH + 1):
        # The verdicts need no equations.
        surveys = [survey("-n", 3, "--length", length, "--property", name, "--max-terms", 0) for name in PROPERTIES]
        for rows in zip(*surveys):
            terms, cells = rows[0]["order_ideal"], tuple(OCCURRENCE[row["fails"]] for row in rows)
            groups[length, tuple(hilbert_function([read_term(t, "xyz") for t in terms.split(",")])), cells] += 1
            undecided += [f"- {name} of `{terms}`" for name, cell in zip(PROPERTIES, cells) if cell == "?"]
    rows = [f"| {', '.join(map(str, h))} | {count} | {' | '.join(cells)} |" for (_, h, cells), count in sorted(groups.items())]
    return PROPERTIES_PAGE.format(
        count=sum(groups.values()), length=PROPERTIES_LENGTH, heads=" | ".join(PROPERTIES.values()),
        rules="---|" * len(PROPERTIES), rows="\n".join(rows),
        undecided="\n".join(["These are undecided:", "", *undecided]) if undecided else "None is undecided.")


def components():
    rows = []
    for degrees in DECOMPOSED:
        found = Counter(tuple(row["components"]) for row in survey("--ci-type", degrees, "--components"))
        rows += [f"| ({degrees}) | {count} | {len(dimensions)} | {', '.join(map(str, dimensions))} |" for dimensions, count in found.items()]
    return COMPONENTS_PAGE.format(rows="\n".join(rows))


def spaces():
    classes = [terms for length in range(2, SPACES_LENGTH + 1)
               for terms in answer("enumerate", "-n", 2, "--length", length, "--up-to-symmetry").split()]
    reports = [json.loads(answer("family", terms, "--vars", "x,y", "--scheme", "full", "--smallest", "--format", "json")) for terms in classes]
    rows = [f"| `{terms}` | {report['dimension']} | {len(report['parameters'])} |"
            for terms, report in zip(classes, reports) if report["affine_space"] is None]
    return SPACES_PAGE.format(count=len(classes), length=SPACES_LENGTH, shown=len(classes) - len(rows), rows="\n".join(rows))


def strict_types():
    lines, every_row = [], []
    for degrees in types():
        rows = survey("--ci-type", degrees)
        every_row += rows
        *decided, undecided, limit = (sum(row["fails"] == verdict for row in rows) for verdict in VERDICTS)
        lines.append((f"({degrees})", [
            answer("enumerate", "--ci-type", degrees, "--count").strip(), len(rows), *decided, undecided + limit,
            sum(row["affine_space"] is not None for row in rows)]))
    table = []
    # The types in one variable share a line as long as they agree.
    for (_, cells), run in itertools.groupby(lines, lambda line: ("," in line[0] and line[0], line[1])):
        names = [name for name, _ in run]
        name = names[0] if len(names) == 1 else f"each of {names[0]} to {names[-1]}"
        table.append(f"| {name} | {' | '.join(map(str, cells))} |")
    counts = {verdict: sum(row["fails"] == verdict for row in every_row) for verdict in VERDICTS}
    open_rows = [row for row in every_row if row["fails"] in ("undecided", "limit")]
    finding = (f"The {len(lines)} types have {len(every_row):,} classes of order ideals. The strict complete "
               f"intersection property fails nowhere for {counts['nowhere']:,} of them, somewhere but not everywhere "
               f"for {counts['somewhere']:,}, and everywhere for {counts['everywhere'] or 'none'}. "
               f"It is undecided for {len(open_rows) or 'none'}.")
    undecided = [f"- `{row['order_ideal']}`" + " (limit reached)" * (row["fails"] == "limit") for row in open_rows]
    return PAGE.format(n=MAX_VARIABLES, length=MAX_LENGTH, finding=textwrap.fill(finding, 115),
                       rows="\n".join(table), undecided="\n".join(["These are undecided:", "", *undecided]) if undecided else "").rstrip() + "\n"


PARTS = {"types": strict_types, "properties": properties, "components": components, "local": atlas_local.page,
         "spaces": spaces, "graded": atlas_graded.page, "large": atlas_large.page}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS, help="with --check: only these")
    options, path = parser.parse_args(), ROOT / "docs" / "atlas.md"
    parts = [PARTS[name]() for name in (options.parts if options.check else PARTS)]
    if options.check:
        sys.exit(None if all(part in path.read_text() for part in parts) else "docs/atlas.md is out of date: run scripts/atlas.py")
    draft = path.with_suffix(".tmp")
    draft.write_text("".join(parts))
    draft.replace(path)


if __name__ == "__main__":
    main()
