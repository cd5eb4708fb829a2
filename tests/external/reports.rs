//! Compiles the LaTeX reports with pdflatex, and draws the graphs with Graphviz.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::common::answer;
use borderlocus::report::{self, Format, Subject, Table, Text};

const HOSTILE: &str = r#"50%_of $x & \input{y}"; quit;"#;

/// Compiles a document, demands a clean log, and returns the text of its pages.
fn compile(document: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("paper.tex"), document).unwrap();
    let run = |program: &str, arguments: &[&str]| {
        Command::new(program).args(arguments).current_dir(&folder).output().expect("the tool is installed")
    };
    let compiled =
        run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper"]);
    let log = String::from_utf8_lossy(&fs::read(folder.path().join("paper.log")).unwrap()).into_owned();
    assert!(compiled.status.success(), "{}", &log[log.find("\n!").unwrap_or(0)..]);
    for fault in ["Overfull", "Missing character"] {
        let found: Vec<String> =
            log.match_indices(fault).map(|(at, _)| log[at..].chars().take(300).collect()).collect();
        assert!(found.is_empty(), "{}", found.join("\n\n"));
    }
    let labels = fs::read_to_string(folder.path().join("paper.aux")).unwrap();
    let mut labels: Vec<_> =
        labels.lines().filter_map(|line| line.strip_prefix(r"\newlabel{")?.split('}').next()).collect();
    // amsart keeps the widths of its table of contents as labels.
    labels.retain(|label| !label.starts_with("tocindent"));
    let captions = document.matches(r"\caption{").count() + document.matches(r"\begin{proposition}").count();
    // Notation that is given once has a caption in each fragment.
    assert!(document.contains(r"\blonce") || labels.len() == captions, "{labels:?}");
    labels.sort_unstable();
    assert!(labels.windows(2).all(|pair| pair[0] != pair[1]), "{labels:?}");
    String::from_utf8_lossy(&run("pdftotext", &["paper.pdf", "-"]).stdout).into_owned()
}

/// Compiles fragments as one article, which loads only the packages that they ask for.
fn paper(class: &str, fragments: impl IntoIterator<Item = String>) -> String {
    let body: String = fragments.into_iter().collect();
    let packages =
        body.lines().find_map(|line| line.strip_prefix("% The preamble needs ")?.strip_suffix('.')).unwrap();
    compile(&format!("\\documentclass{class}\n{packages}\n\\begin{{document}}\n{body}\\end{{document}}\n"))
}

fn latex(arguments: &[&str]) -> String {
    answer(&[arguments, &["--format", "latex"]].concat())
}

