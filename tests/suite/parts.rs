//! Reports are short by default, and any part of one can be had alone.

use itertools::Itertools;

use crate::common::{answer, json, refusal};

const SQUARE: [&str; 2] = ["locus", "1,x,y,xy"];

fn with(command: &[&str], options: &[&str]) -> String {
    answer(&[command, options].concat())
}

#[test]
fn the_default_text_is_short_and_says_how_to_see_more() {
    let folder = tempfile::tempdir().unwrap();
    let survey = folder.path().to_str().unwrap();
    answer(&["survey", "-n", "2", "--length", "14", "--equations-only", "--out", survey]);
    let talkative =
        format!("order_ideal: box(2,2)\nname: {}\ndescription: {}", "name ".repeat(40), "word ".repeat(5000));
    let refused = format!("c41\n{}", "1/0\n".repeat(200));
    let roots = format!("{}, y^2", (1..=30).map(|k| format!("(x - {k})")).join("*"));
    let commands: [&[&str]; 10] = [
        &SQUARE,
        &["locus", &talkative],
        &["locus", "box(2,2,2)", "--all-minors"],
        &["family", "box(3,3,3)"],
        &["strata", "families/lagrange.yaml", "--bases"],
        &["specialise", "1,x,y,xy", "--sample", "120"],
        &["specialise", "1,x,y,xy", "--points", &refused],
        &["check", &roots],
        &["check", "x^3, x^2*y, x*y^2, y^3, z^2, x*z, y*z", "--all-minors", "--tangent-space"],
        &["survey", "--summary", survey],
    ];
    for command in commands {
        let report = String::from_utf8(crate::common::command(command).output().unwrap().stdout).unwrap();
        assert!(report.lines().count() <= 80, "{report}");
        assert!(report.lines().last().unwrap().contains("--full"), "{report}");
    }
    // There are 135 partitions of 14.
    for whole in [&["--full"][..], &["--only", "table"]] {
        assert!(with(&["survey", "--summary", survey], whole).lines().count() > 135);
    }
}

#[test]
fn the_parts_together_are_the_whole_report() {
    let commands: [&[&str]; 5] = [
        &["locus", "families/square.yaml", "--components"],
        &["family", "1,x,y,x^2"],
        &["strata", "families/two-conics.yaml", "--bases"],
        &["locus", "1,x,y", "--property", "all"],
        &["check", "x^2, x*y, y^3 - y^2", "--tangent-space"],
    ];
    for command in commands {
        let message = refusal(2, &[command, &["--only", "point", "--full"]].concat());
        let parts = message.trim().split("it has ").nth(1).unwrap().split(", ");
        let alone = parts.map(|part| with(command, &["--only", part, "--full"])).join("\n");
        let whole = with(command, &["--full"]);
        // The name comes first, and remarks on the report come last.
        for line in
            whole.lines().skip(1).take_while(|line| !line.starts_with("Results are") && !line.contains("--"))
        {
            assert!(alone.contains(line), "{command:?}: {line}");
        }
    }
}

#[test]
fn the_result_alone_is_the_proposition() {
    let text = with(&SQUARE, &["--only", "result"]);
    assert!(text.contains("1 - c41*c42 = 0") && text.lines().count() <= 4, "{text}");
    let tex = with(&SQUARE, &["--only", "result", "--format", "latex", "--label-prefix", "square"]);
    let body = tex.lines().filter(|line| !line.starts_with('%')).join("\n");
    assert!(body.contains(r"\begin{proposition}\label{square:result}"), "{tex}");
    assert!(
        ["section*", "tikzpicture", "Computed by", "texttt"].iter().all(|other| !body.contains(other)),
        "{tex}"
    );
}

#[test]
fn data_keep_the_keys_of_their_parts() {
    let (whole, part) = (json(&SQUARE), json(&[&SQUARE[..], &["--only", "witnesses"]].concat()));
    assert!(part.as_object().unwrap().iter().all(|(key, value)| whole[key] == *value));
    assert!(part.get("witnesses").is_some() && part.get("field").is_some() && part.get("matrix_w").is_none());
    // Asking for the part asks for its work.
    assert_eq!(
        json(&["locus", "box(3,3)", "--only", "components"])["components"].as_array().unwrap().len(),
        2
    );
}

#[test]
fn a_part_that_is_not_there_is_refused_with_those_that_are() {
    let refused = |options: &[&str]| refusal(2, &[&SQUARE[..], options].concat());
    assert!(refused(&["--only", "strata"]).contains("it has result"));
    assert!(refused(&["--only", "definitions"]).contains("--format singular"));
    assert!(refused(&["--only", "result", "--format", "singular"]).contains("definitions"));
    assert!(refused(&["--only", "picture", "--format", "json"]).contains("latex"));
    assert!(with(&SQUARE, &["--only", "result,strata"]).contains("no part strata"));
}

#[test]
fn a_part_keeps_the_word_on_a_limit() {
    let hard = "x^3+p*y*z+q*x+1, y^3+q*x*z+r*y+2, z^3+r*x*y+p*z+3";
    let options = ["--parameters", "p,q,r", "--property", "reduced", "--max-work", "30", "--only", "strata"];
    let output = crate::common::command(&["strata", hard]).args(options).output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert!(String::from_utf8_lossy(&output.stdout).contains("limit was reached"));
}

#[test]
fn an_empty_locus_answers_for_its_components() {
    assert!(with(&["locus", "1,x,x^2"], &["--only", "components"]).contains("nowhere"));
    let never = ["--where", "strict-ci and not strict-ci", "--components", "--only", "components"];
    assert!(with(&SQUARE, &never).contains("nowhere"));
}

#[test]
fn the_betti_table_of_one_ideal_comes_without_its_primary_components() {
    let report = json(&["check", "x^2, y^2", "--invariant", "betti", "--only", "betti"]);
    assert!(report.get("betti").is_some() && report.get("components").is_none());
}
