//! Scripts, transcripts and input files of other systems mean what they mean there, or are refused at the cause.

use borderlocus::input::{self, Context, Declared};
use serde_json::{Value, json};

use crate::common::{answer, json, refusal};

fn saved(name: &str) -> String {
    format!("tests/data/as-saved/{name}")
}

/// The ring and the generators in one line, or the line and the words of the refusal.
fn shown(text: &str, wanted: Option<&str>) -> String {
    let mut declared = Declared::default();
    declared.ideal = wanted.map(str::to_owned);
    match input::read_ideal(&format!("{text}\n"), &Context::default(), &declared) {
        Ok(read) => {
            let input::IdealInput { field, variables, generators, .. } = &read.value;
            let generators = Vec::from_iter(generators.iter().map(|f| f.show(field, variables)));
            let local = if read.is_local { "local " } else { "" };
            format!("{local}{field}[{}]: {}", variables.join(","), generators.join(", "))
        }
        Err(error) => format!("line {}: {}", error.line().unwrap_or(0), error.message()),
    }
}

/// An expected refusal is `line 2: ` and a part of the message.
#[track_caller]
pub fn assert_all(cases: &[(&str, &str)]) {
    let wrong = |&(text, expected): &(&str, &str)| {
        let found = shown(text, None);
        let is_right = match expected.split_once(": ").filter(|_| expected.starts_with("line ")) {
            Some((line, part)) => found.starts_with(&format!("{line}: ")) && found.contains(part),
            None => found == expected,
        };
        (!is_right).then(|| format!("{text}\n  => {found}\n  not {expected}"))
    };
    let wrong = Vec::from_iter(cases.iter().filter_map(wrong));
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

/// The answers are Singular's or Macaulay2's, or were worked by hand.
#[test]
fn files_as_people_keep_them() {
    let three_points = json!({ "length": 4, "components": 3, "field": "QQ" });
    let modulo_13 = json!({ "length": 4, "components": 2, "field": "GF(13)" });
    let cases = [
        ("wrapped-minus.sing", json!({ "length": 4 })),
        ("gf-generator.m2", json!({ "components": 1, "field": "GF(3)[a]/(a^2 - a - 1)" })),
        ("local-order.sing", json!({ "length": 6 })),
        ("local-order-2.sing", json!({ "length": 4 })),
        ("later-statement.sing extension.sing", json!({ "length": 6 })),
        ("msolve.ms msolve-2.ms", json!({ "length": 4, "components": 3 })),
        ("phc-count.phc", json!({ "length": 4, "components": 4 })),
        ("colon-end.txt script-sage.sage", modulo_13),
        ("colon-end.mpl script-singular.sing script-oscar.jl script-magma.m symbolicdata.xml", three_points),
        ("script-m2.m2 quotient.m2", json!({ "length": 6, "strict_ci": true })),
        ("ring-order.sing ring-order.cocoa5", json!({ "length": 5, "strict_ci": false })),
        ("extension.sing", json!({ "components": 3 })),
        ("parameter.sing", json!({ "length": 4, "field": "QQ(t)" })),
    ];
    for (names, expected) in cases {
        for name in names.split(' ') {
            let mut report = json(&["check", &saved(name)]);
            report["components"] = report["components"].as_array().unwrap().len().into();
            expected
                .as_object()
                .unwrap()
                .iter()
                .for_each(|(key, value)| assert_eq!(&report[key], value, "{name}"));
            assert!(report["reading"][0].as_str().is_some_and(|note| note.contains("read")), "{name}");
        }
    }
    let power = refusal(2, &["check", &saved("singular-power.sing")]);
    assert!(power.contains("`(xy)^2`") && power.contains("`x*y^2`"), "{power}");
    let two = saved("later-statement.txt");
    assert!(refusal(2, &["check", &two]).contains("I on line 1, J on line 2"));
    assert_eq!(
        ["I", "J", "2"].map(|name| json(&["check", &two, "--ideal", name])["length"].clone()),
        [6, 7, 7]
    );
    assert!(refusal(2, &["check", &two, "--ideal", "K"]).contains("the ideals are I on line 1"));
    assert!(refusal(2, &["check", &saved("parameter.txt")]).contains("--parameters t"));
    assert_eq!(json(&["strata", &saved("parameter.sing")])["parameters"], json!(["t"]));
    assert_eq!(json(&["check", "--points", &saved("points-columns.txt")])["length"], 4);
    let conics = json(&["check", "--points", &saved("projective.txt")]);
    assert_eq!((&conics["strict_ci"], &conics["strict"]["ci_type"]), (&Value::Bool(true), &json!([2, 2])));
}

#[test]
fn every_format_says_how_the_input_was_read() {
    let file = saved("script-singular.sing");
    for format in ["text", "json", "yaml", "latex", "markdown", "singular", "macaulay2", "cocoa"] {
        let report =
            answer(&["check", &file, "--format", format]).split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(report.contains("rules of Singular: this is the ideal i of line 5"), "{format}");
        assert!(report.contains("passed over, on line 6"), "{format}");
    }
    assert!(
        refusal(0, &["strata", &saved("parameter.sing"), "--format", "csv"])
            .contains("note: The input was read")
    );
    assert!(json(&["check", "x^2, y^2"]).get("reading").is_none());
}

#[test]
fn singular() {
    let ring = |statements: &str| format!("ring r = 0,(x,y),dp;\n{statements}");
    let cases = [
        ("ideal i = x2-1/2y,\n  xy2\n  -3;", "QQ[x,y]: x^2 - 1/2*y, x*y^2 - 3"),
        ("poly f = xy; ideal i = f^2, (2x)^2, x2^2;", "QQ[x,y]: x^2*y^2, 4*x^2, x^4"),
        ("ideal i = x2; i = i, y; i[3] = xy; ideal j = std(i); vdim(j);", "QQ[x,y]: x^2, y, x*y"),
        ("int n = 3; ideal i = jacob(x^n + y^(n+1)) + maxideal(2);", "QQ[x,y]: 3*x^2, 4*y^3, x^2, x*y, y^2"),
        ("ideal i = intersect(ideal(x,y), ideal(x-1,y));", "QQ[x,y]: y, x^2 - x"),
        ("qring q = std(ideal(x2));\nideal i = y;", "QQ[x,y]: x^2, y"),
        ("ideal i = x,y;\nproc f(int n) { return(n); }\nf(2);\nquit;\ni = 1;", "QQ[x,y]: x, y"),
        ("ideal i = 2x^2, y;", "line 2: `(2x)^2`"),
        ("ideal i = 3/2^2*x, y;", "line 2: `(3/2)^2`"),
        ("ideal i = 1/2y^2, x;", "line 2: `(1/2y)^2`"),
        ("ideal i = x/3/2, y;", "line 2: denominator"),
        ("ideal i = x - 1 / 2, y;", "line 2: drops the remainder"),
        ("ideal i = x - 2^40, y;", "line 2: overflows"),
        ("ideal i = x,y;\nfor (int k = 1; k < 3; k++) { i = i*i; }", "line 3: may change the ideal"),
        ("ideal i = x,y2;\ni = subst(i, x, x + y, y, 2);", "QQ[x,y]: x + 2, 4"),
        ("poly f = random(1,5)*x;\nideal i = f,y;", "line 2: `random` is not understood"),
        ("ideal i = x,y;\nexecute(\"i = 1;\");", "line 3: runs other text"),
        ("ideal i = x2,y;\nideal j = radical(i);", "line 3: i on line 2, j on line 3"),
        ("ideal i = x2,y;\nideal j = std(i)[1];", "line 3: several ideals"),
        ("poly f = x2;\nmilnor(f);", "line 0: defines no ideal"),
    ]
    .map(|(statements, expected)| (ring(statements), expected));
    assert_all(&Vec::from_iter(cases.iter().map(|(text, expected)| (&text[..], *expected))));
    assert_all(&[
        (
            "> ring r = 7,(x(1..2)),lp;\n> ideal i = x(1)^2,\n. x(2);\n> i;\ni[1]=x(1)^2\ni[2]=x(2)",
            "GF(7)[x_1,x_2]: x_1^2, x_2",
        ),
        ("ring r = 0,(c(1..2)(1)),dp; ideal i = c(1)(1), c(2)(1);", "QQ[c_1_1,c_2_1]: c_1_1, c_2_1"),
        ("ring r = (9,a),x,dp; ideal i = x - a2;", "GF(3)[a]/(a^2 - a - 1)[x]: x + (-a - 1)"),
        ("ring r = 0,(x,y),(c,ws(2,3)); ideal i = x, y;", "local QQ[x,y]: x, y"),
        ("ring r; ideal i = x,y,z;", "GF(32003)[x,y,z]: x, y, z"),
        ("ideal i = x4+x3\n  -2x, y;", "QQ[x,y]: x^4 + x^3 - 2*x, y"),
        ("ideal i = x^3, y^3, xy^2;", "line 1: `(xy)^2`"),
        ("ring r = 0,(x,y),(dp(1),ds(1));\nideal i = x,y;", "line 1: mixed ordering"),
        ("ring r = 0,(x,y),wp(1,-1);\nideal i = x,y;", "line 1: global or local"),
        ("ring r = real,x,dp;\nideal i = x;", "line 1: exact"),
        ("ring r = 9,x,dp;\nideal i = x;", "line 1: not a field"),
        (
            "// coefficients: ZZ/7\n//   block 1 : ordering ds\n//     : names y x\ni[1]=x2\ni[2]=8y",
            "local GF(7)[y,x]: x^2, y",
        ),
        ("I[1]=x2-y\nI[2]=y2\nJ[1]=x\nJ[2]=y", "line 3: I on line 1, J on line 3"),
    ]);
    let scopes = "ring r = 0,x,dp;\nideal i = x;\nring s = 7,y,dp;\nideal i = y;\nsetring r;\nideal j = i*i;";
    assert_eq!([shown(scopes, Some("j")), shown(scopes, Some("4"))], ["QQ[x]: x^2", "GF(7)[y]: y"]);
    let moved = "ring r = 0,x,dp;\nideal i = x2+x;\nring s = 0,x,ds;\nideal j = imap(r,i);";
    assert_eq!(shown(moved, Some("j")), "local QQ[x]: x^2 + x");
}

#[test]
fn macaulay2() {
    assert_all(&[
        (
            "kk = ZZ/101\nR = kk[x_0..x_1, MonomialOrder => Lex]\nf = x_0^2 -\n  1\nI = ideal(f, R_1)\ndegree I",
            "GF(101)[x_0,x_1]: x_0^2 - 1, x_1",
        ),
        ("R = QQ[a..b]; I = (ideal vars R)^2; G = gens gb I", "QQ[a,b]: a^2, a*b, b^2"),
        ("R = ZZ/7[x,y]/(x^2)\nI = ideal y + ideal(x*y)", "GF(7)[x,y]: x^2, y, x*y"),
        ("K = toField(QQ[i]/(i^2+1))\nR = K[x]\nI = ideal(x - i^3)", "QQ[i]/(i^2 + 1)[x]: x + i"),
        ("R = GF(8, Variable => b)[x]\nideal(x - b^3)", "GF(2)[b]/(b^3 + b + 1)[x]: x + (b + 1)"),
        ("R = QQ[x,y]\nS = ZZ/5[u]\nI = ideal(x, 7*y)", "QQ[x,y]: x, 7*y"),
        ("R = QQ[x,y]\nS = ZZ/5[x,y]\nuse R\nI = ideal(x, 7*y)\nend\nI = 1", "QQ[x,y]: x, 7*y"),
        ("o4 = ideal(x^5-1234\n     5678*x\n     _1,y)", "QQ[x,x_1,y]: x^5 - 12345678*x_1, y"),
        ("o2 = ideal(x,8*y)\n\no2 : Ideal of ZZ/7[x..z]", "GF(7)[x,y,z]: x, y"),
        ("R = QQ[x,y]\nI = ideal(x(y+1), y²)", "QQ[x,y]: x*y + x, y^2"),
        ("n = 2; R = QQ[x_1..x_n]; I = ideal(x_n^2, x_(n-1))", "QQ[x_1,x_2]: x_2^2, x_1"),
        ("R = QQ[x,y]\nI = ideal jacobian ideal(x^2*y) + ideal diff(y, y^3)", "QQ[x,y]: 2*x*y, x^2, 3*y^2"),
        ("R = QQ[x,y]\nx^2, y^2\nx*y", "QQ[x,y]: x^2, y^2, x*y"),
        (
            "i1 : R = QQ[a,b]\ni2 : J = ideal\"a2-2ab,b3\"\ni3 : L := J_*\n\no3 = {b }\ni4 : I = ideal L",
            "QQ[a,b]: a^2 - 2*a*b, b^3",
        ),
        ("R = QQ[x,y]\nmonomialCurveIdeal(R, {3})", "line 0: defines no ideal"),
        ("ring: GF(9)[x]\nx - a^2", "GF(3)[a]/(a^2 + 1)[x]: x + 1"),
        ("R = QQ[x,y]\nS = RR[x,y]\nI = ideal(x, y)", "line 2: exact"),
        ("R = QQ[x,y]\nS = R ** QQ[z]\nI = ideal(x, y)", "line 2: `**`"),
        ("R = QQ[x,y, SkewCommutative => true]\nI = ideal(x, y)", "line 1: not understood"),
        ("R = QQ[x,y]\nf = x^2\n  - y\nI = ideal(f, y^2)", "line 3: does not continue"),
        ("R = QQ[x,y]\nI = ideal(x^2, y)\nI = saturate(I, x)", "line 3: `saturate`"),
        ("R = QQ[x,y]\nI = ideal(x^2, y)\nscan(3, k -> I = I^2)", "line 3: may change"),
        ("R = QQ[x,y]\nI = ideal(x^2, y)\ng = () -> (I = I^2)\ng()", "line 4: may change"),
        ("R = QQ[x,y]\nI = ideal(x//2, y)", "line 2: drops the remainder"),
        ("R = QQ[x,y]\nI = ideal(x, y)\nI = ideal(x^2, y)", "line 3: I on line 2, I on line 3"),
    ]);
}

#[test]
fn cocoa() {
    assert_all(&[
        ("use P ::= QQ[x[1..2]];\nI := ideal(x[1]^2, x[2]);", "QQ[x_1,x_2]: x_1^2, x_2"),
        ("P ::= QQ[x,y]; S ::= ZZ/(3)[x,y]; use P;\nI := ideal(P, [3*x, y]);", "QQ[x,y]: 3*x, y"),
        (
            "K ::= ZZ/(7);\nuse P ::= K[x,y], DegLex;\nL := [x, 8*y];\nI := ideal(L);\nGBasis(I);",
            "GF(7)[x,y]: x, y",
        ),
        (
            "K := NewZZmod(7);\nP := NewPolyRing(K, \"x,y\");\nuse P;\nI := ideal(indets(P));",
            "GF(7)[x,y]: x, y",
        ),
        ("/**/ use QQ[x,y];\n/**/ I := ideal(x, y)^2; I;\nideal(x^2, x*y, y^2)", "QQ[x,y]: x^2, x*y, y^2"),
        ("Use R ::= QQ[x,y];\nI := Ideal(xy^2, 2x);", "QQ[x,y]: x*y^2, 2*x"),
        ("\\ideal{x_{1}^2  +3 x_{2} y,\n  y^{12}  -3}", "QQ[x_1,x_2,y]: x_1^2 + 3*x_2*y, y^12 - 3"),
        ("[ \\ x^2  -\\frac{1}{2} y,\ny^{12}  -3\\ ]", "QQ[x,y]: x^2 - 1/2*y, y^12 - 3"),
        ("use QQ[x,y];\nL := [x];\nappend(ref L, y);\nI := ideal(L);", "line 3: may change"),
        ("use QQ[x,y];\nI := ideal(x);\nFor k := 1 To 2 Do\n  I := I*I;\nEndFor;", "line 3: may change"),
        ("use QQ[x,y];\nI := ideal([x^k | k in 1..3]);", "line 2: found `|`"),
    ]);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "matrix( /*RingWithID(43, \"ZZ/(7)\")*/\n [[0, 1],\n  [7, 8]])").unwrap();
    let report = json(&["check", "--points", file.path().to_str().unwrap()]);
    assert_eq!((&report["field"], &report["length"]), (&json!("GF(7)"), &json!(1)));
}

