//! The scripts for the locus of one property, and for the points that tell all properties apart.

use std::io;

use itertools::Itertools;

use super::components::Space;
use super::family::Spelled;
use super::value::Value;
use super::writer::Script;
use super::{System, components, title};
use crate::algebra::BaseField;
use crate::family::{Family, Fitting, Parameter, PropertyLocus, PropertyTable, Verdict, Witness};
use crate::property::Property;

/// Up to these sizes the systems compare zero sets by Groebner bases in seconds.
const FEW_RELATIONS: usize = 8;
const FEW_TERMS: usize = 200;
const FEW_MINORS: usize = 250;
const SHORT_ORDER_IDEAL: usize = 16;
/// Up to this length they evaluate the equations at random complete intersections in seconds.
const MEDIUM_ORDER_IDEAL: usize = 40;
/// Up to so many minors of a rank form in the variables are expanded at a point.
const FEW_POINT_MINORS: usize = 2_000;

pub(super) fn locus(script: &mut Script, locus: &PropertyLocus) -> io::Result<()> {
    let (spelled, definition) = (Spelled::new(script, &locus.family), &locus.family.definition);
    let witnesses = witnesses(locus).into_iter();
    let witnesses =
        witnesses.unique_by(|(_, witness)| (witness.field.to_string(), &witness.values)).collect_vec();
    let mut fields = vec![(&definition.field, spelled.field.clone())];
    for field in witnesses.iter().map(|(_, witness)| &witness.field) {
        if fields.iter().all(|(known, _)| *known != field) && script.system.has(field) {
            fields.push((field, script.names.field(field)));
        }
    }
    script.begin(
        title(
            &format!("Where the {} property fails in a family,", locus.property),
            &definition.field,
            &definition.name,
        ),
        &spelled.field,
    )?;
    spelled.parameter_ring(script)?;
    spelled.forward(script)?;
    equations(script, locus, &spelled)?;
    if let Some(found) = locus.components.as_ref().filter(|_| !locus.family.remaining.is_empty()) {
        let Family { parameters, remaining, relations, .. } = &locus.family;
        let space = Space {
            field: &definition.field,
            spelt_field: &spelled.field,
            parameters,
            names: &spelled.parameters,
            remaining,
            relations,
        };
        components::write(script, found, &space, locus.equations.as_deref())?;
    }
    spelled.prebasis(
        script,
        if locus.property.is_graded() { "the generators of DF(I)" } else { "the border prebasis" },
    )?;
    if let Some(piece) = locus.pieces().iter().find(|piece| piece.is_at_points()) {
        script.comment(
            "The rank form: a rank, and a matrix whose rank is smaller for some values of the variables.",
        )?;
        let matrix = Value::Matrix(piece.matrix.rows().map(|row| spelled.polynomials(row)).collect());
        script.define("rankForm", &Value::List(vec![Value::Integer(piece.rank), matrix]))?;
    }
    if let Some(fitting) = &locus.fitting {
        minors(script, fitting, &spelled)?;
    }
    let is_compared = compare_zero_sets(script, locus);
    if witnesses.iter().any(|(_, witness)| !script.system.has(&witness.field)) {
        script.comment("A witness is left out, since this system cannot hold its field.")?;
    }
    for (k, (field, spelled_field)) in fields.iter().enumerate() {
        let suffix = if k == 0 { String::new() } else { (k + 1).to_string() };
        let (ring, list) = (format!("Q{suffix}"), format!("witnesses{suffix}"));
        script.comment(
            "Points: what each is, whether it has the property, and the values of the parameters.",
        )?;
        script.ring(&ring, spelled_field, &spelled.variables)?;
        let here = witnesses.iter().filter(|(_, witness)| witness.field == **field);
        script.define(
            &list,
            &Value::List(here.map(|(what, witness)| point(what, witness, locus, spelled_field)).collect()),
        )?;
        check_points(script, locus, &format!("{ring}, {list}"));
        if k == 0 && !is_compared {
            check_random_points(script, locus)?;
        }
    }
    spelled.backward(script)
}

