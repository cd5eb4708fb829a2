//! The library's one way in gives what the command line gives.

use borderlocus::input::InputError;
use borderlocus::limits::{LimitReached, Limits};
use borderlocus::report::Format;
use borderlocus::request::{Answer, Error, Request, run};
use borderlocus::{Classified, ErrorKind};
use serde_json::{Value, json};

use crate::common::{answer, command};

const LINES: [&str; 16] = [
    "locus 1,x,y,xy",
    "locus 'box(2,3)' --max-terms 5000 --property reduced --field 'GF(7)' --seed 3",
    "locus 1,x,y,xy --max-work 5000 --property all --timeout 600.5 --max-memory 2G",
    "locus 'y^2 - a*x*y - 1, x^2 - b*x*y - x' --parameters a,b",
    "strata '-x^2 + t*y, t*y^2 - s*x' --parameters s,t --constraints=-s+t --property reduced,strict-ci --bases",
    "family 1,x,y --eliminate never --scheme full --full",
    "family 'order_ideal: [1, x]\nname: it'\\''s'",
    "specialise 1,x,y,xy --at c41=1,c42=1/2",
    "specialise 'box(2,2)' --sample 2 --on-locus --property strict-gorenstein",
    "specialise 1,x,y,xy '--points=c41,c42\n1,1\n2,3'",
    "check 'x^2 - y, y^2' --algorithm 5.4 --tangent-space --vars y,x",
    "check 'x^2*(x - 1), y^2' --at-point 1,0",
    "check '--points=0,0\n1,0\n0,1' --evidence none",
    "check 'ring r = 0,(x,y),ds; ideal i = x2 - x3, y2;'",
    "enumerate -n 2 --hilbert 1,2,1 --up-to-symmetry",
    "enumerate --ci-type 2,3 --count",
];

fn ask(request: Value) -> Result<Answer, Error> {
    run(&Request::from_json(&request.to_string())?, &Limits::default())
}

#[test]
fn a_request_is_written_back_as_it_was_read() {
    for line in LINES {
        let request = Request::from_command_line(line).unwrap();
        assert_eq!(request.command_line(), format!("borderlocus {line}"));
        assert_eq!(Request::from_command_line(&request.command_line()).unwrap(), request);
        assert_eq!(Request::from_json(&serde_json::to_string(&request).unwrap()).unwrap(), request);
    }
}

#[test]
fn every_option_of_the_command_line_is_a_key() {
    for command in <Request as clap::CommandFactory>::command().get_subcommands() {
        let request = Request::from_json(&json!({ "command": command.get_name() }).to_string()).unwrap();
        let keys = serde_json::to_value(request).unwrap();
        for option in command.get_arguments().filter(|option| !option.is_hide_set()) {
            let key = option.get_id().as_str();
            assert!(keys.get(key).is_some(), "{key}");
            assert!(option.get_long().is_none_or(|flag| flag == key.replace('_', "-")), "{key}");
        }
    }
}

#[test]
#[ignore = "slow"]
fn one_answer_renders_as_each_format_of_the_command_line() {
    for line in LINES {
        for first in ["", " --format json"] {
            let request = Request::from_command_line(&format!("{line}{first}")).unwrap();
            let found = run(&request, &Limits::default()).unwrap();
            assert!(found.shortfall().is_none(), "{line}");
            for format in [Format::Text, Format::Json, Format::Latex, Format::Singular] {
                let asked = Request::from_command_line(&format!("{line} --format {format}")).unwrap();
                let output = command(&[]).args(asked.arguments()).output().unwrap();
                let expected = output.status.success().then(|| String::from_utf8(output.stdout).unwrap());
                assert_eq!(found.render(format).ok(), expected, "{line}{first} as {format}");
            }
        }
    }
}

#[test]
fn a_text_is_never_a_path() {
    for text in ["families/square.yaml", "-"] {
        let error = ask(json!({ "command": "locus", "family": text })).unwrap_err();
        assert!(error.cause::<InputError>().is_some(), "{error}");
    }
    let file = json!({ "file": "mine.txt", "text": "x^2,\ny^^2" });
    let error = ask(json!({ "command": "check", "generators": file })).unwrap_err();
    assert!(error.to_string().contains("mine.txt"), "{error}");
    assert_eq!(error.cause::<InputError>().and_then(InputError::line), Some(2));
}

