//! Families in the user's own parameters. The expected values follow from 1 - c41 c42 = 0 and the paper's f1..f4.

use serde_json::{Value, json};

use crate::common;

fn with_file<T>(body: &str, run: impl FnOnce(&str) -> T) -> T {
    let file = tempfile::NamedTempFile::with_suffix(".yaml").unwrap();
    let order_ideal = if body.contains("order_ideal") { "" } else { "order_ideal: [1, x, y, xy]\n" };
    std::fs::write(&file, format!("{order_ideal}{body}")).unwrap();
    run(file.path().to_str().unwrap())
}

fn locus(body: &str) -> Value {
    with_file(body, |path| common::json(&["locus", path]))
}

fn sorted(list: &Value) -> Vec<&str> {
    let mut entries: Vec<_> = list.as_array().unwrap().iter().map(|entry| entry.as_str().unwrap()).collect();
    entries.sort_unstable();
    entries
}

#[test]
fn one_parameter_gives_irreducible_factors() {
    let line = common::json(&["locus", "families/square-line.yaml"]);
    assert_eq!(sorted(&line["bad_values"]), ["t + 1", "t - 1"]);
    assert_eq!((&line["fails"], &line["locus_dimension"]), (&json!("somewhere"), &json!(0)));
    assert!(["1", "-1"].contains(&line["witnesses"]["not_strict_ci"]["t"].as_str().unwrap()));
    assert_eq!(
        common::json(&["locus", "families/square-line.yaml", "--field", "GF(2)"])["bad_values"],
        json!(["t + 1"])
    );
    // 1 - t^6 is the product of four cyclotomic polynomials.
    let sixth = locus("parameters: [t]\nset: {c41: t, c42: t^5}");
    assert_eq!(sorted(&sixth["bad_values"]), ["t + 1", "t - 1", "t^2 + t + 1", "t^2 - t + 1"]);
}

#[test]
fn a_locus_without_rational_points_has_an_algebraic_witness() {
    let report = locus("parameters: [t]\nset: {c41: t, c42: -t}");
    assert_eq!((&report["fails"], &report["bad_values"]), (&json!("somewhere"), &json!(["t^2 + 1"])));
    assert!(report["witnesses"]["not_strict_ci"].is_null());
    assert_eq!(
        report["algebraic_witnesses"]["not_strict_ci"],
        json!({"field": "QQ[a]/(a^2 + 1)", "point": {"t": "a"}})
    );
}

#[test]
fn groebner_bases_decide_a_few_parameters() {
    let verdict = |rest: &str| {
        let report = locus(&format!("parameters: [s, t, u]\nset: {{c41: s, c42: t, c21: u}}\n{rest}"));
        json!([report["fails"], report["family_dimension"], report["locus_dimension"]])
    };
    assert_eq!(verdict(""), json!(["somewhere", 3, 2]));
    assert_eq!(verdict("constraints: [s*t - 2]"), json!(["nowhere", 2, -1]));
    assert_eq!(verdict("constraints: ['(s*t - 1)^2']"), json!(["everywhere", 2, 2]));
    assert_eq!(verdict("constraints: [s*(s*t - 1), u - s]"), json!(["somewhere", 1, 1]));
    assert_eq!(verdict("constraints: [s^2 - 2, t^2 - 3, u^2 - 5]"), json!(["nowhere", 0, -1]));
}

#[test]
fn the_papers_family_typed_in_full_is_a_border_basis() {
    let report = locus(
        "parameters: [a, b, c, d, e, f, g, h]
basis:
  - y^2 - (-b*e*f + a*f*g - a*h + b) - a*x - (-a*f - e*h + g)*y - e*x*y
  - x^2 - (-d*e*f + c*e*h - c*g + d) - (-c*e - f*g + h)*x - c*y - f*x*y
  - x*y^2 - (b*c*e - a*c*g + a*d) - b*x - (a*c + d*e)*y - g*x*y
  - x^2*y - (a*d*f - a*c*h + b*c) - (a*c + b*f)*x - d*y - h*x*y",
    );
    assert_eq!((&report["relations"], &report["equations"]), (&json!([]), &json!(["-e*f + 1"])));
}

#[test]
fn coefficients_that_are_not_set_are_computed() {
    let basis = |body: &str| with_file(body, |path| common::json(&["family", path]))["basis"].clone();
    assert_eq!(basis("parameters: [t]\nset: {c11: t}"), json!(["y^2 - t", "x^2", "x*y^2 - t*x", "x^2*y"]));
    // With c43 = t and the paper's other free parameters zero, f1 = y^2 - t y.
    assert_eq!(
        basis("parameters: [t]\nset: {c43: t}"),
        json!(["y^2 - t*y", "x^2", "x*y^2 - t*x*y", "x^2*y"])
    );
}

