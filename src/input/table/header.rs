//! Tells the rows of a sheet from its titles, its header and its comments.

use super::cell::Cell;
use super::delimited::{BLANKS, Sheet};
use super::labels::{counts_rows, is_label_heading, numbers_columns};
use super::lines::incomplete;
use super::{Expected, Record, Rows, Table, lines_note};
use crate::input::error::{Parsed, Problem};
use crate::input::source::span_of;

/// So many rows with their own numbers are no accident.
const LONG_COUNT: usize = 3;

/// A header is among so many lines just above the first full row of numbers.
const HEADER_REACH: usize = 24;

impl Sheet<'_> {
    pub(super) fn into_table(mut self, expected: &Expected) -> Parsed<Table> {
        let mut records = std::mem::take(&mut self.records);
        let is_display = self.size.is_some();
        if is_display {
            records.retain(|record| !names_types(record))?;
        }
        let (header, titles) = self.take_heading(&mut records, expected)?;
        let mut table = Table::new(header, records, self.separator);
        table.is_printed |= is_display;
        if table.header.is_none() && !table.rows.is_empty() {
            table.header = self.commented_header(&table.rows, expected);
        }
        self.admit_marked_rows(&mut table, expected)?;
        self.refuse_double_minus(expected)?;
        if table.rows.is_empty() {
            return Err(Problem::new("the table has no row of numbers"));
        }
        self.refuse_decimal_commas(&table, expected)?;
        self.check_size(&table)?;
        table.drop_margins();

        let comments = self.remarks.iter().map(|line| line.number).chain(self.commented);
        let joined =
            table.rows.with_marks().filter(|row| row.cells.iter().any(|cell| cell.text.contains('\n')));
        let joined =
            lines_note("A cell in quotes joins several lines into one row", joined.map(|row| row.line));
        table
            .notes
            .extend(lines_note("Titles and comments were passed over", titles.into_iter().chain(comments)));
        table.notes.extend(joined);
        Ok(table)
    }

    /// Takes from the records all that stands above the rows: the header, and the lines of the titles.
    fn take_heading(&self, records: &mut Rows, expected: &Expected) -> Parsed<(Option<Record>, Vec<usize>)> {
        let usual = median(records.outlines().iter().map(|record| record.filled));
        let numbers = |record: &Record| record.cells.iter().filter(|cell| cell.is_number).count();
        let is_row = |record: &Record| {
            let (numbers, filled) = (numbers(record), record.filled().count());
            numbers > 0 && (numbers == filled || filled >= usual && numbers * 2 >= usual)
        };
        let has_number = |record: &Record| numbers(record) > 0 && record.filled().count() >= usual;
        let first = |test: &dyn Fn(&Record) -> bool| records.iter().position(|record| test(&record));
        let Some(first_row) = first(&is_row).or_else(|| first(&has_number)) else {
            return Ok((records.pop().filter(|_| records.is_empty()), Vec::new()));
        };
        // A title such as `Points, 2024` looks like a labelled row, so a clear header may come just after one.
        let is_full = |record: &Record| numbers(record) >= usual.max(record.filled().count());
        let reach = records.iter().take(first_row + 3).take_while(|record| !is_full(record)).count();
        let mut found = None;
        for place in (0..(reach + 1).min(records.len())).rev().take(HEADER_REACH) {
            let header = match self.as_header(records, place, usual, place < first_row, expected) {
                // Above a header, a line that could be a short one is a title.
                Err(_) if found.is_some() => None,
                header => header?,
            };
            if let Some(header) = header {
                let score = expected.headings(&header);
                // Of two lines of names the lower is a row that cannot be read; of two lines of words the upper is a title.
                found =
                    found.filter(|(_, _, best)| *best > score || score == 0).or(Some((place, header, score)));
            }
        }
        let (end, header) = found.map_or((first_row, None), |(place, header, _)| (place, Some(header)));
        let mut titles = Vec::new();
        for title in records.at(0..end) {
            self.refuse_data(&title, usual, header.is_some())?;
            titles.push(title.line);
        }
        records.drop_first(end);
        if let Some(header) = &header {
            let written = records.get(0).into_owned();
            records.drop_first(1);
            // pandas prints the name of its index in a line of its own.
            let names_index = |record: &Record| {
                record.filled().count() == 1 && !record.cells[0].is_empty() && !record.cells[0].may_be_value()
            };
            if header.cells[0].is_empty()
                && [BLANKS, '&'].contains(&self.separator)
                && !records.is_empty()
                && names_index(&records.get(0))
            {
                titles.push(records.get(0).line);
                records.drop_first(1);
            }
            // Files that were joined repeat their header.
            records.retain(|row| {
                !row.texts().eq(written.texts())
                    || row.filled().all(|cell| cell.is_number) && !row.cells[0].is_empty()
            })?;
        }
        Ok((header, titles))
    }

    /// The header that the record at this place is, with an empty cell over any names of rows.
    fn as_header(
        &self,
        records: &Rows,
        place: usize,
        usual: usize,
        is_above_rows: bool,
        expected: &Expected,
    ) -> Parsed<Option<Record>> {
        let (record, count) = (&*records.get(place), records.len() - place - 1);
        let below = || records.at(place + 1..records.len());
        let (width, filled) = (record.cells.len(), record.filled().count());
        let labels = record.cells.iter().filter(|cell| is_label_heading(&cell.text)).count();
        let is_clear = expected.headings(record) > 0 && expected.headings(record) + labels >= width;
        let is_heading =
            |cell: &Cell| !cell.may_be_value() || is_label_heading(&cell.text) || expected.declares(cell);
        let is_sentence = self.separator == BLANKS
            && record.texts().any(|word| word == "=" || word.ends_with(':') && word != "Unnamed:");
        let is_plausible = is_above_rows && record.cells.iter().all(is_heading) && !is_sentence;
        let first = record.cells.iter().take_while(|cell| is_label_heading(&cell.text)).count();
        let filled_after = record.cells[first..].iter().filter(|cell| !cell.is_empty()).count();
        let is_numbered = numbers_columns(&record.cells[first..first + filled_after]);
        let has_corner = record.cells[..first].last().is_some_and(|corner| {
            !corner.is_empty()
                || below().all(|row| row.cells.get(first - 1).is_some_and(|cell| !cell.is_empty()))
        });
        if count == 0 || !(is_clear || is_plausible || is_numbered) {
            return Ok(None);
        }
        let is_short = median(records.outlines()[place + 1..].iter().map(|row| row.width)) == width + 1
            && below().filter(|row| row.cells.get(width).is_some_and(|cell| !cell.is_empty())).count() * 2
                > count;
        if is_short && filled == width {
            let is_known = is_clear || is_numbered;
            let cells = [Cell { span: record.span.start..record.span.start, ..Cell::default() }]
                .into_iter()
                .chain(record.cells.clone());
            let header = Record { cells: cells.collect(), ..record.clone() };
            return Ok(self.names_rows(records, place, is_known)?.then_some(header));
        }
        let corner = usize::from(record.cells[0].is_empty());
        let is_header = is_clear && filled + labels >= usual
            || is_plausible && filled + corner >= usual && (filled > 1 || filled >= usual)
            || is_numbered && (has_corner || !record.cells[first].is_number);
        Ok(is_header.then(|| record.clone()))
    }

    /// Whether rows that are one cell longer than the record above them begin with their names, as in R and pandas.
    fn names_rows(&self, records: &Rows, place: usize, is_known: bool) -> Parsed<bool> {
        let (header, below) = (&*records.get(place), place + 1..records.len());
        let rows = || records.at(below.clone());
        let firsts = || rows().map(|row| row.cells[0].clone());
        let line = |record: &Record| self.text[record.span.clone()].trim_end();
        let is_aligned = self.separator == BLANKS
            && line(header).starts_with(' ')
            && rows().any(|row| line(&row).chars().count() == line(header).chars().count());
        let are_words = firsts().all(|cell| !cell.may_be_value());
        let are_counted = counts_rows(rows(), 0);
        // `1,5,2` may begin with a decimal comma.
        let is_sure = are_counted && (self.separator != ',' || below.len() >= LONG_COUNT);
        let is_numeric = header.cells.iter().all(|cell| cell.is_number);
        let are_names = header.texts().all(|word| !word.starts_with(char::is_uppercase));
        let is_whole = firsts().all(|cell| cell.ordinal().is_some());
        if firsts().all(|cell| cell.is_quoted) && header.cells[0].is_quoted && (is_whole || are_words)
            || is_aligned && (is_whole || are_words || is_known)
            || is_known && (are_words || is_sure)
        {
            Ok(true)
        } else if !is_numeric
            && (is_known
                || header.cells.len() > 1
                    && (are_counted || is_whole && are_names || self.separator != BLANKS && !are_words))
        {
            Err(Problem::at(header.span.clone(), "this header is one cell short: the rows may begin with their numbers")
                .help("head the first column `id` if they do; with decimal commas, separate the columns by semicolons"))
        } else {
            Ok(false)
        }
    }

    /// Refuses a title that could be a row. Above a header, it takes more to be one.
    fn refuse_data(&self, title: &Record, usual: usize, has_header: bool) -> Parsed<()> {
        let (values, filled) =
            (title.filled().filter(|cell| cell.may_be_value()).count(), title.filled().count());
        let begins_with_value = title.filled().next().is_some_and(Cell::may_be_value);
        let may_be_row = if has_header {
            filled >= usual && (values * 2 > filled || begins_with_value && self.separator != BLANKS)
        } else {
            begins_with_value
                || filled >= usual && values > 0 && (self.separator != BLANKS || filled == usual)
        };
        if may_be_row {
            return Err(Problem::at(title.span.clone(), "this line may be a title or a row with a mistake in it")
                .help("begin a title with `# `; an algebraic number needs its field, as in --field 'QQ[a]/(a^2 - 2)'"));
        }
        Ok(())
    }

    fn refuse_decimal_commas(&self, table: &Table, expected: &Expected) -> Parsed<()> {
        let in_doubt = table.header.is_none()
            && expected.width != Some(table.rows.get(0).cells.len())
            && (self.separator == BLANKS || self.separator == ';' && table.rows.len() == 1)
            && table.rows.iter().all(|row| row.texts().all(|text| text.contains(',')));
        if in_doubt {
            return Err(Problem::at(
                table.rows.get(0).cells[0].span.clone(),
                "this comma may be a decimal mark or a separator",
            )
            .help("add a header line, write decimal points, or put each point in brackets"));
        }
        Ok(())
    }

    fn check_size(&self, table: &Table) -> Parsed<()> {
        let Some((line, (rows, columns))) = self.size.and_then(|line| Some((line, line.size()?))) else {
            return Ok(());
        };
        let width = table.rows.get(0).cells.len() - usize::from(table.header.is_some());
        if (rows, columns) == (table.rows.len(), width) {
            return Ok(());
        }
        Err(incomplete().or_at(span_of(self.text, line.text)))
    }
}

fn median(counts: impl Iterator<Item = usize>) -> usize {
    let mut counts: Vec<usize> = counts.collect();
    let middle = counts.len() / 2;
    if counts.is_empty() { 0 } else { *counts.select_nth_unstable(middle).1 }
}

/// Whether this is the line under a header in which R or Julia gives the type of each column.
fn names_types(record: &Record) -> bool {
    let julia =
        ["Int", "UInt", "Float", "Big", "Rational", "String", "Symbol", "Any", "Real", "Number", "Bool"];
    record.filled().all(|cell| {
        cell.text.starts_with('<') && cell.text.ends_with('>')
            || julia.iter().any(|name| cell.text.starts_with(name))
    })
}
