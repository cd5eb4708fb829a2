//! Subsets of a parameter space: their dimensions, components and points.
//!
//! A point has coordinates in the algebraic closure of the base field, and "irreducible" means over the base field.

mod branch;
mod chart;
mod components;
mod constructible;
mod dimension;
mod draw;
mod finite;
mod image;
mod irreducible;
mod layer;
mod minors;
mod pivot;
mod points;
mod projection;
mod rank;
mod shorten;
mod singular;
mod sparse;
mod splitting;
mod symmetry;
mod tree;

pub use chart::Fraction;
pub use constructible::{Constructible, LocallyClosed, Part};
pub use dimension::Dimension;
pub use irreducible::Irreducible;
pub use points::Point;

pub(crate) use branch::{Branch, Formula};
pub(crate) use chart::Chart;
pub(crate) use components::{Decomposition, Rest, System};
pub(crate) use draw::Draw;
pub(crate) use image::Cylinder;
pub(crate) use irreducible::maximal;
pub(crate) use minors::{Core, constant_pivot, maximal_minors};
pub(crate) use points::Solver;
pub(crate) use rank::Step;
pub(crate) use singular::Subscheme;
pub(crate) use splitting::independent;
pub(crate) use symmetry::Symmetry;
pub(crate) use tree::{Answer, Boundary, Generic, Leaf, Questions, Tree};

use crate::algebra::{BaseField, GroebnerBasis, Polynomial};
use crate::limits::{LimitReached, Limits};

/// Affine space, with the limits on what is being computed in it.
#[derive(Clone, Copy)]
pub(crate) struct Space<'a> {
    pub field: &'a BaseField,
    /// The number of coordinates.
    pub count: usize,
    pub limits: &'a Limits,
}

impl Space<'_> {
    pub fn basis(&self, equations: &[Polynomial]) -> Result<GroebnerBasis, LimitReached> {
        GroebnerBasis::within(self.field, self.count, equations, self.limits)
    }

    /// The distinct irreducible factors of these non-zero polynomials.
    pub fn factors<'f>(
        &self,
        polynomials: impl IntoIterator<Item = &'f Polynomial>,
    ) -> Result<Vec<Polynomial>, LimitReached> {
        let mut factors = indexmap::IndexSet::<_, rustc_hash::FxBuildHasher>::default();
        for f in polynomials {
            factors.extend(f.factor(self.field, self.limits)?.into_iter().map(|(factor, _)| factor));
        }
        Ok(factors.into_iter().collect())
    }

    pub fn product<'f>(
        &self,
        factors: impl IntoIterator<Item = &'f Polynomial>,
    ) -> Result<Polynomial, LimitReached> {
        let one = Polynomial::constant(self.count, crate::algebra::Scalar::ONE);
        factors.into_iter().try_fold(one, |product, f| product.times(self.field, f, self.limits))
    }
}

/// By this measure the simplest of several polynomials is chosen: a constant if there is one.
pub(crate) fn complexity(f: &Polynomial) -> (Option<usize>, usize) {
    (f.degree(), f.terms().len())
}
