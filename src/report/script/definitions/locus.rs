//! The definitions of a family of border bases, and of loci in it.

use std::io;

use itertools::Itertools;

use super::ambient::{Ambient, matrix};
use super::container::Container;
use super::{Lexicon, Point, capitalised, points, usage};
use crate::algebra::ParameterRing;
use crate::family::{Components, Definition, Family, PropertyLocus, PropertyTable, Witness};
use crate::report::script::components::{self, LAYOUT, Space};
use crate::report::script::family::INEQUATIONS;
use crate::report::script::locus::witnesses;
use crate::report::script::title;
use crate::report::script::value::Value;
use crate::report::script::writer::Script;
use crate::report::speller::Speller;

/// Chooses the names for some presentations of one family, and writes the head.
fn begin<'a>(
    script: &mut Script,
    what: &str,
    ambients: &'a [Ambient],
    witnesses: impl IntoIterator<Item = &'a Witness>,
    usage: impl IntoIterator<Item = String>,
) -> io::Result<Lexicon> {
    let Definition { field, variables, name, .. } = &ambients[0].family.definition;
    let parameters =
        ambients.iter().flat_map(|ambient| ambient.parameters.iter().chain(&ambient.family.parameters));
    let lexicon =
        Lexicon::new(script, (field, variables), parameters, witnesses.into_iter().map(|w| &w.field));
    script.head(title(what, field, name).into_iter().chain(usage), lexicon.field())?;
    Ok(lexicon)
}

pub(super) fn family(script: &mut Script, family: &Family, name: String) -> io::Result<()> {
    let ambients = [Ambient::new(family, family.scheme)?];
    let usage = usage(script.system, &name, "A", "scheme");
    let (ambient, lexicon) =
        (&ambients[0], &begin(script, "A family of border bases", &ambients, [], usage)?);
    let (names, container) = (ambient.names(lexicon), &mut Container::new(script, name)?);
    let space = ambient.space(lexicon, &names);
    ambient.scheme(container, lexicon, &space)?;
    inequations(container, family.excluded.iter().map(|system| space.ideal(system)).collect())?;
    if let Some(found) = &family.components {
        irreducible_sets(container, found, &space)?;
    }
    if family.moduli().is_some() {
        let value =
            |place: usize| match family.substitutions.binary_search_by_key(&place, |(removed, _)| *removed) {
                Ok(at) => family.substitutions[at].1.show(lexicon.field(), &names),
                Err(_) => names[place].clone(),
            };
        let values = (0..family.scheme.coordinate_count(&family.definition.order_ideal)).map(value);
        container.define(
            "forward",
            "The value of each coefficient in the parameters.",
            &Value::Row(values.collect()),
        )?;
    }
    ambient.with_variables(container, lexicon)?;
    let speller = Speller { field: lexicon.field(), variables: &lexicon.variables, parameters: &names };
    let basis = (0..family.definition.order_ideal.border().len()).map(|j| {
        let mut text = String::new();
        speller.push_form(&mut text, &family.prebasis.polynomial(&ParameterRing(space.field), j));
        text
    });
    container.define("G", "The border prebasis.", &Value::Row(basis.collect()))?;
    container.close()
}

pub(super) fn locus(script: &mut Script, locus: &PropertyLocus, name: String) -> io::Result<()> {
    let ambients = [Ambient::of_locus(locus)?];
    let usage = usage(script.system, &name, "A", if is_expanded(locus) { "locus" } else { "scheme" });
    let what = format!("Where the {} property fails in a family,", locus.property);
    let lexicon =
        begin(script, &what, &ambients, witnesses(locus).into_iter().map(|(_, witness)| witness), usage)?;
    fill(&mut Container::new(script, name)?, &lexicon, &ambients[0], locus)
}

/// Each locus has a container of its own, as if it had been written alone.
pub(super) fn property_table(script: &mut Script, table: &PropertyTable, prefix: &str) -> io::Result<()> {
    let ambients: Vec<_> = table.loci.iter().map(Ambient::of_locus).try_collect()?;
    let names =
        table.loci.iter().map(|locus| format!("{prefix}{}", capitalised(locus.property))).collect_vec();
    let mut lines = vec![format!(
        "The loci are {}, and the points that tell them apart {prefix}Table.",
        names.join(", ")
    )];
    lines.extend(usage(script.system, &names[0], "A", "scheme"));
    let all = table.loci.iter().flat_map(witnesses).map(|(_, witness)| witness).chain(&table.points);
    let lexicon = begin(script, "Where each property fails in a family,", &ambients, all, lines)?;
    for ((locus, ambient), name) in table.loci.iter().zip(&ambients).zip(names) {
        fill(&mut Container::new(script, name)?, &lexicon, ambient, locus)?;
    }
    let telling = table.points.iter().map(|point| {
        let held =
            table.loci.iter().map(|locus| locus.property).filter(|&asked| point.holds(asked) == Some(true));
        let what = held.map(|property| property.name()).join(", ");
        Point { what, field: &point.field, values: None, basis: Some(point.basis.clone()) }
    });
    let container = &mut Container::new(script, format!("{prefix}Table"))?;
    points(
        container,
        &lexicon,
        "Points: the properties that each has, and its ideal.",
        &telling.collect_vec(),
    )?;
    container.close()
}

