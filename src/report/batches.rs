//! Writes a table of members a few rows at a time, with the same bytes as if it were whole.

use std::io::{self, Write};

use super::render::csv;
use super::{Format, Settings, Topic, narrative};
use crate::family::AnyTable;

pub(crate) struct Batches<'a> {
    out: &'a mut dyn Write,
    settings: Settings,
    /// The table with no row.
    empty: AnyTable,
    /// What follows the last row, once anything was written.
    ending: Option<String>,
    /// The number of columns of CSV. The first finite member may add some at the right.
    width: usize,
    /// The lines of CSV that wait for that member.
    held: Vec<Vec<u8>>,
}

impl<'a> Batches<'a> {
    /// The other formats begin with a summary, or align their columns.
    pub const FORMATS: [Format; 3] = [Format::Csv, Format::Json, Format::Yaml];

    pub fn new(out: &'a mut dyn Write, settings: Settings, empty: AnyTable) -> Self {
        let width = narrative::member_records(&empty).header.len();
        Self { out, settings, empty, ending: None, width, held: Vec::new() }
    }

    /// Writes some rows, at least one.
    pub fn push(&mut self, batch: &AnyTable) -> io::Result<()> {
        if self.settings.format == Format::Csv { self.push_lines(batch) } else { self.push_data(batch) }?;
        self.out.flush()
    }

    pub fn finish(mut self) -> io::Result<()> {
        match self.ending.take() {
            Some(ending) => self.out.write_all(ending.as_bytes()),
            None => {
                Topic::AnyTable(&self.empty).write(self.out, &self.settings).and_then(|()| self.release(0))
            }
        }
    }

    fn push_lines(&mut self, batch: &AnyTable) -> io::Result<()> {
        let table = narrative::member_records(batch);
        if self.ending.is_none() && batch.checks().next().is_some() {
            csv::write_line(self.out, &csv::line(&table.header)?, 0)?;
            self.release(table.header.len() - self.width)?;
            (self.width, self.ending) = (table.header.len(), Some(String::new()));
        }
        for row in &table.rows {
            self.held.push(csv::line(row)?);
        }
        if self.ending.is_some() { self.release(self.width - table.header.len()) } else { Ok(()) }
    }

    /// Writes the lines that wait, each with so many more cells.
    fn release(&mut self, missing: usize) -> io::Result<()> {
        self.held.drain(..).try_for_each(|line| csv::write_line(self.out, &line, missing))
    }

    /// Cuts the rows out of the document of the batch. Only its own keys are so little indented.
    fn push_data(&mut self, batch: &AnyTable) -> io::Result<()> {
        let mut bytes = Vec::new();
        Topic::AnyTable(batch).write(&mut bytes, &self.settings)?;
        let text = String::from_utf8(bytes).map_err(io::Error::other)?;
        let (opening, between, end) = match self.settings.format {
            Format::Json => ("\n  \"rows\": [", ",", "\n  ]"),
            _ => ("\nrows:", "", "\nreading:"),
        };
        let start = text.find(opening).expect("a table has rows") + opening.len();
        let end = text[start..].find(end).map_or(text.len() - 1, |length| start + length);
        let before = if self.ending.is_some() { between } else { &text[..start] };
        write!(self.out, "{before}{}", &text[start..end])?;
        self.ending = Some(text[end..].to_owned());
        Ok(())
    }
}
