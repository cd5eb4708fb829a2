//! What all commands share: output files, pipes, colour, and the program's descriptions of itself.

use std::fs;
use std::io::Read;
use std::process::Stdio;

use crate::common::{answer, command, refusal};

#[test]
fn the_published_schemas_are_current() {
    let help = answer(&["schema", "--help"]);
    let arguments = help.split("Options:").next().unwrap().lines();
    let names: Vec<&str> =
        arguments.filter_map(|line| line.trim().strip_prefix("- ")?.split(':').next()).collect();
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/schema");
    assert_eq!(names.len(), fs::read_dir(&folder).unwrap().count(), "{names:?}");
    for name in names {
        let published =
            fs::read_to_string(folder.join(format!("{name}.json"))).unwrap().replace("\r\n", "\n");
        assert!(
            published == answer(&["schema", name]),
            "run: borderlocus schema {name} -o docs/schema/{name}.json"
        );
    }
}

#[test]
fn completions_and_the_man_page_cover_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        let script = answer(&["completions", shell]);
        assert!(script.contains("specialise") && script.contains("all-minors"), "{shell}");
    }
    let page = answer(&["man"]);
    for part in [".TH borderlocus 1", ".SH LOCUS", r"\-\-all\-minors", ".SH EXIT STATUS", "NO_COLOR"] {
        assert!(page.contains(part), "{part}");
    }
}

#[test]
fn the_citation_has_the_version_of_the_crate() {
    let version = format!("version: {}", env!("CARGO_PKG_VERSION"));
    assert!(include_str!("../../CITATION.cff").lines().any(|line| line == version));
    let entries = answer(&["cite"]);
    assert!(entries.contains(&version.replace(':', "")) && entries.contains("1903.09563"), "{entries}");
}

#[test]
fn colour_honours_no_color() {
    let is_coloured = |variables: &[&str]| {
        let mut command = command(&["locus", "1,xy"]);
        command
            .env_remove("NO_COLOR")
            .env_remove("CLICOLOR_FORCE")
            .envs(variables.iter().map(|name| (name, "1")));
        command.output().unwrap().stderr.contains(&0x1b)
    };
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
    assert!(!is_coloured(&[]));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for format in ["json", "singular"] {
        // The report is larger than the buffer of a pipe.
        let mut command = command(&["locus", "box(4,4,4)", "--equations-only", "--format", format]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]), "{format}");
    }
}

#[test]
fn output_loses_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let (file, family) = (path("report"), "order_ideal: box(2,2)");
    fs::write(&file, family).unwrap();
    refusal(2, &["locus", "1,xy", "-o", &file]);
    assert!(refusal(2, &["locus", &file, "-o", &file]).contains("is the input"));
    assert_eq!(fs::read_to_string(&file).unwrap(), family);
    assert!(refusal(1, &["locus", "1,x", "-o", &path("missing/report")]).contains("cannot write"));
    assert_eq!(answer(&["locus", "1,x", "-o", &file]), "");
    assert_eq!(fs::read_to_string(&file).unwrap(), answer(&["locus", "1,x"]));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
#[cfg(unix)]
fn output_keeps_permissions_links_and_streams() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let mode = |name: &str| fs::metadata(path(name)).unwrap().permissions().mode() & 0o777;
    let report = answer(&["locus", "1,x"]);
    fs::write(path("ordinary"), "").unwrap();
    answer(&["locus", "1,x", "-o", &path("new")]);
    assert_eq!(mode("new"), mode("ordinary"));

    fs::set_permissions(path("ordinary"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("ordinary", path("link")).unwrap();
    answer(&["locus", "1,x", "-o", &path("link")]);
    assert!(fs::symlink_metadata(path("link")).unwrap().is_symlink());
    assert_eq!((mode("ordinary"), fs::read_to_string(path("ordinary")).unwrap()), (0o640, report.clone()));

    assert_eq!(answer(&["locus", "1,x", "-o", "/dev/stdout"]), report);
    assert_eq!(command(&["locus", "1,x", "-o", "/dev/stderr"]).output().unwrap().stderr, report.as_bytes());
}

#[test]
fn output_replaces_no_input_under_any_name() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let (file, link, survey) = (path("in.txt"), path("link.txt"), path("survey"));
    fs::write(&file, "x^2, y^2").unwrap();
    fs::hard_link(&file, &link).unwrap();
    let piped = command(&["check", "-", "-o", &file]).stdin(fs::File::open(&file).unwrap()).output().unwrap();
    assert!(
        piped.status.code() == Some(2) && String::from_utf8_lossy(&piped.stderr).contains("is the input")
    );
    assert!(refusal(2, &["-o", &link, "check", &file]).contains("is the input"));
    assert!(refusal(2, &["check", &format!("--points={file}"), "-o", &file]).contains("is the input"));
    assert_eq!(fs::read_to_string(&file).unwrap(), "x^2, y^2");

    answer(&["survey", "--ci-type", "2,2", "--out", &survey]);
    for stored in ["survey/survey.json", "survey/shard-1-of-1.jsonl"] {
        assert!(refusal(2, &["survey", "--summary", &survey, "-o", &path(stored)]).contains("is the input"));
    }
}
