//! Limits stop the work, whatever the command, and name the true cause.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use borderlocus::border::{Invariant, Selection};
use borderlocus::family::{Definition, FamilyError, Fibres, Options};
use borderlocus::limits::{Deadline, LimitReached, Limits, Resource};
use borderlocus::report::Format;
use borderlocus::request::{Request, run};
use borderlocus::{Classified, ErrorKind};
use serde_json::{Value, json};

use crate::common::{answer, json, refusal};

/// No thread watches here, so a loop that does not count its work would never be cancelled.
#[test]
#[ignore = "slow"]
fn every_hard_command_returns_soon_after_a_cancel() {
    /// Threads finish what they have paid for, and each attempt that is given up pays once more before it looks.
    const MOST_LATER_REQUESTS: u64 = 500;
    let folder = tempfile::tempdir().unwrap();
    for line in
        include_str!("../data/hard-commands.txt").lines().filter(|line| line.starts_with(char::is_alphabetic))
    {
        let counted = Limits::default().refusing(Resource::Work, u64::MAX);
        let (flag, before) = (Arc::new(AtomicBool::new(false)), Arc::new(OnceLock::new()));
        let (counter, at_the_cancel) = (counted.clone(), before.clone());
        let limits = counted.with_cancel(flag.clone()).with_progress(move |_| {
            at_the_cancel.get_or_init(|| counter.requests());
            flag.store(true, Relaxed);
        });
        let request =
            Request::from_command_line(&line.replace("FOLDER", &format!("'{}'", folder.path().display())));
        let written = run(&request.unwrap(), &limits)
            .and_then(|answer| answer.write(&mut std::io::sink(), &answer.settings()));
        assert!(written.is_err_and(|error| error.to_string().contains("cancelled")), "{line}");
        let later = counted.requests() - before.get().unwrap();
        assert!(later <= MOST_LATER_REQUESTS, "{later} requests after the cancel of {line}");
    }
    let square = run(&Request::from_command_line("locus 1,x,y,xy").unwrap(), &Limits::default());
    assert!(square.unwrap().to_string().contains("1 - c41*c42 = 0"));
}

#[test]
fn a_timeout_leaves_no_list_cut_short_and_blames_no_order_ideal() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let (list, survey) = (path("list"), path("survey"));
    for command in [["enumerate", "-o", &list], ["survey", "--out", &survey]] {
        let arguments = [&command[..], &["--ci-type", "2,2,2,2,2", "--timeout", "0.2"]].concat();
        assert!(refusal(3, &arguments).contains("time limit"), "{command:?}");
    }
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_eq!(json(&["survey", "--summary", &survey, "--totals"])["totals"]["limit"], 0);
}

/// The report of a command that a limit cuts short.
fn partial(command: &str, format: Format) -> String {
    let answer = run(&Request::from_command_line(command).unwrap(), &Limits::default()).unwrap();
    assert!(answer.shortfall().is_some_and(|error| error.kind() == ErrorKind::Limit), "{answer}");
    answer.render(format).unwrap()
}

fn partial_json(command: &str) -> Value {
    serde_json::from_str(&partial(&format!("{command} --format json"), Format::Json)).unwrap()
}

/// The degree forms are x^3, y^3 and z^3 for all values, and the discriminant is out of reach.
const CUBICS: &str = "x^3+p*y*z+q*x+1, y^3+q*x*z+r*y+2, z^3+r*x*y+p*z+3";

