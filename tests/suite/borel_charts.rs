//! Components and Betti strata that come from the charts of the Borel-fixed ideals.

use std::collections::BTreeSet;

use borderlocus::family::{Options, Strata, StrataOptions};
use borderlocus::input::{self, Context, Declared};
use borderlocus::invariant::Invariant;
use itertools::Itertools;
use serde_json::{Value, json};

use crate::common;

fn list(arguments: &[&str], key: &str, keys: &[&str]) -> Vec<Value> {
    let report = common::json(arguments);
    let entry = |all: &Value| keys.iter().map(|&key| all.pointer(key).unwrap().clone()).collect();
    report[key].as_array().unwrap().iter().map(entry).collect()
}

/// By hand, for two conics and a cubic. The pencils of conics have dimension 8, and the cubics modulo one without a
/// fixed line are a P^3. If the cubic has k of the four base points, the quartics left are a P^(k-1): 8 + 2 in each case,
/// for k = 1, 2, 3. The pencils with a fixed line have dimension 4, and two more cubics add 6. The Pfaffian ideals
/// have dimension 9 (Iarrobino and Kanev), and the Gorenstein property is open.
#[test]
fn type_2_2_3_has_five_components() {
    let arguments = ["locus", "box(2,2,3)", "--components"];
    let keys = ["/dimension", "/general_member/generator_degrees", "/betti_proved"];
    let found = BTreeSet::from_iter(list(&arguments, "components", &keys).iter().map(Value::to_string));
    let expected = [
        json!([10, [2, 2, 3, 5], true]),
        json!([10, [2, 2, 3, 4], true]),
        json!([10, [2, 2, 3, 4, 4], true]),
        json!([10, [2, 2, 3, 3], true]),
        json!([9, [2, 2, 3, 3, 4], true]),
    ];
    assert_eq!(found, expected.iter().map(Value::to_string).collect());
}

/// Three quadrics with a common factor l hold l z, so they miss a chart in which x z, y z and z^2 are a basis.
#[test]
fn a_stratum_may_miss_a_chart() {
    let dimensions = |o| list(&["strata", o, "--invariant", "betti"], "strata", &["/dimension"]);
    assert_eq!(dimensions("box(2,2,2)"), [9, 8, 8, 8, 7, 7, 6, 5, 3].map(|it| json!([it])));
    assert_eq!(dimensions("1,x,y,z,xz,yz,z^2,z^3"), [9, 8, 8, 8, 7, 7, 6].map(|it| json!([it])));
}

/// A constraint that says nothing leaves the scheme as it is, and has it decomposed in its own parameters.
#[test]
fn the_strata_and_their_closures_are_those_of_the_chart_itself() {
    let keys = ["/dimension", "/betti", "/in_closure_of"];
    for o in ["1,x,y,z,xz,yz,z^2", "1,x,y,z,x^2,y^2", "1,x,y,z,xy,x^2,x^3"] {
        let arguments = ["strata", o, "--invariant", "betti"];
        let own = [&arguments[..], &["--constraints", "0"]].concat();
        let found = list(&arguments, "strata", &keys);
        assert_eq!(found, list(&own, "strata", &keys), "{o}");
        assert!(found.len() > 1);
    }
}

#[test]
fn a_point_lies_in_the_stratum_of_its_own_table_alone() {
    let family = input::any_family("box(2,2,2)", &Context::default(), &Declared::default()).unwrap();
    let mut options = StrataOptions::default();
    options.invariants = vec![Invariant::Betti];
    for seed in 0..2 {
        options.family = Options::default();
        options.family.seed = seed;
        let strata = Strata::new(&family, &options).unwrap().strata;
        for (place, stratum) in strata.iter().enumerate() {
            let point = stratum.witness.as_ref().unwrap();
            assert_eq!(strata.iter().positions(|other| other.set.contains(point)).collect_vec(), [place]);
        }
    }
    // Each sample is checked on its own, and would be an error if it had another table.
    let sample = ["specialise", "box(2,2,2)", "--invariant", "betti", "--sample", "3", "--stratum", "8"];
    assert_eq!(common::answer(&[&sample[..], &["--format", "csv"]].concat()).lines().count(), 4);
}
