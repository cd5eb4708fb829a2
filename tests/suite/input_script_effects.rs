//! No statement that could change the ideal is passed over, and no function is read as one that it merely resembles.

use crate::input_scripts::assert_all;

/// Cases that share their first line.
#[track_caller]
fn assert_after(first: &str, cases: &[(&str, &str)]) {
    let texts = Vec::from_iter(cases.iter().map(|(text, _)| format!("{first}\n{text}")));
    assert_all(&Vec::from_iter(texts.iter().zip(cases).map(|(text, case)| (&text[..], case.1))));
}

const SINGULAR: &str = "ring r = (0,t),(x,y),dp;";
const MACAULAY2: &str = "R = QQ[x,y]";
const SAGE: &str = "R.<x,y> = QQ[]";
const JULIA: &str = "R, (x, y) = polynomial_ring(QQ, [:x, :y])";
const MAGMA: &str = "P<x,y> := PolynomialRing(GF(2), 2);";
const MAPLE: &str = "with(Groebner):";
const SYMPY: &str = "x, y = symbols('x y')";

#[test]
fn functions_are_not_taken_for_their_relatives() {
    assert_after(
        MACAULAY2,
        &[
            ("I = monomialIdeal(x^2 + y, y^2 + x)", "line 2: leading terms"),
            ("I = ideal(x^2 - 1, y^2 - 1)\nJ = monomialIdeal I", "line 3: I on line 2, J on line 3"),
            ("I = ideal(x^2, x*y, y^3)\nJ = monomialIdeal I", "QQ[x,y]: x^2, x*y, y^3"),
            ("I = ideal gens gb matrix{{x, y}, {y^2, x^2}}", "line 2: `gb`"),
            ("M = matrix{{x, y}, {y^2, x^2}}\nI = ideal M_0", "line 3: which item"),
            ("E = entries matrix{{x, y}}\nI = ideal E_0", "QQ[x,y]: x, y"),
        ],
    );
    assert_after(
        SINGULAR,
        &[
            ("ideal i = number(x + 1)*x, y;", "line 2: `number`"),
            ("ideal i = x - number(t), y;", "QQ(t)[x,y]: x - t, y"),
            ("int a = 7/2;\nideal i = x - a, y;", "line 2: no `int`"),
        ],
    );
    assert_after(
        MAPLE,
        &[
            ("F := [x, y]:\nBasis([op(1, F), y], plex(x, y));", "line 3: `op`"),
            ("Basis([op(x + y)], plex(x, y));", "line 2: `op`"),
            ("F := [x, y]:\nG := [op(F), x*y]:\nBasis([G[2]], plex(y));", "QQ[y]: y"),
            ("S := {y^3, x^2}:\nBasis([S[1], x^5, y^5], plex(x, y));", "line 3: which item"),
        ],
    );
    assert_after(
        SYMPY,
        &[
            ("groebner([x - Integer(3/2), y], x, y)", "line 2: `Integer`"),
            ("solve([x**2 == 1, y], [x, y])", "line 2: makes no equation"),
        ],
    );
    assert_all(&[("GroebnerBasis[Flatten[{{x}, {y}}, 1], {x, y}]", "line 1: `Flatten`")]);
}

#[test]
fn loops_leave_their_variables_changed() {
    assert_after(
        SYMPY,
        &[
            ("n = 2\nfor n in range(5):\n    print(n)\ngroebner([x**n, y], x, y)", "line 3: may change"),
            ("n = 2\nfor k, (m, n) in L: pass\ngroebner([x**n, y], x, y)", "line 3: may change"),
            ("n = 2\nwith open('f') as n: pass\ngroebner([x**n, y], x, y)", "line 3: may change"),
            (
                "n = 2\nprint([n for n in range(5)])\nfor k in range(n): pass\ngroebner([x**n, y], x, y)",
                "QQ[x,y]: x^2, y",
            ),
        ],
    );
    assert_after(SAGE, &[("n = 2\nfor n in [3,4]:\n    pass\nI = R.ideal(x^n, y)", "line 3: may change")]);
    assert_after(
        MAPLE,
        &[(
            "n := 2:\nfor n from 1 to 3 do print(n) end do:\nBasis([x^n, y], plex(x, y));",
            "line 3: may change",
        )],
    );
}

