//! Tables of numbers, as people, spreadsheets and programs save and print them.
//!
//! A text becomes cells in one of two ways: as the data of a language, or by its separators. The header and the
//! labels are then set aside. Whatever is passed over is named in a note, and whatever could be data is an error.

mod cell;
mod delimited;
mod header;
mod keyed;
mod labels;
pub(super) mod lines;
mod literal;
mod nesting;
mod numbers;
mod remarks;
mod rows;
pub(super) mod values;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use itertools::Itertools;

use self::cell::Cell;
use self::delimited::Sheet;
use self::literal::Literal;
use self::rows::Rows;
use crate::input::error::{Parsed, Problem, Span, counted, quoted};
use crate::input::ideal::comments::without_comments;
use crate::input::polynomial::symbols::is_greek_name;
use crate::input::ring::names::stem;
use crate::input::source::{blank, span_of};
use crate::limits::Limits;

/// The steps of [`Limits`] that it takes to sort one byte of a table into its cell.
const STEPS_PER_BYTE: u64 = 10;

/// The most lines that a note lists.
const SHOWN_LINES: usize = 12;

/// What the reader of a table knows beforehand.
pub(crate) struct Expected<'a> {
    /// The names that may stand in a number.
    pub constants: &'a [String],
    /// The number of columns of values.
    pub width: Option<usize>,
    /// Whether a name is that of a known variable or parameter.
    pub is_declared: &'a dyn Fn(&str) -> bool,
    /// Whether a header may introduce names, as it does for the coordinates of points.
    pub takes_new_names: bool,
    /// Whether each row has one coordinate of all points.
    pub by_columns: bool,
    pub limits: &'a Limits,
}

impl Expected<'_> {
    fn spend(&self, bytes: usize) -> Parsed<()> {
        Ok(self.limits.spend((bytes as u64 + 1) * STEPS_PER_BYTE)?)
    }

    fn declares(&self, cell: &Cell) -> bool {
        cell.name().is_some_and(|name| (self.is_declared)(&name))
    }

    /// Whether a header is expected to have this cell: a declared name, or one that variables often have.
    fn is_heading(&self, cell: &Cell) -> bool {
        cell.name().is_some_and(|name| {
            let stem = stem(&name);
            let is_usual = stem.len() == 1 || is_greek_name(stem) && stem != "pi";
            // R calls columns without names V1, V2, ...
            (self.is_declared)(&name) || (self.takes_new_names && is_usual || stem == "V") && !cell.is_number
        })
    }

    fn headings(&self, record: &Record) -> usize {
        record.cells.iter().filter(|cell| self.is_heading(cell)).count()
    }

    /// Whether these cells name all the declared variables, so that any other column is none of theirs.
    fn is_complete(&self, cells: &[Cell]) -> bool {
        self.width == Some(cells.iter().filter(|cell| self.declares(cell)).count())
    }
}

#[derive(Clone)]
pub(crate) struct Record {
    /// Counting from 1.
    pub line: usize,
    pub span: Span,
    /// At least one.
    pub cells: Vec<Cell>,
}

impl Record {
    fn filled(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| !cell.is_empty())
    }

    fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| cell.text.as_str())
    }

    /// Drops the cells outside these columns, but for one.
    fn narrow(&mut self, kept: &Range<usize>) {
        self.cells.truncate(kept.end);
        self.cells.drain(..kept.start.min(self.cells.len() - 1));
    }
}

/// A table with at least one row.
#[derive(Default)]
pub(crate) struct Table {
    pub header: Option<Record>,
    pub rows: Rows,
    /// The places of the columns of values. The others hold labels.
    pub columns: Vec<usize>,
    /// Sentences on what was passed over, and on how doubts were settled.
    pub notes: Vec<String>,
    /// Whether this is a list of lists with nothing but commas and formulas, which needs no reader of tables.
    pub is_plain_list: bool,
    /// Whether this is the data of a language.
    pub is_literal: bool,
    /// Whether each row has its own keys, as in JSON.
    is_keyed: bool,
    /// Whether a program displayed this, and so may have rounded it.
    is_printed: bool,
    /// The number of cells in a row.
    width: usize,
    separator: char,
    /// For each column, the marks that may separate thousands in it.
    doubts: Vec<Vec<char>>,
}

impl Table {
    fn new(header: Option<Record>, rows: impl Into<Rows>, separator: char) -> Self {
        let has_row_names = header.as_ref().is_some_and(|header| header.cells[0].is_empty());
        Self {
            header,
            rows: rows.into(),
            separator,
            is_printed: has_row_names && separator == delimited::BLANKS,
            ..Self::default()
        }
    }

    /// Reads a text that may have comments, but states no ring.
    pub fn read(text: &str, expected: &Expected) -> Parsed<Self> {
        Self::literal(text, expected)?.map_or_else(|| Self::delimited(text, expected), Ok)
    }

    /// The table that a text is as the data of a language, if it is one.
    pub fn literal(text: &str, expected: &Expected) -> Parsed<Option<Self>> {
        let (mut clean, mut comments) = (text.to_owned(), Vec::new());
        for (line, number) in text.lines().zip(1..) {
            expected.spend(line.len() / 8)?;
            // A comment follows the last quote.
            let tail = &line[line.rfind(['"', '\'']).map_or(0, |at| at + 1)..];
            let is_remark = lines::Line { text: line, number }.remark().is_some();
            let comment = Some(line).filter(|_| is_remark).or(tail.find('#').map(|at| &tail[at..]));
            comments.extend(comment.map(|_| number));
            let heading = Some(line).filter(|line| line.contains("-element ") && line.ends_with(':'));
            comment.or(heading).into_iter().for_each(|part| blank(&mut clean, span_of(text, part)));
        }
        let is_data = clean.trim_end().trim_end_matches(';').ends_with([')', ']', '}'])
            && (clean.contains('"')
                || clean.contains('\'')
                || without_comments(&clean, expected.limits).is_ok_and(|same| same == clean));
        let table = if is_data { Literal { text: &clean, expected }.table()? } else { None };
        let Some(mut table) = table else { return Ok(None) };
        table.notes.extend(lines_note("Titles and comments were passed over", comments));
        Self { is_literal: true, ..table }.finished(expected).map(Some)
    }

