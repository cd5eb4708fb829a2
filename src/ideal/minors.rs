//! Maximal minors of matrices over a quotient ring, which may have zero divisors.

use itertools::Itertools;

use super::quotient::Quotient;
use super::{Evidence, local_ring};
use crate::Disagreement;
use crate::algebra::{Field, Polynomial, Ring, Scalar, Vector};
use crate::limits::{LimitReached, Limits};
use crate::parallel;

/// The most maximal minors of one matrix that are listed on request.
pub const MAX_MINORS: usize = 100_000;
/// The most maximal minors of a Jacobian matrix under [`Evidence::Bounded`].
const BOUNDED_MINORS: usize = 100;

/// A maximal minor of a matrix W.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Minor {
    /// The columns, ascending and counted from 0.
    pub columns: Vec<usize>,
    /// The normal form of the determinant. It is not zero exactly when the polynomials of the columns are a regular
    /// sequence that generates the ideal in the local ring (Proposition 3.7, Corollary 4.5).
    pub value: Polynomial,
    /// Whether those polynomials generate the ideal in the polynomial ring; `None` if finding out was too costly.
    pub generates: Option<bool>,
}

/// The Kaehler different of a local ring: the ideal of the maximal minors of the Jacobian matrix (Remark 5.6).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KaehlerDifferent {
    /// The normal forms of the non-zero minors; none if the different is zero.
    pub generators: Vec<Polynomial>,
    /// Whether the characteristic does not divide the multiplicity of a geometric point. Only then is the different
    /// known to be non-zero exactly for a complete intersection.
    pub is_conclusive: bool,
}

impl KaehlerDifferent {
    /// It is a second route to the verdict of the minors.
    pub(super) fn confirm(&self, is_ci: bool) -> Result<(), Disagreement> {
        let agrees = !self.is_conclusive || self.generators.is_empty() != is_ci;
        Disagreement::unless(agrees, "the Kähler different and the minors")
    }

    /// That of a residue field: the unit ideal if the field is separable, and otherwise zero.
    pub(super) fn of_field(n: usize, is_separable: bool) -> Self {
        let one = Polynomial::constant(n, Scalar::ONE);
        Self { generators: Vec::from_iter(is_separable.then_some(one)), is_conclusive: is_separable }
    }

    /// That of a ring of this `multiplicity`, for `generators` of its ideal; `None` if `evidence` asks for less work.
    pub(super) fn new(
        ring: &Quotient,
        generators: &[Polynomial],
        multiplicity: usize,
        evidence: Evidence,
        limits: &Limits,
    ) -> Result<Option<Self>, LimitReached> {
        let (field, n) = (&ring.field, ring.variable_count());
        let most = if evidence == Evidence::Complete { MAX_MINORS } else { BOUNDED_MINORS };
        if binomial(generators.len(), n) > most {
            return Ok(None);
        }
        let gradients = generators.iter().map(|f| (0..n).map(|k| f.derivative(field, k)).collect());
        let minors = all_minors(ring, &classes(ring, gradients, limits)?, limits)?;
        let generators =
            minors.into_iter().map(|minor| minor.value).filter(|value| !value.is_zero()).collect();
        let p = field.characteristic();
        Ok(Some(Self { generators, is_conclusive: !(multiplicity as u64).is_multiple_of(p) }))
    }
}

/// The residue classes of the entries of these columns.
pub(super) fn classes(
    ring: &Quotient,
    columns: impl Iterator<Item = Vec<Polynomial>>,
    limits: &Limits,
) -> Result<Vec<Vec<Vector>>, LimitReached> {
    let mut classes = ring.classes(limits);
    columns.map(|column| column.iter().map(|f| classes.times_polynomial(f)).collect()).collect()
}

/// The columns of W for forms, modulo their ideal.
pub(super) fn columns_of_forms(
    ring: &Quotient,
    forms: impl Iterator<Item = Polynomial>,
    limits: &Limits,
) -> Result<Vec<Vec<Vector>>, LimitReached> {
    classes(
        ring,
        forms.map(|f| local_ring::divide_by_variables(&ring.field, &f, ring.variable_count())),
        limits,
    )
}

/// The binomial coefficient, or some number above [`MAX_MINORS`].
fn binomial(r: usize, n: usize) -> usize {
    let Some(rest) = r.checked_sub(n) else { return 0 };
    let next = |count: u64, i: usize| (count * (r + 1 - i) as u64 / i as u64).min(MAX_MINORS as u64 + 1);
    (1..=n.min(rest)).fold(1, next) as usize
}

pub(super) fn check_minor_count(columns: usize, n: usize) -> Result<(), LimitReached> {
    LimitReached::check("the number of maximal minors", binomial(columns, n), MAX_MINORS)
}

