//! Tables whose cells stand between separators: CSV, Markdown, LaTeX, and what programs print in columns.

use std::sync::Arc;

use super::cell::{Cell, is_number};
use super::lines::{Line, begins_cell, incomplete, is_drawing, lines, quotation};
use super::{Expected, Record, Rows};
use crate::input::error::{Parsed, Problem};
use crate::input::source::{after, span_of};
use crate::sorting::Sort;

/// The separator that stands for any run of blanks.
pub(super) const BLANKS: char = ' ';

/// So many lines at the end of a text decide its separator: any titles are at the other end.
const SAMPLE: usize = 200;

/// The lines of a text as cells, before it is known which are titles, a header or rows.
pub(super) struct Sheet<'a> {
    pub text: &'a str,
    pub separator: char,
    pub records: Rows,
    /// The lines that begin like comments.
    pub remarks: Vec<Line<'a>>,
    /// The lines that end in a comment.
    pub commented: Vec<usize>,
    /// The line in which a program announces the size of the table.
    pub size: Option<Line<'a>>,
}

impl<'a> Sheet<'a> {
    pub fn read(text: &'a Arc<String>, expected: &Expected) -> Parsed<Self> {
        let (mut filled, mut remarks, mut size, mut named) = (Vec::new(), Vec::new(), None, None);
        for line in lines(text) {
            let line = line?;
            expected.spend(line.text.len())?;
            line.refuse_footer(text)?;
            // Excel may name its separator in the first line.
            if let Some(rest) = after(line.text.trim_matches('"'), "sep=").filter(|_| filled.is_empty()) {
                named = rest.chars().next();
            } else if line.size().is_some() && size.is_none() {
                size = Some(line);
            } else if line.remark().is_some() {
                remarks.push(line);
            } else {
                filled.push(line);
            }
        }
        if !filled.iter().any(|line: &Line| line.text.contains(char::is_numeric)) {
            // All rows may have labels such as `#1`.
            let is_labelled = |line: &Line| {
                line.text.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_numeric))
            };
            filled.extend(remarks.extract_if(.., |line| is_labelled(line)));
            filled.order_by_key(|line| line.number);
        }
        let separator = named.unwrap_or_else(|| separator(&filled));
        let records = Rows::of_text(text, separator, filled.len(), expected);
        let mut sheet = Self { text, separator, records, remarks, commented: Vec::new(), size };
        for line in filled {
            expected.spend(line.text.len())?;
            let content = before_comment(line.text, separator, expected.constants);
            sheet.commented.extend((content.len() < line.text.len()).then_some(line.number));
            let record = sheet.record(Line { text: content, ..line }, separator, expected);
            sheet.check(&record)?;
            sheet.records.push(record);
        }
        Ok(sheet)
    }

    pub fn record(&self, line: Line, separator: char, expected: &Expected) -> Record {
        cut(self.text, line, separator, expected.constants)
    }

    fn check(&self, record: &Record) -> Parsed<()> {
        let is_dots = |cell: &Cell| {
            !cell.is_quoted
                && ["..", "...", "…", "⋮", "⋯", "⋱", "\\vdots", "\\cdots", "\\dots"].contains(&&*cell.text)
        };
        let is_saved = [',', ';', '\t'].contains(&self.separator);
        let has_dots = !is_saved || record.filled().all(is_dots);
        if let Some(dots) = record.cells.iter().find(|cell| has_dots && is_dots(cell)) {
            return Err(incomplete().or_at(dots.span.clone()));
        }
        match record.cells.iter().find(|cell| !cell.is_quoted && cell.text.contains('\n')) {
            Some(cell) => {
                Err(Problem::at(cell.span.clone(), "a quote in this cell is not closed in its line")
                    .help("put the whole cell in quotes, and double the quotes within it"))
            }
            None => Ok(()),
        }
    }
}

/// The cells of a line of `text`.
pub(super) fn cut(text: &str, line: Line, separator: char, constants: &[String]) -> Record {
    let parts = split(line.text, separator);
    // pandas calls a column without a heading `Unnamed: 0`, which is one cell even among blanks.
    let cells = parts.chunk_by(|part, _| separator == BLANKS && *part == "Unnamed:");
    let cells = cells.map(|parts| Cell::new(text, parts[0], constants)).collect();
    Record { line: line.number, span: span_of(text, line.text), cells }
}

