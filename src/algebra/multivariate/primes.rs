//! Polynomials with integer coefficients, from their images modulo primes.

use num_bigint::BigInt;

use super::product::integer_steps;
use crate::algebra::integers::{Integers, Remainders, primitive};
use crate::algebra::{BaseField, Polynomial, PrimeField, Scalar, Term};
use crate::limits::{LimitReached, Limits};

/// Residues that all fall so many bits short of the modulus are worth a trial division. Chance rarely does that.
const MARGIN: u64 = 8;

/// A polynomial that is known modulo more and more primes.
pub(super) struct Reconstruction {
    remainders: Remainders,
    terms: Vec<(Term, BigInt)>,
}

impl Reconstruction {
    pub fn new() -> Self {
        Self { remainders: Remainders::new(), terms: Vec::new() }
    }

    /// The bits of the product of the primes so far.
    pub fn bits(&self) -> u64 {
        self.remainders.modulus().bits()
    }

    /// Takes another image. Returns a guess over QQ, to be verified, if the coefficients seem to be complete.
    pub fn include(
        &mut self,
        prime: &PrimeField,
        image: &Polynomial<u64>,
        limits: &Limits,
    ) -> Result<Option<Polynomial>, LimitReached> {
        limits.spend(4 * image.terms().len() as u64 * integer_steps(self.bits(), 256))?;
        let pairs = itertools::merge_join_by(self.terms.drain(..), image.terms(), |a, b| b.0.cmp(&a.0));
        let pairs = pairs.map(|pair| {
            let residue = pair.as_ref().right().map_or(0, |(_, c)| *c);
            (pair.map_right(|(t, _)| (t.clone(), BigInt::ZERO)).into_left(), residue)
        });
        let (terms, residues): (Vec<_>, Vec<_>) = pairs.unzip();
        self.terms = terms;
        self.remainders.include(prime, self.terms.iter_mut().map(|(_, n)| n).zip(residues));
        let modulus = self.remainders.modulus();
        let small = self.terms.iter().map(|(t, n)| {
            let is_small = |n: &BigInt| n.bits() + MARGIN < modulus.bits();
            let n = if is_small(n) { n.clone() } else { Some(n - modulus).filter(is_small)? };
            Some((t.clone(), Scalar::from_integer(n)))
        });
        Ok(small.collect::<Option<_>>().map(Polynomial::from_descending))
    }
}

impl Polynomial {
    /// The multiple over QQ whose coefficients are coprime integers, of the same signs.
    pub(crate) fn integral(&self) -> Polynomial<BigInt> {
        let mut coefficients = primitive(self.numerators().0).into_iter();
        self.map(&Integers, |_| coefficients.next().expect("each term has one"))
    }
}

impl Polynomial<BigInt> {
    pub(super) fn rational(&self) -> Polynomial {
        self.map(&BaseField::QQ, |c| Scalar::from_integer(c.clone()))
    }
}
