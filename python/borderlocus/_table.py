"""Lists of records as tables of pandas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import pandas

from . import _native
from ._polynomial import Point, Polynomials
from ._record import Record, Records

# Each row of a table of points would repeat these.
OF_THE_WHOLE = ("schema", "variables", "name", "description")


def frame(records: Sequence[Record]) -> Any:
    points = [getattr(record, "point", None) for record in records]
    parameters = _native.in_natural_order([*{name for point in points if isinstance(point, Point) for name in point}])
    rows = []
    for record, point in zip(records, points, strict=True):
        row = dict(_cells(record, ""))
        if isinstance(point, Point):
            row = {f"point.{name}" if name in row else name: point.get(name, 0) for name in parameters} | row
        rows.append(row)
    names = dict.fromkeys(name for row in rows for name in row)
    index = pandas.RangeIndex(1, len(rows) + 1)
    return pandas.DataFrame({name: _column([row.get(name) for row in rows]) for name in names}, index=index)


def _cells(record: Record, prefix: str) -> Iterator[tuple[str, Any]]:
    for name, value in record._items().items():
        if isinstance(value, Record):
            yield from _cells(value, f"{prefix}{name}.")
        elif name not in OF_THE_WHOLE:
            yield prefix + name, _hashable(value)


def _hashable(value: Any) -> Any:
    """Rows can be grouped and counted by a tuple, and not by a list."""
    is_plain = isinstance(value, list) and not isinstance(value, (Polynomials, Records))
    return tuple(map(_hashable, value)) if is_plain else value


def _column(values: list[Any]) -> Any:
    """pandas would make floats of integers that have a gap among them."""
    kinds = {type(value) for value in values} - {type(None)}
    has_gap = any(value is None for value in values)
    if kinds == {bool}:
        return pandas.array(values, dtype="boolean" if has_gap else "bool")
    if kinds == {int} and all(value is None or value.bit_length() < 64 for value in values):
        return pandas.array(values, dtype="Int64" if has_gap else "int64")
    return pandas.Series(values, index=range(1, len(values) + 1), dtype=object)
