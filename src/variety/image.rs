//! Zero sets in the product of an affine space with a parameter space, and their images in the parameters.

use super::splitting::Splitting;
use super::{Branch, Irreducible, Space, Symmetry};
use crate::algebra::{GroebnerBasis, Nested, Polynomial, Term};
use crate::limits::LimitReached;

/// The product of an affine space, whose `n` coordinates come first, with an irreducible set of parameters.
#[derive(Clone, Copy)]
pub(crate) struct Cylinder<'a> {
    pub base: Space<'a>,
    pub set: &'a Irreducible,
    pub n: usize,
}

impl<'a> Cylinder<'a> {
    /// The space that it lies in.
    pub fn space(&self) -> Space<'a> {
        Space { count: self.n + self.base.count, ..self.base }
    }

    /// Polynomials in the parameters as functions on that space.
    pub fn lifted(&self, system: &[Polynomial]) -> Vec<Polynomial> {
        let lifted =
            |f: &Polynomial| Polynomial::flattened(self.base.field, &[(Term::one(self.n), f.clone())]);
        system.iter().map(lifted).collect()
    }

    /// These polynomials, and then the equations of the cylinder.
    pub fn system(&self, generators: &[Nested]) -> Vec<Polynomial> {
        let generators = generators.iter().map(|g| Polynomial::flattened(self.base.field, g));
        generators.chain(self.lifted(self.set.ideal().polynomials())).collect()
    }

    /// Branches of the zeros of a system, none of a dimension below `least`. Each component that has at least that
    /// dimension is the closure of one. They are found as they are asked for, and an error ends them.
    pub fn branches(
        &self,
        system: &[Polynomial],
        least: usize,
    ) -> impl Iterator<Item = Result<Branch, LimitReached>> + use<'a> {
        Splitting::new(self.space(), system, least, Symmetry::NONE).branches(least)
    }

    /// The closure of the image of a branch in the parameters.
    pub fn image(&self, branch: &Branch) -> Result<Irreducible, LimitReached> {
        let (Space { field, count, limits }, prime) = (self.base, branch.prime(self.space())?);
        Irreducible::of_prime(self.base, GroebnerBasis::eliminating(field, self.n, count, prime, limits)?)
    }
}
