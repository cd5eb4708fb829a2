//! Scripts that were written to be misread. Their answers are those of Singular, Macaulay2 or SymPy, or were worked by hand.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::common::{command, json, refusal};

/// The length of an ideal, or the lengths of all fibres of a family.
fn lengths(report: &Value) -> Value {
    let Some(strata) = report["strata"].as_array() else { return report["length"].clone() };
    let length = |stratum: &Value| match stratum["fibre"].as_str().unwrap() {
        "finite" => stratum["length"].to_string(),
        other => other.to_owned(),
    };
    json!(BTreeSet::from_iter(strata.iter().map(length)))
}

#[test]
fn each_gives_its_answer_or_an_allowed_refusal() {
    let cases: Value = serde_json::from_str(include_str!("../data/scripts/expected.json")).unwrap();
    let mut wrong = Vec::new();
    for (name, case) in cases.as_object().unwrap() {
        let words =
            Vec::from_iter(case["command"].as_array().unwrap().iter().map(|word| word.as_str().unwrap()));
        let output =
            command(&[&words[..], &[&format!("tests/data/scripts/{name}"), "--format", "json"]].concat())
                .output()
                .unwrap();
        let error = String::from_utf8_lossy(&output.stderr);
        let is_right = match output.status.code() {
            Some(0) => lengths(&serde_json::from_slice(&output.stdout).unwrap()) == case["right"],
            Some(2) => {
                case["may_refuse"] == true && !error.contains("no parameters") && !error.contains("YAML")
            }
            _ => false,
        };
        wrong.extend((!is_right).then(|| format!("{name}: {error}")));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn families_are_read_and_refused_as_ideals_are() {
    let two = "tests/data/scripts/masked-2.sing";
    assert_eq!(refusal(2, &["strata", two]), refusal(2, &["check", two]));
    let unread = "R = QQ[x,y]\nI = ideal(x^2, foo y)";
    assert_eq!(refusal(2, &["locus", unread]), refusal(2, &["check", unread]));
    let report = json(&["strata", "R = QQ[s][t,x]\nI = ideal(x^2 - s*t)", "--parameters", "t"]);
    assert_eq!((&report["parameters"], &report["variables"]), (&json!(["s", "t"]), &json!(["x"])));
}

#[test]
fn weights_are_not_dropped_without_a_word() {
    let report = json(&["check", "R = QQ[x,y, Degrees => {2,3}]\nI = ideal(x^3 - y^2, x*y)"]);
    assert!(report["reading"].to_string().contains("weights"));
}
