//! The systems of this test binary verify our scripts, and reject them once they are falsified.

use std::fs;
use std::process::{Command, Stdio};

use crate::SYSTEMS;
use crate::common::answer;
use rayon::prelude::*;

pub fn script(system: &str, arguments: &[&str]) -> String {
    answer(&[arguments, &["--format", system]].concat())
}

/// All that the system prints, and whether it ends with success.
pub fn run(system: &str, script: &str) -> (String, bool) {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, script).unwrap();
    let (program, option) = match system {
        "singular" => ("Singular".to_owned(), "-q"),
        "macaulay2" => ("M2".to_owned(), "--script"),
        _ => {
            (std::env::var("COCOA").expect("COCOA must be the path of the script `cocoa5`"), "--no-preamble")
        }
    };
    // Only a guard against a hang: an unoptimised CoCoA needs a minute for the largest family.
    let output = Command::new("timeout")
        .args(["600", &program, option])
        .arg(file.path())
        .stdin(Stdio::null())
        .output()
        .expect(&program);
    (String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned(), output.status.success())
}

pub fn assert_verified(cases: &[Vec<&str>]) {
    SYSTEMS.par_iter().for_each(|system| {
        for arguments in cases {
            let (printed, success) = run(system, &script(system, arguments));
            // Singular remarks on each dimension over a very large prime field, and Macaulay2 on its seed.
            let is_remark =
                |line: &str| line.starts_with("// **") || line.starts_with(" -- setting random seed");
            let lines: Vec<_> = printed.lines().filter(|line| !is_remark(line)).collect();
            assert!(success && lines == ["verified"], "{system} on {arguments:?}:\n{printed}");
        }
    });
}

pub fn cases<'a>(lines: &[&'a str]) -> Vec<Vec<&'a str>> {
    lines.iter().map(|line| line.split(" | ").collect()).collect()
}

#[test]
#[ignore = "needs the systems"]
fn the_shipped_families() {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/families")).unwrap();
    let files: Vec<String> = folder.map(|entry| entry.unwrap().path().display().to_string()).collect();
    let files = files.iter().filter(|file| file.ends_with(".yaml"));
    let cases: Vec<_> =
        files.flat_map(|file| ["locus", "family"].map(|command| vec![command, file])).collect();
    assert!(cases.len() >= 16);
    assert_verified(&cases);
}

#[test]
#[ignore = "needs the systems"]
fn all_fields_properties_and_names() {
    assert_verified(&cases(&[
        "locus | 1",
        "locus | box(2,2,2) | --property | strict-gorenstein | --field | GF(2)",
        "locus | box(2,3) | --all-minors | --field | GF(9)",
        "locus | box(2,2,3) | --field | GF(9223372036854775783)",
        "check | x^2 - 3, y^2 - 5 | --field | GF(536870923)",
        "check | x^2 - 3, y^2 - 5 | --field | GF(2305843009213693951)",
        "locus | box(2,2,3) | --field | GF(4)",
        "locus | families/twisted-cubic.yaml | --property | strict-gorenstein",
        "locus | box(3,3,3) | --max-terms | 10",
        "locus | box(4,4,4)",
        "locus | box(2,2,3) | --equations-only | --field | QQ[i]/(i^2+1)",
        "locus | box(2,2,1,1) | --vars | ring,c,G,x_1",
        // The bad values are the square roots of 2, and the generator of their field may not be called a.
        "locus | order_ideal: box(2,2)\nvariables: a, k\nparameters: [QQ]\nset: {c41: QQ, c42: QQ/2}",
        "specialise | 1,x,y,xy | --at | c41=1,c42=1,c21=1/2",
        "check | (x^2+1)^2, (y^2-2)*(y-x), z^2 | --vars | x,y,z",
        "check | I^3-a*I^2, I*n, n^2 | --field | GF(4)",
    ]));
}

