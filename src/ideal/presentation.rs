//! From generators or points to the quotient ring.

use indexmap::IndexSet;

use super::modular::Flat;
use super::quotient::Quotient;
use super::staircase::{Staircase, check_length};
use super::{CheckError, GroebnerBasis};
use crate::algebra::{BaseField, Polynomial, Scalar};
use crate::limits::{LimitReached, Limits, MAX_VARIABLES};

/// The number of exponents of each term.
pub(super) fn widths(polynomials: &[Polynomial]) -> impl Iterator<Item = usize> {
    polynomials.iter().flat_map(Polynomial::terms).map(|(t, _)| t.exponents().len())
}

/// Fails unless there are variables, not too many, and as many as each of the `given` numbers.
pub(super) fn check_variables(
    variables: &[String],
    given: impl IntoIterator<Item = usize>,
) -> Result<(), CheckError> {
    LimitReached::check("the number of variables", variables.len(), MAX_VARIABLES)?;
    let fits = !variables.is_empty() && given.into_iter().all(|n| n == variables.len());
    fits.then_some(()).ok_or(CheckError::Variables)
}

pub(super) fn of_generators(
    field: &BaseField,
    variables: &[String],
    generators: &[Polynomial],
    limits: &Limits,
) -> Result<(GroebnerBasis, Quotient), CheckError> {
    check_variables(variables, widths(generators))?;
    let (n, mut basis) = (variables.len(), None);
    if generators.iter().filter(|f| !f.is_zero()).count() > n
        && let Some(flat) = Flat::new(field, n, generators, limits)?
    {
        basis = flat.groebner_basis(limits)?;
    }
    let basis = basis.map_or_else(|| GroebnerBasis::guided(field, n, generators, limits), Ok)?;
    if basis.is_unit() {
        return Err(CheckError::Empty);
    }
    if let Some(k) = basis.free_variable() {
        return Err(CheckError::NotZeroDimensional { variable: variables[k].clone() });
    }
    let staircase = Staircase::of_groebner_basis(field, &basis)?;
    Ok((basis, Quotient::of_staircase(field, staircase, limits)?))
}

/// The different points, and their ring.
pub(super) fn of_points<'a>(
    field: &BaseField,
    variables: &[String],
    points: &'a [Vec<Scalar>],
    limits: &Limits,
) -> Result<(Vec<&'a [Scalar]>, Quotient), CheckError> {
    check_variables(variables, points.iter().map(Vec::len))?;
    let points: Vec<&[Scalar]> =
        points.iter().map(Vec::as_slice).collect::<IndexSet<_>>().into_iter().collect();
    if points.is_empty() {
        return Err(CheckError::Empty);
    }
    check_length(points.len())?;
    let ring = Quotient::of_staircase(field, Staircase::of_points(field, &points, limits)?, limits)?;
    Ok((points, ring))
}
