//! The definitions of strata, and of a locus that is made of them.

use std::io;

use itertools::Itertools;

use super::container::{Container, Ring};
use super::locus::{inequations, irreducible_sets};
use super::{Lexicon, Point, points, usage};
use crate::algebra::{Nested, Polynomial};
use crate::family::{Parameter, Strata, StrataLocus};
use crate::report::script::components::{self, Space};
use crate::report::script::title;
use crate::report::script::value::Value;
use crate::report::script::writer::Script;
use crate::report::speller::Speller;
use crate::variety::LocallyClosed;

pub(super) fn write(
    script: &mut Script,
    strata: &Strata,
    locus: Option<&StrataLocus>,
    name: String,
) -> io::Result<()> {
    let (family, given) = (&strata.family, &strata.family.named_parameters());
    let found = witnesses(strata, locus, given);
    let lexicon =
        &Lexicon::new(script, (&family.field, &family.variables), given, found.iter().map(|w| w.field));
    let (field, names) = (lexicon.field(), &lexicon.spelt(given));
    let what = locus.map_or("The strata of a family".to_owned(), |locus| {
        format!("Where the {} property fails in a family,", locus.property)
    });
    let usage = usage(script.system, &name, "A", if locus.is_some() { "failing" } else { "strata" });
    script.head(title(&what, &family.field, &family.name).into_iter().chain(usage), field)?;

    let container = &mut Container::new(script, name)?;
    let speller = Speller { field, variables: &lexicon.variables, parameters: names };
    let meaning = &format!("{:?} {:?} {:?}", family.variables, family.members, family.constraints);
    let ring = Ring { field, indeterminates: &lexicon.indeterminates(given), meaning };
    let comment = match given.is_empty() {
        true => "There is no parameter. This ring has one, which adds 1 to dimensions.",
        false => "The ring of the parameters of the report.",
    };
    container.ring("A", comment, &ring)?;
    sets(container, speller, strata, locus)?;
    let found_sets = locus.and_then(|locus| locus.components.as_ref()).or(strata.components.as_ref());
    if let Some(components) = found_sets.filter(|_| !given.is_empty()) {
        let is_of_base = locus.is_none() && strata.selection.is_none();
        let relations =
            family.constraints.iter().filter(|_| is_of_base).map(|f| speller.ascending(f)).collect_vec();
        let remaining = &Vec::from_iter(0..given.len());
        let space = Space {
            field: &family.field,
            spelt_field: field,
            parameters: given,
            names,
            remaining,
            relations: &relations,
        };
        irreducible_sets(container, components, &space)?;
    }

    let ring = Ring { field, indeterminates: &lexicon.variables_and(given), meaning };
    container.ring("P", "The ring of the variables and the parameters.", &ring)?;
    let spelt = |list: &Vec<Nested>| list.iter().map(|g| speller.generator(g)).collect();
    let ideals = |all: &[Vec<Nested>]| Value::List(all.iter().map(spelt).map(Value::Ideal).collect());
    if let Some((system, linkage)) = family.inverse_system().zip(family.linkage()) {
        let comment = format!("The dual generators, on which the variables act by {}.", system.action.name());
        container.define("dualGenerators", &comment, &Value::Row(spelt(&family.nested_generators())))?;
        let comment = "Two ideals whose quotient, once the parameters have values, is the fibre.";
        container.define("linkage", comment, &ideals(&linkage))?;
    } else {
        let comment = "Ideals whose intersection, once the parameters have values, is the fibre.";
        container.define("members", comment, &ideals(&family.intersected_ideals()))?;
    }
    points(container, lexicon, "Points: what each is, and the values of the parameters.", &found)?;
    container.close()
}

/// The family, its strata and the locus, in the ring of the parameters.
fn sets(
    container: &mut Container,
    speller: Speller,
    strata: &Strata,
    locus: Option<&StrataLocus>,
) -> io::Result<()> {
    let constraints = &strata.family.constraints;
    let ideal = |system: &[Polynomial]| Value::Ideal(speller.equations(system));
    let described = |set: &LocallyClosed| {
        let equations = set.equations.iter().chain(constraints).unique().cloned().collect_vec();
        vec![ideal(&equations), Value::List(set.excluded.iter().map(|system| ideal(system)).collect())]
    };
    let union = |sets: &[LocallyClosed]| Value::List(sets.iter().map(described).map(Value::List).collect());
    container.define("scheme", "The relations between the parameters.", &ideal(constraints))?;
    inequations(container, strata.family.excluded.iter().map(|system| ideal(system)).collect())?;
    let rows = (1..).zip(&strata.strata).flat_map(|(number, stratum)| {
        let row =
            move |set| Value::List([Value::Integer(number)].into_iter().chain(described(&set)).collect());
        stratum.set.pieces().into_iter().map(row)
    });
    let comment = "Each stratum: its row in the report, its equations, and the equations of the sets that it excludes. \
                   A row may have several.";
    container.define("strata", comment, &Value::List(rows.collect()))?;
    let comment =
        "The sets on which a limit has left an answer open: equations, and those of the sets excluded.";
    container.define("undecided", comment, &union(&strata.incomplete()))?;
    let Some(locus) = locus else { return Ok(()) };
    let comment = "The sets on which the fibre is finite and lacks the property, in the same form.";
    container.define("failing", comment, &union(&locus.failing.pieces()))?;
    let Some(equations) = locus.equations() else { return Ok(()) };
    let comment = "The points of the family at which this vanishes are those sets.";
    container.define("locus", comment, &ideal(&[&equations[..], constraints].concat()))
}

/// A point over an extension of an extension is left out, since the coefficients of the family change with its field.
fn witnesses<'a>(
    strata: &'a Strata,
    locus: Option<&'a StrataLocus>,
    parameters: &[Parameter],
) -> Vec<Point<'a>> {
    let of_strata = (1..).zip(&strata.strata).filter_map(|(number, stratum)| {
        let point = stratum.witness.as_ref().filter(|point| point.base_generator().is_none())?;
        Some((format!("the witness of stratum {number}"), point.field(), point.coordinates().to_vec()))
    });
    let of_components = locus.iter().flat_map(|locus| &locus.components).flat_map(components::witnesses);
    let of_components =
        of_components.map(|(what, witness)| (what, &witness.field, components::values(witness, parameters)));
    let point = |(what, field, values)| Point { what, field, values: Some(values), basis: None };
    of_strata.chain(of_components).map(point).collect()
}