#[test]
fn a_stratum_is_decided_in_one_column_and_not_in_another() {
    let command =
        format!("strata '{CUBICS}' --parameters p,q,r --property reduced,locally-ci,strict-ci --max-work 5");
    let report = partial_json(&command);
    let [only] = &report["strata"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!(
        (&only["equations"], &only["excluded"], &only["length"]),
        (&json!([]), &json!([]), &json!(27))
    );
    assert_eq!((&only["strict_ci"], &only["locally_ci"]), (&json!(true), &json!(true)));
    assert_eq!(only.get("reduced"), Some(&Value::Null));
    assert!(partial(&command, Format::Csv).contains("27,1 3 6 7 6 3 1,undecided,true,true"));
    assert!(partial(&command, Format::Latex).contains("undecided &"));
    assert!(partial(&command, Format::Dot).contains("unfinished"));
    let script = partial(&command, Format::Singular);
    assert!(
        script.contains(r#"list("strict-ci", 1)"#) && !script.contains(r#"list("reduced", "#),
        "{script}"
    );
}

#[test]
fn the_general_fibre_comes_before_a_hard_special_one() {
    let hard = "x^2*y^3*z+2*a*x*y*z^2+7*y^3, x^2*y^4*z+(a-7*b)*x^2*y*z^2-12*x+b*y, (a^2+b)*y^5*z-b*x*y^3*z+y^4+x, x*y^3*z+a*z^2-b";
    let report = partial_json(&format!("strata '{hard}, t' --parameters a,b,t --max-work 5"));
    let rows = report["strata"].as_array().unwrap().iter().map(|set| (&set["fibre"], &set["equations"]));
    assert!(rows.eq([(&json!("empty"), &json!([])), (&json!("undecided"), &json!(["t"]))]), "{report}");
}

#[test]
fn an_unfinished_table_says_where_its_rows_end() {
    let text = partial(
        "strata 1,x,y,x^2,y^2 --scheme full --property locally-gorenstein --max-work 100",
        Format::Text,
    );
    assert!(text.lines().any(|line| line.contains("outside U") && line.contains(" yes ")), "{text}");
    assert!(!text.contains("everywhere"), "{text}");
}

#[test]
fn the_table_of_all_properties_keeps_its_easy_loci() {
    let command = "locus 1,x,y,xy --property all --components --max-work 1";
    assert!(partial(command, Format::Singular).contains("unfinished"));
    let report = partial_json(command);
    assert_eq!(report["loci"]["strict_ci"]["equations"], json!(["-c[4,1]*c[4,2] + 1"]));
    assert_eq!((&report["field"], report["loci"].as_object().unwrap().len()), (&json!("QQ"), 7));
}

#[test]
fn a_sparse_table_of_products_needs_little_memory() {
    // This is y^260 = t, and a dense table would take over 1 GB.
    let report = json(&["strata", "x^130-t, y^2-x", "--parameters", "t", "--property", "reduced"]);
    let rows = report["strata"].as_array().unwrap().iter().map(|set| (&set["equations"], &set["reduced"]));
    assert!(rows.eq([(&json!([]), &json!(true)), (&json!(["t"]), &json!(false))]), "{report}");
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
    assert!(report.contains("exactly where rank M < 20 for some x, y"), "{report}");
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

#[test]
fn an_alarm_keeps_what_was_found() {
    let (alarm, limit) =
        (Arc::new(OnceLock::new()), LimitReached::ProcessMemory { limit: 1 << 20, origin: "here" });
    let raised = limit.clone();
    let limits =
        Limits::default().with_alarm(alarm.clone()).with_progress(move |_| drop(alarm.set(raised.clone())));
    let request = Request::from_command_line("locus box(2,2,2) --components --format json").unwrap();
    let answer = run(&request, &limits).unwrap();
    assert_eq!(answer.shortfall().unwrap().cause(), Some(&limit));
    let report: Value = serde_json::from_str(&answer.render(Format::Json).unwrap()).unwrap();
    assert_eq!((&report["fails"], &report["components"]), (&json!("somewhere"), &Value::Null));
}

#[test]
fn the_passes_over_a_long_text_count_as_work() {
    let padding = "# a\n".repeat(1_500);
    let texts = [
        ("check", "x^2, y^2"),
        ("check --points", "[(0, 0), (1, 1)]"),
        ("locus", "1, x"),
        ("strata --parameters t", "x^2 - t"),
        ("strata", "parameters: [t]\nideal: [x^2 - t]"),
    ];
    for (command, text) in texts {
        let outcome = |padding: &str| {
            let request = Request::from_command_line(&format!("{command} '{padding}{text}'")).unwrap();
            let limits = Limits::default().with_work(u64::MAX);
            assert!(run(&request, &limits).is_ok(), "{command} {text}");
            (request, limits.progress().unwrap().steps)
        };
        let ((_, short), (request, long)) = (outcome(""), outcome(&padding));
        assert!(long > short + padding.len() as u64, "{command} {text}");
        // A reading that is cut short is not taken for a mistake in the text.
        for steps in [0, 1, 2].map(|thirds| thirds * (long - short) / 3) {
            let error = run(&request, &Limits::default().with_work(steps)).err().unwrap();
            assert_eq!(error.kind(), ErrorKind::Limit, "{command} {text}: {error}");
        }
    }
}
