//! What the reports for people say, and that users' text stays text in them.

use crate::common::{answer, json, refusal};
use borderlocus::border::OrderIdeal;
use borderlocus::family::{Definition, Locus, Options, Verdict};
use borderlocus::report::{self, Format, Settings, Subject, Table, Text};

use crate::common;

const HOSTILE: &str = r#"50%_of $x & \input{y}"; quit;"#;

/// A text report with its line breaks undone.
fn prose(arguments: &[&str]) -> String {
    answer(arguments).split_whitespace().collect::<Vec<_>>().join(" ")
}

fn assert_says(report: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(report.contains(phrase), "no `{phrase}` in:\n{report}");
    }
}

/// Runs a command on a family file with these lines, after the order ideal of the square.
fn on_square(command: &str, lines: &str, options: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("family.yaml");
    std::fs::write(&path, format!("order_ideal: [1, x, y, x*y]\n{lines}\n")).unwrap();
    answer(&[&[command, path.to_str().unwrap()], options].concat())
}

#[test]
fn the_square_reads_as_example_5_5() {
    let report = answer(&["locus", "families/square.yaml"]);
    let opening: String = report.lines().take(3).collect();
    assert_says(&opening, &["fails exactly where 1 - c41*c42 = 0 in affine 8-space"]);
    assert_says(
        &report,
        &["DF(g1) = y^2 - c41*x*y", "DF(g2) = x^2 - c42*x*y", "(1 - c41*c42)*x*y", "y | t3  t4  b4"],
    );
    assert!(!report.contains("abridged") && !report.contains('\x1b'));

    let f3 = "g3 = x*y^2 - (c21*c34 - c21*c32*c43 + c23*c32*c41) - c23*x - (c21*c32 + c34*c41)*y - c43*x*y";
    assert_says(
        &prose(&["family", "families/square.yaml"]),
        &[f3, "c21, c23, c32, c34, c41, c42, c43, c44", "A(y) ="],
    );
}

#[test]
fn a_box_splits_into_one_factor_for_each_degree() {
    let factors = [
        "(1 - c72*c81) * (1 - c93*c94) = 0",
        "degree 4, where 1 - c72*c81 = 0",
        "degree 5, where 1 - c93*c94 = 0",
    ];
    assert_says(&prose(&["locus", "box(3,3)"]), &factors);
}

#[test]
fn large_reports_fit_a_page_and_say_how_to_get_the_rest() {
    for family in ["box(10,10)", "box(16,16)", "box(3,3,3)"] {
        let report = answer(&["locus", family]);
        assert!(report.lines().count() <= 80, "{report}");
        assert!(report.lines().all(|line| line.len() <= 100), "{report}");
        assert_says(&report, &["--full", "--format json"]);
    }
}

#[test]
fn a_full_report_has_every_relation() {
    let relations = json(&["locus", "box(2,3,3)"])["relations"].as_array().unwrap().len();
    let report = answer(&["locus", "box(2,3,3)", "--full"]);
    let section = report.split("\n\n").find(|section| section.starts_with("The degree forms")).unwrap();
    assert_eq!(section.lines().filter(|line| line.ends_with(" = 0")).count(), relations);
    assert!(!report.contains("abridged") && !report.contains("terms)"));
}

#[test]
fn a_full_report_does_not_fill_a_huge_matrix_with_zeros() {
    assert_says(&prose(&["family", "box(5000)", "--full"]), &["c[5000,1]*x^4999", "more than 100 rows"]);
}

#[test]
fn a_statement_never_drops_the_relations() {
    for options in
        [&[][..], &["--equations-only"], &["--max-terms", "1"], &["--property", "strict-gorenstein"]]
    {
        let report = answer(&[&["locus", "box(2,2,2)"], options].concat());
        let statement = report.split("\n\n").next().unwrap().replace('\n', " ");
        assert_says(&statement, &["15 homogeneous parameters are not free", "6 relations"]);
    }
    let circle = "parameters: [s, t]\nset: {c41: s, c42: t}\nconstraints: [s^2 + t^2 - 1]";
    assert_says(&on_square("locus", circle, &[]).replace('\n', " "), &["1 - s*t = 0", "subject to"]);
}

