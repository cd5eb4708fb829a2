//! Files with many points of a family.

use std::io::Cursor;

use rustc_hash::FxHashSet;

use super::lines::Line;
use super::{Expected, Record, Table, lines_note};
use crate::algebra::BaseField;
use crate::family::{Assignment, Definition, Parameter, Parametric};
use crate::input::error::{Parsed, Problem, quoted};
use crate::input::family::assignment::{Space, bound_values};
use crate::input::ideal::comments::without_comments;
use crate::input::points::{is_table, with_comments};
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::{coordinate, with_generator};
use crate::input::polynomial::lexer::lex;
use crate::input::ring::preamble::{Body, Listing};
use crate::input::source::{Source, check_decoded, span_of};
use crate::input::{Context, Declared, InputError, Read};
use crate::limits::Limits;

/// So many lines decide whether a text is a table, or has an assignment in each line.
const SAMPLE: usize = 200;

/// A row of a table that is stored by columns spans most of its text. Past so many bytes, a message does not show it.
const LONGEST_ROW: usize = 2000;

/// One row of a table of points.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// Its line in the file, counting from 1.
    pub line: usize,
    /// Its entry in a column headed `name`, `label` or `id`.
    pub label: Option<String>,
    /// Its values; an empty cell leaves its parameter out.
    pub values: Result<Assignment, InputError>,
}

/// The rows of a file, each read when it is asked for. A bad row carries its error; only the caller's limits end them.
pub(crate) type PointRows<'a> = Box<dyn Iterator<Item = Result<Row, InputError>> + 'a>;

/// Reads many values of the parameters of a family with an order ideal.
pub(crate) fn assignment_rows<'a>(
    source: Source,
    definition: &'a Definition,
    limits: &Limits,
) -> Result<Read<PointRows<'a>>, InputError> {
    rows(source, Space::of_border(definition), limits)
}

/// The same, for generators or points.
pub(crate) fn value_rows<'a>(
    source: Source,
    family: &'a Parametric,
    limits: &Limits,
) -> Result<Read<PointRows<'a>>, InputError> {
    rows(source, Space::of_parametric(family), limits)
}

/// What the rows mean is settled from the whole file before the first is given. Its copies are dropped as early as can be.
fn rows<'a>(source: Source, space: Space<'a>, limits: &Limits) -> Result<Read<PointRows<'a>>, InputError> {
    let plain = source.plain(limits)?;
    drop(source);
    plain.read_as_it_is(limits, |text| {
        let (context, declared) =
            (Context::default(), Declared { limits: limits.clone(), ..Declared::default() });
        let mut body = Body::of_table(text, &context, &[], limits)?;
        // A ring may be declared as in a script.
        if !is_table(text, limits)
            && let Ok(declaring) = Body::new(text, &context, &declared, Listing::Points)
            && declaring.setting.variables.is_some()
        {
            body = declaring;
        }
        body.refuse_constraints()?;
        let field = body.setting.generic_field();
        if field != BaseField::QQ && field != *space.field {
            return Err(Problem::new(format!(
                "the points lie over {field}, but the family over {}",
                space.field
            ))
            .help(format!("add --field '{field}'")));
        }
        let rows = with_comments(&body.text, text, limits)?;
        drop(body);
        Reader { file: plain.name().map(str::to_owned), space, budget: Budget::new(text, limits) }
            .read(rows, limits)
    })
}

/// Whether a line begins like `c41 = 1` or `{"c41": 1}`.
fn is_assignment(line: &str) -> bool {
    let name =
        line.split_once('=').map(|(name, _)| name.trim_start_matches(['(', '[', ' ']).trim_end_matches(':'));
    line.trim_start().starts_with('{')
        || name.is_some_and(|name| lex(name, &[]).is_ok_and(|name| name.tokens.len() == 1))
}

struct Reader<'a> {
    file: Option<String>,
    space: Space<'a>,
    budget: Budget,
}

