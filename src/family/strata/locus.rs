//! The locus where a property fails, in a family that was split into strata.

use std::collections::BTreeSet;

use super::merge::even_late;
use super::{Strata, StrataOptions, Stratum};
use crate::algebra::{Polynomial, Scalar};
use crate::family::{AnyFamily, Components, FamilyError, Options, Verdict, components};
use crate::property::Property;
use crate::variety::Constructible;

/// Where a property fails in any family. It is asked of the finite fibres alone.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StrataLocus {
    /// The property.
    pub property: Property,
    /// The strata that tell where it holds.
    pub strata: Strata,
    /// The points whose fibre is finite and lacks the property.
    pub failing: Constructible,
    /// Where it fails among the finite fibres; nowhere if there is none.
    pub fails: Verdict,
    /// The components of the closure of `failing`, if [`Options::components`] asks for them.
    pub components: Option<Components>,
}

impl StrataLocus {
    /// Splits a family by one property, and unites the strata without it.
    pub fn new(family: &AnyFamily, property: Property, options: &Options) -> Result<Self, FamilyError> {
        let strata = Strata::new(
            family,
            &StrataOptions {
                properties: vec![property],
                family: options.clone(),
                ..StrataOptions::default()
            },
        )?;
        let failing = even_late(strata.family.space(&options.limits), |space, tidying| {
            let Some(layer) = strata.tree.as_ref().map(|tree| tree.layer(1)) else {
                let only = strata.strata.iter().find(|stratum| stratum.fibre.has(property) == Some(false));
                return Ok(only.map_or(Constructible::empty(space), |stratum| stratum.set.clone()));
            };
            let (mut inside, mut outside) = (BTreeSet::new(), BTreeSet::new());
            for (node, finding) in layer.decided(space)? {
                if finding.fibre.has(property) == Some(false) { &mut inside } else { &mut outside }
                    .insert(node);
            }
            layer.preimage(space, tidying, &inside, &outside)
        })?;
        let occurs =
            |holds: bool| strata.strata.iter().any(|stratum| stratum.fibre.has(property) == Some(holds));
        let fails = match (occurs(true), occurs(false)) {
            (true, true) => Verdict::Somewhere,
            _ if strata.limit.is_some() => Verdict::Undecided,
            (_, false) => Verdict::Nowhere,
            (false, true) => Verdict::Everywhere,
        };
        let locus = Self { property, failing, fails, strata, components: None };
        Ok(Self { components: components::of_strata(&locus, options)?, ..locus })
    }

    /// Equations whose zeros in the family are the locus, if it is closed and was wholly decided.
    pub(crate) fn equations(&self) -> Option<Vec<Polynomial>> {
        let is_closed = self.strata.limit.is_none() && self.failing.parts().all(|part| part.holes.is_empty());
        match &is_closed.then(|| self.failing.pieces())?[..] {
            [] => Some(vec![Polynomial::constant(self.strata.family.parameters.len(), Scalar::ONE)]),
            [only] => Some(only.equations.clone()),
            _ => None,
        }
    }

    /// The strata of finite fibres that have the property, or that lack it.
    pub fn side(&self, holds: bool) -> impl Iterator<Item = &Stratum> {
        self.strata.strata.iter().filter(move |stratum| stratum.fibre.has(self.property) == Some(holds))
    }
}
