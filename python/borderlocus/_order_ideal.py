"""Order ideals."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, SupportsIndex, overload

from . import _native
from ._polynomial import Polynomial
from ._ring import Field, Ring


class OrderIdeal(Sequence[Polynomial]):
    """A finite set of terms that holds their divisors, in the order that numbers the c[i,j].

    >>> OrderIdeal("divisors(x*y)"), OrderIdeal([(0, 0), (0, 1)], vars="a,b")
    ({1, y, x, x*y}, {1, b})
    """

    variables: tuple[str, ...]
    """Its variables, largest first. A term need not hold each."""
    _terms: tuple[str, ...]
    _field: Field
    # The text of a box, which fits variables of any names.
    _box: str | None = None

    def __init__(self, terms: Any, *, vars: Any = None) -> None:
        from ._options import spell

        request, origins = spell({"family": terms, "vars": vars}, {"family": "input", "vars": "text"})
        given = request["family"]
        declared = _native.names(request["vars"]) if "vars" in request else None
        found, _, variables = _native.order_ideal(given if isinstance(given, str) else given["text"], declared)
        self._terms, self.variables, self._field = tuple(found), tuple(variables), Field("QQ", origins)

    @classmethod
    def _of(cls, terms: Sequence[str], variables: Sequence[str], field: Field) -> OrderIdeal:
        self = cls.__new__(cls)
        self._terms, self.variables, self._field = tuple(terms), tuple(variables), field
        return self

    @property
    def exponents(self) -> list[tuple[int, ...]]:
        """The exponents of each term."""
        return [exponents(term, self.variables) for term in self._terms]

    def __len__(self) -> int:
        return len(self._terms)

    @overload
    def __getitem__(self, place: int) -> Polynomial: ...
    @overload
    def __getitem__(self, place: slice) -> list[Polynomial]: ...
    def __getitem__(self, place: int | slice) -> Polynomial | list[Polynomial]:
        if isinstance(place, slice):
            return list(self)[place]
        return Polynomial(self._terms[place], Ring(self._field, (), self.variables))

    def __iter__(self) -> Iterator[Polynomial]:
        ring = Ring(self._field, (), self.variables)
        return (Polynomial(term, ring) for term in self._terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, OrderIdeal) and (self._terms, self.variables) == (other._terms, other.variables)

    def __hash__(self) -> int:
        return hash((self._terms, self.variables))

    def __repr__(self) -> str:
        return f"{{{', '.join(self._terms)}}}"

    def to_sympy(self) -> list[Any]:
        """The terms in SymPy."""
        return [term.to_sympy() for term in self]

    def to_sage(self) -> list[Any]:
        """The terms in Sage."""
        return [term.to_sage() for term in self]

    def latex(self) -> str:
        """The set, without dollar signs."""
        return _native.typeset(repr(self))

    _latex_ = latex

    def _repr_markdown_(self) -> str:
        from ._picture import image

        return f"${self.latex()}$\n\n{image(self)}".strip()


def exponents(term: str, variables: Sequence[str]) -> tuple[int, ...]:
    powers = {name: int(power or 1) for name, _, power in (factor.partition("^") for factor in term.split("*"))}
    return tuple(powers.get(name, 0) for name in variables)


def box(*sides: SupportsIndex) -> OrderIdeal:
    """The terms below x^a, y^b, ... for the sides a, b, ..., ascending in DegRevLex.

    >>> box(2, 2)
    {1, y, x, x*y}
    """
    from ._options import whole_number

    text = f"box({','.join(str(whole_number(side)) for side in sides)})"
    terms, _, variables = _native.order_ideal(text, None)
    found = OrderIdeal._of(terms, variables, Field("QQ"))
    found._box = text
    return found
