//! Large integers: Lehmer's gcd, and the way back from residues to fractions.

use std::borrow::Borrow;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Field, PrimeField, Ring};

/// The ring of integers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Integers;

impl Ring for Integers {
    type Element = BigInt;

    fn integer(&self, n: i64) -> BigInt {
        n.into()
    }

    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        -a
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b
    }

    #[inline]
    fn add_product(&self, sum: &mut BigInt, a: &BigInt, b: &BigInt) {
        *sum += a * b;
    }
}

/// The matrix of the first steps of Euclid's algorithm on `a >= b >= 0`, as far as the leading words decide them.
fn lehmer_matrix(a: &BigInt, b: &BigInt) -> Option<[i64; 4]> {
    let shift = a.bits().saturating_sub(62);
    let leading = |n: &BigInt| {
        let mut words = n.iter_u64_digits().skip((shift / 64) as usize).map(u128::from);
        ((words.next().unwrap_or(0) | words.next().unwrap_or(0) << 64) >> (shift % 64)) as i64
    };
    let (mut x, mut y, mut m) = (leading(a), leading(b), [1, 0, 0, 1]);
    while y + m[2] > 0 && y + m[3] > 0 {
        let q = (x + m[0]) / (y + m[2]);
        if q != (x + m[1]) / (y + m[3]) {
            break;
        }
        (x, y, m) = (y, x - q * y, [m[2], m[3], m[0] - q * m[2], m[1] - q * m[3]]);
    }
    (m[1] != 0).then_some(m)
}

fn transformed(m: [i64; 4], (a, b): (BigInt, BigInt)) -> (BigInt, BigInt) {
    (&a * m[0] + &b * m[1], a * m[2] + b * m[3])
}

/// The greatest common divisor; many times faster than the binary algorithm of `num-bigint`.
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = if a.magnitude() < b.magnitude() { (b, a) } else { (a, b) };
    match b.magnitude().to_u64() {
        Some(0) => return a.abs(),
        Some(1) => return BigInt::one(),
        Some(small) => return small.gcd(&remainder(a.magnitude(), small)).into(),
        None => {}
    }
    let mut pair = (b.abs(), (a.magnitude() % b.magnitude()).into());
    while BigInt::bits(&pair.1) > 64 {
        pair = match lehmer_matrix(&pair.0, &pair.1) {
            Some(m) => transformed(m, pair),
            None => (pair.1.clone(), pair.0 % pair.1),
        };
    }
    gcd(&pair.0, &pair.1)
}

/// The gcd of all these numbers.
pub(crate) fn content<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let mut common = BigInt::ZERO;
    for n in numbers {
        common = gcd(&common, n);
        if common.is_one() {
            break;
        }
    }
    common
}

/// These numbers divided by their gcd.
pub(crate) fn primitive(mut numbers: Vec<BigInt>) -> Vec<BigInt> {
    let common = content(&numbers);
    numbers.iter_mut().filter(|_| !common.is_one()).for_each(|n| *n /= &common);
    numbers
}

/// The bits of the largest of these numbers.
pub(crate) fn most_bits(numbers: &[BigInt]) -> u64 {
    numbers.iter().map(BigInt::bits).max().unwrap_or(0)
}

/// The least common multiple of all these positive numbers.
pub(crate) fn common_multiple<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    numbers.into_iter().fold(BigInt::one(), |multiple, n| {
        if n.is_one() || *n == multiple { multiple } else { n / gcd(&multiple, n) * multiple }
    })
}

fn remainder(n: &BigUint, modulus: u64) -> u64 {
    let step =
        |rest: u64, word: u64| ((u128::from(rest) << 64 | u128::from(word)) % u128::from(modulus)) as u64;
    n.iter_u64_digits().rev().fold(0, step)
}

impl PrimeField {
    /// The image of an integer.
    pub(crate) fn residue(&self, n: &BigInt) -> u64 {
        let size = if self.is_small() {
            // With 2^64 reduced beforehand, each word takes two reductions and no division.
            let shift = self.add(&self.reduce(u64::MAX), &1);
            n.iter_u64_digits().rev().fold(0, |rest: u64, word| self.reduce(rest * shift + self.reduce(word)))
        } else {
            remainder(n.magnitude(), self.characteristic())
        };
        if n.is_negative() { self.neg(&size) } else { size }
    }

    /// The map from an integer of at most so many `bits` to the image of its product with `factor`. It prepares the
    /// weight of each digit, so that the products with the digits of a number do not wait for one another.
    pub(crate) fn scaled_residue(self, factor: u64, bits: u64) -> impl Fn(&BigInt) -> u64 {
        let shift = self.add(&self.reduce(u64::MAX), &1);
        let weights = std::iter::successors(Some(factor), |weight| Some(self.mul(weight, &shift)));
        let weights: Vec<u64> =
            weights.take(if self.is_small() { bits.div_ceil(64) as usize } else { 0 }).collect();
        move |n| {
            if !self.is_small() {
                return self.mul(&self.residue(n), &factor);
            }
            // Each product has at most 95 bits, and no number has 2^33 digits.
            let products =
                n.iter_u64_digits().zip(&weights).map(|(digit, &w)| u128::from(digit).wrapping_mul(w.into()));
            let sum = products.fold(0, u128::wrapping_add);
            let size = self.reduce(self.reduce((sum >> 64) as u64) * shift + self.reduce(sum as u64));
            if n.is_negative() { self.neg(&size) } else { size }
        }
    }

