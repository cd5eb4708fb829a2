//! Bullets and numbers beside the lines of a list, which would otherwise read as signs and factors.

use crate::input::error::{Parsed, Problem};
use crate::input::source::{after, blank, span_of};
use crate::limits::Limits;

/// What may stand before and after the number of a line. A tab, a comma and a semicolon come from a spreadsheet.
const FORMS: [(&str, &str); 13] = [
    ("", ". "),
    ("", ".\t"),
    ("", ") "),
    ("", ")\t"),
    ("(", ") "),
    ("(", ")\t"),
    ("[", "] "),
    ("", ": "),
    ("", " -> "),
    ("", "\t"),
    ("", ","),
    ("", ";"),
    ("", " "),
];

/// The number that a line begins with in this form, and all of its mark.
fn leading<'a>(line: &'a str, (before, behind): (&str, &str)) -> Option<(usize, &'a str)> {
    let digits = line.strip_prefix(before)?;
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let number = digits[..digits.len() - rest.len()].parse().ok()?;
    let item = rest.strip_prefix(behind).filter(|item| !item.trim().is_empty())?;
    Some((number, &line[..line.len() - item.len()]))
}

/// The marks of lines that are numbered in one form, from 0 or from 1. A line without one must continue a formula.
fn numbers<'a>(text: &str, lines: &[&'a str]) -> Parsed<Vec<&'a str>> {
    let found = |form| Some((form, leading(lines.first()?, form)?.0));
    let Some((form, first)) = FORMS.into_iter().find_map(found) else { return Ok(Vec::new()) };
    let marks: Vec<_> = lines.iter().filter_map(|line| leading(line, form)).collect();
    let are_counted = first < 2 && marks.iter().zip(first..).all(|((number, _), k)| *number == k);
    let goes_on = |pair: &[&str]| pair[0].ends_with(['+', '-', '*']) || pair[1].starts_with(['+', '-']);
    let is_whole = lines.windows(2).all(|pair| leading(pair[1], form).is_some() || goes_on(pair));
    let is_clear = match form.1 {
        // `1, x` has two generators, and `2 x` is a product.
        "," | ";" | " " if !are_counted || !is_whole || marks.len() < 2 => return Ok(Vec::new()),
        " " if lines.iter().all(|line| {
            leading(line, form).is_none_or(|(_, mark)| line[mark.len()..].starts_with(['+', '-', '*']))
        }) =>
        {
            return Ok(Vec::new());
        }
        " " => marks.iter().all(|(_, mark)| text[span_of(text, mark).end..].starts_with(' ')),
        _ if marks.len() < 2 && (first != 1 || !is_whole) => return Ok(Vec::new()),
        _ => are_counted && is_whole,
    };
    if is_clear {
        return Ok(marks.into_iter().map(|(_, mark)| mark).collect());
    }
    Err(Problem::at(
        span_of(text, marks[0].1.trim_end()),
        "these may be the numbers of the lines, or factors",
    )
    .help("delete the numbers, or write `*` after each factor"))
}

/// `text`, which has no comments, with spaces in place of the marks that all its lines have.
pub(crate) fn without_marks(text: &str, original: &str, limits: &Limits) -> Parsed<String> {
    let is_heading =
        |line: &str| ["generators:", "ideal:"].iter().any(|key| after(line.trim(), key) == Some(""));
    let under_heading =
        limits.paced(original.lines(), |lines| lines.filter(|line| is_heading(line)).count())? > 0;
    let lines: Vec<&str> = limits.paced(text.lines(), |lines| {
        lines.map(str::trim).filter(|line| !line.is_empty() && !is_heading(line)).collect()
    })?;
    let bullets = lines.iter().map(|line| {
        ["- ", "-\t", "* ", "• ", "•\t"]
            .iter()
            .find_map(|mark| line.get(..mark.len()).filter(|start| start == mark))
    });
    let marks: Vec<&str> = match bullets.collect::<Option<Vec<_>>>() {
        Some(marks) if marks.len() > 1 && marks[0].starts_with('-') && !under_heading => {
            return Err(Problem::at(span_of(text, marks[0]), "these dashes may be bullets or minus signs")
                .help("put a line `generators:` above a list with bullets, or no space after a minus sign"));
        }
        Some(marks) if under_heading || marks.first().is_none_or(|mark| !mark.starts_with('-')) => marks,
        _ => numbers(text, &lines)?,
    };
    let mut clean = text.to_owned();
    marks.into_iter().for_each(|mark| blank(&mut clean, span_of(text, mark)));
    Ok(clean)
}
