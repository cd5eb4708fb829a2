//! The lines of a table, of which a cell in quotes may join several, and what programs print around them.

use crate::input::error::{Parsed, Problem, counted};
use crate::input::source::{after, blank, span_of};

/// The beginnings of lines that are no rows: comments, prompts, and the keys of a text that describe it.
const REMARKS: [&str; 15] = [
    "#",
    "%",
    "--",
    "//",
    "/*",
    "(*",
    ">>>",
    "> ",
    "julia>",
    "in [",
    "out[",
    "name:",
    "title:",
    "description:",
    "shape: (",
];

/// The commands of LaTeX that lay a table out.
const LAYOUT: &str = "begin end toprule midrule bottomrule hline cline centering caption label [ ]";

/// What a program says where it has printed only a part of a table.
const OMISSIONS: [&str; 6] =
    [" more row", " more variable", " rows omitted", " columns omitted", " column omitted", "max.print"];

#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    pub text: &'a str,
    /// Counting from 1.
    pub number: usize,
}

impl<'a> Line<'a> {
    /// What follows the mark, if this line begins like a remark.
    pub fn remark(&self) -> Option<&'a str> {
        let text = self.text.trim_start();
        let rest = REMARKS.iter().find_map(|mark| after(text, mark))?;
        // `#,x,y` is a header, and a spreadsheet's `####` or `#N/A` is a bad value.
        let cell = text.split([',', ';', '\t', ' ']).next().unwrap_or(text);
        let after_cell = text[cell.len()..].trim_start_matches(' ');
        let is_value = cell.ends_with(['!', '?']) && cell.bytes().any(|byte| byte.is_ascii_uppercase())
            || cell == "#N/A"
            || cell == "#NV";
        let is_overflow = cell.bytes().all(|byte| byte == b'#')
            && (text[cell.len()..].starts_with([',', ';']) && after_cell.contains(char::is_alphanumeric)
                || cell.len() > 2
                    && after_cell.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-'));
        let is_bound = text.starts_with("> ") && rest.starts_with(|c: char| c.is_ascii_digit());
        (!is_bound && (!text.starts_with('#') || !is_value && !is_overflow)).then_some(rest)
    }

    /// Whether the line has only separators, or is drawn across the table.
    fn is_rule(&self) -> bool {
        let is_stroke = |c: char| "-=:+_".contains(c) || is_drawing(c);
        let strokes = self.text.matches(is_stroke).count();
        let is_drawn = !self.text.contains([',', ';', '"']) && (strokes > 2 || self.text.contains("|-"));
        self.text.chars().all(|c| c.is_whitespace() || ",;|\"".contains(c) || is_stroke(c))
            && (strokes == 0 || is_drawn)
    }

    /// The rows and columns that a program announces in this line, as in `4×2 Matrix{Int64}:`.
    pub(super) fn size(&self) -> Option<(usize, usize)> {
        let text = self.text.trim();
        let (rows, columns) = if let Some(size) = text.strip_prefix("# A tibble: ") {
            size.split_once(['×', 'x'])?
        } else if let Some(size) = text.strip_suffix(" columns]") {
            size.strip_prefix('[')?.split_once(" rows x ")?
        } else {
            let (size, kind) = text.split_once(' ')?;
            size.split_once('×').filter(|_| kind.ends_with(':') || kind.ends_with("DataFrame"))?
        };
        rows.trim().replace(',', "").parse().ok().zip(columns.trim().parse().ok())
    }

    /// Refuses what a program prints under a part of a table, or under one column with its index.
    pub(super) fn refuse_footer(&self, text: &str) -> Parsed<()> {
        if self.text.starts_with("dtype: ")
            || self.text.starts_with(['N', 'L']) && self.text.contains(", dtype: ")
        {
            return Err(Problem::at(
                span_of(text, self.text),
                "this is a series of pandas, whose index may be a coordinate or not",
            )
            .help("print it with `to_frame()`, or with `reset_index()` and a name for each column"));
        }
        let is_message = self.text.trim_start().starts_with(['#', '[']) || self.text.ends_with("omitted");
        if is_message && OMISSIONS.iter().any(|words| self.text.contains(words)) {
            return Err(incomplete().or_at(span_of(text, self.text.trim())));
        }
        Ok(())
    }
}

