//! Points as the columns of a matrix, and points of projective space.

use super::{Points, collect_tuples, is_bracketed, variables_for};
use crate::input::error::{Parsed, Problem, counted};
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::{Parser, coordinate};
use crate::input::polynomial::fraction::Fraction;
use crate::input::polynomial::lexer::lex;
use crate::input::ring::names::reading;
use crate::input::ring::setting::Setting;
use crate::input::source::span_of;
use crate::input::table::Table;

/// The rows of a matrix as Macaulay2 displays it, between bars. A table of Markdown has more bars in a line.
fn displayed_rows(text: &str) -> Option<Vec<&str>> {
    let is_remark = |line: &&str| {
        line.contains(" : Matrix")
            || !line.contains('|')
                && text.contains(" : Matrix")
                && line.bytes().all(|byte| b" 0123456789".contains(&byte))
    };
    let lines = text.lines().filter(|line| !line.trim().is_empty() && !is_remark(line));
    let rows = lines.map(|line| {
        let (label, row) = line.trim_end().strip_suffix('|')?.split_once('|')?;
        let is_label =
            label.trim().is_empty() || label.trim_start().starts_with('o') && label.trim_end().ends_with('=');
        (is_label
            && row.split_whitespace().count() > 1
            && !row.contains(['|', ','])
            && !row.contains(" + ")
            && !row.contains(" - "))
        .then_some(row)
    });
    rows.collect::<Option<Vec<_>>>().filter(|rows| !rows.is_empty())
}

pub(crate) fn is_displayed(text: &str) -> bool {
    displayed_rows(text).is_some()
}

/// The points of a text whose rows are their coordinates.
pub(crate) fn columns(text: &str, setting: &Setting, budget: &mut Budget) -> Parsed<Points> {
    let (constants, names) = (setting.coefficient_names(), (&[][..], &setting.parameters[..]));
    let mut labels = Vec::new();
    let rows: Vec<Vec<Fraction>> = if let Some(rows) = displayed_rows(text) {
        let mut entry = |word| {
            coordinate(word, &setting.field, names, budget)
                .map_err(|problem| problem.within(span_of(text, word)))
        };
        rows.iter().map(|row| row.split_whitespace().map(&mut entry).collect()).collect::<Parsed<_>>()?
    } else if is_bracketed(text) {
        let (lexed, mut tuples) = (lex(text, &constants)?, Vec::new());
        collect_tuples(&lexed, &lexed.tokens, &mut tuples)?;
        let mut parser = Parser::of_coordinates(&lexed, &setting.field, names, budget);
        let row = |tuple| lexed.split(tuple, true)?.into_iter().map(|item| parser.fraction(item)).collect();
        tuples.into_iter().map(row).collect::<Parsed<_>>()?
    } else {
        let table = Table::read(text, &constants, None, &|_| false)?;
        let label = |row: &crate::input::table::Record| {
            row.cells.first()?.name().filter(|name| reading(name, &constants).is_err())
        };
        labels = table.rows.iter().map(label).collect::<Option<_>>().unwrap_or_default();
        let mut rows = Vec::new();
        for row in &table.rows {
            table.check_row(row, table.rows[0].cells.len())?;
            let cells = row.cells.iter().skip(usize::from(!labels.is_empty()));
            rows.push(
                cells
                    .map(|cell| table.value(cell, |text| coordinate(text, &setting.field, names, budget)))
                    .collect::<Parsed<_>>()?,
            );
        }
        rows
    };
    let unnamed = variables_for(rows.len())?;
    if !labels.is_empty() {
        labels = crate::input::ring::names::variable_list(&labels.join(",")).map_err(Problem::unplaced)?;
    }
    let variables =
        setting.variables.clone().unwrap_or(if labels.is_empty() { unnamed } else { labels.clone() });
    if variables.len() != rows.len() || !labels.is_empty() && labels != variables {
        return Err(Problem::new(format!(
            "the matrix has {}, which must be those of {}",
            counted(rows.len(), "row"),
            variables.join(", ")
        )));
    } else if rows.iter().any(|row| row.len() != rows[0].len()) || rows[0].is_empty() {
        return Err(Problem::new(
            "the rows of the matrix must have the same number of entries, and at least one",
        ));
    }
    let points = (0..rows[0].len()).map(|k| rows.iter().map(|row| row[k].clone()).collect());
    Ok((variables, points.collect()))
}

/// Whether points that were read from the rows of this text might as well have been its columns.
pub(crate) fn may_be_columns(text: &str, setting: &Setting, (variables, points): &Points) -> bool {
    let lowercase = text.to_lowercase();
    let is_matrix = lowercase.contains("matrix") || lowercase.contains("mat(");
    let is_bare = !text.contains(|c: char| c.is_alphabetic() || c == '(');
    let fits = setting.variables.is_none() || points.len() == variables.len();
    fits && points.len() > 1 && (is_matrix || is_bare && points.len() <= variables.len())
}

/// The text with commas for the colons of points such as `(1:0:0)`, if it has any.
pub(crate) fn without_colons(text: &str) -> Option<String> {
    let (mut open, mut found) = (Vec::new(), false);
    let mut replaced = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let is_bare = line.chars().all(|c| c.is_ascii_digit() || " \t\n:/-.".contains(c))
            && !line.trim_end().ends_with(':');
        for (at, c) in line.char_indices() {
            match c {
                '(' | '[' | '{' => open.push(c),
                ')' | ']' | '}' => drop(open.pop()),
                _ => {}
            }
            // A colon after a name may give it a value.
            let is_inside = matches!(open.last(), Some('(' | '['))
                || open.is_empty() && is_bare && !line.contains(": ")
                || is_bare && line.contains(" : ");
            let separates = c == ':'
                && is_inside
                && !line[at..].starts_with(":=")
                && !line[..at].trim_end().ends_with(['x', 'y', 'z', 'w']);
            found |= separates;
            replaced.push(if separates { ',' } else { c });
        }
    }
    found.then_some(replaced)
}
