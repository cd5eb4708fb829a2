//! The strata of families of generators and of points. Expected values are worked out in the comments.

use serde_json::{Value, json};

use crate::common;

const CONICS: &str = "y^2 - a*x*y - 1, x^2 - b*x*y - x";

fn run(command: &str, family: &str, parameters: &str, more: &[&str]) -> Value {
    common::json(&[&[command, family, "--parameters", parameters], more].concat())
}

/// The equations, the excluded sets, the dimension, and the length or the kind of fibre, of each stratum.
fn outline(report: &Value) -> Value {
    let strata = report["strata"].as_array().unwrap().iter();
    strata
        .map(|s| {
            json!([s["equations"], s["excluded"], s["dimension"], s.get("length").unwrap_or(&s["fibre"])])
        })
        .collect()
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn two_conics_fail_where_they_meet_at_infinity() {
    // The fibre is (0, 1), (0, -1), and the roots of (1 - a b) y^2 - a y - 1 on the line x = b y + 1.
    let text = one_line(&common::answer(&["locus", CONICS, "--parameters", "a,b"]));
    assert!(
        text.starts_with("The strict complete intersection property fails exactly where 1 - a*b = 0 in"),
        "{text}"
    );
    assert!(text.contains("The length drops there, from 4 to 3."), "{text}");
    let report = run("locus", CONICS, "a,b", &[]);
    assert_eq!((&report["fails"], &report["equations"]), (&json!("somewhere"), &json!(["a*b - 1"])));
    assert_eq!(outline(&report), json!([[[], [["a*b - 1"]], 2, 4], [["a*b - 1"], [], 1, 3]]));
    assert_eq!(report["strata"][1]["hilbert_function"], json!([1, 2]));
    assert_eq!(report["strata"][1]["in_closure_of"], json!([1]));
}

#[test]
fn empty_and_infinite_fibres_are_named() {
    // a x = b has one solution, none, or all.
    let expected =
        json!([[[], [["a"]], 2, 1], [["a"], [["b"]], 1, "empty"], [["b", "a"], [], 0, "infinite"]]);
    assert_eq!(outline(&run("strata", "a*x - b", "a,b", &[])), expected);
    let text = one_line(&common::answer(&["locus", "a*x - b", "--parameters", "a,b"]));
    assert!(
        text.contains("holds for every finite fibre") && text.contains("infinite where a = 0, b = 0"),
        "{text}"
    );
}

#[test]
fn a_change_of_order_ideal_is_no_boundary() {
    // The leading term of the line is x or y as t is 0 or not, but it always meets the circle twice.
    for more in [&[][..], &["--bases"]] {
        assert_eq!(
            outline(&run("strata", "t*x + y, x^2 + t*x*y + y^2 - 1", "t", more)),
            json!([[[], [], 1, 2]])
        );
    }
    // Two distinct points, on a line that turns through every direction.
    assert_eq!(outline(&run("strata", "[(0,0), (t, 1 - t)]", "t", &[])), json!([[[], [], 1, 2]]));
}

#[test]
fn a_set_that_is_not_locally_closed_is_one_row() {
    // There is one common root of a x - b and x^2 - x where b = 0 or a = b, except at the origin, which has two.
    let crossing = run("strata", "a*x - b, x^2 - x", "a,b", &[]);
    assert_eq!(outline(&crossing)[1], json!([["a*b - b^2"], [["b", "a"]], 1, 1]));
    // The point (1/a, 0) exists where a != 0, and the point (0, 1) at the origin alone.
    let report = run("strata", "y^2 - y, y*a, y*b, y*x, (1 - y)*(a*x - 1)", "a,b", &[]);
    assert_eq!(
        outline(&report),
        json!([[[], [["a"]], 2, 1], [["b", "a"], [], 0, 1], [["a"], [["b"]], 1, "empty"]])
    );
    assert_eq!([0, 1, 2].map(|at| report["strata"][at]["row"].clone()), [1, 1, 2]);
}

#[test]
fn points_that_collide_count_once() {
    // (t, t^2) meets (0, 0) at t = 0, and lies on x + y = 1 where t^2 + t = 1. Four points are a strict complete
    // intersection unless three are on a line.
    let report = run("strata", "[(0,0), (1,0), (0,1), (t,t^2)]", "t", &[]);
    let excluded = &report["strata"][0]["excluded"];
    assert!(*excluded == json!([["t"], ["t^2 + t - 1"]]) || *excluded == json!([["t^2 + t - 1"], ["t"]]));
    let special = |at: usize| {
        let stratum = &report["strata"][at];
        json!([stratum["equations"], stratum["length"], stratum["strict_ci"]])
    };
    assert_eq!([special(1), special(2)], [json!([["t^2 + t - 1"], 4, false]), json!([["t"], 3, false])]);
    assert_eq!(
        report["strata"][1]["algebraic_witness"],
        json!({"field": "QQ[a]/(a^2 + a - 1)", "point": {"t": "a"}})
    );
}

#[test]
fn the_zeros_of_denominators_are_left_out_even_where_they_cancel() {
    let report = run("strata", "x - (t^2 - 1)/(t - 1), y^2 - 1/t", "t", &[]);
    assert_eq!(outline(&report), json!([[[], [["t - 1"], ["t"]], 1, 2]]));
    assert!(
        one_line(&common::answer(&["strata", "x - 1/t", "--parameters", "t"]))
            .contains("where t = 0 are left out")
    );
    assert!(
        common::refusal(2, &["specialise", "x - 1/t", "--parameters", "t", "--at", "t=0"])
            .contains("denominator t")
    );
}

#[test]
fn constraints_cut_down_the_parameters() {
    let on = |constraint: &str| run("locus", CONICS, "a,b", &["--constraints", constraint])["fails"].clone();
    assert_eq!([on("a*b - 2"), on("(a*b - 1)^2"), on("a - b")], ["nowhere", "everywhere", "somewhere"]);
    assert_eq!(run("strata", CONICS, "a,b", &["--constraints", "a, a - 1"])["strata"], json!([]));
}

#[test]
fn a_witness_is_found_where_the_field_has_no_point() {
    // Over GF(2), t^2 + t vanishes at both points, and over GF(4) t^4 + t at all four.
    let binary = run("strata", "(t^2 + t)*x - 1", "t", &["--field", "GF(2)"]);
    assert_eq!(binary["strata"][0]["algebraic_witness"]["field"], "GF(2)[a]/(a^2 + a + 1)");
    let tower = run("strata", "(t^4 + t)*x - a", "t", &["--field", "GF(4)"]);
    assert!(tower["strata"][0]["algebraic_witness"]["point"]["a"].is_string(), "{tower}");
}

#[test]
fn the_families_of_an_order_ideal_have_strata_too() {
    // Example 5.5 of the paper.
    let square = common::json(&["strata", "1,x,y,xy"]);
    assert_eq!(square["strata"][1]["equations"], json!(["c[4,1]*c[4,2] - 1"]));
    let line = common::json(&["strata", "families/square-line.yaml", "--property", "all"]);
    assert_eq!(
        (&line["strata"][1]["equations"], &line["strata"][1]["strict_gorenstein"]),
        (&json!(["t^2 - 1"]), &json!(false))
    );
}

#[test]
fn the_hesse_pencil_fails_at_the_fermat_cubics() {
    // x^3 + y^3 + z^3 + 6 t x y z is a sum of three cubes where its Aronhold invariant t^4 - t vanishes.
    let report = common::json(&["locus", "families/hesse.yaml"]);
    assert_eq!(report["equations"], json!(["t^4 - t"]));
    assert_eq!(
        common::json(&["locus", "families/hesse.yaml", "--property", "strict-gorenstein"])["fails"],
        "nowhere"
    );
}

#[test]
fn a_limit_keeps_the_strata_that_were_found() {
    let family = "a*x^3 + b*x*y^2 + y^3 + c*x + 1, c*x^3 + d*x^2*y + a*y^3 + b*y^2 + x";
    let output = common::command(&[
        "strata",
        family,
        "--parameters",
        "a,b,c,d",
        "--max-work",
        "20",
        "--format",
        "json",
    ])
    .output()
    .unwrap();
    assert_eq!(output.status.code(), Some(3));
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    let strata = report["strata"].as_array().unwrap();
    assert_eq!((&strata[0]["length"], &strata.last().unwrap()["fibre"]), (&json!(9), &json!("undecided")));
    assert!(report["limit"].as_str().unwrap().contains("work limit"));
}

#[test]
fn a_flat_limit_is_compared_with_the_fibre() {
    let limit = |family: &str, at: &str| run("specialise", family, "t", &["--at", at, "--limit"]);
    // The secant through (0, 0) and (t, t^2) becomes the tangent y = 0.
    let secant = limit("[(0,0), (t,t^2)]", "t=0");
    assert_eq!(secant["ideal"], json!(["y", "x^2"]));
    assert_eq!(
        secant["limit"],
        json!({"is_fibre": false, "fibre": "finite", "fibre_length": 1, "generic_length": 2})
    );
    // Three points that shrink to one without being on a line give the square of its ideal.
    assert_eq!(limit("[(0,0), (t,0), (0,t)]", "t=0")["ideal"], json!(["y^2", "x*y", "x^2"]));
    assert_eq!(limit("x^2 - t, y", "t=0")["limit"]["is_fibre"], true);
    // t y = 0 forces y = 0 for all other t.
    let jump = limit("x, t*y", "t=0");
    assert_eq!((&jump["length"], &jump["limit"]["fibre"]), (&json!(1), &json!("infinite")));
    let escape = limit("[(0,0), (1/t,1)]", "t=0");
    assert_eq!(
        (&escape["length"], &escape["limit"]["fibre"], &escape["limit"]["generic_length"]),
        (&json!(1), &Value::Null, &json!(2))
    );
    assert!(
        common::refusal(2, &["specialise", CONICS, "--parameters", "a,b", "--at", "a=0", "--limit"])
            .contains("one parameter")
    );
}

#[test]
fn members_come_from_values_tables_and_samples() {
    let member = run("specialise", CONICS, "a,b", &["--at", "a=2, b=1/2"]);
    assert_eq!(
        (&member["length"], &member["strict_ci"], &member["fibre"]),
        (&json!(3), &json!(false), &json!("finite"))
    );
    assert_eq!(run("specialise", "a*x - b", "a,b", &["--at", "b=1"])["fibre"], "empty");
    let sample = run("specialise", CONICS, "a,b", &["--sample", "4", "--on-locus"]);
    assert!(
        sample["rows"].as_array().unwrap().iter().all(|row| row["length"] == 3)
            && sample["rows"][3].is_object()
    );
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "b,a\n1,1\n0,0\n").unwrap();
    let table = run("specialise", CONICS, "a,b", &["--points", file.path().to_str().unwrap()]);
    assert_eq!([&table["rows"][0]["length"], &table["rows"][1]["length"]], [3, 4]);
}

