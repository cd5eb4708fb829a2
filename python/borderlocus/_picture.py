"""An order ideal drawn in SVG: a staircase for up to two variables, and a pile of cubes for three."""

from __future__ import annotations

from base64 import b64encode

from . import _native
from ._order_ideal import OrderIdeal, exponents

# In pixels: the edge of a square or a cube, and the most that a picture takes.
CELL, LARGEST = 36, 480
# Beyond so many terms a picture is a blur, and makes the notebook large.
MOST_TERMS = 1000
# Below this many pixels for a cell, its label cannot be read.
LEGIBLE = 24
INSIDE, BORDER, INK = "#bcd7f2", "#f4f4f4", "#23364a"
# The faces of a cube that look along x, y and z.
SHADES = ("#8fb8e0", "#6c9bcc", "#d3e5f7")


def image(order_ideal: OrderIdeal) -> str:
    """A tag for Markdown; empty if there is no picture."""
    if len(order_ideal.variables) > 3 or len(order_ideal) > MOST_TERMS:
        return ""
    svg = _cubes(order_ideal) if len(order_ideal.variables) == 3 else _staircase(order_ideal)
    return f'<img alt="the order ideal" src="data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}">'


def _svg(left: float, top: float, width: float, height: float, shapes: list[str]) -> str:
    scale = min(1, LARGEST / max(width, height))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width * scale:.0f}" height="{height * scale:.0f}" '
        f'viewBox="{left} {top} {width} {height}" font-family="serif" font-style="italic" font-size="15" '
        f'text-anchor="middle"><rect x="{left}" y="{top}" width="{width}" height="{height}" fill="white"/>'
        f"{''.join(shapes)}</svg>"
    )


def _label(x: float, y: float, name: str, script: object = "", shift: int = 4) -> str:
    small = f'<tspan dy="{shift}" font-size="10" font-style="normal">{script}</tspan>'
    return f'<text x="{x}" y="{y + 5}" fill="{INK}">{name}{small}</text>'


def _staircase(order_ideal: OrderIdeal) -> str:
    variables = order_ideal.variables
    terms, border, _ = _native.order_ideal(",".join(order_ideal._terms), variables)
    cells = [
        ((*exponents(term, variables), 0), letter, number, colour)
        for listed, letter, colour in ((border, "b", BORDER), (terms, "t", INSIDE))
        for number, term in enumerate(listed, 1)
    ]
    columns, rows = (1 + max(cell[0][k] for cell in cells) for k in (0, 1))
    is_legible = LARGEST / (1 + max(columns, rows)) >= LEGIBLE
    shapes = []
    for place, letter, number, colour in cells:
        x, y = place[0] * CELL, -(place[1] + 1) * CELL
        shapes.append(f'<rect x="{x}" y="{y}" width="{CELL}" height="{CELL}" fill="{colour}" stroke="{INK}"/>')
        if is_legible:
            shapes.append(_label(x + CELL / 2, y + CELL / 2, letter, number))
    for axis, (name, extent) in enumerate(zip(variables, (columns, rows), strict=False)):
        for power in range(extent) if is_legible else ():
            along = (power + 0.5) * CELL
            x0, y0 = (-CELL / 2, -along) if axis else (along, CELL / 2)
            shapes.append(_label(x0, y0, name if power else "1", power if power > 1 else "", -6))
    return _svg(-CELL, -rows * CELL - 2, (columns + 1) * CELL + 2, (rows + 1) * CELL + 2, shapes)


def _seen(point: list[int]) -> tuple[int, int]:
    """Where a point of space is drawn, with the axes 120 degrees apart."""
    x, y, z = point
    return round((y - x) * CELL * 0.866), round((x + y - 2 * z) * CELL / 2)


def _cubes(order_ideal: OrderIdeal) -> str:
    cubes, shapes, corners = set(order_ideal.exponents), [], []
    for cube in sorted(cubes):
        for axis, shade in enumerate(SHADES):
            corner = [e + (k == axis) for k, e in enumerate(cube)]
            if tuple(corner) not in cubes:
                steps = ((), ((axis + 1) % 3,), ((axis + 1) % 3, (axis + 2) % 3), ((axis + 2) % 3,))
                face = [_seen([e + (k in step) for k, e in enumerate(corner)]) for step in steps]
                corners += face
                points = " ".join(f"{x},{y}" for x, y in face)
                shapes.append(f'<polygon points="{points}" fill="{shade}" stroke="{INK}"/>')
    for axis, name in enumerate(order_ideal.variables):
        reach = 1 + max(cube[axis] for cube in cubes)
        (x0, y0), (x1, y1) = (_seen([length * (k == axis) for k in range(3)]) for length in (reach, reach + 1))
        shapes.append(f'<path d="M{x0} {y0}L{(x0 + x1) / 2} {(y0 + y1) / 2}" stroke="{INK}"/>{_label(x1, y1, name)}')
        corners.append((x1, y1))
    xs, ys = [x for x, _ in corners], [y for _, y in corners]
    return _svg(min(xs) - CELL / 2, min(ys) - CELL / 2, max(xs) - min(xs) + CELL, max(ys) - min(ys) + CELL, shapes)
