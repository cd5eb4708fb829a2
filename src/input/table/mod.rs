//! Tables of numbers, as spreadsheets and people save them.

pub(super) mod values;

use crate::input::error::{Parsed, Problem, Span, counted, quoted};
use crate::input::polynomial::lexer::lex;
use crate::input::ring::names::reading;
use crate::input::source::{after, span_of};

pub(crate) struct Cell {
    /// Trimmed and unquoted.
    pub text: String,
    pub span: Span,
}

pub(crate) struct Record {
    /// Counting from 1.
    pub line: usize,
    pub span: Span,
    pub cells: Vec<Cell>,
}

/// A table with at least one row.
pub(crate) struct Table<'a> {
    pub header: Option<Record>,
    pub rows: Vec<Record>,
    /// The names that may stand in a number.
    constants: &'a [String],
    /// Whether some number has a comma that can only be a decimal mark.
    decimal_commas: bool,
}

/// Whether a column with this heading holds names of the rows.
fn is_label_heading(heading: &str) -> bool {
    let headings =
        ["", "#", "name", "label", "id", "point", "no", "nr", "index", "row", "note", "notes", "comment"];
    headings.iter().any(|known| known.eq_ignore_ascii_case(heading.trim_end_matches('.')))
}

/// Whether a spreadsheet would put this label on a row that it computed from the others.
fn is_summary_label(label: &str) -> bool {
    let labels = ["total", "totals", "subtotal", "grand total", "sum", "mean", "average", "median", "count"];
    labels.iter().any(|known| known.eq_ignore_ascii_case(label.trim_end_matches([':', '.'])))
}

impl Cell {
    /// The name that this cell is, in the lexer's spelling.
    pub fn name(&self) -> Option<String> {
        let lexed = lex(&self.text, &[]).ok()?;
        let [token] = &lexed.tokens[..] else { return None };
        lexed.word(token).filter(|word| !word.starts_with('_')).map(str::to_owned)
    }

    /// Whether this is meant as a number, be it a valid one or not.
    fn is_numeric(&self, constants: &[String]) -> bool {
        let is_constant = |word: &str| !constants.is_empty() && reading(word, constants).is_ok();
        lex(&self.text, &[]).is_ok_and(|lexed| {
            !lexed.tokens.is_empty()
                && lexed.tokens.iter().filter_map(|token| lexed.word(token)).all(is_constant)
        })
    }

    fn begins_like_number(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit() || "-+.".contains(c))
    }

    /// The digits on either side of `mark`, if this is a plain number with one such mark.
    fn around(&self, mark: char) -> Option<(&str, &str)> {
        let (whole, rest) = self.text.trim_start_matches(['-', '+', '−']).split_once(mark)?;
        let decimals = rest.split(['e', 'E']).next()?;
        let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
        (is_digits(whole) && is_digits(decimals) && !decimals.is_empty()).then_some((whole, rest))
    }

    /// Whether `mark` may separate thousands, as in `1,234`.
    fn may_be_grouped(&self, mark: char) -> bool {
        self.around(mark).is_some_and(|(whole, rest)| {
            (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3
        })
    }
}

impl<'a> Table<'a> {
    /// Reads a text without comments. `width` is the number of columns of numbers, if that is known, and
    /// `is_heading` knows the names that a header is expected to have.
    pub fn read(
        text: &str,
        constants: &'a [String],
        width: Option<usize>,
        is_heading: &dyn Fn(&str) -> bool,
    ) -> Parsed<Self> {
        let is_rule = |line: &str| line.chars().all(|c| c.is_whitespace() || ",;|\"-=:+_".contains(c));
        let mut lines: Vec<(&str, usize)> =
            text.lines().zip(1..).filter(|(line, _)| !is_rule(line)).collect();
        // Excel may name its separator in the first line.
        let declared =
            lines.first().and_then(|(line, _)| after(line.trim_matches('"'), "sep=")?.chars().next());
        lines.drain(..usize::from(declared.is_some()));
        let separator = declared.unwrap_or_else(|| separator(&lines));
        let record = |&(line, number): &(&str, usize)| Record {
            line: number,
            span: span_of(text, line),
            cells: cells(text, line, separator),
        };
        let mut records: Vec<Record> = lines.iter().map(record).collect();
        drop_empty_columns(&mut records);

        let (header, rows) = header_and_rows(records, constants, is_heading)?;
        let columns = rows[0].cells.len();

        let all = || rows.iter().flat_map(|row| &row.cells);
        let decimal_commas =
            all().any(|cell| cell.around(',').is_some() && (separator == ';' || !cell.may_be_grouped(',')));
        let in_doubt = header.is_none()
            && width != Some(columns)
            && (separator == ' ' || (separator == ';' && rows.len() == 1))
            && all().all(|cell| cell.text.contains(','));
        if in_doubt {
            return Err(Problem::at(
                rows[0].cells[0].span.clone(),
                "this comma may be a decimal mark or a separator",
            )
            .help("add a header line, write decimal points, or put each point in brackets"));
        }
        Ok(Self { header, rows, constants, decimal_commas })
    }

