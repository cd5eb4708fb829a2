//! The numbers of a table, whose points and commas mean what the other numbers show.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::cell::Cell;
use super::{Record, Table};
use crate::input::error::{Parsed, Problem, quoted};

impl Table {
    /// A mark is a decimal one if some number leaves no doubt of it, or if it is the usual one beside this separator.
    /// Even so, nobody writes `1.000` among integers for the number 1.
    pub(super) fn doubtful_marks(&self) -> Vec<Vec<char>> {
        let is_decimal = |mark| {
            self.has_value(self.rows.with_marks(), |cell| {
                cell.around(mark).is_some() && !cell.may_be_grouped(mark)
            })
        };
        let (commas, points) = (is_decimal(','), is_decimal('.'));
        let usual = if commas || self.separator == ';' && !points { ',' } else { '.' };
        let is_integer = |cell: Cell| cell.text.parse::<i64>().is_ok();
        let is_padded = |cell: &Cell| cell.may_be_grouped(usual) && cell.text.ends_with('0');
        let mut padded = FxHashSet::default();
        self.rows.with_marks().for_each(|row| padded.extend(row.cells.iter().positions(is_padded)));
        let marks = |k: usize| {
            let is_odd = padded.contains(&k)
                && self.separator != ','
                && !commas
                && !points
                && self.column(k).any(is_integer);
            [',', '.'].into_iter().filter(|&mark| mark != usual || is_odd).collect()
        };
        (0..self.width).map(marks).collect()
    }

    pub(super) fn note_decimals(&mut self) -> Parsed<()> {
        let is_shortened = |cell: &Cell| cell.shortest_decimal().is_some() && !cell.text.contains("000e");
        if self.has_value(self.rows.with_marks(), is_shortened) {
            self.notes.push(
                "Floating-point numbers with 19 digits were read as their shortest decimals.".to_owned(),
            );
        }
        // A tibble is the first to round, at three digits.
        let may_be_rounded = |cell: &Cell| {
            let digits = cell.text.split('e').next().unwrap_or_default().trim_matches(['-', '0', '.']);
            cell.text.contains('.') && digits.matches(|c: char| c.is_ascii_digit()).count() > 2
        };
        if self.is_printed && self.has_value(self.rows.with_marks(), may_be_rounded) {
            self.notes.push(
                "Decimals were read exactly as printed, though printing may have rounded them.".to_owned(),
            );
        }
        let may_be_cut = self.is_printed && self.header.is_some();
        match self
            .find_value(self.rows.with_marks().take_while(|_| may_be_cut), |cell| cell.text.ends_with('.'))
        {
            Some(cell) => Err(Problem::at(
                cell.span.clone(),
                "the decimals of this number were left out when it was printed",
            )
            .help("save the table as CSV")),
            None => Ok(()),
        }
    }

    /// What `reader` makes of the cell in column `k` of a row that was checked.
    pub fn value<T>(&self, row: &Record, k: usize, reader: impl FnOnce(&str) -> Parsed<T>) -> Parsed<T> {
        let cell = &row.cells[k];
        let doubts = self.doubts.get(k).map_or(&[','][..], Vec::as_slice);
        if let Some(mark) = doubts.iter().find(|&&mark| cell.may_be_grouped(mark)) {
            let message =
                format!("the `{mark}` in {} may be a decimal mark or separate thousands", quoted(&cell.text));
            return Err(
                Problem::at(cell.span.clone(), message).help("write a fraction, or leave out the separator")
            );
        }
        reader(&cell.formula()?).map_err(|problem| problem.within(cell.span.clone()))
    }
}
