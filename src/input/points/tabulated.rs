//! Points as the rows of a table, whose header may name the variables.

use super::{Points, refuse_clash, variables_for};
use crate::family::default_variables;
use crate::input::Read;
use crate::input::error::{Parsed, Problem, counted, quoted};
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::coordinate;
use crate::input::polynomial::fraction::Fraction;
use crate::input::ring::inference::sort_naturally;
use crate::input::ring::names::position;
use crate::input::ring::setting::Setting;
use crate::input::table::{Expected, Record, Table};
use crate::limits::{Limits, MAX_VARIABLES};

/// Runs a reader of tables, with what the ring says of them.
pub(super) fn with_expected<T>(
    setting: &Setting,
    by_columns: bool,
    limits: &Limits,
    reader: impl FnOnce(&Expected) -> T,
) -> T {
    let variables = setting.variables.as_deref();
    reader(&Expected {
        constants: &setting.coefficient_names(),
        width: variables.map(<[_]>::len).filter(|_| !by_columns),
        is_declared: &|name| variables.is_some_and(|names| position(names, name).is_some()),
        takes_new_names: true,
        by_columns,
        limits,
    })
}

/// The points that are the rows of a table.
pub(super) fn tabulated(table: &Table, setting: &Setting, budget: &mut Budget) -> Parsed<Read<Points>> {
    refuse_transposed(table, setting)?;
    refuse_size_line(table)?;
    let unnamed = variables_for(table.columns.len())
        .map_err(|problem| problem.or_at(table.rows.get(0).span.clone()))?;
    let (mut variables, mut columns, mut notes) =
        (setting.variables.clone().unwrap_or(unnamed), table.columns.clone(), Vec::new());
    if let Some(header) = &table.header {
        match named_columns(header, &columns, setting.variables.as_deref())? {
            Some(named) => (variables, columns) = named.into_iter().unzip(),
            None => notes.push(format!(
                "The columns under line {} were read as {}, in this order.",
                header.line,
                variables.join(", ")
            )),
        }
    }
    if columns.len() != variables.len() {
        let message =
            format!("the table has {} for {}", counted(columns.len(), "column"), variables.join(", "));
        return Err(Problem::at(table.rows.get(0).span.clone(), message));
    }
    refuse_clash(&variables, setting)?;
    let points = numbers(table, &columns, &variables, setting, budget)?;
    Ok(Read::new((variables, points), notes))
}

/// Refuses a table whose rows are labelled with the variables.
fn refuse_transposed(table: &Table, setting: &Setting) -> Parsed<()> {
    let names =
        setting.variables.clone().unwrap_or_else(|| default_variables(table.rows.len().min(MAX_VARIABLES)));
    if names.len() > 1
        && table.rows.iter().map(|row| row.cells[0].text.clone()).eq(names.iter().cloned())
        && names[1] == "y"
    {
        return Err(Problem::at(
            table.rows.get(0).cells[0].span.clone(),
            "these rows may be points or their coordinates",
        )
        .help("add --columns if the columns are the points, or give the rows other labels"));
    }
    Ok(())
}

/// Refuses a first row that gives the size of the rest, as in the matrices of 4ti2. With two columns it looks like a point.
fn refuse_size_line(table: &Table) -> Parsed<()> {
    let (first, size) = (&table.rows.get(0), [table.rows.len() - 1, 2].map(|count| count.to_string()));
    let is_size = first.cells.iter().map(|cell| &cell.text).eq(&size);
    if is_size && table.header.is_none() && table.is_spaced() && table.rows.len() > 2 {
        return Err(Problem::at(
            first.span.clone(),
            "this line may be a point, or the size of the matrix below it",
        )
        .help("delete it if it is the size, or put a header such as `x y` above it"));
    }
    Ok(())
}

/// For each row, its entries in these columns.
pub(super) fn numbers(
    table: &Table,
    columns: &[usize],
    variables: &[String],
    setting: &Setting,
    budget: &mut Budget,
) -> Parsed<Vec<Vec<Fraction>>> {
    let mut row = |row: &Record| {
        table.check_row(row)?;
        budget.limits.spend_terms(columns.len())?;
        let mut read =
            |text: &str| coordinate(text, &setting.field, (variables, &setting.parameters), budget);
        columns.iter().map(|&k| table.value(row, k, &mut read)).collect()
    };
    (0..table.rows.len()).map(|place| row(&table.rows.get(place))).collect()
}

/// The variables, each with its column; `None` if the headings are other words, which leave the order as it is.
fn named_columns(
    header: &Record,
    columns: &[usize],
    declared: Option<&[String]>,
) -> Parsed<Option<Vec<(String, usize)>>> {
    let names: Vec<Option<String>> = columns.iter().map(|&k| header.cells[k].name()).collect();
    if let Some(k) = (0..names.len()).find(|&k| names[k].is_some() && names[..k].contains(&names[k])) {
        let cell = &header.cells[columns[k]];
        return Err(Problem::at(cell.span.clone(), format!("{} has two columns", quoted(&cell.text))));
    }
    let variables = match (declared, names.iter().cloned().collect::<Option<Vec<_>>>()) {
        (Some(declared), _) => declared.to_vec(),
        (None, Some(mut variables)) => {
            sort_naturally(&mut variables);
            variables
        }
        (None, None) => return Ok(None),
    };
    let find = |variable: &String| {
        let place =
            |test: &dyn Fn(&String) -> bool| names.iter().position(|name| name.as_ref().is_some_and(test));
        place(&|name| name == variable)
            .or_else(|| place(&|name| position(std::slice::from_ref(variable), name).is_some()))
            .or_else(|| place(&|name| name.eq_ignore_ascii_case(variable) && !variables.contains(name)))
    };
    let found: Vec<Option<usize>> = variables.iter().map(find).collect();
    let in_place = found.iter().enumerate().all(|(k, place)| place.is_none_or(|place| place == k));
    match found.iter().map(|place| place.map(|place| columns[place])).collect::<Option<Vec<_>>>() {
        Some(columns) if variables.len() == names.len() => {
            Ok(Some(variables.into_iter().zip(columns).collect()))
        }
        None if variables.len() == names.len() && in_place => Ok(None),
        _ => Err(Problem::at(
            header.span.clone(),
            format!("these columns do not match the variables {}", variables.join(", ")),
        )),
    }
}
