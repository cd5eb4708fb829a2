//! Tables that are written as mappings, whose keys name either the columns or the rows.

use indexmap::IndexMap;
use itertools::Itertools;

use super::cell::Cell;
use super::labels::is_label_heading;
use super::literal::{Entries, Literal, bare, entries, rows_of};
use super::nesting::Group;
use super::{Record, Table};
use crate::input::error::{Parsed, Problem, counted, quoted};
use crate::input::ring::names::stem;
use crate::input::source::span_of;

/// What some keys look like. The later it comes, the more likely they name columns.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Keys {
    /// Such as `P1`.
    Labels,
    Numbers,
    Words,
    Variables,
}

impl<'a> Literal<'a> {
    /// Records under their labels, with a column for each key; or the other way round.
    pub(super) fn records(&self, labelled: &[(&'a str, &'a str)], transposed: bool) -> Parsed<Option<Table>> {
        let (mut columns, mut rows) = (IndexMap::new(), IndexMap::new());
        for (place, &(label, part)) in labelled.iter().enumerate() {
            self.expected.spend(part.len())?;
            let Some(named) = Group::of(part).and_then(|group| entries(&group.items())) else {
                return Ok(None);
            };
            for (key, value) in named {
                if Group::of(value).is_some_and(|group| group.opener != '(') {
                    return Ok(None);
                }
                let (column, row, label, part) = if transposed {
                    (label, (bare(key), 0), key, value)
                } else {
                    (key, ("", place), label, part)
                };
                let known = columns.entry(bare(column));
                let k = known.index() + 1;
                known.or_insert(column);
                self.expected.spend(k)?;
                let cells =
                    &mut rows.entry(row).or_insert_with(|| self.record(part, vec![self.cell(label)])).cells;
                cells.resize(cells.len().max(k + 1), self.cell(&part[..0]));
                if !std::mem::replace(&mut cells[k], self.cell(value)).is_empty() {
                    return Err(Problem::at(
                        span_of(self.text, key),
                        format!("{} is given twice", quoted(bare(key))),
                    ));
                }
            }
        }
        let header = self.header(
            [&self.text[..0]]
                .into_iter()
                .chain(columns.values().copied())
                .map(|key| self.cell(key))
                .collect(),
        );
        let mut rows: Vec<Record> = rows.into_values().collect();
        for row in &mut rows {
            self.expected.spend(columns.len())?;
            row.cells.resize(columns.len() + 1, Cell { span: row.span.clone(), ..Cell::default() });
        }
        Ok(Some(Table { is_keyed: true, ..Table::new(header, rows, ',') }))
    }

    pub(super) fn keys(&self, named: &[(&str, &str)]) -> Keys {
        let keys = || named.iter().map(|(key, _)| self.cell(key)).filter(|key| !is_label_heading(&key.text));

        let is_variable = |key: &Cell| {
            self.expected.declares(key)
                || ["x", "y", "z", "w", "X", "Y", "Z", "V", "xs", "ys", "zs"].contains(&stem(&key.text))
        };
        let is_label = |key: &Cell| {
            ["p", "q", "pt", "point"].contains(&&*stem(&key.text).to_lowercase())
                && stem(&key.text) != key.text
        };
        if keys().next().is_some() && keys().all(|key| is_variable(&key)) {
            Keys::Variables
        } else if keys().all(|key| key.ordinal().is_some()) {
            Keys::Numbers
        } else if keys().all(|key| is_label(&key)) {
            Keys::Labels
        } else {
            Keys::Words
        }
    }

    /// Whether the keys of `named` name the columns, where each has `length` entries, perhaps under `inner` keys.
    fn names_columns(&self, named: &Entries, length: usize, inner: Option<Keys>) -> Parsed<bool> {
        let fits = |count: usize| self.expected.width == Some(count);
        match (self.keys(named), inner) {
            _ if self.expected.by_columns => Ok(false),
            (Keys::Variables, None) => Ok(true),
            (Keys::Labels, None) => Ok(false),
            (Keys::Words | Keys::Numbers, None) if named[0].1.starts_with('(') => Ok(false),
            (outer, Some(inner)) if outer != inner => Ok(outer > inner),
            _ if fits(named.len()) != fits(length) => Ok(fits(named.len())),
            _ => Err(self.in_doubt(named)),
        }
    }

    /// pandas writes a mapping of mappings by columns or by rows.
    pub(super) fn named_records(&self, named: &Entries<'a>) -> Parsed<Option<Table>> {
        let Some(inner) = Group::of(named[0].1).and_then(|group| entries(&group.items())) else {
            return Ok(None);
        };
        self.records(named, self.names_columns(named, inner.len(), Some(self.keys(&inner)))?)
    }

    pub(super) fn named_lists(&self, named: &Entries<'a>) -> Parsed<Option<Table>> {
        let Some(first) = self.vector(named[0].1)? else { return Ok(None) };
        if self.names_columns(named, first.len(), None)? {
            return self.columns(named);
        }
        let mut rows = Vec::new();
        for (label, part) in named {
            let Some(cells) = self.vector(part)? else { return Ok(None) };
            rows.push(self.record(part, [self.cell(label)].into_iter().chain(cells).collect()));
        }
        let numbers = (0..first.len()).map(|k| Cell { text: k.to_string(), ..Cell::default() });
        Ok(Some(Table::new(self.header([Cell::default()].into_iter().chain(numbers).collect()), rows, ',')))
    }

    pub(super) fn columns(&self, named: &Entries<'a>) -> Parsed<Option<Table>> {
        let mut columns: Vec<Vec<Cell>> = Vec::new();
        for (key, part) in named {
            // R writes a vector of one entry without `c`.
            let cells = match self.vector(part)? {
                None if Group::of(part).is_some() => return Ok(None),
                cells => cells.unwrap_or_else(|| vec![self.cell(part)]),
            };
            if let Some(first) = columns.first().filter(|first| first.len() != cells.len()) {
                let message = format!(
                    "this column has {}, but the first has {}",
                    counted(cells.len(), "value"),
                    first.len()
                );
                return Err(Problem::at(span_of(self.text, key), message));
            }
            columns.push(cells);
        }
        let header = self.header(named.iter().map(|(key, _)| self.cell(key)).collect());
        Ok(Some(Table::new(header, rows_of(&Vec::from_iter(columns.iter().map(Vec::as_slice))), ',')))
    }

    /// Lines such as `x = [0, 1]` and `y = [2, 3]` are columns, but `x1` and `x2` are as often points.
    pub(super) fn assigned_lists(&self, named: &Entries<'a>) -> Parsed<Option<Table>> {
        if self.vector(named[0].1)?.is_none() {
            return Ok(None);
        }
        let are_declared = named.iter().all(|(key, _)| self.expected.declares(&self.cell(key)));
        if !are_declared && named.iter().map(|(key, _)| key.chars().next()).all_equal() {
            return Err(self.in_doubt(named));
        }
        let notes = vec!["Each list was read as one column of a table.".to_owned()];
        Ok(self.named_lists(named)?.map(|table| Table { notes, ..table }))
    }

    fn in_doubt(&self, named: &Entries) -> Problem {
        Problem::at(span_of(self.text, named[0].0), "these keys may name the points or their coordinates")
            .help("list the variables with --vars, or save the table as CSV")
    }
}
