"""What comes out."""

import base64
import copy
import pickle
import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest
import sympy
from common import ROOT, SQUARE, command, document

import borderlocus as bl

x, y, t, c41, c42 = sympy.symbols("x y t c41 c42")
CONICS = "y^2 - a*x*y - 1, x^2 - b*x*y - x"
# A call for each kind of document, and for the keys that an option adds.
CALLS = [
    ("locus", SQUARE, {"components": True}),
    ("locus", SQUARE, {"property": "all"}),
    ("locus", "box(3,4)", {"field": "GF(7)"}),
    ("locus", "1,x,y,z", {"property": "reduced", "scheme": "full", "smallest": True}),
    ("locus", ROOT / "families/square-line.yaml", {}),
    ("locus", CONICS, {"parameters": "a,b", "components": True}),
    ("strata", "x^2 - t^2 - 1, y/t", {"parameters": "t", "property": "reduced", "bases": True}),
    ("strata", "[(0,0), (1,t), (t,1/(1-t))]", {"parameters": "t", "bases": True, "field": "GF(5)"}),
    ("strata", SQUARE, {}),
    ("strata", SQUARE, {"constraints": "c41 != 0", "where": "not strict-ci", "components": True}),
    ("family", "1,x,y,z", {"scheme": "full", "constraints": "supported-at-origin"}),
    ("family", "1,x,y,x^2,x*y,x^3", {"scheme": "homogeneous", "components": True}),
    ("family", SQUARE, {}),
    ("family", "x^3 + t*y^3", {"parameters": "t", "inverse_system": True}),
    ("specialise", SQUARE, {"at": "c41=1/2"}),
    ("specialise", SQUARE, {"sample": 2}),
    ("specialise", "[(0,0), (t,t^2)]", {"parameters": "t", "at": "t=0", "limit": True}),
    ("check", "x^2, x*y, y^3", {"all_minors": True, "order_ideal": "1,x,y,y^2", "dual_generators": True}),
    ("check", "x^2 - t/(s+1), y^2 - a*x", {"field": "(QQ[a]/(a^2+1))(s,t)"}),
    ("check", "x^2, y", {"evidence": "none"}),
    ("check", "x^2, y^2, z^2", {"property": "weak-lefschetz", "invariant": "betti,jordan-type"}),
    ("strata", "t*x^2 - x, y", {"parameters": "t", "property": "strong-lefschetz", "invariant": "betti"}),
]


def words(name, given, options):
    flags = ([f"--{key.replace('_', '-')}", *([] if value is True else [value])] for key, value in options.items())
    return [name, given, *(word for flag in flags for word in flag)]


def leaves(value, key=""):
    if isinstance(value, bl.Record):
        for name in value.to_dict():
            yield from leaves(getattr(value, name), name)
    elif isinstance(value, (list, bl.Keyed, bl.OrderIdeal)):
        for item in value.values() if isinstance(value, bl.Keyed) else value:
            yield from leaves(item, key)
    else:
        yield key, value


@pytest.mark.parametrize(("name", "given", "options"), CALLS)
def test_a_result_is_that_of_the_command_line(name, given, options):
    result, line = getattr(bl, name)(given, **options), words(name, given, options)
    assert result.to_dict() == document(*line)
    assert f"{result}\n" == command(*line).stdout
    for key, value in leaves(result):
        assert not isinstance(value, dict)
        if isinstance(value, bl.Polynomial):
            assert isinstance(value.to_sympy(), sympy.Basic)
        elif type(value) is str and key not in ("at", "reading", "notes", "caveats"):
            assert not re.search(r"[*^]|c\[", value), f"`{key}` lacks its mark x-in"
    back = pickle.loads(pickle.dumps(result))
    assert (back, hash(back), str(back), repr(back)) == (result, hash(result), str(result), repr(result))
    assert list(leaves(back)) == list(leaves(result))
    assert "$" in result._repr_markdown_()


def test_the_example_of_the_paper():
    locus = bl.locus(SQUARE)
    (f,) = locus.equations
    assert (locus.fails, str(f), f.latex()) == ("somewhere", "1 - c41*c42", "1 - c_{41}c_{42}")
    assert sympy.sympify(f) == 1 - c41 * c42
    assert f.as_poly() == sympy.Poly(1 - c41 * c42, c41, c42, domain="QQ")
    assert f(2, 3) == f((2, 3)) == f({c41: 2, "c[4,2]": 3}) == f(c_4_1=2, c42="3") == -5
    assert f(Fraction(1, 2), -1) == Fraction(3, 2)
    assert (f(locus.witnesses.strict_ci), f(locus.witnesses["not_strict_ci"])) == (1, 0)
    assert sympy.sympify(f).subs(locus.witnesses.strict_ci.to_sympy()) == 1
    for point, message in [({"c41": 1}, "no value for c42"), ((1, 2, 3), "3 coordinates"), ((0.5, 2), "floating")]:
        with pytest.raises(bl.InputError, match=message):
            f(point)


