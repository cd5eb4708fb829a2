//! Points as the rows of a table, whose header may name the variables.

use super::{Points, refuse_clash, variables_for};
use crate::input::error::{Parsed, Problem, quoted};
use crate::input::polynomial::expansion::Budget;
use crate::input::polynomial::expression::coordinate;
use crate::input::ring::inference::sort_naturally;
use crate::input::ring::names::{position, reading};
use crate::input::ring::setting::Setting;
use crate::input::table::{Record, Table};

pub(crate) fn tabulated(text: &str, setting: &Setting, budget: &mut Budget) -> Parsed<Points> {
    let constants = setting.coefficient_names();
    let is_variable = |name: &str| {
        let is_letter = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').len() == 1;
        let is_declared = setting.variables.as_ref().is_some_and(|names| position(names, name).is_some());
        is_declared || (is_letter && position(&constants, name).is_none())
    };
    let table = Table::read(text, &constants, setting.variables.as_ref().map(Vec::len), &is_variable)?;
    let (variables, columns, width) = match (&table.header, &setting.variables) {
        (Some(header), declared) => {
            let (variables, columns) = headed_columns(&table, header, declared.as_deref())?;
            (variables, columns, header.cells.len())
        }
        (None, declared) => {
            // A first column that has a name in every row holds labels.
            let is_misplaced = |name: &str| {
                !setting.parameters.is_empty()
                    && declared.as_ref().is_some_and(|names| position(names, name).is_some())
            };
            let is_label = |row: &Record| {
                row.cells
                    .first()
                    .and_then(|cell| cell.name())
                    .is_some_and(|name| reading(&name, &constants).is_err() && !is_misplaced(&name))
            };
            let labels = usize::from(table.rows.iter().all(is_label));
            let variables =
                declared.clone().map_or_else(|| variables_for(table.rows[0].cells.len() - labels), Ok)?;
            let width = labels + variables.len();
            (variables, (labels..width).collect(), width)
        }
    };
    refuse_clash(&variables, setting)?;
    let mut read = |text: &str| coordinate(text, &setting.field, (&variables, &setting.parameters), budget);
    let mut points = Vec::new();
    for row in &table.rows {
        table.check_row(row, width)?;
        points.push(columns.iter().map(|&k| table.value(&row.cells[k], &mut read)).collect::<Parsed<_>>()?);
    }
    Ok((variables, points))
}

/// The variables, and the column of each.
fn headed_columns(
    table: &Table,
    header: &Record,
    declared: Option<&[String]>,
) -> Parsed<(Vec<String>, Vec<usize>)> {
    let is_declared = |heading: &str| declared.is_some_and(|names| names.iter().any(|name| name == heading));
    let cells = header.cells.iter().enumerate();
    let (columns, cells): (Vec<usize>, Vec<_>) =
        cells.filter(|(k, cell)| is_declared(&cell.text) || !table.holds_labels(*k)).unzip();
    let unnamed = variables_for(columns.len()).map_err(|problem| problem.or_at(header.span.clone()))?;
    let names: Vec<Option<String>> = cells.iter().map(|cell| cell.name()).collect();
    if let Some(k) = (0..names.len()).find(|&k| names[k].is_some() && names[..k].contains(&names[k])) {
        return Err(Problem::at(
            cells[k].span.clone(),
            format!("{} has two columns", quoted(&cells[k].text)),
        ));
    }
    let Some(declared) = declared else {
        let Some(mut variables) = names.iter().cloned().collect::<Option<Vec<_>>>() else {
            return Ok((unnamed, columns));
        };
        sort_naturally(&mut variables);
        let places = variables
            .iter()
            .filter_map(|variable| names.iter().position(|name| name.as_ref() == Some(variable)));
        let columns = places.map(|place| columns[place]).collect();
        return Ok((variables, columns));
    };
    let find = |variable: &String| {
        let exactly = names.iter().position(|name| {
            name.as_ref().is_some_and(|name| position(std::slice::from_ref(variable), name).is_some())
        });
        exactly.or_else(|| {
            names.iter().position(|name| {
                name.as_ref()
                    .is_some_and(|name| name.eq_ignore_ascii_case(variable) && !declared.contains(name))
            })
        })
    };
    let found: Vec<Option<usize>> = declared.iter().map(find).collect();
    let in_place = found.iter().enumerate().all(|(k, place)| place.is_none_or(|place| place == k));
    match found.iter().map(|place| place.map(|place| columns[place])).collect::<Option<Vec<_>>>() {
        Some(columns) if declared.len() == names.len() => Ok((declared.to_vec(), columns)),
        // Other names rename the columns in their order.
        None if declared.len() == names.len() && in_place => Ok((declared.to_vec(), columns)),
        _ => Err(Problem::at(
            header.span.clone(),
            format!("these columns do not match the variables {}", declared.join(", ")),
        )),
    }
}