#[test]
fn names_are_cleared() {
    let generic = "QQ(a)[x,y]: x^2 - a, y";
    for clear in ["Clear[b, a]", "ClearAll[\"Global`*\"]", "a =.", "Remove[a]"] {
        assert_after("a = 0;", &[(&format!("{clear};\nGroebnerBasis[{{x^2 - a, y}}, {{x, y}}]"), generic)]);
    }
    for clear in ["restart", "unassign('a')", "a := 'a'"] {
        assert_after("a := 0:", &[(&format!("{clear}:\nBasis([x^2 - a, y], plex(x, y));"), generic)]);
    }
    for clear in ["from sympy.abc import a", "sp.var('a')"] {
        assert_after(SYMPY, &[(&format!("a = 0\n{clear}\ngroebner([x**2 - a, y], x, y)"), generic)]);
    }
    assert_after(
        "a = 0;",
        &[
            ("Clear[\"a*\"];\nGroebnerBasis[{x^2 - a, y}, {x, y}]", "line 2: may change"),
            ("f = x^2 - a; Clear[a, x];\nGroebnerBasis[{f, y}, {x, y}]", "QQ[x,y]: x^2, y"),
        ],
    );
}

#[test]
fn unknown_calls_spoil_what_they_can_reach() {
    let changes = "line 3: may change";
    assert_after(
        MAPLE,
        &[
            ("assign(a = 0):\nBasis([x^2 - a, y], plex(x, y));", "line 2: may change"),
            ("alias(a = RootOf(z^2 - 2)):\nBasis([x - a, y], plex(x, y));", "line 2: may change"),
            ("F := [x - a, y]: s := {a = 0}:\nassign(s):\nBasis(F, plex(x, y));", changes),
            ("q := 1:\ndivide(x^2, x, 'q'):\nBasis([x - q, y], plex(x, y));", changes),
            ("rem(x^2, x + 1, z, q):\nBasis([x - q, y], plex(x, y));", "line 2: may change"),
            ("p := proc() global a; a := 0 end proc:\np():\nBasis([x - a, y], plex(x, y));", changes),
            ("F := [x^2, y]:\ndegree(F[1], x);\ns := solve(F, {x, y}):\nassign(s):", "QQ[x,y]: x^2, y"),
        ],
    );
    assert_after(
        "a = 1;",
        &[
            ("Print[a];\nAddTo[a, 1];\nSolve[{x == a}, {x}]", changes),
            ("g[] := (a = 0); a = 1;\ng[];\nSolve[{x == a}, {x}]", changes),
        ],
    );
    assert_after(
        JULIA,
        &[
            ("f = x^2\nadd!(f, f, y)\nI = ideal(R, [f, y^3])", changes),
            ("f = x^2; F = [f, y]; g = f\nadd!(g, g, y)\nI = ideal(R, F)", changes),
            ("F = [x]; grow(L) = push!(L, y)\ngrow(F)\nI = ideal(R, F)", changes),
            ("n = 2\ntrue && (n = 3)\nI = ideal(R, [x^n, y])", changes),
            ("n = 2\n@unpack n\nI = ideal(R, [x^n, y])", changes),
            ("L = [x]\npush!(L, y)\n@show !iszero(x)\nI = ideal(R, [x, y])", "QQ[x,y]: x, y"),
        ],
    );
    assert_after(
        SYMPY,
        &[
            ("F = [x, y]\nextend_system(F)\ngroebner(F, x, y)", changes),
            ("F = [x, y]; G = [F]\nG[0].append(1)\ngroebner(F, x, y)", changes),
            ("F = [x, y]\ndef grow(): F.append(1)\ngrow()\ngroebner(F, x, y)", "line 4: may change"),
            ("F = [x, y]\ns = f'{F.pop()}'\ngroebner(F, x, y)", changes),
            ("from data import f\ngroebner([f, y], x, y)", "line 2: may change"),
            (
                "F = [x, y]\nG = list(F)\nG.append(1)\nprint(len(F), Matrix(F))\ngroebner(F, x, y)",
                "QQ[x,y]: x, y",
            ),
        ],
    );
    assert_after("use QQ[x,y];", &[("n := 2;\nincr(ref n);\nI := ideal(x^n, y);", changes)]);
    assert_after(MAGMA, &[("f := x;\nSquare(~f);\nI := ideal<P | f, y>;", changes)]);
}

#[test]
fn singular_may_cut_standard_bases_short() {
    assert_after(
        "ring r = 0,(x,y),ds;",
        &[
            ("noether = x3;\nideal i = x5,y5;\ni = std(i);", "line 2: `noether`"),
            ("degBound = 2;\nideal i = groebner(ideal(x5,y5));", "line 2: `degBound`"),
            ("multBound = 2;\nideal i = std(ideal(x5,y5));", "line 2: `multBound`"),
            ("degBound = 2;\nideal i = x5,y5;\nstd(i);", "local QQ[x,y]: x^5, y^5"),
            ("degBound = 2; degBound = 0;\nideal i = std(ideal(x5,y5));", "local QQ[x,y]: x^5, y^5"),
        ],
    );
}