/// Where the Hilbert function rules the property out, no equation is needed, and the pieces need not cover the locus.
fn is_expanded(locus: &PropertyLocus) -> bool {
    locus.equations.is_some() || locus.ruled_out.is_some()
}

fn fill(
    container: &mut Container,
    lexicon: &Lexicon,
    ambient: &Ambient,
    locus: &PropertyLocus,
) -> io::Result<()> {
    let names = ambient.names(lexicon);
    let space = ambient.space(lexicon, &names);
    ambient.scheme(container, lexicon, &space)?;
    if is_expanded(locus) {
        let equations = space.ideal(locus.equations.iter().flatten().map(|equation| &equation.polynomial));
        container.define(
            "equations",
            &format!("The {} property fails where these vanish.", locus.property),
            &equations,
        )?;
        let sum = format!("{} + {}", container.entry("scheme"), container.entry("equations"));
        container.define("locus", "The failing locus. Only its zeros are meant.", &Value::Expression(sum))?;
    }
    if let Some(found) = locus.components.as_ref().filter(|_| !space.remaining.is_empty()) {
        irreducible_sets(container, found, &space)?;
    }
    let lacks_equations = locus.components.iter().flat_map(|all| &all.found).any(|c| c.equations.is_none());
    if !is_expanded(locus) || lacks_equations {
        rank_conditions(container, lexicon, ambient, locus)?;
    }
    let is_graded = locus.property.is_graded();
    let found = witnesses(locus).into_iter().map(|(what, witness)| Point {
        what,
        field: &witness.field,
        values: Some(components::values(witness, &ambient.parameters)),
        basis: Some(if is_graded {
            witness.basis.degree_forms(&witness.field)
        } else {
            witness.basis.clone()
        }),
    });
    let ideal = if is_graded { "DF(I)" } else { "I" };
    let comment =
        format!("Points: what each is, the values of the indeterminates of A, and the ideal {ideal} there.");
    points(container, lexicon, &comment, &found.collect_vec())?;
    container.close()
}

pub(super) fn irreducible_sets(
    container: &mut Container,
    found: &Components,
    space: &Space,
) -> io::Result<()> {
    let comment = format!(
        "{LAYOUT} For its ideal, saturate the equations by each excluded ideal in turn. The dimension is that in the \
         space of the {} parameters of the report.",
        space.remaining.len()
    );
    container.define("irreducibleSets", &comment, &space.claims(found))?;
    let comment = "Whether the list is whole. It is not past a limit, or if a component has no equations.";
    container.define("areAllComponents", comment, &Value::Truth(components::are_all_listed(found)))?;
    let primes = |all: &Components| {
        let known = (1..).zip(&all.found).filter_map(|(number, set)| Some((number, set.ideal.as_ref()?)));
        Value::List(
            known
                .map(|(number, ideal)| Value::List(vec![Value::Integer(number), space.ideal(ideal)]))
                .collect(),
        )
    };
    let comment = "The number of each component whose prime ideal was found, and that ideal in the parameters of the report.";
    container.define("primeIdeals", comment, &primes(found))?;
    let Some(singular) = found.singular.as_ref().filter(|singular| singular.is_complete()) else {
        return Ok(());
    };
    container.define("singularSets", "The same for the components of the singular locus.", &primes(singular))
}

pub(super) fn inequations(container: &mut Container, ideals: Vec<Value>) -> io::Result<()> {
    if ideals.is_empty() {
        Ok(())
    } else {
        container.define("inequations", INEQUATIONS, &Value::List(ideals))
    }
}

/// What stands for equations that are past the term budget.
fn rank_conditions(
    container: &mut Container,
    lexicon: &Lexicon,
    ambient: &Ambient,
    locus: &PropertyLocus,
) -> io::Result<()> {
    let names = ambient.names(lexicon);
    if let Some(piece) = locus.pieces().iter().find(|piece| piece.is_at_points()) {
        ambient.with_variables(container, lexicon)?;
        let comment = "A rank and a matrix. The locus is where, on the scheme, its rank is smaller for some values of \
                       the variables.";
        let form = vec![Value::Integer(piece.rank), matrix(&piece.matrix, lexicon, &names)];
        return container.define("rankForm", comment, &Value::List(form));
    }
    let has_variables = locus.pieces().iter().any(|piece| piece.holds_variables);
    if has_variables {
        ambient.with_variables(container, lexicon)?;
    }
    let pieces = locus.pieces().iter().map(|piece| {
        let matrix = matrix(&piece.matrix, lexicon, &names);
        Value::List(vec![Value::Integer(piece.degree), Value::Integer(piece.rank), matrix])
    });
    let comment = "Each piece: a degree, a rank and a matrix. The locus is where, on the scheme, one of the matrices \
                   has a smaller rank";
    let values = if has_variables {
        " for all values of the variables, the coefficients of a linear form"
    } else {
        ""
    };
    container.define("pieces", &format!("{comment}{values}."), &Value::List(pieces.collect()))
}
