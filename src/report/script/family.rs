//! The script for a family, and what that for a locus shares with it.

use std::io;

use itertools::Itertools;

use super::components::Space;
use super::title;
use super::value::Value;
use super::writer::Script;
use crate::algebra::{BaseField, ParameterRing, Polynomial, SparsePolynomial, Term};
use crate::family::Family;

/// Up to so many coefficients, the systems find a Groebner basis of all their relations in seconds.
const FEW_COEFFICIENTS: usize = 24;

pub(super) const INEQUATIONS: &str = "The zeros of these ideals are no points of the family.";

/// A family in the script's names.
pub(super) struct Spelled<'a> {
    pub family: &'a Family,
    pub field: BaseField,
    pub variables: Vec<String>,
    /// By their places in the family, and then the variables. A removed parameter has a name only if a map needs it.
    pub parameters: Vec<String>,
}

impl<'a> Spelled<'a> {
    pub fn new(script: &mut Script, family: &'a Family) -> Self {
        let mut parameters = vec![String::new(); family.parameters.len()];
        let all = family.smallest.as_ref().map(|_| Vec::from_iter(0..parameters.len()));
        for &place in all.as_ref().unwrap_or(&family.remaining) {
            parameters[place] = script.names.parameter(&family.parameters[place]);
        }
        let variables = script.names.names(&family.definition.variables);
        parameters.extend(variables.clone());
        Self { family, field: script.names.field(&family.definition.field), variables, parameters }
    }

    pub fn polynomials<'f>(&self, list: impl IntoIterator<Item = &'f SparsePolynomial>) -> Vec<String> {
        list.into_iter().map(|f| f.show(&self.field, &self.parameters)).collect()
    }

    fn terms(&self, terms: &[Term]) -> Value {
        Value::Row(terms.iter().map(|t| t.show(&self.variables)).collect())
    }

    /// A polynomial in the variables and the parameters.
    pub fn form(&self, f: &Polynomial<SparsePolynomial>) -> String {
        let named =
            |monomial| SparsePolynomial::powers(monomial).map(|(k, e)| (self.parameters[k].as_str(), e));
        self.field.show_sum(f.terms().iter().flat_map(|(t, coefficient)| {
            coefficient
                .terms()
                .map(move |(monomial, c)| (c, named(monomial).chain(t.powers(&self.variables))))
        }))
    }

    /// The indeterminates of the parameter ring; not every system has rings without any.
    fn indeterminates(&self) -> Vec<String> {
        let names = self.family.remaining.iter().map(|&place| self.parameters[place].clone());
        names.pad_using(1, |_| "unused".to_owned()).collect()
    }

    pub fn parameter_ring(&self, script: &mut Script) -> io::Result<()> {
        let Family { remaining, substitutions, relations, .. } = self.family;
        script.comment(&match (remaining.len(), substitutions.len()) {
            (0, _) => {
                "The family has no parameter. This ring has one indeterminate, which adds 1 to dimensions."
                    .into()
            }
            (_, 0) => "The parameter ring, and the relations that define the family.".into(),
            (_, removed) => {
                format!("The parameter ring, after {removed} substitutions, and the relations that are left.")
            }
        })?;
        script.ring("A", &self.field, &self.indeterminates())?;
        script.define("scheme", &Value::Ideal(self.polynomials(relations)))?;
        if self.family.excluded.is_empty() {
            return Ok(());
        }
        script.comment(INEQUATIONS)?;
        let excluded = self.family.excluded.iter().map(|system| Value::Ideal(self.polynomials(system)));
        script.define("inequations", &Value::List(excluded.collect()))
    }

    pub fn prebasis(&self, script: &mut Script, what: &str) -> io::Result<()> {
        let Family { definition, prebasis, .. } = self.family;
        let (o, ring) = (&definition.order_ideal, ParameterRing(&definition.field));
        script.comment(&format!("The order ideal, its border, and {what}."))?;
        script.ring("P", &self.field, &[self.variables.clone(), self.indeterminates()].concat())?;
        script.define("O", &self.terms(o.terms()))?;
        script.define("border", &self.terms(o.border()))?;
        let basis = (0..o.border().len()).map(|j| self.form(&prebasis.polynomial(&ring, j)));
        script.define("G", &Value::Row(basis.collect()))?;
        script.check(if self.family.is_in_coefficients() { "checkScheme()" } else { "checkOwnFamily()" });
        Ok(())
    }

    /// The map from the coefficients to the parameters, in the parameter ring.
    pub fn forward(&self, script: &mut Script) -> io::Result<()> {
        let Some(count) = self.coefficient_count() else { return Ok(()) };
        let substitutions = &self.family.substitutions;
        let value = |place: usize| match substitutions.binary_search_by_key(&place, |(removed, _)| *removed) {
            Ok(at) => substitutions[at].1.show(&self.field, &self.parameters),
            Err(_) => self.parameters[place].clone(),
        };
        script.comment("The value of each coefficient c[i,j].")?;
        script.define("forward", &Value::Row((0..count).map(value).collect()))?;
        script.check("checkForward()");
        Ok(())
    }

    /// The inverse map, in the ring of all coefficients. It comes last, since that ring takes over their names.
    pub fn backward(&self, script: &mut Script) -> io::Result<()> {
        let (Some(count), Some(smallest)) = (self.coefficient_count(), &self.family.smallest) else {
            return Ok(());
        };
        let kept = self
            .family
            .remaining
            .iter()
            .take_while(|&&place| place < count)
            .map(|&place| self.parameters[place].clone());
        let new = self.polynomials(smallest.new_coordinates.iter().map(|(_, f)| f));
        script.comment("All coefficients, their relations, and the value of each parameter.")?;
        script.ring("C", &self.field, &self.parameters[..count])?;
        script.define("allRelations", &Value::Ideal(self.polynomials(&smallest.original_relations)))?;
        script.define("backward", &Value::Row(kept.chain(new).collect()))?;
        if count > FEW_COEFFICIENTS {
            return script.comment(
                "Not checked, since it takes a Groebner basis of these: that the first map is onto.",
            );
        }
        script.check("checkBackward()");
        Ok(())
    }

    /// The number of coefficients c\[i,j\], if the script has the two maps of a smallest presentation.
    fn coefficient_count(&self) -> Option<usize> {
        let smallest = self.family.smallest.as_ref().filter(|_| !self.family.remaining.is_empty())?;
        Some(self.family.parameters.len() - smallest.new_coordinates.len())
    }
}

pub(super) fn family(script: &mut Script, family: &Family) -> io::Result<()> {
    let spelled = Spelled::new(script, family);
    script.begin(
        title("A family of border bases", &family.definition.field, &family.definition.name),
        &spelled.field,
    )?;
    spelled.parameter_ring(script)?;
    if let Some(found) = family.components.as_ref().filter(|_| !family.remaining.is_empty()) {
        let space = Space {
            field: &family.definition.field,
            spelt_field: &spelled.field,
            parameters: &family.parameters,
            names: &spelled.parameters,
            remaining: &family.remaining,
            relations: &family.relations,
        };
        super::components::write(script, found, &space, None)?;
    }
    spelled.forward(script)?;
    spelled.prebasis(script, "the border prebasis")?;
    spelled.backward(script)
}
