//! Generators and points with parameters, in the forms that people write them.

use borderlocus::algebra::Polynomial;
use borderlocus::family::{AnyFamily, Members, MovingPoint, Parametric};
use borderlocus::input::{self, Context, Declared, InputError};
use borderlocus::{Classified, ErrorKind};

/// `options` are such as `parameters s,t | vars x,y`.
fn read(text: &str, options: &str) -> Result<AnyFamily, InputError> {
    let (mut context, mut declared) = (Context::default(), Declared::default());
    for (option, value) in options.split(" | ").filter_map(|option| option.split_once(' ')) {
        match option {
            "parameters" => declared.parameters = Some(value.into()),
            "constraints" => declared.constraints = Some(value.into()),
            "vars" => context.variables = Some(input::variables(value)?),
            _ => context.field = Some(input::field(value)?),
        }
    }
    input::any_family(text, &context, &declared)
}

fn parametric(text: &str, options: &str) -> Parametric {
    match read(text, options) {
        Ok(AnyFamily::Parametric(family)) => family,
        Ok(other) => panic!("{text}: {other:?}"),
        Err(error) => panic!("{text}: {error}"),
    }
}

/// The family in one line, with its constraints after `where` and its denominators after `unless`.
fn shown(text: &str, options: &str) -> String {
    let Parametric { field, variables, parameters, members, constraints, denominators, .. } =
        parametric(text, options);
    let list = |all: &[Polynomial], names: &[String]| {
        Vec::from_iter(all.iter().map(|f| f.show(&field, names))).join(", ")
    };
    let point = |MovingPoint { numerators, denominator }: &MovingPoint| {
        format!("({})/({})", list(numerators, &parameters), denominator.show(&field, &parameters))
            .replace("/(1)", "")
    };
    let members = match &members {
        Members::Generators(generators) => list(generators, &[&variables[..], &parameters].concat()),
        Members::Points(points) => Vec::from_iter(points.iter().map(point)).join(" "),
        _ => unreachable!(),
    };
    let mut line = format!("{field}[{}][{}]: {members}", parameters.join(","), variables.join(","));
    for (word, all) in [(" where ", constraints), (" unless ", denominators)] {
        line.extend([word, &list(&all, &parameters)].into_iter().filter(|_| !all.is_empty()));
    }
    line
}

fn all_read_as(expected: &str, options: &str, texts: &[&str]) {
    let wrong = |text: &&str| match read(text, options) {
        Ok(_) => Some(shown(text, options))
            .filter(|found| found != expected)
            .map(|found| format!("{text}\n=> {found}")),
        Err(error) => Some(format!("{text}\n=> {error}")),
    };
    let wrong: Vec<String> = texts.iter().filter_map(wrong).collect();
    assert!(wrong.is_empty(), "not read as {expected}:\n{}", wrong.join("\n\n"));
}