def test_a_point_says_nothing_of_coordinates_outside_its_space():
    witness = bl.locus(ROOT / "families/square-line.yaml").witnesses.not_strict_ci
    with pytest.raises(bl.InputError, match="no value for c41"):
        bl.locus(SQUARE).equations[0](witness)
    assert bl.locus(SQUARE).witnesses.strict_ci["c41"] == bl.specialise(SQUARE, at={}).point[c41] == 0


def test_parameters_with_two_digits():
    locus = bl.locus(bl.box(3, 4))
    assert str(locus.parameters[0]).startswith("c[")
    witness = locus.witnesses.not_strict_ci.to_sympy()
    assert all(re.fullmatch(r"c_\d+_\d+", symbol.name) for symbol in witness)
    assert {f.subs(witness) for f in locus.equations.to_sympy()} == {0}
    assert not bl.specialise(bl.box(3, 4), at=witness).strict_ci


@pytest.mark.parametrize("field", ["QQ", "GF(2)", "GF(9)"])
def test_specialise_takes_the_witness_of_a_component(field):
    for component in bl.locus(bl.box(2, 2, 2), components=True, field=field).components:
        witness = component.witness or component.algebraic_witness
        member = bl.specialise(bl.box(2, 2, 2), at=witness)
        assert (member.strict_ci, member.field.characteristic) == (False, bl.Field(field).characteristic)
        assert all(f(member.point) == 0 for f in component.equations)
        assert not bl.check(component.example).strict_ci


def test_a_witness_over_an_extension():
    family = {"family": "x^2 - t^2 - 1", "parameters": "t"}
    (stratum,) = (it for it in bl.strata(**family, property="reduced").strata if not it.reduced)
    assert stratum.witness is None
    assert stratum.equations[0](stratum.algebraic_witness) == 0
    assert stratum.example.ring.field == stratum.algebraic_witness.field != "QQ"
    assert not bl.specialise(**family, at=stratum.algebraic_witness).reduced


@pytest.mark.parametrize("field", ["QQ", "GF(7)", "GF(9)", "QQ[a]/(a^3 - 2)", "QQ(a)", "GF(5)(a)"])
def test_polynomials_go_to_sympy_and_back(field):
    number = "1/2" if field in ("QQ", "GF(7)") else "(a + 1)/(a^2 + 2*a)"
    result = bl.check(f"x^2 - {number}*y - 3, y^2 + x*y*{number}", field=field)
    polys = [g.as_poly() for g in result.groebner_basis]
    assert polys[0].domain == result.field.to_sympy()
    assert bl.check(polys).groebner_basis == bl.check(result.groebner_basis).groebner_basis == result.groebner_basis


def test_symbols_keep_their_assumptions():
    u = sympy.Symbol("u", positive=True)
    assert bl.check([u**2 - 2]).groebner_basis.to_sympy() == [u**2 - 2]


def test_numbers_of_a_finite_field():
    (f,) = bl.check("x^2 - 3", field=7).groebner_basis
    assert (f(3), int(f(3)), f(3).ring.field, bool(f(3))) == (-1, 6, "GF(7)", True)
    assert f(3) == f(4) != f(1)
    assert f(3) != Fraction(1, 7)


def test_equality():
    f, g = (bl.check("x^2, y^2", vars=names).groebner_basis for names in ("x,y", "y,x"))
    assert f == g[::-1] != g and set(f) == set(g)
    assert bl.OrderIdeal(SQUARE)[3] == bl.OrderIdeal(SQUARE, vars="y,x")[3]
    assert bl.check("x^2").groebner_basis != bl.check("x^2", field=2).groebner_basis
    assert bl.locus(SQUARE) != bl.locus(SQUARE, field=2)
    locus = bl.locus(SQUARE, components=True)
    for part in (locus.components, locus.equations, locus.witnesses, locus.order_ideal, locus.field):
        assert pickle.loads(pickle.dumps(part)) == copy.deepcopy(part) == part


