//! The proofs from primes agree with the exact route, also when the first primes are unlucky.

use borderlocus::algebra::{BaseField, Field, Polynomial, Ring};
use borderlocus::ideal::{Check, CheckOptions, Component, Evidence, GroebnerBasis, Overview, Verdicts};
use borderlocus::input::{self, Context, IdealInput};
use borderlocus::limits::{LimitReached, Limits};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::verdicts::check;
use crate::common::{answer, json, refusal};

/// The first two primes that are tried.
const P: u64 = (1 << 31) - 1;
const Q: u64 = (1 << 31) - 19;

/// Compares all routes, and returns the check and whether there is an overview.
fn agreed(field: &str, generators: &str) -> (Check, bool) {
    let (mut options, limits) = (CheckOptions::default(), Limits::default());
    options.evidence = Evidence::Verdicts;
    let found = check(field, generators, &options);
    let Check { field, variables, generators: given, .. } = &found;
    let basis = |list: &[Polynomial]| GroebnerBasis::within(field, variables.len(), list, &limits).unwrap();
    if field.characteristic() == 0 {
        // A border basis is decomposed by exact linear algebra.
        let exact = Check::of_border_basis(field, variables, &found.border_basis, &options).unwrap();
        let ideals = |check: &Check| {
            check.components.iter().map(|c| (c.maximal_ideal.clone(), c.length)).collect::<Vec<_>>()
        };
        assert_eq!((ideals(&found), found.verdicts()), (ideals(&exact), exact.verdicts()), "{generators}");
    } else {
        for Component { maximal_ideal, .. } in &found.components {
            assert_eq!(basis(&[&maximal_ideal[..], given].concat()), basis(maximal_ideal), "{generators}");
        }
        assert_eq!(found.components.iter().map(|c| c.length).sum::<usize>(), found.length());
    }
    assert_eq!(
        Verdicts::of_generators(field, variables, given, &limits).unwrap(),
        found.verdicts(),
        "{generators}"
    );
    let overview = Overview::of_generators(field, variables, given, &limits).unwrap();
    if let Some(overview) = &overview {
        assert_eq!(
            (&overview.verdicts, overview.components.len()),
            (&found.verdicts(), found.components.len())
        );
        assert!(found.components.len() == 1 || overview.components == found.components, "{generators}");
    }
    (found, overview.is_some())
}

#[test]
fn unlucky_primes_change_no_answer() {
    let pq = u128::from(P) * u128::from(Q);
    for (why, generators, length, is_reduced, count, has_overview) in [
        ("none", "x^9 - x - 1, y^8 - x".to_owned(), 72, true, 1, true),
        ("a denominator", format!("x^9 - x/{P} - 1, y^8 - x"), 72, true, 1, true),
        ("a leading coefficient", format!("{P}*x^9 - x - 1, y^8 - x"), 72, true, 1, true),
        ("the discriminant", format!("x^9 - {P}, y^8 - x - 1"), 72, true, 1, false),
        ("the discriminant, twice", format!("x^9 - {pq}, y^8 - x - 1"), 72, true, 1, false),
        ("the discriminant, later", format!("(x^8 - {Q})*(x - 1), y^8 - x - 1"), 72, true, 2, true),
        ("a solution at infinity", format!("(x - y)*x^3 - 1, (x - {}*y)*y^4 - 2", P + 1), 20, true, 1, false),
        ("a point that only seems double", format!("x*(x - {P}), y^9 - x - 2"), 18, true, 2, false),
        ("a point that is double", "x^2*(x^7 - 2), y^8 - x - 2".to_owned(), 72, false, 2, false),
    ] {
        let (found, overview) = agreed("QQ", &generators);
        let answers = (found.length(), found.is_reduced(), found.components.len(), overview);
        assert_eq!(answers, (length, is_reduced, count, has_overview), "{why}");
        assert!(found.strict.is_ci, "{why}");
    }
    // Modulo the prime, one of the three solutions goes to infinity, where there is one already.
    assert_eq!(agreed("QQ", &format!("x*y - 1, x^2 + x*y + {P}*y - 2")).0.length(), 3);
    // Modulo the prime this is a strict complete intersection of length 1.
    assert_eq!(agreed("QQ", &format!("{P}*x*y + x - 1, y - x")).0.length(), 2);
}

/// `BORDERLOCUS_IDEALS=2000` makes a longer run.
#[test]
fn random_square_systems_agree() {
    let count = std::env::var("BORDERLOCUS_IDEALS").map_or(16, |count| count.parse().unwrap());
    let (mut rng, mut overviews) = (ChaCha8Rng::seed_from_u64(0), 0);
    for case in 0..count {
        let mut curve = |degree: usize| {
            let terms = itertools::iproduct!(0..=degree, 0..=degree).filter(|(i, j)| i + j <= degree);
            let terms = terms.map(|(i, j)| format!("({})*x^{i}*y^{j}", 2 * rng.random_range(-20..20) + 1));
            format!("({})", terms.collect::<Vec<_>>().join("+"))
        };
        let (field, [a, b, c]) = match case % 4 {
            0 => ("QQ", [1, 4, 4]),
            1 => ("QQ", [2, 1, 6]),
            2 => ("GF(32003)", [2, 7, 8]),
            _ => ("GF(2147483647)", [4, 5, 10]),
        };
        let generators =
            format!("{}^{}*{}, {}", curve(a), 1 + usize::from(case % 5 == 4), curve(b), curve(c));
        overviews += usize::from(agreed(field, &generators).1);
    }
    assert!(overviews >= count / 4);
}