#[test]
fn values_that_are_evaluated_again() {
    let solved = |statements: &str| format!("{statements}\nGroebnerBasis[{{f, y}}, {{x, y}}]");
    assert_after(
        "a = 1;",
        &[
            (&solved("f := x^2 - a;\na = 0;"), "line 3: changes the polynomials above"),
            (&solved("g := x^2 - a; f := g;\nClear[a];"), "line 3: changes the polynomials above"),
            (&solved("g = x - b; f = g^2;\nb = 0;"), "line 3: changes the polynomials above"),
            (
                &solved("f = x - Subscript[b, 1];\nSubscript[b, 1] = 0;"),
                "line 3: changes the polynomials above",
            ),
            (&solved("f := x^2 - a;"), "QQ[x,y]: x^2 - 1, y"),
            (&solved("f = x^2 - a;\na = 0;"), "QQ[x,y]: x^2 - 1, y"),
        ],
    );
    assert_after(
        MAPLE,
        &[("F := [x - a[1], y]:\na[1] := 0:\nBasis(F, plex(x, y));", "line 3: changes the polynomials")],
    );
}

#[test]
fn no_list_stands_in_for_the_one_that_is_solved() {
    assert_after(MAPLE, &[("s := x^2, y:\nL := [s, x*y]:", "line 3: s on line 2, L on line 3")]);
    assert_after(
        MAGMA,
        &[
            ("B := [x^3, y^3];\nBB := B cat [x*y];\nGroebnerBasis(BB);", "GF(2)[x,y]: x^3, y^3, x*y"),
            ("B := [x^3, y^3];\nBB := [f^2 : f in B];\nGroebnerBasis(BB);", "line 3: found `in`"),
            (
                "B := [x^3];\nGroebnerBasis(B);\nL := [P.i^2 : i in [1..2]];\nGroebnerBasis(B cat L);",
                "line 5: one on line 3, one on line 5",
            ),
        ],
    );
    assert_after(
        SYMPY,
        &[
            (
                "F = [x**3, y**3]\nG = [f.subs(x, x*y) for f in F]\nsolve_triangulated(G, x, y)",
                "line 3: found `for`",
            ),
            ("F = [x**3, y**3]\nG = [f**2 for f in F]\nmy_solver(G)", "line 4: `my_solver`"),
            ("F = [x**3, y**3]\nmy_solver(F + [x*y])", "line 3: several ideals"),
            (
                "F = [x**3, y**3]\nd = [degree(f) for f in F]\nprint(d, groebner(F).exprs)",
                "QQ[x,y]: x^3, y^3",
            ),
            (
                "solve_poly_system([x, y], x, y)\nsolve_poly_system([x**5, y], x, y, strict=True)",
                "line 3: one on line 2, one on line 3",
            ),
            ("nonlinsolve(system, [x, y])", "line 2: `system`"),
        ],
    );
    assert_after(
        MAPLE,
        &[(
            "F := [x^3, y^3]:\nG := [op(F), x*y]:\nIsZeroDimensional(G);",
            "line 3: F on line 2, G on line 3",
        )],
    );
}

#[test]
fn orderings_and_options_are_no_unknowns() {
    assert_after(
        MAPLE,
        &[("F := [x, y]:\nsolvable(F, [x, y], plex);\ngbasis(F, [x, y], plex);", "QQ[x,y]: x, y")],
    );
    for call in [
        "Basis(F, tdeg)",
        "Basis(F, ord)",
        "Basis(F, 'tord')",
        "gbasis(F, [x, y], plex)",
        "fsolve(F, {x, y}, complex)",
    ] {
        assert_after(MAPLE, &[(&format!("F := [x^2 - y, y^2]:\n{call};"), "QQ[x,y]: x^2 - y, y^2")]);
    }
    assert_after(
        "with(PolynomialIdeals):",
        &[("J := ⟨x^2 - 1, y, (characteristic = 2)⟩;", "GF(2)[x,y]: x^2 + 1, y")],
    );
    assert_all(&[("Solve[{x^2 == y, y == 1}, Reals]", "line 1: `Reals`")]);
}

#[test]
fn signs_with_another_meaning() {
    assert_after(
        JULIA,
        &[
            ("I = ideal(R, [x^2 - 2^2y, y^2])", "line 2: belongs to the exponent"),
            ("I = ideal(R, [(x + 1)(x - 1), y])", "line 2: no factor"),
            ("I = ideal(R, [2(x + 1), 2y^2])", "QQ[x,y]: 2*x + 2, 2*y^2"),
        ],
    );
    assert_after(
        SYMPY,
        &[
            ("groebner([x**2 - (2^2), y], x, y)", "line 2: exclusive or"),
            ("groebner([x - 3**-1, y], x, y)", "line 2: floating point"),
        ],
    );
    assert_after(MAPLE, &[("Basis([x^2 - 2(y + 1), y^2], plex(x, y));", "line 2: no factor")]);
    assert_after(SAGE, &[("n = GF(3)(5)\nI = R.ideal(x^2 - n, y)", "line 3: different rings")]);
    assert_all(&[("R.<x> = GF(3)[]\nI = R.ideal(x - GF(3)(4))", "GF(3)[x]: x - 1")]);
}