    /// Whether a column is headed like one of labels, or by a word over no number at all.
    pub fn holds_labels(&self, column: usize) -> bool {
        let Some(heading) = self.header.as_ref().and_then(|header| header.cells.get(column)) else {
            return false;
        };
        let mut cells = self.rows.iter().filter_map(|row| row.cells.get(column));
        let is_word = heading.text.chars().filter(|c| c.is_alphabetic()).count() > 3;
        is_label_heading(&heading.text) || (is_word && !cells.any(|cell| cell.is_numeric(self.constants)))
    }

    /// Fails unless the row has this many cells and stands for a point.
    pub fn check_row(&self, row: &Record, columns: usize) -> Parsed<()> {
        if let Some(cell) = row.cells.iter().find(|cell| is_summary_label(&cell.text)) {
            let message = format!("the row {} may be a point or sum up the others", quoted(&cell.text));
            return Err(
                Problem::at(cell.span.clone(), message).help("delete the row, or give it another label")
            );
        }
        let surplus = row.cells.iter().skip(columns).any(|cell| !cell.text.is_empty());
        if row.cells.len() >= columns && !surplus {
            return Ok(());
        }
        let message = format!(
            "this row has {} where {columns} {} expected",
            counted(row.cells.len(), "value"),
            if columns == 1 { "is" } else { "are" }
        );
        let problem = Problem::at(row.span.clone(), message);
        Err(if surplus {
            problem.help("with decimal commas, separate the columns by semicolons")
        } else {
            problem
        })
    }

    /// What `reader` makes of a cell, once the habits of spreadsheets are dealt with.
    pub fn value<T>(&self, cell: &Cell, reader: impl FnOnce(&str) -> Parsed<T>) -> Parsed<T> {
        let doubt = if self.decimal_commas { '.' } else { ',' };
        if cell.may_be_grouped(doubt) {
            let message = format!(
                "the `{doubt}` in {} may be a decimal mark or separate thousands",
                quoted(&cell.text)
            );
            return Err(
                Problem::at(cell.span.clone(), message).help("write a fraction, or leave out the separator")
            );
        }
        let bracketed = cell.text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let is_plain =
            |text: &str| text.chars().all(|c| c.is_ascii_digit() || ".,'+- \u{a0}\u{202f}".contains(c));
        let marks = |text: &str| text.matches(|c: char| !c.is_ascii_digit() && c != '-' && c != '+').count();
        if bracketed.is_some_and(|inside| is_plain(inside) && !inside.contains(['-', '+'])) {
            let message =
                format!("{} may be a negative number, as spreadsheets write them", quoted(&cell.text));
            return Err(
                Problem::at(cell.span.clone(), message).help("write a minus sign, or leave out the brackets")
            );
        } else if is_plain(&cell.text)
            && !cell.text.trim_start_matches('-').contains(['-', '+'])
            && marks(&cell.text) > 1
        {
            let message = format!("{} seems to have separators of thousands", quoted(&cell.text));
            return Err(Problem::at(cell.span.clone(), message).help("leave them out"));
        }
        // A spreadsheet keeps `1/2` from turning into a date by an apostrophe or an equals sign.
        let text = cell.text.replacen(',', ".", usize::from(cell.around(',').is_some())).replacen(
            '=',
            " ",
            usize::from(cell.text.starts_with('=')),
        );
        let is_date = |mark: char| {
            text.split(mark).count() == 3 && text.split(mark).all(|part| part.parse::<u16>().is_ok())
        };
        if is_date('/') || is_date('-') {
            return Err(Problem::at(cell.span.clone(), format!("{} looks like a date", quoted(&cell.text)))
                .help("a spreadsheet may have converted a fraction: format the column as text"));
        }
        reader(&text).map_err(|problem| problem.within(cell.span.clone()))
    }
}

