//! Factoring over a simple extension K = QQ(a), after Trager.

use crate::algebra::{BaseField, Dependencies, Ring, Scalar, Univariate, Vector};
use crate::limits::{LimitReached, Limits};
use crate::sorting::Sort;

/// The irreducible factors of a monic squarefree polynomial.
///
/// For all but finitely many integers s, the element x + s a generates K\[x\]/(f) over QQ. The factors of its minimal
/// polynomial then correspond to the fields of which that ring is the product, and so to the factors of f.
pub(super) fn factor(
    field: &BaseField,
    f: &Univariate,
    limits: &Limits,
) -> Result<Vec<Univariate>, LimitReached> {
    let (rationals, degree) = (BaseField::QQ, field.degree());
    let (dimension, (_, root)) = (f.degree() * degree, field.generator().expect("the field is an extension"));
    let to_vector =
        |g: &Univariate| Vector::spread(field, &g.coefficients().iter().cloned().enumerate().collect());
    let to_polynomial = |vector: Vector| Univariate::new(field, vector.gathered(field).dense(f.degree()));
    for shift in 0.. {
        let element = Univariate::new(field, vec![field.mul(&field.integer(shift), &root), Scalar::ONE]);
        let column =
            |i| to_vector(&element.mul_modulo(field, &to_polynomial(Vector::unit(&rationals, i)), f));
        let matrix: Vec<Vector> = (0..dimension).map(column).collect();
        let one = Vector::unit(&rationals, 0);
        let (powers, norm) =
            Dependencies::of_powers(&rationals, dimension, limits, &one, |v| v.combine(|i| &matrix[i]))?;
        if powers.len() < dimension {
            continue;
        }
        let mut norms = super::rational::factor(&norm, limits)?;
        // The largest factor is what the others leave, which saves the costliest gcd.
        norms.order_by_key(Univariate::degree);
        norms.pop();
        let (mut rest, mut factors) = (f.clone(), Vec::new());
        for norm in norms {
            let value = Vector::sum(&rationals, norm.coefficients().iter().cloned().zip(&powers));
            let factor = rest.gcd_within(field, &to_polynomial(value), limits)?;
            rest = rest.divide_within(field, &factor, limits)?.0;
            factors.push(factor);
        }
        factors.push(rest);
        return Ok(factors);
    }
    unreachable!("some shift separates the roots")
}
