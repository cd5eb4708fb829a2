//! Products, with no reduction of a coefficient before its sum is complete.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};
use rustc_hash::FxHashMap;

use super::packing::{Degrees, Packing, Unpacked, Words};
use crate::algebra::integers::most_bits;
use crate::algebra::{BaseField, Field, Polynomial, Ring, Scalar, Term};
use crate::limits::{LimitReached, Limits};

/// The steps for adding a product of two words to the coefficient of its term.
pub(super) const WORD_STEPS: u64 = 2;
/// The steps for allocating a number that is no word.
const ALLOCATION_STEPS: u64 = 16;

/// The steps for one product and sum of integers with so many bits. A step multiplies about four pairs of words.
pub(in crate::algebra) fn integer_steps(a: u64, b: u64) -> u64 {
    ALLOCATION_STEPS + (a / 64 + 1) * (b / 64 + 1) / 4
}

/// The steps for one product and sum of elements of `field` of these heights, fractions included.
pub(in crate::algebra) fn scalar_steps(field: &BaseField, a: u64, b: u64) -> u64 {
    let degree = field.degree() as u64;
    match field.characteristic() {
        _ if field.as_prime_field().is_some() => 2 * WORD_STEPS,
        0 if degree == 1 && a + b < 64 => ALLOCATION_STEPS,
        // Each operation on fractions takes gcds, which cost as much as several products.
        0 => 8 * degree * degree * integer_steps(a / degree, b / degree),
        _ => 2 * ALLOCATION_STEPS + 2 * degree * degree * WORD_STEPS,
    }
}

/// Refuses an exponent that no [`Term`] holds.
pub(super) fn check_exponent(exponent: usize) -> Result<u16, LimitReached> {
    LimitReached::check("an exponent", exponent, u16::MAX.into()).map(|()| exponent as u16)
}

impl Polynomial {
    /// The product, within limits.
    pub(crate) fn times(
        &self,
        field: &BaseField,
        other: &Self,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        let (short, long) =
            if self.terms().len() <= other.terms().len() { (self, other) } else { (other, self) };
        if short.is_zero() {
            return Ok(Self::zero());
        }
        let degrees: Degrees = short.degrees().iter().zip(long.degrees()).map(|(a, b)| a + b).collect();
        check_exponent(degrees.iter().copied().max().unwrap_or(0))?;
        if let [(s, a)] = short.terms() {
            limits.spend(long.terms().len() as u64 * (8 + scalar_steps(field, a.height(), long.height())))?;
            let terms = long.terms().iter().map(|(t, b)| (s.times(t), field.mul(a, b)));
            return Ok(Self::from_descending(terms.collect()));
        }
        match Words::new(&degrees) {
            Some(packing) => Product { packing, factors: [short, long], limits }.over(field),
            None => Product { packing: Unpacked, factors: [short, long], limits }.over(field),
        }
    }

    /// The numerators of the coefficients over QQ, and their common denominator.
    pub(super) fn numerators(&self) -> (Vec<BigInt>, BigInt) {
        Scalar::over_common_denominator(self.terms().iter().map(|(_, c)| c))
    }

    /// The coefficients, if each is a word.
    pub(super) fn words(&self) -> Option<Vec<i64>> {
        self.terms().iter().map(|(_, c)| c.to_i64()).collect()
    }
}

struct Product<'a, P> {
    packing: P,
    factors: [&'a Polynomial; 2],
    limits: &'a Limits,
}

