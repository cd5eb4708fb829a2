//! Small finite fields, by tables of Zech logarithms.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::conway::is_primitive;
use super::factor::Finite;
use super::{Convolution, Field, Modulus, PrimeField, Ring, Univariate};

/// GF(p^k) for k > 1. An element is its logarithm to a primitive element g, and zero is `units`.
pub(super) struct ZechField {
    prime: PrimeField,
    exponent: usize,
    /// The number of non-zero elements.
    units: u32,
    /// The elements of GF(p), by residue.
    integers: Vec<u32>,
    /// 1 + g^i.
    successors: Vec<u32>,
}

impl ZechField {
    /// The most elements: the table then takes 4 MB, and some 20 ms to fill.
    pub const MAX_SIZE: u64 = 1 << 20;

    pub fn new(prime: PrimeField, exponent: usize) -> Self {
        let p = prime.characteristic();
        let units = p.pow(exponent as u32) - 1;
        let modulus = primitive_polynomial(&prime, exponent, units);
        // The coefficients of each power of g, read as digits in base p.
        let (mut power, mut numbers) = (vec![0; exponent], Vec::with_capacity(units as usize));
        let mut logarithms = vec![units as u32; units as usize + 1];
        power[0] = 1;
        for logarithm in 0..units as u32 {
            let number = power.iter().rev().fold(0, |number, digit| number * p + digit) as usize;
            logarithms[number] = logarithm;
            numbers.push(if power[0] + 1 == p { number + 1 - p as usize } else { number + 1 });
            power.rotate_right(1);
            let top = prime.neg(&std::mem::take(&mut power[0]));
            power.iter_mut().zip(modulus.coefficients()).for_each(|(a, c)| prime.add_product(a, &top, c));
        }
        let successors = numbers.into_iter().map(|number| logarithms[number]).collect();
        Self { prime, exponent, units: units as u32, integers: logarithms[..p as usize].to_vec(), successors }
    }

    /// `n` modulo `units`, for `n` below twice that.
    #[inline]
    fn wrapped(&self, n: u32) -> u32 {
        n.min(n.wrapping_sub(self.units))
    }
}

/// A monic polynomial modulo which x has the order `units`, and which is therefore irreducible.
fn primitive_polynomial(prime: &PrimeField, degree: usize, units: u64) -> Univariate<u64> {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    loop {
        let modulus =
            Univariate::new(prime, (0..degree).map(|_| prime.sample(&mut rng)).chain([1]).collect());
        if is_primitive(&Modulus::new(prime, &modulus), units) {
            return modulus;
        }
    }
}

impl Ring for ZechField {
    type Element = u32;

    #[inline]
    fn integer(&self, n: i64) -> u32 {
        self.integers[self.prime.integer(n) as usize]
    }

    #[inline]
    fn zero(&self) -> u32 {
        self.units
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == self.units
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        let (low, high) = (*a.min(b), *a.max(b));
        if high == self.units { low } else { self.mul(&low, &self.successors[(high - low) as usize]) }
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &self.integers[self.integers.len() - 1])
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        if *a.max(b) == self.units { self.units } else { self.wrapped(a + b) }
    }
}

impl Field for ZechField {
    fn inverse(&self, a: &u32) -> Option<u32> {
        (!self.is_zero(a)).then(|| self.wrapped(self.units - a))
    }

    fn characteristic(&self) -> u64 {
        self.prime.characteristic()
    }
}

impl Convolution for ZechField {}

impl Finite for ZechField {
    fn exponent(&self) -> usize {
        self.exponent
    }

    fn sample(&self, rng: &mut ChaCha8Rng) -> u32 {
        rng.random_range(0..=self.units)
    }
}
