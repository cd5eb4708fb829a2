//! What can be said about the scripts without the systems that run them.

use crate::common::{answer, command, refusal};

const COMMANDS: [&[&str]; 6] = [
    &["locus", "box(3,3)", "--components"],
    &["family", "box(2,2,2)"],
    &["locus", "box(2,2,2,2)"],
    &["locus", "families/square-circle.yaml"],
    &["locus", "box(2,2)", "--property", "strict-gorenstein"],
    &["check", "x^2 + 1, y^2"],
];

#[test]
fn the_users_words_stand_only_in_comments() {
    let family = "name: \"50%_of $x & \\\\input{y}\\\"; quit;\\nquit;\\\\\"\norder_ideal: box(2,2)";
    for (system, mark) in [("singular", "//"), ("macaulay2", "--"), ("cocoa", "--")] {
        let script = answer(&["locus", family, "--format", system]);
        assert!(script.contains(r#"Name: 50%_of $x & \input{y}"; quit; quit;"#));
        assert!(
            script
                .lines()
                .all(|line| !line.ends_with('\\') && (line.starts_with(mark) || !line.contains("quit")))
        );
    }
}

/// CI has no CoCoA, so its script is held against that for Macaulay2, which CI runs.
#[test]
fn cocoa_makes_the_same_checks_and_defines_what_it_uses() {
    for command in COMMANDS {
        let script = |system| answer(&[command, &["--format", system]].concat());
        let calls = |script: &str| -> Vec<String> {
            let calls = script.lines().rev().skip(3).take_while(|line| line.starts_with("  check"));
            calls.map(|line| line.replace('{', "[").replace('}', "]")).collect()
        };
        let cocoa = script("cocoa");
        assert!(!calls(&cocoa).is_empty());
        assert_eq!(calls(&cocoa), calls(&script("macaulay2")));
        for call in calls(&cocoa) {
            assert!(cocoa.contains(&format!("define {}(", call.trim().split('(').next().unwrap())), "{call}");
        }
        for name in cocoa.split("TopLevel ").skip(1).map(|rest| rest.split(';').next().unwrap()) {
            assert!(
                cocoa.contains(&format!("\n{name} := ")) || cocoa.contains(&format!("use {name} ::= ")),
                "{name}"
            );
        }
        let code = cocoa.lines().filter(|line| !line.starts_with("--"));
        let code = code.flat_map(|line| line.split('"').step_by(2));
        let words: Vec<&str> = code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric())).collect();
        let count = |word: &str| words.iter().filter(|found| **found == word).count();
        for keyword in ["define", "if", "for", "foreach"] {
            assert_eq!(count(keyword), count(&format!("end{keyword}")), "{keyword}");
        }
    }
}

#[test]
fn a_field_that_singular_lacks_is_refused() {
    let arguments = ["locus", "box(2,2)", "--field", "GF(2147483647^2)", "--format", "singular"];
    assert!(refusal(2, &arguments).contains("macaulay2"));
}

fn definitions(system: &str, arguments: &[&str]) -> String {
    answer(&[arguments, &["--format", system, "--only", "definitions"]].concat())
}

#[test]
fn definitions_hold_no_checks_and_say_how_to_go_on() {
    for command in COMMANDS {
        for system in ["singular", "macaulay2", "cocoa"] {
            let script = definitions(system, command);
            let code = script.lines().filter(|line| !line.starts_with("//") && !line.starts_with("--"));
            let words = code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric()));
            for word in words {
                let is_idle = ["LIB", "use", "quit", "print", "println", "define", "require"].contains(&word);
                assert!(!is_idle && !word.starts_with("check"), "{word} in {command:?}");
            }
        }
    }
    assert!(
        definitions("singular", &["locus", "box(2,2)"])
            .contains("// setring blStrictCi_A; blStrictCi_locus;")
    );
}

#[test]
fn the_label_prefix_names_the_definitions() {
    let arguments = ["locus", "box(2,2)", "--format", "cocoa", "--only", "definitions", "--label-prefix"];
    let output = command(&[&arguments[..], &["square"]].concat()).output().unwrap();
    let script = String::from_utf8(output.stdout).unwrap();
    assert!(
        script.contains("\nsquare.locus := ") && !script.contains("blStrictCi") && output.stderr.is_empty()
    );
    for bad in ["", "2x", "a_b", "x; quit"] {
        assert!(refusal(2, &[&arguments[..], &[bad]].concat()).contains("letters and digits"));
    }
}

/// CoCoA names a ring on one line.
#[test]
fn a_ring_depends_on_the_order_ideal_the_field_and_the_scheme_alone() {
    let ring = |line: &str| {
        let script = definitions("cocoa", &line.split(' ').collect::<Vec<_>>());
        script.split(".A := ").nth(1).unwrap().lines().next().unwrap().to_owned()
    };
    for same in ["locus box(2,2) --property reduced", "locus box(2,2) --eliminate never", "family box(2,2)"] {
        assert_eq!(ring(same), ring("locus 1,y,x,xy"), "{same}");
    }
    // The first two number their terms differently, and the next two have the same names c[i,j].
    let different = [
        "family 1,x,y,xy",
        "family 1,y,x,xy",
        "family 1,x,y,x^2",
        "family 1,x,y,y^2",
        "family 1,x,y,x^2,x^3",
        "family 1,x,y,x^2,x^3 --scheme full",
        "family 1,x,y,x^2 --scheme homogeneous",
        "family 1,x,y,x^2 --field GF(3)",
        "family 1,x,y,x^2 --field GF(3)[a]/(a^2+1)",
        "family 1,x,y,x^2 --field GF(3)[a]/(a^2+a+2)",
    ];
    assert_eq!(different.map(ring).iter().collect::<std::collections::BTreeSet<_>>().len(), different.len());
}
