//! The border basis of a homogeneous ideal that is given as the kernel of a graded map.

use crate::algebra::{BaseField, Matrix, Scalar, Term};
use crate::border::{Coordinate, OrderIdeal, Prebasis};
use crate::limits::Limits;
use crate::limits::estimates;

/// `images(degree, terms)` has the images of these terms as its columns. It is asked for the degrees from 1 upwards.
/// The result is `None` unless the images of the terms of O are a basis of those of O and its border, and
/// once the limits are reached.
pub(super) fn graded_kernel(
    field: &BaseField,
    o: &OrderIdeal,
    limits: &Limits,
    mut images: impl FnMut(usize, &[&Term]) -> Option<Matrix<Scalar>>,
) -> Option<Prebasis<Scalar>> {
    let mut coefficients = Vec::new();
    for degree in 1..=o.top_degree() {
        let (level, borders) = (o.level(degree), o.border_level(degree));
        let terms: Vec<&Term> =
            level.iter().map(|&i| &o.terms()[i]).chain(&o.border()[borders.clone()]).collect();
        limits.spend(estimates::steps([terms.len(), level.len(), level.len()])).ok()?;
        let mut matrix = images(degree, &terms)?;
        if !matrix.reduce(field).into_iter().eq(0..level.len()) {
            return None;
        }
        for (row, &term) in matrix.rows().zip(level) {
            let tails = borders.clone().zip(&row[level.len()..]);
            coefficients.extend(tails.map(|(border, c)| (Coordinate { term, border }, c.clone())));
        }
    }
    Some(Prebasis::new(field, o, coefficients))
}
