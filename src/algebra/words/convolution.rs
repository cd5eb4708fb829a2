//! Products of long polynomials in one variable, over prime fields and over the integers.

use num_bigint::{BigInt, Sign};

use super::ntt::{self, MAX_LENGTH, PRIMES};
use crate::algebra::{BaseField, Field, Integers, PrimeField, Ring, Univariate};

/// From these lengths on, transforms beat the plain product.
const LONG_RESIDUES: usize = 80;
const LONG_INTEGERS: usize = 24;

/// A ring that may multiply long polynomials in less than quadratic time.
pub(crate) trait Convolution: Ring + Sized {
    /// Whether it does so for factors of this length.
    fn is_fast(&self, _length: usize) -> bool {
        false
    }

    fn product(
        &self,
        f: &Univariate<Self::Element>,
        g: &Univariate<Self::Element>,
    ) -> Univariate<Self::Element> {
        f.mul(self, g)
    }

    /// The quotient and the remainder, term by term.
    fn long_division(
        &self,
        f: &Univariate<Self::Element>,
        monic: &Univariate<Self::Element>,
    ) -> (Univariate<Self::Element>, Univariate<Self::Element>) {
        f.divide(self, monic)
    }
}

impl Convolution for BaseField {}

impl Convolution for PrimeField {
    fn is_fast(&self, length: usize) -> bool {
        length >= LONG_RESIDUES
    }

    fn product(&self, f: &Univariate<u64>, g: &Univariate<u64>) -> Univariate<u64> {
        let (a, b) = (f.coefficients(), g.coefficients());
        let shorter = a.len().min(b.len());
        if !self.is_fast(shorter) || a.len() + b.len() > MAX_LENGTH {
            return f.mul(self, g);
        }
        let bits = u128::from(self.characteristic()).pow(2).ilog2() + shorter.ilog2() + 2;
        let (mut product, mut unit) = (vec![0; a.len() + b.len() - 1], 1);
        for (digits, p) in ntt::digits(a, b, bits.into()).into_iter().zip(PRIMES) {
            self.add_multiple(&mut product, &unit, &digits.into_iter().map(u64::from).collect::<Vec<_>>());
            unit = self.mul(&unit, &self.reduce(p.into()));
        }
        Univariate::new(self, product)
    }
}

impl Convolution for Integers {
    fn is_fast(&self, length: usize) -> bool {
        length >= LONG_INTEGERS
    }

    /// Kronecker's substitution: each coefficient becomes a run of signed digits of 32 bits.
    fn product(&self, f: &Univariate<BigInt>, g: &Univariate<BigInt>) -> Univariate<BigInt> {
        let (a, b) = (f.coefficients(), g.coefficients());
        let size = |f: &[BigInt]| f.iter().map(|c| c.bits().div_ceil(32) as usize).max().unwrap_or(0);
        let (shorter, stride) = (a.len().min(b.len()), size(a) + size(b));
        if !self.is_fast(shorter) || (a.len() + b.len()).saturating_mul(stride) > MAX_LENGTH {
            return f.mul(self, g);
        }
        let spread = |f: &[BigInt]| {
            let mut words = vec![0; f.len() * stride];
            for (run, c) in words.chunks_exact_mut(stride).zip(f) {
                let sign = if c.sign() == Sign::Minus { -1 } else { 1 };
                run.iter_mut()
                    .zip(c.iter_u32_digits())
                    .for_each(|(word, digit)| *word = (sign * i64::from(digit)) as u64);
            }
            words
        };
        // Two digits, their number and a sign: at most 92 bits, for which four primes suffice.
        let digits = ntt::digits(&spread(a), &spread(b), u64::from((shorter * stride).ilog2()) + 66);
        let modulus: i128 = PRIMES[..digits.len()].iter().map(|&p| i128::from(p)).product();
        let value = |at: usize| {
            let pairs = digits.iter().zip(PRIMES).rev();
            let n = pairs.fold(0i128, |n, (digits, p)| n.wrapping_mul(p.into()) + i128::from(digits[at]));
            if n > modulus >> 1 { n - modulus } else { n }
        };
        let coefficient = |i: usize| {
            let (mut carry, mut run) = (0, Vec::with_capacity(stride + 2));
            // The last carry has fewer than 64 bits, so two more digits leave only its sign.
            for k in 0..stride + 2 {
                carry += if k < stride { value(i * stride + k) } else { 0 };
                run.push(carry as u32);
                carry >>= 32;
            }
            if carry == 0 {
                return BigInt::new(Sign::Plus, run);
            }
            run.iter_mut().for_each(|digit| *digit = !*digit);
            BigInt::new(Sign::Minus, run) - 1
        };
        Univariate::new(self, (0..a.len() + b.len() - 1).map(coefficient).collect())
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn transforms_agree_with_the_plain_product() {
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        for (p, lengths) in itertools::iproduct!(
            [2, 251, 32003, (1 << 31) - 1, (1 << 63) - 25],
            [[80, 80], [129, 128], [90, 700]]
        ) {
            let field = PrimeField::new(p).unwrap();
            let random =
                lengths.map(|length| (0..length).map(|_| rng.random_range(0..p)).chain([1]).collect());
            for pair in [random, lengths.map(|length| vec![p - 1; length])] {
                let [f, g] = pair.map(|coefficients| Univariate::new(&field, coefficients));
                let plain = f.map(&Integers, |&c| c.into()).mul(&Integers, &g.map(&Integers, |&c| c.into()));
                assert_eq!(field.product(&f, &g), plain.map(&field, |c| field.residue(c)));
                assert_eq!(field.product(&f, &g), f.mul(&field, &g));
            }
        }
        for exponent in [1, 2, 7] {
            let [f, g] = [30, 50].map(|length| {
                let coefficients = (0..length)
                    .map(|_| BigInt::from(rng.random::<i64>() >> rng.random_range(0..64)).pow(exponent));
                Univariate::new(&Integers, coefficients.collect())
            });
            let extreme = Univariate::new(&Integers, vec![1 - (BigInt::from(1) << (32 * exponent)); 64]);
            for (f, g) in [(&f, &g), (&f, &extreme), (&extreme, &extreme)] {
                assert_eq!(Integers.product(f, g), f.mul(&Integers, g));
            }
        }
    }
}
