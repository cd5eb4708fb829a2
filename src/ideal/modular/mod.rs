//! Proofs from primes. Most systems have simple solutions that the last variable separates, and most square ones have
//! no solution at infinity. One prime can show both, and then no large number is needed but those that are printed.
//!
//! Every function here answers `None` where it has no proof, and the exact route takes over.

mod coordinates;
mod flat;
mod lifting;
mod points;
mod shape;
mod substitution;
mod syzygies;

pub(super) use coordinates::coordinates;
pub(super) use flat::Flat;
pub(super) use points::PointsImage;
pub(super) use shape::{Reduction, is_reduced};

use super::decomposition::Primary;
use super::quotient::Quotient;
use crate::algebra::{BaseField, Polynomial, PrimeField};
use crate::limits::{LimitReached, Limits};
use lifting::{Images, prime_components};
use shape::Shape;

/// The components of a reduced ring whose last variable separates the points. Over QQ that takes `generators` of its ideal.
pub(super) fn components(
    ring: &Quotient,
    generators: Option<&[Polynomial]>,
    limits: &Limits,
) -> Result<Option<Vec<Primary<'static>>>, LimitReached> {
    let _stage = limits.stage("the components, from primes");
    if let Some(own) = Reduction::own(ring) {
        return Shape::new(&own, limits)?.map(|shape| prime_components(&shape, limits)).transpose();
    }
    let Some(generators) = generators.filter(|_| ring.field == BaseField::QQ) else { return Ok(None) };
    let shape = |prime: PrimeField| {
        Reduction::modulo(ring, prime).map_or(Ok(None), |image| Shape::new(&image, limits))
    };
    Images::new(&shape, None, limits)?.map(|mut images| images.components(generators)).transpose()
}