/// Each point of the table as an ideal, with its verdicts.
pub(super) fn property_table(script: &mut Script, table: &PropertyTable) -> io::Result<()> {
    let definition = &table.loci[0].family.definition;
    let variables = script.names.names(&definition.variables);
    let fields = [&definition.field].into_iter().chain(table.points.iter().map(|point| &point.field));
    let fields =
        fields.unique_by(|field| field.to_string()).filter(|field| script.system.has(field)).collect_vec();
    let spelt = fields.iter().map(|field| script.names.field(field)).collect_vec();
    script.begin(
        title("Points that tell the properties apart in a family,", &definition.field, &definition.name),
        &definition.field,
    )?;
    if let Some(limit) = &table.limit {
        script.comment(&format!("The table is unfinished, so points may be missing: {limit}."))?;
    }
    for (k, (field, spelt)) in fields.into_iter().zip(&spelt).enumerate() {
        script.comment("The ideal at each point.")?;
        script.ring(&format!("Q{}", k + 1), spelt, &variables)?;
        for (number, point) in (1..).zip(&table.points).filter(|(_, point)| point.field == *field) {
            let generators = (0..definition.order_ideal.border().len())
                .map(|j| point.basis.polynomial(field, j).show(spelt, &variables));
            script.define(&format!("member{number}"), &Value::Ideal(generators.collect()))?;
            let verdict = |locus: &PropertyLocus| {
                Value::List(vec![
                    Value::Words(locus.property.name().to_owned()),
                    Value::Truth(point.holds(locus.property) == Some(true)),
                ])
            };
            let verdicts = script.spell(&Value::List(table.loci.iter().map(verdict).collect()));
            script.check(format!("checkVerdicts(member{number}, {verdicts})"));
        }
    }
    Ok(())
}

fn equations(script: &mut Script, locus: &PropertyLocus, spelled: &Spelled) -> io::Result<()> {
    match &locus.equations {
        Some(equations) => {
            script.comment("The property fails exactly at the zeros of locus.")?;
            script.define(
                "equations",
                &Value::Ideal(spelled.polynomials(equations.iter().map(|e| &e.polynomial))),
            )?;
            script.define("locus", &Value::Expression("scheme + equations".into()))?;
        }
        None => {
            script.comment("The equations of the failing locus were not expanded; the report says why.")?
        }
    }
    let Some(analysis) = locus.analysis.as_ref().filter(|_| !locus.property.is_lefschetz()) else {
        return Ok(());
    };
    script.comment(
        "The pieces of the failing locus: a degree, a rank, and a matrix whose rank is smaller there.",
    )?;
    let pieces = analysis.obstructions.iter().filter(|piece| !piece.holds_variables).map(|piece| {
        let matrix = Value::Matrix(piece.matrix.rows().map(|row| spelled.polynomials(row)).collect());
        Value::List(vec![Value::Integer(piece.degree), Value::Integer(piece.rank), matrix])
    });
    script.define("pieces", &Value::List(pieces.collect()))
}

fn minors(script: &mut Script, fitting: &Fitting, spelled: &Spelled) -> io::Result<()> {
    script.comment("G = (x_1, ..., x_n) W. Each minor has its columns; modulo G it is the sum of the listed equations, each times its listed term.")?;
    let rows = fitting.matrix.rows().map(|row| row.iter().map(|f| spelled.form(f)).collect());
    script.define("W", &Value::Matrix(rows.collect()))?;
    let terms = spelled.family.definition.order_ideal.terms();
    let minors = fitting.minors.iter().map(|minor| {
        let factors = minor.summands.iter().map(|summand| {
            spelled.field.show_sum([(&summand.factor, terms[summand.term].powers(&spelled.variables))])
        });
        Value::List(vec![
            Value::integers(minor.columns.iter().map(|j| j + 1)),
            Value::integers(minor.summands.iter().map(|summand| summand.equation + 1)),
            Value::Row(factors.collect()),
        ])
    });
    script.define("minorsOfW", &Value::List(minors.collect()))?;
    script.check("checkW()");
    Ok(())
}

/// Has the system compute the locus anew, if the family is small enough for that.
fn compare_zero_sets(script: &mut Script, locus: &PropertyLocus) -> bool {
    let (Some(equations), Family { definition, relations, .. }) = (&locus.equations, &locus.family) else {
        return false;
    };
    let o = &definition.order_ideal;
    let terms: usize =
        relations.iter().chain(equations.iter().map(|e| &e.polynomial)).map(|f| f.term_count()).sum();
    if relations.len() > FEW_RELATIONS || terms > FEW_TERMS || o.length() > SHORT_ORDER_IDEAL {
        return false;
    }
    let are_few =
        |columns: &Vec<usize>| columns.iter().combinations(o.variable_count()).nth(FEW_MINORS).is_none();
    let all: Vec<usize> = (0..o.border().len()).collect();
    let of_type = locus
        .ci_type
        .as_ref()
        .map(|degrees| degrees.iter().dedup().flat_map(|&d| o.border_level(d)).collect());
    match (locus.property, [all].into_iter().chain(of_type).find(are_few)) {
        (Property::StrictCi, Some(columns)) => {
            script.check(format!(
                "checkFittingIdeal({})",
                script.spell(&Value::integers(columns.iter().map(|j| j + 1)))
            ));
        }
        (Property::StrictCi, None) => return false,
        (Property::StrictGorenstein, _) if o.hilbert_function().is_symmetric() => {
            script.check("checkPairing()")
        }
        _ => return false,
    }
    match locus.analysis.as_ref().map(|analysis| analysis.fails) {
        Some(Verdict::Nowhere) => script.check("checkFailsNowhere()"),
        Some(Verdict::Everywhere) => script.check("checkFailsEverywhere()"),
        _ => {}
    }
    true
}