#[test]
fn refusals_name_the_true_cause() {
    assert_all(&[
        ("with(RegularChains):\nR := PolynomialRing([y, x], 7);\nF := {x^2, y};", "line 2: `PolynomialRing`"),
        (
            "with(Groebner):\nfor i to 1 do\n  J := [x, y]:\n  G := Groebner[Basis](J, tdeg(x, y)):\nend do:",
            "line 2: not understood",
        ),
        (">>> from sympy import QQ\n>>> QQ.old_poly_ring(x).ideal(x**2)\n<x**2>", "line 2: `old_poly_ring`"),
        (
            ">>> from sympy import *\n>>> o = Options((x, y), {'domain': 'ZZ'})\n>>> a = Poly(x, x)\n>>> solve_generic([a], o)",
            "line 2: `Options`",
        ),
        (
            "R, (a, b) = polynomial_ring(ZZ, [:a, :b])\nI = intersect(ideal(R, [9, a]), ideal(R, [b]))",
            "line 1: not a field",
        ),
        ("P<a,b> := PolynomialRing(RationalField(), [2, 1]);\nGroebnerBasis([a, b]);", "QQ[a,b]: a, b"),
        (
            "P<a,b> := PolynomialRing(RationalField(), 2, \"grevlexw\", [1, 2]);\nI := ideal<P | a, b>;",
            "QQ[a,b]: a, b",
        ),
        ("S, (x, y) = graded_polynomial_ring(QQ, [:x, :y], [1, 2])\nJ = ideal(S, [x, y])", "QQ[x,y]: x, y"),
        (
            "S, (x, y) = graded_polynomial_ring(QQ, [:x, :y]; weights = [1, 2])\nJ = ideal(S, [x, y])",
            "QQ[x,y]: x, y",
        ),
    ]);
}

#[test]
fn equations_are_no_polynomials() {
    assert_all(&[
        ("Solve[{x==y==1,x^2==x},{x,y}]", "QQ[x,y]: x - y, y - 1, x^2 - x"),
        ("Solve[x^2==y^2==z==1,{x,y,z}]", "QQ[x,y,z]: x^2 - y^2, y^2 - z, z - 1"),
        ("Solve[{(x==y)==1,x^2==x},{x,y}]", "line 1: itself an equation"),
    ]);
    assert_after(SAGE, &[("I = R.ideal(x == y == 1, x^2)", "line 2: itself an equation")]);
    assert_after(
        MAPLE,
        &[
            ("solve({x = y = 1, x^2 = x}, {x, y});", "line 2: itself an equation"),
            ("e := x = 1:\nsolve({e^2, y}, {x, y});", "line 3: computes with an equation"),
            ("e := x = 1:\nsolve({e + 1, y}, {x, y});", "line 3: computes with an equation"),
            ("e := x = 1: f := y = 2:\nsolve({e - f, 2*f}, {x, y});", "QQ[x,y]: x - y + 1, 2*y - 4"),
        ],
    );
}

#[test]
fn solvers_where_names_have_other_values() {
    let rebinds = "line 2: other values";
    assert_after(
        "n = 2; F = {x^2 - a, y};",
        &[
            ("Table[Length[GroebnerBasis[{x^n, y^2}, {x, y}]], {n, 3, 5}]", rebinds),
            ("Do[Print[GroebnerBasis[{x^n, y^2}, {x, y}]], {n, 3, 3}]", rebinds),
            ("Block[{n}, GroebnerBasis[{x^2 - n, y^2}, {x, y}]]", rebinds),
            ("Module[{n}, GroebnerBasis[{x^2 - n, y^2}, {x, y}]]", rebinds),
            ("Table[GroebnerBasis[{x^2 - a, y^2}, {x, y}], {a, 0, 0}]", rebinds),
            ("ParallelTable[GroebnerBasis[F, {x, y}], {a, 0, 0}]", rebinds),
            ("Function[n, GroebnerBasis[{x^n, y^2}, {x, y}]][3]", rebinds),
            ("Do[GroebnerBasis[{x^n, y}, {x, y}], {k, 100}]", "QQ[x,y]: x^2, y"),
            ("PolynomialReduce[x, GroebnerBasis[{x^n, y}, {x, y}], {x, y}]", "QQ[x,y]: x^2, y"),
        ],
    );
    assert_after(
        "n := 2:",
        &[
            ("seq(Basis([x^n, y^2], tdeg(x, y)), n = 3..3);", rebinds),
            ("F := seq([x^n, y^2], n = 3..3):", rebinds),
            ("NormalForm(x, Basis([x^n, y], tdeg(x, y)), tdeg(x, y));", "QQ[x,y]: x^2, y"),
        ],
    );
    assert_after(
        MACAULAY2,
        &[("n = 2; L = {3}\nfor n in L do print degree ideal(x^n, y)", "line 3: may change")],
    );
}

