"""The objects of a JSON document, with an attribute for each key. The marks of the schemas say what a string is."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Mapping
from typing import Any, Generic, NamedTuple, TypeVar, overload

from . import _formula, _native
from ._order_ideal import OrderIdeal
from ._polynomial import Keyed, Point, Polynomial, Polynomials, number
from ._ring import Field, Origins, Ring

T = TypeVar("T")
R = TypeVar("R", bound="Record")

# Reports write `c41` while the order ideal and its border each have fewer terms than this.
FEW_TERMS = 10
# The characters of a value in the summary of a record.
BRIEF = 200
# The records of a list that a notebook shows.
MOST_ROWS = 30


class Scope(NamedTuple):
    """What the objects around a key say of its ring."""

    origins: Origins
    field: str = "QQ"
    variables: tuple[str, ...] = ()
    parameters: tuple[str, ...] = ()
    properties: tuple[str, ...] = ()
    invariants: tuple[str, ...] = ()
    short: bool = False

    def inside(self, data: Mapping[str, Any]) -> Scope:
        said: dict[str, Any] = {key: tuple(data[key]) for key in self._fields if isinstance(data.get(key), list)}
        if "coefficients" in data:
            said["parameters"] = tuple(data["coefficients"])
        if "field" in data:
            said["field"] = data["field"]
        if "variables" in data and (size := _size_of_border_basis(data)):
            said["short"] = size < FEW_TERMS
        return self._replace(**said) if said else self

    def ring(self, mark: str, value: Any) -> Ring:
        """That of a mark such as `K[c,x]`. The parameters are those of the document, if `value` has no others."""
        field = Field(self.field, self.origins)
        variables, parameters = self.variables if "x" in mark else (), self.parameters if "c" in mark else ()
        if "c" in mark:
            found = {name for text in _strings(value) for name in _formula.NAME.findall(text)}
            found -= {*variables, *field._names}
            if not found <= set(parameters):
                parameters = tuple(_native.in_natural_order(list(found)))
        if "(c)" in mark:
            field, parameters = field._with_parameters([_formula.identifier(c, self.short) for c in parameters]), ()
        return Ring(field, parameters, variables, self.short)


def _size_of_border_basis(data: Mapping[str, Any]) -> int:
    if "border" in data:
        return max(len(data["order_ideal"]), len(data["border"]))
    # These documents have the border polynomials and the length.
    lengths = [part.get("length") or 0 for part in [data, *data.get("strata", ())]]
    loci = [_size_of_border_basis(locus) for locus in data.get("loci", {}).values() if locus]
    return max(len(data.get("ideal") or ()), *lengths, *loci)


def _strings(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, (list, dict)):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _strings(item)


class Key(Generic[T]):
    """A key of the JSON as an attribute.

    `mark` says what it holds, and `record` gives the class of its objects, which stand inside so many `maps`.
    `field_of` names the key beside it that has its field. Where it is `omitted`, it has that value, if any.
    """

    def __init__(
        self,
        doc: str,
        mark: str = "",
        *,
        record: Callable[[], type[Record]] | None = None,
        maps: int = 0,
        field_of: str = "",
        omitted: Any = NotImplemented,
    ) -> None:
        self.__doc__ = doc
        self.mark, self.record, self.maps, self.field_of, self.omitted = mark, record, maps, field_of, omitted

    def __set_name__(self, owner: type, name: str) -> None:
        self.attribute, self.name = name, name.rstrip("_")

    @overload
    def __get__(self, record: None, owner: type) -> Key[T]: ...
    @overload
    def __get__(self, record: Record, owner: type | None = None) -> T: ...
    def __get__(self, record: Record | None, owner: type | None = None) -> Any:
        if record is None:
            return self
        if self.name not in record._data:
            record._refuse_if_lacking(self)
        value, scope = record._data.get(self.name, self.omitted), record._scope
        if self.field_of and value is not None:
            scope = scope.inside(record._data[self.field_of])
        ring = scope.ring(self.mark, value) if self.mark.startswith("K") else None
        found = record.__dict__[self.attribute] = self._read(value, self.maps, scope, ring)
        return found

    def _read(self, value: Any, maps: int, scope: Scope, ring: Ring | None) -> Any:
        if self.mark == "terms" and value is not None:
            terms = value.split(",") if isinstance(value, str) else value
            return OrderIdeal._of(terms, scope.variables, Field(scope.field, scope.origins))
        if isinstance(value, str):
            return self._read_string(value, scope, ring)
        if isinstance(value, list):
            items = [self._read(item, maps, scope, ring) for item in value]
            if self.record and all(isinstance(item, Record) for item in items):
                return Records(items)
            is_flat = all(isinstance(item, Polynomial) for item in items)
            return Polynomials(items, ring) if ring and self.mark != "K" and is_flat else items
        if not isinstance(value, dict):
            return value
        if not maps and self.record:
            return self.record()(value, scope)
        if not maps and self.mark == "point":
            return Point(value, Ring(Field(scope.field, scope.origins), scope.parameters, (), scope.short))
        return Keyed({name: self._read(item, maps - 1, scope, ring) for name, item in value.items()}, scope.short)

    def _read_string(self, text: str, scope: Scope, ring: Ring | None) -> Any:
        if ring is None:
            return Field(text, scope.origins) if self.mark == "field" else text
        if self.mark == "K":
            return number(text, ring.field)
        if "(c)" in self.mark:
            text = _formula.COORDINATE.sub(lambda c: _formula.identifier(c[0], scope.short), text)
        return Polynomial(text, ring)


class Record:
    """A part of a result. Each key of its JSON is an attribute."""

    def __init__(self, data: dict[str, Any], scope: Scope) -> None:
        self._data, self._scope = data, scope.inside(data)

    def to_dict(self) -> dict[str, Any]:
        """The JSON, as plain dictionaries, lists and strings."""
        copy: dict[str, Any] = json.loads(json.dumps(self._data))
        return copy

    def _refuse_if_lacking(self, key: Key[Any]) -> None:
        # None would pass for "no", where a property was never asked about.
        if key.mark == "asked" and key.name.replace("_", "-") not in self._scope.properties + self._scope.invariants:
            raise AttributeError(f"this {type(self).__name__} has no `{key.name}`; property= or invariant= asks for it")
        if key.omitted is NotImplemented:
            raise AttributeError(f"this {type(self).__name__} has no `{key.name}`; it has {', '.join(self._data)}")

    def _items(self) -> dict[str, Any]:
        keys = {key.name: key.attribute for key in vars(type(self)).values() if isinstance(key, Key)}
        return {name: getattr(self, keys[name]) if name in keys else value for name, value in self._data.items()}

    def __dir__(self) -> list[str]:
        return [name for name in super().__dir__() if name.startswith("_") or hasattr(self, name)]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Record) or type(self) is not type(other):
            return NotImplemented
        return (self._data, self._scope.field) == (other._data, other._scope.field)

    def __hash__(self) -> int:
        return hash(json.dumps(self._data, sort_keys=True))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._data, self._scope)

    def __repr__(self) -> str:
        entries = (f"{name}={_brief(repr(value))}" for name, value in self._items().items())
        return f"{type(self).__name__}({', '.join(entries)})"

    def _repr_markdown_(self) -> str:
        rows = (f"| `{name}` | {_typeset(value)} |" for name, value in self._items().items())
        return "\n".join([f"| {type(self).__name__} | |", "|:--|:--|", *rows])


def _brief(text: str) -> str:
    return text if len(text) <= BRIEF else f"{text[:BRIEF]} ..."


def _typeset(value: Any) -> str:
    text = str(value)
    if len(text) <= BRIEF and isinstance(value, (Polynomial, Polynomials, Point, Field)):
        return value._repr_latex_()
    # A label or an error may be any text.
    return "".join(c if c.isalnum() or c in " ,.=()" else f"&#{ord(c)};" for c in _brief(text))


class Records(list[R]):
    """A list of strata, components, rows or the like."""

    def to_pandas(self) -> Any:
        """A `DataFrame` with a row for each of them, numbered from 1 as in the reports."""
        from ._table import frame

        return frame(self)

    def _repr_markdown_(self) -> str | None:
        rows = [record._items() for record in self[:MOST_ROWS]]
        names = dict.fromkeys(name for row in rows for name in row)
        # Where a column is too wide for a table, each record shows it by itself.
        columns = [name for name in names if all(len(str(row.get(name))) <= BRIEF // 2 for row in rows)]
        lines = [["", *(f"`{name}`" for name in columns)], [":--"] * (1 + len(columns))]
        lines += [[str(k), *(_typeset(row.get(name, "")) for name in columns)] for k, row in enumerate(rows, 1)]
        rest = f"\n\nThese are the first of {len(self)}." if len(self) > MOST_ROWS else ""
        return "\n".join(f"| {' | '.join(line)} |" for line in lines) + rest if rows else None
