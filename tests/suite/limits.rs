//! Limits stop the work, whatever the command, and name the true cause.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use borderlocus::border::{Invariant, Selection};
use borderlocus::family::{Definition, FamilyError, Fibres, Options};
use borderlocus::limits::{Deadline, LimitReached, Limits};

use crate::common::{answer, json, refusal};

/// None of these would end within minutes.
#[test]
fn every_command_gives_up_in_time() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let (list, survey) = (path("list"), path("survey"));
    let commands: [&[&str]; 7] = [
        &["check", "x^9999 - x - 1", "--evidence", "complete", "--tangent-space"],
        &["check", "x^100 - y - 2, y^100 - x - 3", "--format", "json"],
        &["enumerate", "--ci-type", "2,2,2,2,2,2", "--count"],
        &["enumerate", "--ci-type", "2,2,2,2,2", "-o", &list],
        &["survey", "--ci-type", "2,2,2,2,2", "--out", &survey],
        &["specialise", "box(6,6,6)", "--sample", "100000"],
        &[
            "locus",
            "box(15,15,15)",
            "--property",
            "strict-gorenstein",
            "--eliminate",
            "always",
            "--max-terms",
            "1000000000",
        ],
    ];
    for command in commands {
        assert!(refusal(3, &[command, &["--timeout", "0.2"]].concat()).contains("time limit"), "{command:?}");
    }
    // No list that was cut short is left, and no record blames an order ideal.
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_eq!(json(&["survey", "--summary", &survey, "--totals"])["totals"]["limit"], 0);
}

#[test]
fn the_library_stops_too() {
    let (little, past) =
        (Limits::default().with_work(1_000_000), Limits::default().until(Deadline::after(Duration::ZERO)));
    let selection = Selection::new(5, Invariant::CiType(vec![2; 5])).unwrap();
    assert_eq!(selection.count_within(&little), Err(LimitReached::Work(1_000_000)));
    assert_eq!(selection.count_within(&past), Err(LimitReached::Time(Duration::ZERO)));
    assert!(little.progress().is_some_and(|progress| progress.steps > 500_000));

    let mut list = selection.order_ideals_within(&Limits::default().with_work(1_000_000)).unwrap();
    assert!(list.by_ref().count() > 0 && list.stopped().is_some());

    let definition = Definition::universal(borderlocus::border::OrderIdeal::boxed(&[6, 6, 6]).unwrap());
    let mut options = Options::default();
    options.limits = Limits::default().with_work(100_000_000);
    let fibres = Fibres::new(&definition, &options).unwrap();
    assert!(selection.count_within(&options.limits).is_err());
    for outcome in [
        fibres.sample(1, false).map(drop),
        fibres.sample(1, true).map(drop),
        fibres.at(&Vec::new()).map(drop),
    ] {
        assert_eq!(outcome, Err(FamilyError::Limit(LimitReached::Work(100_000_000))));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn memory_ends_with_status_3_and_the_cause() {
    let large = ["locus", "box(21,21,21)"];
    assert!(refusal(3, &[&large[..], &["--max-memory", "60M"]].concat()).contains("memory limit"));
    let mut shell = std::process::Command::new("sh");
    shell
        .args(["-c", "ulimit -v 400000 && exec \"$0\" \"$@\" --threads 1", env!("CARGO_BIN_EXE_borderlocus")])
        .args(large);
    let output = shell.output().unwrap();
    assert!(
        output.status.code() == Some(3) && String::from_utf8_lossy(&output.stderr).contains("memory"),
        "{output:?}"
    );
    assert_eq!(answer(&["locus", "box(2,2)", "--max-memory", "100M"]), answer(&["locus", "box(2,2)"]));
}

#[test]
#[cfg(target_os = "linux")]
fn the_term_budget_bounds_the_memory_of_a_pairing() {
    let report = answer(&["locus", "box(10,10)", "--property", "locally-gorenstein", "--max-memory", "1G"]);
    assert!(report.contains("exactly where a certain matrix drops rank"), "{report}");
}

#[test]
fn a_survey_has_no_name_in_two_roles() {
    let arguments = ["survey", "--ci-type", "2,2", "--field", "QQ[x]/(x^2+1)", "--out", "target/never"];
    assert!(refusal(2, &arguments).contains("both a variable and a name in the field"));
}

#[test]
fn the_caller_keeps_the_time_and_may_cancel() {
    fn is_plain<T: Clone + Eq + Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>(_: &T) {}
    let seconds = Arc::new(AtomicU64::new(100));
    let clock = || {
        let seconds = seconds.clone();
        move || Duration::from_secs(seconds.load(Relaxed))
    };
    let (none, allowed) = (Limits::default(), Duration::from_secs(5));
    let timed =
        [none.with_clock(clock()).with_timeout(allowed), none.with_timeout(allowed).with_clock(clock())];
    for (now, expected) in [(104, Ok(())), (105, Err(LimitReached::Time(allowed)))] {
        seconds.store(now, Relaxed);
        assert!(timed.iter().all(|limits| limits.check() == expected));
    }

    let flag = Arc::new(AtomicBool::new(false));
    let limits = none.with_cancel(flag.clone()).with_progress(move |_| flag.store(true, Relaxed));
    is_plain(&limits);
    let selection = Selection::new(5, Invariant::CiType(vec![2; 5])).unwrap();
    assert_eq!(selection.count_within(&limits), Err(LimitReached::Cancelled));
    assert!(limits.progress().is_some_and(|progress| progress.steps < 2_000_000));
}
