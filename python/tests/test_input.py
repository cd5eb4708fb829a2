"""What goes in. An object must give what its spelling gives on the command line."""

import inspect
import random
from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import pytest
import sympy
from common import ROOT, SQUARE, command, document
from sympy import GF, QQ, Eq, I, Poly, Rational, Symbol, sqrt

import borderlocus as bl

x, y, z, s, t = sympy.symbols("x y z s t")


def test_every_option_is_a_keyword():
    schema = bl.schema("request")
    for described in schema["oneOf"]:
        keys = dict(described["properties"])
        name = keys.pop("command")["const"]
        common = schema["properties"] if name not in ("enumerate", "schema") else ()
        keywords = inspect.signature(getattr(bl, name)).parameters
        assert {*keys, *common} <= {keyword.rstrip("_") for keyword in keywords}
        assert all(keyword.default in (None, False, keyword.empty) for keyword in keywords.values())


@pytest.mark.parametrize(
    "family",
    [
        [1, x, y, x * y],
        [(0, 0), (1, 0), (0, 1), (1, 1)],
        numpy.array([[0, 0], [1, 0], [0, 1], [1, 1]]),
        ["1", "x", "y", "x*y"],
        bl.OrderIdeal(SQUARE),
        iter([1, Poly(x, x, y), y, x * y]),
    ],
)
def test_order_ideals(family):
    assert bl.locus(family) == bl.locus(SQUARE)


def test_an_order_ideal_keeps_its_variables():
    line = bl.OrderIdeal([(0, 0, 0), (0, 1, 0)])
    assert bl.family(line).to_dict() == document("family", "1,y", "--vars", "x,y,z")
    assert bl.family(bl.box(2, 3), vars="b,a").to_dict() == document("family", "box(2,3)", "--vars", "b,a")
    assert bl.check([s**2, t], order_ideal=[(0, 0), (1, 0)]).given_order_ideal.is_basis


def test_exponents_and_sides_are_not_given_to_other_variables():
    with pytest.raises(bl.InputError, match="exponents need the order"):
        bl.check("y^2, z", order_ideal=[(0, 0), (0, 1)])
    assert not bl.check("y^2, z", order_ideal=[(0, 0), (0, 1)], vars="y,z").given_order_ideal.is_basis
    assert bl.check(points=[(0, 0), (0, 1)], order_ideal=[(0, 0), (0, 1)]).given_order_ideal.is_basis
    with pytest.raises(bl.InputError, match="may be meant for x, y or for y, x"):
        bl.check([Poly(x**3, y, x), y**2], order_ideal=bl.box(3, 2))
    assert bl.check([Poly(x**2, y, x), y**2], order_ideal=bl.box(2, 2)).given_order_ideal.is_basis


def test_an_item_of_a_list_stays_one():
    assert bl.check(["x^3 # first", "y^2 // second", "x*y -- third", "z"]).length == 4
    with pytest.raises(bl.InputError, match="not one coordinate"):
        bl.check(points=[("1,5", "2"), ("2,5", "3")])


def test_the_columns_of_a_table():
    frame = pandas.DataFrame([[9, 0, 1], [9, 2, 3]])
    assert sorted(c.point for c in bl.check(points=frame[[1, 2]]).components) == [[0, 1], [2, 3]]
    with pytest.raises(bl.InputError, match="expected names"):
        bl.check(points=[{"1": 0, "2": 1}])
    with pytest.raises(bl.InputError, match="same name"):
        bl.check(points=frame.set_axis(["x", "x", "y"], axis=1))
    assert bl.check("x, y", vars=pandas.Index(["y", "x"])).variables == ["y", "x"]


def test_a_variable_of_one_poly_is_no_coefficient_of_another():
    generators = [Poly(x**2 - y, x), Poly(y**3, y)]
    with pytest.raises(bl.InputError, match="`y` is a variable of one ring and a coefficient"):
        bl.check(generators)
    assert bl.check(generators, vars=[x, y]).length == 6


def test_files(tmp_path):
    path = ROOT / "families/square.yaml"
    assert bl.locus(path) == bl.locus(str(path))
    assert bl.locus(path).name == "The square"
    (tmp_path / "points.csv").write_text("x,y\n0,0\n1,2\n", encoding="utf-16")
    assert bl.check(points=tmp_path / "points.csv").length == 2
    with pytest.raises(bl.InputError, match="no such file"):
        bl.locus(tmp_path / "x")