/// Refuses a list that has another length than Julia announces above it, as in `3-element Vector{...}:`.
pub(crate) fn check_count(text: &str, found: usize) -> Parsed<()> {
    let heading = |line| Some((line, str::split_once(line, "-element ")?.0.parse::<usize>().ok()?));
    let mut headings = text.lines().map(str::trim).filter(|line| line.ends_with(':')).filter_map(heading);
    match (headings.next(), headings.next()) {
        (Some((line, count)), None) if count != found => {
            let message = format!("this announces {}, but the list has {found}", counted(count, "element"));
            Err(Problem::at(span_of(text, line), message).help("paste all of it, or delete this line"))
        }
        _ => Ok(()),
    }
}

pub(super) fn incomplete() -> Problem {
    Problem::new("a part of the table was left out when it was printed").help("save all of it, as CSV")
}

/// Whether a character draws the frame of a table.
pub(super) fn is_drawing(c: char) -> bool {
    ('\u{2500}'..='\u{257f}').contains(&c)
}

/// The length of the quotation that `text` begins with. A quote within it is doubled, or follows a backslash.
pub(super) fn quotation(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    loop {
        match bytes.get(at..)? {
            [b'\\', b'"', next, ..] if !b",;\t\n".contains(next) => at += 2,
            [b'"', b'"', ..] => at += 2,
            [b'"', ..] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// Whether a quote after this text may open a cell.
pub(super) fn begins_cell(before: &str) -> bool {
    before.is_empty() || before.ends_with([',', ';', '\t', ' ', '|', '&'])
}

/// The length of the line that `text` begins with, and that of its end.
fn line_length(text: &str) -> Option<(usize, usize)> {
    let start = text.trim_start_matches([' ', '\t']);
    for (open, close) in [("/*", "*/"), ("(*", "*)")] {
        if start.starts_with(open) {
            return Some((text.find(close)? + close.len(), 0));
        }
    }
    let physical = |from: usize| text[from..].find('\n').map_or((text.len(), 0), |length| (from + length, 1));
    if ["# ", "##", "% ", "-- ", "// "].iter().any(|mark| start.starts_with(mark)) {
        return Some(physical(0));
    }
    let (bytes, mut at) = (text.as_bytes(), 0);
    loop {
        match &bytes[at..] {
            [] | [b'\n', ..] | [b' ', b'#', b' ', ..] => return Some(physical(at)),
            [b'\\', b'\\', rest @ ..] if rest.first().is_none_or(u8::is_ascii_whitespace) => {
                return Some((at, 2));
            }
            [b'"', ..] if begins_cell(&text[..at]) => at += quotation(&text[at..])?,
            _ => at += 1,
        }
    }
}

/// The lines that hold anything, up to a quote or a comment that is never closed.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = Parsed<Line<'_>>> {
    let (mut rest, mut number) = (text, 1);
    let all = std::iter::from_fn(move || {
        let whole = Some(std::mem::take(&mut rest)).filter(|whole| !whole.is_empty())?;
        let Some((length, end)) = line_length(whole) else {
            let place = span_of(text, whole.lines().next().unwrap_or(whole));
            return Some(Err(Problem::at(place, "a quote or a comment in this line is never closed")));
        };
        let line = Line { text: &whole[..length], number };
        number += whole[..length + end].matches('\n').count();
        rest = &whole[length + end..];
        Some(Ok(line))
    });
    all.filter(|line| !line.as_ref().is_ok_and(Line::is_rule))
}

/// `text` with spaces in place of the commands that lay out a table in LaTeX.
pub(super) fn without_layout(text: &str) -> String {
    let mut clean = text.to_owned();
    for (start, _) in text.match_indices('\\') {
        let name = &text[start + 1..];
        let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count().max(1);
        if !name.get(..letters).is_some_and(|name| LAYOUT.split(' ').any(|known| known == name)) {
            continue;
        }
        let mut depth = 0;
        let arguments = name[letters..].bytes().take_while(|&byte| {
            let is_inside = byte != b'\n' && (depth > 0 || byte == b'{' || byte == b'[');
            depth += i32::from(b"{[".contains(&byte)) - i32::from(b"}]".contains(&byte));
            is_inside
        });
        // No layout is longer, and a line of open brackets must not take quadratic time.
        let end = start + 1 + letters + arguments.take(400).count();
        if text.is_char_boundary(end) {
            blank(&mut clean, start..end);
        }
    }
    clean
}
