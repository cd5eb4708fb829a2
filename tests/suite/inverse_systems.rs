//! Dual generators, in both directions. Expected values are published, or follow from Macaulay's duality.

use itertools::Itertools;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use crate::common::{self, refusal};

const HESSE: &str = "x^3 + y^3 + z^3 - 6*s*x*y*z";

fn annihilator(dual: &str, more: &[&str]) -> Value {
    common::json(&[&["check", dual, "--inverse-system"], more].concat())
}

fn joined(list: &Value) -> String {
    list.as_array().unwrap().iter().map(|f| f.as_str().unwrap()).join(", ")
}

#[test]
fn the_algebras_of_perazzo_and_ikeda_have_their_hilbert_functions() {
    for (dual, h) in [
        ("x*u^2 + y*u*v + z*v^2", json!([1, 5, 5, 1])),
        ("x*u^3*v + y*u*v^3 + x^2*y^3", json!([1, 4, 10, 10, 4, 1])),
    ] {
        let report = annihilator(dual, &[]);
        assert_eq!((&report["hilbert_function"], &report["strict_gorenstein"]), (&h, &json!(true)));
        assert!(joined(&report["reading"]).contains("under differentiation"));
    }
}

#[test]
fn the_two_actions_differ_by_factorials() {
    // (x + y)^2 is a power under differentiation, and x^2 + xy + y^2 under contraction.
    let point = json!(["x - y", "y^3"]);
    assert_eq!(annihilator("(x + y)^2", &[])["groebner_basis"], point);
    assert_eq!(annihilator("x^2 + x*y + y^2", &["--contraction"])["groebner_basis"], point);
    assert_eq!(annihilator("(x + y)^2", &["--contraction"])["length"], 4);
}

#[test]
fn the_hesse_pencil_needs_five_generators_at_the_sums_of_three_cubes() {
    let by_flag = common::json(&["locus", HESSE, "--parameters", "s", "--inverse-system"]);
    assert_eq!(by_flag["equations"], json!(["s^4 + s"]));
    let folder = tempfile::tempdir().unwrap();
    let saved = folder.path().join("report.json");
    std::fs::write(&saved, by_flag.to_string()).unwrap();
    for file in ["families/hesse-cubics.yaml", saved.to_str().unwrap()] {
        let report = common::json(&["locus", file]);
        assert_eq!((&report["strata"], &report["action"]), (&by_flag["strata"], &json!("differentiation")));
    }
    assert_eq!(
        common::json(&["check", "families/hesse-cubics.yaml"])["hilbert_function"],
        json!([1, 3, 3, 1])
    );
}

#[test]
fn binary_quartics_fall_into_the_secant_varieties_of_the_rational_normal_curve() {
    let quartic = "a*x^4 + b*x^3*y + c*x^2*y^2 + d*x*y^3 + e*y^4";
    let report = common::json(&["strata", quartic, "--parameters", "a,b,c,d,e", "--inverse-system"]);
    let rows = report["strata"].as_array().unwrap().iter().unique_by(|s| s["row"].as_u64());
    assert_eq!(
        Value::from_iter(
            rows.map(|s| json!([s["dimension"], s.get("hilbert_function").unwrap_or(&s["fibre"])]))
        ),
        json!([[5, [1, 2, 3, 2, 1]], [4, [1, 2, 2, 2, 1]], [2, [1, 1, 1, 1, 1]], [0, "empty"]])
    );
}

#[test]
fn a_flat_limit_is_longer_than_the_annihilator_of_the_limit() {
    let report = common::json(&[
        "specialise",
        "x^3 + t*y^3",
        "--parameters",
        "t",
        "--inverse-system",
        "--at",
        "t=0",
        "--limit",
    ]);
    assert_eq!((&report["length"], &report["limit"]["fibre_length"]), (&json!(6), &json!(4)));
}

