"""From SymPy and to it. This module is imported only when that is asked for."""

from __future__ import annotations

from itertools import chain, count
from typing import Any

import sympy
from sympy.polys.agca.extensions import FiniteExtension
from sympy.polys.domains.domain import Domain
from sympy.polys.polyerrors import CoercionFailed

from . import _formula
from ._errors import Error, InputError
from ._polynomial import Polynomial, refuse_float
from ._ring import Field, Ring
from ._speller import Speller, bracketed, polynomial, quotient

# A `Poly` nests one list for each generator, and Python's stack holds only some hundred levels.
MOST_GENERATORS = 200


def items_of(value: Any) -> list[Any] | None:
    if isinstance(value, sympy.GroebnerBasis):
        return list(value.polys)
    if isinstance(value, (sympy.MatrixBase, sympy.NDimArray)):
        return list(value.tolist())
    return list(value.args) if isinstance(value, (sympy.Tuple, sympy.Point)) else None


def formula(value: Any, speller: Speller) -> str:
    if isinstance(value, sympy.Poly):
        return _of_terms(value.gens, value.domain, value.rep.to_dict(), speller)
    if isinstance(value, sympy.polys.rings.PolyElement):
        return _of_terms(value.ring.symbols, value.ring.domain, value, speller)
    if isinstance(value, sympy.polys.fields.FracElement):
        return "/".join(bracketed(formula(part, speller)) for part in (value.numer, value.denom))
    if isinstance(value, (sympy.Eq, sympy.Ne)):
        sign = "=" if isinstance(value, sympy.Eq) else "!="
        return f"{formula(value.lhs, speller)} {sign} {formula(value.rhs, speller)}"
    if not isinstance(value, sympy.Expr) or not value.is_commutative:
        raise InputError(f"expected a polynomial or a number, found {value}")
    if value.is_Symbol:
        name = speller.name(value.name)
        if speller.origins.setdefault(("symbol", name), value) != value:
            raise InputError(f"two different symbols have the name `{name}`")
        return name
    if value.is_Rational:
        return quotient(value.p, value.q)
    if value.is_Float:
        raise refuse_float(value)
    if value.is_Add:
        return " + ".join(formula(term, speller) for term in value.args).replace("+ -", "- ")
    if value.is_Mul:
        return "*".join(_factor(factor, place, speller) for place, factor in enumerate(value.args))
    if value.is_Pow and value.exp.is_Integer:
        power = f"{bracketed(formula(value.base, speller))}^{abs(value.exp.p)}"
        return power if value.exp > 0 else f"1/{power}"
    for number in value.atoms(sympy.Float):
        raise refuse_float(number)
    if value.is_number and value.is_algebraic:
        return _algebraic(value, speller)
    raise InputError(f"{value} is neither a polynomial nor an algebraic number")


def _factor(factor: Any, place: int, speller: Speller) -> str:
    """Reports repeat the text, so it has brackets only where they are needed."""
    text = formula(factor, speller)
    is_bare = (factor.is_Pow and factor.exp.is_positive) or (factor.is_Rational and place == 0)
    return text if is_bare else bracketed(text)


def _algebraic(number: Any, speller: Speller) -> str:
    if isinstance(number, sympy.AlgebraicNumber) and number.alias is None:
        number = number.as_expr()
    if number not in speller.algebraic:
        speller.algebraic.append(number)
    return f"\0{speller.algebraic.index(number)}\0"


def _of_terms(generators: Any, domain: Any, terms: Any, speller: Speller) -> str:
    names = [bracketed(formula(generator, speller)) for generator in generators]
    if all(generator.is_Symbol for generator in generators):
        speller.rings.append(tuple(names))
    speller.coefficients.update(dict.fromkeys(_parameters(domain, speller)))
    return polynomial(names, ((e, _coefficient(c, domain, speller)) for e, c in terms.items()))


def _parameters(domain: Any, speller: Speller) -> list[str]:
    """The indeterminates of a domain, whose constants are noted."""
    if not domain.is_Exact:
        raise refuse_float(f"each number of {domain}")
    if isinstance(domain, FiniteExtension):
        name, prime = speller.name(domain.symbol.name), domain.domain.characteristic()
        modulus = _in_generator(name, domain.modulus.rep.to_list(), domain.domain, speller)
        speller.over(f"{f'GF({prime})' if prime else 'QQ'}[{name}]/({modulus})")
        del speller.names[name]
    elif domain.is_Composite:
        names = [formula(symbol, speller) for symbol in domain.symbols]
        return _parameters(domain.domain, speller) + [
            n for n, s in zip(names, domain.symbols, strict=True) if s.is_Symbol
        ]
    elif domain.is_FiniteField:
        speller.over(f"ZZ/{domain.characteristic()}")
    elif domain.is_AlgebraicField:
        _algebraic(domain.ext, speller)
    elif domain.is_GaussianRing or domain.is_GaussianField:
        _algebraic(sympy.I, speller)
    return []


def _in_generator(name: str, descending: list[Any], ground: Any, speller: Speller) -> str:
    return polynomial([name], (([e], _coefficient(c, ground, speller)) for e, c in enumerate(descending[::-1])))


