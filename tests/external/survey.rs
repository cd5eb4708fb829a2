//! The scripts and the benchmark, run on small cases.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use borderlocus::survey::Summary;
use tempfile::tempdir;

use crate::common;

const SELECTION: [&str; 2] = ["--ci-type", "2,2,2"];

fn tool(program: &str) -> Command {
    let mut command = Command::new(program);
    command.current_dir(env!("CARGO_MANIFEST_DIR")).env("BORDERLOCUS", env!("CARGO_BIN_EXE_borderlocus"));
    command.env("PYTHONDONTWRITEBYTECODE", "1");
    command
}

fn printed(output: &Output) -> String {
    String::from_utf8_lossy(&[&output.stdout[..], &output.stderr].concat()).into_owned()
}

fn succeeding(command: &mut Command) -> String {
    let output = command.output().expect("the tool is installed");
    assert!(output.status.success(), "{command:?}: {}", printed(&output));
    printed(&output)
}

fn assert_equals_one_run(folder: &Path) {
    let whole = tempdir().unwrap();
    succeeding(common::command(&["survey"]).args(SELECTION).arg("--out").arg(whole.path()));
    let summary = |folder: &Path| succeeding(common::command(&["survey", "--summary"]).arg(folder));
    assert!(summary(folder).contains("55 order ideals"));
    assert_eq!(summary(folder), summary(whole.path()));
}

#[test]
#[ignore = "needs GNU parallel"]
fn gnu_parallel_runs_every_shard() {
    let parent = tempdir().unwrap();
    let folder = parent.path().join("it's a $folder");
    succeeding(
        tool("sh").args(["scripts/survey-parallel.sh", "4"]).args(SELECTION).arg("--out").arg(&folder),
    );
    assert_equals_one_run(&folder);
}

#[test]
fn the_slurm_script_runs_the_shard_of_its_task() {
    let folder = tempdir().unwrap();
    for task in ["3", "1", "2"] {
        let mut script = tool("sh");
        script.args(["scripts/survey.sbatch", "3"]).args(SELECTION).arg("--out").arg(folder.path());
        assert!(succeeding(script.env("SLURM_ARRAY_TASK_ID", task)).contains(&format!("shard {task}/3")));
    }
    assert_equals_one_run(folder.path());
}

fn slurm_task(folder: &Path, first_shard: &str, task: &str) -> Command {
    let mut script = tool("sh");
    script.args(["scripts/survey.sbatch", "2003"]).args(SELECTION).arg("--out").arg(folder);
    script.env("FIRST_SHARD", first_shard).env("SLURM_ARRAY_TASK_ID", task);
    script
}

