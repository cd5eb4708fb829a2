//! Annihilators beside those of Macaulay2, and the scripts that find them by linkage.

use itertools::Itertools;

use crate::common::json;
use crate::scripts::{assert_verified, cases, run};

#[test]
#[ignore = "needs the systems"]
fn macaulay2_finds_the_same_annihilators() {
    let mut script = "R = QQ[x, y, z];\n".to_owned();
    let duals = ["x^4 + 3*x*y^2*z - y^3*z + 2*z^4", "x^2*y - z^3, y^3 + 2*x*y*z", "x^5 + y^2*z^3, x*y - z^2"];
    for (dual, contracts) in duals.into_iter().cartesian_product([false, true]) {
        let flags =
            if contracts { &["--inverse-system", "--contraction"][..] } else { &["--inverse-system"] };
        let report = json(&[&["check", dual], flags].concat());
        let ours =
            report["groebner_basis"].as_array().unwrap().iter().map(|f| f.as_str().unwrap()).join(", ");
        let each = dual
            .split(", ")
            .map(|f| format!("inverseSystem(matrix{{{{{f}}}}}, DividedPowers => {contracts})"))
            .join(", ");
        script += &format!("print(ideal({ours}) == intersect{{ideal 1_R, {each}}});\n");
    }
    let (printed, _) = run("macaulay2", &script);
    assert_eq!(printed.lines().filter(|line| *line == "true").count(), 6, "{printed}");
}

#[test]
#[ignore = "needs the systems"]
fn the_scripts_verify_the_strata_of_inverse_systems() {
    assert_verified(&cases(&[
        "strata | a*x^3 + b*x*y + y^2, a*y^2 | --parameters | a,b | --inverse-system | --property | all",
        "strata | a*x^2*y + b*y^3 | --parameters | a,b | --inverse-system | --contraction | --field | GF(2)",
    ]));
}