#[test]
fn no_list_stands_in_for_what_a_procedure_solves() {
    let not_run = "line 3: is not run";
    assert_after(
        &format!("{SYMPY}\nF = [x**2, y**2]"),
        &[
            ("def main(): print(groebner(F + [x*y], x, y))\nmain()", not_run),
            ("def main(): my_solver(F + [x*y])\nmain()", "line 4: may change"),
            ("def main(): work()\ndef work(): groebner([x, y], x, y)\nmain()", "line 4: `work`"),
            ("def f(L): return groebner(L, x, y)\nf([x, y])", not_run),
            ("def f(L):\n    L = [x, y]\n    return groebner(L, x, y)\nf(F)", not_run),
            ("def f(L): return groebner(L, x, y)\nf(F)", "QQ[x,y]: x^2, y^2"),
            ("def main(): print(groebner(F, x, y))\nmain()", "QQ[x,y]: x^2, y^2"),
            ("def unused(): groebner([x, y], x, y)", "QQ[x,y]: x^2, y^2"),
        ],
    );
    assert_after(
        SAGE,
        &[("F = [x^2, y^2]\ndef main():\n    return R.ideal(F + [x*y]).dimension()\nprint(main())", not_run)],
    );
    assert_after(
        MAGMA,
        &[(
            "B := [x^2, y^2];\nf := function(L) return GroebnerBasis(L cat [x*y]); end function;\nf(B);",
            not_run,
        )],
    );
    assert_after(MAPLE, &[("F := [x^2, y^2]:\np := L -> Basis([op(L), x*y], tdeg(x, y)):\np(F);", not_run)]);
    assert_after(MACAULAY2, &[("I = ideal(x, y)\nf = J -> degree(J + ideal(x))\nf I", "QQ[x,y]: x, y")]);
}

#[test]
fn a_system_that_is_built_from_another() {
    let (several, first) = ("line 3: several ideals", "QQ[x,y]: x^2, y^2");
    assert_after(
        &format!("{SYMPY}\nG = groebner([x**2, y**2], x, y)"),
        &[
            ("print(groebner(list(G) + [x*y], x, y))", several),
            ("print(groebner(G.exprs + [x*y], x, y))", several),
            ("print(G, groebner([x, y], x, y))", several),
            ("print(solve(G.exprs, x, y), solve(G[-1], y))", first),
            ("for g in G: print(solve(g))", first),
        ],
    );
    assert_after(
        "(* two *)\ng = GroebnerBasis[{x^2, y^2}, {x, y}];",
        &[
            ("GroebnerBasis[Join[g, {x y}], {x, y}]", several),
            ("GroebnerBasis[Append[g, x y], {x, y}]", several),
            ("Solve[g[[1]] == 0, y]\nSolve[Thread[g == 0], {x, y}]", first),
        ],
    );
    assert_after(
        "with(PolynomialIdeals):\nJ := <x^2, y^2>;",
        &[
            ("K := Add(J, <x*y>); NumberOfSolutions(K);", several),
            ("K := Multiply(J, J); NumberOfSolutions(K);", several),
            ("n := NumberOfSolutions(J); b := IdealContainment(J, J);", first),
        ],
    );
}

#[test]
fn assignments_with_operators_and_types() {
    let changes = "line 3: may change";
    let check = |ring: &str, first: &str, statements: &[&str], last: &str| {
        for statement in statements {
            assert_after(ring, &[(&format!("{first}\n{statement}\n{last}"), changes)]);
        }
    };
    check(MAGMA, "n := 4;", &["n div:= 2;", "n mod:= 3;", "n ^:= 2;"], "I := ideal<P | x^n, y>;");
    check(MAGMA, "f := x^3;", &["f div:= x;"], "I := ideal<P | f, y>;");
    check(SAGE, "n = 5", &["n %= 3", "n <<= 1", "n >>= 1", "n &= 1", "n ^^= 1"], "I = R.ideal(x^n, y)");
    check(SYMPY, "", &["a: int = 0", "a: list[int] = 0"], "groebner([x**2 - a, y], x, y)");
    check(SYMPY, "n = 5", &["n >>= 1", "n @= 1", "n: int = 3"], "groebner([x**n, y], x, y)");
    check(SYMPY, "name = 2", &["name: int = 3"], "groebner([x**name, y], x, y)");
    check(JULIA, "n = 4", &["n ÷= 2", "n >>>= 1", "n::Int = 3"], "I = ideal(R, [x^n, y])");
    check(
        MAPLE,
        "F := {x^2, y^2}:",
        &["F union= {x*y}:", "F minus= {x^2}:", "F ,= x*y:"],
        "Basis(F, tdeg(x, y));",
    );
    for first in ["", "a1 := 1:"] {
        check(MAPLE, first, &["a||1 := 0:", "cat(a, 1) := 0:"], "Basis([x^2 - a1, y], tdeg(x, y));");
    }
}

