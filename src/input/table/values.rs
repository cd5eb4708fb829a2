//! Files with many points of a family.

use rustc_hash::FxHashSet;

use super::Table;
use crate::algebra::BaseField;
use crate::family::{Assignment, Definition, Parameter, Parametric};
use crate::input::error::{Parsed, Problem, quoted};
use crate::input::family::assignment::{Space, bound_values};
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::{coordinate, with_generator};
use crate::input::ring::preamble::{Body, Listing};
use crate::input::source::{Source, check_decoded, span_of};
use crate::input::{Context, Declared, InputError};
use crate::limits::Limits;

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

/// Reads many values of the parameters of a family with an order ideal. A bad row carries its error.
pub(crate) fn assignment_rows(
    source: &Source,
    definition: &Definition,
    limits: &Limits,
) -> Result<Vec<Row>, InputError> {
    rows(source, Space::of_border(definition), limits)
}

/// The same, for generators or points.
pub(crate) fn value_rows(
    source: &Source,
    family: &Parametric,
    limits: &Limits,
) -> Result<Vec<Row>, InputError> {
    rows(source, Space::of_parametric(family), limits)
}

fn rows(source: &Source, space: Space, limits: &Limits) -> Result<Vec<Row>, InputError> {
    let declared = Declared { limits: limits.clone(), ..Declared::default() };
    source.parse(|text| {
        let Body { text: body, setting, .. } =
            Body::new(text, &Context::default(), &declared, Listing::Points)?;
        let field = setting.generic_field();
        if field != BaseField::QQ && field != *space.field {
            return Err(Problem::new(format!(
                "the points lie over {field}, but the family over {}",
                space.field
            ))
            .help(format!("add --field '{field}'")));
        }
        let mut reader = Reader { file: source.name(), space, budget: Budget::for_text(text) };
        let filled = || body.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
        let is_assignment = |line: &str| line.contains('=') || line.trim_start().starts_with('{');
        if body.trim_start().starts_with('[') && body.contains("\":") {
            Ok(reader.json_list(&body))
        } else if filled().filter(|(line, _)| is_assignment(line)).count() * 2 < filled().count().max(1) {
            reader.table(&body)
        } else {
            let listed = |reader: &mut Reader| {
                filled().map(|(text, line)| reader.assignment(line, None, text)).collect()
            };
            Ok(reader.report(text).unwrap_or_else(|| listed(&mut reader)))
        }
    })
}

struct Reader<'a> {
    file: Option<&'a str>,
    space: Space<'a>,
    budget: Budget,
}

impl Reader<'_> {
    /// An error is located in the text of its own row, so that bad rows take no more time than good ones.
    fn row(&self, line: usize, label: Option<&str>, text: &str, values: Parsed<Assignment>) -> Row {
        let values = values.and_then(|values| check_decoded(text).map(|()| values));
        let values = values.map_err(|problem| problem.locate(self.file, text).counting_from(line));
        Row { line, label: label.filter(|label| !label.is_empty()).map(str::to_owned), values }
    }

    fn assignment(&mut self, line: usize, label: Option<&str>, text: &str) -> Row {
        let values = bound_values(text, self.space, &mut self.budget);
        self.row(line, label, text, values)
    }

    /// Each point is a pair of braces, perhaps over several lines.
    fn json_list(&mut self, text: &str) -> Vec<Row> {
        let objects = text.split('{').skip(1).map(|rest| rest.split('}').next().unwrap_or(rest));
        let (mut line, mut counted) = (1, 0);
        let row = |object| {
            let start = span_of(text, object).start;
            line += text[std::mem::replace(&mut counted, start)..start].matches('\n').count();
            self.assignment(line, None, object)
        };
        objects.map(row).collect()
    }

    /// The CSV that we write has each point in one cell, and an empty one where it has an error instead.
    fn report(&mut self, text: &str) -> Option<Vec<Row>> {
        let mut csv = csv::Reader::from_reader(text.as_bytes());
        let header = csv.headers().ok()?.clone();
        let column = |name: &str| header.iter().position(|heading| heading == name);
        let (point, label, error) = (column("point")?, column("label"), column("error"));
        let rows = csv.records().map(|record| {
            let record = record.ok()?;
            let (line, cell) =
                (record.position()?.line() as usize, |column: Option<usize>| record.get(column?));
            Some(match cell(error).filter(|error| !error.is_empty()) {
                Some(_) => self.row(
                    line,
                    cell(label),
                    "",
                    Err(Problem::new("this row has an error in place of a point")),
                ),
                None => self.assignment(line, cell(label), &record[point]),
            })
        });
        rows.collect()
    }

    fn table(&mut self, text: &str) -> Parsed<Vec<Row>> {
        let (space, constants) = (self.space, with_generator(&[], self.space.field));
        let table = Table::read(text, &constants, None, &|name| space.parameter(name).is_ok())?;
        let columns = columns(&table, space)?;
        let rows = table.rows.iter().map(|record| {
            let filled = || columns.iter().zip(&record.cells).filter(|(_, cell)| !cell.text.is_empty());
            let label = filled().find(|(column, _)| column.is_none()).map(|(_, cell)| cell.text.as_str());
            let values = table.check_row(record, columns.len()).and_then(|()| {
                let cells = filled().filter_map(|(column, cell)| Some((column.clone()?, cell)));
                let mut read =
                    |text: &str| Ok(coordinate(text, space.field, (&[], &[]), &mut self.budget)?.number());
                cells.map(|(parameter, cell)| Ok((parameter, table.value(cell, &mut read)?))).collect()
            });
            let in_row = |at: usize| at.saturating_sub(record.span.start);
            let values = values
                .map_err(|problem: Problem| problem.map_span(|span| in_row(span.start)..in_row(span.end)));
            self.row(record.line, label, &text[record.span.clone()], values)
        });
        Ok(rows.collect())
    }
}

/// The parameter of each column; `None` for a column of labels.
fn columns(table: &Table, space: Space) -> Parsed<Vec<Option<Parameter>>> {
    let Some(header) = &table.header else {
        // Without a header, only a list of parameters in the family file can say which column is which.
        let listed: Vec<_> = space.listed().into_iter().map(Some).collect();
        if table.rows.iter().filter(|row| row.cells.len() == listed.len()).count() * 2 > table.rows.len() {
            return Ok(listed);
        }
        return Err(Problem::at(
            table.rows[0].span.clone(),
            "the table has no header that names its parameters",
        )
        .help(format!("add a first line such as {}", space.examples().join(","))));
    };
    let (mut columns, mut seen) = (Vec::new(), FxHashSet::default());
    for (k, cell) in header.cells.iter().enumerate() {
        let found =
            cell.name().ok_or_else(|| Problem::new(format!("unknown parameter {}", quoted(&cell.text))));
        let column = match found.and_then(|name| space.parameter(&name)) {
            Ok(parameter) if !seen.insert(parameter.clone()) => {
                return Err(Problem::at(cell.span.clone(), format!("{parameter} has two columns")));
            }
            Ok(parameter) => Some(parameter),
            Err(_) if table.holds_labels(k) => None,
            Err(problem) => return Err(problem.or_at(cell.span.clone())),
        };
        columns.push(column);
    }
    Ok(columns)
}