    /// The table that a text is by its separators.
    pub fn delimited(text: &str, expected: &Expected) -> Parsed<Self> {
        Sheet::read(&Arc::new(lines::without_layout(text)), expected)?
            .into_table(expected)?
            .finished(expected)
    }

    fn finished(mut self, expected: &Expected) -> Parsed<Self> {
        if !self.is_plain_list || !expected.takes_new_names {
            self.set_labels_aside(expected)?;
            self.doubts = self.doubtful_marks();
            self.note_decimals()?;
        }
        expected.limits.look()?;
        Ok(self)
    }

    /// Whether nothing but a table looks like this: numbers in columns, with a header or as the data of a language.
    pub fn is_evident(&self) -> bool {
        let is_constant = |cell: &Cell| !cell.text.contains(|c: char| c.is_alphabetic() && c != 'e');
        // As a generator, a number would make the ideal trivial.
        let is_unit =
            |cell: &Cell| is_constant(cell) && cell.text.contains(|c: char| ('1'..='9').contains(&c));
        let is_marked = self.header.is_some()
            || self.is_printed
            || self.columns.first() != Some(&0)
            || self.rows.len() > 1 && !self.has_value(self.rows.iter(), |cell| !is_constant(cell));
        !self.is_plain_list
            && self.columns.len() > 1
            && !self.has_value(self.rows.iter(), |cell| !cell.is_number)
            && (self.is_literal || is_marked && self.has_value(self.rows.iter(), is_unit))
    }

    /// Whether blanks alone separate the columns.
    pub fn is_spaced(&self) -> bool {
        self.separator == delimited::BLANKS
    }

    /// The cells of a column that are not empty.
    fn column(&self, k: usize) -> impl Iterator<Item = Cell> {
        self.rows.iter().filter_map(move |row| row.cells.get(k).filter(|cell| !cell.is_empty()).cloned())
    }

    /// The first value in these rows that passes a test.
    fn find_value<'a>(
        &self,
        mut rows: impl Iterator<Item = Cow<'a, Record>>,
        test: impl Fn(&Cell) -> bool,
    ) -> Option<Cell> {
        rows.find_map(|row| {
            self.columns.iter().map_while(|&k| row.cells.get(k)).find(|cell| test(cell)).cloned()
        })
    }

    fn has_value<'a>(
        &self,
        rows: impl Iterator<Item = Cow<'a, Record>>,
        test: impl Fn(&Cell) -> bool,
    ) -> bool {
        self.find_value(rows, test).is_some()
    }

    /// Drops the margins that a spreadsheet or a Markdown table leaves on either side.
    fn drop_margins(&mut self) {
        let is_filled = |cell: &Cell| !cell.is_empty();
        let all = self.header.iter().map(Cow::Borrowed).chain(self.rows.outermost());
        let filled = all.filter_map(|record| {
            Some(record.cells.iter().position(is_filled)?..record.cells.iter().rposition(is_filled)? + 1)
        });
        let kept = filled.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..1);
        self.header.iter_mut().for_each(|header| header.narrow(&kept));
        self.rows.narrow(kept);
    }

    /// Fails unless the row has all its cells and stands for a point.
    pub fn check_row(&self, row: &Record) -> Parsed<()> {
        let sums =
            ["total", "totals", "subtotal", "grand total", "sum", "mean", "average", "median", "count"];
        let is_summary = |cell: &&Cell| {
            sums.iter().any(|known| known.eq_ignore_ascii_case(cell.text.trim_end_matches([':', '.'])))
        };
        if let Some(cell) = row.cells.iter().find(is_summary) {
            let message = format!("the row {} may be a point or sum up the others", quoted(&cell.text));
            return Err(
                Problem::at(cell.span.clone(), message).help("delete the row, or give it another label")
            );
        }
        let surplus = row.cells.iter().skip(self.width).any(|cell| !cell.is_empty());
        if row.cells.len() >= self.width && !surplus {
            return Ok(());
        }
        let (found, verb) = (counted(row.cells.len(), "value"), if self.width == 1 { "is" } else { "are" });
        let problem = Problem::at(
            row.span.clone(),
            format!("this row has {found} where {} {verb} expected", self.width),
        );
        Err(if surplus && self.separator == ',' {
            problem.help("with decimal commas, separate the columns by semicolons")
        } else {
            problem
        })
    }
}

/// A sentence that says what happened on these lines, if there are any.
pub(crate) fn lines_note(what: &str, lines: impl IntoIterator<Item = usize>) -> Option<String> {
    let lines: std::collections::BTreeSet<usize> = lines.into_iter().collect();
    let shown = lines.iter().take(SHOWN_LINES).join(", ");
    match lines.len() {
        0 => None,
        1 => Some(format!("{what}, on line {shown}.")),
        2..=SHOWN_LINES => Some(format!("{what}, on lines {shown}.")),
        count => Some(format!("{what}, on lines {shown} and {} more.", count - SHOWN_LINES)),
    }
}