/// The witnesses, with words for each.
pub(super) fn witnesses(locus: &PropertyLocus) -> Vec<(String, &Witness)> {
    let Some(analysis) = &locus.analysis else { return Vec::new() };
    let sides = [
        ("the witness with the property", &analysis.holds_at),
        ("the witness without it", &analysis.fails_at),
    ];
    let sides = sides.into_iter().map(|(what, witness)| (what.to_owned(), witness));
    let pieces = analysis
        .obstructions
        .iter()
        .map(|piece| (format!("the witness for degree {}", piece.degree), &piece.witness));
    let found = sides.chain(pieces).filter_map(|(what, witness)| Some((what, witness.as_ref()?)));
    found.chain(locus.components.iter().flat_map(components::witnesses)).collect()
}

fn point(what: &str, witness: &Witness, locus: &PropertyLocus, field: &BaseField) -> Value {
    let values =
        components::values(witness, locus.family.remaining.iter().map(|&k| &locus.family.parameters[k]));
    let values = Value::Row(values.iter().map(|value| field.show(value)).collect());
    Value::List(vec![
        Value::Words(what.to_owned()),
        Value::Truth(witness.holds(locus.property) == Some(true)),
        values,
    ])
}

fn check_points(script: &mut Script, locus: &PropertyLocus, arguments: &str) {
    let verdicts = match locus.property {
        Property::StrictCi => format!("checkGeneratorsAt({arguments})"),
        Property::StrictGorenstein => format!("checkSocleAt({arguments})"),
        property => format!("checkPropertyAt({arguments}, \"{}\")", property.name()),
    };
    script.check(verdicts);
    if locus.equations.is_some() {
        script.check(format!("checkEquationsAt({arguments})"));
        if locus.fitting.as_ref().is_some_and(|fitting| !fitting.minors.is_empty()) {
            script.check(format!("checkMinorsAt({arguments})"));
        }
    }
    // Where the Hilbert function rules the property out, the pieces need not cover the locus.
    let Some(piece) = locus
        .analysis
        .as_ref()
        .and_then(|found| found.obstructions.first())
        .filter(|_| locus.ruled_out.is_none() && !locus.property.is_lefschetz())
    else {
        return;
    };
    let choices = |count: usize| (0..count).combinations(piece.rank).take(FEW_POINT_MINORS + 1).count();
    if !piece.holds_variables {
        script.check(format!("checkPiecesAt({arguments})"));
    } else if script.system != System::Cocoa
        && choices(piece.matrix.height()) * choices(piece.matrix.width()) <= FEW_POINT_MINORS
    {
        script.check(format!("checkRankFormAt({arguments})"));
    }
}

/// Witnesses have so many zeros that most terms of an equation vanish there. At a random point none does.
fn check_random_points(script: &mut Script, locus: &PropertyLocus) -> io::Result<()> {
    let Family { definition, parameters, remaining, .. } = &locus.family;
    let Some(ci_type) = &locus.ci_type else { return Ok(()) };
    if !locus.family.is_in_coefficients()
        || !locus.property.is_graded()
        || locus.property.is_lefschetz()
        || remaining.is_empty()
        || definition.order_ideal.length() > MEDIUM_ORDER_IDEAL
    {
        return Ok(());
    }
    let places = remaining.iter().filter_map(|&place| match parameters[place] {
        Parameter::Coordinate(c) => Some(Value::integers([c.term + 1, c.border + 1])),
        Parameter::Named(_) => None,
    });
    script.comment(
        "For random points: the degrees of a complete intersection, and the i and j of each parameter.",
    )?;
    script.define("ciType", &Value::integers(ci_type.iter().copied()))?;
    script.define("places", &Value::List(places.collect()))?;
    check_points(script, locus, "Q, randomPoints(Q)");
    Ok(())
}
