//! Tables lose nothing: what R, pandas, NumPy and Julia write gives the points of a clean file, or a message.

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use borderlocus::family::AnyFamily;
use borderlocus::input::{self, Context, Declared};
use borderlocus::limits::Limits;
use borderlocus::{Classified, ErrorKind};
use itertools::Itertools;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use tempfile::NamedTempFile;

use crate::common::{json, refusal};

fn file(text: &str) -> NamedTempFile {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(text.as_bytes()).unwrap();
    file
}

/// The points as `0 5, 1 -2`, or the error; and the notes.
fn read(text: &str, variables: Option<&str>) -> (String, String) {
    let context = Context { variables: variables.map(|names| input::variables(names).unwrap()), field: None };
    match input::read_points(file(text).path(), &context, &Declared::default()) {
        Ok(read) => {
            let show = |point: &Vec<_>| point.iter().map(|a| read.value.field.show(a)).join(" ");
            let space = if read.is_projective { "projective " } else { "" };
            (space.to_owned() + &read.value.points.iter().map(show).join(", "), read.notes.join(" "))
        }
        Err(error) => (error.to_string(), String::new()),
    }
}

fn family(text: &str, parameters: &str) -> Result<AnyFamily, String> {
    let mut declared = Declared::default();
    declared.parameters = Some(parameters.into());
    let file = file(text);
    input::any_family(file.path().to_str().unwrap(), &Context::default(), &declared)
        .map_err(|error| error.to_string())
}

/// The rows of a table of values for the parameters x and y, in the form of [`read`].
fn values(text: &str) -> String {
    let Ok(AnyFamily::Parametric(family)) = family("u - x*y", "x,y") else { panic!() };
    let show = |row: input::Row| match row.values {
        Ok(values) => values
            .iter()
            .sorted_by_key(|(name, _)| name.to_string())
            .map(|(_, a)| family.field.show(a))
            .join(" "),
        Err(error) => error.message().to_owned(),
    };
    input::values_table(file(text).path(), &family)
        .map_or_else(|error| error.to_string(), |rows| rows.into_iter().map(show).join(", "))
}

