//! Irreducible closed sets, by their prime ideals.

use itertools::Itertools;

use super::{Space, complexity};
use crate::algebra::{GroebnerBasis, Polynomial};
use crate::limits::LimitReached;
use crate::sorting::{Sort, Sorted};

/// A closed subset of an affine space that was proved irreducible over the base field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Irreducible {
    ideal: GroebnerBasis,
    dimension: usize,
}

impl Irreducible {
    pub(super) fn of_prime(space: Space, ideal: GroebnerBasis) -> Result<Self, LimitReached> {
        let dimension = ideal.dimension_within(space.limits)?.expect("a prime ideal is not the unit ideal");
        Ok(Self { dimension, ideal })
    }

    /// The whole space.
    pub(crate) fn whole(space: Space) -> Result<Self, LimitReached> {
        Ok(Self { ideal: space.basis(&[])?, dimension: space.count })
    }

    /// The prime ideal of all polynomials that vanish on it.
    pub fn ideal(&self) -> &GroebnerBasis {
        &self.ideal
    }

    /// Its dimension.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Whether it is an affine subspace. In dimension 0 that is a point over the base field.
    pub(super) fn is_linear(&self) -> bool {
        self.ideal.leading_terms().all(|t| t.degree() == 1)
    }

    /// The product of an affine space, whose coordinates come first, with this set.
    pub(crate) fn cylinder(&self, space: Space, count: usize) -> Self {
        let (all, dimension) = (count + space.count, count + self.dimension);
        Self { ideal: self.ideal.widened(space.field, all, &Vec::from_iter(count..all)), dimension }
    }

    /// The normal form of a polynomial, which is the same function on this set.
    pub(crate) fn reduce(&self, space: Space, f: &Polynomial) -> Result<Polynomial, LimitReached> {
        self.ideal.normal_form(space.field, f, space.limits)
    }

    /// Whether all these polynomials vanish on the whole set.
    pub(crate) fn satisfies(&self, space: Space, equations: &[Polynomial]) -> Result<bool, LimitReached> {
        self.ideal.contains(space.field, equations, space.limits)
    }

    /// Whether one of these systems vanishes on the whole set.
    pub(crate) fn lies_in_any(
        &self,
        space: Space,
        systems: &[Vec<Polynomial>],
    ) -> Result<bool, LimitReached> {
        systems
            .iter()
            .map(|system| self.satisfies(space, system))
            .process_results(|mut all| all.contains(&true))
    }

    pub(crate) fn lies_in(&self, space: Space, other: &Self) -> Result<bool, LimitReached> {
        if self.dimension >= other.dimension {
            return Ok(self == other);
        }
        self.satisfies(space, other.ideal.polynomials())
    }

    /// Polynomials that generate the ideal, or that of the intersection, together with that of another set, simplest first. One that the earlier ones
    /// imply is left out, as far as the limits allow finding that out.
    pub(super) fn equations_within(&self, space: Space, larger: Option<&Self>) -> Vec<Polynomial> {
        if self.ideal.polynomials().len() + self.dimension == larger.map_or(space.count, Self::dimension) {
            return self.ideal.polynomials().iter().cloned().ordered_by_key(complexity).collect();
        }
        space.shortened(larger.map_or(&[], |larger| larger.ideal.polynomials()), self.ideal.polynomials(), 1)
    }
}

/// The places of those of the sets that lie in no other, by descending dimension; equal sets count once.
pub(crate) fn maximal(space: Space, sets: &[&Irreducible]) -> Result<Vec<usize>, LimitReached> {
    let mut places: Vec<usize> = (0..sets.len()).collect();
    places.order_by_key(|&place| std::cmp::Reverse(sets[place].dimension));
    let mut kept: Vec<usize> = Vec::new();
    'places: for place in places {
        for &larger in &kept {
            if sets[place].lies_in(space, sets[larger])? {
                continue 'places;
            }
        }
        kept.push(place);
    }
    Ok(kept)
}