/// Every maximal minor, in lexicographic order of the columns. None is known yet to generate anything.
pub(super) fn all_minors(
    ring: &Quotient,
    columns: &[Vec<Vector>],
    limits: &Limits,
) -> Result<Vec<Minor>, LimitReached> {
    let (r, n) = (columns.len(), ring.variable_count());
    check_minor_count(r, n)?;
    let choices = (0..r).combinations(n).collect_vec();
    parallel::try_map(&choices, |chosen| minor(ring, columns, chosen.clone(), limits))
}

pub(super) fn minor(
    ring: &Quotient,
    columns: &[Vec<Vector>],
    chosen: Vec<usize>,
    limits: &Limits,
) -> Result<Minor, LimitReached> {
    limits.check()?;
    let mut square: Vec<Vec<Vector>> = chosen.iter().map(|&j| columns[j].clone()).collect();
    let factor = remove_constant_columns(ring, &mut square);
    let rest = if factor.is_zero() || square.is_empty() {
        ring.one().clone()
    } else {
        determinant(ring, &square, limits)?
    };
    let value = ring.polynomial(&Vector::sum(&ring.field, [(factor, &rest)]));
    Ok(Minor { columns: chosen, generates: value.is_zero().then_some(false), value })
}

/// Pivots on the columns of constants, as linear generators give them. Returns the determinant's constant factor.
/// That makes `check` 3 times as fast with 15 linear generators, and 9 times with 31.
fn remove_constant_columns(ring: &Quotient, square: &mut Vec<Vec<Vector>>) -> Scalar {
    let (field, mut factor) = (&ring.field, Scalar::ONE);
    let is_constant = |a: &Vector| a.places().all(|i| i == ring.place_of_one());
    while let Some(j) = square.iter().position(|column| column.iter().all(is_constant)) {
        let value = |a: &Vector| a.entries().pop().map_or(Scalar::ZERO, |(_, c)| c);
        let mut constants: Vec<Scalar> = square.remove(j).iter().map(value).collect();
        let Some(i) = constants.iter().position(|c| !c.is_zero()) else { return Scalar::ZERO };
        let pivot = constants.remove(i);
        let scale = field.neg(&field.inverse(&pivot).expect("the pivot is not zero"));
        factor = field.mul(&factor, &if (i + j) % 2 == 0 { pivot } else { field.neg(&pivot) });
        for column in square.iter_mut() {
            let removed = column.remove(i);
            for (entry, c) in
                column.iter_mut().zip(&constants).filter(|(_, c)| !c.is_zero() && !removed.is_zero())
            {
                *entry = Vector::sum(field, [(Scalar::ONE, &*entry), (field.mul(c, &scale), &removed)]);
            }
        }
    }
    factor
}

/// Bird's algorithm, which does not divide, and in which one factor of each product is an entry of the matrix.
///
/// It takes n^4 products where the general `Wedge` takes n 2^n, and here a product is no longer than its factors. The two
/// tie in 6 variables, and in 16 this makes `check` 25 times as fast.
fn determinant(ring: &Quotient, matrix: &[Vec<Vector>], limits: &Limits) -> Result<Vector, LimitReached> {
    let (field, n, minus_one) = (&ring.field, matrix.len(), ring.field.integer(-1));
    // Only the entries on and above the diagonal count, and each round needs one row fewer.
    let mut upper: Vec<Vec<Vector>> = matrix.iter().enumerate().map(|(i, row)| row[i..].to_vec()).collect();
    for rows in (1..n).rev() {
        let next_row = |i: usize| {
            let diagonal = Vector::sum(field, upper[i + 1..].iter().map(|row| (Scalar::ONE, &row[0])));
            let width = if rows == 1 { 1 } else { n - i };
            let mut products = vec![Vec::new(); width];
            for (k, factor) in
                (i..).zip([&diagonal].into_iter().chain(&upper[i][1..])).filter(|(_, a)| !a.is_zero())
            {
                // Bird's signs are all reversed, which gives the determinant its own sign.
                let sign = if k == i { &Scalar::ONE } else { &minus_one };
                let mut multiples = ring.multiples(factor, limits);
                for (sum, entry) in products.iter_mut().zip(&matrix[k][i..]).filter(|(_, a)| !a.is_zero()) {
                    sum.push((sign, multiples.times(entry)?));
                }
            }
            let total =
                |sum: &Vec<(&Scalar, Vector)>| Vector::sum(field, sum.iter().map(|(s, a)| ((*s).clone(), a)));
            Ok(products.iter().map(total).collect())
        };
        upper = (0..rows).map(next_row).collect::<Result<_, LimitReached>>()?;
    }
    Ok(upper.swap_remove(0).swap_remove(0))
}