#[test]
fn a_request_that_did_not_come_through_clap_is_vetted_too() {
    let square = "1,x,y,xy";
    for (request, cause) in [
        (json!({ "command": "locus", "family": square, "component": true }), "component"),
        (json!({ "command": "locus", "family": square, "bases": true }), "bases"),
        (json!({ "command": "locus", "family": square, "property": "smooth" }), "smooth"),
        (json!({ "command": "locus", "family": square, "timeout": -1 }), "seconds"),
        (json!({ "command": "locus", "family": square, "max_work": 0 }), "nonzero"),
        (
            json!({ "command": "locus", "family": square, "components": true, "equations_only": true }),
            "--components",
        ),
        (json!({ "command": "locus" }), "family"),
        (json!({ "family": square }), "command"),
        (json!({ "command": "specialise", "family": square }), "--sample"),
        (json!({ "command": "specialise", "family": square, "at": "c41=1", "sample": 1 }), "--sample"),
        (json!({ "command": "check", "generators": "x", "points": "1" }), "--points"),
        (json!({ "command": "enumerate", "length": 2, "hilbert": [1, 1] }), "--hilbert"),
    ] {
        let error = ask(request.clone()).unwrap_err();
        assert!(
            error.kind() == ErrorKind::BadInput && error.to_string().contains(cause),
            "{request}: {error}"
        );
    }
}

#[test]
fn a_limit_is_typed_and_keeps_what_is_proved() {
    let generators = "x^3+p*y*z+q*x+1, y^3+q*x*z+r*y+2, z^3+r*x*y+p*z+3";
    let found = ask(json!({
        "command": "strata", "family": generators, "parameters": "p,q,r", "property": ["reduced"], "max_work": 1,
    }));
    let found = found.unwrap();
    assert_eq!(found.shortfall().and_then(Error::cause), Some(&LimitReached::Work(1_000_000)));
    assert!(found.to_string().contains("undecided"));
}

#[test]
fn a_second_run_does_not_pass_a_partial_report_for_a_whole_one() {
    let line = "locus 'x^2 - a*y, y^2 - b*x' --parameters a,b --property reduced";
    let request = Request::from_command_line(line).unwrap();
    let counted = Limits::default().with_work(u64::MAX);
    let whole = run(&request, &counted).unwrap();
    let steps = counted.progress().unwrap().steps;
    let whole = whole.render(Format::Json).unwrap();
    let outcomes = [10, steps / 8, steps / 4, steps / 2, 10 * steps].map(|left| {
        let found = run(&request, &Limits::default().with_work(steps + left)).unwrap();
        assert!(found.shortfall().is_none());
        found.render(Format::Json).map(|text| assert_eq!(text, whole)).map_err(|error| error.kind())
    });
    assert_eq!((outcomes[0], outcomes[4]), (Err(ErrorKind::Limit), Ok(())));
}

