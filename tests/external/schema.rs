//! Real reports and the shipped family files satisfy the published schemas, in the eyes of another validator.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::common;

const VALIDATOR: &str = "
import json, sys, jsonschema
for name, document in json.load(sys.stdin):
    schema = json.load(open(f'docs/schema/{name}.json'))
    jsonschema.Draft202012Validator.check_schema(schema)
    error = jsonschema.exceptions.best_match(jsonschema.Draft202012Validator(schema).iter_errors(document))
    print('valid' if error is None else f'{name}: {error.json_path}: {error.message}'[:300])
";

fn verdicts(documents: &[(&str, Value)]) -> Vec<String> {
    let mut python = Command::new("python3");
    python.args(["-c", VALIDATOR]).current_dir(env!("CARGO_MANIFEST_DIR"));
    let mut child = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("python3");
    child.stdin.take().unwrap().write_all(json!(documents).to_string().as_bytes()).unwrap();
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap().lines().map(str::to_owned).collect()
}

#[test]
#[ignore = "needs Python with jsonschema"]
fn reports_and_family_files_are_valid() {
    let mut documents = Vec::<(&str, Value)>::new();
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/families")).unwrap() {
        let path = entry.unwrap().path().display().to_string();
        if path.ends_with(".yaml") {
            documents.push((
                "family-file",
                serde_yaml::from_str(&std::fs::read_to_string(&path).unwrap()).unwrap(),
            ));
            let has_order_ideal = documents.last().unwrap().1["order_ideal"] != Value::Null;
            let schemas = if has_order_ideal { ["family", "locus"] } else { ["strata", "strata-locus"] };
            documents.extend(
                schemas.into_iter().zip(["family", "locus"].map(|command| common::json(&[command, &path]))),
            );
        }
    }
    let reports: &[(&str, &[&str])] = &[
        ("locus", &["locus", "1,x,y", "--property", "reduced", "--scheme", "full", "--components"]),
        ("property-table", &["locus", "1,x,y,xy", "--property", "all"]),
        ("family", &["family", "1,x,y,x^2,y^2", "--smallest"]),
        ("strata-locus", &["locus", "families/hesse.yaml", "--components"]),
        ("member", &["specialise", "families/six-points.yaml", "--at", "t=-2", "--limit"]),
        ("member-table", &["specialise", "families/lagrange.yaml", "--sample", "3"]),
        ("locus", &["locus", "box(2,2,2)", "--equations-only"]),
        ("locus", &["locus", "box(2,2,2)", "--property", "strict-gorenstein"]),
        ("locus", &["locus", "box(3,3,3)", "--max-terms", "10"]),
        ("check", &["check", "x^2, x*y, y^3 - y^2", "--all-minors"]),
        ("check", &["check", "x^2 - a, y^2", "--field", "GF(9)", "--order-ideal", "1,x,y,xy"]),
        ("specialisation", &["specialise", "1,x,y,xy", "--at", "c41=1,c42=1"]),
        ("specialisation", &["specialise", "families/square-line.yaml", "--at", "t=2"]),
        ("point-table", &["specialise", "box(2,3)", "--sample", "3"]),
    ];
    documents.extend(reports.iter().map(|&(schema, arguments)| (schema, common::json(arguments))));
    assert_eq!(verdicts(&documents), vec!["valid"; documents.len()]);
}

#[test]
#[ignore = "needs Python with jsonschema"]
fn the_schemas_reject_what_is_wrong() {
    let mut locus = common::json(&["locus", "box(2,2)"]);
    locus["equations"] = json!("1 - c41*c42");
    let found = verdicts(&[("locus", locus), ("family-file", json!({ "order_idael": "box(2,2)" }))]);
    assert!(found.len() == 2 && found.iter().all(|verdict| verdict != "valid"), "{found:?}");
}

