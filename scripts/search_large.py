#!/usr/bin/env python3
"""Samples graded ideals of the types (2,3,3) and (2,2,2,2), and rewrites the examples of their Betti tables.

It also tests the lists of components: it fails at an ideal that, by semicontinuity, lies on none of them.
"""

import argparse
import random
from collections import Counter

from atlas_large import EXAMPLES, HILBERT_FUNCTIONS, TYPES, member, quaternary, require, ternary
from towers import (
    Form,
    Space,
    Table,
    Tower,
    annihilator,
    betti,
    combination,
    derivatives,
    dual_generators,
    echelon,
    multiples,
    pivot,
    powers,
    rank,
    tangent_dimension,
    terms,
)

Invariants = Counter[tuple[int, ...] | str]

# The samples of each table that are tested. A test costs several times as much as a sample.
TESTS = 8


def sparse(space: Space, most: int, rng: random.Random) -> Form:
    chosen = rng.sample(space, rng.randint(1, min(most, len(space))))
    return combination([rng.choice([-1, 1, 1, 2]) for _ in chosen], chosen)


def filled(space: Space, room: Space, size: int, rng: random.Random) -> Space:
    most = rng.choice([1, 2, 3, 9])
    while rank(space) < size:
        space = [*space, sparse(room, most, rng)]
    return space


def sample(n: int, rng: random.Random) -> Tower:
    """Sparse forms through a few points with small coordinates, and sparse choices above them."""
    h = HILBERT_FUNCTIONS[n]
    rho, tower = len(h) - 1, [[[1]]]
    points = [[rng.choice([0, 0, 1, 1, -1, 2]) for _ in range(n)] for _ in range(rng.randint(0, h[2]))]
    ideal: Space = []
    for d in range(1, rho - 1):
        ideal = filled(ideal, annihilator(n, d, powers(points, d)), len(terms(n, d)) - h[d], rng)
        tower.append(annihilator(n, d, ideal))
        ideal = multiples(n, d, ideal)
    last = annihilator(n, rho, multiples(n, rho - 1, ideal))
    top = [sparse(rng.choice([last, [form for form in powers(points, rho) if any(form)] or last]), len(last), rng)]
    if not any(top[0]):
        return sample(n, rng)
    return [*tower, filled(derivatives(n, rho, top), annihilator(n, rho - 1, ideal), n, rng), top]


def flat_limit(tower: Tower, rng: random.Random) -> Tower:
    """The initial forms for random weights of the variables."""
    n = len(tower[1])
    weights = [rng.randint(0, 2) for _ in range(n)]

    def initial(d: int, space: Space) -> Space:
        weight = [sum(weights[i] for i in t) for t in terms(n, d)]
        order = sorted(range(len(weight)), key=weight.__getitem__)
        rows = echelon([[form[k] for k in order] for form in space])
        return [[row[order.index(k)] * (w == weight[order[pivot(row)]]) for k, w in enumerate(weight)] for row in rows]

    return [initial(d, space) for d, space in enumerate(tower)]


def invariants(tower: Tower, table: Table) -> Invariants:
    """Numbers that can only grow under specialisation: of the table, of H, and of the base scheme."""
    n, d = len(tower[1]), len(tower) - 3
    numbers: Invariants = Counter({(i, j): number for i, j, number in table})
    numbers["tangent"] = tangent_dimension(tower)
    ideal = annihilator(n, d, tower[d])
    for above in range(d + 1, d + 4):
        ideal = multiples(n, above - 1, ideal)
        numbers[f"base {above}"] = len(terms(n, above)) - rank(ideal)
    return numbers


def search(n: int, count: int, rng: random.Random) -> list[str]:
    """The shortest example of each table."""
    members = [member(construction, rng).tower for construction in (ternary(rng) if n == 3 else quaternary(rng)[0])]
    general = [invariants(tower, betti(tower)) for tower in members]
    examples: dict[Table, str] = {}
    seen: Counter[Table] = Counter()
    last_new = 0
    for number in range(1, count + 1):
        tower = sample(n, rng)
        if rng.random() < 1 / 3:
            tower = flat_limit(tower, rng)
        table, text = betti(tower), dual_generators(tower)
        seen[table] += 1
        if seen[table] <= TESTS and sum(entry[2] for entry in table if entry[0] == 1) > n:
            numbers = invariants(tower, table)
            require(any(least <= numbers for least in general), f"{text} lies on a component")
        if table not in examples:
            last_new = number
        examples[table] = min(examples.get(table, text), text, key=len)
    once, tested = sum(times == 1 for times in seen.values()), sum(min(times, TESTS) for times in seen.values())
    print(f"({TYPES[n]}): {len(examples)} tables, {once} met once, the last at sample {last_new}; {tested} tested")
    order = sorted(examples, key=lambda table: (sum(entry[2] for entry in table), table))
    return [f"{TYPES[n]}: {examples[table]}\n" for table in order]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=30000, help="for each type")
    count, draft = parser.parse_args().samples, EXAMPLES.with_suffix(".tmp")
    draft.write_text("".join(line for n in TYPES for line in search(n, count, random.Random(0))))
    draft.replace(EXAMPLES)


if __name__ == "__main__":
    main()