#[test]
fn sage_julia_and_magma() {
    assert_all(&[
        (
            "sage: R.<x,y> = QQ[]\nsage: I = (x^2, y)*R; I\nIdeal (x^2, y) of Multivariate Polynomial Ring in x, y over Rational Field",
            "QQ[x,y]: x^2, y",
        ),
        (
            "R = PolynomialRing(GF(7), 2, 'x')\nb, a = R.gens()\nI = R.ideal(a**2, b)",
            "GF(7)[x0,x1]: x1^2, x0",
        ),
        (
            "K.<a> = GF(9)\nR.<x> = PolynomialRing(K, order='negdegrevlex')\nI = ideal(x - a^2)",
            "local GF(3)[a]/(a^2 - a - 1)[x]: x + (-a - 1)",
        ),
        ("K.<w> = NumberField(x^2 - 2)\nR.<y> = K[]\nJ = R.ideal([y - w^3])", "QQ[w]/(w^2 - 2)[y]: y - 2*w"),
        ("R.<x,y> = QQ[]\nF = [x]\nG = F\nG.append(y)\nI = R.ideal(F)", "line 4: may change"),
        (
            "R.<x,y> = QQ[]\nI = R.ideal(x, y)\nfor k in range(2):\n    I = I*I\nI.dimension()",
            "line 3: may change",
        ),
        ("R.<x,y>=GF(7)[]\nI = Ideal(R(8)*x, y)", "GF(7)[x,y]: x, y"),
        ("R.<x,y> = QQ[[]]\nI = R.ideal(x, y)", "line 1: power series"),
        (
            "Ideal (x - a^2) of Multivariate Polynomial Ring in x, y over Finite Field in a of size 3^2",
            "GF(3)[a]/(a^2 - a - 1)[x,y]: x + (-a - 1)",
        ),
        (
            "julia> R, (y, x) = polynomial_ring(GF(7), [\"x\", \"y\"]);\n\njulia> I = ideal(R, [2y^2, 1//2*x])\nIdeal generated by\n  2*x^2",
            "GF(7)[x,y]: 2*x^2, -3*y",
        ),
        (
            "using Oscar\nR, x = polynomial_ring(QQ, :x => 1:2)\nA, p = quo(R, ideal([x[1]^2, x[2]]))",
            "QQ[x_1,x_2]: x_1^2, x_2",
        ),
        (
            "using Groebner, AbstractAlgebra\nR, (x, y) = QQ[\"x\", \"y\"]\nF = [x^2, y]\ngroebner(F, ordering=Lex())",
            "QQ[x,y]: x^2, y",
        ),
        ("@var x y a\nF = System([x^2 - a, y], parameters = [a])", "QQ(a)[x,y]: x^2 - a, y"),
        ("R, (x, y) = polynomial_ring(QQ, [:x, :y])\nI = ideal([x - 1/3, y])", "line 2: floating point"),
        (
            "R, (x, y) = polynomial_ring(QQ, [:x, :y])\nF = [x]\npush!(F, y)\nI = ideal(F)",
            "line 3: may change",
        ),
        (
            "> K<w> := GF(4);\n> P<x,y> := PolynomialRing(K, 2, \"grevlex\");\n> I := ideal<P | x - w^2,\n>   P.2>;\n> Dimension(I);\n0",
            "GF(2)[w]/(w^2 + w + 1)[x,y]: x + (w + 1), y",
        ),
        (
            "Q := RationalField();\nP<[x]> := PolynomialRing(Q, 2);\nI := Ideal([x[1], x[2]]) meet ideal<P | x[1] - 1, x[2]>;",
            "QQ[x1,x2]: x2, x1^2 - x1",
        ),
        (
            "P<x> := LocalPolynomialRing(Rationals(), 1);\nI := ideal<P | x^2 + x^3>;",
            "local QQ[x]: x^3 + x^2",
        ),
        (
            "P<x> := PolynomialRing(Rationals(), 1);\nL := [x];\nAppend(~L, 1);\nI := Ideal(L);",
            "line 3: may change",
        ),
        ("P<x> := PolynomialRing(Integers(), 1);\nI := ideal<P | x>;", "line 1: not a field"),
    ]);
}

