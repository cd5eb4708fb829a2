//! The components of a locus as data, and the checks of them.

use std::io;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::System;
use super::value::Value;
use super::writer::Script;
use crate::algebra::{BaseField, Scalar, SparsePolynomial};
use crate::family::{Component, Components, Equation, Parameter, Witness};

/// Up to so many terms in the equations of a locus and its components, the systems find the closures in seconds. Those
/// of box(2,2,2), with over 300, take them minutes.
const FEW_TERMS: usize = 200;

pub(super) const LAYOUT: &str = "Each component: its number, its dimension, its equations, and the equations of the \
    sets that it excludes. It is the closure of what is left. If it has a parametrisation, that comes last: each \
    parameter that is not free, with the numerator and the denominator of its value.";

/// The space of the parameters, in which components lie.
pub(super) struct Space<'a> {
    pub field: &'a BaseField,
    /// The same field in the script's names.
    pub spelt_field: &'a BaseField,
    pub parameters: &'a [Parameter],
    /// The script's name for each of `parameters` that remains.
    pub names: &'a [String],
    pub remaining: &'a [usize],
    /// The equations that those of a component do not repeat.
    pub relations: &'a [SparsePolynomial],
}

impl Space<'_> {
    fn spelt(&self, f: &SparsePolynomial) -> String {
        f.show(self.spelt_field, self.names)
    }

    pub fn ideal<'f>(&self, system: impl IntoIterator<Item = &'f SparsePolynomial>) -> Value {
        Value::Ideal(system.into_iter().map(|f| self.spelt(f)).collect())
    }

    /// The components that have equations, as [`LAYOUT`] says.
    pub fn claims(&self, components: &Components) -> Value {
        let claim = |(number, component, equations): Listed| {
            let formula = |(place, above, below): &(usize, _, _)| {
                Value::Row(vec![self.names[*place].clone(), self.spelt(above), self.spelt(below)])
            };
            let mut claim = vec![
                Value::Integer(number),
                Value::Integer(component.dimension),
                self.ideal(equations.iter().chain(self.relations)),
                Value::List(component.excluded.iter().map(|system| self.ideal(system)).collect()),
            ];
            let formulas = component.parametrisation.as_ref();
            claim.extend(formulas.map(|formulas| Value::List(formulas.iter().map(formula).collect())));
            Value::List(claim)
        };
        Value::List(listed(components).into_iter().map(claim).collect())
    }

    /// Whether an equation of the component, or of its parametrisation, shows that it misses a point.
    fn misses(&self, (_, component, equations): &Listed, point: &[Scalar]) -> bool {
        let graph = component.graph(self.field).unwrap_or_default();
        equations.iter().chain(graph.iter().map(|(f, _)| f)).any(|f| !f.evaluate(self.field, point).is_zero())
    }
}

/// A component with its number in the report, and its equations.
type Listed<'a> = (usize, &'a Component, &'a [SparsePolynomial]);

fn listed(components: &Components) -> Vec<Listed<'_>> {
    let numbered = (1..).zip(&components.found);
    numbered
        .filter_map(|(number, component)| Some((number, component, component.equations.as_deref()?)))
        .collect()
}

/// Whether [`Space::claims`] lists all components of the locus.
pub(super) fn are_all_listed(components: &Components) -> bool {
    components.is_complete() && listed(components).len() == components.found.len()
}

/// The witnesses of the components, with words for each.
pub(super) fn witnesses(components: &Components) -> impl Iterator<Item = (String, &Witness)> {
    (1..).zip(&components.found).filter_map(|(number, component)| {
        Some((format!("the witness of component {number}"), component.witness.as_ref()?))
    })
}

/// The values of these parameters at a witness, which need not name its zeros.
pub(super) fn values<'a>(
    witness: &Witness,
    parameters: impl IntoIterator<Item = &'a Parameter>,
) -> Vec<Scalar> {
    let given: FxHashMap<_, _> = witness.values.iter().map(|(parameter, value)| (parameter, value)).collect();
    parameters
        .into_iter()
        .map(|parameter| given.get(parameter).map_or(Scalar::ZERO, |&value| value.clone()))
        .collect()
}