#[test]
fn odd_values_get_an_answer_or_an_error_in_every_format() {
    let (square, most) = ("1,x,y,xy", u64::MAX);
    for request in [
        json!({ "command": "enumerate", "hilbert": [] }),
        json!({ "command": "enumerate", "ci_type": [] }),
        json!({ "command": "enumerate", "ci_type": [], "n": 2, "count": true }),
        json!({ "command": "enumerate", "ci_type": [0, most] }),
        json!({ "command": "enumerate", "hilbert": [1, most, most] }),
        json!({ "command": "enumerate", "length": 0, "n": 0 }),
        json!({ "command": "enumerate", "length": 2, "n": most }),
        json!({ "command": "locus", "family": square, "max_terms": most, "max_work": most, "seed": most }),
        json!({ "command": "locus", "family": square, "max_terms": 0, "components": true, "timeout": 1e19 }),
        json!({ "command": "locus", "family": "1", "property": "all", "max_memory": "99999999999999T" }),
        json!({ "command": "locus", "family": { "file": "", "text": "" }, "vars": "" }),
        json!({ "command": "family", "family": square, "smallest": true, "max_terms": most }),
        json!({ "command": "strata", "family": "t", "parameters": "t", "vars": "x", "label_prefix": "" }),
        json!({ "command": "specialise", "family": square, "sample": most }),
        json!({ "command": "specialise", "family": square, "at": "", "only": ["strata"] }),
        json!({ "command": "check", "generators": "1", "vars": "x", "order_ideal": "" }),
        json!({ "command": "check", "points": "", "projective": true }),
        json!({ "command": "schema" }),
    ] {
        match ask(request.clone()) {
            Ok(found) => {
                use Format::*;
                let formats = [Text, Json, Yaml, Latex, Markdown, Csv, Dot, Singular, Macaulay2, Cocoa];
                let mut errors = formats.into_iter().filter_map(|format| found.render(format).err());
                assert!(errors.all(|error| error.kind() != ErrorKind::Other), "{request}");
            }
            Err(error) => assert_ne!(error.kind(), ErrorKind::Other, "{request}: {error}"),
        }
    }
}

#[test]
fn an_option_without_effect_says_so_and_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let survey = folder.path().to_str().unwrap();
    answer(&["survey", "--ci-type", "2,2", "--out", survey]);
    let conics = ["x^2 - t*y, y^2", "--parameters", "t"];
    let cases: [(&[&str], &[&str]); 16] = [
        (&["specialise", "1,x,y,xy", "--sample", "2"], &["--property", "reduced"]),
        (&["specialise", "1,x,y,xy", "--sample", "2", "--format", "csv"], &["--all-minors"]),
        (&[&["strata"], &conics[..], &["--format", "csv"]].concat(), &["--bases"]),
        (&[&["locus"], &conics[..], &["--format", "csv"]].concat(), &["--components"]),
        (&[&["locus"], &conics[..]].concat(), &["--eliminate", "never"]),
        (&["locus", "1,x,y,xy", "--format", "dot"], &["--components"]),
        (&["locus", "box(2,2,3)", "--format", "dot", "--max-work", "3"], &["--components"]),
        (&["strata", "1,x,y,xy"], &["--max-terms", "1"]),
        (&["family", "1,x,y,xy"], &["--max-terms", "1"]),
        (&["locus", "1,x,y,xy"], &["--standalone"]),
        (&["locus", "1,x,y,xy", "--format", "json"], &["--full"]),
        (&["locus", "1,x,y,xy", "--format", "dot"], &["--property", "reduced"]),
        (&["check", "x^2, y^2"], &["--seed", "1"]),
        (&["enumerate", "--ci-type", "2,2"], &["--field", "GF(2)"]),
        (&["survey", "--summary", survey], &["--field", "GF(2)"]),
        (&["man"], &["--format", "latex"]),
    ];
    for (usual, option) in cases {
        let [without, with] = [&[][..], option].map(|more| command(usual).args(more).output().unwrap());
        assert!(with.status.success() && with.stdout == without.stdout, "{usual:?}");
        assert_eq!(String::from_utf8_lossy(&without.stderr), "", "{usual:?}");
        let note = String::from_utf8_lossy(&with.stderr);
        assert!(note.starts_with(&format!("note: {} has no effect", option[0])), "{usual:?}: {note}");
        assert_eq!(note.lines().count(), 1);
    }
    let bases = command(&["strata", "1,x,y,xy", "--format", "csv", "--bases"]).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&bases.stderr), "");
}

#[test]
fn an_answer_finds_a_part_that_its_request_did_not_ask_for() {
    let line = "strata 'x^2 - t*y, y^2' --parameters t";
    let answer = run(&Request::from_command_line(line).unwrap(), &Limits::default()).unwrap();
    let (mut settings, mut text) = (answer.settings(), Vec::new());
    settings.only = vec![borderlocus::report::Part::Strata, borderlocus::report::Part::Bases];
    answer.write(&mut text, &settings).unwrap();
    assert!(String::from_utf8(text).unwrap().contains("x^2 - t*y"));
}