/// A family of the benchmark, as JSON.
fn hard(name: &str, more: &[&str]) -> Value {
    let families = include_str!("../../benches/hard-families.jsonl")
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap());
    let family = families.into_iter().find(|family| family["name"] == name).unwrap();
    let [generators, variables, parameters, properties] =
        ["generators", "variables", "parameters", "property"].map(|key| family[key].as_str().unwrap());
    let request = [
        "strata",
        generators,
        "--vars",
        variables,
        "--parameters",
        parameters,
        "--property",
        properties,
        "--format",
        "json",
    ];
    serde_json::from_slice(&common::command(&[&request, more].concat()).output().unwrap().stdout).unwrap()
}

#[test]
#[ignore = "slow"]
fn a_discriminant_comes_from_the_singular_points() {
    // Singular's minAssChar and eliminate give hypersurfaces of 1, 4, 5 and 25 terms as the images of those points.
    let report = hard("cyclic-cubics-reduced", &[]);
    let excluded = report["strata"][0]["excluded"].as_array().unwrap().iter();
    let mut terms =
        Vec::from_iter(excluded.map(|system| system[0].as_str().unwrap().split(' ').count().div_ceil(2)));
    terms.sort();
    // The others, of 2, 3 and 6 terms, are the factors of the resultant of the cubic forms.
    assert_eq!((&report["limit"], terms), (&Value::Null, vec![1, 2, 3, 4, 5, 6, 25]));
}

#[test]
#[ignore = "slow"]
fn a_limit_keeps_the_general_fibre() {
    // Singular finds these Hilbert functions at random values modulo 32003.
    for (name, work, h, reduced) in [
        ("four-sextics", "260", json!([1, 2, 2]), Value::Null),
        ("hawes2-reduced", "60", json!([1, 5, 10, 12, 11, 7, 2]), json!(true)),
    ] {
        let general = &hard(name, &["--max-work", work])["general_fibre"];
        assert_eq!(
            [&general["hilbert_function"], &general["strict_ci"], &general["reduced"]],
            [&h, &json!(false), &reduced],
            "{name}"
        );
    }
}
