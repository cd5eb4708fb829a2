//! Points as the columns of a matrix, and points of projective space.

use super::listed::{collect_tuples, is_bracketed};
use super::tabulated::numbers;
use super::{Points, variables_for};
use crate::input::Read;
use crate::input::error::{Parsed, Problem, counted};
use crate::input::ideal::comments::without_comments;
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::{Parser, coordinate};
use crate::input::polynomial::fraction::Fraction;
use crate::input::polynomial::lexer::lex_within;
use crate::input::ring::names::variable_list;
use crate::input::ring::setting::Setting;
use crate::input::source::span_of;
use crate::input::table::Table;
use crate::limits::Limits;

/// The rows of a matrix as Macaulay2 displays it, between bars. A table of Markdown has more bars in a line.
fn displayed_rows(text: &str) -> Option<Vec<&str>> {
    let has_type = text.contains(" : Matrix");
    let is_remark = |line: &&str| {
        line.contains(" : Matrix")
            || !line.contains('|') && has_type && line.bytes().all(|byte| b" 0123456789".contains(&byte))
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

/// The points of a displayed matrix, or of a list of rows, that are its columns.
pub(super) fn of_list(text: &str, setting: &Setting, budget: &mut Budget) -> Parsed<Points> {
    let names = (&[][..], &setting.parameters[..]);
    let rows: Vec<Vec<Fraction>> = if let Some(rows) = displayed_rows(text) {
        let mut entry = |word| {
            budget.limits.spend_terms(1)?;
            coordinate(word, &setting.field, names, budget)
                .map_err(|problem| problem.within(span_of(text, word)))
        };
        rows.iter().map(|row| row.split_whitespace().map(&mut entry).collect()).collect::<Parsed<_>>()?
    } else {
        let (lexed, mut tuples) =
            (lex_within(text, &setting.coefficient_names(), &budget.limits)?, Vec::new());
        collect_tuples(&lexed, &lexed.tokens, &mut tuples)?;
        let mut parser = Parser::of_coordinates(&lexed, &setting.field, names, budget);
        let row = |tuple| lexed.split(tuple, true)?.into_iter().map(|item| parser.fraction(item)).collect();
        tuples.into_iter().map(row).collect::<Parsed<_>>()?
    };
    transposed(&rows, Vec::new(), setting)
}

/// The points that are the columns of a table. The labels of its rows may name the variables.
pub(super) fn of_table(table: &Table, setting: &Setting, budget: &mut Budget) -> Parsed<Read<Points>> {
    variables_for(table.rows.len())?;
    let rows = numbers(table, &table.columns, &[], setting, budget)?;
    let labels = table.rows.iter().map(|row| row.cells[0].name().filter(|_| !table.columns.contains(&0)));
    let labels = labels.collect::<Option<Vec<_>>>().map(|labels| variable_list(&labels.join(",")));
    let labels = labels.transpose().map_err(Problem::unplaced)?.unwrap_or_default();
    Ok(Read::new(transposed(&rows, labels, setting)?, Vec::new()))
}

fn transposed(rows: &[Vec<Fraction>], labels: Vec<String>, setting: &Setting) -> Parsed<Points> {
    let unnamed = variables_for(rows.len())?;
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

/// Says so, if points that were read from the rows of this text might as well have been its columns.
pub(super) fn note_on_columns(text: &str, setting: &Setting, (variables, points): &Points) -> Option<String> {
    let lowercase = text.to_lowercase();
    let is_matrix = lowercase.contains("matrix") || lowercase.contains("mat(");
    let is_bare = !text.contains(|c: char| c.is_alphabetic() || c == '(');
    let fits = setting.variables.is_none() || points.len() == variables.len();
    (fits && points.len() > 1 && (is_matrix || is_bare && points.len() <= variables.len())).then(|| {
        format!("The {} rows of the matrix are the points; --columns would take its columns.", points.len())
    })
}

/// The text with commas for the colons of points such as `(1:0:0)`, if it has any.
pub(super) fn without_colons(original: &str, limits: &Limits) -> Option<String> {
    // The colons in labels, in comments and in the data of a language have other meanings.
    let text = Some(original)
        .filter(|text| text.contains(':') && !text.contains("\":") && !text.contains("structure("));
    let text = without_comments(text?, limits).ok()?;
    let (mut open, mut replaced, mut in_brackets) = (Vec::new(), original.to_owned(), false);
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        limits.pace(number).ok()?;
        let is_bare = line.chars().all(|c| c.is_ascii_digit() || " \t\n:/-.".contains(c))
            && !line.trim_end().ends_with(':');
        let parts_bare_line = is_bare && (!line.contains(": ") || line.contains(" : "));
        let (start, mut in_quotes) = (span_of(&text, line).start, false);
        for (at, c) in line.char_indices() {
            match c {
                '"' | '\'' => in_quotes ^= true,
                '(' | '[' | '{' => open.push(c),
                ')' | ']' | '}' => drop(open.pop()),
                _ => {}
            }
            let is_inside = matches!(open.last(), Some('(' | '[')) || open.is_empty() && parts_bare_line;
            // A colon after a name may give it a value.
            if c == ':'
                && is_inside
                && !in_quotes
                && !line[at..].starts_with(":=")
                && !line[..at].trim_end().ends_with(['x', 'y', 'z', 'w'])
            {
                in_brackets |= !open.is_empty();
                replaced.replace_range(start + at..=start + at, ",");
            }
        }
    }
    let has_rows =
        |text: &str| text.lines().all(|line| !line.contains(',') || line.contains(['(', '[', ':']));
    let is_list =
        is_bracketed(&text.replace(':', ",")) && !text.contains(" = c(") && !text.contains("frame(");
    Some(replaced)
        .filter(|replaced| replaced != original && if in_brackets { is_list } else { has_rows(&text) })
}