#[test]
fn rings_that_are_changed_out_of_sight() {
    let (ideal, changes) = ("I = ideal(x^2 - 2*y, y^2)", "line 3: may change");
    let rational = "QQ[x,y]: x^2 - 2*y, y^2";
    for (between, expected) in [
        ("f = () -> (S = ZZ/2[x,y])\nf()", changes),
        ("setup = p -> (R = ZZ/p[x,y])\nsetup 2", changes),
        ("S = ZZ/2[x,y]; use R; f = () -> use S\nf()", changes),
        ("for p in {2} do S = ZZ/p[x,y]", "line 2: may change"),
        ("if false then S = ZZ/2[x,y]", "line 2: may change"),
        ("S = (print 1; R/x^2)", "line 2: found `;`"),
        ("S = time R/x^2", "line 2: `time`"),
        ("if true then S = R/x^2", "line 2: may change"),
        ("scan({2}, p -> ZZ/p[x,y])", "line 2: `scan`"),
        ("phi = map(ZZ/2[x,y], R)", "GF(2)[x,y]: x^2, y^2"),
        ("S = ZZ/2[x,y]\nphi = map(S, R)", "GF(2)[x,y]: x^2, y^2"),
        ("f = () -> (S = ZZ/2[x,y])", rational),
        ("f = R -> dim R\nf R\ndim(QQ[t])", rational),
    ] {
        assert_after(MACAULAY2, &[(&format!("{between}\n{ideal}"), expected)]);
    }
    assert_all(&[("ideal map((ZZ/7[x,y])^1, 2, {{x - 7*y, y}})", "GF(7)[x,y]: x, y")]);
    assert_after(
        SINGULAR,
        &[("proc mk() { ring s = 2,(x,y),dp; keepring s; }\nmk();\nideal j = x2 - 2y, y2;", changes)],
    );
    assert_after(
        SAGE,
        &[("S = PolynomialRing(GF(2), 'x,y')\nfor T in [S]: T.inject_variables()\nI = ideal(x, y)", changes)],
    );
}

#[test]
fn a_number_beside_a_list_may_be_the_characteristic() {
    let field = "line 2: may name the field";
    assert_after(
        "F := [x^2 - 2, y^2]: p := 2:",
        &[
            ("fgb_gbasis(F, 2, [], [x, y]);", field),
            ("G := MSolveGroebner(F, p, [x, y]);", field),
            ("MSolveGroebner(F, nextprime(2^30), [x, y]);", field),
            ("MSolveGroebner(F, 0, [x, y], {\"verb\" = 2});", "QQ[x,y]: x^2 - 2, y^2"),
        ],
    );
    assert_after(
        MAPLE,
        &[
            ("fgb_gbasis([x^2 - 2, y^2], 2, [], [x, y]);", "line 2: `fgb_gbasis`"),
            ("IsZeroDimensional([x^2 - 2, y^2], characteristic = 2);", field),
        ],
    );
}

#[test]
fn entries_and_numbers_that_are_read_otherwise() {
    assert_after(
        JULIA,
        &[
            ("I = ideal(R, [x^3 - x\n  -x^2 + 1])", "line 3: new entry"),
            ("I = ideal(R, [x^3\n  - x^2 + y;\n  y^2])", "line 3: new entry"),
            ("F = [x^3 - x\n  -x^2 + 1]", "line 3: new entry"),
            ("I = ideal(R, [x^2 -y; y^2])", "line 2: new entry"),
            ("I = ideal(R, [x^3 -\n  x; (y^2\n  - 1)])", "QQ[x,y]: x^3 - x, y^2 - 1"),
            ("I = ideal(R, [x^2 -y, y^2])", "QQ[x,y]: x^2 - y, y^2"),
            ("f = x\nI = ideal(R, [f^2-2f+1, y])", "line 3: floating-point"),
            ("f = x\nI = ideal(R, [f^2 - 2f + 1, y])", "QQ[x,y]: x^2 - 2*x + 1, y"),
        ],
    );
    assert_all(&[
        ("R, (e, f) = polynomial_ring(QQ, [:e, :f])\nI = ideal(R, [e^2-2e+1, f])", "line 2: variable e"),
        ("R.<j,k> = QQ[]\nI = R.ideal(j^2 - 2j, k)", "line 2: floating-point"),
    ]);
    assert_after(
        "from sage.all import *\nR = PolynomialRing(GF(7), 'x,y')\nx, y = R.gens()",
        &[
            ("I = R.ideal(x**2 - 1/3, y)", "line 4: floating point"),
            ("I = R.ideal(x**2 - 3**-1, y)", "line 4: floating point"),
            ("I = R.ideal(x**2 - QQ(1)/3, y/3)", "GF(7)[x,y]: x^2 + 2, -2*y"),
        ],
    );
}