#[test]
#[ignore = "needs Python with jsonschema"]
fn the_schema_of_requests_accepts_what_the_library_does() {
    let written = |line| json!(borderlocus::request::Request::from_command_line(line).unwrap());
    let requests = [
        json!({ "command": "check", "points": { "file": "a.csv", "text": "0,1" }, "format": "json" }),
        written("strata x-t --parameters t --property reduced,all --timeout 2 --max-memory 1G"),
        written("survey --ci-type 2,2 --out here --shard 1/2"),
        json!({ "command": "locus", "family": "1,x", "bases": true }),
        json!({ "command": "locus", "family": "1,x", "property": "smooth" }),
    ];
    let found = verdicts(&requests.map(|request| ("request", request)));
    assert_eq!(
        Vec::from_iter(found.iter().map(|verdict| verdict == "valid")),
        [true, true, true, false, false]
    );
}

#[test]
#[ignore = "needs Python with PyYAML"]
fn another_reader_of_yaml_finds_what_json_holds() {
    let names = [
        "no",
        "Yes",
        "ON",
        "n",
        "~",
        "null",
        "1:30",
        "1_000",
        "010",
        "0x1F",
        "1e3",
        ".inf",
        "-.5",
        "2024-01-31",
        "=",
        "<<",
        "2001-12-14 21:59:43.10 -5",
        "a: b",
        "a #b",
        "- a",
        "? a",
        "*a",
        "&a",
        "!a",
        "%a",
        "@a",
        "[a]",
        "it's",
        "\"a\"",
        "a\\n",
        "a:",
        "1/2",
        "1:2 + 3",
        "---",
        "Gr\u{f6}bner",
        "a\u{a0}",
    ];
    let mut pairs = Vec::new();
    let mut both = |arguments: &[&str]| {
        pairs.push((common::answer(&[arguments, &["--format", "yaml"]].concat()), common::json(arguments)));
    };
    names
        .iter()
        .for_each(|name| both(&["family", &json!({ "order_ideal": "1,x", "name": name }).to_string()]));
    both(&["family", &json!({ "order_ideal": "1,x", "description": "two\nlines\tand a tab" }).to_string()]);
    both(&["check", "no^2, on^2 - 1/2", "--vars", "no,on", "--all-minors"]);
    both(&["specialise", "1,x,y,xy", "--points", "label,c41\n12:30,1\noff,2"]);
    both(&["strata", "families/two-conics.yaml", "--bases"]);
    both(&["enumerate", "--ci-type", "2,2", "--vars", "y,n"]);
    let script = "import json, sys, yaml\nfor text, data in json.load(sys.stdin): assert yaml.safe_load(text) == data, text";
    let mut python =
        Command::new("python3").args(["-c", script]).stdin(Stdio::piped()).spawn().expect("python3");
    python.stdin.take().unwrap().write_all(json!(pairs).to_string().as_bytes()).unwrap();
    assert!(python.wait().unwrap().success());
}

#[test]
#[ignore = "needs Python with jsonschema"]
fn lists_and_surveys_are_valid() {
    let mut documents = vec![
        ("order-ideals", common::json(&["enumerate", "--ci-type", "2,3"])),
        ("check", common::json(&["check", "tests/data/as-saved/local-order.sing"])),
    ];
    // The second selection is past the term budget, so its records are those of a limit.
    for options in [&[][..], &["--equations-only", "--max-terms", "1"]] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().to_str().unwrap();
        common::answer(
            &[&["survey", "--ci-type", "2,2,2", "--up-to-symmetry", "--out", path], options].concat(),
        );
        let text = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
        documents.push(("survey", serde_json::from_str(&text("survey.json")).unwrap()));
        documents.extend(
            text("shard-1-of-1.jsonl")
                .lines()
                .map(|line| ("survey-record", serde_json::from_str(line).unwrap())),
        );
        documents.push(("survey-summary", common::json(&["survey", "--summary", path])));
        documents.push(("survey-summary", common::json(&["survey", "--summary", path, "--totals"])));
    }
    assert!(documents.iter().any(|(_, document)| document.get("limit").is_some()));
    assert_eq!(verdicts(&documents), vec!["valid"; documents.len()]);
}
