//! The report on many members of a family: a row for each, for a reader or for a spreadsheet.

use itertools::Itertools;

use super::member::MOST_VALUES;
use super::notation::{Notation, values};
use super::phrases::{self, agree, counted};
use super::titled;
use crate::family::{AnyFamily, AnyMember, AnyTable, FibreType};
use crate::ideal::Check;
use crate::invariant::Invariant;
use crate::property::Property;
use crate::report::Part;
use crate::report::data::fibre_name;
use crate::report::document::{Brevity, Document, Table, Text};

/// The first verdicts on a border basis in a spreadsheet. Programs may count columns, so the others come last.
const FIRST_COLUMNS: [Property; 4] =
    [Property::StrictCi, Property::StrictGorenstein, Property::LocallyCi, Property::LocallyGorenstein];

const NOTE: &str = "Values that are not named are 0 or follow from the others. CI stands for complete \
    intersection, and CB for Cayley-Bacharach. The degrees are those of the minimal generators of \
    $DF(I)$, and the last column has the dimension of the tangent space of the degree-filtered scheme.";

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Fibre,
    Length,
    HilbertFunction,
    Verdict(Property),
    Value(Invariant),
    Degrees,
    Components,
    Tangent,
    DualGenerators,
    Error,
}

impl Column {
    /// Its head for a reader, and its key as in JSON.
    fn heads(self) -> (&'static str, &'static str) {
        match self {
            Self::Fibre => ("fibre", "fibre"),
            Self::Length => ("length", "length"),
            Self::HilbertFunction => ("Hilbert function", "hilbert_function"),
            Self::Verdict(property) => (property.short_name(), property.key()),
            Self::Value(invariant) => (invariant.short_name(), invariant.key()),
            Self::Degrees => ("degrees", "degree_form_generator_degrees"),
            Self::Components => ("components", "components"),
            Self::Tangent => ("tangent", "tangent_space"),
            Self::DualGenerators => ("dual generators", "dual_generators"),
            Self::Error => ("error", "error"),
        }
    }

    /// Its entry in a spreadsheet, if the member has one.
    fn record(self, member: &AnyMember) -> Option<String> {
        let (check, fibre) =
            (member.fibre.check(), member.in_scheme.as_ref().map(|in_scheme| &in_scheme.fibre));
        Some(match self {
            Self::Fibre => fibre_name(&FibreType::of(&member.fibre, &[])).to_owned(),
            Self::Length => check?.length().to_string(),
            Self::HilbertFunction => check?.hilbert_function().values().iter().join(" "),
            Self::Verdict(property) if property.is_lefschetz() => check?
                .invariants
                .verdict(property)
                .map_or("undecided".to_owned(), |it| it.holds().to_string()),
            Self::Verdict(property) => check?.has(property).to_string(),
            Self::Value(invariant) => phrases::value_record(check?.invariants.value(invariant)),
            Self::Degrees => fibre?.generator_degrees.iter().join(" "),
            Self::Components => check?.components.len().to_string(),
            Self::Tangent => fibre?.tangent_space?.degree_filtered.to_string(),
            Self::DualGenerators => {
                let Check { field, variables, dual_generators, .. } = check?;
                dual_generators.as_ref()?.generators.iter().map(|f| f.show(field, variables)).join(", ")
            }
            Self::Error => return None,
        })
    }

    /// The same for a reader.
    fn cell(self, member: &AnyMember) -> Option<String> {
        Some(match self {
            Self::Length => self.record(member).or_else(|| Self::Fibre.record(member))?,
            Self::Verdict(_) => self.record(member)?.replace("true", "yes").replace("false", "no"),
            Self::Value(invariant) => phrases::value(member.fibre.check()?.invariants.value(invariant)),
            Self::Degrees => phrases::degrees(&member.in_scheme.as_ref()?.fibre.generator_degrees),
            Self::DualGenerators => format!("${}$", self.record(member)?),
            _ => self.record(member)?.replace(' ', ", "),
        })
    }
}

/// The columns for a reader, and those for a spreadsheet. Border bases all have one Hilbert function.
fn columns(members: &AnyTable) -> (Vec<Column>, Vec<Column>) {
    use Column::*;
    let (all, first) = (Property::ALL.iter().copied().map(Verdict).collect_vec(), FIRST_COLUMNS.map(Verdict));
    let later = all.iter().copied().filter(|column| !first.contains(column)).collect_vec();
    let asked = members.checks().next().map_or(Vec::new(), |check| {
        let verdicts = check.invariants.lefschetz.iter().map(|&(property, _)| Verdict(property));
        verdicts.chain(check.invariants.values.iter().map(|&(invariant, _)| Value(invariant))).collect()
    });
    let (mut shown, mut recorded) = match &*members.family {
        AnyFamily::Border(_) => (
            [&all[..], &asked, &[Degrees, Tangent]].concat(),
            [&first[..], &[Degrees, Components, Tangent, Error], &later, &asked].concat(),
        ),
        _ => (
            [&[Length, HilbertFunction], &all[..], &asked].concat(),
            [&[Fibre, Length, HilbertFunction], &all[..], &[Error], &asked].concat(),
        ),
    };
    if members.checks().any(|check| check.dual_generators.is_some()) {
        shown.push(DualGenerators);
        recorded.push(DualGenerators);
    }
    (shown, recorded)
}