def _coefficient(c: Any, domain: Any, speller: Speller) -> str:
    if isinstance(domain, FiniteExtension):
        return _in_generator(domain.symbol.name, c.rep.to_list(), domain.domain, speller)
    if domain.is_AlgebraicField:
        return _in_generator(_algebraic(domain.ext, speller), c.to_list(), domain.dom, speller)
    if domain.is_FractionField:
        return "/".join(bracketed(_coefficient(part, domain.get_ring(), speller)) for part in (c.numer, c.denom))
    if domain.is_PolynomialRing:
        names = [bracketed(formula(symbol, speller)) for symbol in domain.symbols]
        return polynomial(names, ((e, _coefficient(d, domain.domain, speller)) for e, d in c.items()))
    return formula(domain.to_sympy(c), speller)


def field_name(domain: Any, speller: Speller) -> str:
    if not isinstance(domain, Domain) or not domain.is_Field or domain.is_EX:
        raise InputError(f"{domain} is not one of the fields QQ and GF(p), an extension, or rational functions")
    own = Speller()
    parameters = _parameters(domain, own)
    own.resolved("")
    speller.algebraic += own.algebraic
    speller.origins.update(own.origins)
    return (own.field(None, False) or Field("QQ"))._with_parameters(parameters)


def number_field(speller: Speller) -> list[str]:
    """Notes the field that the algebraic numbers generate, and gives them in its generator."""
    first, *others = speller.algebraic
    try:
        # The generator that the user has chosen stays, if it will do.
        field = sympy.QQ.algebraic_field(first)
        values = [field.unit, *map(field.from_sympy, others)]
    except CoercionFailed:
        field = sympy.QQ.algebraic_field(first, *others)
        values = [field.from_sympy(number) for number in speller.algebraic]
    wanted = "i" if field.ext.as_expr() == sympy.I else str(field.ext.alias or "a")
    names = (name for name in chain([wanted, "theta"], (f"theta{k}" for k in count())) if name not in speller.names)
    # In a string, `ax` may be a product.
    name = next(name for name in names if not any(name in text for text in (*speller.strings, *speller.parameters)))
    if field.mod.degree() == 1:
        raise InputError(f"{first} is a rational number; simplify it")
    ours = Field(f"QQ[{name}]/({_in_generator(name, field.mod.to_list(), sympy.QQ, speller)})")
    speller.origins["sympy", ours] = field
    speller.over(ours)
    return [_in_generator(name, value.to_list(), sympy.QQ, speller) for value in values]


def symbol(name: str, field: Field) -> Any:
    return field._origins.get(("symbol", name)) or sympy.Symbol(name)


def domain(field: Field) -> tuple[Any, dict[str, Any]]:
    """The domain, and its elements that have names."""
    found = sympy.GF(field.characteristic) if field.characteristic else sympy.QQ
    named = {}
    if field.generator and field._modulus:
        generator = sympy.Symbol(field.generator)
        modulus = _formula.value(field._modulus, sympy.Integer, {field.generator: generator}, _sum)
        modulus = sympy.Poly(modulus, generator, domain=found)
        if field.characteristic:
            found = FiniteExtension(modulus)
            named[field.generator] = found.generator
        else:
            known = field._origins.get(("sympy", field._constants))
            found = found.alg_field_from_poly(modulus, alias=field.generator) if known is None else known
            named[field.generator] = found.unit
    if field.parameters and isinstance(found, FiniteExtension):
        raise Error(f"SymPy cannot compute in {field}; Sage can")
    if field.parameters:
        found = found.frac_field(*(symbol(name, field) for name in field.parameters))
        named = {name: found.field.ground_new(value) for name, value in named.items()}
        named.update(zip(field.parameters, found.gens, strict=True))
    return found, named


def ring(ours: Ring) -> Any:
    found = domain(ours.field)[0]
    return found.poly_ring(*(symbol(name, ours.field) for name in ours.names)) if ours.names else found


def _sum(terms: list[Any]) -> Any:
    return sympy.Add(*terms)


def expression(f: Polynomial) -> Any:
    field = f.ring.field
    if field._constants == "QQ":
        names = {name: symbol(_formula.identifier(name, f.ring._short), field) for name in (*f._names(), *field._names)}
        return _formula.value(f._text, sympy.Integer, names, _sum)
    if f.ring.names:
        return poly(f)
    found, named = domain(field)
    return found.to_sympy(_formula.value(f._text, found.convert, named, _formula.by_halves))


def poly(f: Polynomial) -> Any:
    names = f.ring._indeterminates
    if len(names) > MOST_GENERATORS:
        names = tuple(f._names()) or names[:1]
    if not names:
        raise InputError(f"{f} is a number, and a Poly needs an indeterminate")
    ground, constants = domain(f.ring.field)
    symbols = [symbol(_formula.identifier(name, f.ring._short), f.ring.field) for name in names]
    sparse, *generators = sympy.ring(symbols, ground)
    named = {name: sparse.ground_new(c) for name, c in constants.items()} | dict(zip(names, generators, strict=True))
    found = _formula.value(f._text, lambda n: sparse.ground_new(ground.convert(n)), named, _formula.by_halves)
    return sympy.Poly.from_dict(dict(found), *symbols, domain=ground)
