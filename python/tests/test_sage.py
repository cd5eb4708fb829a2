"""The conversions, against a real Sage."""

import doctest
import pickle
import re
import subprocess
import sys

import passagemath_singular as sage
import pytest
from common import ROOT, SQUARE
from passagemath_singular import GF, QQ, RR, ZZ, NumberField, PolynomialRing, Zmod, matrix, vector
from sage.repl.preparse import preparse

import borderlocus as bl

u = PolynomialRing(QQ, "u").gen()
FIELDS = [
    QQ,
    GF(7),
    GF(2**61 - 1),
    GF(8, "b"),
    # The modulus is neither Conway's nor the library's own.
    GF(9, "a", modulus=[2, 1, 1]),
    GF(101**3, "a"),
    NumberField(u**3 - 2, "r"),
    NumberField(2 * u**2 - 3, "r"),
    PolynomialRing(QQ, "s,t").fraction_field(),
    PolynomialRing(GF(4, "a"), "t").fraction_field(),
]


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_an_ideal_has_the_basis_that_sage_finds(field):
    ring = PolynomialRing(field, "y,x")
    (y, x), a = ring.gens(), field.gen() + 2
    ideal = ring.ideal(x**2 - a * y - 1, x * y**2 + (a**2 + 1) / (a + 1) * y - x)
    result = bl.check(ideal)
    basis = result.groebner_basis.to_sage()
    assert (result.variables, basis[0].parent()) == (["y", "x"], ring)
    assert set(basis) == {g / g.lc() for g in ideal.groebner_basis()}
    value = result.groebner_basis[0](a, 2)
    assert (value.to_sage() if isinstance(value, bl.Element) else QQ(value)) == basis[0](a, 2)
    assert pickle.loads(pickle.dumps(result)).groebner_basis.to_sage() == basis
    # With no object of Sage to go back to, the field is built from its name.
    named = bl.check(str(result.groebner_basis), field=str(result.field), vars="y,x")
    assert bl.check(named.groebner_basis.to_sage_ideal()).groebner_basis == result.groebner_basis


def test_a_ring_comes_back_with_its_ordering_and_all_its_variables():
    ring = PolynomialRing(QQ, "x,y", order="lex")
    x, y = ring.gens()
    assert bl.check([x - y**2, y**3]).groebner_basis[0].to_sage().parent() is ring
    with pytest.raises(bl.InputError, match="zero-dimensional"):
        bl.check([x**2])
    assert bl.check(PolynomialRing(ZZ, "z").ideal(PolynomialRing(ZZ, "z").gen() ** 3 - 2)).length == 3


def test_another_ring_is_entered_by_names():
    f, g = bl.check("x^2 - y/2, y^3").groebner_basis
    for ring in (PolynomialRing(QQ, "y,x"), PolynomialRing(GF(7), "z,y,x"), PolynomialRing(QQ["y"], "x")):
        assert (f.to_sage(ring), f.to_sage(ring).parent()) == (ring("x^2 - y/2"), ring)
    other = PolynomialRing(QQ, "y,z")
    assert g.to_sage(other) == other("y^3")
    with pytest.raises(bl.InputError, match="`x` is no variable"):
        f.to_sage(other)


def test_a_local_ordering_is_not_passed_over():
    (x, _) = (ring := PolynomialRing(QQ, "x,y", order="ds")).gens()
    ideal = ring.ideal(x**2 - x**3, ring.gen(1))
    with pytest.raises(bl.InputError, match="local=True"):
        bl.check(ideal)
    assert bl.check(ideal, local=True).length == ideal.vector_space_dimension() == 2


def test_families():
    expected = bl.strata("x^2 - t*y, t*y^2 - x", parameters="t")
    for ground in (line := PolynomialRing(QQ, "t"), line.fraction_field(), sage.FunctionField(QQ, "t")):
        (x, y), t = PolynomialRing(ground, "x,y").gens(), ground.gen()
        assert bl.strata([x**2 - t * y, t * y**2 - x]) == expected
    x, y, t = PolynomialRing(QQ, "x,y,t").gens()
    assert bl.strata([x**2 - t * y, t * y**2 - x], parameters=[t]) == expected
    assert bl.strata([x**2 - y / t, y], parameters=[t]) == bl.strata("x^2 - y/t, y", parameters="t")
    assert bl.specialise([x**2 - t, y], parameters=[t], at={t: QQ(1) / 4}).components[0].residue_degree == 1
    (basis,) = bl.strata([t * x**2 - 1, y], parameters=[t], bases=True).strata[0].border_bases
    (x, y), t = (ring := basis.polynomials.ring.to_sage()).gens(), ring.base_ring().gen()
    assert x**2 - 1 / t in basis.polynomials.to_sage()


def test_a_locus_factors_in_sage():
    locus = bl.locus(bl.box(ZZ(2), ZZ(2)), field=GF(5), seed=ZZ(1), timeout=RR(60))
    f = locus.equations[0].to_sage()
    c41, c42 = f.parent().gens()
    assert (f, f.base_ring(), str(c41)) == (1 - c41 * c42, GF(5), "c41")
    assert f.subs(**locus.witnesses.not_strict_ci.to_sage()) == 0
    assert not bl.specialise(SQUARE, at={c41: GF(5)(2), c42: 3}).strict_ci
    assert sage.latex(locus.equations[0]) == "1 - c_{41}c_{42}"


def test_points_and_exponents():
    points = matrix(GF(3), [[0, 1], [1, 2], [2, 0]])
    result = bl.check(points=points)
    assert result == bl.check(points=points.rows())
    assert (result.field, sorted(vector(map(int, c.point)) for c in result.components)) == (
        "GF(3)",
        sorted(points.lift().rows()),
    )
    x, y = PolynomialRing(QQ, "x,y").gens()
    terms = [x**0, x, y, x * y]
    assert bl.locus(terms) == bl.locus([term.exponents()[0] for term in terms]) == bl.locus(SQUARE)


def test_other_rings_are_refused():
    x = PolynomialRing(QQ, "x,y").gen()
    gaussian = NumberField(u**2 + 1, "i")
    tower = gaussian.extension(PolynomialRing(gaussian, "v").gen() ** 2 - 2, "r")
    refused = [
        (PolynomialRing(RR, "x").gen(), "floating-point"),
        (PolynomialRing(Zmod(4), "x").gen(), "not a field"),
        (PolynomialRing(tower, "x").gen(), "simple extension"),
        (x.parent().quotient(x**2).gen(), "simple extension"),
        (x.parent(), "expected a polynomial"),
    ]
    for value, message in refused:
        with pytest.raises(bl.InputError, match=message):
            bl.check([value])
    with pytest.raises(bl.InputError, match="floating-point"):
        bl.check(points=[(RR(1), 0)])
    with pytest.raises(bl.InputError, match="not a field"):
        bl.check("x", field=ZZ)


def test_sage_is_started_when_it_is_first_needed():
    program = "import borderlocus as bl; print(bl.check('x', field='GF(4)').groebner_basis[0].to_sage().degree())"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "1\n"


def test_the_manual():
    (block,) = re.findall(r"```sage\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
    text = re.sub(r"^sage: (.*)", lambda line: f">>> {preparse(line[1])}", block, flags=re.MULTILINE)
    test = doctest.DocTestParser().get_doctest(text, dict(vars(sage)), "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted and not failed