/// Defines and checks the components in the current ring, which is that of the parameters. If the locus has equations,
/// the ideal `locus` is defined there, and they are compared with it.
pub(super) fn write(
    script: &mut Script,
    components: &Components,
    space: &Space,
    locus: Option<&[Equation]>,
) -> io::Result<()> {
    let listed = listed(components);
    let is_left_out = |number: &usize| listed.iter().all(|(own, ..)| own != number);
    let left_out = (1..=components.found.len()).filter(is_left_out).join(", ");
    if !left_out.is_empty() {
        script.comment(&format!(
            "Not checked, since they have no equations: the components numbered {left_out}."
        ))?;
    }
    script.comment(LAYOUT)?;
    script.define("irreducibleSets", &space.claims(components))?;
    script.check("checkIrreducibleSets()");
    if listed.iter().any(|(_, component, _)| component.parametrisation.is_none()) {
        if script.system != System::Cocoa && script.system.decomposes_over(space.field) {
            script.check("checkMinimalPrimes()");
        } else {
            script.comment(
                "Not checked, since this system cannot decompose it over the field: that a component without \
                 parametrisation is irreducible.",
            )?;
        }
    }
    lone_witnesses(script, &listed, space)?;
    if locus.is_some() {
        script.check("checkInLocus()");
    }
    if term_count(&listed, space, locus.unwrap_or_default()) > FEW_TERMS {
        return script.comment(
            "Not checked, since it takes the closures: that the components fill the locus, and that the equations and \
             inequations of one give no more than its parametrisation.",
        );
    }
    script.check("checkClosures()");
    if locus.is_some() && are_all_listed(components) {
        script.check("checkUnion()");
        return Ok(());
    }
    script.comment("Not checked: that the components fill the locus.")
}

/// The size of all that the closures are computed from.
fn term_count(listed: &[Listed], space: &Space, locus: &[Equation]) -> usize {
    let of_components = listed.iter().flat_map(|(_, component, equations)| {
        let formulas =
            component.parametrisation.iter().flatten().flat_map(|(_, above, below)| [above, below]);
        equations.iter().chain(component.excluded.iter().flatten()).chain(formulas)
    });
    let of_locus = locus.iter().map(|equation| &equation.polynomial);
    of_components.chain(of_locus).chain(space.relations).map(SparsePolynomial::term_count).sum()
}

/// Has each witness over the base field checked against its own component, and against those that plainly miss it.
fn lone_witnesses(script: &mut Script, listed: &[Listed], space: &Space) -> io::Result<()> {
    let (mut entries, mut unchecked) = (Vec::new(), Vec::new());
    for (place, (number, component, _)) in listed.iter().enumerate() {
        let Some(witness) = &component.witness else { continue };
        if witness.field != *space.field {
            unchecked.push(format!("which components the witness of component {number} lies on"));
            continue;
        }
        let point = values(witness, space.parameters);
        let others = (0..listed.len()).filter(|&other| other != place);
        let (missing, unclear): (Vec<_>, Vec<_>) =
            others.partition(|&other| space.misses(&listed[other], &point));
        if !unclear.is_empty() {
            let others = unclear.iter().map(|&other| listed[other].0).join(", ");
            unchecked.push(format!("that the witness of component {number} lies off component {others}"));
        }
        entries.push(Value::List(vec![
            Value::Integer(place + 1),
            Value::Row(space.remaining.iter().map(|&k| space.spelt_field.show(&point[k])).collect()),
            Value::integers(missing.iter().map(|other| other + 1)),
        ]));
    }
    if !entries.is_empty() {
        script.comment(
            "Witnesses: the place of a component in that list, a point of it, and the places of those that miss it.",
        )?;
        script.define("loneWitnesses", &Value::List(entries))?;
        script.check("checkLoneWitnesses()");
    }
    if unchecked.is_empty() {
        Ok(())
    } else {
        script.comment(&format!("Not checked: {}.", unchecked.join("; ")))
    }
}
