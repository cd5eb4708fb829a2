//! Points over QQ that impose independent conditions modulo a prime.
//!
//! Ranks only drop modulo a prime. So if the Hilbert function there is the largest that so many points can have, it is
//! that over QQ too. A degree-filtered basis modulo the prime is then one over the integers localised at it, and the ring
//! modulo the prime is an image of that over QQ.

use indexmap::IndexSet;

use crate::algebra::{BaseField, PrimeField, Scalar};
use crate::ideal::quotient::Quotient;
use crate::ideal::staircase::{Staircase, check_length};
use crate::limits::{LimitReached, Limits};

/// Such an image of the ring of these points, which may repeat.
pub(in crate::ideal) fn general_image(
    field: &BaseField,
    points: &[Vec<Scalar>],
    limits: &Limits,
) -> Result<Option<Quotient>, LimitReached> {
    let points: IndexSet<&Vec<Scalar>> = limits.paced(points, |points| points.collect())?;
    if points.is_empty() || *field != BaseField::QQ {
        return Ok(None);
    }
    check_length(points.len())?;
    let modulo = |prime: PrimeField| {
        let residues =
            |point: &&Vec<Scalar>| point.iter().map(|a| a.modulo(&prime).map(Scalar::from_residue)).collect();
        Some((BaseField::of_prime(prime), points.iter().map(residues).collect::<Option<Vec<Vec<_>>>>()?))
    };
    let Some((field, images)) = PrimeField::small().find_map(modulo) else { return Ok(None) };
    let staircase = Staircase::of_points(&field, &Vec::from_iter(images.iter().map(Vec::as_slice)), limits)?;
    let top = staircase.terms.last().map_or(0, |t| t.degree());
    let is_general = staircase.terms.len() == points.len()
        && staircase.corners.iter().all(|(corner, _)| corner.degree() >= top);
    is_general.then(|| Quotient::of_staircase(&field, staircase, limits)).transpose()
}