#[test]
fn the_job_arrays_of_the_summary_finish_a_survey_of_thousands_of_shards() {
    let folder = tempdir().unwrap();
    succeeding(&mut slurm_task(folder.path(), "1001", "2"));
    // The shards past the 55 order ideals are empty, so their files can be written here.
    for shard in (56..=2003).filter(|shard| ![1000, 1001, 1002, 2000, 2001, 2003].contains(shard)) {
        let path = folder.path().join(format!("shard-{shard}-of-2003.jsonl"));
        fs::write(&path, "").unwrap();
        if shard != 1500 {
            fs::write(path.with_extension("done"), r#"{"records": 0}"#).unwrap();
        }
    }
    let gaps = Summary::totals(folder.path()).unwrap().gaps().unwrap();
    for submission in gaps.split("FIRST_SHARD=").skip(1) {
        let (first, array) = submission.trim_end_matches("; ").split_once(" sbatch --array=").unwrap();
        for range in array.split(',') {
            let ends: Vec<usize> = range.split('-').map(|end| end.parse().unwrap()).collect();
            for task in ends[0]..=ends[ends.len() - 1] {
                assert!(task <= 1000, "{gaps}");
                let said = succeeding(&mut slurm_task(folder.path(), first, &task.to_string()));
                assert!(!said.contains("resuming"), "{said}");
            }
        }
    }
    assert_equals_one_run(folder.path());
}

#[test]
fn a_slurm_task_without_a_shard_fails() {
    let folder = tempdir().unwrap();
    for (first, task, cause) in [
        ("1001", "1004", "task 1004 is shard 2004"),
        ("1001", "0", "'0'"),
        ("01001", "1", "'01001'"),
        ("1,001", "1", "'1,001'"),
    ] {
        let output = slurm_task(folder.path(), first, task).output().unwrap();
        assert!(output.status.code() == Some(2) && printed(&output).contains(cause), "{}", printed(&output));
    }
    // It would conflict with one of the two options that a user may give.
    assert!(!include_str!("../../scripts/survey.sbatch").contains("#SBATCH --mem"));
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs a C compiler"]
fn a_running_shard_is_summarised_where_locks_are_mandatory() {
    let parent = tempdir().unwrap();
    let (library, folder) = (parent.path().join("locks.so"), parent.path().join("survey"));
    succeeding(tool("cc").args(["-shared", "-fPIC", "tests/data/mandatory_locks.c", "-o"]).arg(&library));
    let survey = |options: &str| {
        let mut command = common::command(&["survey"]);
        command.args(options.split(' ')).arg(&folder).env("LD_PRELOAD", &library);
        command
    };
    // It would run for hours.
    let (long, records) = ("--ci-type 3,4,4 --threads 1 --out", folder.join("shard-1-of-1.jsonl"));
    let mut writer = survey(long).spawn().unwrap();
    while !fs::read(&records).is_ok_and(|bytes| bytes.contains(&b'\n'))
        && writer.try_wait().unwrap().is_none()
    {
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    let [summary, second] = ["--totals --summary", long].map(|options| survey(options).output().unwrap());
    writer.kill().unwrap();
    writer.wait().unwrap();
    assert!(
        summary.status.success() && printed(&summary).contains("1 of 1 is unfinished"),
        "{}",
        printed(&summary)
    );
    assert!(printed(&second).contains("another process is writing"), "{}", printed(&second));

    // A lock on the records does keep the summary out.
    let locked = fs::File::open(&records).unwrap();
    locked.lock().unwrap();
    assert!(printed(&survey("--totals --summary").output().unwrap()).contains("cannot read"));
}

#[test]
#[ignore = "needs python-flint"]
fn loci_agree_with_generator_counts() {
    let report = succeeding(tool("python3").args(["scripts/differential.py", "--quick"]));
    assert!(report.contains("in all: 42 order ideals") && report.ends_with(" 0 disagreements\n"), "{report}");
}

#[test]
#[ignore = "needs python-flint"]
fn the_checks_at_points_catch_a_false_report() {
    let folder = tempdir().unwrap();
    let (honest, path) = (common::json(&["locus", "box(2,2,2)"]), folder.path().join("report.json"));
    let checker = "import json, sys; sys.path.append('scripts/checker'); from check_locus import check; \
                   check(json.load(open(sys.argv[1])), 0, 9)";
    let judge = "import sys; sys.path.append('benches'); from agreement import *; from peers import named; \
                 text = open(sys.argv[1]).read(); \
                 Judge(named('box:2,2,2'), json.loads(text)).check(Answer.of_report(text), 'it')";
    for key in [None, Some("equations"), Some("relations")] {
        let mut report = honest.clone();
        if let Some(key) = key {
            report[key][0] = format!("{} + 1", honest[key][0].as_str().unwrap()).into();
        }
        fs::write(&path, report.to_string()).unwrap();
        for (program, complaint) in [(checker, "AssertionError"), (judge, "it disagrees")] {
            let output = tool("python3").args(["-c", program]).arg(&path).output().unwrap();
            assert_eq!(output.status.success(), key.is_none(), "{}", printed(&output));
            assert_eq!(printed(&output).contains(complaint), key.is_some(), "{}", printed(&output));
        }
    }
}

#[test]
#[ignore = "needs Singular and python-flint"]
fn strata_properties_and_components_agree_with_singular() {
    let runs = [
        ("scripts/random_strata.py --seed 4 --count 16", "16 families"),
        ("scripts/random_properties.py --variables 2 --lengths 3 4 --fields GF(3)", "40 loci"),
        ("scripts/random_components.py --count 16 --lengths 4", "random ideals: 16 compared"),
    ];
    for (command, expected) in runs {
        let report = succeeding(tool("python3").args(command.split(' ')));
        assert!(report.contains(expected) && report.contains(" 0 disagreements"), "{report}");
    }
}

#[test]
#[ignore = "needs Python and python-flint"]
fn the_atlas_of_types_is_up_to_date() {
    succeeding(tool("python3").args(["scripts/atlas.py", "--check", "--parts", "types", "large"]));
}

#[test]
#[ignore = "needs Singular, Macaulay2, python-flint and GNU time"]
fn the_benchmark_finds_that_all_systems_agree() {
    let options = "--cases box:2,2,2 --families box(3,3) --type 2,2,2 --sample 4 --patience 10";
    let tables = succeeding(tool("python3").arg("benches/compare.py").args(options.split(' ')));
    assert_eq!(tables.matches("### ").count(), 5);
    assert!(tables.contains("passed the check at points") && !tables.contains("over "), "{tables}");
}

#[test]
#[ignore = "needs pdflatex"]
fn a_summary_of_several_pages_stays_within_its_columns() {
    let folder = tempdir().unwrap();
    let run = |options: &str| {
        let arguments: Vec<_> = options.split(' ').collect();
        succeeding(common::command(&arguments).current_dir(folder.path()))
    };
    run("survey --ci-type 2,2,3 --up-to-symmetry --out records");
    run("survey --summary records --format latex --standalone --output summary.tex");
    let log =
        succeeding(tool("pdflatex").args(["-interaction=nonstopmode", "summary"]).current_dir(folder.path()));
    assert!(log.contains("Output written") && !log.contains("Overfull"), "{log}");
}