@pytest.mark.parametrize("evaluate", [True, False])
def test_random_expressions_keep_their_value(evaluate):
    rng = random.Random(1)

    def expression(depth):
        """One in x and y, and its value at (-2, 1/3)."""
        number = Fraction(rng.choice([-7, -2, -1, 1, 3]), rng.randint(1, 4))
        if depth == 0:
            return rng.choice([(x, Fraction(-2)), (y, Fraction(1, 3)), (Rational(number), number)])
        (f, a), (g, b) = expression(depth - 1), expression(depth - 1)
        inverse = sympy.Pow(Rational(number), -3, evaluate=evaluate)
        choices = [(sympy.Add, f, g, a + b), (sympy.Mul, f, g, a * b), (sympy.Pow, f, 2, a**2)]
        operation, left, right, value = rng.choice([*choices, (sympy.Mul, inverse, g, b / number**3)])
        return operation(left, right, evaluate=evaluate), value

    for _ in range(100):
        f, value = expression(3)
        (component,) = bl.check([x + 2, 3 * y - 1, sympy.Add(z, f, evaluate=False)]).components
        assert component.point[2] == -value


def test_a_symbol_is_one_variable_whatever_its_name():
    xy, x2, alpha = sympy.symbols("xy x2 α")  # noqa: RUF001
    assert bl.check([xy**2, x2**3, alpha]).variables == ["alpha", "x2", "xy"]
    for names in (["a b"], ["x+1"], ["1"]):
        with pytest.raises(bl.InputError, match="cannot be the name"):
            bl.check(list(map(Symbol, names)))
    with pytest.raises(bl.InputError, match="two different symbols"):
        bl.check([x**2, Symbol("x", real=True) - 1])
    with pytest.raises(bl.InputError, match="`xy` is neither"):
        bl.check([x**2, y**2, xy], vars=[x, y])


def test_a_poly_brings_its_ring():
    assert bl.check([Poly(x**2, y, x), Poly(y, y, x)]).variables == ["y", "x"]
    assert bl.check([Poly(x**7 - x, x, modulus=7)]).to_dict() == document("check", "x^7 - x", "--field", "GF(7)")
    assert len(bl.check([Poly(x**2 + 1, x, extension=I)]).components) == 2
    assert bl.check([Poly(x**2 - 1 / t, x)]).field == "QQ(t)"
    assert bl.strata([Poly(t * x**2 - x, x)]) == bl.strata("t*x^2 - x", parameters="t")
    assert bl.check(sympy.groebner([x**2 - y, y**2], x, y, modulus=5)).field == "GF(5)"
    assert bl.check([sympy.ring("x", GF(3))[1] ** 2]).field == "GF(3)"
    with pytest.raises(bl.InputError, match=r"GF\(7\) does not go with the field QQ"):
        bl.check([Poly(x, x, modulus=7)], field=QQ)
    with pytest.raises(bl.InputError, match="does not go with"):
        bl.check([Poly(x, x, modulus=7), Poly(y, y, modulus=5)])
    with pytest.raises(bl.InputError, match="not a field"):
        bl.check([Poly(x, x, modulus=4)])


@pytest.mark.parametrize(
    "point", [(I, 1), (sqrt(2), -sqrt(3)), (-sqrt(2), 1 / (1 + sqrt(2))), (2 ** Rational(1, 3), 0)]
)
def test_algebraic_numbers_come_back_as_they_were(point):
    (component,) = bl.check([x - point[0], y - point[1]]).components
    assert [sympy.simplify(sympy.sympify(a) - b) for a, b in zip(component.point, point, strict=True)] == [0, 0]


def test_a_new_generator_takes_no_name_of_the_user():
    member = bl.specialise("a^2 - t, x - a", parameters="t", at={t: sqrt(2)})
    assert (member.variables, member.length, member.field) == (["a", "x"], 2, "QQ[theta]/(theta^2 - 2)")
    assert (
        bl.check(["x - i", y - I], field="QQ[i]/(i^2 + 1)").components[0].point
        == bl.check(points=[(I, I)]).components[0].point
    )


def test_fields():
    fields = {7: "GF(7)", GF(7): "GF(7)", QQ: "QQ", QQ.algebraic_field(I): "QQ[i]/(i^2 + 1)"}
    for field, name in {**fields, QQ.frac_field(s, t): "QQ(s, t)"}.items():
        assert bl.check([x**2 - Rational(1, 2)], field=field).field == name
    assert bl.check([x - t], field=QQ.frac_field(t)).variables == ["x"]


def test_a_slice_of_a_universal_family():
    (f,), (a, b) = bl.locus(SQUARE).equations, sympy.symbols("c41 c42")
    assert bl.locus([1, x, y, x * y], constraints=[f]).fails == "everywhere"
    assert bl.locus(SQUARE, constraints=sympy.Ne(a * b, 1)).fails == "nowhere"


