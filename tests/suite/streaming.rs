//! Tables of members that are written as their rows are found.

use std::fs;
use std::io::Read;
use std::process::Stdio;

use borderlocus::limits::Limits;
use borderlocus::report::Format;
use borderlocus::request::{Request, run, run_into};
use serde_json::json;

use crate::common::{command, refusal};

/// More rows than are found together.
const MANY: usize = 300;

fn request(mut keys: serde_json::Value, format: &str) -> Request {
    (keys["command"], keys["format"]) = (json!("specialise"), json!(format));
    serde_json::from_value(keys).unwrap()
}

#[test]
fn the_bytes_and_the_shortfall_are_those_of_the_whole_table() {
    // The fibre at 0 is empty, so the column of the invariant is known only after the first batch.
    let late = format!("# a note\nt\n{}1\noops\n{}", "0\n".repeat(MANY), "0\n".repeat(MANY));
    let line = |points: &str| json!({"family": "t*x - 1", "parameters": "t", "invariant": ["distinct-points"], "points": points});
    let sample = json!({"family": "1, x", "sample": MANY});
    for keys in [line(&late), line("t\n0\n0\n"), line("line,point\n"), sample] {
        for format in ["csv", "json", "yaml"] {
            let (request, limits, mut out) = (request(keys.clone(), format), Limits::default(), Vec::new());
            let (whole, streamed) =
                (run(&request, &limits).unwrap(), run_into(&request, &limits, &mut out).unwrap());
            assert!(request.streams());
            assert_eq!(String::from_utf8(out).unwrap(), whole.render(whole.settings().format).unwrap());
            assert_eq!(
                streamed.shortfall().map(ToString::to_string),
                whole.shortfall().map(ToString::to_string)
            );
            assert_eq!(streamed.notes(), whole.notes());
        }
    }
}

#[test]
fn the_last_row_decides_what_the_first_means() {
    let first_row = |last: &str| {
        let points = format!("s\tt\n1,500\t0\n{}{last}\t0\n", "1\t0\n".repeat(MANY));
        let request =
            request(json!({"family": "x - s, y - t", "parameters": "s,t", "points": points}), "csv");
        let mut out = Vec::new();
        let answer = run_into(&request, &Limits::default(), &mut out).unwrap();
        // An answer whose rows are gone can still be written.
        assert_eq!(answer.render(Format::Csv).unwrap().as_bytes(), out);
        String::from_utf8(out).unwrap().lines().nth(1).unwrap().to_owned()
    };
    assert!(first_row("0,5").contains("s=3/2"));
    assert!(first_row("5").contains("may be a decimal mark or separate thousands"));
}

#[test]
fn a_file_appears_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("members.csv");
    fs::write(&file, "before").unwrap();
    let sample = ["specialise", "1, x", "--format", "csv", "-o", file.to_str().unwrap(), "--sample"];
    // There are only 17^2 points, which shows after the first batch.
    assert!(refusal(3, &[&sample[..], &["400", "--field", "GF(17)"]].concat()).contains("of 400"));
    assert_eq!(fs::read_to_string(&file).unwrap(), "before");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn the_first_rows_come_before_the_last_are_found() {
    // Had all points been sought first, there would be an error and no row.
    let arguments = ["specialise", "1, x", "--field", "GF(101)", "--sample", "100000", "--format", "csv"];
    let mut child = command(&arguments).stdout(Stdio::piped()).spawn().unwrap();
    let mut start = [0; 16];
    child.stdout.take().unwrap().read_exact(&mut start).unwrap();
    assert_eq!(&start, b"line,label,point");
    assert!(child.wait().unwrap().success());
}

#[test]
fn long_lines_lose_their_margins_as_short_ones_do() {
    let line =
        |value: fn(usize) -> String| format!(",{},\n", Vec::from_iter((1..=MANY).map(value)).join(","));
    let points = line(|k| k.to_string()) + &line(|_| "0".to_owned());
    let keys =
        json!({"command": "check", "points": points, "columns": true, "field": "GF(7)", "format": "json"});
    let report =
        run(&serde_json::from_value(keys).unwrap(), &Limits::default()).unwrap().render(Format::Json);
    assert_eq!(serde_json::from_str::<serde_json::Value>(&report.unwrap()).unwrap()["length"], 7);
}