/// Each case has a text, options, and a part of the refusal.
fn all_refused(cases: &[(&str, &str, &str)]) {
    let wrong = |&(text, options, part): &(&str, &str, &str)| match read(text, options) {
        Err(error) if error.to_string().contains(part) => None,
        Err(error) => Some(format!("{text}\n=> {error}")),
        Ok(_) => Some(format!("{text}\n=> {}", shown(text, options))),
    };
    let wrong: Vec<String> = cases.iter().filter_map(wrong).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

const CONICS: &str = "QQ[s,t][x,y]: x^2 - y*t, y^2*t - x*s";

#[test]
fn generators_with_the_parameters_beside_them() {
    let texts = [
        "x^2 - t*y, t*y^2 - s*x",
        "(x^2 = ty; ty^2 = sx)",
        "ideal(x2-ty,ty2-sx)",
        "⟨x² − ty, ty² − sx⟩",
        "matrix {{x^2-t*y, t*y^2-s*x}}",
        "f1 = x^2 - t*y\nf2 = t*y^2 - s*x",
        "1. x^2 - t*y\n2. t*y^2 - s*x",
        "generators:\n- x^2 - t*y\n- t*y^2 - s*x",
        "parameters: t, s\nx^2 - t*y\nt*y^2 - s*x",
    ];
    all_read_as(CONICS, "parameters s,t", &texts);
    all_read_as("QQ[t][x,y]: x, y", "parameters t", &["(x, y)", "[(x, y)]", "x\ny"]);
    all_read_as("QQ[t][x,y]: x, y, t", "parameters t", &["x, y, t", "[x,\ny,\nt]", "generators:\nx\ny\nt"]);
    all_read_as("QQ[t][x,y]: t - 1", "parameters t | vars x,y", &["t - 1", "ideal(t - 1)"]);
    all_read_as("QQ[a1,lambda][x]: x*a1 - lambda", "parameters a1,λ", &["a_1 x - \\lambda", "a1x - λ"]);
}

#[test]
fn texts_that_state_their_parameters() {
    let texts = [
        "parameters: s, t\nx^2 - t*y\nt*y^2 - s*x",
        "parameters: s, t\n  x^2 - t*y\n  t*y^2 - s*x",
        "parameters: [s, t]\nideal: [x^2 - t*y, t*y^2 - s*x]",
        "Parameters: s, t\nGenerators:\n  - x^2 - t*y\n  - t*y^2\n    - s*x",
        "parameters: s, t\nideal: # x^2 and t*y^2\n  x^2 - t*y\n  t*y^2 - s*x",
        "parameters: s, t\nideal: >\n  x^2 - t*y\n  t*y^2 - s*x\n",
        "parameters: s, t\nideal: |\n  x^2 - t*y # first\n  t*y^2 - s*x\n",
        r#"{"schema": 1, "parameters": ["s", "t"], "ideal": ["x^2 - t*y", "t*y^2 - s*x"]}"#,
        "ring r = (0,s,t),(x,y),dp;\nideal I = x2-ty, ty2-sx;",
        "ring r = (0,s,t),(x,y),(dp(2),C); ideal I = x^2+(-t)*y, (t)*y^2+(-s)*x;",
        "R = QQ[s,t][x,y]\nI = ideal(x^2-t*y, t*y^2-s*x)",
        "R = QQ[s][t][x,y]\nI = ideal(x^2-t*y, t*y^2-s*x)",
        "R = frac(QQ[s,t])[x,y]; I = ideal(x^2-t*y, t*y^2-s*x)",
        "A = QQ[s,t]\nK = frac A\nR = K[x,y]\nideal(x^2-t*y, t*y^2-s*x)",
        "use A ::= QQ[s,t];\nK := NewFractionField(A);\nuse P ::= K[x,y];\nI := ideal(x^2-t*y, t*y^2-s*x);",
    ];
    all_read_as(CONICS, "", &texts);
    all_read_as("GF(7)[t][x]: x - t", "", &["ring r = (7,t),x,dp; x - t", "R = (ZZ/7[t])[x]; x - t"]);
    all_read_as("GF(7)[t][x]: x - t", "field GF(7)", &["ring r = (0,t),x,dp; x - t"]);
    let titled = parametric("name: Conics\ndescription: Two\nparameters: t\nideal: x - t", "");
    assert_eq!((titled.name.as_deref(), titled.description.as_deref()), (Some("Conics"), Some("Two")));
}

#[test]
fn a_minimal_polynomial_makes_a_number_of_the_parameter() {
    let text = "ring r = (0,a),(x,y),dp;\nminpoly = a2+1;\nideal I = x - a^2, y;";
    let given = input::ideal(text, &Context::default()).unwrap();
    assert_eq!(given.field, input::field("QQ[a]/(a^2 + 1)").unwrap());
    assert_eq!(given.generators[0].show(&given.field, &given.variables), "x + 1");
    all_refused(&[
        (text, "", "--parameters"),
        (text, "parameters a", "generator of the field"),
        ("ring r = (0,a),x,dp; f = x - a; minpoly = a2+1;", "", "must follow"),
        ("ring r = (0,a,b),x,dp; minpoly = a2+1; x - a", "", "one parameter"),
    ]);
}

#[test]
fn points_as_lists_and_as_tables() {
    let texts = [
        "[(0,0), (1,t), (t,1/(1-t))]",
        "(0,0)\n(1,t)\n(t,1/(1-t))",
        "{{0,0},{1,t},{t,\\frac{1}{1-t}}}",
        "P1 = (0,0), P2 = (1,t), P3 = (t,(1-t)^-1)",
        "0,0\n1,t\nt,1/(1-t)",
        "0 0\n1 t\nt 1/(1-t)",
        "y;x\n0;0\nt;1\n1/(1 - t);t",
        "Three points\nname,x,y\nA,0,0\nB,1,t\nC,t,1/(1-t)",
        "name\tx\ty\nA\t0\t0\nB\t1\tt\nC\tt\t1/(1-t)",
        "| x | y |\n|---|---|\n| 0 | 0 |\n| 1 | t |\n| t | 1/(1-t) |",
        "points: [[0, 0], [1, t], [t, 1/(1-t)]]",
        "points: [(0, 0), (1, t), (t, 1/(1-t))]",
        "points: (0, 0), (1, t), (t, 1/(1-t))",
        "points:\n- [0, 0]\n- 1, t\n- {y: 1/(1-t), x: t}",
        "points:\n  A: [0, 0]\n  B: (1, t)\n  C: [t, 1/(1-t)]",
        "points:\n  0, 0\n  1, t\n  t, 1/(1-t)",
        "points:\n0, 0\n1, t\nt, 1/(1-t)",
    ];
    all_read_as("QQ[t][x,y]: (0, 0) (1, t) (-t^2 + t, 1)/(-t + 1) unless -t + 1", "parameters t", &texts);
    all_read_as(
        "QQ[s,t][x,y]: (s, t) (s*t, 0)",
        "parameters s,t",
        &["s,t\nst,0", "x,y\ns,t\ns*t,0", "x y\ns t\nst 0"],
    );
    all_read_as("QQ[t][x,y]: (0, t)", "parameters t", &["[(0, t)]", "points: (0, t)", "points: [[0, t]]"]);
    all_read_as(
        "QQ[t][x]: (0) (t)",
        "parameters t",
        &["[[0], [t]]", "variables: x\n[(0), (t)]", "points: [[0], [t]]", "points:\n0\nt"],
    );
}

#[test]
fn text_with_two_readings_is_refused() {
    let either = "generators or the coordinates";
    all_refused(&[
        ("(0, t)", "parameters t", either),
        ("0, t", "parameters t | vars x,y", either),
        ("x\nt\nt^2", "parameters t", either),
        ("x,y\n0,t\n1,2*u", "parameters t", either),
        ("x,t\ny,s", "parameters s,t", either),
        ("[(0), (t)]", "parameters t", "points or the coordinates of one point"),
        ("points: [0, t, 1]", "parameters t", "a point or one coordinate"),
        ("points: [[0, ~], [1, t]]", "parameters t", "none of them empty"),
        ("P(0,1), Q(1,t), R(t,t)", "parameters t", "a point in brackets"),
        ("x - 1/t(1-t)", "parameters t", "may belong to the denominator"),
        ("x^2 - T", "parameters t", "may be a variable, or mean the parameter"),
        ("ideal:\n  x^2 - t\n  -y^2", "parameters t", "may continue"),
        ("ideal: [x^2 - t\n  y^2, z]", "parameters t", "may continue"),
        ("parameters: s,t\nconstraints: s - t,\ns^2 - 1\nx - s", "", "constraints or generators"),
        ("parameters: s,t\nconstraints:\ns - t\nx - s", "", "on this line"),
    ]);
}

#[test]
fn all_that_was_divided_by_is_recorded() {
    let cases = [
        ("x^2 - y/t", "x^2*t - y unless t"),
        ("t^-1*x + y/t^2", "x*t + y unless t"),
        ("\\frac{x}{1-t} = y", "y*t + x - y unless -t + 1"),
        ("x + y*(t^2-1)/(t-1)", "y*t^2 + x*t - x - y unless t - 1"),
        ("x/(1/t) + y", "x*t + y unless t"),
        ("x/(1 + 1/t) + y", "x*t + y*t + y unless t, t + 1"),
        ("x + y + 0/t", "x*t + y*t unless t"),
        ("x + y*(1/t)^0", "x + y unless t"),
        ("x/(2*t) + y", "y*t + 1/2*x unless t"),
    ];
    for (text, expected) in cases {
        assert_eq!(shown(text, "parameters t"), format!("QQ[t][x,y]: {expected}"));
    }
    all_refused(&[
        ("t/x, y", "parameters t", "no variables"),
        ("y/(1 + t*x), y", "parameters t", "no variables"),
        ("t*x^-1", "parameters t", "negative exponents"),
        ("x/(t - t)", "parameters t", "division by zero"),
        ("x/(1/t - t^-1)", "parameters t", "division by zero"),
        ("x/(2*t)", "parameters t | field GF(2)", "zero in GF(2)"),
    ]);
}

#[test]
fn constraints_add_up() {
    let texts = [
        "parameters: s,t\nconstraints: s^2 = t\nx - s",
        "parameters: s,t\nconstraints: [s^2 - t]\nideal: x - s",
    ];
    all_read_as("QQ[s,t][x]: x - s where s^2 - t, s*t - 1 unless t", "constraints s = 1/t", &texts);
    let own = "order_ideal: box(2,2)\nparameters: s,t\nset: {c41: t}\nconstraints: s - t";
    let Ok(AnyFamily::Border(definition)) = read(own, "parameters s,t | constraints s^2") else { panic!() };
    assert_eq!(definition, input::family(&format!("{own}, s^2"), &Context::default()).unwrap());
    all_refused(&[
        (own, "constraints s - 1/t", "numbers only"),
        ("box(2,2)", "constraints t", "unknown parameter `t`"),
    ]);
}

#[test]
fn names_must_have_one_role() {
    all_refused(&[
        ("x - u*t", "parameters t | vars x", "unknown name `u`\n  |\n1 | x - u*t\n  |     ^"),
        ("x - t", "parameters t | vars x,t", "both a variable and a parameter\n --> --parameters:1:1"),
        ("variables: x, t\nideal: x - t", "parameters t", "both a variable and a parameter\n  |\n1 |"),
        ("[(0, y), (1, 1)]", "parameters y", "both a variable and a parameter"),
        ("x - t", "parameters t | constraints t = 2tx", "`x` is a variable, but a constraint"),
        ("x - t", "parameters t | constraints p = t", "unknown name `p`"),
        ("[(0, t), (x, 1)]", "parameters t", "`x` is a variable, but a coordinate"),
        ("[(0, t), (u, 1)]", "parameters t", "unknown name `u`"),
        ("parameters: s, t\nx - s*t", "parameters t", "another option"),
        ("x^2 - t*y, y^2", "", "--parameters s,t; for one ideal, use `check`"),
        ("[(0, t), (1, 1)]", "", "--parameters"),
        ("ideal: [x - t]", "", "--parameters"),
        ("1,x,y,xy", "parameters t", "order ideal"),
        ("1,x,xy", "parameters t", "order ideal"),
        ("box(2,2)", "parameters t", "order ideal"),
        ("order_ideal: box(2,2)", "parameters t", "order ideal"),
        ("order_ideal: box(2)\nideal: x - t", "parameters t", "not both"),
        ("parameters: t\nideal: x - t\nconstrains: t", "", "unknown key"),
    ]);
    let error = input::family("parameters: t\nx - t", &Context::default()).unwrap_err();
    assert!(error.message().contains("no order ideal"));
}

#[test]
fn the_limits_on_input_hold() {
    let harmonic = Vec::from_iter((1..2000).map(|k| format!("x/(s + t + {k})"))).join(" + ");
    for (text, options) in [
        ("x + (1/t)^4000000000", "parameters t"),
        ("x/(1 + s + t)^5000", "parameters s,t"),
        (&harmonic, "parameters s,t"),
        ("x - t1", "parameters t1..t201"),
    ] {
        assert_eq!(read(text, options).unwrap_err().kind(), ErrorKind::Limit, "{text:.40}");
    }
}

#[test]
fn values_for_the_parameters() {
    let family = parametric("x - s*t", "parameters s,t");
    let spelt = |values: &borderlocus::family::Assignment| {
        Vec::from_iter(values.iter().map(|(name, value)| format!("{name}={}", family.field.show(value))))
            .join(",")
    };
    assert_eq!(spelt(&input::values("t = 0.5, s = -1", &family).unwrap()), "t=1/2,s=-1");
    assert_eq!(input::values("c41=1", &family).unwrap_err().message(), "unknown parameter `c41`");
    let file = tempfile::NamedTempFile::new().unwrap();
    for table in ["s,t\n1,2\n3,x", "1 2\n3 1/0", "s=1, t=2\nu=3"] {
        std::fs::write(&file, table).unwrap();
        let rows = input::values_table(&file, &family).unwrap();
        assert_eq!(spelt(rows[0].values.as_ref().unwrap()), "s=1,t=2");
        assert!(rows[1].values.is_err());
    }
}