def test_equations_and_constraints():
    assert bl.check(["x^2", y**2]) == bl.check("x^2, y^2")
    found = bl.strata([Eq(x**2, s * y), y**2 - x / t], parameters=[s, t], constraints=[Eq(s, t**2)])
    assert found == bl.strata("x^2 - s*y, y^2 - x/t", parameters="s,t", constraints="s - t^2")
    assert bl.strata([(0, 0), (t, t**2)], parameters=t) == bl.strata("[(0,0), (t,t^2)]", parameters="t")


@pytest.mark.parametrize(
    "points",
    [
        [(0, 0), (1, 0), (2, -3)],
        numpy.array([[0, 0], [1, 0], [2, -3]], dtype=numpy.int8),
        sympy.Matrix([[0, 0], [1, 0], [2, -3]]),
        [{y: 0, x: 0}, {"x": 1, "y": 0}, {x: Fraction(4, 2), y: "-3"}],
        pandas.DataFrame({"x": [0, 1, 2], "y": [0, 0, -3]}),
        pandas.DataFrame([[0, 0], [1, 0], [2, -3]]),
    ],
)
def test_points(points):
    found = bl.check(points=points, vars="x,y")
    assert sorted(component.point for component in found.components) == [[0, 0], [1, 0], [2, -3]]


def test_few_points_and_few_coordinates():
    assert bl.check(points=[(1, 2), (3, 4)]).reading == []
    assert [c.point for c in bl.check(points=[(1, 2)]).components] == [[1, 2]]
    assert sorted(c.point for c in bl.check(points=[(1,), (2,)]).components) == [[1], [2]]
    with pytest.raises(bl.InputError, match="list of coordinates"):
        bl.check(points=[1, 2])


def test_tables_of_parameters():
    rows = bl.specialise(SQUARE, points=pandas.DataFrame({"c41": [2, 2], "c42": [Fraction(1, 2), 1]})).rows
    assert [row.strict_ci for row in rows] == [False, True]
    rows = bl.specialise("x^2 - s*x - t", parameters="s,t", points=numpy.array([[2, -1], [1, 2]])).rows
    assert [row.reduced for row in rows] == [False, True]
    witnesses = bl.locus(SQUARE).witnesses.values()
    assert [row.strict_ci for row in bl.specialise(SQUARE, points=list(witnesses)).rows] == [True, False]


def test_long_numbers():
    number = Fraction(7**6000, 3**11)
    assert bl.check(points=[(number, 0)]).components[0].point == [number, 0]


@pytest.mark.parametrize(
    "options",
    [
        {"generators": [x - 0.5]},
        {"generators": [x**2.0]},
        {"generators": [Poly(x - 0.5, x)]},
        {"generators": [x - sqrt(sympy.Float(2) * y)]},
        {"points": [(1.0, 2)]},
        {"points": [(Decimal("0.1"), 1j)]},
        {"points": numpy.eye(2)},
        {"points": pandas.DataFrame({"x": [1, None]})},
        {"generators": "x", "at_point": [numpy.float32(0)]},
        {"generators": "x", "field": sympy.RR},
    ],
)
def test_a_float_is_refused(options):
    with pytest.raises(bl.InputError, match="floating-point number, and may have been rounded"):
        bl.check(**options)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"generators": [x - sympy.pi]}, "neither a polynomial nor"),
        ({"generators": [sympy.sin(x)]}, "neither a polynomial nor"),
        ({"generators": [x == 1]}, r"sympy\.Eq"),
        ({"generators": {x, y}}, "a set has no order"),
        ({"generators": object()}, "of type object"),
        ({"generators": "x", "local": "no"}, "local: expected True or False"),
        ({"generators": "x", "evidence": "some"}, "evidence: unknown variant `some`, expected one of"),
        ({"generators": "x", "seed": -1}, "seed: invalid value"),
        ({"generators": "x", "timeout": 0}, "timeout: expected a positive number"),
        ({"generators": "x", "threads": 0}, "threads: expected"),
        ({"generators": "x", "format": "pdf"}, "format: unknown variant"),
        ({"generators": "x\ud800"}, "not Unicode"),
        ({}, "neither `generators` nor `points`"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises(bl.InputError, match=message):
        bl.check(**options)


def test_the_message_is_that_of_the_command_line():
    with pytest.raises(ValueError, match=r"\^\^\^") as raised:
        bl.check("x^2 - 0,5y, y^2")
    refused = command("check", "x^2 - 0,5y, y^2")
    assert (refused.returncode, refused.stderr) == (2, f"error: {raised.value}\n")


def test_a_note_is_a_warning_at_the_callers_line():
    with pytest.warns(bl.Note, match="--seed has no effect") as notes:
        bl.check("x", seed=1)
    assert notes[0].filename == __file__