/// Tells the header and the rows from any titles above them.
fn header_and_rows(
    mut records: Vec<Record>,
    constants: &[String],
    is_heading: &dyn Fn(&str) -> bool,
) -> Parsed<(Option<Record>, Vec<Record>)> {
    let count =
        |record: &Record, test: &dyn Fn(&Cell) -> bool| record.cells.iter().filter(|cell| test(cell)).count();
    let filled = |record: &Record| count(record, &|cell| !cell.text.is_empty());
    let numbers = |record: &Record| count(record, &|cell| cell.is_numeric(constants));
    let headings = |record: &Record| count(record, &|cell| cell.name().is_some_and(|name| is_heading(&name)));
    let mut widths: Vec<usize> = records.iter().map(filled).collect();
    widths.sort_unstable();
    let usual = widths.get(widths.len() / 2).copied().unwrap_or(0);
    let is_full_row = |record: &Record| numbers(record) >= usual.max(filled(record));
    let is_row = |record: &Record| match numbers(record) {
        0 => false,
        count => count == filled(record) || (filled(record) >= usual && count * 2 >= usual),
    };
    let no_rows = || Problem::new("the table has no row of numbers");
    let first_row = records.iter().position(is_row).ok_or_else(no_rows)?;
    // A title such as `Points, 2024` looks like a labelled row, so a clear header may come just after one.
    let reach = records.iter().take(first_row + 3).take_while(|record| !is_full_row(record)).count();
    let is_header = |&place: &usize| {
        let record = &records[place];
        let labels = count(record, &|cell| is_label_heading(&cell.text));
        let is_clear = headings(record) > 0 && headings(record) + labels >= record.cells.len();
        let is_plausible = place < first_row
            && !record.cells.iter().any(Cell::begins_like_number)
            && numbers(record) == 0
            && filled(record) >= usual;
        (is_clear && filled(record) + labels >= usual) || is_plausible
    };
    if let Some(place) = (0..reach).filter(is_header).max_by_key(|&place| headings(&records[place])) {
        let (mut rows, header) = (records.split_off(place + 1), records.swap_remove(place));
        // Files that were joined repeat their header.
        rows.retain(|row| {
            !row.cells.iter().map(|cell| &cell.text).eq(header.cells.iter().map(|cell| &cell.text))
        });
        return if rows.is_empty() { Err(no_rows()) } else { Ok((Some(header), rows)) };
    }
    let rows = records.split_off(first_row);
    match records.iter().find(|title| {
        title.cells.first().is_some_and(Cell::begins_like_number)
            || (numbers(title) > 0 && filled(title) >= usual)
    }) {
        Some(title) => {
            Err(Problem::at(title.span.clone(), "this line may be a title or a row with a mistake in it")
                .help("begin a title with `#`"))
        }
        None => Ok((None, rows)),
    }
}

/// The separator of most lines; a space stands for any run of blanks.
fn separator(lines: &[(&str, usize)]) -> char {
    let sample = &lines[lines.len().saturating_sub(200)..];
    let splits = |line: &str, separator: char| cells(line, line, separator).len() > 1;
    let usual = |test: &dyn Fn(&str) -> bool| {
        let count = sample.iter().filter(|(line, _)| test(line)).count();
        count * 2 > sample.len()
            || (count * 2 == sample.len() && sample.last().is_some_and(|(line, _)| test(line)))
    };
    let is_inner = |line: &str, separator| splits(line.trim().trim_end_matches(';'), separator);
    // In `0,5 1,5` blanks stand between the numbers, and commas inside them.
    let blank_between_digits = |line: &str| {
        let words: Vec<&str> = line.split_whitespace().collect();
        words.len() > 1
            && words.iter().all(|word| word.ends_with(|c: char| c.is_ascii_digit()) && !word.starts_with(','))
            && words.iter().all(|word| word.matches(',').count() < 2 && !word.contains(char::is_alphabetic))
    };
    let padded = |line: &str, separator| splits(line, separator) && !splits(line, ',');
    match [';', '\t', '|', '&']
        .into_iter()
        .find(|&separator| usual(&|line| is_inner(line, separator) || padded(line, separator)))
    {
        Some('\t') if usual(&|line| line.contains(",\t")) => ',',
        Some(separator) => separator,
        None if usual(&blank_between_digits) => ' ',
        None if usual(&|line| splits(line, ',')) => ',',
        None => ' ',
    }
}

/// Splits a line outside quotes and brackets, so that an unquoted `c[4,1]` is one cell.
fn cells(text: &str, line: &str, separator: char) -> Vec<Cell> {
    let line = line.trim_end_matches(' ').trim_end_matches("\\\\");
    let line = if separator == ';' { line } else { line.trim_end_matches(';') };
    let (mut depth, mut in_quotes) = (0usize, false);
    let parts = line.split(|c: char| {
        match c {
            '"' => in_quotes ^= true,
            '(' | '[' | '{' if !in_quotes => depth += 1,
            ')' | ']' | '}' if !in_quotes => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && !in_quotes && (c == separator || (separator == ' ' && c.is_whitespace()))
    });
    let cell = |part: &str| {
        let part = part.trim();
        let unquoted = |mark: char| part.strip_prefix(mark)?.strip_suffix(mark);
        let part = unquoted('"').or_else(|| unquoted('\'')).map_or(part, str::trim);
        Cell { text: part.replace("\"\"", "\""), span: span_of(text, part) }
    };
    parts.filter(|part| separator != ' ' || !part.is_empty()).map(cell).collect()
}

/// Drops the margins that a spreadsheet or a Markdown table leaves on either side.
fn drop_empty_columns(records: &mut [Record]) {
    let is_filled = |cell: &Cell| !cell.text.is_empty();
    let first =
        records.iter().filter_map(|record| record.cells.iter().position(is_filled)).min().unwrap_or(0);
    let last =
        records.iter().filter_map(|record| record.cells.iter().rposition(is_filled)).max().unwrap_or(0);
    for record in records {
        record.cells.truncate(last + 1);
        record.cells.drain(..first.min(record.cells.len()));
    }
}
