//! Points over QQ that have their Hilbert function modulo a prime.
//!
//! Ranks only drop modulo a prime. So the Hilbert function there is that over QQ if each leading term below the top degree
//! is one over QQ too; points in general position have none. A degree-filtered basis modulo the prime is then one over
//! the integers localised at it, and the ring modulo the prime is an image of that over QQ.

use indexmap::IndexSet;
use itertools::Itertools;

use crate::algebra::{BaseField, Dependencies, Polynomial, PrimeField, Scalar, Term, Vector};
use crate::ideal::quotient::Quotient;
use crate::ideal::staircase::{Staircase, check_length};
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sorted;

/// The ideal of some points over QQ, modulo a prime at which they stay apart.
pub(in crate::ideal) struct PointsImage<'a> {
    points: IndexSet<&'a Vec<Scalar>>,
    pub ring: Quotient,
    /// The minimal leading terms below the top degree, ascending.
    low: Vec<Term>,
}

impl<'a> PointsImage<'a> {
    /// The points may repeat. With `general_only`, `None` unless their Hilbert function is the largest.
    pub fn new(
        field: &BaseField,
        points: &'a [Vec<Scalar>],
        general_only: bool,
        limits: &Limits,
    ) -> Result<Option<Self>, LimitReached> {
        let points: IndexSet<&Vec<Scalar>> = limits.paced(points, |points| points.collect())?;
        if points.is_empty() || *field != BaseField::QQ {
            return Ok(None);
        }
        check_length(points.len())?;
        let modulo = |prime: PrimeField| {
            let residues = |point: &&Vec<Scalar>| {
                point.iter().map(|a| a.modulo(&prime).map(Scalar::from_residue)).collect()
            };
            Some((BaseField::of_prime(prime), points.iter().map(residues).collect::<Option<Vec<Vec<_>>>>()?))
        };
        let Some((field, images)) = PrimeField::small().find_map(modulo) else { return Ok(None) };
        let staircase =
            Staircase::of_points(&field, &Vec::from_iter(images.iter().map(Vec::as_slice)), limits)?;
        let top = staircase.terms.last().map_or(0, |t| t.degree());
        let low = staircase
            .corners
            .iter()
            .map(|(corner, _)| corner.clone())
            .filter(|t| t.degree() < top)
            .collect_vec();
        if staircase.terms.len() < points.len() || general_only && !low.is_empty() {
            return Ok(None);
        }
        Ok(Some(Self { points, ring: Quotient::of_staircase(&field, staircase, limits)?, low }))
    }

    /// Whether the ring is an image of that over QQ. The long numbers of the top degree are never needed, and a
    /// coordinate that takes e values has an equation of degree e.
    pub fn is_exact(&self, limits: &Limits) -> Result<bool, LimitReached> {
        let is_plain = |t: &Term| {
            let only = t.support().exactly_one().ok();
            only.is_some_and(|k| self.points.iter().map(|point| &point[k]).unique().count() <= t.degree())
        };
        let doubtful = self.low.iter().filter(|t| !is_plain(t)).collect_vec();
        let Some(&last) = doubtful.last() else { return Ok(true) };
        let (field, standard) = (&BaseField::QQ, self.ring.order_ideal.terms().iter().filter(|t| *t < last));
        let terms = standard.chain(doubtful.iter().copied()).ordered().collect_vec();
        let values = |&t: &&Term| {
            limits.spend_terms(self.points.len() * (1 + t.degree()))?;
            let monomial = Polynomial::monomial(t.clone());
            Ok(Vector::new(
                field,
                self.points.iter().map(|point| monomial.evaluate(field, point)).enumerate(),
            ))
        };
        let vectors = terms.iter().map(values).collect::<Result<Vec<_>, LimitReached>>()?;
        let (independent, _) = Dependencies::among(field, self.points.len(), limits, vectors.iter())?;
        Ok(terms.iter().zip(independent).all(|(t, is_independent)| is_independent != doubtful.contains(t)))
    }
}
