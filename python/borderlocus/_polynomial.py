"""The polynomials, numbers and points of a result. They print, compare, evaluate and convert."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any, TypeAlias, TypeVar

from . import _formula, _native
from ._errors import InputError
from ._ring import Field, Ring

V = TypeVar("V")


class Polynomial:
    """A polynomial of a result. For arithmetic, convert it with `to_sympy` or `to_sage`."""

    __slots__ = ("_text", "ring")

    def __init__(self, text: str, ring: Ring) -> None:
        self._text = text
        self.ring = ring

    def __call__(self, *point: Any, **values: Any) -> Number:
        """The exact value at a point: `f(witness)`, `f({x: 1, y: 2})`, `f(c41=1, c42=2)`, or `f(1, 2)` in the order
        of `ring.names`."""
        from ._evaluation import evaluate

        return evaluate(self, point, values)

    def to_sympy(self) -> Any:
        """An expression of SymPy, as `sympify` gives it. An expression has no field, so over any but QQ or its
        rational functions this is `as_poly`."""
        from . import _sympy

        return _sympy.expression(self)

    def as_poly(self) -> Any:
        """A `Poly` of SymPy, over the field and in the indeterminates of `ring`."""
        from . import _sympy

        return _sympy.poly(self)

    def to_sage(self, ring: Any = None) -> Any:
        """An element of `self.ring.to_sage()`, or of another ring of Sage that has the same names."""
        from . import _sage

        found = _sage.elements([self], self.ring)[0]
        return found if ring is None else _sage.by_names(found, self.ring.names, ring)

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _sage_(self) -> Any:
        return self.to_sage()

    def latex(self) -> str:
        """The formula, without dollar signs."""
        return _native.typeset(str(self))

    _latex_ = latex

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def __repr__(self) -> str:
        is_in_parameters = self.ring._parameters and not set(self._names()) & set(self.ring._variables)
        text = _formula.lowest_term_first(self._text) if is_in_parameters else self._text
        return _formula.in_report(text, self.ring._short)

    def __bool__(self) -> bool:
        return self._text != "0"

    def _names(self) -> list[str]:
        """The indeterminates that it holds."""
        found = dict.fromkeys(_formula.NAME.findall(self._text))
        return [name for name in found if name not in self.ring.field._names]

    def _normal(self) -> object:
        """What equal polynomials share, whatever the order of the indeterminates in their rings."""
        if self._names():
            terms = _formula.terms(self._text)
            return frozenset(term if "(" in term else (term[0], frozenset(term[2:].split("*"))) for term in terms)
        # A residue has a sign as a coefficient, and none as a number.
        text = self._text if self.ring.field == "QQ" else _native.number(self._text, self.ring.field)
        return text if _formula.NAME.search(text) else rational(text)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            return self.ring.field == other.ring.field and self._normal() == other._normal()
        if not isinstance(other, (int, Fraction)):
            return NotImplemented
        characteristic = self.ring.field.characteristic
        if self._names() or (characteristic and other.denominator % characteristic == 0):
            return False
        difference = f"{self._text} - ({_formula.digits(other.numerator)})/{_formula.digits(other.denominator)}"
        return _native.number(difference, self.ring.field) == "0"

    def __hash__(self) -> int:
        return hash(self._normal())


class Element(Polynomial):
    """A number of a field other than QQ, whose numbers are `int` and `Fraction`."""

    __slots__ = ()

    def __int__(self) -> int:
        """The number if it is an integer, and in characteristic p the residue from 0 to p - 1."""
        return _formula.integer(self._text) if self._text.lstrip("-").isdigit() else int(self._text)


Number: TypeAlias = int | Fraction | Element


def rational(text: str) -> int | Fraction:
    numerator, _, denominator = text.partition("/")
    whole = _formula.integer(numerator)
    return Fraction(whole, _formula.integer(denominator)) if denominator else whole


def number(text: str, field: Field) -> Number:
    return rational(text) if field == "QQ" else Element(text, Ring(field, (), ()))


class Polynomials(list[Polynomial]):
    """A list of polynomials of one ring."""

    def __init__(self, polynomials: Iterable[Polynomial], ring: Ring) -> None:
        super().__init__(polynomials)
        self.ring = ring

    def to_sympy(self) -> list[Any]:
        """The list in SymPy."""
        return [f.to_sympy() for f in self]

    def to_sage(self) -> list[Any]:
        """The list in `self.ring.to_sage()`."""
        from . import _sage

        return _sage.elements(self, self.ring)

    def to_sage_ideal(self) -> Any:
        """The ideal that they generate in that ring."""
        return self.ring.to_sage().ideal(self.to_sage())

    def _repr_latex_(self) -> str:
        return "$[" + r",\ ".join(f.latex() for f in self) + "]$"


class Keyed(Mapping[str, V]):
    """A mapping from names. A key may also be a symbol, or be written as an attribute."""

    def __init__(self, entries: dict[str, V], short: bool) -> None:
        self._entries, self._short = entries, short

    def _key(self, key: object) -> str:
        name = str(key)
        return name if name in self._entries else _formula.coordinate(name) or name

    def __getitem__(self, key: object) -> V:
        return self._entries[self._key(key)]

    def __contains__(self, key: object) -> bool:
        return self._key(key) in self._entries

    def __getattr__(self, name: str) -> V:
        try:
            if not name.startswith("_"):
                return self[name]
        except KeyError:
            pass
        raise AttributeError(f"there is no key {name!r}")

    def __iter__(self) -> Iterator[str]:
        return (_formula.in_report(name, self._short) for name in self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *filter(str.isidentifier, self)]

    def __repr__(self) -> str:
        return repr(dict(self))


class Point(Keyed[Number]):
    """Values of parameters, as `specialise` takes them. A c[i,j] that is not listed is 0."""

    def __init__(self, values: Mapping[str, str], ring: Ring) -> None:
        super().__init__({name: number(text, ring.field) for name, text in values.items()}, ring._short)
        self._texts, self._ring = values, ring
        self.field = ring.field
        """The field of the values."""

    def __getitem__(self, key: object) -> Number:
        name = self._key(key)
        return number("0", self.field) if self._omits_as_zero(name) else self._entries[name]

    def _omits_as_zero(self, name: str) -> bool:
        # A point in the space of some parameters says nothing of the c[i,j] that follow from those.
        is_in_its_space = name in self._ring._parameters or not self._ring._parameters
        return name not in self._entries and is_in_its_space and _formula.COORDINATE.fullmatch(name) is not None

    def __bool__(self) -> bool:
        """The origin is a point too, so that `witness or algebraic_witness` finds it."""
        return True

    def _whole(self) -> dict[str, Element]:
        zeros = {name: "0" for name in self._ring._parameters if _formula.COORDINATE.fullmatch(name)}
        constants = Ring(self.field, (), ())
        texts = {**zeros, **self._texts}
        return {_formula.identifier(name, self._short): Element(text, constants) for name, text in texts.items()}

    def to_sympy(self) -> dict[Any, Any]:
        """Symbols and their values, zeros included, for `subs`."""
        from . import _sympy

        return {_sympy.symbol(name, self.field): value.to_sympy() for name, value in self._whole().items()}

    def to_sage(self) -> dict[str, Any]:
        """Names and their values in `self.field.to_sage()`, zeros included, for `f.subs(**values)`."""
        return {name: value.to_sage() for name, value in self._whole().items()}

    def __eq__(self, other: object) -> bool:
        return (not isinstance(other, Point) or self.field == other.field) and super().__eq__(other)

    def __hash__(self) -> int:
        return hash(frozenset(self._texts.items()))

    def __str__(self) -> str:
        values = ", ".join(f"{name} = {text}" for name, text in self._texts.items())
        return _formula.in_report(values, self._short) or "the origin"

    def _repr_latex_(self) -> str:
        return f"${_native.typeset(str(self))}$" if len(self) else str(self)


def refuse_float(value: object) -> InputError:
    return InputError(
        f"{value} is a floating-point number, and may have been rounded, while all arithmetic here is exact\n"
        '  = help: write Fraction(1, 10) or sympy.Rational(1, 10), or the string "0.1", which is exactly 1/10'
    )
