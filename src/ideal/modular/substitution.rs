//! The proof that points with algebraic coordinates satisfy a polynomial over QQ, with no large number.
//!
//! Put x_l = r_l(T)/s(T) and x_n = T into f and clear denominators, to get F in Z\[T\] of degree at most m. If the
//! irreducible q of degree e divides F modulo p, the Sylvester matrix of the two loses rank e there, so p^e divides their
//! resultant. That is at most |q|^m |F|^e. Once the primes multiply to more than |q|^(m/e) |F| it is zero, and q divides F.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use crate::algebra::{Field, Modulus, Polynomial, PrimeField, Ring, Term, Univariate};
use crate::limits::{LimitReached, Limits};
use crate::parallel;

/// The primes that are tried together.
const BATCH: usize = 8;

/// The points x_l = r_l(T)/s(T), x_n = T at the roots of an irreducible q. The degrees of the r_l and s are lower, and
/// s is not zero.
pub(super) struct Solution {
    pub eliminant: Univariate<BigInt>,
    pub numerators: Vec<Univariate<BigInt>>,
    pub denominator: Univariate<BigInt>,
}

/// A bound on the bits of the sum of the absolute values.
fn norm_bits<'a>(numbers: impl ExactSizeIterator<Item = &'a BigInt>) -> u64 {
    u64::from(numbers.len().max(1).ilog2()) + 1 + numbers.map(BigInt::bits).max().unwrap_or(0)
}

impl Solution {
    /// Whether all these polynomials over QQ vanish at the points.
    pub fn satisfies(&self, generators: &[Polynomial], limits: &Limits) -> Result<bool, LimitReached> {
        let integral = generators.iter().filter(|f| !f.is_zero()).map(Polynomial::integral);
        let mut open: Vec<(u64, Polynomial<BigInt>)> =
            integral.map(|f| (self.bits_to_prove(&f), f)).collect();
        let (mut primes, mut bits) = (PrimeField::small(), 0);
        while !open.is_empty() {
            let batch: Vec<_> = primes.by_ref().take(BATCH).collect();
            let verdicts = parallel::try_map(&batch, |prime| self.satisfies_modulo(prime, &open, limits))?;
            for (prime, verdict) in batch.iter().zip(verdicts) {
                match verdict {
                    Some(true) => bits += u64::from(prime.characteristic().ilog2()),
                    Some(false) => return Ok(false),
                    None => {}
                }
            }
            open.retain(|(needed, _)| *needed >= bits);
        }
        Ok(true)
    }

    /// A bound on the bits of |q|^(m/e) |F|.
    fn bits_to_prove(&self, f: &Polynomial<BigInt>) -> u64 {
        let (last, e) = (self.numerators.len(), self.eliminant.degree() as u64);
        let outer =
            f.terms().iter().map(|(t, _)| t.degree() - usize::from(t.exponents()[last])).max().unwrap_or(0)
                as u64;
        let size = |g: &Univariate<BigInt>| norm_bits(g.coefficients().iter());
        let largest = self.numerators.iter().chain([&self.denominator]).map(size).max().unwrap_or(0);
        let m = outer * (e - 1) + f.degree_in(last) as u64;
        (m * size(&self.eliminant)).div_ceil(e)
            + norm_bits(f.terms().iter().map(|(_, c)| c))
            + outer * largest
    }

    /// `None` if the prime divides the leading coefficient of q, or its resultant with s.
    fn satisfies_modulo(
        &self,
        field: &PrimeField,
        generators: &[(u64, Polynomial<BigInt>)],
        limits: &Limits,
    ) -> Result<Option<bool>, LimitReached> {
        let image = |f: &Univariate<BigInt>| f.map(field, |c| field.residue(c));
        let (q, s, last) =
            (image(&self.eliminant).monic(field), image(&self.denominator), self.numerators.len());
        if q.degree() < self.eliminant.degree() {
            return Ok(None);
        }
        let modulus = Modulus::new(field, &q);
        let Some(inverse) = modulus.inverse(&s) else { return Ok(None) };
        let coordinates: Vec<_> = self.numerators.iter().map(|r| modulus.mul(&image(r), &inverse)).collect();
        let mut values = FxHashMap::from_iter([(Term::one(last + 1), Univariate::one(field))]);
        for (_, f) in generators {
            let mut sum = vec![0; q.degree() + f.degree_in(last)];
            for (t, c) in f.terms() {
                let (mut known, mut steps) = (t.with_exponent(last, 0), Vec::new());
                while let Some(k) = known.support().last().filter(|_| !values.contains_key(&known)) {
                    known = known.over_variable(k).expect("the variable divides");
                    steps.push(k);
                }
                for k in steps.into_iter().rev() {
                    limits.spend_terms(q.degree())?;
                    limits.reserve(values.len() * q.degree() * size_of::<u64>())?;
                    let product = modulus.mul(&values[&known], &coordinates[k]);
                    known = known.times_variable(k);
                    values.insert(known.clone(), product);
                }
                field.add_multiple(
                    &mut sum[t.exponents()[last].into()..],
                    &field.residue(c),
                    values[&known].coefficients(),
                );
            }
            if !modulus.reduce(&Univariate::new(field, sum)).is_zero() {
                return Ok(Some(false));
            }
        }
        limits.check().map(|()| Some(true))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Integers;
    use crate::input;

    #[test]
    fn a_difference_that_many_primes_divide_is_noticed() {
        let integral = |coefficients: &[i64]| {
            Univariate::new(&Integers, coefficients.iter().map(|&c| c.into()).collect())
        };
        // x = 1/y at the square roots of 2.
        let solution = Solution {
            eliminant: integral(&[-2, 0, 1]),
            numerators: vec![integral(&[2])],
            denominator: integral(&[0, 2]),
        };
        let primes: BigInt =
            PrimeField::small().take(5 * BATCH).map(|field| BigInt::from(field.characteristic())).product();
        for (text, expected) in
            [("2*x^2 - 1, x*y - 1".to_owned(), true), (format!("x*y - 1 + {primes}"), false)]
        {
            let generators = input::ideal(&text, &Default::default()).unwrap().generators;
            assert_eq!(solution.satisfies(&generators, &Limits::default()), Ok(expected));
        }
    }
}
