//! Bullets and numbers beside the lines of a list, which would otherwise read as signs and factors.

use crate::input::error::{Parsed, Problem};
use crate::input::source::{after, blank, span_of};

/// The number that `line` begins with in one of the customary forms, as long as a space follows it.
fn leading(line: &str, number: usize) -> Option<&str> {
    let forms =
        [format!("{number}. "), format!("{number}) "), format!("({number}) "), format!("[{number}] ")];
    let forms = forms.into_iter().chain([format!("{number}: "), format!("{number} -> ")]);
    forms.into_iter().find(|form| line.starts_with(form)).map(|form| &line[..form.len()])
}

/// `text`, which has no comments, with spaces in place of the marks that all its lines have.
pub(crate) fn without_marks(text: &str, original: &str) -> Parsed<String> {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
    let is_heading =
        |line: &str| ["generators:", "ideal:"].iter().any(|key| after(line.trim(), key) == Some(""));
    let under_heading = original.lines().any(is_heading);
    let items = || lines().filter(|line| !is_heading(line));
    let bullets = items().map(|line| {
        ["- ", "* ", "• "].iter().find_map(|mark| line.get(..mark.len()).filter(|start| start == mark))
    });
    let numbers = items().zip(1..).map(|(line, number)| leading(line, number));
    let marks: Vec<&str> = match (bullets.collect::<Option<Vec<_>>>(), numbers.collect()) {
        (Some(marks), _) if marks.len() > 1 && marks[0] == "- " && !under_heading => {
            return Err(Problem::at(span_of(text, marks[0]), "these dashes may be bullets or minus signs")
                .help("put a line `generators:` above a list with bullets, or no space after a minus sign"));
        }
        (Some(marks), _) if under_heading || marks.first() != Some(&"- ") => marks,
        (_, Some(marks)) => marks,
        _ => Vec::new(),
    };
    let mut clean = text.to_owned();
    marks.into_iter().for_each(|mark| blank(&mut clean, span_of(text, mark)));
    Ok(clean)
}