impl<P: Packing> Product<'_, P> {
    /// Chooses the narrowest numbers that hold every sum.
    fn over(&self, field: &BaseField) -> Result<Polynomial, LimitReached> {
        let [f, g] = self.factors;
        let fits = |a: u64, b: u64| a + b + u64::from(f.terms().len().ilog2()) + 1 < i128::BITS.into();
        let add_words = |sum: &mut i128, a: &i64, b: &i64| *sum += i128::from(*a) * i128::from(*b);
        if let (Some(a), Some(b)) = (f.words(), g.words()) {
            if let Some(prime) = field.prime_field().as_prime_field() {
                // Taking off a multiple of p near 2^126 keeps a sum in range.
                let p = i128::from(prime.characteristic());
                let excess = p << (p.leading_zeros() - 2);
                let add = |sum: &mut i128, a: &i64, b: &i64| {
                    add_words(sum, a, b);
                    while *sum >= excess {
                        *sum -= excess;
                    }
                };
                let residue = |sum| u64::try_from(sum).map_or_else(|_| (sum % p) as u64, |n| prime.reduce(n));
                return self.convolve([&a, &b], WORD_STEPS, 0, add, |sum| Scalar::from_residue(residue(sum)));
            } else if fits(f.height(), g.height()) {
                return self.convolve([&a, &b], WORD_STEPS, 0, add_words, Scalar::from_integer);
            }
        }
        if *field != BaseField::QQ {
            let [a, b] = self.factors.map(|f| f.terms().iter().map(|(_, c)| c).collect::<Vec<_>>());
            let steps = scalar_steps(field, f.height(), g.height());
            return self.convolve(
                [&a, &b],
                steps,
                Scalar::ZERO,
                |sum, a, b| field.add_product(sum, a, b),
                |c| c,
            );
        }
        let ((a, d), (b, e)) = (f.numerators(), g.numerators());
        let denominator = d * e;
        let fraction = |n: BigInt| {
            if denominator.is_one() { Scalar::from_integer(n) } else { Scalar::quotient(&n, &denominator) }
        };
        let [x, y] = [most_bits(&a), most_bits(&b)];
        match [&a, &b].map(|numbers| numbers.iter().map(BigInt::to_i64).collect::<Option<Vec<_>>>()) {
            [Some(a), Some(b)] if fits(x, y) => {
                self.convolve([&a, &b], WORD_STEPS, 0, add_words, |sum| fraction(sum.into()))
            }
            _ => self.convolve(
                [&a, &b],
                integer_steps(x, y),
                BigInt::ZERO,
                |sum, a, b| *sum += a * b,
                fraction,
            ),
        }
    }

    /// The product for these coefficients of the two factors, each pair of which takes so many `steps`.
    fn convolve<C, S: Clone>(
        &self,
        [a, b]: [&[C]; 2],
        steps: u64,
        zero: S,
        add_product: impl Fn(&mut S, &C, &C),
        finish: impl Fn(S) -> Scalar,
    ) -> Result<Polynomial, LimitReached> {
        let [f, g] = self.factors;
        let term_bytes = size_of::<(Term, Scalar)>() + 2 * f.width() + (f.height() + g.height()) as usize / 8;
        let unpacked_steps = if size_of::<P::Key>() == size_of::<Term>() { f.width() as u64 } else { 0 };
        let keys = self.packing.keys(g);
        let mut sums = FxHashMap::with_capacity_and_hasher(a.len().min(4) * b.len(), Default::default());
        for (s, a) in self.packing.keys(f).iter().zip(a) {
            self.limits.spend((steps + unpacked_steps) * b.len() as u64)?;
            self.limits.reserve((sums.len() + b.len()) * term_bytes)?;
            for (t, b) in keys.iter().zip(b) {
                add_product(sums.entry(P::times(s, t)).or_insert_with(|| zero.clone()), a, b);
            }
        }
        self.limits.spend_terms(sums.len() + b.len())?;
        let mut sums: Vec<_> = sums.into_iter().collect();
        sums.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        let mut terms = Vec::with_capacity(sums.len());
        let finished = sums.into_iter().map(|(key, sum)| (self.packing.unpack(&key), finish(sum)));
        terms.extend(finished.filter(|(_, c)| !c.is_zero()));
        Ok(Polynomial::from_descending(terms))
    }
}