#[test]
fn a_prebasis_gets_the_conditions_that_make_it_a_basis() {
    // x (y^2 - s) - (x y^2 - t x) = (t - s) x.
    let body = "parameters: [s, t]\nbasis: [y^2 - s, x^2, x*y^2 - t*x, x^2*y]\n";
    assert_eq!(locus(body)["conditions"], json!(["-t + s"]));
    assert_eq!(locus(&format!("{body}constraints: [s - 1, t - 1]"))["conditions"], json!([]));
    with_file(body, |path| {
        assert!(common::refusal(2, &["specialise", path, "--at", "s=1,t=2"]).contains("s - t = 0"));
        assert_eq!(common::json(&["specialise", path, "--at", "s=7/3"])["point"]["t"], "7/3");
    });
    // The tail of x^2 may not hold y^3.
    let report =
        locus("order_ideal: divisors(x, y^3)\nparameters: [t]\nbasis: [x^2 - t*y^3, x*y, x*y^2, x*y^3, y^4]");
    assert_eq!(report["conditions"], json!(["t"]));
}

#[test]
fn what_is_no_family_is_refused() {
    for (basis, words) in [
        ("[y^2, x^2, x*y^2]", "no polynomial for the border term x^2*y"),
        ("[t*y^2, x^2, x*y^2, x^2*y]", "not a number"),
        ("[y^2 - x^2, x^2, x*y^2, x^2*y]", "two border terms"),
        ("[y^3, x^2, x*y^2, x^2*y]", "neither in O nor in its border"),
        ("[y^2 - 1, x^2, x*y^2, x^2*y]", "not a degree-filtered border basis"),
        ("[y^2 - t, x^2 - 1 + t, x*y^2, x^2*y]", "no solution"),
    ] {
        let message = with_file(&format!("parameters: [t]\nbasis: {basis}"), |path| {
            common::refusal(2, &["locus", path])
        });
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn samples_lie_in_the_family() {
    let table = common::json(&["specialise", "families/square-line.yaml", "--sample", "2", "--on-locus"]);
    let values =
        Value::from_iter(table["rows"].as_array().unwrap().iter().map(|row| row["point"]["t"].clone()));
    assert_eq!(sorted(&values), ["-1", "1"]);
}

#[test]
fn isolated_bad_points_are_found_however_far_out() {
    // 2 s t = 1 meets the unit circle at s = t = 1/sqrt(2) and its negative.
    let circle = common::json(&["locus", "families/square-circle.yaml"]);
    let witness = &circle["algebraic_witnesses"]["not_strict_ci"];
    assert_eq!(witness, &json!({"field": "QQ[a]/(a^2 - 1/2)", "point": {"s": "a", "t": "a"}}));
    let far = locus("parameters: [s, t]\nset: {c41: s, c42: t}\nconstraints: [s - 1000000*t]");
    assert!(["1000", "-1000"].contains(&far["witnesses"]["not_strict_ci"]["s"].as_str().unwrap()));
}

#[test]
fn conditions_that_rest_on_filling_in_say_so() {
    // The scheme has points with c13 = 1, but none whose other free coefficients are 0.
    let body = "parameters: [t]\nset: {c41: t, c42: t, c13: t}";
    assert!(locus(body)["caveats"][0].as_str().unwrap().contains("not set"));
    with_file(body, |path| {
        assert!(common::answer(&["locus", path]).contains("not set"));
        assert!(common::refusal(2, &["specialise", path, "--at", "t=1"]).contains("not set"));
    });
    assert!(
        with_file("parameters: [t]\nset: {c13: 1}", |path| common::refusal(2, &["family", path]))
            .contains("not set")
    );
    assert!(locus("parameters: [t]\nset: {c41: t}")["caveats"].is_null());
}

#[test]
fn high_degrees_are_decided_without_a_long_search() {
    // At a root of the constraint, c41 c42 = t^1200 = 4.
    assert_eq!(
        locus("parameters: [t]\nset: {c41: t^600, c42: t^600}\nconstraints: [t^600 - 2]")["fails"],
        "nowhere"
    );
    let report = locus("parameters: [s, t]\nset: {c41: s^200 + t^199 + 1, c42: t^200 + s + 2}");
    assert_eq!((&report["fails"], &report["locus_dimension"]), (&json!("somewhere"), &json!(1)));
    let roots_of_unity = locus("parameters: [t]\nset: {c41: t, c42: t^100}");
    assert_eq!(roots_of_unity["witnesses"]["not_strict_ci"], json!({"t": "1"}));
}

#[test]
fn a_report_says_first_what_set_does() {
    let point = "order_ideal: [1, x, y, xy]\nset: {c11: 0, c12: 0}";
    for command in [&["locus"][..], &["family"], &["strata"], &["locus", "--property", "all"]] {
        let report =
            common::answer(&[command, &[point]].concat()).split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(report.starts_with("In this family, all coefficients that are not set are 0"), "{report}");
        assert!(report.contains("a single ideal") && !report.contains("holds everywhere"), "{report}");
    }
    // The ideal is (x^2, y^2).
    assert!(common::answer(&["locus", point]).contains("holds at the only member"));
    assert!(common::answer(&["locus", point, "--property", "reduced"]).contains("fails at the only member"));
    assert!(
        common::json(&["locus", "families/square-line.yaml"])["reading"][0]
            .as_str()
            .unwrap()
            .contains("not set")
    );
    assert!(common::json(&["locus", "families/square-circle.yaml"])["reading"].is_null());
}
