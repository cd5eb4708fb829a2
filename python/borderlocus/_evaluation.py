"""The value of a polynomial at a point. The values are put into its formula, and the library computes that."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from . import _formula, _native
from ._errors import InputError
from ._polynomial import Number, Point, Polynomial, number
from ._speller import Speller, items_of, point_of


def evaluate(f: Polynomial, arguments: tuple[Any, ...], keywords: Mapping[str, Any]) -> Number:
    speller = Speller()
    point = point_of(arguments[0]) if len(arguments) == 1 else arguments
    if not isinstance(point, Mapping):
        coordinates, names = items_of(point), f.ring._indeterminates
        coordinates = [point] if coordinates is None else coordinates
        if coordinates and len(coordinates) != len(names):
            raise InputError(f"this point has {len(coordinates)} coordinates, but the ring is {f.ring}")
        point = dict(zip(names, coordinates, strict=False))
    texts = {**speller.assignment(point), **speller.assignment(keywords)}
    values = {_formula.coordinate(name) or name: text for name, text in texts.items()}

    def value_of(name: str) -> str:
        key = _formula.coordinate(name) or name
        if key in values:
            return f"({values[key]})"
        if name in f.ring.field._names:
            return name
        if isinstance(point, Point) and point._omits_as_zero(name):
            return "0"
        raise InputError(f"the point has no value for {_formula.in_report(name, f.ring._short)}")

    formula = speller.resolved(_formula.NAME.sub(lambda name: value_of(name[0]), f._text))
    # A point over a larger field names the image of the generator, if the smaller one has a generator.
    is_mapped = f.ring.field.generator in values
    field = speller.field(None if is_mapped else f.ring.field, may_grow=True) or f.ring.field
    field = field._with_parameters(list(dict.fromkeys([*field.parameters, *speller.coefficients])))
    return number(_native.number(formula, field), field)
