//! The part of a script that verifies the components of a locus.

use std::io;

use itertools::Itertools;

use super::System;
use super::value::Value;
use super::writer::Script;
use crate::algebra::{BaseField, SparsePolynomial};
use crate::family::{Component, Components};

/// Defines the components in the current ring, which is that of the parameters. With `has_locus`, the ideal `locus`
/// is defined there, and they are compared with it.
pub(super) fn write(
    script: &mut Script,
    components: &Components,
    relations: &[SparsePolynomial],
    field: &BaseField,
    names: &[String],
    has_locus: bool,
) -> io::Result<()> {
    let spelt = |f: &SparsePolynomial| f.show(field, names);
    let claim = |component: &Component| {
        let equations = component.equations.as_ref()?.iter().chain(relations);
        let excluded =
            component.excluded.iter().map(|system| Value::Ideal(system.iter().map(spelt).collect()));
        let graph = component.graph(field).into_iter().flat_map(|graph| {
            let denominators =
                graph.iter().map(|(_, denominator)| spelt(denominator)).chain(["1".to_owned()]);
            [
                Value::Ideal(graph.iter().map(|(f, _)| spelt(f)).collect()),
                Value::Row(denominators.unique().collect()),
            ]
        });
        let dimension = Value::Integer(component.dimension);
        Some(Value::List(vec![
            dimension,
            Value::Ideal(equations.map(spelt).collect()),
            Value::List(excluded.collect()),
            Value::List(graph.collect()),
        ]))
    };
    let claims: Vec<Value> = components.found.iter().filter_map(claim).collect();
    let is_whole = components.is_complete() && claims.len() == components.found.len();
    script.comment(
        "Each component: its dimension, its equations, the equations of the sets that it excludes and, if it has a \
         parametrisation, the equations and the denominators of that.",
    )?;
    script.define("irreducibleSets", &Value::List(claims))?;
    script.check("checkIrreducibleSets()");
    if components.found.iter().any(|component| component.parametrisation.is_none()) {
        if script.system != System::Cocoa && script.system.decomposes_over(field) {
            script.check("checkMinimalPrimes()");
        } else {
            script.comment(
                "Not checked, since this system cannot decompose it over the field: that a component without \
                 parametrisation is irreducible.",
            )?;
        }
    }
    if is_whole && has_locus {
        script.check("checkUnion()");
        return Ok(());
    }
    script.comment("Not checked: that the components fill the locus.")
}
