//! The components of the loci that are not strict. Expected dimensions are published, or counts of parameters.

use serde_json::{Value, json};

use crate::common;

/// The equations of these loci are long, and their components do not need them.
fn components(terms: &str, property: &str, more: &[&str]) -> Vec<Value> {
    let question = ["locus", terms, "--property", property, "--components", "--max-terms", "1"];
    common::json(&[&question, more].concat())["components"].as_array().unwrap().clone()
}

fn dimensions(terms: &str, property: &str, more: &[&str]) -> Vec<u64> {
    components(terms, property, more)
        .iter()
        .map(|component| component["dimension"].as_u64().unwrap())
        .collect()
}

#[test]
fn a_scheme_that_is_open_in_the_hilbert_scheme_has_the_known_components() {
    // The dimensions n mu - 1 and n mu - 4.
    assert_eq!(dimensions("1,x,y,z", "reduced", &[]), [11]);
    assert_eq!(dimensions("1,x,y,z", "locally-gorenstein", &[]), [8]);
    assert_eq!(dimensions("1,x,y,x^2,y^2", "locally-gorenstein", &[]), [6]);
    assert_eq!(dimensions("1,x,y,x^2,x^3", "locally-gorenstein", &["--scheme", "full"]), [6]);
    // A Gorenstein point of length 5 is a place and a conic.
    let found = components("1,x,y,z,x^2", "locally-ci", &[]);
    let summary =
        |component: &Value| json!([component["dimension"], component["general_member"]["local_lengths"]]);
    assert_eq!(Value::from_iter(found.iter().map(summary)), json!([[11, [3, 1, 1]], [3 + 5, [5]]]));
}

#[test]
fn each_example_has_what_its_words_say() {
    // A line has 4 parameters, a point on it 1, a plane through it 1, and any other plane through a point 2.
    let found = components("1,x,y,z,x^2,x^3", "locally-gorenstein", &[]);
    let expected = [
        (4 + 3 + 1 + 3, "2 on the line and 1 further point"),
        (4 + 4 + 2, "1 on the line and 2 further points"),
    ];
    assert_eq!(found.len(), expected.len());
    for (component, (dimension, words)) in found.iter().zip(expected) {
        assert_eq!(component["dimension"], dimension);
        assert!(component["description"].as_str().unwrap().ends_with(words));
        let generators: Vec<_> =
            component["example"].as_array().unwrap().iter().map(|f| f.as_str().unwrap()).collect();
        let check = common::json(&["check", &generators.join(", "), "--vars", "x,y,z"]);
        assert_eq!(
            (&check["hilbert_function"], &check["locally_gorenstein"]),
            (&json!([1, 3, 1, 1]), &json!(false))
        );
    }
}

#[test]
#[ignore = "slow"]
fn a_chart_that_misses_a_component_does_not_list_it() {
    // Six points on a plane, and one more. But no linear form kills x if x^2, xy and xz are independent.
    assert_eq!(dimensions("1,x,y,z,x^2,xy,y^2", "cayley-bacharach", &[]), [3 + 12 + 3]);
    assert_eq!(dimensions("1,x,y,z,x^2,xy,xz", "cayley-bacharach", &[]), [0; 0]);
}

#[test]
fn samples_of_a_component_have_its_bad_point() {
    let question =
        ["specialise", "1,x,y,z,x^2", "--property", "locally-ci", "--max-terms", "1", "--sample", "3"];
    for (number, gorenstein) in [("1", false), ("2", true)] {
        let table = common::json(&[&question[..], &["--component", number]].concat());
        let rows = table["rows"].as_array().unwrap();
        assert_eq!(rows.len(), 3);
        assert!(rows.iter().all(|row| row["locally_ci"] == false && row["locally_gorenstein"] == gorenstein));
    }
}

#[test]
#[ignore = "slow"]
fn the_charts_of_one_hilbert_function_agree_over_every_field() {
    for h in ["1,3,2,1", "1,2,2,1,1"] {
        let charts = common::answer(&["enumerate", "--hilbert", h, "--up-to-symmetry"]);
        for property in ["reduced", "locally-ci", "cayley-bacharach"] {
            let fields = ["QQ", "GF(2)", "GF(4)", "GF(3)"].into_iter();
            let found: Vec<_> = (charts.split_whitespace().zip(fields))
                .map(|(terms, field)| dimensions(terms, property, &["--field", field]))
                .collect();
            assert!(
                !found[0].is_empty() && found.iter().all(|it| *it == found[0]),
                "{h}, {property}: {found:?}"
            );
        }
    }
}

#[test]
#[ignore = "slow"]
fn the_theorems_bound_conditions_and_slices_too() {
    let report = common::json(&["locus", "1,x,y,z", "--where", "not locally-gorenstein", "--components"]);
    assert_eq!((&report["components"][0]["dimension"], report["components"].get(1)), (&json!(8), None));
    // The codimension is 6 + 1 in a scheme of dimension 11. The limit is for the singular locus.
    let question = ["family", "box(2,3)", "--constraints", "supported-at-origin", "--components"];
    let output = common::command(&[&question[..], &["--max-work", "40"]].concat()).output().unwrap();
    assert!(
        String::from_utf8(output.stdout)
            .unwrap()
            .contains("It has 2 irreducible components, each of dimension 4.")
    );
}
