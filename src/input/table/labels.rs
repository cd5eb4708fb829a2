//! Tells the columns of values from those that name or number the rows.

use std::borrow::Cow;

use super::cell::Cell;
use super::delimited::BLANKS;
use super::{Expected, Record, Table};
use crate::input::error::{Parsed, Problem, quoted};

/// The headings of labels, as people write them and as R, pandas and Julia make them up.
const HEADINGS: &str = "# name names label labels id point no nr num number index idx row rowname rownames row.names \
    level_0 run trial obs note notes comment ...1";

/// The note on a first column that counts the rows, and yet may be a coordinate.
const FIRST_COLUMN: &str = "The first column was read as a coordinate; if it numbers the rows, head it `id`.";

/// Whether a column with this heading holds names of the rows.
pub(super) fn is_label_heading(heading: &str) -> bool {
    heading.is_empty()
        || heading.starts_with("Unnamed:")
        || HEADINGS
            .split(' ')
            .any(|known| known.eq_ignore_ascii_case(heading.trim_end_matches(['.', '#', ' '])))
        || heading == "#"
}

/// Whether a column counts the rows, from 0 or from 1.
pub(super) fn counts_rows<'a>(rows: impl Iterator<Item = Cow<'a, Record>>, column: usize) -> bool {
    let mut starts = rows.enumerate().map(|(k, row)| row.cells.get(column)?.ordinal()?.checked_sub(k));
    starts.next().is_none_or(|first| matches!(first, Some(0 | 1)) && starts.all(|start| start == first))
}

/// Whether these cells count the columns, as pandas does with `0 1` and R with `[,1] [,2]`.
pub(super) fn numbers_columns(cells: &[Cell]) -> bool {
    let spell =
        |spelling: fn(usize) -> String| cells.iter().enumerate().all(|(k, cell)| cell.text == spelling(k));
    !cells.is_empty() && (spell(|k| k.to_string()) || spell(|k| format!("[,{}]", k + 1)))
}

impl Table {
    /// Finds the columns of values. A header that only numbers them is dropped.
    pub(super) fn set_labels_aside(&mut self, expected: &Expected) -> Parsed<()> {
        let Some(header) = self.header.clone() else { return self.without_header(expected) };
        self.width = header.cells.len();
        for (k, heading) in header.cells.iter().enumerate() {
            expected.spend(self.rows.len())?;
            // Parameters have any letter case, but R's `X` beside `x` is none.
            let is_surplus = heading.text == "X" && expected.is_complete(&header.cells[k + 1..]);
            if expected.declares(heading) && !is_surplus || !self.holds_labels(&header, k, expected)? {
                let is_word = !heading.is_number && !expected.is_heading(heading);
                if k == 0
                    && is_word
                    && self.width.min(self.rows.len()) > 2
                    && counts_rows(self.rows.iter(), k)
                {
                    self.notes.push(FIRST_COLUMN.to_owned());
                }
                self.columns.push(k);
            } else if !heading.is_empty() && self.column(k).any(|cell| cell.may_be_value())
                || !is_label_heading(&heading.text)
            {
                self.notes.push(format!("The column {} was taken for labels.", quoted(&heading.text)));
            }
        }
        let headings = Vec::from_iter(self.columns.iter().map(|&k| header.cells[k].clone()));
        self.header = Some(header).filter(|_| !numbers_columns(&headings));
        Ok(())
    }