#[test]
fn a_hilbert_function_that_rules_the_property_out_is_explained() {
    assert_says(&prose(&["locus", "1,x,y"]), &["fails everywhere", "(1, 2) is not symmetric"]);
    assert_says(&prose(&["locus", "1,x,y,z,z^2"]), &["fails everywhere", "(1, 3, 1) is symmetric, but"]);
    assert_says(&prose(&["locus", "1,x,x^2"]), &["fails nowhere"]);
}

#[test]
fn bad_values_are_listed_exactly() {
    let line = |value: &str, field: &str| {
        let family = format!("parameters: [t]\nset: {{c41: t, c42: {value}}}");
        on_square("locus", &family, &["--field", field]).split("\n\n").nth(1).unwrap().replace('\n', " ")
    };
    assert_says(&line("t", "QQ"), &["at t = 1 ", "at t = -1 "]);
    assert_says(&line("t", "GF(2)"), &["exactly at t = 1 in"]);
    assert_says(&line("3", "QQ"), &["exactly at t = 1/3 in"]);
    assert_says(&line("-t", "QQ"), &["roots of the irreducible polynomial 1 + t^2"]);
}

#[test]
fn a_gorenstein_point_that_is_no_complete_intersection_is_shown() {
    let report = prose(&["locus", "box(2,2,2)", "--property", "strict-gorenstein"]);
    assert_says(&report, &["strict Gorenstein but no strict complete intersection", "degrees 2, 2, 2, 3, 3"]);
}

#[test]
fn a_member_names_its_choices_and_the_value_of_the_equation() {
    let report = prose(&["specialise", "families/square.yaml", "--at", "c41=2,c42=3"]);
    assert_says(
        &report,
        &["c41 = 2, c42 = 3", "0 was chosen", "g1 = y^2 - 2*x*y", "lies off", "1 - c41*c42 = -5"],
    );
}

#[test]
fn a_table_of_points_keeps_its_good_rows_and_disarms_its_labels() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("points.csv");
    std::fs::write(&path, "name,c41,c42\n=1+1,1,1\nb,?,1\nc,2,3\n").unwrap();
    let table = |format| {
        let arguments =
            ["specialise", "families/square.yaml", "--points", path.to_str().unwrap(), "--format", format];
        String::from_utf8(common::command(&arguments).output().unwrap().stdout).unwrap()
    };
    let rows: Vec<_> =
        csv::Reader::from_reader(table("csv").as_bytes()).records().map(Result::unwrap).collect();
    let cells: Vec<_> = rows.iter().map(|row| (&row[0], &row[1], &row[3], row[10].is_empty())).collect();
    assert_eq!(cells, [("2", "'=1+1", "false", true), ("3", "b", "", false), ("4", "c", "true", true)]);
    for format in ["text", "markdown", "latex"] {
        assert_says(&table(format), &["Line 3: ", "no result", "yes"]);
    }
}

