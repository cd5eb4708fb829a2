//! The scripts for the strata of a family, which examine the fibre at the witness of each.

use std::io;

use itertools::Itertools;

use super::components::Space;
use super::title;
use super::value::Value;
use super::writer::Script;
use crate::algebra::{BaseField, Nested, Polynomial, Ring, Scalar};
use crate::family::{Components, FibreType, Strata, Stratum};
use crate::report::data::fibre_name;
use crate::report::speller::Speller;
use crate::variety::Point;

/// What is claimed of a fibre: its kind, its Hilbert function, and its verdicts.
pub(super) fn claim(fibre: &FibreType) -> Value {
    let h = fibre.hilbert_function().map_or(&[][..], |h| h.values());
    let verdicts = fibre.verdicts().iter().map(|&(property, holds)| {
        Value::List(vec![Value::Words(property.name().to_owned()), Value::Truth(holds)])
    });
    Value::List(vec![
        Value::Words(fibre_name(fibre).to_owned()),
        Value::integers(h.iter().copied()),
        Value::List(verdicts.collect()),
    ])
}

pub(super) fn strata(
    script: &mut Script,
    strata: &Strata,
    components: Option<&Components>,
) -> io::Result<()> {
    let family = &strata.family;
    let (variables, parameters) =
        (script.names.names(&family.variables), script.names.names(&family.parameters));
    // A witness over an extension of an extension has a field of its own, since the coefficients change with it.
    let origin = Point::rational(&family.field, Vec::new());
    let ring_of = |point: &Point| (point.field().clone(), point.base_generator().cloned());
    let witnesses = || strata.strata.iter().filter_map(|stratum| stratum.witness.as_ref());
    let mut rings: Vec<(&Point, BaseField)> = vec![(&origin, script.names.field(&family.field))];
    for point in witnesses().filter(|point| script.system.has(point.field())).collect_vec() {
        if rings.iter().all(|(known, _)| ring_of(known) != ring_of(point)) {
            rings.push((point, script.names.field(point.field())));
        }
    }
    script.begin(title("The strata of a family", &family.field, &family.name), &rings[0].1)?;
    let checked = witnesses().filter(|point| script.system.has(point.field())).count();
    if checked < strata.strata.len() || strata.limit.is_some() {
        script.comment(
            "Not checked: undecided sets and verdicts, and strata without a witness that this system can hold.",
        )?;
    }
    for (k, (sample, field)) in rings.iter().enumerate() {
        let suffix = if k == 0 { String::new() } else { (k + 1).to_string() };
        let speller = Speller { field, variables: &variables, parameters: &parameters };
        let row = |system: &[Polynomial]| {
            Value::Row(system.iter().map(|f| speller.equation(&sample.embedded(f))).collect())
        };
        let generator =
            |g: &Nested| speller.generator(&g.iter().map(|(t, c)| (t.clone(), sample.embedded(c))).collect());
        let linkage = family.linkage();
        script.comment(match linkage {
            Some(_) => "The variables and the parameters. At any values of those, the annihilator is the quotient of these ideals.",
            None => "The variables and the parameters, and ideals whose intersection is the fibre at any values of those.",
        })?;
        script.ring(
            &if k == 0 { "P".to_owned() } else { format!("Q{suffix}") },
            field,
            &[&variables[..], &parameters].concat(),
        )?;
        let ideal = |generators: &Vec<Nested>| Value::Ideal(generators.iter().map(generator).collect());
        let ideals = linkage.as_ref().map_or_else(|| family.intersected_ideals(), |both| both.to_vec());
        script.define(&format!("members{suffix}"), &Value::List(ideals.iter().map(ideal).collect()))?;
        script.define(&format!("constraints{suffix}"), &row(&family.constraints))?;
        script.comment("Each stratum: its row, its equations, and the equations of the sets that it excludes. A row may have several.")?;
        let pieces = strata
            .strata
            .iter()
            .zip(1..)
            .flat_map(|(stratum, number)| stratum.set.pieces().into_iter().map(move |set| (number, set)));
        let sets = pieces.map(|(number, set)| {
            Value::List(vec![
                Value::Integer(number),
                row(&set.equations),
                Value::List(set.excluded.iter().map(|system| row(system)).collect()),
            ])
        });
        script.define(&format!("strata{suffix}"), &Value::List(sets.collect()))?;
        script.comment("Each witness: its row, the ideal of its point, and the kind, the Hilbert function and the verdicts of its fibre.")?;
        let here = strata.strata.iter().zip(1..).filter_map(|(Stratum { fibre, witness, .. }, number)| {
            let point = witness.as_ref().filter(|point| ring_of(point) == ring_of(sample))?;
            let linear = |(k, value): (usize, &Scalar)| {
                let constant = Polynomial::constant(parameters.len(), field.neg(value));
                Polynomial::variable(parameters.len(), k).add(field, &constant).show(field, &parameters)
            };
            let ideal = Value::Ideal(point.coordinates().iter().enumerate().map(linear).collect());
            Some(Value::List(vec![Value::Integer(number), ideal, claim(fibre)]))
        });
        script.define(&format!("witnesses{suffix}"), &Value::List(here.collect()))?;
        script.check(format!(
            "checkStrata(members{suffix}, {}, constraints{suffix}, strata{suffix}, witnesses{suffix})",
            u8::from(linkage.is_some())
        ));
        if !strata.invariants.is_empty() {
            script.comment("The fibre at each witness, in the variables alone, for its invariants.")?;
            script.ring(&format!("Q{}", rings.len() + k + 1), field, &variables)?;
            let is_here = |point: &Point| ring_of(point) == ring_of(sample);
            for (stratum, number) in strata.strata.iter().zip(1..) {
                let Some(example) = stratum.example.as_ref().filter(|_| stratum.witness.iter().any(is_here))
                else {
                    continue;
                };
                let generators = example.generators.iter().map(|g| g.show(field, &variables));
                script.define(&format!("member{number}"), &Value::Ideal(generators.collect()))?;
                script.check_values(&format!("member{number}"), stratum.fibre.values());
            }
        }
    }
    let Some(components) = components.filter(|_| !parameters.is_empty()) else { return Ok(()) };
    script.comment("The parameters alone.")?;
    script.ring("A", &rings[0].1, &parameters)?;
    let relations = family.constraints.iter().map(|f| Speller::new(family).ascending(f)).collect_vec();
    let space = Space {
        field: &family.field,
        spelt_field: &rings[0].1,
        parameters: &family.named_parameters(),
        names: &parameters,
        remaining: &Vec::from_iter(0..parameters.len()),
        relations: if strata.selection.is_none() && strata.components.is_some() { &relations } else { &[] },
    };
    super::components::write(script, components, &space, None)
}
