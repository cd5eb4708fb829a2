//! What the strata are, for a reader and for a spreadsheet, and which lies in the closure of which.

use itertools::Itertools;

use super::{Sets, examples_of, spaces_of, subject};
use crate::family::{FibreType, Scheme, Strata, Stratum};
use crate::invariant::{BettiTable, Invariant};
use crate::property::Property;
use crate::report::Part;
use crate::report::data::fibre_name;
use crate::report::document::{Brevity, Diagram, Document, Table, Text};
use crate::report::narrative::phrases::{self, series};
use crate::report::narrative::{betti, examples, spaces};
use crate::report::speller::Speller;

/// Beside more columns of verdicts than this, the degrees stand with the example.
const MOST_VERDICTS: usize = 2;

fn verdict(fibre: &FibreType, property: Property, [yes, no]: [&'static str; 2]) -> &'static str {
    fibre.has(property).map_or("undecided", |holds| if holds { yes } else { no })
}

/// The cells for the length, the Hilbert function, the verdicts and the invariants.
fn answers(fibre: &FibreType, Strata { properties, invariants, .. }: &Strata) -> Vec<Text> {
    let (Some(length), Some(h)) = (fibre.length(), fibre.hilbert_function()) else {
        return [fibre_name(fibre).into()]
            .into_iter()
            .chain(vec!["-".into(); 1 + properties.len() + invariants.len()])
            .collect();
    };
    let words = properties.iter().map(|&property| verdict(fibre, property, ["yes", "no"]).into());
    let values = invariants.iter().map(|&invariant| phrases::value(fibre.value(invariant)).into());
    [length.into(), h.values().iter().join(", ").into()].into_iter().chain(words).chain(values).collect()
}

/// The table. `places` has the conditions of each stratum, if all are short.
pub fn section<'a>(document: &mut Document, strata: &'a Strata, places: Option<&[String]>, sets: Sets) {
    let (spaces, examples) = (spaces_of(strata), examples_of(strata, sets.brevity));
    // Degree-filtered border bases all have one Hilbert function.
    let constant = strata.border.as_ref().filter(|family| family.scheme != Scheme::Full);
    let hidden = if constant.is_some() { 2 } else { 0 };
    let asked = ["length", "Hilbert function"]
        .into_iter()
        .chain(strata.properties.iter().map(|property| property.short_name()))
        .chain(strata.invariants.iter().map(|invariant| invariant.short_name()));
    let heads =
        ["no."].into_iter().chain(places.map(|_| "where")).chain(spaces.heads()).chain(asked.skip(hidden));
    let (names, is_wide) =
        (examples.heads("generators").collect_vec(), strata.questions().len() > MOST_VERDICTS);
    let last = if is_wide { &names[names.len() - 1..] } else { &names[..] };
    let mut table = Table { ends_in_examples: true, ..Table::new(heads.chain(last.iter().copied())) };
    for (place, stratum @ Stratum { fibre, set, witness, example, .. }) in strata.strata.iter().enumerate() {
        let start =
            [(place + 1).into()].into_iter().chain(places.map(|places| places[place].as_str().into()));
        let dimensions = spaces.cells((set.known_dimension(), strata.dimension_in_scheme(stratum)));
        let mut member = Text::from(match (example, witness) {
            (Some(example), _) => examples.cell(example),
            (_, Some(point)) => format!("the fibre at {}", sets.point(point)),
            _ => "none was found".to_owned(),
        });
        let mut invariants = examples.invariants(examples::invariants(example.as_ref())).collect_vec();
        if is_wide {
            let named = names.iter().zip(invariants.drain(..)).filter(|_| example.is_some());
            member = named.fold(member, |member, (name, list)| member + format!("; {name} ") + list);
        }
        let cells = start.chain(dimensions).chain(answers(fibre, strata).into_iter().skip(hidden));
        table.push(cells.chain(invariants).chain([member]));
    }
    let h = constant.map(|family| {
        let h = family.definition.order_ideal.hilbert_function().values();
        format!(
            " Every member has the Hilbert function $({})$.",
            sets.brevity.list(h.len(), 20, |d| h[d].to_string())
        )
    });
    let varies = match strata.invariants.contains(&Invariant::Betti) {
        true => "The Betti table fixes those degrees",
        false => "These may vary",
    };
    table.note(format!(
        "{}{} Each example $I$ comes with {}. {varies} on its stratum.",
        spaces.note(),
        h.unwrap_or_default(),
        examples.columns()
    ));
    if places.is_some() {
        document.also(Part::Equations);
    }
    let which = if strata.selection.is_some() { " on which the condition holds" } else { "" };
    document.table(format!("The strata of {}{which}.", subject(strata, sets.brevity)), table);
    closures(document, strata);
    let table = |(number, stratum): (usize, &'a Stratum)| {
        Some((number, stratum.fibre.value(Invariant::Betti)?.betti()?))
    };
    let (sentence, tables) =
        ("At each point of a stratum, $P/DF(I)$ has its table.", (1..).zip(&strata.strata));
    betti::section(document, sentence, ("stratum", "strata"), tables.filter_map(table));
    document.insist(Part::Betti);
}

/// The same rows for a spreadsheet: nothing abridged, and the columns named as in JSON.
pub fn strata_records(strata: &Strata) -> Table {
    let sets = Sets { speller: Speller::new(&strata.family), brevity: &Brevity::new(true) };
    let keys = strata.properties.iter().map(|property| property.key());
    let keys = keys.chain(strata.invariants.iter().map(|invariant| invariant.key()));
    let last = [
        "witness",
        "parameter_space",
        "scheme",
        "dimension_in_scheme",
        "generator_degrees",
        "socle_degrees",
        "example",
    ];
    let mut table = Table::new(
        ["row", "where", "dimension", "fibre", "length", "hilbert_function"]
            .into_iter()
            .chain(keys)
            .chain(last),
    );
    for (place, stratum @ Stratum { fibre, set, witness, example, .. }) in strata.strata.iter().enumerate() {
        let (removed, within) = set.restrictions();
        let within = within.iter().map(|system| sets.conditions(system, [].iter())).join(" or else ");
        let conditions = [sets.set(set), sets.conditions(&[], removed.iter()), within];
        let conditions = conditions.iter().filter(|words| !words.is_empty()).join("; and in each case ");
        let number = |number: Option<usize>| number.map(Text::from).unwrap_or_default();
        let start = [(place + 1).into(), conditions.into(), number(set.known_dimension())];
        let point = witness.as_ref().map(|point| sets.point(point)).unwrap_or_default();
        let [parameters, scheme] = spaces::keys(strata.projection);
        let more =
            [point.into(), parameters.into(), scheme.into(), number(strata.dimension_in_scheme(stratum))];
        let member = example.iter().flat_map(|example| {
            let generators = example
                .generators
                .iter()
                .map(|g| g.show(&example.field, &strata.family.variables))
                .join(", ");
            [example.generator_degrees.iter().join(" "), example.socle_degrees.iter().join(" "), generators]
                .map(Text::from)
        });
        table.push(start.into_iter().chain(records(fibre, strata)).chain(more).chain(member));
    }
    for set in &strata.undecided {
        let conditions = sets.conditions(&set.equations, set.excluded.iter());
        table.push(["", &conditions, "", "undecided"]);
    }
    table
}

/// The fields of a record for the kind of fibre, its length, its Hilbert function, the verdicts and the invariants.
fn records(fibre: &FibreType, Strata { properties, invariants, .. }: &Strata) -> Vec<Text> {
    let h = fibre.hilbert_function().map(|h| h.values().iter().join(" "));
    let numbers = fibre.length().map(|length| length.to_string()).into_iter().chain(h);
    let asked = properties.iter().filter(|_| fibre.length().is_some());
    let verdicts = asked.map(|&property| verdict(fibre, property, ["true", "false"]).to_owned());
    let asked = invariants.iter().filter(|_| fibre.length().is_some());
    let values = asked.map(|&invariant| phrases::value_record(fibre.value(invariant)));
    let values = numbers
        .chain(verdicts)
        .chain(values)
        .pad_using(2 + properties.len() + invariants.len(), |_| String::new());
    [fibre_name(fibre).to_owned()].into_iter().chain(values).map(Text::from).collect()
}

/// Each stratum at the height of its dimension, if that is known, with an edge to those in whose closure it lies.
pub fn diagram(strata: &Strata) -> Diagram {
    let spaces = spaces_of(strata);
    let tables = strata.strata.iter().filter_map(|Stratum { fibre, .. }| {
        Some((fibre.hilbert_function()?.values(), fibre.value(Invariant::Betti)?.betti()?))
    });
    let do_totals_tell = tables.unique().map(|(h, table)| (h, table.totals())).all_unique();
    let node = |(place, Stratum { fibre, set, .. }): (usize, &Stratum)| {
        let head = match fibre.hilbert_function() {
            Some(h) => format!("{}: $h = ({})$", place + 1, h.values().iter().join(", ")),
            None => format!("{}: {}", place + 1, fibre_name(fibre)),
        };
        let words = strata.properties.iter().filter_map(|&property| match fibre.has(property) {
            Some(true) => Some(property.short_name().to_owned()),
            Some(false) => (strata.properties.len() == 1).then(|| format!("not {}", property.short_name())),
            None => fibre.length().map(|_| format!("{} undecided", property.short_name())),
        });
        let asked = strata.invariants.iter().filter(|_| fibre.length().is_some());
        let values = asked.map(|&it| format!("{}: {}", it.short_name(), phrases::value(fibre.value(it))));
        let table = fibre.value(Invariant::Betti).and_then(|value| value.betti()).filter(|_| !do_totals_tell);
        let rows = table.map_or(Vec::new(), betti_rows);
        (
            spaces.dimension(set.dimension().unwrap_or(0)),
            [head].into_iter().chain(words).chain(values).chain(rows).map(Text::from).collect(),
        )
    };
    let edges = strata
        .strata
        .iter()
        .enumerate()
        .flat_map(|(place, stratum)| stratum.in_closure_of.iter().map(move |&larger| (larger, place)));
    let placed = strata.strata.iter().take_while(|stratum| stratum.set.known_dimension().is_some());
    Diagram {
        nodes: placed.enumerate().map(node).collect(),
        edges: edges.collect(),
        space: spaces.name().to_owned(),
    }
}

/// The rows that are not zero, after the head, the totals, and the row that the Hilbert function gives.
fn betti_rows(table: &BettiTable) -> Vec<String> {
    let cells = table.cells();
    let rows = cells.rows().skip(3).filter(|row| row[1..].iter().any(|cell| cell != "."));
    rows.map(|row| row.join(" ")).collect()
}

fn closures(document: &mut Document, strata: &Strata) {
    let diagram = diagram(strata);
    let clause = |larger: usize| {
        let inside = diagram
            .edges
            .iter()
            .filter(|edge| edge.0 == larger)
            .map(|edge| (edge.1 + 1).to_string())
            .collect_vec();
        (!inside.is_empty()).then(|| format!("of stratum {} holds {}", larger + 1, series(&inside, "and")))
    };
    let clauses = (0..strata.strata.len()).filter_map(clause).collect_vec();
    if !clauses.is_empty() {
        document.part(Part::Strata);
        document.paragraph(format!("In {}, the closure {}.", diagram.space, clauses.join("; that ")));
        document.diagram(diagram);
    }
}
