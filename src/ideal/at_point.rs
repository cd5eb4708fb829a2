//! The verdicts on an ideal and its component at one point, without the other components.

use super::{Check, CheckError, CheckOptions, Component, GroebnerBasis, Verdicts, component_at};
use crate::algebra::{BaseField, Polynomial};

/// The verdicts on a zero-dimensional ideal, and one of its several primary components.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AtPoint {
    /// The ring, the Hilbert function and the properties of the whole ideal.
    pub verdicts: Verdicts,
    /// The component at [`CheckOptions::at`], with its complete evidence.
    pub component: Component,
}

impl AtPoint {
    /// `None` if the options name no point, or the ideal has no other component: a [`Check`] then costs no more.
    pub fn of_generators(
        field: &BaseField,
        variables: &[String],
        generators: &[Polynomial],
        options: &CheckOptions,
    ) -> Result<Option<Self>, CheckError> {
        let (Some(at), limits) = (&options.at, &options.merged().limits) else { return Ok(None) };
        let verdicts = Verdicts::of_generators(field, variables, generators, limits)?;
        let primary = match component_at(field, variables, generators, at, limits) {
            // Both are also the sign of an ideal that is not maximal, and a check tells which it is.
            Err(CheckError::NotMaximal(_) | CheckError::NotOnScheme { .. }) => return Ok(None),
            primary => GroebnerBasis::within(field, variables.len(), &primary?, limits)?,
        };
        if primary.standard_terms()?.len() == verdicts.length() {
            return Ok(None);
        }
        let mut check = Check::of_generators(field, variables, primary.polynomials(), options)?;
        Ok(check.components.pop().map(|component| Self { verdicts, component }))
    }
}