pub fn member_table(members: &AnyTable, brevity: &Brevity) -> Document {
    let (family, rows) = (&*members.family, &members.rows);
    let mut document = titled("Members of a family", family.title().0);
    document.proposition(|statement| summary(statement, members, brevity));
    let (from_file, named) = (rows.iter().any(|row| row.0.is_some()), rows.iter().any(|row| row.1.is_some()));
    let (numbering, place) = if from_file { ("line", "Line") } else { ("no.", "Point") };
    let (columns, _) = columns(members);
    let head = [numbering].into_iter().chain(named.then_some("name")).chain(["point"]);
    let (mut table, mut refused) =
        (Table::new(head.chain(columns.iter().map(|column| column.heads().0))), Vec::new());
    for (at, (line, name, outcome)) in rows.iter().enumerate() {
        let number = line.unwrap_or(at + 1);
        let mut cells = Vec::from_iter([number.into()].into_iter().chain(named.then(|| label(name))));
        match outcome {
            Ok(member) => {
                cells.push(point(member, brevity));
                cells.extend(columns.iter().map(|column| column.cell(member).map_or("-".into(), Text::from)));
            }
            Err(message) => {
                refused.push(Text::from(format!("{place} {number}: ")) + one_line(message));
                cells.push("no result".into());
            }
        }
        table.push(cells);
    }
    if columns.contains(&Column::Tangent) && refused.len() < rows.len() {
        table.note(NOTE);
    }
    document.part(Part::Table);
    document.table("Members of the family.", table);
    let tables = rows.iter().enumerate().filter_map(|(at, (line, _, member))| {
        let table = member.as_ref().ok()?.fibre.check()?.invariants.value(Invariant::Betti)?.betti()?;
        Some((line.unwrap_or(at + 1), table))
    });
    let words = if from_file { ("line", "lines") } else { ("point", "points") };
    super::betti::section(&mut document, "At each point, $P/DF(I)$ has its table.", words, tables);
    document.insist(Part::Betti);
    if !refused.is_empty() {
        document.caveat(Some("Rows without a result"));
        document.list(refused);
    }
    document
}

/// The same results for a spreadsheet or a program: nothing abridged, and the columns named as in JSON.
pub fn member_records(members: &AnyTable) -> Table {
    let (_, columns) = columns(members);
    let mut table = Table::new(
        ["line", "label", "point"].into_iter().chain(columns.iter().map(|column| column.heads().1)),
    );
    for (line, name, outcome) in &members.rows {
        let point = outcome.as_ref().map_or(Text::default(), |member| Text::verbatim(&assignment(member)));
        let cell = |column: &Column| match outcome {
            Ok(member) => column.record(member).map_or(Text::default(), Text::from),
            Err(message) if *column == Column::Error => one_line(message),
            Err(_) => Text::default(),
        };
        table.push(
            [line.map(Text::from).unwrap_or_default(), label(name), point]
                .into_iter()
                .chain(columns.iter().map(cell)),
        );
    }
    table
}

/// The whole point, as `specialise --at` takes it.
pub fn assignment(member: &AnyMember) -> String {
    let (field, _) = member.family.ring();
    member.point.iter().map(|(parameter, value)| format!("{parameter}={}", field.show(value))).join(", ")
}

fn point(member: &AnyMember, brevity: &Brevity) -> Text {
    let order_ideal = member.in_scheme.as_ref().map(|in_scheme| in_scheme.fibre.basis.order_ideal());
    match &member.independent_values()[..] {
        [] if order_ideal.is_some() => "the origin".into(),
        list => Text::math(&values(list, order_ideal, member.family.ring().0, MOST_VALUES, brevity)),
    }
}

fn label(name: &Option<String>) -> Text {
    Text::verbatim(name.as_deref().unwrap_or_default())
}

/// A message may draw a caret under its line; a cell has room only for its words.
fn one_line(message: &str) -> Text {
    Text::verbatim(&message.split_whitespace().join(" "))
}

fn summary(statement: &mut Document, members: &AnyTable, brevity: &Brevity) {
    let found = members.rows.iter().filter_map(|(.., outcome)| outcome.as_ref().ok()).collect_vec();
    let finite = found.iter().filter_map(|member| member.fibre.check()).collect_vec();
    let (count, strict) = (found.len(), finite.iter().filter(|check| check.strict.is_ci).count());
    let are_strict = agree(strict, "is a strict complete intersection", "are strict complete intersections");
    let (field, _) = members.family.ring();
    statement.paragraph(if let AnyFamily::Border(definition) = &*members.family {
        let family = format!("the family for ${}$ over ${field}$", Notation::new(definition, &[], brevity).order_ideal());
        match (count, count - strict) {
            (0, _) => format!("No point of {family} was checked."),
            (1, 0) => format!("This point of {family} is a strict complete intersection."),
            (1, _) => format!("This point of {family} is no strict complete intersection."),
            (_, 0) => format!("Each of these {count} points of {family} is a strict complete intersection."),
            _ if strict == 0 => format!("None of these {count} points of {family} is a strict complete intersection."),
            (_, others) => {
                let are = agree(others, "is", "are");
                format!("Of these {count} points of {family}, {strict} {are_strict}, and {others} {are} not.")
            }
        }
    } else {
        let (points, finite, are) = (counted(count, "point"), finite.len(), agree(finite.len(), "is", "are"));
        format!("Of the fibres at {points} of this family over ${field}$, {finite} {are} finite, and {strict} {are_strict}.")
    });
    if count < members.rows.len() {
        statement.sentence(format!("There is no result for {}.", counted(members.rows.len() - count, "row")));
    }
}
