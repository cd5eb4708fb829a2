//! The verdicts and components of a large system, without its Groebner basis.

use super::examination::sorted;
use super::modular::Flat;
use super::{CheckError, Component, Evidence, Properties, Verdicts, presentation};
use crate::algebra::{BaseField, Polynomial};
use crate::limits::Limits;

/// All about n generators that are a strict regular sequence and define a reduced scheme, but for the bases that a
/// [`Check`](super::Check) has. Over QQ those cost far more than the rest. A report also takes one of more than n
/// generators, whose verdicts need not all hold.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overview {
    /// The ring, the Hilbert function and the properties. From [`Self::of_generators`], those all hold.
    pub verdicts: Verdicts,
    /// The generators that are not zero.
    pub generators: Vec<Polynomial>,
    /// A prime modulo which their degree forms have no common zero.
    pub prime: u64,
    /// The components, by residue degree. If there is only one, its maximal ideal may be given by the generators.
    pub components: Vec<Component>,
}

impl Overview {
    /// `None` unless the ideal is of that kind, its last variable separates the points, and its length is above
    /// [`Evidence::BOUNDED_LENGTH`]. The field must be QQ or GF(p) with p below 2^31.
    pub fn of_generators(
        field: &BaseField,
        variables: &[String],
        generators: &[Polynomial],
        limits: &Limits,
    ) -> Result<Option<Self>, CheckError> {
        if generators.iter().filter(|f| !f.is_zero()).count() > variables.len() {
            return presentation::check_variables(variables, presentation::widths(generators)).map(|()| None);
        }
        Self::of_any_generators(field, variables, generators, limits)
    }

    /// The same, and also for more than n generators over QQ if a prime proves their verdicts. Those need not all hold.
    pub(crate) fn of_any_generators(
        field: &BaseField,
        variables: &[String],
        generators: &[Polynomial],
        limits: &Limits,
    ) -> Result<Option<Self>, CheckError> {
        presentation::check_variables(variables, presentation::widths(generators))?;
        if generators.iter().filter_map(Polynomial::degree).fold(1, usize::saturating_mul)
            <= Evidence::BOUNDED_LENGTH
        {
            return Ok(None);
        }
        let Some(flat) = Flat::new(field, variables.len(), generators, limits)? else { return Ok(None) };
        // The components will show that the scheme is reduced.
        let verdicts = if flat.is_regular() {
            Some(Verdicts::new(field, variables, &flat.hilbert_function(), Properties::of_strict_ci(true)))
        } else {
            Verdicts::of_flat(field, variables, &flat, limits)?
                .filter(|verdicts| !verdicts.properties.strict_ci)
        };
        let Some(verdicts) = verdicts else { return Ok(None) };
        let Some(primaries) = flat.components(limits)? else { return Ok(None) };
        let components = sorted(field, variables, primaries).into_iter().map(|primary| {
            Component::reduced(primary.maximal_ideal, [primary.residue_degree; 2], Evidence::Bounded, false)
        });
        Ok(Some(Self {
            verdicts,
            prime: flat.prime(),
            components: components.collect(),
            generators: flat.generators,
        }))
    }
}
