"""Writes the user's objects in the library's own notation, from their structure, and notes their names and fields."""

from __future__ import annotations

import numbers
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeGuard

from . import _formula, _native
from ._errors import InputError
from ._polynomial import Keyed, Point, Polynomial, refuse_float
from ._record import Record
from ._ring import Field


def is_from(value: object, package: str) -> bool:
    """Whether its type is one of a package, which then is imported already."""
    return package in sys.modules and any(kind.__module__.split(".")[0] == package for kind in type(value).__mro__)


def is_mapping(value: object) -> TypeGuard[Mapping[Any, Any]]:
    # SymPy's sparse polynomials are dictionaries.
    return isinstance(value, Mapping) and not (isinstance(value, dict) and is_from(value, "sympy"))


def items_of(value: Any) -> list[Any] | None:
    """The items of a list, an array, a matrix or an ideal; None for a single thing."""
    if isinstance(value, (list, tuple)):
        return list(value)
    if isinstance(value, (str, bytes, int, Mapping)):
        return None
    if isinstance(value, (set, frozenset)):
        raise InputError("a set has no order, and the numbering of a result depends on one; give a list")
    if is_from(value, "sage"):
        from . import _sage

        return _sage.items_of(value)
    if is_from(value, "sympy"):
        from . import _sympy

        return _sympy.items_of(value)
    if is_from(value, "pandas") and hasattr(value, "columns"):
        if not value.columns.is_unique:
            raise InputError("two columns have the same name")
        # Each cell keeps its type. Columns that are only numbered have no names.
        rows, is_named = value.astype(object).to_numpy().tolist(), value.columns.inferred_type != "integer"
        return [dict(zip(value.columns, row, strict=True)) if is_named else row for row in rows]
    if is_from(value, "numpy"):
        return list(value.tolist()) if getattr(value, "ndim", 0) else None
    return list(value) if isinstance(value, Iterable) else None


def point_of(value: Any) -> Any:
    """The point of a record that holds one, such as an algebraic witness, or of a row of pandas; else the value."""
    if isinstance(value, Record) and isinstance(point := getattr(value, "point", None), Point):
        return point
    if is_from(value, "pandas") and isinstance(value, sys.modules["pandas"].Series):
        return value if value.index.inferred_type == "integer" else value.to_dict()
    return value


def quotient(numerator: int, denominator: int) -> str:
    return _formula.digits(numerator) + (f"/{_formula.digits(denominator)}" if denominator != 1 else "")


def bracketed(formula: str) -> str:
    return formula if re.fullmatch(r"\w+", formula) else f"({formula})"


def monomial(names: Sequence[str], exponents: Iterable[Any]) -> list[str]:
    return [name if e == 1 else f"{name}^{e}" for name, e in zip(names, map(int, exponents), strict=True) if e]


def polynomial(names: Sequence[str], terms: Iterable[tuple[Iterable[Any], str]]) -> str:
    """The sum of these exponents and coefficients."""
    products = (([] if c == "1" else [bracketed(c)]) + monomial(names, e) for e, c in terms if c != "0")
    return " + ".join("*".join(factors) or "1" for factors in products) or "0"


def _one_name(word: str) -> str:
    try:
        (name,) = _native.names(word)
    except ValueError:
        raise InputError(f"{word!r} cannot be the name of a variable; use letters, digits and subscripts") from None
    return name


class Speller:
    """One serves all the arguments of a call."""

    def __init__(self) -> None:
        self.names: dict[str, None] = {}
        """The indeterminates that were met."""
        self.rings: list[tuple[str, ...]] = []
        """The variables of the rings that objects came from."""
        self.coefficients: dict[str, None] = {}
        """The indeterminates in the coefficients of those rings."""
        self.parameters: Sequence[str] = ()
        """Those that the user has declared."""
        self.algebraic: list[Any] = []
        """SymPy's algebraic numbers. Each stands as its place between NULs, until the field of all is known."""
        self.strings: list[str] = []
        """What the user has written, whose names are not known here."""
        self.is_local = False
        self.origins: dict[tuple[str, ...], Any] = {}
        self._fields: list[Field] = []
        self._values: list[str] = []

    def name(self, word: str) -> str:
        name = word if word in self.names else _one_name(word)
        self.names[name] = None
        return name

    def over(self, field: str) -> None:
        """Notes the field of an object. A rational number is one of every field."""
        if field != "QQ" and field not in self._fields:
            self._fields.append(Field(field, self.origins))

    def formula(self, value: Any) -> str:
        """A polynomial, an equation or a number."""
        if isinstance(value, str):
            self.strings.append(value)
            # A comment would swallow the items that follow on its line.
            return f"{value}\n" if re.search(r"[#%]|//|--", value) else value
        if isinstance(value, Polynomial):
            return self._own(value)
        if is_from(value, "sage"):
            from . import _sage

            return _sage.formula(value, self)
        if is_from(value, "sympy"):
            from . import _sympy

            return _sympy.formula(value, self)
        if isinstance(value, bool):
            raise InputError(f"expected a polynomial or a number, found {value}; for an equation, `==` is sympy.Eq")
        if isinstance(value, numbers.Rational):
            return quotient(int(value.numerator), int(value.denominator))
        if isinstance(value, numbers.Number):
            raise refuse_float(value)
        raise InputError(f"expected a polynomial or a number, found {value!r:.60} of type {type(value).__name__}")

    def coordinate(self, value: Any) -> str:
        if isinstance(value, str) and "," in value:
            raise InputError(f"{value!r:.60} is not one coordinate; a decimal number has a point, as in 1.5")
        return self.formula(value)

    def _own(self, f: Polynomial) -> str:
        field, ring = f.ring.field, f.ring
        self.origins.update(field._origins)
        self.over(field._constants)
        self.coefficients.update(dict.fromkeys(map(_one_name, field.parameters)))
        if ring._variables:
            self.rings.append(ring._variables)
            self.coefficients.update(dict.fromkeys(map(_one_name, ring._parameters)))
        return _formula.NAME.sub(lambda word: word[0] if word[0] == field.generator else self.name(word[0]), f._text)

    def key(self, key: Any) -> str:
        """The name of a variable or a parameter, which is not noted."""
        return key if isinstance(key, str) else Speller().formula(key)

    def assignment(self, values: Mapping[Any, Any]) -> dict[str, str]:
        if isinstance(values, Point):
            self.over(values.field._constants)
        entries = values._entries if isinstance(values, Keyed) else values
        found = {self.key(key): self.formula(value) for key, value in entries.items()}
        if len(found) < len(entries):
            raise InputError("one name is given two values")
        return found

    def resolved(self, text: str) -> str:
        """With the algebraic numbers written in the generator of their field. Call it when all objects are spelt."""
        if not self.algebraic:
            return text
        if not self._values:
            from . import _sympy

            self._values = _sympy.number_field(self)
        return re.sub(r"\0(\d+)\0", lambda place: bracketed(self._values[int(place[1])]), text)

    def field(self, given: Field | None, may_grow: bool) -> Field | None:
        """The field that holds all the objects, which must be the given one unless that `may_grow`."""
        found = given
        for field in self._fields:
            if found is None or (field._contains(found) and (may_grow or given is None)):
                found = field
            elif not found._contains(field):
                raise InputError(f"an object over {field} does not go with the field {found}")
        return found
