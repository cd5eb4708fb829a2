"""Turns the keywords of a call into the keys of a request."""

from __future__ import annotations

import numbers
import operator
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from . import _formula, _native
from ._errors import InputError, LimitReached
from ._order_ideal import OrderIdeal
from ._polynomial import Point
from ._ring import Field, Origins
from ._speller import Speller, is_from, is_mapping, items_of, monomial, point_of


def whole_number(value: Any) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"expected a whole number, found {value!r}")
    return operator.index(value)


def _flag(value: Any) -> bool:
    if isinstance(value, str) or value not in (True, False):
        raise InputError(f"expected True or False, found {value!r}")
    return bool(value)


def _real(value: Any) -> float:
    if isinstance(value, bool) or not hasattr(value, "__float__") or not abs(float(value)) < float("inf"):
        raise InputError(f"expected a finite number, found {value!r}")
    return float(value)


def _word(value: Any) -> str:
    if not isinstance(value, str):
        raise InputError(f"expected a string, found {value!r}")
    return value.strip().lower().replace("_", "-")


def _listed(value: Any) -> list[Any]:
    items = value.strip("()[] ").split(",") if isinstance(value, str) else items_of(value)
    return [value] if items is None else items


def _whole_numbers(value: Any) -> list[int]:
    return [int(k) if isinstance(k, str) and k.strip().isdecimal() else whole_number(k) for k in _listed(value)]


def _path(value: Any) -> str:
    if not isinstance(value, (str, os.PathLike)):
        raise InputError(f"expected a path, found {value!r}")
    return os.path.expanduser(os.fsdecode(value))


# The kinds of option that hold no mathematical object. The others are "input" and "text".
PLAIN: dict[str, Callable[[Any], Any]] = {
    "flag": _flag,
    "integer": whole_number,
    "integers": _whole_numbers,
    "real": _real,
    "word": _word,
    "words": lambda value: [_word(word) for word in _listed(value)],
    "path": _path,
    "size": lambda value: value if isinstance(value, str) else str(_real(value)),
}