#[test]
fn maple_mathematica_and_sympy() {
    assert_all(&[
        (
            "with(Groebner):\nf := xy^2 - 1:\nF := [f, u = 2]:\nBasis(F, tdeg(xy, u), characteristic = 7);",
            "GF(7)[xy,u]: xy^2 - 1, u - 2",
        ),
        (
            "> with(PolynomialIdeals):\n> J := <x^2 - t, y, variables = {x, y}>;\n        J := <y, x^2 - t>",
            "QQ(t)[x,y]: x^2 - t, y",
        ),
        ("F := [x - 12\\\n34, y]:", "QQ[x,y]: x - 1234, y"),
        ("F := [x - a, y]:\na := 2:", "line 2: changes the polynomials above"),
        ("F := [x - I, y]:", "line 1: `I` is no variable"),
        ("F := [x - 8, y]:\nmsolve(F, 7);", "line 2: may name the field"),
        (
            "polys = {x^2 - 2 x y, y^2};\nTiming[GroebnerBasis[polys, {x, y}, Modulus -> 7]]",
            "GF(7)[x,y]: x^2 - 2*x*y, y^2",
        ),
        (
            "In[1]:= Solve[x[1]^2 == a && x[2] (x[1] + 1) == 0, {x[1], x[2]}]\n\nOut[1]= {{}}",
            "QQ(a)[x_1,x_2]: x_1^2 - a, x_1*x_2 + x_2",
        ),
        ("GroebnerBasis[{x - y, y^2}, {x}, {y}]", "line 1: not understood"),
        ("F = {x - t, y};\nGroebnerBasis[F, ParameterVariables -> t] // Timing", "QQ(t)[x,y]: x - t, y"),
        ("{p, q} = {x^2, y};\n{g, h} = GroebnerBasis[{p, q}, {x, y}]", "QQ[x,y]: x^2, y"),
        ("with(PolynomialIdeals): J := Intersect(<x, y>, <x - 1, y>);", "QQ[x,y]: y, x^2 - x"),
        ("P<x> := PolynomialRing(GF(7), 1);\nB := [P | 8*x];\nI := ideal<P | B>;", "GF(7)[x]: x"),
        ("Solve[{x == Sqrt[2]}, x]", "line 1: `Sqrt`"),
        (
            "from sympy import *\nx, y = symbols('x y')\nF = [x**2 - Rational(1, 3), Eq(y, x/3)]\nprint(groebner(F, y, x, order='lex'))",
            "QQ[y,x]: x^2 - 1/3, y - 1/3*x",
        ),
        (
            ">>> from sympy.abc import x\n>>> groebner([x**2 + 8], x, modulus=7)\nGroebnerBasis([x**2 + 1], x, modulus=7)",
            "GF(7)[x]: x^2 + 1",
        ),
        ("import sympy as sp\nx = sp.Symbol('x')\nsp.groebner([x - 1/3], x)", "line 3: floating point"),
    ]);
}