def test_what_was_not_asked_is_no_answer():
    assert not any(hasattr(bl.check("x^2"), name) for name in ("weak_lefschetz", "betti"))
    assert [it.distinct_points for it in bl.strata("t*x", parameters="t", invariant="distinct_points").strata] == [
        1,
        None,
    ]
    with pytest.raises(AttributeError, match="components=True"):
        bl.locus(SQUARE).components  # noqa: B018
    finite, infinite = bl.strata([x**2 - t * y, t * y**2 - x], parameters=[t]).strata
    assert (finite.strict_ci, infinite.strict_ci, infinite.length) == (True, None, None)
    assert "strict_ci" in dir(finite) and "reduced" not in dir(finite)
    with pytest.raises(AttributeError, match="no `reduced`"):
        finite.reduced  # noqa: B018


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("locus", {"format": "latex", "label_prefix": "square", "only": "result"}),
        ("locus", {"format": "latex", "standalone": True}),
        ("locus", {"only": "components"}),
        ("locus", {"format": "macaulay2", "only": "definitions"}),
        ("strata", {"only": "strata,bases", "format": "markdown"}),
        ("strata", {"only": "bases"}),
        ("locus", {"only": "ideals"}),
        ("strata", {"format": "csv"}),
        ("family", {"full": True}),
    ],
)
def test_reports(name, options, tmp_path):
    expected = command(*words(name, SQUARE, options)).stdout
    assert getattr(bl, name)(SQUARE).render(**options) == expected
    getattr(bl, name)(SQUARE, output=tmp_path / "report", **options)
    assert (tmp_path / "report").read_text() == expected


def test_output_spares_the_input(tmp_path):
    (tmp_path / "ideal.txt").write_text("x^2")
    with pytest.raises(bl.InputError, match="is the input"):
        bl.check(tmp_path / "ideal.txt", output=tmp_path / "ideal.txt")
    with pytest.raises(bl.InputError, match="no folder"):
        bl.check("x^2", output=tmp_path / "missing/report")
    with pytest.raises(bl.InputError, match="cannot be written as csv") as raised:
        bl.check("x^2", format="csv", output=tmp_path / "report")
    assert raised.value.partial.length == 2


def picture(shown):
    (data,) = re.findall(r"data:image/svg\+xml;base64,([^\"]+)", shown._repr_markdown_())
    return ElementTree.fromstring(base64.b64decode(data))


def test_the_staircase_is_a_picture():
    for shown in (bl.locus(SQUARE), bl.strata(SQUARE), bl.OrderIdeal(SQUARE)):
        labels = {
            "".join(text.itertext()): (text.get("x"), text.get("y")) for text in picture(shown).findall("{*}text")
        }
        # t2 is x, and t3 is y.
        assert (labels["t2"][0], labels["t3"][1]) == (labels["x"][0], labels["y"][1])
        assert "```" not in shown._repr_markdown_()
    assert "$[1 - c_{41}c_{42}]$" in bl.locus(SQUARE, components=True).components._repr_markdown_()
    assert "total:" in bl.check("x^2, y^2", invariant="betti")._repr_markdown_()
    assert len(picture(bl.locus(bl.box(2, 2, 2))).findall("{*}polygon")) == 12


def test_tables(tmp_path):
    strata = bl.strata("t*x^2 - s*x, y", parameters="s,t").to_pandas()
    assert (str(strata["length"].dtype), sorted(strata["length"].dropna())) == ("Int64", [1, 2])
    points = bl.specialise(SQUARE, points=[{"c41": Fraction(1, 2), "c42": 2}, {"c41": 0, "c42": 2}]).to_pandas()
    assert (list(points["c41"]), list(points["strict_ci"])) == ([Fraction(1, 2), 0], [False, True])
    assert dict(points.groupby("degree_form_generator_degrees").size()) == {(2, 2): 1, (2, 2, 3): 1}
    survey = bl.survey(ci_type=(2, 2), out=tmp_path)
    assert survey == bl.survey(summary=tmp_path)
    assert list(survey.to_pandas()["order_ideal"]) == list(bl.order_ideals(ci_type=(2, 2)))
    assert f"{survey}\n" == command("survey", "--summary", tmp_path).stdout


def test_bad_rows_leave_the_others():
    with pytest.raises(bl.InputError, match="no result for 1 of 2") as raised:
        bl.specialise(SQUARE, points=[{"c41": 1}, {"c41": "1/0"}])
    good, bad = pickle.loads(pickle.dumps(raised.value)).partial.rows
    assert good.strict_ci and bad.error and not hasattr(bad, "strict_ci")
