"""Fields and polynomial rings. They only name what the library computes in."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from . import _formula, _native

# The user's own objects of SymPy and Sage, by what they stand for. A result converts back to these, and so keeps the
# assumptions of a symbol, the term ordering of a ring and the embedding of a number field.
Origins = Mapping[tuple[str, ...], Any]

_FIELD = re.compile(r"\(?(?:QQ|GF\((\d+)\))(?:\[(\w+)\]/\(([^)]+)\))?\)?(?:\((.+)\))?")


class Field(str):
    """The name of a field, such as `QQ`, `GF(7)`, `QQ[a]/(a^2 + 1)` or `QQ(s, t)`."""

    characteristic: int
    generator: str | None
    """The name of the generator of an extension."""
    parameters: tuple[str, ...]
    """Those of a field of rational functions."""

    def __new__(cls, name: str, origins: Origins | None = None) -> Field:
        self = super().__new__(cls, _canonical(name))
        parts = _FIELD.fullmatch(self)
        assert parts, f"the library has no field that is written {self}"
        self.characteristic, self.generator, self._modulus = int(parts[1] or 0), parts[2], parts[3]
        self.parameters = tuple(parts[4].split(", ")) if parts[4] else ()
        self._origins = origins or {}
        return self

    _modulus: str | None
    _origins: Origins

    @property
    def _prime(self) -> str:
        return f"GF({self.characteristic})" if self.characteristic else "QQ"

    @property
    def _constants(self) -> str:
        return f"{self._prime}[{self.generator}]/({self._modulus})" if self.generator else self._prime

    @property
    def _names(self) -> tuple[str, ...]:
        return (self.generator, *self.parameters) if self.generator else self.parameters

    def _with_parameters(self, names: Sequence[str]) -> Field:
        return Field(f"({self._constants})({', '.join(names)})" if names else self._constants, self._origins)

    def _contains(self, other: Field) -> bool:
        return other._constants in (self._constants, self._prime) and set(other.parameters) <= set(self.parameters)

    def to_sympy(self) -> Any:
        """The domain of SymPy."""
        from . import _sympy

        return _sympy.domain(self)[0]

    def to_sage(self) -> Any:
        """The field of Sage."""
        from . import _sage

        return _sage.field(self)[0]

    def _repr_latex_(self) -> str:
        return f"${_native.typeset(self)}$"


# To read an extension, the library proves its modulus irreducible.
_canonical = lru_cache(maxsize=256)(_native.field)


class Ring:
    """The ring that a polynomial of a result lies in."""

    def __init__(self, field: Field, parameters: Sequence[str], variables: Sequence[str], short: bool = False) -> None:
        self.field = field
        """Its coefficients."""
        self._parameters, self._variables, self._short = tuple(parameters), tuple(variables), short

    @property
    def _indeterminates(self) -> tuple[str, ...]:
        return self._variables + self._parameters

    @property
    def names(self) -> tuple[str, ...]:
        """The variables and then the parameters, by the names that they have in SymPy and Sage."""
        return tuple(_formula.identifier(name, self._short) for name in self._indeterminates)

    def to_sympy(self) -> Any:
        """The domain of SymPy, such as `QQ[x,y]`."""
        from . import _sympy

        return _sympy.ring(self)

    def to_sage(self) -> Any:
        """The polynomial ring of Sage. If the input came from that ring, it is the same one."""
        from . import _sage

        return _sage.ring(self)[0]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ring) and (self.field, self.names) == (other.field, other.names)

    def __hash__(self) -> int:
        return hash((self.field, self.names))

    def __repr__(self) -> str:
        field = f"({self.field})" if self.field.endswith(")") and self.field != self.field._prime else self.field
        return f"{field}[{', '.join(self.names)}]" if self.names else str(self.field)