#[test]
fn no_false_cause_is_given() {
    assert_all(&[
        ("solve({x^2 = 1, y^2 = x}, {x, y});", "QQ[x,y]: x^2 - 1, y^2 - x"),
        ("solve([x^2 == 1, y^2 == 0], x, y)", "QQ[x,y]: x^2 - 1, y^2"),
        ("var('x y')\nsolve([x^2 == 1, y^2 == 0], x, y)", "QQ[x,y]: x^2 - 1, y^2"),
        ("x, y = symbols('x y')\ngroebner([x**2 + 2/y, y**2 - 1], x, y)", "line 2: divided"),
        ("F = {x^2 - 2y, y^2};\np = 2;", "line 2: `p` is given a number"),
        ("P<x> := PolynomialRing(IntegerRing(), 1);\nI := ideal<P | x>;", "line 1: not a field"),
    ]);
    assert_after(
        JULIA,
        &[(
            "K = algebraic_closure(QQ)\nrational_solutions(K, ideal(R, [x + 2, y^2 + 1]))",
            "QQ[x,y]: x + 2, y^2 + 1",
        )],
    );
}

/// Singular and Macaulay2 give (x + y, x^3, y^3) for the first sum.
#[test]
fn sums_with_ideals_are_taken_from_the_left() {
    for (first, ideal) in [(SINGULAR, "ideal i"), (MACAULAY2, "I"), (SAGE, "I")] {
        assert_after(first, &[(&format!("{ideal} = x + y + ideal(x^3, y^3);"), "line 2: added up first")]);
    }
    assert_after(
        MACAULAY2,
        &[
            ("I = (x + y) + ideal(y^3)", "QQ[x,y]: x + y, y^3"),
            ("I = x + ideal(x^3) + y", "QQ[x,y]: x, x^3, y"),
        ],
    );
}

#[test]
fn code_that_is_out_of_sight() {
    assert_after(
        SINGULAR,
        &[
            ("ideal i = x2, y;\n< \"more.sing\";", "line 3: may change"),
            ("ideal i = x2, y;\n1 < 2;", "QQ(t)[x,y]: x^2, y"),
            ("ideal i = x2, y;\nproc p(alias ideal j) { j = x, y; }\np(i);", "line 4: may change"),
            ("LIB \"mine.lib\";\nsetup();\nideal i = x2, y;", "line 3: `setup`"),
            ("LIB \"mine.lib\";\nideal i = x2, y;\nstudy(i);", "QQ(t)[x,y]: x^2, y"),
            ("LIB \"sing.lib\";\nis_is(x2);\nideal i = x2, y;", "QQ(t)[x,y]: x^2, y"),
        ],
    );
    assert_after(
        "Use R ::= QQ[x,y];\nL := [x^2, y];",
        &[
            ("Append(L, x);\nI := Ideal(L);", "line 3: may change"),
            ("Define F(Var(M)) M := [x]; EndDefine;\nF(L);\nI := Ideal(L);", "line 4: may change"),
            ("append(ref M, 1); append(ref L, x);\nI := ideal(L);", "line 3: may change"),
            ("Append(M, 1);\nI := Ideal(L);", "QQ[x,y]: x^2, y"),
        ],
    );
    assert_after(
        SYMPY,
        &[("F = [x**2, y]; G = F\nfor G[0] in [x]: pass\ngroebner(F, x, y)", "line 3: may change")],
    );
    assert_after(
        MACAULAY2,
        &[
            ("I = ideal(x^2, y) -- or\rI = I + x", "line 2: stray line end"),
            ("I = ideal(x^2, y) -- or\u{2028}I = I + x", "line 2: stray line end"),
            ("I = ideal(x^2, y) -- or\r\r\nI = I + x", "QQ[x,y]: x^2, y, x"),
        ],
    );
    assert_all(&[
        ("R = QQ[x] -- saved with carriage returns\rI = ideal(x^2)", "QQ[x]: x^2"),
        (
            "F = {x^2 + 2x, y} // Expand; GroebnerBasis[F, {x, y}, Modulus -> 2]",
            "line 1: may apply a function",
        ),
    ]);
}

