//! Tables that are written as data of a language: JSON, Python's lists and dictionaries, and the arrays and frames
//! of NumPy, R and Julia.

use super::cell::{Cell, unquoted};
use super::keyed::Keys;
use super::lines::incomplete;
use super::nesting::{Group, entry, split};
use super::{Expected, Record, Table};
use crate::input::error::{Parsed, Problem};
use crate::input::source::span_of;

/// The most numbers that R's `1:n` may stand for.
const LONGEST_RANGE: u64 = 1_000_000;

/// Parts of the text under their keys.
pub(super) type Entries<'a> = Vec<(&'a str, &'a str)>;

pub(super) struct Literal<'a> {
    pub text: &'a str,
    pub expected: &'a Expected<'a>,
}

impl<'a> Literal<'a> {
    /// `None` if the text is no such table.
    pub fn table(&self) -> Parsed<Option<Table>> {
        let parts = split(self.text.trim().trim_end_matches(';'), &[',', ';', '\n']);
        self.expected.limits.check()?;
        let mut table = match (&parts[..], entries(&parts)) {
            ([_], Some(named)) => self.frame(named[0].1, 0)?,
            (_, Some(named))
                if self.keys(&named) == Keys::Variables
                    && named.iter().all(|(_, list)| !list.starts_with('(')) =>
            {
                self.assigned_lists(&named)?
            }
            ([only], None) => self.frame(only, 0)?,
            (_, None) => self.rows(&parts)?,
            _ => None,
        };
        let ends: Vec<usize> =
            table.iter().flat_map(|_| self.text.match_indices('\n').map(|(at, _)| at)).collect();
        if let Some(table) = &mut table {
            table.rows.number(|start| ends.partition_point(|&end| end < start) + 1);
        }
        Ok(table.filter(|table| !table.rows.is_empty()))
    }

    fn is_nested(&self, part: &str) -> bool {
        Group::of(part).is_some_and(|group| {
            group.items().first().is_some_and(|item| Group::of(item).is_some() || entry(item).is_some())
        })
    }

    fn frame(&self, part: &'a str, depth: usize) -> Parsed<Option<Table>> {
        // No writer wraps a table more often, and each wrapper takes a pass over the text.
        let Some(group) = Group::of(part).filter(|_| depth < 4) else { return Ok(None) };
        self.expected.spend(part.len())?;
        let items = group.items();
        self.expected.limits.check()?;
        self.refuse_dots(&items)?;
        let option = |key: &str| {
            items
                .iter()
                .filter_map(|item| entry(item))
                .find(|(name, _)| bare(name) == key)
                .map(|(_, value)| value)
        };
        match (group.callee, entries(&items), items.first()) {
            ("array", _, Some(first)) if items[1..].iter().all(|item| item.starts_with("dtype")) => Ok(self
                .frame(first, depth + 1)?
                .map(|table| Table { is_printed: true, is_plain_list: false, ..table })),
            ("array", _, Some(first)) => self.frame(first, depth + 1).map(|_| None),
            ("matrix", None, Some(only)) if items.len() == 1 && only.starts_with("[[") => {
                self.frame(only, depth + 1)
            }
            ("structure", _, Some(first)) => match option("dim").or(option(".Dim")) {
                Some(size) => self.matrix(first, size, option("dimnames").or(option(".Dimnames"))),
                None => self.frame(first, depth + 1),
            },
            ("DataFrame", None, Some(only)) if items.len() == 1 => self.frame(only, depth + 1),
            ("data.frame" | "tibble" | "DataFrame" | "cbind", Some(named), _) => self.columns(&named),
            (_, Some(named), _)
                if group.opener == '{'
                    && option("data").is_some()
                    && (option("schema").is_some() || option("columns").is_some()) =>
            {
                self.labelled_data(&named, depth)
            }
            ("" | "list" | "Dict", Some(named), _) => match named[..] {
                [(_, only)] if self.is_nested(only) && only.starts_with('[') => self.frame(only, depth + 1),
                _ if named.iter().all(|(_, value)| Group::of(value).is_none()) => self.rows(&[part]),
                _ if named.iter().all(|(_, value)| value.starts_with('{')) => self.named_records(&named),
                _ => self.named_lists(&named),
            },
            ("" | "list" | "rbind", None, Some(first)) if Group::of(first).is_some() => {
                let is_bare = part.starts_with(group.opener);
                Ok(self
                    .rows(&items)?
                    .map(|table| Table { is_plain_list: table.is_plain_list && is_bare, ..table }))
            }
            ("", None, Some(_)) if group.opener == '[' && !group.inside.contains(',') => {
                self.julia_matrix(&group)
            }
            _ => Ok(None),
        }
    }

