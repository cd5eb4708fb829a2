//! Invariants and the Lefschetz properties, as Singular and Macaulay2 find them.

use std::process::Command;

use crate::SYSTEMS;
use crate::scripts::{assert_verified, cases, run, script};

const ASKED: [&str; 4] = [
    "--invariant",
    "betti,jordan-type,tangent-dimension,distinct-points",
    "--property",
    "weak-lefschetz,strong-lefschetz",
];

#[test]
#[ignore = "needs the systems"]
fn the_scripts_verify_them() {
    let asked = cases(&[
        "check | x^3, y^3, z^3, x*y*z",
        "check | x^2 - w, y^2 + x*z, z^2, w^2 - x*y + z, x*y*z | --field | GF(3)",
        "check | x^2 - t, y^3 - y^2 | --field | GF(2)(t)",
        "check | (x^2 + 1)^2*(x - 1)",
        "strata | x^2 - s*y*z, y^2 - t*y, z^2, s*x*y + x*z | --parameters | s,t | --field | GF(2)",
    ]);
    let loci = cases(&["locus | box(2,2,2) | --property | strong-lefschetz | --components"]);
    assert_verified(&Vec::from_iter(asked.into_iter().map(|case| [&case[..], &ASKED].concat()).chain(loci)));
}

#[test]
#[ignore = "needs the systems"]
fn a_false_jordan_type_is_rejected() {
    for system in SYSTEMS {
        let text = script(system, &["check", "x^2, y^2, z^2", "--invariant", "jordan-type"]);
        let (printed, _) = run(system, &text.replace("4, 2, 2", "3, 3, 1, 1"));
        assert!(printed.contains("FAILED: the Jordan type"), "{printed}");
    }
}

#[test]
#[ignore = "needs Singular and Python"]
fn random_families_agree_with_singular_at_every_point() {
    let mut command = Command::new("python3");
    command
        .args(["scripts/random_graded.py", "--seed=10", "--count=30"])
        .current_dir(env!("CARGO_MANIFEST_DIR"));
    let output = command.env("BORDERLOCUS", env!("CARGO_BIN_EXE_borderlocus")).output().unwrap();
    let report = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(report.contains("30 families") && report.contains(" 0 disagreements"), "{report}");
    assert!(!report.contains(" 0 not weak") && !report.contains(" 0 only weak"), "{report}");
}