    fn holds_labels(&self, header: &Record, k: usize, expected: &Expected) -> Parsed<bool> {
        let heading = &header.cells[k];
        let is_unnamed = heading.is_empty() || heading.text.starts_with("Unnamed:");
        if is_unnamed && !self.columns.is_empty() && self.column(k).any(|cell| cell.is_number) {
            return Err(Problem::at(heading.span.clone(), "this column has numbers, but no heading")
                .help("give it a name, or head it `id` if it numbers the rows"));
        } else if is_label_heading(&heading.text) {
            // A title such as `Point data` may pass for a header.
            let is_odd = |cell: Cell| cell.is_number && cell.ordinal().is_none();
            if !is_unnamed
                && self.separator == BLANKS
                && expected.headings(header) == 0
                && (self.column(k).any(is_odd)
                    || self.column(k).all(|cell| cell.is_number) && !counts_rows(self.rows.iter(), k))
            {
                return Err(Problem::at(header.span.clone(), "this line may be a title or a header")
                    .help("begin a title with `# `"));
            }
            return Ok(true);
        } else if !self.column(k).any(|cell| cell.is_number) {
            let is_word = heading.text.chars().filter(|c| c.is_alphabetic()).count() > 2;
            return Ok(is_word
                && (self.column(k).next().is_none() || !self.column(k).all(|cell| cell.may_be_value())));
        }
        let others = &header.cells[k + 1..];
        if !self.columns.is_empty()
            || others.is_empty()
            || self.rows.len() < 2
            || !counts_rows(self.rows.iter(), k)
        {
            return Ok(false);
        }
        let has = |names: &[&str]| others.iter().any(|cell| names.contains(&&*cell.text));
        // R calls its own row names `X` when it has read them back.
        let is_from_r = heading.is_quoted && (heading.text == "X" || heading.text.starts_with("X."));
        if is_from_r && has(&["x", "x1", "V1", "X", "X1"]) || expected.is_complete(others) {
            return Ok(true);
        }
        let is_counter = ["i", "j", "k", "n", "N"].contains(&&*heading.text)
            && has(&["x", "X", "x1", "x_1", "V1"])
            || is_from_r && !has(&["Y", "y"])
            || !heading.is_number
                && !expected.is_heading(heading)
                && others.iter().any(|cell| expected.is_heading(cell));
        if is_counter && expected.takes_new_names && expected.width.is_none() {
            let message =
                format!("the column {} may number the rows or be a coordinate", quoted(&heading.text));
            return Err(Problem::at(heading.span.clone(), message).help("list the variables with --vars"));
        }
        Ok(false)
    }

    fn without_header(&mut self, expected: &Expected) -> Parsed<()> {
        let first = self.rows.get(0).into_owned();
        if first.cells[0].text == "[1]" && first.cells.len() > 1 {
            return Err(Problem::at(
                first.cells[0].span.clone(),
                "this vector of R may be one point or several",
            )
            .help("print a matrix or a data frame"));
        }
        let is_word = |cell: &Cell| {
            !cell.is_empty() && !cell.may_be_value() && (expected.by_columns || !expected.declares(cell))
        };
        // R puts the numbers of the rows in quotes, or prints them as `[1,]`.
        let is_marked = |row: Cow<Record>| {
            let is_number = row.cells[0].is_quoted && row.cells[0].ordinal().is_some();
            is_number
                && row.cells.len() > 1
                && !row.cells[1..].iter().any(|cell| cell.is_quoted && cell.is_number)
                || row.cells[0].text.ends_with(",]")
        };
        let is_listed = |(row, k): (Cow<Record>, usize)| {
            row.cells[0].text.strip_suffix(['.', ')', ':']).is_some_and(|number| number == k.to_string())
                && !row.cells[1..].iter().any(|cell| cell.text.ends_with('.'))
        };
        if self.rows.iter().all(|row| row.cells[0].text.starts_with("- ")) {
            return Err(Problem::at(
                first.cells[0].span.clone(),
                "these dashes may be bullets or minus signs",
            )
            .help("delete the bullets, or write no space after a minus sign"));
        }
        let has_labels = self.rows.len() > 1 && self.rows.iter().zip(1..).all(is_listed)
            || self.rows.iter().all(|row| is_word(&row.cells[0]))
            || self.rows.iter().all(is_marked);
        let labels = usize::from(has_labels);
        self.width = expected.width.map_or(first.cells.len(), |width| labels + width);
        self.columns = (labels..self.width).collect();
        if expected.by_columns {
            return Ok(());
        }
        let is_pandas = |k: usize| {
            let below = || self.column(k).skip(1);
            below().all(|cell| cell.text.contains('.')) && below().any(|cell| cell.text.ends_with(".0"))
        };
        if first.cells.len() > 1 && self.rows.len() > 1 && numbers_columns(&first.cells) {
            if (0..first.cells.len()).any(is_pandas) {
                return Err(Problem::at(
                    first.span.clone(),
                    "this line may be a row, or number the columns as pandas does",
                )
                .help("replace it by the names of the columns, or put these above it"));
            }
            self.notes
                .push(format!("Line {} was read as a row; delete it if it numbers the columns.", first.line));
        }
        if has_labels && self.columns.len() == 1 {
            self.notes.push("The first column was taken for labels.".to_owned());
        } else if !has_labels
            && expected.width.is_none()
            && self.width > 1
            && self.rows.len() > 2
            && counts_rows(self.rows.iter(), 0)
        {
            self.notes.push(FIRST_COLUMN.to_owned());
        }
        Ok(())
    }
}