#[test]
fn files_for_solvers() {
    assert_all(&[
        ("x, x2\n7\nx2^2\n-8*x,\nx^2", "GF(7)[x,x2]: x2^2 - x, x^2"),
        ("x,y\n0\nx2,y", "line 3: not in the list"),
        ("_u[1], _u[2]\n0\n_u[1]^2,\n_u[2]", "QQ[u_1,u_2]: u_1^2, u_2"),
        ("x,y\n4\nx,y", "line 2: not a field"),
        ("2 2\n x1**2\n - 1.5E+1;\n x2;\n\nTITLE : roots; and more", "QQ[x1,x2]: x1^2 - 15, x2"),
        ("1\n x - i;", "line 2: `i` is no variable"),
        ("3\n x;\n y;", "line 1: 2 semicolons"),
        ("1\n x;\n y;", "line 3: leave this out"),
        (
            "<ModPS><basedomain>GF(7)</basedomain><vars>u</vars>\n<basis><poly>8*u</poly></basis></ModPS>",
            "GF(7)[u]: u",
        ),
        ("<INTPS><vars>u</vars>\n<basis><poly>u</basis></INTPS>", "line 2: XML"),
    ]);
}

#[test]
fn definitions_cannot_run_away() {
    let doubled = "I = I*I\n".repeat(60);
    let chained = "f = f + 1\n".repeat(2000);
    let nested = "L = {L, L}\n".repeat(100);
    for text in [
        format!("R = QQ[x,y]\nI = ideal(x + 1, y)\n{doubled}"),
        format!("R = QQ[x]\nf = x\n{chained}I = ideal f"),
        format!("R = QQ[x]\nL = {{x}}\n{nested}I = ideal L"),
        "R = QQ[x_1..x_1000000000]\nI = ideal x_1".to_owned(),
        format!("R = QQ[x]\nI = ideal({}x{})", "(".repeat(100_000), ")".repeat(100_000)),
    ] {
        assert!(shown(&text, None).contains("exceeds the limit"), "{text:.40}: {}", shown(&text, None));
    }
}