    /// The fields of the primes from `start` on.
    pub(crate) fn ascending_from(start: u64) -> impl Iterator<Item = Self> {
        (start..).filter_map(Self::if_prime)
    }

    /// For `p` above 13. Trial division spares four in five candidates the costlier test.
    fn if_prime(p: u64) -> Option<Self> {
        [2, 3, 5, 7, 11, 13].iter().all(|&q| !p.is_multiple_of(q)).then(|| Self::new(p).ok())?
    }

    /// Fields of 31 bits, whose products fit a word, in descending order.
    pub(crate) fn small() -> impl Iterator<Item = Self> {
        /// The first primes below 2^31, from that. Most computations need no more, and then search for none.
        const OFFSETS: [u64; 8] = [1, 19, 61, 69, 85, 99, 105, 151];
        let known = OFFSETS.map(|offset| (1 << 31) - offset);
        let others = (3..known[known.len() - 1] - 1).rev().step_by(2).filter_map(Self::if_prime);
        known.into_iter().map(Self::of_known_prime).chain(others)
    }

    /// Fields of 62 bits, for modular algorithms.
    pub(crate) fn large() -> impl Iterator<Item = Self> {
        /// The first primes above 2^62, less that. Most computations need no more, and then search for none.
        const OFFSETS: [u64; 8] = [135, 169, 177, 187, 189, 193, 253, 277];
        let known = OFFSETS.map(|offset| (1 << 62) + offset);
        known.into_iter().map(Self::of_known_prime).chain(Self::ascending_from(known[known.len() - 1] + 1))
    }
}

/// The modulus of the Chinese remainder theorem, as primes are added.
pub(crate) struct Remainders {
    modulus: BigInt,
}

impl Remainders {
    pub fn new() -> Self {
        Self { modulus: BigInt::one() }
    }

    /// For numbers that are known modulo this already.
    pub fn modulo(modulus: BigInt) -> Self {
        Self { modulus }
    }

    pub fn modulus(&self) -> &BigInt {
        &self.modulus
    }

    /// Adds a prime: each number, known modulo the earlier primes, gets its new residue too.
    pub fn include<'a>(&mut self, field: &PrimeField, numbers: impl Iterator<Item = (&'a mut BigInt, u64)>) {
        let inverse = field.inverse(&field.residue(&self.modulus)).expect("the primes are distinct");
        for (n, residue) in numbers {
            *n += &self.modulus * field.mul(&field.sub(&residue, &field.residue(n)), &inverse);
        }
        self.modulus *= field.characteristic();
    }

    /// A guess, to be verified, at small fractions with these residues: their numerators and common denominator.
    pub fn fractions(&self, numbers: impl Iterator<Item: Borrow<BigInt>>) -> Option<(Vec<BigInt>, BigInt)> {
        let (mut numerators, mut denominator) = (Vec::<BigInt>::new(), BigInt::one());
        for n in numbers {
            let (numerator, extra) = self.fraction(n.borrow() * &denominator % &self.modulus)?;
            if !extra.is_one() {
                numerators.iter_mut().for_each(|earlier| *earlier *= &extra);
                denominator *= extra;
            }
            numerators.push(numerator);
        }
        Some((numerators, denominator))
    }

    /// The first fraction of Euclid's algorithm that is too small to be there by chance. It need not be balanced.
    fn fraction(&self, residue: BigInt) -> Option<(BigInt, BigInt)> {
        const MARGIN: u64 = 36;
        let (mut r, mut s) = ((self.modulus.clone(), residue), (BigInt::ZERO, BigInt::one()));
        while r.1.bits() + s.1.bits() + MARGIN > self.modulus.bits() {
            if r.1.is_zero() {
                return None;
            }
            // Lehmer's quotients have at most 31 bits, so they never step over the large one that is sought.
            if let Some(m) = lehmer_matrix(&r.0, &r.1) {
                (r, s) = (transformed(m, r), transformed(m, s));
            } else {
                let (q, rest) = r.0.div_rem(&r.1);
                (r, s) = ((r.1, rest), (s.1.clone(), s.0 - q * s.1));
            }
        }
        Some(if s.1.is_negative() { (-r.1, -s.1) } else { (r.1, s.1) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lehmer_agrees_with_the_binary_gcd() {
        for e in 0..120u32 {
            let common = BigInt::from(11).pow(e / 2) + 5;
            let a: BigInt = (BigInt::from(7).pow(3 * e) + e) * &common;
            let b: BigInt = (BigInt::from(-3).pow(5 * e) - 1) * &common;
            assert_eq!(gcd(&a, &b), a.gcd(&b));
        }
    }

    #[test]
    fn the_small_primes_are_those_below_2_to_the_31() {
        assert!(
            PrimeField::small()
                .take(12)
                .eq((0..1 << 31).rev().filter_map(|p| PrimeField::new(p).ok()).take(12))
        );
    }

    #[test]
    fn fractions_come_back_from_their_residues() {
        let (numerator, denominator) = (-BigInt::from(3).pow(200), BigInt::from(5).pow(40));
        let (mut remainders, mut n) = (Remainders::new(), BigInt::ZERO);
        for field in PrimeField::large().take(8) {
            assert!(PrimeField::new(field.characteristic()).is_ok());
            let residue = field.div(&field.residue(&numerator), &field.residue(&denominator)).unwrap();
            remainders.include(&field, std::iter::once((&mut n, residue)));
        }
        assert_eq!(remainders.fractions([&n].into_iter()), Some((vec![numerator], denominator)));
    }
}