    fn refuse_dots(&self, items: &[&str]) -> Parsed<()> {
        let dots = items.iter().find(|item| ["...", "⋮", "…"].contains(item));
        dots.map_or(Ok(()), |dots| Err(incomplete().or_at(span_of(self.text, dots))))
    }

    pub(super) fn cell(&self, part: &str) -> Cell {
        let is_scalar = |callee: &str| ["int", "uint", "float"].iter().any(|kind| callee.starts_with(kind));
        let part = Group::of(part).filter(|group| is_scalar(group.callee)).map_or(part, |group| group.inside);
        // R marks an integer with L, and JSON escapes the bar of a fraction.
        let part = part.strip_suffix('L').filter(|digits| digits.parse::<i64>().is_ok()).unwrap_or(part);
        let cell =
            Cell::new(self.text, if part == "null" { &part[..0] } else { part }, self.expected.constants);
        match serde_json::from_str::<String>(part) {
            Ok(text) if part.contains('\\') => {
                Cell::with_text(text, cell.span, false, self.expected.constants)
            }
            _ => Cell { is_quoted: false, ..cell },
        }
    }

    /// The entries of a vector. NumPy and Julia part them by blanks.
    pub(super) fn vector(&self, part: &'a str) -> Parsed<Option<Vec<Cell>>> {
        self.expected.spend(part.len())?;
        let ends =
            part.split_once(':').and_then(|(from, to)| from.parse::<i64>().ok().zip(to.parse::<i64>().ok()));
        if let Some((from, to)) = ends.filter(|(from, to)| from.abs_diff(*to) < LONGEST_RANGE) {
            self.expected.spend(from.abs_diff(to) as usize)?;
            let numbers = (0..=from.abs_diff(to) as i64).map(|k| from + k * (to - from).signum());
            return Ok(Some(
                numbers
                    .map(|k| Cell::with_text(k.to_string(), span_of(self.text, part), false, &[]))
                    .collect(),
            ));
        }
        let Some(mut group) = Group::of(part) else { return Ok(None) };
        if let Some(inner) =
            group.items().first().and_then(|first| Group::of(first)).filter(|_| group.callee == "array")
        {
            group = inner;
        }
        let items = group.items();
        self.refuse_dots(&items)?;
        let is_flat = items.iter().all(|item| {
            !item.starts_with(['[', '{'])
                && (unquoted(item).is_some()
                    || !item.contains([':', '=', '>', ';', ','])
                    || item.starts_with('(') && !item.contains(','))
        });
        let is_vector = ["", "c"].contains(&group.callee) && is_flat && !items.is_empty();
        Ok(is_vector.then(|| items.into_iter().map(|item| self.cell(item)).collect()))
    }

    pub(super) fn record(&self, part: &str, cells: Vec<Cell>) -> Record {
        Record { line: 0, span: span_of(self.text, part), cells }
    }

    pub(super) fn header(&self, cells: Vec<Cell>) -> Option<Record> {
        Some(Record { line: 0, span: cells.first()?.span.clone(), cells })
    }

