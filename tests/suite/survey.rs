//! Surveys as users run them: whole, in shards, killed, out of space, and in the wrong folder.

use std::fs;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::common::{answer, command, json, refusal};
use borderlocus::border::{Invariant, Selection};
use borderlocus::survey::{Shard, Survey, SurveyError};
use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

const SMALL: &str = "--ci-type 2,2,2 --up-to-symmetry";
const WHOLE: &str = "shard-1-of-1.jsonl";

fn name(folder: &TempDir) -> &str {
    folder.path().to_str().unwrap()
}

fn arguments<'a>(folder: &'a TempDir, options: &'a str) -> Vec<&'a str> {
    ["survey", "--out", name(folder)].into_iter().chain(options.split(' ')).collect()
}

fn surveyed(options: &str) -> TempDir {
    let folder = tempdir().unwrap();
    assert_eq!(answer(&arguments(&folder, options)), "");
    folder
}

fn start(folder: &TempDir, options: &str) -> Child {
    command(&arguments(folder, options)).stderr(Stdio::null()).spawn().unwrap()
}

fn text(folder: &TempDir, file: &str) -> String {
    fs::read_to_string(folder.path().join(file)).unwrap()
}

fn records(folder: &TempDir, file: &str) -> Vec<Value> {
    text(folder, file).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn terms(record: &Value) -> String {
    let terms: Vec<_> =
        record["order_ideal"].as_array().unwrap().iter().map(|t| t.as_str().unwrap()).collect();
    terms.join(",")
}

fn summary(folder: &TempDir) -> Value {
    json(&["survey", "--summary", name(folder)])
}

#[test]
fn the_records_are_the_locus_documents_of_the_selection() {
    for options in ["--vars a,b,c --field GF(7) --seed 5", "--vars x,y,z --property strict-gorenstein"] {
        let folder = surveyed(&format!("--length 4 --up-to-symmetry {options}"));
        let options: Vec<_> = options.split(' ').collect();
        let listed = answer(&[&["enumerate", "--length", "4", "--up-to-symmetry"], &options[..2]].concat());
        let expected: Vec<_> =
            listed.lines().map(|o| json(&[&["locus", o], &options[..]].concat())).collect();
        assert_eq!(expected.len(), 4);
        assert_eq!(records(&folder, WHOLE), expected);
    }
}

#[test]
fn three_shards_at_once_give_the_records_of_one_run() {
    let (whole, split) = (surveyed("--ci-type 2,2,2 --threads 1"), tempdir().unwrap());
    let children = [1, 2, 3].map(|k| start(&split, &format!("--ci-type 2,2,2 --threads 3 --shard {k}/3")));
    for mut child in children {
        assert!(child.wait().unwrap().success());
    }
    let all = text(&whole, WHOLE);
    for (k, share) in [(1, 19), (2, 18), (3, 18)] {
        let part = text(&split, &format!("shard-{k}-of-3.jsonl"));
        assert!(part.lines().eq(all.lines().skip(k - 1).step_by(3)));
        assert_eq!((part.lines().count() as u64, Shard::new(k, 3).unwrap().share(55)), (share, share));
    }
    let table = |folder| answer(&["survey", "--summary", name(folder)]);
    assert_eq!(table(&split), table(&whole));
}

#[test]
fn a_killed_survey_resumes() {
    let options = "--ci-type 2,3,3 --up-to-symmetry --equations-only";
    let (expected, folder) = (text(&surveyed(options), WHOLE), tempdir().unwrap());
    let size = || fs::metadata(folder.path().join(WHOLE)).map_or(0, |file| file.len() as usize);
    let mut cut_short = 0;
    for part in 1..=4 {
        let mut child = start(&folder, &format!("{options} --threads 1"));
        while size() < expected.len() * part / 8 && child.try_wait().unwrap().is_none() {
            sleep(Duration::from_micros(200));
        }
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(expected.starts_with(&text(&folder, WHOLE)));
        if size() < expected.len() {
            cut_short += 1;
            assert_eq!(summary(&folder)["unfinished_shards"], json!([1]));
        }
    }
    assert!(cut_short > 0, "the survey was too quick to be killed");
    answer(&arguments(&folder, options));
    assert!(text(&folder, WHOLE) == expected);
    assert_eq!(summary(&folder)["totals"]["records"], 400);
}

#[test]
fn a_broken_last_line_is_redone_and_the_others_are_kept() {
    let folder = surveyed(SMALL);
    // The extra key shows that a record was kept, not computed again.
    let expected = text(&folder, WHOLE).replacen('{', "{\"kept\":true,", 1);
    let second = expected.find('\n').unwrap() + 1;
    for broken in [
        expected[..second].to_owned(),
        expected[..second + 40].to_owned(),
        expected[..expected.len() - 1].to_owned(),
        format!("{}\0\0\0\0]}}\n", &expected[..second]),
        expected.clone(),
    ] {
        fs::write(folder.path().join(WHOLE), &broken).unwrap();
        assert_eq!(summary(&folder)["unfinished_shards"] == json!([]), broken == expected);
        answer(&arguments(&folder, SMALL));
        assert!(text(&folder, WHOLE) == expected);
    }
}

#[cfg(unix)]
#[test]
fn a_failing_write_loses_nothing() {
    let options = "--ci-type 2,2,2";
    let expected = text(&surveyed(options), WHOLE);
    // With the signal ignored, the write fails as on a full disk; otherwise the process dies within a line.
    for (blocks, trap) in [(0, "trap '' XFSZ;"), (40, "trap '' XFSZ;"), (40, "ulimit -c 0;")] {
        let folder = tempdir().unwrap();
        let script = format!("{trap} ulimit -f {blocks}; exec \"$0\" \"$@\"");
        let mut limited = Command::new("sh");
        limited.args(["-c", &script, env!("CARGO_BIN_EXE_borderlocus")]).args(arguments(&folder, options));
        let output = limited.output().unwrap();
        assert!(!output.status.success());
        if trap.starts_with("trap") {
            assert_eq!(output.status.code(), Some(1));
            assert!(String::from_utf8_lossy(&output.stderr).contains("the same command resumes"));
            assert!(blocks == 0 || (1..55).contains(&records(&folder, WHOLE).len()));
        }
        answer(&arguments(&folder, options));
        assert!(text(&folder, WHOLE) == expected);
    }
}

#[test]
fn a_folder_of_another_survey_is_refused_and_left_alone() {
    let folder = surveyed(SMALL);
    let before = text(&folder, WHOLE);
    for (options, key) in [
        ("--ci-type 2,2,3 --up-to-symmetry".to_owned(), "selection"),
        ("--ci-type 2,2,2".to_owned(), "up_to_symmetry is true there and false here"),
        (format!("{SMALL} --shard 1/2"), "shards"),
        (format!("{SMALL} --field GF(2)"), "field"),
        (format!("{SMALL} --vars a,b,c"), "variables"),
        (format!("{SMALL} --seed 1"), "seed"),
        (format!("{SMALL} --eliminate never"), "eliminate"),
        (format!("{SMALL} --max-terms 5"), "max_terms"),
        (format!("{SMALL} --equations-only"), "equations_only"),
        (format!("{SMALL} --components"), "(components is not set there and \"usual\" here)"),
        (format!("{SMALL} --property strict-gorenstein"), "property"),
    ] {
        let message = refusal(2, &arguments(&folder, &options));
        assert!(message.contains("another survey") && message.contains(key), "{message}");
    }
    assert!(text(&folder, WHOLE) == before);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
    answer(&arguments(&folder, &format!("{SMALL} -n 3 --vars x,y,z --threads 3")));
}

#[test]
fn damaged_and_foreign_files_are_named_and_left_alone() {
    let folder = surveyed(SMALL);
    let (whole, manifest) = (text(&folder, WHOLE), text(&folder, "survey.json"));
    let lines: Vec<&str> = whole.split_inclusive('\n').collect();
    for (file, content, cause) in [
        (WHOLE, [lines[0], "garbage\n", lines[2]].concat(), "line 2 of"),
        (WHOLE, [lines[0], lines[2]].concat(), "should be the record of"),
        (WHOLE, [&whole, lines[0]].concat(), "after the last order ideal"),
        ("survey.json", manifest.replace("\"format\": 1", "\"format\": 2"), "later release"),
        ("survey.json", manifest.replace("\"shards\": 1", "\"shards\": 0"), "is damaged"),
        ("survey.json", "{".to_owned(), "is damaged"),
    ] {
        fs::write(folder.path().join(file), &content).unwrap();
        let message = refusal(2, &arguments(&folder, SMALL));
        assert!(message.contains(cause), "{message}");
        assert!(text(&folder, file) == content);
    }
    fs::remove_file(folder.path().join("survey.json")).unwrap();
    assert!(refusal(2, &arguments(&folder, SMALL)).contains("unknown origin"));
    assert!(refusal(2, &["survey", "--summary", name(&folder)]).contains("no survey folder"));
    assert!(refusal(2, &["survey", "--ci-type", "2", "--out", "Cargo.toml"]).contains("is a file"));
}

#[test]
fn files_saved_by_an_editor_read_like_clean_ones() {
    let folder = surveyed(SMALL);
    let expected = summary(&folder);
    for file in [WHOLE, "survey.json"] {
        let saved = format!("\u{feff}{}\r\n", text(&folder, file).replace('\n', "\r\n"));
        fs::write(folder.path().join(file), saved).unwrap();
    }
    answer(&arguments(&folder, SMALL));
    assert_eq!(summary(&folder), expected);
}

#[test]
fn a_second_writer_of_a_shard_is_refused() {
    let folder = tempdir().unwrap();
    let survey = Survey::new(Selection::new(2, Invariant::Length(5)).unwrap());
    let first = survey.open(folder.path(), "1/2".parse().unwrap()).unwrap();
    assert!(refusal(1, &arguments(&folder, "-n 2 --length 5 --shard 1/2")).contains("another process"));
    assert!(matches!(survey.open(folder.path(), "1/2".parse().unwrap()), Err(SurveyError::Busy(_))));
    answer(&arguments(&folder, "-n 2 --length 5 --shard 2/2"));
    // The only thread of a pool must not wait for itself.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    assert_eq!(pool.install(|| first.finish(|_| ())).unwrap().records, 4);
    assert_eq!(summary(&folder)["totals"]["records"], 7);
}

/// They lock the record file, and nothing else.
#[cfg(unix)]
#[test]
fn the_first_releases_and_this_one_keep_each_other_out() {
    let (folder, survey) =
        (tempdir().unwrap(), Survey::new(Selection::new(2, Invariant::Length(3)).unwrap()));
    let run = survey.open(folder.path(), Shard::WHOLE).unwrap();
    let records = fs::File::open(folder.path().join(WHOLE)).unwrap();
    assert!(matches!(records.try_lock(), Err(fs::TryLockError::WouldBlock)));
    assert_eq!(summary(&folder)["unfinished_shards"], json!([1]));
    drop(run);
    records.lock().unwrap();
    assert!(matches!(survey.open(folder.path(), Shard::WHOLE), Err(SurveyError::Busy(_))));
}

#[test]
fn a_mark_that_cannot_be_read_is_an_error() {
    let folder = surveyed("-n 1 --length 2");
    let mark = folder.path().join("shard-1-of-1.done");
    fs::remove_file(&mark).and_then(|()| fs::create_dir(&mark)).unwrap();
    assert!(refusal(1, &["survey", "--summary", name(&folder)]).contains("shard-1-of-1.done"));
}

#[test]
fn a_limit_is_recorded_and_the_rest_go_on() {
    let folder = surveyed("-n 3 --length 8 --up-to-symmetry --equations-only --max-terms 3");
    let (limited, others): (Vec<_>, Vec<_>) =
        records(&folder, WHOLE).into_iter().partition(|record| record.get("limit").is_some());
    assert_eq!(limited.len() + others.len(), 33);
    assert!(!others.is_empty() && others.iter().all(|record| record["equations"].is_array()));
    assert!(limited.iter().any(|record| terms(record) == "1,z,y,x,y*z,x*z,x*y,x*y*z"));
    assert!(limited.iter().all(|record| record["limit"].as_str().unwrap().contains("budget")));
    assert_eq!(summary(&folder)["totals"]["limit"], limited.len());
}

#[test]
fn the_summary_describes_each_order_ideal() {
    let folder = surveyed("-n 2 --length 4 --up-to-symmetry");
    let table = |format| answer(&["survey", "--summary", name(&folder), "--format", format]);
    let csv = table("csv");
    // The square of the paper: two free parameters, and the one equation 1 - c c'.
    assert!(csv.starts_with("O,type,parameters,relations,affine space,fails,pieces,equations,terms"));
    assert!(csv.contains("\"1,y,x,x*y\",\"(2,2)\",2,0,2,somewhere,1,1,2"), "{csv}");
    assert_eq!(csv.lines().count(), 4);
    let plain = table("text");
    assert!(plain.contains("box(2,2)") && plain.contains("divisors(x^2, y)") && plain.contains("box(4,1)"));
    let latex = table("latex");
    assert!(latex.contains("\\toprule") && latex.contains("x^{2}"), "{latex}");
    let totals = answer(&["survey", "--summary", name(&folder), "--totals", "--format", "csv"]);
    assert_eq!(totals.lines().nth(1), Some("3,1,2,0,0,0"));
}

#[test]
fn the_summary_names_missing_and_unfinished_shards() {
    let folder = surveyed(&format!("{SMALL} --shard 2/6"));
    answer(&arguments(&folder, &format!("{SMALL} --shard 6/6")));
    fs::remove_file(folder.path().join("shard-6-of-6.done")).unwrap();
    let output = command(&["survey", "--summary", name(&folder), "--format", "csv"]).output().unwrap();
    let expected =
        "The survey is incomplete: shards 1,3-5 of 6 are missing, and shard 6 of 6 is unfinished.\n";
    assert_eq!(String::from_utf8_lossy(&output.stderr), expected);
    let summary = summary(&folder);
    assert_eq!(summary["missing_shards"], json!([1, 3, 4, 5]));
    assert!(summary["rows"].as_array().unwrap().iter().map(|row| &row["number"]).eq([2, 6, 8].iter()));

    let sparse = surveyed("-n 1 --length 3 --shard 2/2");
    assert_eq!(text(&sparse, "shard-2-of-2.jsonl"), "");
    assert_eq!(self::summary(&sparse)["unfinished_shards"], json!([]));
}

#[test]
fn bad_arguments_create_nothing() {
    let parent = tempdir().unwrap();
    let folder = parent.path().join("new");
    for (status, options) in [
        (2, "--ci-type 2,2 --shard 0/3"),
        (2, "--ci-type 2,2 --shard 4/3"),
        (2, "--ci-type 2,2 --shard 2"),
        (2, "--ci-type 2,2 --format csv"),
        (2, "--ci-type 2,2 --totals"),
        (2, "--ci-type 2,2 --summary ."),
        (2, "-n 2"),
        (3, "--ci-type 1000,1000"),
    ] {
        let options = options.split(' ');
        refusal(
            status,
            &["survey", "--out", folder.to_str().unwrap()].into_iter().chain(options).collect::<Vec<_>>(),
        );
        assert!(!Path::exists(&folder));
    }
    assert!(refusal(2, &["survey", "--ci-type", "2,2"]).contains("--out DIR"));
}

/// The stored folder must never be regenerated: it stands for those that users have.
#[test]
fn a_folder_in_format_1_is_summarised_and_resumed() {
    let (stored, folder) =
        (Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/survey-format-1"), tempdir().unwrap());
    for entry in fs::read_dir(stored).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
    }
    let before = summary(&folder);
    assert_eq!((&before["unfinished_shards"], &before["missing_shards"]), (&json!([2]), &json!([3])));
    assert_eq!(before["totals"]["somewhere"], 3);
    assert_eq!(before["rows"][0]["affine_space"], 4);

    let finished = text(&folder, "shard-1-of-3.jsonl");
    for k in 1..=3 {
        answer(&arguments(
            &folder,
            &format!("--ci-type 3,3 --up-to-symmetry --max-terms 1000000 --shard {k}/3"),
        ));
    }
    assert!(text(&folder, "shard-1-of-3.jsonl") == finished);
    let after = summary(&folder);
    let listed = answer(&["enumerate", "--ci-type", "3,3", "--up-to-symmetry"]);
    assert!(
        after["rows"]
            .as_array()
            .unwrap()
            .iter()
            .map(|row| row["order_ideal"].as_str().unwrap())
            .eq(listed.lines())
    );
    assert_eq!(after["unfinished_shards"], json!([]));
}

/// Shards that different releases wrote fit together only as long as these sequences stay as they are.
#[test]
fn the_sequence_of_a_selection_is_that_of_format_1() {
    for (selection, fingerprint) in [
        ("-n 3 --length 9", 86502348),
        ("-n 4 --length 9 --up-to-symmetry", 196178475),
        ("--ci-type 2,3,3", 220844710),
        ("--ci-type 2,2,2,2 --up-to-symmetry", 87485529),
        ("-n 4 --hilbert 1,3,5,2 --up-to-symmetry", 288195334),
    ] {
        let listed = answer(&["enumerate"].into_iter().chain(selection.split(' ')).collect::<Vec<_>>());
        let hash = listed.bytes().fold(0, |hash, byte| (hash * 257 + u64::from(byte)) % 1_000_000_007);
        assert_eq!(hash, fingerprint, "{selection}");
    }
}