@contextmanager
def _blaming(option: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{option}: {error}") from None
    except RecursionError:
        raise LimitReached(f"{option}: the nesting of this expression is too deep; expand it") from None


def spell(options: Mapping[str, Any], kinds: Mapping[str, str]) -> tuple[dict[str, Any], Origins]:
    """The keys of the request, and the user's objects that its result should convert back to."""
    request, objects = {}, {}
    for key, value in options.items():
        if value is None or (value is False and kinds[key] == "flag"):
            continue
        if kinds[key] in PLAIN:
            with _blaming(key):
                request[key] = PLAIN[kinds[key]](value)
        elif kinds[key] == "input" and isinstance(value, (str, os.PathLike)):
            request[key] = _text_or_file(value)
        elif isinstance(value, str):
            request[key] = value
        else:
            objects[key] = point_of(value)
    return (request, _Objects(request, kinds).spell(objects) if objects else {})


def _text_or_file(value: str | os.PathLike[str]) -> str | dict[str, str]:
    is_path = not isinstance(value, str)
    word = _path(value) if is_path else str(value)
    if word != word.encode(errors="replace").decode():
        raise InputError(f"{word!r:.60} is not Unicode text")
    # On the command line that stands for standard input.
    text = _native.load(os.path.join(os.curdir, word) if word == "-" else word, is_path)
    return word if text is None else {"file": word, "text": text}


class _Objects:
    """Adds the options that are objects to a request, with the variables, parameters and field that they imply."""

    def __init__(self, request: dict[str, Any], kinds: Mapping[str, str]) -> None:
        self.request, self.kinds, self.speller = request, kinds, Speller()
        # Whether points were given, whose coordinates hold no variable.
        self.is_table = False
        # Whether those have no names for their coordinates, and so get the default variables.
        self.are_unnamed = False

    def spell(self, objects: dict[str, Any]) -> Origins:
        request, written, speller = self.request, dict(self.request), self.speller
        has_point = any(isinstance(point_of(item), Point) for value in objects.values() for item in _rows(value))
        self.add(objects, ["parameters", "vars", "field"])
        speller.parameters = self.declared("parameters")
        speller.names, speller.rings, speller.coefficients = {}, [], {}
        # What the question is about decides the ring, and the other options are read in it.
        subject = [
            key for key in objects if key == "family" or (self.kinds[key] == "input" and "family" not in self.kinds)
        ]
        self.add(objects, subject)
        names, rings = list(speller.names), list(speller.rings)
        coefficients = self.true_coefficients(rings)
        is_spelt_whole = bool(subject) and not speller.strings
        # Strings may have further variables, and single letters are safe to leave to the library.
        is_open = speller.strings and not rings and all(len(name) == 1 for name in names)
        if subject and "vars" not in request and not is_open:
            self.infer_variables(names, rings, coefficients)
        self.add(objects, list(objects))
        texts = (text for key, text in written.items() if self.kinds[key] in ("input", "text"))
        # A field that is given says what its generator is called, and the texts may use that.
        speller.strings = [] if "field" in request else [*speller.strings, *map(str, texts)]
        for key, text in request.items():
            request[key] = speller.resolved(text) if isinstance(text, str) else text
        self.settle_field(coefficients, has_point)
        if is_spelt_whole:
            self.refuse_unknown_names()
        if speller.is_local and not request.get("local"):
            raise InputError("the ring has a local ordering; for the component at the origin, say local=True")
        return speller.origins

    def add(self, objects: dict[str, Any], keys: list[str]) -> None:
        for key in keys:
            if key in objects:
                with _blaming(key):
                    value = objects.pop(key)
                    self.request[key] = self.field(value) if key == "field" else self.text(key, value)

    def declared(self, key: str) -> list[str]:
        return _native.names(self.request[key]) if key in self.request else []

    def field_names(self) -> tuple[str, ...]:
        given = self.request.get("field")
        return Field(given)._names if given else ()

    def true_coefficients(self, rings: list[tuple[str, ...]]) -> list[str]:
        """The indeterminates in the coefficients. `Poly(x - y, x)` has y there, which may be meant as a variable."""
        variables = self.declared("vars")
        found = [name for name in self.speller.coefficients if name not in variables]
        settled = {*self.speller.parameters, *self.field_names()}
        for name in () if variables or self.is_table else found:
            if name not in settled and any(name in ring for ring in rings):
                raise InputError(f"`{name}` is a variable of one ring and a coefficient of another; give vars=")
        return found

    def infer_variables(self, names: list[str], rings: list[tuple[str, ...]], coefficients: list[str]) -> None:
        """They are always declared, since from a text the library would take `xy` for a product."""
        others = {*self.speller.parameters, *coefficients, *self.field_names()}
        found = {*names, *(name for ring in rings for name in ring)} - others
        orders = {tuple(name for name in ring if name not in others) for ring in rings}
        orders = {order for order in orders if len(order) == len(found)}
        if found and not self.is_table:
            self.request["vars"] = ", ".join(orders.pop() if len(orders) == 1 else _native.in_natural_order([*found]))

    def settle_field(self, coefficients: list[str], may_grow: bool) -> None:
        request = self.request
        field = self.speller.field(Field(request["field"]) if "field" in request else None, may_grow)
        if coefficients and "parameters" in self.kinds:
            request.setdefault("parameters", ", ".join(coefficients))
        elif coefficients and not (field and field.parameters):
            field = (field or Field("QQ"))._with_parameters(coefficients)
        if field is not None:
            request["field"] = str(field)

    def refuse_unknown_names(self) -> None:
        known = {*self.declared("vars"), *self.declared("parameters"), *self.field_names()}
        for name in self.speller.names:
            if name not in known and _formula.coordinate(name) is None:
                raise InputError(f"`{name}` is neither a variable nor a parameter")

    def field(self, value: Any) -> str:
        if is_from(value, "sage"):
            from . import _sage

            return _sage.field_name(value, self.speller)
        if is_from(value, "sympy"):
            from . import _sympy

            return _sympy.field_name(value, self.speller)
        return str(whole_number(value))

    def text(self, key: str, value: Any) -> str:
        speller = self.speller
        if isinstance(value, OrderIdeal):
            if value._box is None or "vars" not in self.request:
                speller.rings.append(value.variables)
            elif value._box and self.turns(value):
                raise InputError(
                    f"the sides of {value._box} may be meant for {', '.join(value.variables)} or for "
                    f"{self.request['vars']}; give its terms, or the string {value._box!r} for the second"
                )
            return value._box or ", ".join(value._terms)
        if is_mapping(value):
            return ", ".join(f"{name} = {text}" for name, text in speller.assignment(value).items())
        items = items_of(value)
        if items is None:
            return speller.formula(value)
        items = [point_of(item) for item in items]
        if items and all(map(is_mapping, items)):
            self.is_table = True
            return self.table(items)
        rows = [items_of(item) for item in items]
        if all(row is None for row in rows) and (key != "points" or not items):
            return ", ".join(map(speller.formula, items))
        if None in rows:
            raise InputError("expected a list of coordinates for each point")
        return self.points_or_terms(key, [row or [] for row in rows])

    def turns(self, box: OrderIdeal) -> bool:
        """Whether the variables are its own in another order, in which it has other terms."""
        declared, sides = self.declared("vars"), max(box.exponents)
        is_permuted = sorted(declared) == sorted(box.variables)
        return is_permuted and dict(zip(declared, sides, strict=True)) != dict(zip(box.variables, sides, strict=True))

    def points_or_terms(self, key: str, rows: list[list[Any]]) -> str:
        are_whole = all(isinstance(entry, numbers.Integral) for row in rows for entry in row)
        if key == "order_ideal" or (key == "family" and are_whole and "parameters" not in self.request):
            if key == "order_ideal" and "vars" not in self.request and not self.are_unnamed:
                raise InputError("exponents need the order of the variables; give vars=, or give terms")
            names = self.declared("vars") or _native.default_variables(len(rows[0]))
            self.speller.rings.append(tuple(names))
            return ", ".join(_term(names, row) for row in rows)
        self.is_table = self.are_unnamed = True
        # Round brackets say that these are points and no matrix, but around one number they say nothing.
        form = "[{}]" if len(rows[0]) == 1 else "({})"
        points = (form.format(", ".join(map(self.speller.coordinate, row))) for row in rows)
        return f"[{', '.join(points)}]"

    def table(self, points: Sequence[Mapping[Any, Any]]) -> str:
        rows = [self.speller.assignment(point) for point in points]
        columns = list(dict.fromkeys(name for row in rows for name in row))
        # The library would take such a head for one more point.
        if columns and not any(character.isalpha() for name in columns for character in name):
            raise InputError(f"expected names for the coordinates, found {', '.join(columns)}")
        lines = [columns]
        for point, row in zip(points, rows, strict=True):
            lines.append([row.get(name, "0" if isinstance(point, Point) else "") for name in columns])
            if not any(lines[-1]):
                raise InputError(f"point {len(lines) - 1} has no values")
        quoted = ([cell.replace('"', '""').join('""') for cell in line] for line in lines)
        return "".join(",".join(line) + "\n" for line in quoted)


def _rows(value: Any) -> Sequence[Any]:
    return value if isinstance(value, (list, tuple)) else [value]


def _term(names: Sequence[str], row: list[Any]) -> str:
    exponents = [whole_number(entry) for entry in row]
    if not exponents or len(exponents) != len(names) or any(exponent < 0 for exponent in exponents):
        raise InputError(f"{tuple(exponents)} are not the exponents of a term in {', '.join(names)}")
    return "*".join(monomial(names, exponents)) or "1"
