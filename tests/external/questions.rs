//! Components, prime ideals and singular loci, against Singular's `minAssGTZ`; and the scripts of all questions.

use std::io::Write;
use std::process::{Command, Stdio};

use itertools::Itertools;
use serde_json::Value;

use crate::common::{answer, json};

/// Fails unless Singular prints `verified` and no error.
pub fn verify(script: &str) {
    let mut singular = Command::new("timeout");
    let mut child = singular
        .args(["120", "Singular", "-q"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("Singular");
    child.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    let printed = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    assert!(printed.contains("verified") && !printed.contains("   ? "), "{printed}\n{script:.3000}");
}

fn spelt(list: &Value) -> String {
    let texts = list.as_array().into_iter().flatten().map(|f| f.as_str().unwrap());
    texts.map(|f| f.replace("c[", "c_").replace(',', "_").replace(']', "")).join(",")
}

pub fn ideal(list: &Value) -> String {
    format!("ideal({})", Some(spelt(list)).filter(|list| !list.is_empty()).unwrap_or("0".into()))
}

/// Requires the ideals of some components to be exactly the primes that the Singular expression lists.
pub fn compare(report: &Value, components: &Value, primes: &str) {
    let field = report["field"].as_str().unwrap().trim_matches(|c: char| !c.is_ascii_digit());
    let ours = components.as_array().unwrap().iter().map(|it| ideal(&it["ideal"])).join(",");
    verify(&format!(
        "LIB \"primdec.lib\"; ring r = {}, ({}), dp;
         proc outside(list all, ideal cut) {{ list kept;
           for (int k = 1; k <= size(all); k++) {{ if (size(reduce(cut, std(all[k]))) > 0) {{ kept = insert(kept, all[k]); }} }}
           return(kept); }}
         proc singularSet(ideal I) {{ list all = minAssGTZ(I); ideal S = 1;
           for (int k = 1; k <= size(all); k++) {{ ideal P = std(all[k]);
             S = intersect(S, P + minor(reduce(jacob(I), P), nvars(basering) - dim(P), P)); kill P; }}
           return(S); }}
         list theirs = outside({primes}, ideal(1)); list ours = list({ours}); int same;
         for (int k = 1; k <= size(ours); k++) {{ for (int l = 1; l <= size(theirs); l++) {{
           same = same + (size(reduce(ours[k], std(theirs[l]))) + size(reduce(theirs[l], std(ours[k]))) == 0); }} }}
         if (same == size(ours) && same == size(theirs)) {{ \"verified\"; }} quit;",
        if field.is_empty() { "0" } else { field },
        spelt(&report["parameters"]),
    ));
}

#[test]
#[ignore = "needs Singular"]
fn the_components_and_singular_loci_of_schemes_are_singulars() {
    let schemes: [&[&str]; 6] = [
        &["1,x,y,z,x^2,xy,x^3", "--scheme", "homogeneous"],
        &["1,x,y,z,x^2,xy,x^3", "--scheme", "homogeneous", "--field", "GF(3)"],
        &["1,x,y,z,x^2,x^3", "--scheme", "homogeneous"],
        &["1,x,y", "--constraints", "supported-at-origin"],
        &["1,x,y,xy", "--constraints", "c41*c42*c21 = 0, c32^2 = c41^3"],
        &["x^2 - a, y", "--parameters", "a,b,c", "--constraints", "(a^2 - b^2*c)*(a^2 + b^2 + c^2 - 1) = 0"],
    ];
    for scheme in schemes {
        let report = json(&[&["family", "--components"], scheme].concat());
        let relations = format!("{} + {}", ideal(&report["relations"]), ideal(&report["constraints"]));
        compare(&report, &report["components"], &format!("minAssGTZ({relations})"));
        compare(
            &report,
            &report["singular_locus"]["components"],
            &format!("minAssGTZ(singularSet({relations}))"),
        );
    }
}

#[test]
#[ignore = "needs Singular"]
fn the_prime_ideals_of_loci_and_conditions_are_singulars() {
    for family in ["box(3,3)", "box(2,4)", "1,x,y,x^2,y^2,x^3"] {
        let report = json(&["locus", family, "--components"]);
        let primes = format!("minAssGTZ({} + {})", ideal(&report["relations"]), ideal(&report["equations"]));
        compare(&report, &report["components"], &primes);
    }
    let slice = "c[5,1] = 0, c[6,2] = 0, c[7,1] = 0, c[5,3] = 1";
    let [ci, gorenstein] =
        ["strict-ci", "strict-gorenstein"].map(|it| json(&["locus", "box(2,2,2)", "--property", it]));
    let condition = "strict-gorenstein and not strict-ci";
    let report = json(&["locus", "box(2,2,2)", "--constraints", slice, "--where", condition, "--components"]);
    let [base, failing, cut] =
        [&report["constraints"], &ci["equations"], &gorenstein["equations"]].map(ideal);
    compare(&report, &report["components"], &format!("outside(minAssGTZ({base} + {failing}), {cut})"));
}

/// `minAssGTZ` does not end on the whole cube. Each ideal is that of the closure of its open part, and the Fitting
/// scheme is smooth at its witness exactly if the multiplicity is 1.
#[test]
#[ignore = "needs Singular"]
fn the_prime_ideals_of_the_cube_have_their_witnesses_and_multiplicities() {
    let report = json(&["locus", "box(2,2,2)", "--components", "--all-minors"]);
    let fitting = format!("{} + {}", ideal(&report["relations"]), ideal(&report["equations"]));
    for component in report["components"].as_array().unwrap() {
        let names = report["parameters"].as_array().unwrap().iter();
        let point =
            names.map(|name| component["witness"][name.as_str().unwrap()].as_str().unwrap_or("0")).join(",");
        verify(&format!(
            "ring r = 32003, ({}), dp; ideal P = std({}); ideal F = {fitting}; matrix J = jacob(F); map at = r, {point};
             if (dim(P) == 8 && size(reduce(F, P)) == 0 && size(at(P)) == 0 && (rank(at(J)) == 7) == ({} == 1)) {{ \"verified\"; }} quit;",
            spelt(&report["parameters"]),
            ideal(&component["ideal"]),
            component["multiplicity"],
        ));
    }
}

#[test]
#[ignore = "needs Singular"]
fn the_scripts_of_questions_run() {
    let questions: [&[&str]; 6] = [
        &["family", "1,x,y,xy", "--constraints", "c41 = c42, c21 != 0", "--components"],
        &["family", "1,x,y,z,x^2,xy,x^3", "--scheme", "homogeneous", "--components"],
        &["family", "x^2 - a, y", "--parameters", "a,b", "--constraints", "a*b = 0", "--components"],
        &["locus", "1,x,y,xy", "--constraints", "c41 = c42, c41 != 1", "--components"],
        &["locus", "box(3,3)", "--where", "not strict-ci", "--components"],
        &[
            "strata",
            "a*x^2 - x, y^2 - b*x, x*y",
            "--parameters",
            "a,b",
            "--where",
            "not reduced",
            "--components",
        ],
    ];
    for question in questions {
        verify(&answer(&[question, &["--format", "singular"]].concat()));
        let definitions = answer(
            &[question, &["--format", "singular", "--only", "definitions", "--label-prefix", "q"]].concat(),
        );
        verify(&format!(
            "{definitions}\nsetring q_A; if (size(q_primeIdeals) == size(q_irreducibleSets)) {{ \"verified\"; }} quit;"
        ));
    }
}
