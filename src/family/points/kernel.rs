//! The border basis of a homogeneous ideal that is given as the kernel of a graded map.

use crate::algebra::{BaseField, Matrix, Scalar, SparseEchelon, Term};
use crate::border::{Coordinate, OrderIdeal, Prebasis};
use crate::limits::{LimitReached, Limits, estimates};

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
        let (matrix, mut echelon) = (images(degree, &terms)?, SparseEchelon::over(field, terms.len()));
        // The numbers grow until one row takes seconds.
        let eliminate = || {
            for row in matrix.rows() {
                limits.look()?;
                echelon.insert(row.iter().cloned().enumerate().filter(|(_, a)| !a.is_zero()));
            }
            let is_basis =
                echelon.rank() == level.len() && (0..level.len()).all(|k| echelon.after_pivot(k).is_some());
            Ok::<_, LimitReached>(is_basis.then(|| echelon.reduce()))
        };
        field.guarded(limits, eliminate).ok()??;
        for (pivot, &term) in level.iter().enumerate() {
            let at = |column: usize| Coordinate { term, border: borders.start + column - level.len() };
            coefficients
                .extend(echelon.after_pivot(pivot)?.iter().map(|(column, c)| (at(*column), c.clone())));
        }
    }
    Some(Prebasis::new(field, o, coefficients))
}

/// The same for the map to the quotient by a homogeneous basis that sends x_k to the linear form in row k of `change`.
pub(in crate::family) fn moved_ideal(
    field: &BaseField,
    ideal: &Prebasis<Scalar>,
    o: &OrderIdeal,
    change: &Matrix<Scalar>,
    limits: &Limits,
) -> Option<Prebasis<Scalar>> {
    let mut images = ideal.images(field, o, change);
    graded_kernel(field, o, limits, |_, _| images.next())
}