impl<'a> Reader<'a> {
    fn read(mut self, text: String, limits: &Limits) -> Parsed<Read<PointRows<'a>>> {
        let space = self.space;
        let expected = Expected {
            constants: &with_generator(&[], space.field),
            width: Some(space.listed().len()).filter(|&width| width > 0),
            is_declared: &|name| space.parameter(name).is_ok(),
            takes_new_names: false,
            by_columns: false,
            limits,
        };
        let lines = || text.lines().zip(1..).map(|(text, number)| Line { text, number });
        let filled = || lines().filter(|line| !line.text.trim().is_empty() && line.remark().is_none());
        let comments = lines().filter(|line| line.remark().is_some()).map(|line| line.number);
        let notes = Vec::from_iter(lines_note("Comments were passed over", comments));
        let rows: PointRows = if let Some(header) = self.report_header(&text)? {
            self.report(header, text)
        } else if let Some(table) = Table::literal(&text, &expected)? {
            return self.table(table, text);
        } else if filled().take(SAMPLE).filter(|line| is_assignment(line.text)).count() * 2
            < filled().take(SAMPLE).count().max(1)
        {
            return self.table(Table::delimited(&text, &expected)?, text);
        } else {
            let clean = without_comments(&text, limits)?;
            let listed = clean
                .lines()
                .zip(lines())
                .filter(|(text, line)| !text.trim().is_empty() && line.remark().is_none());
            let places = Vec::from_iter(listed.map(|(text, line)| (line.number, span_of(&clean, text))));
            Box::new(places.into_iter().map(move |(line, span)| self.assignment(line, None, &clean[span])))
        };
        Ok(Read::new(rows, notes))
    }

    /// An error is located in the text of its own row, so that bad rows take no more time than good ones.
    fn row(
        &self,
        line: usize,
        label: Option<&str>,
        text: &str,
        values: Parsed<Assignment>,
    ) -> Result<Row, InputError> {
        let (file, limits) = (self.file.as_deref(), &self.budget.limits);
        let paid = limits.spend_terms(text.len()).and_then(|()| limits.check());
        paid.map_err(|limit| Problem::from(limit).locate(file, ""))?;
        let values = values.and_then(|values| check_decoded(text).map(|()| values));
        let values = values.map_err(|problem| problem.locate(file, text).counting_from(line));
        Ok(Row { line, label: label.filter(|label| !label.is_empty()).map(str::to_owned), values })
    }

    fn assignment(&mut self, line: usize, label: Option<&str>, text: &str) -> Result<Row, InputError> {
        let values = bound_values(text, self.space, &mut self.budget);
        self.row(line, label, text, values)
    }

    /// The header of the CSV that we write, which has each point in one cell.
    fn report_header(&self, text: &str) -> Parsed<Option<csv::StringRecord>> {
        let header = records(text.as_bytes()).next().transpose()?.unwrap_or_default();
        let names_parameters = header.iter().any(|heading| {
            let name = super::Cell::with_text(heading.to_owned(), 0..0, false, &[]).name();
            name.is_some_and(|name| self.space.parameter(&name).is_ok())
        });
        Ok((!names_parameters && header.iter().any(|heading| heading == "point")).then_some(header))
    }

    /// The rows of that CSV. The cell of a point is empty where it has an error instead.
    fn report(mut self, header: csv::StringRecord, text: String) -> PointRows<'a> {
        Box::new(records(Cursor::new(text)).skip(1).map(move |record| {
            let record = record.map_err(|problem| problem.locate(self.file.as_deref(), ""))?;
            let line = record.position().map_or(1, |position| position.line() as usize);
            let any_cell = |name: &str| record.get(header.iter().position(|heading| heading == name)?);
            let cell = |name: &str| any_cell(name).filter(|cell| !cell.is_empty());
            match (cell("error"), any_cell("point").filter(|_| record.len() == header.len())) {
                (None, Some(point)) => self.assignment(line, cell("label"), point),
                _ => self.row(
                    line,
                    cell("label"),
                    "",
                    Err(Problem::new("this row has an error in place of a point")),
                ),
            }
        }))
    }

    fn table(mut self, mut table: Table, text: String) -> Parsed<Read<PointRows<'a>>> {
        let (parameters, notes) = (parameters(&table, self.space)?, std::mem::take(&mut table.notes));
        let labels: Vec<usize> =
            (0..table.width).filter(|k| table.columns.binary_search(k).is_err()).collect();
        let rows = (0..table.rows.len()).map(move |place| {
            let record = table.rows.get(place);
            // A name says more than a number of the row.
            let filled =
                || labels.iter().filter_map(|&k| record.cells.get(k)).filter(|cell| !cell.is_empty());
            let label = filled().find(|cell| cell.ordinal().is_none()).or(filled().next());
            let in_row = |at: usize| at.saturating_sub(record.span.start);
            let values = self.values(&table, &record, &parameters);
            let values =
                values.map_err(|problem| problem.map_span(|span| in_row(span.start)..in_row(span.end)));
            let own =
                Some(&text[record.span.clone()]).filter(|own| !table.is_literal || own.len() < LONGEST_ROW);
            self.row(record.line, label.map(|cell| cell.text.as_str()), own.unwrap_or_default(), values)
        });
        Ok(Read::new(Box::new(rows), notes))
    }

    fn values(
        &mut self,
        table: &Table,
        row: &Record,
        parameters: &[Parsed<Parameter>],
    ) -> Parsed<Assignment> {
        table.check_row(row)?;
        let (mut values, mut seen) = (Assignment::new(), FxHashSet::default());
        for (&k, parameter) in
            table.columns.iter().zip(parameters).filter(|&(&k, _)| !row.cells[k].is_empty())
        {
            let place = || row.cells[k].span.clone();
            let parameter = parameter.clone().map_err(|problem| problem.placed(place()))?;
            if !seen.insert(parameter.clone()) {
                return Err(Problem::at(place(), format!("{parameter} is given twice")));
            }
            let read = |text: &str| coordinate(text, self.space.field, (&[], &[]), &mut self.budget);
            values.push((parameter, table.value(row, k, read)?.number()));
        }
        Ok(values)
    }
}

