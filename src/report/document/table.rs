//! Tables of results.

use super::Text;

/// A table for [`Subject::Table`](crate::report::Subject::Table).
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub(crate) header: Vec<Text>,
    pub(crate) rows: Vec<Vec<Text>>,
    pub(crate) notes: Vec<Text>,
    pub(crate) caption: Option<Text>,
    /// Whether the first column numbers the rows, and the last has examples, which may stand below a wide table.
    pub(crate) ends_in_examples: bool,
}

impl Table {
    /// A table with these column heads and no row.
    pub fn new(header: impl IntoIterator<Item = impl Into<Text>>) -> Self {
        Self { header: header.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// Appends a row. Missing cells are empty, and those beyond the last column are dropped.
    pub fn push(&mut self, cells: impl IntoIterator<Item = impl Into<Text>>) {
        let mut row: Vec<Text> = cells.into_iter().map(Into::into).collect();
        row.resize(self.header.len(), Text::default());
        self.rows.push(row);
    }

    /// Appends a paragraph below the table. CSV leaves it out.
    pub fn note(&mut self, sentences: impl Into<Text>) {
        self.notes.push(sentences.into());
    }

    /// The table without its examples, and a line for each of them.
    pub(crate) fn without_examples(&self) -> Option<(Self, Vec<Text>)> {
        let mut table = Self { ends_in_examples: false, ..self.ends_in_examples.then(|| self.clone())? };
        table.header.pop();
        let line = |row: &mut Vec<Text>| {
            Text::from("Example ") + row[0].clone() + ": " + row.pop().unwrap_or_default()
        };
        let lines = table.rows.iter_mut().map(line).collect();
        Some((table, lines))
    }

    /// The head, then the rows.
    pub(crate) fn lines(&self) -> impl Iterator<Item = &[Text]> {
        [&self.header].into_iter().chain(&self.rows).map(Vec::as_slice)
    }

    /// The width of the widest cell of each column.
    pub(crate) fn widths(&self, width: impl Fn(&Text) -> usize) -> Vec<usize> {
        (0..self.header.len()).map(|k| self.lines().map(|line| width(&line[k])).max().unwrap_or(0)).collect()
    }

    /// Whether a column holds counts, which are set flush right.
    pub(crate) fn is_numeric(&self, column: usize) -> bool {
        let count = |cell: &Text| cell.plain().chars().all(|c| c.is_ascii_digit() || c == '-');
        self.rows.iter().all(|row| count(&row[column]))
    }
}