/// The separator of most lines.
fn separator(lines: &[Line]) -> char {
    let sample = lines[lines.len().saturating_sub(SAMPLE)..].iter().map(|line| {
        let mut cuts = [" # ", " -- ", " // "].into_iter().filter_map(|mark| line.text.find(mark));
        let cut = cuts.find(|&at| !line.text[..at].contains('"') && ends_in_value(&line.text[..at]));
        &line.text[..cut.unwrap_or(line.text.len())]
    });
    let sample: Vec<&str> = sample.collect();
    let splits = |line: &str, separator: char| split(line, separator).len() > 1;
    let usual = |test: &dyn Fn(&str) -> bool| {
        let count = sample.iter().filter(|line| test(line)).count();
        count * 2 > sample.len()
            || (count * 2 == sample.len() && sample.last().is_some_and(|line| test(line)))
    };
    let is_inner = |line: &str, separator| splits(line.trim().trim_end_matches(';'), separator);
    // In `0,5 1,5` blanks stand between the numbers, and commas inside them.
    let blank_between_digits = |line: &str| {
        let words: Vec<&str> = line.split_whitespace().collect();
        words.len() > 1
            && words.iter().all(|word| word.ends_with(|c: char| c.is_ascii_digit()) && !word.starts_with(','))
            && words.iter().all(|word| word.matches(',').count() < 2 && !word.contains(char::is_alphabetic))
    };
    let padded = |line: &str, separator| splits(line, separator) && !splits(line, ',');
    // Labels may have another separator in them, as a web address has `&`. That one parts off no number.
    let parts_numbers = |separator| {
        let is_plain = |part: &str| {
            part.contains(|c: char| c.is_ascii_digit())
                && part
                    .trim()
                    .chars()
                    .all(|c| c.is_ascii_digit() || "+-./e\"".contains(c) || c == ',' && separator != ',')
        };
        sample
            .iter()
            .map(|line| split(line, separator))
            .any(|parts| parts.len() > 1 && parts.into_iter().any(is_plain))
    };
    let in_labels = |separator| {
        !parts_numbers(separator)
            && [',', '\t'].into_iter().any(|other| parts_numbers(other) && usual(&|line| splits(line, other)))
    };
    let is_separator = |&separator: &char| {
        usual(&|line| is_inner(line, separator) || padded(line, separator)) && !in_labels(separator)
    };
    match [';', '\t', '|', '&'].into_iter().find(is_separator) {
        Some('\t') if usual(&|line| line.contains(",\t")) => ',',
        Some(separator) => separator,
        None if usual(&blank_between_digits) => BLANKS,
        None if usual(&|line| splits(line, ',')) => ',',
        None => BLANKS,
    }
}

/// Whether a text is the numbers of a row, as opposed to the beginning of a label.
fn ends_in_value(text: &str) -> bool {
    text.trim_end().ends_with(|c: char| c.is_ascii_digit())
        && !text.trim_start().starts_with(char::is_alphabetic)
}

/// Splits a line outside quotes and brackets, so that an unquoted `c[4,1]` is one cell.
fn split(line: &str, separator: char) -> Vec<&str> {
    let line = line.trim_end_matches(' ');
    let line = if separator == ';' { line } else { line.trim_end_matches(';') };
    // A label such as `case (a` or `:-(` must not hide the separators after it.
    let is_balanced = line.matches(['(', '[', '{']).count() == line.matches([')', ']', '}']).count();
    let (mut parts, mut start, mut depth, mut quoted_to) = (Vec::new(), 0, 0usize, 0);
    for (at, c) in line.char_indices() {
        let separates = c == separator || separator == BLANKS && (c.is_whitespace() || is_drawing(c));
        match c {
            _ if at < quoted_to => {}
            '"' if begins_cell(&line[..at]) => {
                quoted_to = quotation(&line[at..]).map_or(line.len(), |length| at + length)
            }
            '(' | '[' | '{' if is_balanced => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ if separates && depth == 0 => {
                parts.push(&line[std::mem::replace(&mut start, at + c.len_utf8())..at])
            }
            _ => {}
        }
    }
    parts.push(&line[start..]);
    parts.retain(|part| separator != BLANKS || !part.is_empty());
    parts
}

/// The line up to its comment. A comment follows a number, or stands apart with no number in the cells after it.
/// In any other place its mark is a part of a label, as in `Run #3`, `a -- b` or a web address.
fn before_comment<'a>(line: &'a str, separator: char, constants: &[String]) -> &'a str {
    const MARKS: [&str; 6] = ["#", "--", "//", "%", "/*", "(*"];
    if !MARKS.iter().any(|mark| line.contains(mark)) {
        return line;
    }
    let parts = split(line, separator);
    let is_value = |part: &str| is_number(part.trim().trim_matches('"'), constants);
    let last_value = parts.iter().rposition(|part| is_value(part));
    for (k, part) in parts.iter().enumerate() {
        let opening = part.trim_start();
        let skipped = if opening.starts_with('"') { quotation(opening).unwrap_or(opening.len()) } else { 0 };
        let marks = MARKS.iter().filter_map(|&mark| Some((skipped + opening[skipped..].find(mark)?, mark)));
        let Some((at, mark)) = marks.min() else { continue };
        let (before, start) = (&opening[..at], span_of(line, opening).start + at);
        let rest = &line[start + mark.len()..];
        let is_spaced = before.is_empty() || before.ends_with(char::is_whitespace);
        let is_apart = is_spaced && rest.chars().next().is_none_or(char::is_whitespace);
        let is_free = before.is_empty() && separator == BLANKS && k > 0;
        let is_mark = match mark {
            "#" => {
                !["##", "#N/A"].iter().any(|value| opening.starts_with(value)) && !opening.ends_with('!')
                    || at > 0
            }
            // Julia writes fractions as 1//2.
            "//" => !rest.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '(' || c == '-'),
            "/*" | "(*" => rest.trim_end().ends_with(['/', ')']) && rest.matches('*').count() == 1,
            _ => is_apart && !rest.trim().is_empty(),
        };
        let ends_row = last_value.is_none_or(|last| last < k) && !rest.trim().is_empty();
        if is_mark
            && (is_free || is_value(before) || is_apart && ends_row && (mark == "#" || before.is_empty()))
        {
            return &line[..start];
        }
    }
    line
}