/// The records of CSV that are no comments.
fn records(bytes: impl std::io::Read) -> impl Iterator<Item = Parsed<csv::StringRecord>> {
    let all = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(bytes).into_records();
    let all = all.map(|record| record.map_err(|error| Problem::new(error.to_string())));
    all.filter(|record| !record.as_ref().is_ok_and(|record| record[0].starts_with("# ")))
}

/// The parameter of each column of values. Where each row has its own keys, a bad one spoils only its rows.
fn parameters(table: &Table, space: Space) -> Parsed<Vec<Parsed<Parameter>>> {
    let named = |k: usize, name: &super::Cell| {
        name.text == format!("V{}", k + 1) && space.parameter(&name.text).is_err()
    };
    let is_made_up =
        |header: &&Record| table.columns.iter().enumerate().all(|(k, &at)| named(k, &header.cells[at]));
    let Some(header) = table.header.as_ref().filter(|header| !is_made_up(header)) else {
        // Without a header, only a list of parameters in the family file can say which column is which.
        let listed = space.listed();
        let full = table.rows.iter().filter(|row| row.cells.len() == table.width).count();
        if listed.len() == table.columns.len() && full * 2 > table.rows.len() {
            return Ok(listed.into_iter().map(Ok).collect());
        }
        return Err(Problem::at(
            table.rows.get(0).span.clone(),
            "the table has no header that names its parameters",
        )
        .help(format!("add a first line such as {}", space.examples().join(","))));
    };
    let mut seen = FxHashSet::default();
    let parameters = table.columns.iter().map(|&k| {
        let cell = &header.cells[k];
        let name =
            cell.name().ok_or_else(|| Problem::new(format!("unknown parameter {}", quoted(&cell.text))));
        match name.and_then(|name| space.parameter(&name)) {
            found if table.is_keyed => Ok(found),
            Ok(parameter) if seen.insert(parameter.clone()) => Ok(Ok(parameter)),
            Ok(parameter) => Err(Problem::at(cell.span.clone(), format!("{parameter} has two columns"))),
            Err(problem) => Err(problem.or_at(cell.span.clone())),
        }
    });
    if table.columns.is_empty() {
        return Err(Problem::at(header.span.clone(), "no column of this table is headed by a parameter"));
    }
    parameters.collect()
}