#[test]
fn dual_generators_give_their_ideal_back_and_are_as_many_as_its_socle() {
    let terms = ["x", "z", "x*y", "y^2", "x*z", "x^3", "x*y*z", "y^2*z", "z^3", "x^2*y^2"];
    for seed in 0..24 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let count = rng.random_range(1..=3);
        let mut term =
            || format!("{}*{}", [1, -1, 5].choose(&mut rng).unwrap(), terms.choose(&mut rng).unwrap());
        let dual = (0..count).map(|_| format!("y^3 + {} + {}", term(), term())).join(", ");
        let ring: &[&str] = match seed % 4 {
            0 => &["--vars", "x,y,z"],
            1 => &["--vars", "x,y,z", "--field", "GF(7)"],
            2 => &["--vars", "x,y,z", "--field", "GF(2)", "--contraction"],
            _ => &["--vars", "x,y,z", "--field", "GF(9)", "--contraction"],
        };
        let first = annihilator(&dual, &[ring, &["--dual-generators"]].concat());
        let found = first["dual_generators"].as_array().unwrap().len();
        assert!(found <= count && first["components"][0]["socle_dimension"] == found, "{dual}");
        assert_eq!(
            annihilator(&joined(&first["dual_generators"]), ring)["groebner_basis"],
            first["groebner_basis"],
            "{dual}"
        );
    }
}

#[test]
fn the_dual_generators_of_a_monomial_ideal_are_the_maximal_terms_outside_it() {
    let report = common::json(&["check", "x^3, x*y^2, y^4", "--dual-generators"]);
    assert_eq!(joined(&report["dual_generators"]), "x^2*y, y^3");
    let table = common::answer(&[
        "specialise",
        "x^2 - t*y^2, x*y, y^3",
        "--parameters",
        "t",
        "--sample",
        "2",
        "--dual-generators",
        "--format",
        "csv",
    ]);
    assert!(table.lines().next().unwrap().ends_with(",dual_generators"), "{table}");
}

#[test]
fn divided_powers_are_contracted() {
    // This is the divided square of x + y. In ordinary powers it would be a quadric of rank 2, of length 4.
    assert_eq!(annihilator("x^[2] + x*y + y^[2]", &["--contraction"])["length"], 3);
}

#[test]
fn what_has_no_meaning_is_refused() {
    for (line, words) in [
        ("check | x^3 + y^3 | --inverse-system | --field | GF(3)", "--contraction works"),
        (
            "strata | x*y*z + t*x^3 | --parameters | t | --inverse-system | --field | GF(2)",
            "--contraction works",
        ),
        ("check | x^3, y^2 | --dual-generators | --field | GF(3)", "--contraction works"),
        ("check | x^2 - 1, y | --dual-generators", "other zeros"),
        ("check | x^2, y^2 | --contraction", "add --inverse-system"),
        ("strata | x^2, y^2 - t*x | --parameters | t | --contraction", "add --inverse-system"),
        ("locus | 1,x,y,xy | --inverse-system", "not for an order ideal"),
        ("check | (x^2) ∩ (y^2) | --inverse-system", "list them all"),
        ("check | R = QQ[x,y]; I = intersect(ideal(x^2), ideal(y^2)) | --inverse-system", "list them all"),
        (
            "specialise | {parameters: t, inverse_system: '(t*x) ∩ (y)'} | --at | t=0 | --limit",
            "list them all",
        ),
        ("check | x^[3] + x*y^[2] | --inverse-system", "divided power"),
        ("strata | x^{[3]} + t*x*y^{[2]} | --parameters | t | --inverse-system", "divided power"),
        ("check | 0 | --inverse-system", "unit ideal"),
        ("check | x*y | --inverse-system | --projective", "cannot be used"),
        ("strata | {parameters: t, ideal: [x^2 - t], inverse_system: true}", "not both"),
        ("strata | {parameters: t, ideal: [x^2 - t], action: contraction}", "goes with the key"),
        ("check | {inverse_system: [x^2], action: derivation}", "`differentiation` or `contraction`"),
    ] {
        let message = refusal(2, &line.split(" | ").collect_vec());
        assert!(message.contains(words), "{line}: {message}");
    }
    assert!(refusal(3, &["check", "x^900*y^900*z^900", "--inverse-system"]).contains("length"));
}
