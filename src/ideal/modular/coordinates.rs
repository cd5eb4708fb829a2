//! The coordinates on one reduced component of a ring over QQ, whatever the others are.
//!
//! A functional that is not zero on a field tells all its elements apart. So a few sequences of its values, and
//! arithmetic in one variable modulo each prime, take the place of an elimination. The result is checked exactly.

use num_bigint::BigInt;

use super::lifting::{descending, fractions};
use super::shape::numerators;
use crate::algebra::{BaseField, PrimeField, Scalar, Univariate, Vector};
use crate::ideal::quotient::Quotient;
use crate::limits::estimates;
use crate::limits::{LimitReached, Limits};

/// The `powers` v, x v, x^2 v, ... are a basis of an ideal of the ring, on which x has the irreducible polynomial `q`.
/// Returns the coordinates in them of x_l q'(x) v, which is given with each l. `None` unless the field is QQ.
pub(in crate::ideal) fn coordinates(
    ring: &Quotient,
    q: &Univariate,
    powers: &[Vector],
    products: &[(usize, Vector)],
    limits: &Limits,
) -> Result<Option<Vec<Vector>>, LimitReached> {
    let field = &ring.field;
    let Some(place) = powers[0].places().next().filter(|_| *field == BaseField::QQ) else { return Ok(None) };
    // The functional takes the entry at that place. It is applied to the powers, and to their products with each x_l.
    let after = |l: usize| {
        let entry = |i| Some((i, ring.product(l, i).moved(|j| (j == place).then_some(0)).entries().pop()?.1));
        Vector::new(field, (0..ring.length()).filter_map(entry))
    };
    let functionals = [Vector::unit(field, place)].into_iter().chain(products.iter().map(|&(l, _)| after(l)));
    let mut sequences = Vec::new();
    for functional in functionals {
        limits.spend(powers.iter().map(Vector::words).sum())?;
        sequences.push(Vec::from_iter(powers.iter().map(|v| rational_dot(&functional, v))));
    }
    let (mut primes, mut images) = (PrimeField::small(), Vec::new());
    loop {
        // On average this takes an eighth more primes than are needed.
        for prime in primes.by_ref().take(1 + images.len() / 4) {
            limits.spend(estimates::steps([q.degree(), q.degree(), sequences.len()]))?;
            images.extend(image(&prime, q, &sequences).map(|image| (prime, image)));
        }
        limits.reserve(estimates::size([images.len(), products.len(), q.degree(), size_of::<u64>()]))?;
        let Some((numerators, denominator)) = fractions(images.iter().cloned()) else { continue };
        let guess = |run: &[BigInt]| {
            Vector::new(field, Scalar::quotients(run, &denominator).into_iter().rev().enumerate())
        };
        let guesses: Vec<Vector> = numerators.chunks(q.degree()).map(guess).collect();
        limits.spend(guesses.iter().map(|r| r.combination_cost(|e| &powers[e])).sum())?;
        if guesses.iter().zip(products).all(|(r, (_, product))| r.combine(|e| &powers[e]) == *product) {
            return Ok(Some(guesses));
        }
    }
}

fn rational_dot(a: &Vector, b: &Vector) -> Scalar {
    let (Vector::Fractions(a, c), Vector::Fractions(b, d)) = (a, b) else { unreachable!("the field is QQ") };
    let product = |(place, x): (&u32, &BigInt)| Some(x * &b.values[b.places.binary_search(place).ok()?]);
    Scalar::quotient(&a.places.iter().zip(a.values.iter()).filter_map(product).sum(), &(c * d))
}

/// The descending coefficients of each x_l q' modulo q and a prime, unless the prime divides a denominator or a resultant.
fn image(prime: &PrimeField, q: &Univariate, sequences: &[Vec<Scalar>]) -> Option<Vec<u64>> {
    let residues = |values: &[Scalar]| values.iter().map(|a| a.modulo(prime)).collect::<Option<Vec<_>>>();
    let q = Univariate::new(prime, residues(q.coefficients())?);
    let sequences = sequences.iter().map(|values| residues(values)).collect::<Option<Vec<_>>>()?;
    let numerators = numerators(prime, &q, &sequences[0], &sequences[1..])?;
    Some(numerators.into_iter().flat_map(|r| descending(r, q.degree())).collect())
}
