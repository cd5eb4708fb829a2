"""From Sage and to it. This module is imported only when that is asked for."""

from __future__ import annotations

import importlib
import sys
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

# The modules of Sage can be imported only after one that starts it. The modular distributions have their own.
for _start in () if "sage.rings.rational_field" in sys.modules else ("sage.all", "passagemath_singular"):
    with suppress(ImportError):
        importlib.import_module(_start)
        break

from sage.rings.abc import IntegerModRing, SymbolicRing
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.fraction_field import FractionField_generic
from sage.rings.function_field.function_field_rational import RationalFunctionField
from sage.rings.ideal import Ideal_generic
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polydict import ETuple
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Matrix, Vector

from . import _formula
from ._errors import InputError
from ._polynomial import Polynomial, refuse_float
from ._ring import Field, Ring
from ._speller import Speller, bracketed, polynomial, quotient

POLYNOMIAL_RINGS = (MPolynomialRing_base, PolynomialRing_commutative)
FRACTION_FIELDS = (FractionField_generic, RationalFunctionField)


def items_of(value: Any) -> list[Any] | None:
    if isinstance(value, Ideal_generic):
        return list(value.gens())
    return list(value) if isinstance(value, (Matrix, Vector, ETuple)) else None


def formula(value: Any, speller: Speller) -> str:
    if not isinstance(value, Element):
        raise InputError(f"expected a polynomial or a number, found {value}")
    parent = value.parent()
    if isinstance(parent, SymbolicRing):
        return speller.formula(value._sympy_())
    if not parent.is_exact():
        raise refuse_float(value if not isinstance(parent, POLYNOMIAL_RINGS) else f"each coefficient of {value}")
    # With declared parameters, x/t is a polynomial in x, although Sage puts it into a field.
    outer = parent.ring() if isinstance(parent, FractionField_generic) and speller.parameters else parent
    if isinstance(outer, POLYNOMIAL_RINGS):
        names = tuple(map(speller.name, outer.variable_names()))
        constants, parameters = _tower(outer.base_ring(), speller)
        if names not in speller.rings:
            speller.rings.append(names)
            speller.origins[("sage", constants._with_parameters(parameters), *names)] = outer
        speller.is_local |= isinstance(outer, MPolynomialRing_base) and not outer.term_order().is_global()
    else:
        constants, parameters = _tower(parent, speller)
    speller.over(constants)
    speller.coefficients.update(dict.fromkeys(parameters))
    return _spelt(value, speller)


def _tower(ring: Any, speller: Speller) -> tuple[Field, list[str]]:
    """The constants of a ring of coefficients, and its indeterminates."""
    if isinstance(ring, FractionField_generic):
        return _tower(ring.ring(), speller)
    if isinstance(ring, (*POLYNOMIAL_RINGS, RationalFunctionField)):
        ground = ring.constant_field() if isinstance(ring, RationalFunctionField) else ring.base_ring()
        constants, parameters = _tower(ground, speller)
        return constants, parameters + [speller.name(name) for name in ring.variable_names()]
    if ring is QQ or ring is ZZ:
        return Field("QQ"), []
    if isinstance(ring, IntegerModRing) or (isinstance(ring, FiniteField) and ring.degree() == 1):
        return Field(f"ZZ/{int(ring.characteristic())}"), []
    if isinstance(ring, FiniteField) or (isinstance(ring, NumberField) and ring.is_absolute()):
        prime = f"GF({int(ring.characteristic())})" if isinstance(ring, FiniteField) else "QQ"
        modulus = ring.modulus() if isinstance(ring, FiniteField) else ring.polynomial()
        found = Field(f"{prime}[{ring.variable_name()}]/({_in_generator(modulus, ring, speller)})")
        # Two embeddings of one field have the same name here.
        if speller.origins.setdefault(("sage", found), ring) != ring:
            raise InputError(f"two different fields are both {found}")
        return found, []
    if not ring.is_exact():
        raise refuse_float(f"each number of {ring}")
    raise InputError(
        f"{ring} is not QQ or GF(p), a simple extension of one, or polynomials or rational functions over those"
    )


def _in_generator(f: Any, field: Any, speller: Speller) -> str:
    return polynomial([field.variable_name()], (([e], _spelt(c, speller)) for e, c in enumerate(f.list())))


def _spelt(value: Any, speller: Speller) -> str:
    """An element of a ring that `_tower` takes."""
    parent = value.parent()
    if parent is QQ or parent is ZZ:
        return quotient(int(value.numerator()), int(value.denominator()))
    if isinstance(parent, FRACTION_FIELDS):
        return "/".join(bracketed(_spelt(part, speller)) for part in (value.numerator(), value.denominator()))
    if isinstance(parent, POLYNOMIAL_RINGS):
        terms = ((e if isinstance(e, ETuple) else [e], _spelt(c, speller)) for e, c in value.dict().items())
        return polynomial([speller.name(name) for name in parent.variable_names()], terms)
    if isinstance(parent, IntegerModRing) or parent.degree() == 1:
        return str(int(value))
    return _in_generator(value.polynomial(), parent, speller)


def field_name(value: Any, speller: Speller) -> str:
    if isinstance(value, Element):
        return formula(value, speller)
    if not value.is_field():
        raise InputError(f"{value} is not a field")
    constants, parameters = _tower(value, speller)
    return constants._with_parameters(parameters)


def field(ours: Field) -> tuple[Any, dict[str, Any]]:
    """The field, and its elements that have names."""
    found = ours._origins.get(("sage", ours._constants))
    if found is None:
        found = GF(ours.characteristic) if ours.characteristic else QQ
        if ours.generator and ours._modulus:
            line = PolynomialRing(found, "x")
            modulus = _formula.value(ours._modulus, found, {ours.generator: line.gen()}, _formula.by_halves)
            if ours.characteristic:
                found = GF((ours.characteristic, modulus.degree()), ours.generator, modulus=modulus)
            else:
                found = QQ.extension(modulus, ours.generator)
    named = {ours.generator: found.gen()} if ours.generator else {}
    if ours.parameters:
        found = PolynomialRing(found, list(ours.parameters)).fraction_field()
        named = {name: found(value) for name, value in named.items()}
        named.update(zip(ours.parameters, found.gens(), strict=True))
    return found, named


def ring(ours: Ring) -> tuple[Any, dict[str, Any]]:
    """The ring, and its elements that have names."""
    ground, named = field(ours.field)
    if not ours.names:
        return ground, named
    found = ours.field._origins.get(("sage", ours.field, *ours.names))
    if found is None or found.base_ring() != ground:
        found = PolynomialRing(ground, list(ours.names))
    return found, named | dict(zip(ours._indeterminates, found.gens(), strict=True))


def elements(polynomials: Iterable[Polynomial], ours: Ring) -> list[Any]:
    found, named = ring(ours)
    ground = found.base_ring() if ours.names else found
    return [found(_formula.value(f._text, ground, named, _formula.by_halves)) for f in polynomials]


def by_names(f: Any, names: tuple[str, ...], target: Any) -> Any:
    """Its image in another ring. Where the names differ, Sage itself would map the variables by their places."""
    if not names:
        return target(f)
    generators, terms = target.gens_dict_recursive(), [target.zero()]
    for exponents, coefficient in f.dict().items():
        term = target(coefficient)
        for name, e in zip(names, exponents if isinstance(exponents, ETuple) else [exponents], strict=True):
            if e and name not in generators:
                raise InputError(f"`{name}` is no variable of {target}")
            term *= generators[name] ** e if e else 1
        terms.append(term)
    return _formula.by_halves(terms)
