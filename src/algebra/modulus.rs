//! Arithmetic modulo one monic polynomial, at the speed of the ring's products.

use std::convert::Infallible;

use super::{Convolution, Field, Univariate};
use crate::limits::estimates;
use crate::limits::{LimitReached, Limits};

type Residue<R> = Univariate<<R as super::Ring>::Element>;

/// A monic polynomial, ready to divide by.
pub(crate) struct Modulus<'a, R: Convolution> {
    pub ring: &'a R,
    polynomial: Residue<R>,
    /// So many terms of the power series that inverts its reversal; none where long division is faster.
    precision: usize,
    inverse: Residue<R>,
}

impl<'a, R: Convolution> Modulus<'a, R> {
    /// For products of remainders.
    pub fn new(ring: &'a R, monic: &Residue<R>) -> Self {
        Self::for_quotients(ring, monic, monic.degree())
    }

    /// For quotients with up to so many coefficients.
    pub fn for_quotients(ring: &'a R, monic: &Residue<R>, length: usize) -> Self {
        // A division takes two products where long division takes the time of one plain product.
        let precision = if ring.is_fast(length.min(monic.degree()) / 2) { length } else { 0 };
        let mut inverse = Univariate::one(ring);
        let steps: Vec<usize> =
            std::iter::successors(Some(precision), |&k| Some(k.div_ceil(2))).take_while(|&k| k > 1).collect();
        for k in steps.into_iter().rev() {
            let reversal = monic.reversed(ring, monic.degree() + 1, k);
            let error =
                ring.product(&reversal, &inverse).truncated(ring, k).sub(ring, &Univariate::one(ring));
            inverse = inverse.sub(ring, &ring.product(&error, &inverse).truncated(ring, k));
        }
        Self { ring, polynomial: monic.clone(), precision, inverse }
    }

    pub fn degree(&self) -> usize {
        self.polynomial.degree()
    }

    /// The quotient and the remainder.
    pub fn divide(&self, f: &Residue<R>) -> (Residue<R>, Residue<R>) {
        let (ring, length) = (self.ring, f.coefficients().len().saturating_sub(self.degree()));
        if length > self.precision || !ring.is_fast(length) {
            return ring.long_division(f, &self.polynomial);
        }
        let reversal = ring.product(&f.reversed(ring, f.degree() + 1, length), &self.inverse);
        let quotient = reversal.reversed(ring, length, length);
        let multiple = ring.product(&quotient, &self.polynomial).truncated(ring, self.degree());
        (quotient, f.clone().truncated(ring, self.degree()).sub(ring, &multiple))
    }

    pub fn reduce(&self, f: &Residue<R>) -> Residue<R> {
        self.divide(f).1
    }

    pub fn mul(&self, f: &Residue<R>, g: &Residue<R>) -> Residue<R> {
        self.reduce(&self.ring.product(f, g))
    }

    /// `None` unless `f` is a unit.
    pub fn inverse(&self, f: &Residue<R>) -> Option<Residue<R>>
    where
        R: Field,
    {
        Some(f.inverse_modulo(self.ring, &self.polynomial))
            .filter(|inverse| self.mul(f, inverse) == Univariate::one(self.ring))
    }

    /// [`Self::mul`], paid for.
    pub fn times(&self, f: &Residue<R>, g: &Residue<R>, limits: &Limits) -> Result<Residue<R>, LimitReached> {
        /// The steps for each coefficient in a product by transforms, with its reduction.
        const TRANSFORM_STEPS: usize = 32;
        let each = if self.precision > 0 { TRANSFORM_STEPS } else { self.degree() };
        limits.spend(estimates::steps([self.degree(), each])).map(|()| self.mul(f, g))
    }

    pub fn pow(&self, f: &Residue<R>, exponent: u64) -> Residue<R> {
        let Ok(power) = self.power_by(f, exponent, |f, g| Ok::<_, Infallible>(self.mul(f, g)));
        power
    }

    /// [`Self::pow`], paid for.
    pub fn power(&self, f: &Residue<R>, exponent: u64, limits: &Limits) -> Result<Residue<R>, LimitReached> {
        self.power_by(f, exponent, |f, g| self.times(f, g, limits))
    }

    fn power_by<X>(
        &self,
        f: &Residue<R>,
        exponent: u64,
        times: impl Fn(&Residue<R>, &Residue<R>) -> Result<Residue<R>, X>,
    ) -> Result<Residue<R>, X> {
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(Univariate::one(self.ring), |power, bit| {
            let square = times(&power, &power)?;
            if exponent >> bit & 1 == 1 { times(f, &square) } else { Ok(square) }
        })
    }
}