#[test]
fn floating_point_numbers_are_only_halved() {
    let solved = |f: &str| format!("h = 1/2; n = -3; groebner([{f}], x)");
    for f in ["x - 1/2/3", "x - h/3", "1/2*x/3 - 1", "x - 0.5/3", "x - 1/3.0", "(x + h)/3"] {
        assert_after(SYMPY, &[(&solved(f), "line 2: rounded")]);
    }
    assert_after(SYMPY, &[(&solved("x - h/4"), "QQ[x]: x - 1/8"), (&solved("n/2*x + x/3"), "QQ[x]: -7/6*x")]);
    assert_after(JULIA, &[("I = ideal(R, [x - 1/2/3, y])", "line 2: rounded")]);
    assert_after(SAGE, &[("I = R.ideal(x - 1/2/3, y)", "QQ[x,y]: x - 1/6, y")]);
}

#[test]
fn symbols_that_only_look_alike() {
    assert_after(
        SYMPY,
        &[
            ("X = Symbol('x', real=True)\ngroebner([x**2, X - y], x, y)", "line 2: other assumptions"),
            ("a = Symbol('a', real=True)\nb = Symbol('a', real=True)\ngroebner([a*b], a)", "QQ[a]: a^2"),
        ],
    );
    assert_after(MAPLE, &[("Basis([x[1]^2 - x_1], plex(x[1]));", "line 2: this is not `x_1`")]);
    assert_all(&[
        ("GroebnerBasis[{x^2 - Pi}, {x}]", "line 1: no variable"),
        ("GroebnerBasis[{x^2 - π}, {x}]", "line 1: no variable"),
        ("3-element Vector{QQMPolyRingElem}:\n x^2\n y^2", "line 1: announces 3 elements"),
    ]);
}

/// Singular gives 0 for `1/n`, (x^2, y^2) for `(x, y)^2`, and 0 for `y3 == y`.
#[test]
fn no_plain_reading_replaces_that_of_the_system() {
    assert_after(
        SINGULAR,
        &[
            ("int n = 3;\nideal i = x - 1/n, y;", "line 3: drops the remainder"),
            ("ideal i = x - 1/(3), y;", "line 2: drops the remainder"),
            ("int n = 3;\nideal i = x - 6/n, y/n;", "QQ(t)[x,y]: x - 2, 1/3*y"),
            ("ideal i = (x, y)^2;", "line 2: raises each item"),
            ("ideal i = x2, y3 == y;", "line 2: makes no equation"),
        ],
    );
    assert_after(
        MACAULAY2,
        &[
            ("I = ideal(x^2, y) // radical", "line 2: "),
            ("K = frac R\nI = ideal(x^2, y)", "line 3: lie in a field"),
        ],
    );
    assert_all(&[
        ("R.<x> = QQ[]\nI = ideal(x(x + 1))", "line 2: not understood"),
        ("@var x a\nF = System([x^2 - a, a], [x], [a])", "line 2: `System`"),
    ]);
    assert_after(SYMPY, &[("groebner([4/2*x/3 - 1], x)", "line 2: rounded")]);
}

#[test]
fn an_input_that_failed_in_its_own_system_has_no_effect() {
    assert_after(
        "sage: R.<x,y> = QQ[]\nsage: f = x^2",
        &[
            (
                "sage: f = x^3\nKeyboardInterrupt   Traceback (most recent call last)\nsage: I = R.ideal(f, y)",
                "QQ[x,y]: x^2, y",
            ),
            (
                "sage: f = x^3; g = y\nTraceback (most recent call last):\nsage: I = R.ideal(f, y)",
                "line 3: have failed",
            ),
        ],
    );
    assert_after(
        "i1 : R = QQ[x,y];\ni2 : f = x^2;",
        &[("i3 : f = x^3;\nstdio:3:4:(3): error: interrupted\ni4 : I = ideal(f, y)", "QQ[x,y]: x^2, y")],
    );
}

#[test]
fn names_that_a_report_would_spell_alike_are_not_merged() {
    assert_after(
        MAPLE,
        &[
            ("Basis([α^2, alpha^3], plex(alpha));", "line 2: this is not `alpha`"),
            ("Basis([α[1]^2, alpha[1]^3], plex(alpha[1]));", "line 2: this is not `alpha`"),
            ("Basis([x(1)^2, x[1]^3], plex(x[1]));", "line 2: written otherwise"),
            ("Basis([α^2, x[1]^3], plex(α, x[1]));", "QQ[alpha,x_1]: alpha^2, x_1^3"),
        ],
    );
    assert_all(&[(
        "using HomotopyContinuation\n@var α alpha\nF = System([α^2, alpha^3])",
        "line 3: this is not",
    )]);
}

#[test]
fn nothing_rests_on_what_follows_an_error_in_julia() {
    assert_after(
        JULIA,
        &[
            ("f = x\nerror(\"stop\")\nf = x^2\nI = ideal(R, [f, y])", "line 3: ends the script"),
            ("I = ideal(R, [x, y])\nerror(\"stop\")", "QQ[x,y]: x, y"),
        ],
    );
}
