//! The scripts for one ideal.

use std::io;

use itertools::Itertools;

use super::strata::claim;
use super::title;
use super::value::Value;
use super::writer::Script;
use crate::algebra::{BaseField, Polynomial};
use crate::family::{AnyMember, FibreType};
use crate::ideal::{Check, Invariants};
use crate::report::narrative::assignment;

pub(super) fn check(script: &mut Script, check: &Check) -> io::Result<()> {
    ideal(script, check, vec![format!("A zero-dimensional ideal over {}.", check.field)])
}

pub(super) fn member(script: &mut Script, member: &AnyMember) -> io::Result<()> {
    let what =
        if member.limit.is_some() { "A flat limit in a family" } else { "The ideal at a point of a family" };
    let (field, variables) = member.family.ring();
    let mut lines = title(what, field, member.family.title().0);
    lines.push(match &member.point[..] {
        [] => "The point is the origin.".to_owned(),
        _ => format!("The point: {}", assignment(member)),
    });
    if let Some(check) = member.fibre.check() {
        return ideal(script, check, lines);
    }
    define(script, lines, field, variables, &member.generators)?;
    script.check(format!("checkFibre(I, {})", script.spell(&claim(&FibreType::of(&member.fibre, &[])))));
    Ok(())
}

/// Begins a script with the ideal I. Returns the field and the variables in the script's names.
fn define(
    script: &mut Script,
    title: Vec<String>,
    field: &BaseField,
    variables: &[String],
    generators: &[Polynomial],
) -> io::Result<(BaseField, Vec<String>)> {
    let (variables, field) = (script.names.names(variables), script.names.field(field));
    script.begin(title, &field)?;
    script.comment("The ideal.")?;
    script.ring("P", &field, &variables)?;
    script.define("I", &Value::Ideal(generators.iter().map(|f| f.show(&field, &variables)).collect()))?;
    Ok((field, variables))
}

fn ideal(script: &mut Script, check: &Check, title: Vec<String>) -> io::Result<()> {
    let (field, variables) = define(script, title, &check.field, &check.variables, &check.generators)?;
    let ideal = |list: &[Polynomial]| Value::Ideal(list.iter().map(|f| f.show(&field, &variables)).collect());

    script.comment("The Hilbert function of P/DF(I), whether that is a complete intersection, and the dimension of its socle.")?;
    let h = check.hilbert_function();
    let degrees = 0..=check.border_basis.order_ideal().top_degree();
    script.define("castelnuovo", &Value::integers(degrees.map(|d| h.at(d))))?;
    script.define("strictCI", &Value::Truth(check.strict.is_ci))?;
    script.define("strictType", &Value::Integer(check.strict.socle_degrees.len()))?;
    script.check("checkDegreeForms()");

    script.comment("Each component: its maximal and its primary ideal, the dimensions of their residue rings, whether it is a complete intersection, and the dimension of its socle over its residue field.")?;
    let components = check.components.iter().map(|component| {
        Value::List(vec![
            ideal(&component.maximal_ideal),
            ideal(&component.primary_ideal),
            Value::Integer(component.residue_degree),
            Value::Integer(component.length),
            Value::Truth(component.is_ci),
            Value::Integer(component.socle_dimension),
        ])
    });
    script.define("primaryComponents", &Value::List(components.collect()))?;
    script.check("checkComponents()");
    if check.components.iter().any(|component| component.residue_degree > 1) {
        if script.system.decomposes_over(&field) {
            script.check("checkMaximal()");
        } else {
            script.comment(
                "This system cannot factor over the field, so it takes the maximal ideals to be maximal.",
            )?;
        }
    }

    script.comment(
        "Whether the scheme is reduced over the algebraic closure, and strictly Cayley-Bacharach.",
    )?;
    script.define("geometricallyReduced", &Value::Truth(check.is_reduced()))?;
    script.define("strictCB", &Value::Truth(check.is_strict_cayley_bacharach()))?;
    script.check("checkReducedAndLevel()");
    if let Some(separator) = &check.separator {
        script.comment(
            "It is not Cayley-Bacharach: a separator of too low a degree, and the number of its component.",
        )?;
        script.define("lowSeparator", &ideal(std::slice::from_ref(&separator.polynomial)))?;
        script.define("separatedComponent", &Value::Integer(separator.component + 1))?;
        script.check("checkSeparator()");
    } else if !check.is_strict_cayley_bacharach() {
        script.comment("Whether it is Cayley-Bacharach.")?;
        script.define("plainCB", &Value::Truth(check.is_cayley_bacharach()))?;
        script.check("checkCayleyBacharach()");
    }
    let functions = check.components.iter().zip(1..).filter(|(component, _)| !component.is_reduced());
    let functions = functions.filter_map(|(component, number)| {
        Some(Value::List(vec![Value::Integer(number), Value::integers(component.hilbert_function.clone()?)]))
    });
    let functions = functions.collect_vec();
    if !functions.is_empty() {
        script.comment("The numbers of fat components, with their local Hilbert functions.")?;
        script.define("localFunctions", &Value::List(functions))?;
        script.check("checkLocalFunctions()");
    }
    if let Some(tangents) = &check.tangent_space {
        script.comment("The dimension of Hom(I, P/I).")?;
        script.define("tangentDimension", &Value::Integer(tangents.dimension))?;
        script.check("checkTangents(I, tangentDimension)");
    }
    let Invariants { values, lefschetz, .. } = &check.invariants;
    for (property, verdict) in lefschetz {
        if let Some(verdict) = verdict {
            let claim =
                Value::List(vec![Value::Words(property.name().to_owned()), Value::Truth(verdict.holds())]);
            script.check(format!("checkVerdicts(I, {})", script.spell(&Value::List(vec![claim]))));
        }
    }
    let decided = values.iter().filter_map(|(invariant, value)| Some((*invariant, value.clone()?)));
    script.check_values("I", &decided.collect_vec());
    Ok(())
}
