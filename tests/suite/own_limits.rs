//! Families of one's own that once ran away, or got a false sentence.

use borderlocus::algebra::GroebnerBasis;
use borderlocus::input::{self, Context};
use itertools::Itertools;
use serde_json::json;

use crate::common::{answer, json, refusal};

fn square(lines: &str) -> String {
    format!("order_ideal: [1, x, y, xy]\n{lines}")
}

#[test]
fn a_high_degree_counts_by_its_bytes() {
    let family =
        square("field: GF(32003)\nparameters: t\nset: {c41: t^9000*(1+t)^500, c42: t^9000*(2+t)^500}");
    assert!(refusal(3, &["locus", &family]).contains("for one matrix or polynomial"));
}

#[test]
fn a_gcd_over_a_number_field_ends() {
    let set = "set: {c41: t^301+a*t^177+3*t^40+1, c42: t^299+5*t^100+a*t+2}";
    let family = square(&format!(
        "field: QQ[a]/(a^3-2)\nparameters: t\n{set}\nconstraints: [t^599+a*t^411+7*t^93+t+a]"
    ));
    assert_eq!(json(&["locus", &family])["fails"], "nowhere");
}

#[test]
#[ignore = "slow"]
fn emptiness_needs_no_dimension() {
    // The dimension is the independence number of a graph. The first parameter lies on no edge.
    let edges = (0..109)
        .flat_map(|k| [1, 11, 37].map(|step| format!("t{}*t{}", 2 + k, 2 + (k + step) % 109)))
        .join(", ");
    let family = square(&format!("parameters: t1..t110\nset: {{c41: t1, c42: 1}}\nconstraints: [{edges}]"));
    assert_eq!(json(&["locus", &family])["fails"], "somewhere");
}

#[test]
fn only_the_universal_scheme_is_called_an_affine_space() {
    assert!(json(&["locus", "families/square-line.yaml"])["degree_filtered_affine_space"].is_null());
}

#[test]
fn what_fails_nowhere_has_no_pieces() {
    let set = (6..=11)
        .cartesian_product(1..=4)
        .map(|(i, j)| format!("\"c[{i},{j}]\": {}*t", 1 + (i * i + 3 * j * j * i) % 7))
        .join(", ");
    let family = format!("order_ideal: box(2,2,2,2)\nparameters: t\nset: {{{set}}}\nconstraints: [t]");
    let report = answer(&["locus", &family]);
    assert!(report.contains("fails nowhere") && !report.contains("Why it fails"), "{report}");
}

#[test]
fn a_bad_value_of_high_multiplicity_is_found() {
    // Over GF(2), 1 + t^512 is (1 + t)^512.
    let family = square("field: GF(2)\nparameters: t\nset: {c41: t^256, c42: t^256}");
    assert_eq!(json(&["locus", &family])["bad_values"], json!(["t + 1"]));
}

#[test]
fn an_empty_locus_is_not_searched() {
    // The equation of the locus is 1 - s*t.
    let family = square("parameters: s, t\nset: {c41: s, c42: t}\nconstraints: [s*t]");
    assert!(refusal(2, &["specialise", &family, "--sample", "1", "--on-locus"]).contains("fails nowhere"));
}

#[test]
fn the_term_budget_is_blamed_only_where_it_is_the_cause() {
    let family = "order_ideal: box(2,2,2,2,2,2,2,2)\nparameters: []\nset: {\"c[1,1]\": 0}";
    let message = refusal(3, &["locus", family, "--property", "strict-gorenstein", "--equations-only"]);
    assert!(message.contains("limit of 64") && !message.contains("--max-terms"), "{message}");
}

#[test]
fn a_limit_never_changes_how_set_is_completed() {
    use borderlocus::family::{Family, Options};

    let text = square("parameters: s, t\nset: {c41: s, c42: t, c21: s, c32: 1}");
    let definition = input::family(&text, &Context::default()).unwrap();
    let whole = Family::new(&definition, &Options::default()).unwrap();
    let with_work = |steps| {
        let mut options = Options::default();
        options.limits = options.limits.with_work(steps);
        Family::new(&definition, &options).ok()
    };
    let found = (0..20).filter_map(|exponent| with_work(1 << exponent)).collect_vec();
    assert!((1..20).contains(&found.len()));
    assert!(
        found.iter().all(|family| family.prebasis == whole.prebasis && family.relations == whole.relations)
    );
}

/// The discriminant of x^2 + b x + c is b^2 - 4 c, however long b is.
#[test]
fn a_long_product_is_never_taken_for_zero() {
    let family = |field, parameters, g| {
        format!("order_ideal: [1, x]\nfield: {field}\nparameters: [{parameters}]\nbasis: [{g}]")
    };
    let square = family("GF(32003)", "t", "(x - (t+1)^520)^2");
    assert_eq!(json(&["locus", &square, "--property", "reduced"])["fails"], "everywhere");
    for (field, parameters, g, discriminant) in [
        ("GF(32003)", "t", "x^2 - (t+1)^600*x - 1", "4 + (t+1)^1200"),
        ("QQ", "r, s, t", "x^2 - 2*(1+r+s+t)^14*x - 1", "(1+r+s+t)^28 + 1"),
    ] {
        let options = ["--property", "reduced", "--equations-only", "--max-memory", "100M"];
        let report = json(&[&["locus", &family(field, parameters, g)], &options[..]].concat());
        let (field, variables) = (input::field(field).unwrap(), input::variables(parameters).unwrap());
        let context = Context { field: Some(field.clone()), variables: Some(variables.clone()) };
        let ideal = |text: &str| {
            let generators = input::ideal(text, &context).unwrap().generators;
            GroebnerBasis::within(&field, variables.len(), &generators, &Default::default()).unwrap()
        };
        let equations =
            report["equations"].as_array().unwrap().iter().map(|f| f.as_str().unwrap()).join(", ");
        assert!(ideal(&equations) == ideal(discriminant), "{g}");
    }
}