#[test]
fn the_command_computes_what_its_report_needs() {
    const LARGE: &str = "x^9 - x - 1, y^8 - x";
    let alone = json(&["check", LARGE, "--evidence", "none"]);
    let whole = json(&["check", LARGE]);
    assert_eq!(alone.as_object().unwrap().len(), 12);
    assert!(alone.as_object().unwrap().iter().all(|(key, value)| whole[key] == *value));
    assert!(answer(&["check", LARGE]).contains("were not computed"));
    assert!(answer(&["check", LARGE, "--full"]).contains("The reduced DegRevLex Gröbner basis has 2"));
    assert!(refusal(2, &["check", LARGE, "--evidence", "none", "--all-minors"]).contains("verdicts alone"));
    assert!(refusal(2, &["check", LARGE, "--evidence", "none", "--format", "singular"]).contains("json"));
}

#[test]
fn the_routes_by_primes_keep_to_a_limit_on_work() {
    for (field, generators) in [("QQ", "x^900 - x - 1"), ("GF(32003)", "x^30 - x*y - 1, y^30 - x - 2")] {
        let context = Context { field: Some(input::field(field).unwrap()), variables: None };
        let IdealInput { field, variables, generators, .. } = input::ideal(generators, &context).unwrap();
        let found =
            Overview::of_generators(&field, &variables, &generators, &Limits::default().with_work(100_000));
        assert_eq!(found, Err(LimitReached::Work(100_000).into()));
    }
}

#[test]
fn verdicts_on_points_are_those_of_the_exact_route() {
    let (field, variables) = (input::field("QQ").unwrap(), ["x", "y"].map(String::from));
    // Modulo the first prime these meet, lie on a line, or on a conic; the last have no image there.
    let unlucky = [
        format!("0,0 {P},0 0,1"),
        format!("0,0 1,0 2,{P}"),
        format!("0,0 1,0 2,{P} 0,1"),
        format!("0,0 1,1 2,4 3,9 4,16 5,{}", 25 + P),
        format!("0,0 1/{P},0 0,1 1,1"),
    ];
    let random = (0..40).map(|seed| {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let points =
            (0..2 + seed / 2).map(|_| format!("{},{}", rng.random_range(-3..4), rng.random_range(-3..4)));
        Vec::from_iter(points).join(" ")
    });
    for text in unlucky.into_iter().chain(random) {
        let points =
            Vec::from_iter(text.split(' ').map(|point| input::point(point, &field, &variables).unwrap()));
        let exact = Check::of_points(&field, &variables, &points, &CheckOptions::default()).unwrap();
        assert_eq!(
            Verdicts::of_points(&field, &variables, &points, &Limits::default()),
            Ok(exact.verdicts()),
            "{text}"
        );
    }
}

#[test]
fn more_than_n_generators_need_syzygies_that_lift() {
    // The minors of a matrix of cubics in x, y, and a quartic in z: 27 * 4 points, by the theorem of Hilbert and Burch.
    let [a, b, c, d, e, f] = [
        "x^3 + y + 1",
        "y^3 + x*y - 2",
        "x^2*y + x + 3",
        "y^3 - x^2 + y",
        "x^3 + x*y^2 + 5",
        "x^3 - y^2 + x",
    ];
    let minors = format!("({a})*({e}) - ({b})*({d}), ({a})*({f}) - ({c})*({d}), ({b})*({f}) - ({c})*({e})");
    let text = format!("z^4 + x*z + y + 7, {minors}");
    let (found, has_overview) = agreed("QQ", &text);
    assert_eq!((found.length(), has_overview), (108, false));
    let basis = GroebnerBasis::within(&found.field, 3, &found.generators, &Limits::default()).unwrap();
    assert_eq!(found.groebner_basis.as_deref(), Some(basis.polynomials()));
    let report = answer(&["check", &text]);
    assert!(report.contains("syzygies") && !report.contains("by a regular sequence"), "{report}");
    // Nothing changes modulo the first prime, and over QQ no point is left.
    assert!(refusal(2, &["check", &format!("{text} + {P}"), "--evidence", "none"]).contains("unit ideal"));
}

#[test]
fn points_in_special_position_need_their_low_equations() {
    // Eight points on a conic are a complete intersection, and so is a grid. Moving one by the prime ends that.
    let parabola = |shift: u64| Vec::from_iter((0..8u64).map(|i| (i, i * i + shift * u64::from(i == 7))));
    let grid = |shift: u64| Vec::from_iter((0..8u64).map(|i| (i / 2, i % 2 + shift * u64::from(i == 7))));
    for (points, is_ci) in [(parabola(0), true), (parabola(P), false), (grid(0), true), (grid(P), false)] {
        let (field, variables) = (&BaseField::QQ, ["x", "y"].map(String::from));
        let point = |&(x, y): &(u64, u64)| vec![field.integer(x as i64), field.integer(y as i64)];
        let points = Vec::from_iter(points.iter().map(point));
        let found = Verdicts::of_points(field, &variables, &points, &Limits::default()).unwrap();
        assert_eq!(found.hilbert_function.values() == [1, 2, 2, 2, 1], is_ci, "{points:?}");
        assert_eq!(
            found,
            Check::of_points(field, &variables, &points, &Default::default()).unwrap().verdicts()
        );
    }
}
