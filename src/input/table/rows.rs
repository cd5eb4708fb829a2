//! The rows of a table. The cells of a line take twenty times its memory, so they are cut anew whenever they are needed.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::delimited::cut;
use super::lines::Line;
use super::{Expected, Record};
use crate::input::error::{Parsed, Span};
use crate::limits::Limits;
use crate::sorting::Sort;

/// A longer line keeps its cells. Columns are looked at one by one, so cutting it anew would take quadratic time.
const MOST_CUT_CELLS: usize = 256;

/// What is kept of a row.
pub(super) struct Outline {
    line: usize,
    span: Span,
    /// The number of its cells as it was written, and of those that are not empty.
    pub width: usize,
    pub filled: usize,
    /// Whether a cell has a point, a comma or a line end.
    has_marks: bool,
    /// The row itself, if it is long, or no line of the text.
    record: Option<Box<Record>>,
}

impl Outline {
    fn new(record: Record, is_line: bool) -> Self {
        let has_marks = record.texts().any(|text| text.contains(['.', ',', '\n']));
        let is_kept = !is_line || record.cells.len() > MOST_CUT_CELLS;
        Self {
            line: record.line,
            span: record.span.clone(),
            width: record.cells.len(),
            filled: record.filled().count(),
            has_marks,
            record: is_kept.then(|| Box::new(record)),
        }
    }
}

#[derive(Default)]
pub(crate) struct Rows {
    outlines: Vec<Outline>,
    text: Arc<String>,
    separator: char,
    constants: Vec<String>,
    /// The columns between the margins, once those are known.
    kept: Option<Range<usize>>,
    limits: Limits,
}

impl From<Vec<Record>> for Rows {
    fn from(records: Vec<Record>) -> Self {
        Self {
            outlines: records.into_iter().map(|record| Outline::new(record, false)).collect(),
            ..Self::default()
        }
    }
}

impl Rows {
    /// Room for so many lines of this text.
    pub(super) fn of_text(text: &Arc<String>, separator: char, count: usize, expected: &Expected) -> Self {
        Self {
            outlines: Vec::with_capacity(count),
            text: Arc::clone(text),
            separator,
            constants: expected.constants.to_vec(),
            kept: None,
            limits: expected.limits.clone(),
        }
    }

    /// Appends a line of the text, as it was cut at the separator.
    pub(super) fn push(&mut self, record: Record) {
        self.outlines.push(Outline::new(record, true));
    }

    /// The same for lines that belong between the others.
    pub(super) fn insert(&mut self, records: Vec<Record>) {
        if !records.is_empty() {
            self.outlines.extend(records.into_iter().map(|record| Outline::new(record, true)));
            self.outlines.order_by_key(|row| row.span.start);
        }
    }

    /// Gives each row that is no line of the text the line in which it begins.
    pub(super) fn number(&mut self, line_at: impl Fn(usize) -> usize) {
        for record in self.outlines.iter_mut().filter_map(|row| row.record.as_mut()) {
            record.line = line_at(record.span.start);
        }
    }

    /// Drops the cells outside these columns.
    pub(super) fn narrow(&mut self, kept: Range<usize>) {
        self.outlines
            .iter_mut()
            .filter_map(|row| row.record.as_mut())
            .for_each(|record| record.narrow(&kept));
        self.kept = Some(kept);
    }

    pub(super) fn pop(&mut self) -> Option<Record> {
        let last = self.get(self.len().checked_sub(1)?).into_owned();
        self.outlines.pop().map(|_| last)
    }

    pub(super) fn drop_first(&mut self, count: usize) {
        self.outlines.drain(..count);
    }

    pub(super) fn retain(&mut self, keeps: impl Fn(&Record) -> bool) -> Parsed<()> {
        let mut verdicts = Vec::from_iter(self.iter().map(|row| keeps(&row))).into_iter();
        self.limits.look()?;
        self.outlines.retain(|_| verdicts.next() != Some(false));
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.outlines.len()
    }

    pub fn is_empty(&self) -> bool {
        self.outlines.is_empty()
    }

    pub(super) fn outlines(&self) -> &[Outline] {
        &self.outlines
    }

    pub fn get(&self, place: usize) -> Cow<'_, Record> {
        let Outline { line, span, record, .. } = &self.outlines[place];
        if let Some(record) = record {
            return Cow::Borrowed(record);
        }
        let line = Line { text: &self.text[span.clone()], number: *line };
        let mut record = cut(&self.text, line, self.separator, &self.constants);
        self.kept.iter().for_each(|kept| record.narrow(kept));
        Cow::Owned(record)
    }

    /// The rows at these places, for a look at the whole table. They end early once the time is up, so what was
    /// seen counts only after a look at the limits.
    pub(super) fn at(&self, places: impl Iterator<Item = usize>) -> impl Iterator<Item = Cow<'_, Record>> {
        let timely =
            places.enumerate().take_while(|(count, _)| self.limits.look_now_and_then(*count).is_ok());
        timely.map(|(_, place)| self.get(place))
    }

    /// [`Self::at`] all places.
    pub fn iter(&self) -> impl Iterator<Item = Cow<'_, Record>> {
        self.at(0..self.len())
    }

    /// Those of [`Self::iter`] in which a cell has a point, a comma or a line end.
    pub(super) fn with_marks(&self) -> impl Iterator<Item = Cow<'_, Record>> {
        self.at((0..self.len()).filter(|&place| self.outlines[place].has_marks))
    }

    /// Those of [`Self::iter`] that show the margins: one is enough if it fills all columns.
    pub(super) fn outermost(&self) -> impl Iterator<Item = Cow<'_, Record>> {
        let widest = self.outlines.iter().map(|row| row.width).max();
        let full = self.outlines.iter().position(|row| Some(row.filled) == widest);
        self.at(full.map_or(0..self.len(), |place| place..place + 1))
    }
}