fn files(folder: &str) -> Vec<String> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut files: Vec<_> =
        entries.map(|entry| format!("{folder}/{}", entry.unwrap().file_name().display())).collect();
    files.sort();
    files
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn every_family_compiles_in_one_paper() {
    let families = files("families");
    let reports = families.iter().flat_map(|file| [latex(&["family", file]), latex(&["locus", file])]);
    assert_eq!(paper("{article}", reports).matches("Computed by borderlocus").count(), 2 * families.len());
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn every_ideal_and_members_of_families_compile() {
    let check = |file: &String| {
        if file.ends_with(".csv") { latex(&["check", "--points", file]) } else { latex(&["check", file]) }
    };
    let members = [
        latex(&["specialise", "families/square.yaml", "--at", "c41=1,c42=1,c21=2"]),
        latex(&["specialise", "families/square.yaml", "--at", "c41=a,c42=-a", "--field", "QQ[a]/(a^2+1)"]),
        latex(&["specialise", "families/square.yaml", "--at", "c41=7^200,c42=1/3^90", "--full"]),
        latex(&["specialise", "families/square.yaml", "--sample", "40"]),
        latex(&["specialise", "box(3,3,3)", "--sample", "2"]),
    ];
    assert!(
        paper("{article}", files("ideals").iter().map(check).chain(members))
            .contains("strict complete intersection")
    );
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn large_reports_stay_within_the_margins_of_any_class() {
    let reports = [
        latex(&["locus", "box(10,10)"]),
        latex(&["locus", "box(70,2)"]),
        latex(&["locus", "box(4,4,4)"]),
        latex(&["locus", "box(2,3,3)", "--full"]),
        latex(&["locus", "box(2,3)", "--all-minors", "--full"]),
        latex(&["locus", "box(2,2,2)", "--property", "strict-gorenstein"]),
        latex(&["locus", "box(2,2,2,2)", "--max-terms", "1"]),
        latex(&["family", "box(3,3)", "--full"]),
    ];
    for class in ["{article}", "[12pt]{amsart}", "[twocolumn]{article}"] {
        assert!(paper(class, reports.clone()).contains("abridged"));
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn a_long_table_breaks_across_pages() {
    let mut table = Table::new(["number", "order ideal", "verdict"]);
    (1..=200).for_each(|k| {
        table.push([k.into(), Text::math(&format!("divisors(x^{k}, y*z)")), "undecided".into()])
    });
    let mut fragment = Vec::new();
    report::write(&mut fragment, Subject::Table(&table), &Format::Latex.into()).unwrap();
    let pages = paper("{article}", [String::from_utf8(fragment).unwrap()]);
    assert_eq!(pages.matches("undecided").count(), 200);
    assert!(pages.matches("verdict").count() > 2);
}

#[test]
#[ignore = "needs pdflatex, pdftotext and dot"]
fn any_name_is_set_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a%b #1 {c}~ü.yaml");
    let alphabet: String =
        ('!'..='~').chain('¡'..='ž').chain('Α'..='ω').chain("中😀—\u{301}".chars()).collect();
    let (name, description) =
        (serde_json::json!(HOSTILE), serde_json::json!(format!("^^5c {alphabet} {}", "W".repeat(300))));
    let family = "variables: [alpha, x_1]\norder_ideal: [1, alpha, x_1, alpha*x_1]\n\
                  parameters: [a_long_name_2]\nset: {c41: a_long_name_2, c42: a_long_name_2}";
    fs::write(&path, format!("name: {name}\ndescription: {description}\n{family}\n")).unwrap();
    let path = path.to_str().unwrap();
    for command in ["family", "locus"] {
        let pages = compile(&latex(&[command, path, "--standalone"]));
        assert!(pages.contains(r#"$x & \input{y}"; quit;"#) && pages.contains("U+1F600"), "{pages}");
    }

    let graph = folder.path().join("border.dot");
    fs::write(&graph, answer(&["family", path, "--format", "dot"])).unwrap();
    let drawn = Command::new("dot").arg("-Tsvg").arg(&graph).output().expect("Graphviz is installed");
    assert!(String::from_utf8_lossy(&drawn.stdout).contains(r"50%_of $x &amp; \input{y}&quot;; quit;"));
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn tables_compile_on_two_column_pages() {
    let tables = || {
        [
            latex(&["specialise", "box(3,3)", "--sample", "5"]),
            latex(&["specialise", "families/square.yaml", "--sample", "150"]),
            latex(&["strata", "x^2 - t*y, t*y^2 - s*x", "--parameters", "s,t", "--property", "all"]),
            latex(&["locus", "families/hook.yaml"]),
        ]
    };
    for class in ["[twocolumn]{article}", "[twocolumn,12pt]{amsart}"] {
        assert_eq!(paper(class, tables()).matches("Computed by").count(), 4);
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn strata_properties_and_components_compile() {
    let commands = [
        "strata families/lagrange.yaml --property all",
        "locus 1,x,y,z,x^2 --property all --max-terms 100",
        "locus 1,x,y --property locally-gorenstein",
        "locus box(2,2,2) --components",
        "family 1,x,y,x^2,y^2 --smallest",
        "specialise families/six-points.yaml --at t=-2 --limit",
    ];
    let text = paper("{article}", commands.map(|command| latex(&command.split(' ').collect::<Vec<_>>())));
    assert_eq!(text.matches("Computed by borderlocus").count(), commands.len());
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn fragments_share_their_notation() {
    let fragment = |property| latex(&["locus", "box(2,3)", "--property", property]);
    let text = paper("{article}", ["strict-ci", "strict-gorenstein", "cayley-bacharach"].map(fragment));
    assert_eq!(text.matches("Proposition").count(), 3);
    assert_eq!((text.matches("Its terms and those").count(), text.matches("Figure").count()), (1, 1));
    assert_eq!(text.matches("The notation is that of").count(), 2);
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn every_part_compiles_alone() {
    let part = |command: &[&str], part| latex(&[command, &["--only", part]].concat());
    let locus = [
        "result",
        "components",
        "notation",
        "picture",
        "family",
        "relations",
        "minors",
        "pieces",
        "witnesses",
    ]
    .map(|name| part(&["locus", "box(2,3)"], name));
    let strata =
        ["strata", "picture", "bases"].map(|name| part(&["strata", "families/two-conics.yaml"], name));
    for class in ["{article}", "{amsart}", "[twocolumn]{article}"] {
        let text = paper(class, locus.iter().chain(&strata).cloned());
        assert!(
            text.contains("Proposition 1") && !text.contains("borderlocus") && !text.contains("--"),
            "{text}"
        );
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn no_heading_or_caption_is_stranded() {
    let reports = [
        latex(&["locus", "box(3,3)", "--components"]),
        latex(&["check", "ideals/gorenstein.txt"]),
        latex(&["specialise", "1,x,y,xy", "--sample", "30"]),
    ];
    let body = reports.concat();
    let headings = body.split("section*{").skip(1).filter_map(|rest| rest.split('}').next());
    let headings: Vec<_> = headings.chain(["Members of the family."]).collect();
    for class in ["{article}", "{amsart}"] {
        // Each start, two lines lower than the last, moves the page breaks.
        let shifted = (0..22).map(|lines| {
            let names = format!("n{lines}bl-");
            format!(
                "\\clearpage\\null\\vspace*{{{}\\baselineskip}}\n{}",
                2 * lines,
                body.replace("bl-", &names)
            )
        });
        for page in paper(class, shifted).split('\u{c}') {
            let last = page.lines().rfind(|line| line.contains(char::is_alphabetic)).unwrap_or_default();
            assert!(
                !headings
                    .iter()
                    .any(|heading| last.trim_end_matches('.').ends_with(heading.trim_end_matches('.'))
                        && last.len() < heading.len() + 12),
                "{page}"
            );
        }
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn the_components_of_a_class_of_three_quadrics_fit_two_pages() {
    let classes =
        ["box(2,2,2)", "divisors(x^3, y^2, z^2)", "divisors(x^2*y, z^2)", "divisors(x^3, x*y, x*z)"];
    for o in classes {
        let pages = compile(&latex(&["locus", o, "--components", "--standalone"]));
        // Each page ends with a form feed.
        assert!(pages.matches('\u{c}').count() <= 2 && pages.contains("example"), "{o}: {pages}");
    }
    let fragments = [
        latex(&["locus", "box(2,2,2)", "--components"]),
        latex(&["locus", "box(3,3)", "--only", "result,components,equations"]),
        latex(&["strata", "box(2,2,2)"]),
        latex(&["strata", "families/lagrange.yaml", "--property", "all"]),
    ];
    for class in ["{article}", "{amsart}", "[twocolumn]{article}"] {
        let body = fragments.concat();
        assert!(paper(class, [body]).contains("general point"));
    }
}