#[test]
#[ignore = "needs the systems"]
fn falsified_scripts_fail() {
    // The command, the line to begin at, and the first text after it that is replaced.
    let forgeries = [
        ("locus | 1,x,y,xy", "equations = ", "1 - ", "2 - ", "minors of W"),
        ("locus | 1,x,y,xy", "the witness without it", "1, 1", "1, 2", "minimal generators"),
        // The last term of this equation vanishes at every witness.
        ("locus | box(2,2,2,2)", "equations = ", ");\n", " + LAST);\n", "a random point"),
        ("locus | box(3,3) | --components", "irreducibleSets = ", "3,", "2,", "dimension of component 1"),
        ("locus | box(2,2,2) | --components", "irreducibleSets = ", "8,", "7,", "dimension of component 1"),
        (
            "locus | box(2,2,2) | --components",
            "irreducibleSets = ",
            " + ",
            " - ",
            "parametrisation of component 1",
        ),
        ("locus | box(2,2,2) | --components", "equations = ", "1 - ", "2 - ", "lie in the locus"),
        ("locus | box(2,2,2) | --components", "loneWitnesses = ", "1,", "3,", "component 3 alone"),
        (
            "strata | x^2 - t | --parameters | t | --property | reduced",
            "witnesses = ",
            "\"finite\"",
            "\"empty\"",
            "a fibre is empty",
        ),
        ("family | box(2,2,2)", "G = ", "*x*y ", "*x*y*2 ", "commutators"),
        ("check | x^2, x*y, y^2", "strictType = ", "2", "1", "socle"),
    ];
    SYSTEMS.par_iter().for_each(|system| {
        for (command, anchor, old, new, complaint) in forgeries {
            let honest = script(system, &cases(&[command])[0]);
            let anchor = &if *system == "cocoa" { anchor.replace(" = ", " := ") } else { anchor.to_owned() };
            let (head, tail) = honest.split_at(honest.find(anchor).expect(anchor));
            let (old, new) = match *system {
                "singular" => (old.to_owned(), new.replace("LAST", "var(1)*var(2)*var(3)*var(40)")),
                "cocoa" => (
                    old.replace(");", "]));"),
                    new.replace("LAST);", "product(first(indets(A), 3))*indet(A, 40)]));"),
                ),
                _ => (old.replace(");", "});"), new.replace("LAST);", "A_0*A_1*A_2*A_39});")),
            };
            assert!(tail.contains(&old), "{command}");
            let (printed, success) = run(system, &[head, &tail.replacen(&old, &new, 1)].concat());
            assert!(
                printed.contains("FAILED") && printed.contains(complaint),
                "{system} on {command}:\n{printed}"
            );
            assert!(!printed.contains("verified"));
            // Singular has no way to set its exit status.
            assert_eq!(success, *system == "singular");
        }
    });
}

#[test]
#[ignore = "needs the systems"]
fn the_components_of_the_cube() {
    let cube = ["locus", "box(2,2,2)", "--components"];
    assert_verified(&[cube.to_vec(), [&cube[..], &["--field", "GF(3)"]].concat()]);
}

#[test]
#[ignore = "needs the systems"]
fn a_list_of_components_with_one_missing_or_twice_fails() {
    let lines = [
        "locus",
        "order_ideal: box(2)\nparameters: s, t\nbasis: x^2 - s*t",
        "--property",
        "reduced",
        "--components",
    ];
    SYSTEMS.par_iter().for_each(|&system| {
        let (first, both) = match system {
            "singular" => ("list(irreducibleSets[1])", "list(irreducibleSets[1], irreducibleSets[1])"),
            "macaulay2" => ("{irreducibleSets#0}", "{irreducibleSets#0, irreducibleSets#0}"),
            _ => ("[irreducibleSets[1]]", "[irreducibleSets[1], irreducibleSets[1]]"),
        };
        let (becomes, mark) =
            (if system == "cocoa" { ":=" } else { "=" }, if system == "singular" { "//" } else { "--" });
        let (honest, anchor) =
            (script(system, &lines).replace("  checkLoneWitnesses();\n", ""), format!("{mark} Witnesses:"));
        for (list, complaint) in [(first, "fill the locus"), (both, "lies in another")] {
            let forged = honest.replace(&anchor, &format!("irreducibleSets {becomes} {list};\n{anchor}"));
            let (printed, _) = run(system, &forged);
            assert!(printed.contains(complaint) && !printed.contains("verified"), "{system}: {printed}");
        }
    });
}

#[test]
#[ignore = "needs the systems"]
fn a_hostile_name_is_inert() {
    let name = r#"name: '50%_of $x & \input{y}"; quit;'"#;
    let breaks = r#"name: "a\nquit; exit 7 -* /* { \" \\""#;
    let files = [name, breaks].map(|name| format!("{name}\norder_ideal: box(2,2)"));
    assert_verified(&[vec!["locus", &files[0]], vec!["specialise", &files[1], "--at", "c41=1"]]);
}