#[test]
fn a_hostile_name_is_inert_in_every_format() {
    let name = format!("name: '{HOSTILE}'");
    for command in ["family", "locus"] {
        let written = |format| on_square(command, &name, &["--format", format]);
        assert_eq!(written("text").lines().next(), Some(HOSTILE));
        assert_eq!(serde_json::from_str::<serde_json::Value>(&written("json")).unwrap()["name"], HOSTILE);
        assert_eq!(serde_yaml::from_str::<serde_json::Value>(&written("yaml")).unwrap()["name"], HOSTILE);
        assert_says(&written("markdown"), &[r#"# 50%\_of \$x \& \\input\{y\}"; quit;"#]);
        assert_says(&written("dot"), &[r#"label="50%_of $x &amp; \\input{y}\"; quit;""#]);
        let latex = written("latex");
        assert!(!latex.contains(r"\input") && latex.contains(r"50\%\_of "), "{latex}");
        for (format, comment) in [("singular", "//"), ("macaulay2", "--"), ("cocoa", "--")] {
            let script = written(format);
            let mut mentions = script.lines().filter(|line| line.contains("50%"));
            assert!(mentions.all(|line| line.starts_with(comment) || line.starts_with("//")), "{script}");
        }
    }
    let mut table = Table::new(["name"]);
    table.push([Text::verbatim(HOSTILE)]);
    let mut csv = Vec::new();
    report::write(&mut csv, Subject::Table(&table), &Format::Csv.into()).unwrap();
    assert_eq!(&csv::Reader::from_reader(&csv[..]).records().next().unwrap().unwrap()[0], HOSTILE);
}

#[test]
fn control_characters_reach_no_format() {
    let name = r#"name: "a\e[2Jb\nc\u202e\x07""#;
    for format in ["text", "markdown", "latex", "dot"] {
        let report = on_square("locus", name, &["--format", format]);
        assert!(!report.contains(['\x1b', '\x07', '\u{202e}']) && report.contains("2Jb c"), "{report}");
    }
}

#[test]
fn colour_is_a_setting() {
    let mut settings = Settings::default();
    settings.colour = true;
    let mut out = Vec::new();
    report::write(&mut out, Subject::Table(&Table::new(["head"])), &settings).unwrap();
    assert_eq!(out, b"\x1b[1mhead\x1b[0m\n");
}

#[test]
fn latex_labels_differ_between_reports_and_the_command_is_recorded() {
    let latex = |options: &[&str]| answer(&[&["locus", "box(2,2)", "--format", "latex"], options].concat());
    let label = |latex: String| {
        latex.split(r"\begin{proposition}\label{").nth(1).unwrap().split('}').next().unwrap().to_owned()
    };
    assert_ne!(label(latex(&[])), label(latex(&["--field", "GF(5)"])));
    assert_eq!(label(latex(&["--label-prefix", "ex:a}%"])), "ex:a--:result");
    assert_eq!(latex(&["--threads", "1"]), latex(&["--threads=2"]));
    assert_says(
        &latex(&[]),
        &[concat!("borderlocus ", env!("CARGO_PKG_VERSION")), "box(2,2)", "1 - c_{41}c_{42} = 0"],
    );
    assert!(
        !latex(&[]).contains(r"\documentclass") && latex(&["--standalone"]).ends_with("\\end{document}\n")
    );
}

#[test]
fn the_graph_of_the_square_has_two_next_door_pairs_and_one_across_the_street() {
    let graph = answer(&["family", "1,x,y,xy", "--format", "dot"]);
    assert_eq!((graph.matches("dir=forward").count(), graph.matches("dashed").count()), (2, 1));
}

#[test]
fn a_format_that_does_not_fit_names_those_that_do() {
    assert_says(&refusal(2, &["locus", "box(2,2)", "--format", "csv"]), &["csv", "markdown"]);
    assert_says(&refusal(2, &["check", "x^2,y", "--format", "dot"]), &["dot", "latex"]);
    // The format is refused before any work, which here would end at a limit.
    assert_says(&refusal(2, &["check", "x^9000,y^9000", "--format", "csv"]), &["csv", "latex"]);
}

#[test]
fn a_verdict_without_a_witness_is_called_undecided() {
    let square = Definition::universal(OrderIdeal::boxed(&[2, 2]).unwrap());
    let mut locus = Locus::new(&square, &Options::default()).unwrap();
    let analysis = locus.analysis.as_mut().unwrap();
    (analysis.fails, analysis.holds_at) = (Verdict::Undecided, None);
    let mut out = Vec::new();
    report::write(&mut out, Subject::Locus(&locus), &Settings::default()).unwrap();
    let report = String::from_utf8(out).unwrap().replace('\n', " ");
    assert_says(&report, &["1 - c41*c42 = 0", "Whether it holds at any point is undecided"]);
    assert!(!report.contains("It holds at"));
}

#[test]
fn every_document_names_its_ring() {
    let (square, conics) = ("1,x,y,xy", "families/two-conics.yaml");
    let mut commands = vec![vec!["check", "x^2, y^2"], vec!["check", "x^2, y^2", "--evidence", "verdicts"]];
    for family in [square, "families/square-line.yaml", conics] {
        commands.extend(["family", "locus", "strata"].map(|command| vec![command, family]));
        commands.push(vec!["locus", family, "--property", "all"]);
        commands.push(vec!["specialise", family, "--at", ""]);
        commands.push(vec!["specialise", family, "--sample", "1"]);
    }
    // This fibre is a curve.
    commands.push(vec!["specialise", "families/lagrange.yaml", "--at", "a=0, b=0"]);
    for command in commands {
        let document = crate::common::json(&[&command[..], &["--field", "GF(7)"]].concat());
        let head = [&document["schema"], &document["field"], &document["variables"]].map(ToString::to_string);
        assert_eq!(head, ["1", "\"GF(7)\"", "[\"x\",\"y\"]"], "{command:?}");
    }
}