    /// Rows that are all vectors, or all records with keys.
    fn rows(&self, parts: &[&'a str]) -> Parsed<Option<Table>> {
        self.refuse_dots(parts)?;
        if parts.iter().all(|part| part.starts_with('{') && part.contains(':')) {
            return self.records(&Vec::from_iter(parts.iter().map(|part| (&part[..0], *part))), false);
        }
        let mut rows = Vec::new();
        for part in parts {
            let Some(cells) = self.vector(part)? else { return Ok(None) };
            rows.push(self.record(part, cells));
        }
        let is_spaced =
            !parts.iter().any(|part| part.contains(',')) && rows.iter().any(|row| row.cells.len() > 1);
        let has_commas = is_spaced && self.text.contains(',');
        let is_signed = |row: &Record| row.cells[1..].iter().all(|cell| cell.text.starts_with(['-', '+']));
        if has_commas && rows.iter().all(is_signed) {
            let problem = Problem::at(rows[0].span.clone(), "this may be one sum or several entries");
            let has_names = self.text.contains(char::is_alphabetic);
            return if has_names { Ok(None) } else { Err(problem.help("write commas between the entries")) };
        }
        let is_plain = !is_spaced
            && !parts.iter().any(|part| {
                part.contains("np.") || part.contains(['"', '\'']) || !part.starts_with(['[', '(', '{'])
            });
        Ok(Some(Table { is_plain_list: is_plain, is_printed: is_spaced, ..Table::new(None, rows, ',') }))
    }

    /// `[1 2; 3 4]`, where a line break ends a row too.
    fn julia_matrix(&self, group: &Group<'a>) -> Parsed<Option<Table>> {
        let mut rows = Vec::new();
        for row in split(group.inside, &[';', '\n']) {
            self.expected.spend(row.len())?;
            rows.push(self.record(row, split(row, &[' ']).into_iter().map(|item| self.cell(item)).collect()));
        }
        Ok(rows.iter().any(|row| row.cells.len() > 1).then(|| Table::new(None, rows, ',')))
    }

    /// R keeps a matrix column by column.
    fn matrix(&self, entries: &'a str, size: &'a str, names: Option<&'a str>) -> Parsed<Option<Table>> {
        let (Some(cells), Some(size)) = (self.vector(entries)?, self.vector(size)?) else { return Ok(None) };
        let [Some(height @ 1..), Some(width)] = Vec::from_iter(size.iter().map(Cell::ordinal))[..] else {
            return Ok(None);
        };
        let names = names.and_then(Group::of).and_then(|group| group.items().get(1).copied());
        let header =
            names.map(|names| self.vector(names)).transpose()?.flatten().and_then(|cells| self.header(cells));
        let is_whole = height.checked_mul(width) == Some(cells.len());
        Ok(is_whole.then(|| Table::new(header, rows_of(&Vec::from_iter(cells.chunks(height))), ',')))
    }

    /// pandas may keep the rows under `data`, beside the names of the columns or a schema.
    fn labelled_data(&self, named: &Entries<'a>, depth: usize) -> Parsed<Option<Table>> {
        let value = |key: &str| named.iter().find(|(name, _)| bare(name) == key).map(|(_, value)| *value);
        let Some(mut table) = value("data").map(|data| self.frame(data, depth + 1)).transpose()?.flatten()
        else {
            return Ok(None);
        };
        if let Some(names) = value("columns") {
            let Some(cells) = self.vector(names)? else { return Ok(None) };
            table.header = self.header(cells);
        }
        Ok(Some(Table { is_plain_list: false, ..table }))
    }
}

pub(super) fn bare(key: &str) -> &str {
    unquoted(key).unwrap_or(key)
}

/// The items as keys and values, if there are any and all have both.
pub(super) fn entries<'a>(items: &[&'a str]) -> Option<Entries<'a>> {
    items.iter().map(|item| entry(item)).collect::<Option<Entries>>().filter(|named| !named.is_empty())
}

/// The rows of columns that have one length.
pub(super) fn rows_of(columns: &[&[Cell]]) -> Vec<Record> {
    let row = |k: usize| {
        let cells: Vec<Cell> = columns.iter().map(|column| column[k].clone()).collect();
        Record { line: 0, span: cells[0].span.start..cells[cells.len() - 1].span.end, cells }
    };
    (0..columns[0].len()).map(row).collect()
}