fn assert_none(wrong: impl IntoIterator<Item = String>) {
    let wrong = Vec::from_iter(wrong);
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

/// The texts of a file, each under a line that begins with `====` and says what wrote it.
fn samples(all: &str) -> impl Iterator<Item = (&str, &str)> {
    all.split("==== ").skip(1).map(|sample| sample.split_once('\n').unwrap())
}

#[test]
fn what_programs_write_gives_the_points_of_a_clean_file() {
    let (expected, clean) =
        ("0 5, 1 -2, 3 1/2, -4 7", family("[(0, 5), (1, -2), (3, 1/2), (-4, 7)]", "t").unwrap());
    let members = |family: AnyFamily| {
        if let AnyFamily::Parametric(family) = family { family.members } else { panic!() }
    };
    assert_none(samples(include_str!("../data/tables/written.txt")).flat_map(|(writer, text)| {
        let in_family = family(text, "t").map(|family| members(family) == members(clean.clone()));
        let found = [
            read(text, None).0,
            read(text, Some("x,y")).0,
            values(text),
            in_family
                .map_or_else(|error| error, |same| if same { expected } else { "another family" }.to_owned()),
        ];
        found
            .into_iter()
            .zip(["points", "x, y", "values", "family"])
            .filter(|(found, _)| found != expected)
            .map(move |(found, role)| format!("{writer} as {role}: {found}"))
    }));
}

#[test]
fn a_table_that_was_printed_in_part_is_refused() {
    assert_none(samples(include_str!("../data/tables/shortened.txt")).flat_map(|(writer, text)| {
        [read(text, None).0, values(text)]
            .into_iter()
            .filter(|found| !found.contains("left out"))
            .map(move |found| format!("{writer}: {found}"))
    }));
}

#[test]
fn files_with_hazards() {
    let path = |name: &str| format!("tests/data/tables/{name}");
    for (name, length) in [
        ("csv-label-as-comment-1.csv", 3),
        ("csv-quoted-newline-1.csv", 2),
        ("named-columns-1.json", 4),
        ("row-names-1.csv", 2),
        ("row-names-2.csv", 4),
    ] {
        let report = json(&["check", "--points", &path(name)]);
        assert_eq!((&report["length"], &report["variables"]), (&length.into(), &["x", "y"].into()), "{name}");
    }
    assert!(refusal(2, &["check", "--points", &path("unread-row-1.csv")]).contains("a title or a row"));
    assert!(refusal(2, &["check", "--points", &path("unread-row-2.csv")]).contains("4 | ####,1"));
    let saved = include_str!("../data/tables/digit-name-1.txt");
    assert_eq!(
        family(saved, "x,y"),
        family(&saved.replace("x1", "x_1").replace("x2", "x_2").replacen("x_1, x_2", "x1, x2", 1), "x,y")
    );
    assert!(family(saved, "x,y").is_ok());
}

#[test]
fn what_is_passed_over_is_named() {
    let cases = [
        ("Two points\n# old\nx,y\n0,1 # first\n# 5,5\n2,3", "0 1, 2 3", "on lines 1, 2, 4, 5."),
        ("name,x,y\n#1,0,1\n--,2,3\nP,4,5", "0 1, 2 3, 4 5", "as a label, on lines 2, 3."),
        ("#1,0,1\n#2,2,3", "0 1, 2 3", ""),
        ("[(0, 1),\n# (5, 5),\n(2, 3)]", "0 1, 2 3", "on line 2."),
        ("R = QQ[x,y]\nname,x,y\n#1,0,1\nQ,2,3", "0 1, 2 3", "as a label, on line 3."),
        ("x,y,note\n0,1,\"a\nfield: GF(2)\n# b\"\n2,3,", "0 1, 2 3", "into one row, on line 2."),
        ("name,x,y\n\"name: a\",0,1\nrun (1:2),2,3", "0 1, 2 3", ""),
        ("x,y,colour\n0,1,red\n2,3,blue", "0 1, 2 3", "`colour` was taken for labels"),
        ("y (m),x (m)\n0,1\n2,3", "0 1, 2 3", "as x, y, in this order"),
        ("0,1\n2,3\n4,5", "0 1, 2 3, 4 5", "delete it if it numbers the columns"),
        ("0,5\n1,3\n2,8", "0 5, 1 3, 2 8", "if it numbers the rows"),
        ("1,5,5\n2,7,1\n3,0,0", "1 5 5, 2 7 1, 3 0 0", "if it numbers the rows"),
        ("1.000000000000000056e-01 2.000000000000000000e+00", "1/10 2", "shortest decimals"),
        ("[[0.33333333 1.]\n [1. 0.]]", "33333333/100000000 1, 1 0", "may have rounded"),
        ("x = [0, 2, 4]\ny = [1, 3, 5]", "0 1, 2 3, 4 5", ""),
        ("{\"P1\": [0, 1, 2], \"P2\": [3, 4, 5]}", "0 1 2, 3 4 5", ""),
        ("structure(list(x = 1:3, y = c(2L, 5L, 1L)), class = \"data.frame\")", "1 2, 2 5, 3 1", ""),
        ("[[1 -2]\n [3 -4]]", "1 -2, 3 -4", ""),
        ("# a plane\n(1:0:0)\n(0:1:0)", "projective 1 0 0, 0 1 0", "on line 1."),
        ("1. 0 1\n2. 2 3", "0 1, 2 3", ""),
        ("Survey,final\nx,y,z\n0,1,2", "0 1 2", "on line 1."),
        ("name,x,y\n\"field: QQ\",0,1", "0 1", ""),
        ("# index,x,y\n0.0e+00,3,4\n1.0e+00,5,6", "3 4, 5 6", "`index` was taken for labels"),
        ("step,u (m),v (m)\n0,3,4\n1,5,6\n2,7,7", "0 3 4, 1 5 6, 2 7 7", "if it numbers the rows"),
        ("X = [1 -2; 3 -4]", "1 -2, 3 -4", ""),
        ("x;y\n1.125;0.5\n2;3", "9/8 1/2, 2 3", ""),
    ];
    assert_none(cases.into_iter().filter_map(|(text, points, note)| {
        let found = read(text, None);
        (found.0 != points || !found.1.contains(note)).then(|| format!("{text}\n=> {found:?}"))
    }));
}

#[test]
fn what_has_two_readings_is_refused() {
    let cases = [
        ("x;y\n1;2\n3;1.000", "separate thousands"),
        ("x;y\n1;2\n3;1,000", "separate thousands"),
        ("x\ty\n1\t2\n3\t1.500", "separate thousands"),
        ("name,x,y\nP1,0,0\n#P2,1,1\nP3,0,1", "a comment, or a row"),
        ("id,x,y\n1,0,0\n#2,1,1\n3,0,1", "a comment, or a row"),
        ("0,0\n--1,1\n2,3", "a comment, or a row"),
        ("3-element Vector{Vector{Int64}}:\n [0, 0]\n [1, 0]", "announces 3 elements"),
        ("3-element Vector{Tuple{Int64, Int64}}:\n (0, 0)\n (1, 0)", "announces 3 elements"),
        ("pi,e\n1,2\n3,4", "a title or a row"),
        ("NA,NA\n1,2\n3,4", "a title or a row"),
        ("a+1,a^2\n1,2\n3,4", "a title or a row"),
        ("5,oops\nx,y\n1,2", "a title or a row"),
        ("x,y\na,b\n1,2", "expected a number"),
        (",0,1,2\nx,0,1,3\ny,5,2,1", "points or their coordinates"),
        ("x1 = [0, 1]\nx2 = [2, 3]", "points or their coordinates"),
        ("[1] 1 2 3", "one point or several"),
        ("lon lat\n5 3 4\n9 5 6", "one cell short"),
        ("x,y\n0,0\n#NV,1", "`#`"),
        ("(1 -2)\n(3 -4)", "a difference or two numbers"),
        ("[[1 -2], [3 -4]]", "one sum or several"),
        ("points:\n- 1, 2\n- 3, 4", "bullets or minus signs"),
        ("x,y\n1,2\n-,-", "expected"),
        ("x,y\n1,2\n3,###", "`#`"),
        ("x y\n1 2\n### 3", "`#`"),
        ("x,y,height\n1,2,sqrt(2)\n3,4,sqrt(3)", "sqrt"),
        ("x,y,\n1,2,3\n4,5,6", "no heading"),
        ("x,y\n1,5,2\n2,5,3", "one cell short"),
        ("x y\n4 5 6\n7 8 9", "one cell short"),
        ("k,x,y\n1,5,2\n2,5,3", "number the rows or be a coordinate"),
        ("0,1\n0.0,5.0\n1.0,2.5", "number the columns"),
        ("Point data\n5 1\n-2 3", "a title or a header"),
        ("x,y,note\n1,2,\"open\n3,4,b", "never closed"),
        ("{\"a\": [0, 1, 2], \"b\": [3, 4, 5]}", "the points or their coordinates"),
        ("{\"x\": [0, 1, 2], \"y\": [3, 4]}", "the first has 3"),
        ("[{\"x\": 0, \"y\": 1}, {\"x\": 2}]", "expected a number"),
        ("transpose([[0, 1, 2], [3, 4, 5]])", "may rearrange"),
        ("zip([0, 1, 2], [3, 4, 5])", "may rearrange"),
        ("0    5.0\n1   -2.0\nName: y, dtype: float64", "series"),
    ];
    assert_none(cases.into_iter().filter_map(|(text, cause)| {
        let (found, _) = read(text, None);
        (!found.contains(cause)).then(|| format!("{text}\n=> {found}"))
    }));
    assert_eq!(read("k,x,y\n1,5,2\n2,5,3", Some("x,y")).0, "5 2, 5 3");
    assert_eq!(read("k,x,y\n1,5,2\n2,5,3", Some("k,x,y")).0, "1 5 2, 2 5 3");
    assert_eq!(read("{\"a\": [0, 1, 2], \"b\": [3, 4, 5]}", Some("b,a")).0, "3 0, 4 1, 5 2");
}

const LABELS: [&str; 13] = [
    "P",
    "Run #3",
    "a -- b",
    "https://example.org/a?b=1&c=2#d",
    "#7",
    "50% done",
    "x // y",
    "c /* d",
    "case (a",
    "3rd try",
    "a, b; c",
    "say \"no\"",
    "two\n5,5,lines",
];

/// A table as one of several programs would save it. Each row has its label first.
fn written(header: &[&str], rows: &[Vec<String>], random: &mut ChaCha8Rng) -> String {
    let all =
        || std::iter::once(header.iter().map(|name| name.to_string()).collect()).chain(rows.iter().cloned());
    let quoted = |cell: &String| serde_json::to_string(cell).unwrap();
    let bare = || rows.iter().map(|row| &row[1..]);
    match random.random_range(0..9) {
        0 => format!(
            "[{}]",
            rows.iter()
                .map(|row| format!(
                    "{{{}}}",
                    header.iter().zip(row).map(|(key, cell)| format!("\"{key}\":{}", quoted(cell))).join(",")
                ))
                .join(",\n")
        ),
        1 => format!(
            "{{{}}}",
            header
                .iter()
                .enumerate()
                .map(|(k, key)| format!("\"{key}\": [{}]", rows.iter().map(|row| quoted(&row[k])).join(", ")))
                .join(", ")
        ),
        2 => {
            let start = random.random_range(0..2);
            let line = |first: String, cells: Vec<&str>| {
                format!("{first:<3}{}\n", cells.iter().map(|cell| format!("{cell:>8}")).join(""))
            };
            line(String::new(), header[1..].to_vec())
                + &bare()
                    .zip(start..)
                    .map(|(row, k)| line(k.to_string(), row.iter().map(String::as_str).collect()))
                    .join("")
        }
        3 => format!("# {}\n{}", header[1..].join(" "), bare().map(|row| row.join(" ")).join("\n")),
        4 => format!(
            "\"{}\"\n{}",
            header[1..].join("\" \""),
            bare().zip(1..).map(|(row, k)| format!("\"{k}\" {}", row.join(" "))).join("\n")
        ),
        _ => {
            let mut writer = csv::WriterBuilder::new();
            writer.delimiter(*b",;\t".choose(random).unwrap());
            writer.quote_style(
                *[csv::QuoteStyle::Necessary, csv::QuoteStyle::Always, csv::QuoteStyle::NonNumeric]
                    .choose(random)
                    .unwrap(),
            );
            let (mut writer, place, has_index) =
                (writer.from_writer(Vec::new()), random.random_range(0..header.len()), random.random());
            for (k, mut row) in all().enumerate() {
                row[..=place].rotate_left(1);
                let index = if k == 0 { String::new() } else { k.to_string() };
                writer.write_record(Some(index).filter(|_| has_index).into_iter().chain(row)).unwrap();
            }
            let title = *["", "# saved today\n", "Results of the survey\n\n"].choose(random).unwrap();
            title.to_owned() + &String::from_utf8(writer.into_inner().unwrap()).unwrap()
        }
    }
}

#[test]
fn random_tables_read_back() {
    let numbers = [
        ("0", "0"),
        ("1", "1"),
        ("2", "2"),
        ("-3", "-3"),
        ("0.25", "1/4"),
        ("-1/3", "-1/3"),
        ("2e3", "2000"),
    ];
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let wrong = (0..1500).filter_map(|_| {
        let points = Vec::from_iter(
            (0..random.random_range(1..6)).map(|_| [0, 1].map(|_| *numbers.choose(&mut random).unwrap())),
        );
        let mut order = [0, 1];
        order.shuffle(&mut random);
        let row = |point: &[(&str, &str); 2]| {
            [*LABELS.choose(&mut random).unwrap(), point[order[0]].0, point[order[1]].0]
                .map(String::from)
                .to_vec()
        };
        let rows = Vec::from_iter(points.iter().map(row));
        let text = written(&["label", ["x", "y"][order[0]], ["x", "y"][order[1]]], &rows, &mut random);
        let expected = points.iter().map(|[x, y]| format!("{} {}", x.1, y.1)).join(", ");
        [read(&text, None).0, values(&text)]
            .into_iter()
            .find(|found| *found != expected)
            .map(|found| format!("{text}\n=> {found}"))
    });
    assert_none(wrong.take(8));
}

#[test]
fn lists_of_generators_from_tables_and_programs() {
    let ideal = |text: &str| input::ideal(text, &Context::default()).map_err(|error| error.to_string());
    for text in [
        "1\tx^2+y\n2\ty^2+1",
        "0\tx^2+y\n1\ty^2+1",
        "1,x^2+y\n2,y^2+1",
        "0    x^2+y\n1    y^2+1",
        "1. x^2\n   + y\n2. y^2+1",
        "[\"x^2 + y;\", \"y^2 + 1;\"]",
        "['x^2 + y;', 'y^2 + 1;']",
    ] {
        assert_eq!(ideal(text), ideal("x^2 + y, y^2 + 1"), "{text}");
    }
    assert_eq!(ideal("(x,y,z)^2"), ideal("x^2, x*y, x*z, y^2, y*z, z^2"));
    assert_eq!(ideal("⟨x - 1, y⟩², z"), ideal("(x - 1)^2, (x - 1)*y, y^2, z"));
    assert_eq!(family("(x - t, y)^2", "t"), family("(x - t)^2, (x - t)*y, y^2", "t"));
    for (text, cause) in [
        ("3\tx^2+y\n7\ty^2+1", "numbers of the lines"),
        ("1. x^2+y\n3. y^2+1", "numbers of the lines"),
        ("1 x^2+y\n2 y^2+1", "numbers of the lines"),
        ("x^2+y\ty^2+1", "two entries"),
        ("f\tx^2+y\ng\t-y^2+1", "two entries"),
        ("['x^2+y' 'y^2+1']", "two entries"),
        ("(x,y,z)^9999", "limit"),
    ] {
        assert!(ideal(text).is_err_and(|error| error.contains(cause)), "{text}: {:?}", ideal(text));
    }
}

#[test]
fn files_for_solvers_are_no_tables_of_points() {
    assert!(family("x\n0\nx^2 - t", "t").unwrap_err().contains("not in the list of variables"));
    assert_eq!(family("2\nx^2 - t;\ny;", "t").unwrap(), family("x^2 - t, y", "t").unwrap());
    assert_eq!(family("x\n0\nt\n1", "t").unwrap(), family("points:\n0\nt\n1", "t").unwrap());
}

#[test]
fn family_files_keep_their_shape() {
    let generators = family("x^2 - t, y^2", "t");
    for text in ["ideal:\n\t- x^2 - t\n    - y^2", "ideal:\n-\tx^2 - t\n-\ty^2"] {
        assert_eq!(family(text, "t"), generators, "{text}");
    }
    assert_eq!(
        family("points:\n  x: [0, 1, t]\n  y: [2, 3, 4]", "t"),
        family("[(0, 2), (1, 3), (t, 4)]", "t")
    );
    let mixed = "order_ideal: 1, x\nparameters: t\nset:\n\tc11: t\n    c21: 1";
    assert!(family(mixed, "t").unwrap_err().contains("indented with a tab"));
}

#[test]
fn a_word_may_be_a_missing_file() {
    assert!(refusal(2, &["locus", "square"]).contains("no such file"));
    assert!(refusal(2, &["locus", "READM"]).contains("there is `README.md`"));
    assert_eq!(json(&["check", "mass", "--vars", "mass"])["length"], 1);
}

#[test]
fn reading_notices_a_cancel() {
    let mut declared = Declared::default();
    declared.limits = Limits::default().with_cancel(Arc::new(AtomicBool::new(true)));
    for text in ["x,y\n0,1", "[(0, 1)]", "{\"x\": [0], \"y\": [1]}"] {
        let error = input::read_points(file(text).path(), &Context::default(), &declared).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{text}");
    }
}

#[test]
fn the_size_of_a_matrix_is_not_taken_for_a_point() {
    assert!(read("3 2\n0 0\n1 0\n0 1\n", None).0.contains("the size of the matrix"));
    assert_eq!(read("x y\n3 2\n0 0\n1 0\n0 1\n", None).0, "3 2, 0 0, 1 0, 0 1");
}
