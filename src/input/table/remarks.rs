//! Lines that begin like comments, and yet are the header or a row.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::cell::Cell;
use super::delimited::{BLANKS, Sheet};
use super::labels::{counts_rows, is_label_heading};
use super::lines::Line;
use super::{Expected, Record, Rows, Table, lines_note};
use crate::input::error::{Parsed, Problem};

/// A header in a comment is among so many comments just above the rows.
const REACH: usize = 20;

impl Sheet<'_> {
    /// NumPy writes a header as a comment.
    pub(super) fn commented_header(&mut self, rows: &Rows, expected: &Expected) -> Option<Record> {
        let first = rows.get(0);
        let is_header = |record: &Record| {
            let is_label = |(k, cell): (usize, &Cell)| {
                is_label_heading(&cell.text) && (counts_rows(rows.iter(), k) || !first.cells[k].is_number)
            };
            let width = first.cells.len();
            record.cells.len() == width && !record.cells.iter().any(Cell::may_be_value) && {
                let (labels, headings) = (
                    record.cells.iter().enumerate().filter(|&pair| is_label(pair)).count(),
                    expected.headings(record),
                );
                let is_first_odd =
                    counts_rows(rows.iter(), 0) && !is_label_heading(&record.cells[0].text) && headings > 1;
                headings + labels == width || labels > 0 || is_first_odd && headings + 1 == width
            }
        };
        let above = self.remarks.iter().enumerate().rev().filter(|(_, line)| line.number < first.line);
        let (place, header) = above.take(REACH).find_map(|(place, line)| {
            let texts = [line.remark()?, line.text];
            let readings = texts
                .into_iter()
                .flat_map(|text| [self.separator, ',', BLANKS].map(|separator| (text, separator)));
            let mut records = readings.map(|(text, separator)| {
                self.record(Line { text: text.trim(), ..*line }, separator, expected)
            });
            Some((place, records.find(is_header)?))
        })?;
        self.remarks.remove(place);
        Some(header)
    }

    /// `--1,1` is a row to one who has negated -1, and a comment to one who writes Macaulay2.
    pub(super) fn refuse_double_minus(&self, expected: &Expected) -> Parsed<()> {
        for line in &self.remarks {
            let rest = line.text.trim_start().strip_prefix("--");
            let Some(text) = rest.filter(|rest| rest.starts_with(char::is_numeric)) else { continue };
            let record = self.record(Line { text, ..*line }, self.separator, expected);
            if record.filled().all(|cell| cell.is_number) {
                return Err(Problem::at(
                    record.span,
                    "this line may be a comment, or a row with two minus signs",
                )
                .help("begin a comment with `# `, and a row without the signs"));
            }
        }
        Ok(())
    }

    /// Where rows begin with labels, a line such as `#1,0,0` is a row too, unless it may be one that was struck out.
    pub(super) fn admit_marked_rows(&mut self, table: &mut Table, expected: &Expected) -> Parsed<()> {
        let labelled = |row: Cow<Record>| !row.cells[0].is_empty() && !row.cells[0].is_number;
        let is_headed = table.header.as_ref().is_some_and(|header| {
            !header.cells[0].is_empty()
                && is_label_heading(&header.cells[0].text)
                && !expected.declares(&header.cells[0])
        });
        let model = table.header.as_ref().map(Cow::Borrowed).or_else(|| table.rows.iter().next());
        let may_admit = || !self.remarks.is_empty() && (is_headed || table.rows.iter().all(labelled));
        let Some(model) = model.filter(|_| may_admit()) else { return Ok(()) };
        let (width, top) = (model.cells.len(), table.header.as_ref().map_or(0, |header| header.line));
        let stem = |label: &str| label.replace(|c: char| c.is_ascii_digit(), "");
        let stems: FxHashSet<String> = table.rows.iter().map(|row| stem(&row.cells[0].text)).collect();
        let mut admitted = Vec::new();
        for line in std::mem::take(&mut self.remarks) {
            expected.spend(line.text.len())?;
            let (record, rest) =
                (self.record(line, self.separator, expected), line.remark().unwrap_or_default());
            let label = record.cells[0].text.as_str();
            let own = label.get(line.text.trim_start().len() - rest.len()..).unwrap_or_default();
            let numbers = record.cells[1..].iter().filter(|cell| cell.is_number).count();
            if line.number < top || record.cells.len() != width || numbers == 0 || numbers * 2 < width - 1 {
                self.remarks.push(line);
            } else if own.starts_with(' ') && !label.contains(':') && !table.rows.is_empty()
                || !own.is_empty() && stems.contains(&stem(own))
            {
                return Err(Problem::at(
                    record.span,
                    "this line may be a comment, or a row whose label begins like one",
                )
                .help("delete it, or put its label in quotes"));
            } else {
                admitted.push(record);
            }
        }
        table.notes.extend(lines_note(
            "A label that begins like a comment was read as a label",
            admitted.iter().map(|row| row.line),
        ));
        table.rows.insert(admitted);
        Ok(())
    }
}