#[test]
#[ignore = "needs the systems"]
fn separators_tangents_and_rational_functions() {
    assert_verified(&cases(&[
        "check | xy, y^3, x^4+x^2 | --tangent-space",
        "check | xy, y^2-y, x^3-x | --evidence | verdicts",
        "check | x*(x-1)^2, x*(x-1)*y, x*y^2, (x-1)*y*(y^2+3)",
        "check | x^2, xy^2, xyz, xz^2, y^2z^2, yz^3, z^4, y^3-xz | --tangent-space",
        "check | x^3 | --tangent-space",
        "check | x^2 - t*y/(s + 1), t*y^2 - s*x | --field | QQ(s,t)",
        "check | (x^2 - t)^2, (x^2 - t)*(y - x/t), (y - x/t)^2 | --field | QQ(t) | --tangent-space",
        "check | x^2 - t, y^2 - t | --field | GF(2)(t)",
        "check | x^2 - s, y^2 - t | --field | GF(2)(s,t)",
    ]));
}

#[test]
#[ignore = "needs Singular and Macaulay2"]
fn strata_properties_components_and_maps() {
    assert_verified(&cases(&[
        "strata | x^2 - t*y, t*y^2 - s*x, x*y*(s^2 + 1) | --parameters | s,t | --property | all",
        "strata | [(0,0), (1,0), (0,1), (t,1/t)] | --parameters | t | --field | GF(4) | --property | all",
        "specialise | [(0,0), (t,0), (0,t)] | --parameters | t | --at | t=0 | --limit",
        "locus | x^2 - s, y^2 - t | --parameters | s,t | --property | reduced | --components",
        // A witness lies over a larger field, whose modulus splits over GF(4).
        "locus | families/hesse.yaml | --field | GF(4) | --components",
        // An elliptic curve has no parametrisation, and not every system decomposes over these fields.
        "locus | x^2 - s^3 - s - 1 + t^2 | --parameters | s,t | --property | reduced | --components",
        "locus | x^2 - s^3 - s - 1 + t^2 | --parameters | s,t | --property | reduced | --components | --field | GF(25)",
        "locus | x^2 - s^3 - s - 1 + t^2 | --parameters | s,t | --property | reduced | --components | --field | GF(2147483647)",
        "locus | 1,x,y | --property | locally-gorenstein | --components",
        "locus | 1,x,y | --property | reduced | --scheme | full | --field | GF(2)",
        "locus | 1,x,y,z,x^2 | --property | locally-ci | --max-terms | 100",
        "locus | 1,x,y,x^2,y^2 | --property | strict-cayley-bacharach | --components",
        "locus | 1,x,y,x^2,xy,y^2,x^3 | --property | cayley-bacharach",
        "locus | 1,x,y,z,x^2 | --property | all | --max-terms | 100",
        "locus | families/hook.yaml | --components",
        "family | 1,x,y,z | --scheme | full | --smallest",
        "family | 1,x,y,x^2,y^2 | --smallest",
    ]));
}

#[test]
#[ignore = "needs Singular and Macaulay2"]
fn false_separators_and_tangent_spaces_fail() {
    let separated = ["check", "xy, y^2-y, x^3-x", "--tangent-space"];
    let unexplained = ["check", "xy, y^2-y, x^3-x", "--evidence", "verdicts"];
    SYSTEMS.par_iter().for_each(|&system| {
        let (no, yes) = if system == "singular" { ("0", "1") } else { ("false", "true") };
        let is = if system == "cocoa" { ":=" } else { "=" };
        for (arguments, name, old, new) in [
            (&separated[..], "separatedComponent", "2", "1"),
            (&separated, "tangentDimension", "8", "9"),
            (&separated, "geometricallyReduced", yes, no),
            (&separated, "strictCB", no, yes),
            (&unexplained, "plainCB", no, yes),
        ] {
            let (script, claim) = (script(system, arguments), format!("{name} {is} {old};"));
            assert!(script.contains(&claim), "{claim}");
            let (printed, _) = run(system, &script.replace(&claim, &format!("{name} {is} {new};")));
            assert!(
                printed.contains("FAILED") && !printed.contains("verified"),
                "{system}, {name}: {printed}"
            );
        }
    });
}
