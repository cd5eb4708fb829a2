//! What components and strata are: examples, rank conditions, dimensions in the scheme, and samples.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::common::{answer, json, refusal};

fn column(rows: &Value, key: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

fn generators(ideal: &Value) -> Vec<&str> {
    ideal.as_array().unwrap().iter().map(|g| g.as_str().unwrap()).collect()
}

/// The words of a report on one line.
fn prose(arguments: &[&str]) -> String {
    answer(arguments).split_whitespace().join(" ")
}

#[test]
fn an_example_is_a_sparse_member_with_the_degrees_of_its_row() {
    for (o, variables) in [("1,x,y,z,xy,xz,yz,xyz", "x,y,z"), ("box(3,4)", "x,y"), ("1,x,y,x^2", "x,y")] {
        for component in json(&["locus", o, "--components"])["components"].as_array().unwrap() {
            let (example, general) = (generators(&component["example"]), &component["general_member"]);
            let check = json(&["check", &example.join(", "), "--vars", variables, "--order-ideal", o]);
            assert_eq!(check["given_order_ideal"]["degree_filtered"], true, "{check}");
            assert_eq!(check["strict"]["socle_degrees"], general["socle_degrees"], "{example:?}");
            assert_eq!(example.len(), general["generator_degrees"].as_array().unwrap().len());
            let terms = example.iter().flat_map(|g| g.split(' '));
            assert!(terms.clone().all(|term| !term.starts_with(|c: char| c.is_ascii_digit())), "{example:?}");
        }
    }
}

#[test]
fn an_example_of_a_local_property_has_the_local_lengths() {
    let component = &json(&["locus", "1,x,y", "--property", "reduced", "--components"])["components"][0];
    let check = json(&["check", &generators(&component["example"]).join(", ")]);
    let lengths = column(&check["components"], "length");
    assert_eq!(lengths.as_array().unwrap().iter().map(Value::to_string).sorted().join(" "), "1 2");
}

/// Singular's `minAssGTZ` finds one component, of dimension 8, for rank M3 < 2, and one for M4 = 0.
#[test]
fn the_components_of_the_cube_are_rank_conditions() {
    let text = prose(&["locus", "box(2,2,2)", "--only", "equations"]);
    for claim in [
        "Components 1 and 2 together are the set where det M3 = 0",
        "Component 1 is the set where rank M3 < 2.",
        "Component 2 is the closure of the set where rank M3 = 2.",
        "needs an extra generator in degree 4",
        "M3 = [",
    ] {
        assert!(text.contains(claim), "{claim}: {text}");
    }
}

#[test]
fn dimensions_are_those_in_the_scheme_that_was_asked_about() {
    let strata = |o: &str| json(&["strata", o, "--scheme", "full"])["strata"].clone();
    // Four points in the plane, and three of them on a line; five points in space.
    let square = strata("1,x,y,xy");
    assert_eq!(
        (column(&square, "dimension"), column(&square, "dimension_in_scheme")),
        (json!([2, 1]), json!([8, 7]))
    );
    assert_eq!(column(&strata("1,x,y,z,x^2"), "dimension_in_scheme"), json!([15]));
    assert!(prose(&["strata", "1,x,y,z,x^2", "--scheme", "full"]).contains("everywhere 15"));
    let table = answer(&["strata", "1,x,y,xy", "--scheme", "full", "--format", "csv"]);
    assert!(table.contains("homogeneous,full,7,2 2 3,1 2,"), "{table}");
    let result = prose(&["locus", "box(3,3)", "--only", "result"]);
    assert!(result.contains("In this space, the locus has 2 irreducible components, each of dimension 15."));
    // Three quadrics in space have 21 parameters; over the other stratum the fibres jump.
    let cube = json(&["strata", "box(2,2,2)"]);
    let known = column(&cube["strata"], "dimension_in_scheme");
    assert_eq!(known.as_array().unwrap().iter().dedup().collect_vec(), [&json!(21), &Value::Null]);
}

/// Each point of the homogeneous scheme has 2^6 points above it, and one of the four lies on the locus.
#[test]
fn the_points_of_a_planar_locus_over_gf2_are_as_many_as_its_dimension_says() {
    let names = ["c21", "c23", "c32", "c34", "c41", "c42", "c43", "c44"];
    let rows = (0..1 << names.len()).map(|bits| (0..names.len()).map(|k| bits >> k & 1).join(",")).join("\n");
    let points = format!("{}\n{rows}", names.join(","));
    let table = json(&["specialise", "families/square.yaml", "--field", "GF(2)", "--points", &points]);
    let failing = column(&table["rows"], "strict_ci")
        .as_array()
        .unwrap()
        .iter()
        .filter(|&holds| holds == false)
        .count();
    let component = &json(&["locus", "1,x,y,xy", "--field", "GF(2)", "--components"])["components"][0];
    let fibre = component["dimension_in_scheme"].as_u64().unwrap() - component["dimension"].as_u64().unwrap();
    assert_eq!(failing, 1 << fibre);
}

#[test]
fn reports_name_their_matrices_and_spell_parameters_in_one_way() {
    let strata = answer(&["strata", "box(2,2,2)", "--only", "strata,equations"]);
    assert!(strata.lines().count() < 50 && strata.contains("det M3 = 0"), "{strata}");
    let square = answer(&["strata", "1,x,y,xy", "--full"]);
    assert!(square.contains("1 - c41*c42 = 0") && !square.contains("c[4,1]"), "{square}");
    let large = prose(&["locus", "box(2,3,3)", "--max-terms", "1"]);
    assert!(large.contains("rank M4") && large.contains("--only pieces --full"), "{large}");
}

fn sample(family: &[&str], set: &[&str]) -> Value {
    let rows = json(&[&["specialise", "--sample", "3"], family, set].concat())["rows"].clone();
    assert_eq!(column(&rows, "point").as_array().unwrap().iter().map(Value::to_string).unique().count(), 3);
    rows
}

#[test]
#[ignore = "slow"]
fn samples_lie_on_the_chosen_component() {
    // The second piece of box(3,3) is where the two cubics have a linear factor in common.
    for (o, number, degree) in
        [("box(3,3)", "1", 4), ("box(3,3)", "2", 5), ("box(2,2,2)", "1", 3), ("box(2,2,2)", "3", 4)]
    {
        for degrees in column(&sample(&[o], &["--component", number]), "degree_form_generator_degrees")
            .as_array()
            .unwrap()
        {
            assert!(degrees.as_array().unwrap().contains(&json!(degree)), "{o} {number}: {degrees}");
        }
    }
    let roots = ["x^2 - s, y^2 - t", "--parameters", "s,t", "--property", "reduced"];
    let zeros = ["1", "2"].map(|number| {
        let points = column(&sample(&roots, &["--component", number]), "point");
        ["s", "t"].map(|name| column(&points, name) == json!(["0", "0", "0"]))
    });
    assert!(zeros == [[true, false], [false, true]] || zeros == [[false, true], [true, false]], "{zeros:?}");
    let collisions = sample(&["1,x,y", "--scheme", "full"], &["--component", "1", "--property", "reduced"]);
    assert_eq!(column(&collisions, "reduced"), json!([false, false, false]));
}

#[test]
fn samples_lie_in_the_chosen_stratum() {
    assert_eq!(
        column(&sample(&["families/two-conics.yaml"], &["--stratum", "2"]), "length"),
        json!([3, 3, 3])
    );
    assert_eq!(
        column(&sample(&["1,x,y,xy"], &["--stratum", "2"]), "strict_ci"),
        json!([false, false, false])
    );
    // Three points that are on a line, but not those that are in general position.
    let on_a_line = sample(&["1,x,x^2", "--vars", "x,y", "--scheme", "full"], &["--stratum", "2"]);
    assert_eq!(column(&on_a_line, "hilbert_function"), json!(vec![[1, 1, 1]; 3]));
    let refused =
        |options: &[&str]| refusal(2, &[&["specialise", "box(3,3)", "--sample", "1"], options].concat());
    assert!(
        refused(&["--component", "3"]).contains("there is no component 3: they are numbered from 1 to 2")
    );
    assert!(refused(&["--stratum", "3"]).contains("there is no stratum 3"));
    assert!(refused(&["--component", "1", "--property", "all"]).contains("one property"));
}
