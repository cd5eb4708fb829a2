//! The functions on an irreducible set that have only certain denominators.

use super::{Irreducible, Space};
use crate::algebra::{Field, Polynomial, Ring, Scalar};
use crate::limits::{Attempts, LimitReached};

/// A polynomial divided by powers of the denominators that belong to an open set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    numerator: Polynomial,
    exponents: Vec<usize>,
}

impl Fraction {
    /// The numerator.
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// The exponent of each denominator.
    pub fn exponents(&self) -> &[usize] {
        &self.exponents
    }
}

/// The coordinate ring of an irreducible set without the zeros of some polynomials. Zero has one representation, but
/// other elements may have several.
pub(crate) struct Chart<'a> {
    space: Space<'a>,
    set: &'a Irreducible,
    /// Monic and irreducible; none vanishes on the whole set.
    denominators: &'a [Polynomial],
    attempts: &'a Attempts,
}

impl Chart<'_> {
    /// The result of `work` in this ring, unless one of its operations was refused.
    pub fn scope<T>(
        space: Space,
        set: &Irreducible,
        denominators: &[Polynomial],
        work: impl FnOnce(&Chart) -> Result<T, LimitReached>,
    ) -> Result<T, LimitReached> {
        Attempts::scope(|attempts| work(&Chart { space, set, denominators, attempts }))
    }

    /// Fails once an operation was refused, which spares the work that would be thrown away.
    pub fn check(&self) -> Result<(), LimitReached> {
        self.attempts.check()
    }

    fn attempt(&self, operation: impl FnOnce() -> Result<Fraction, LimitReached>) -> Fraction {
        self.attempts.attempt(operation, || self.zero())
    }

    pub fn polynomial(&self, f: &Polynomial) -> Fraction {
        self.attempt(|| self.cancelled(f.clone(), vec![0; self.denominators.len()]))
    }

    /// 1/f, for a product `f` of a number and denominators.
    pub fn inverse(&self, f: &Polynomial) -> Fraction {
        self.attempt(|| {
            let (mut rest, mut exponents) = (f.clone(), Vec::new());
            for denominator in self.denominators {
                let exponent;
                (rest, exponent) = self.space.divided_out(rest, denominator)?;
                exponents.push(exponent);
            }
            let inverse =
                rest.as_constant().and_then(|c| self.space.field.inverse(c)).expect("a unit of the chart");
            Ok(Fraction { numerator: Polynomial::constant(self.space.count, inverse), exponents })
        })
    }

    /// A polynomial without its factors that are denominators, which has the same zeros on the chart.
    pub fn without_units(&self, f: Polynomial) -> Result<Polynomial, LimitReached> {
        self.denominators.iter().try_fold(f, |f, denominator| Ok(self.space.divided_out(f, denominator)?.0))
    }

    /// Cancelling is only to keep numerators short. It is tried before reducing too, which may hide a factor.
    fn cancelled(
        &self,
        mut numerator: Polynomial,
        mut exponents: Vec<usize>,
    ) -> Result<Fraction, LimitReached> {
        let Space { field, limits, .. } = self.space;
        loop {
            if numerator.is_zero() {
                return Ok(self.zero());
            }
            for (denominator, exponent) in self.denominators.iter().zip(&mut exponents) {
                while *exponent > 0
                    && let Some(quotient) = numerator.exact_quotient(field, denominator, limits)?
                {
                    (numerator, *exponent) = (quotient, *exponent - 1);
                }
            }
            let reduced = self.set.reduce(self.space, &numerator)?;
            if reduced == numerator {
                return Ok(Fraction { numerator, exponents });
            }
            numerator = reduced;
        }
    }

    /// The exponents of the common denominator of some elements.
    pub fn common_denominator<'f>(&self, elements: impl Iterator<Item = &'f Fraction> + Clone) -> Vec<usize> {
        (0..self.denominators.len())
            .map(|k| elements.clone().map(|a| a.exponents[k]).max().unwrap_or(0))
            .collect()
    }

    /// The numerator of an element over a multiple of its denominator, which has these exponents.
    pub fn numerator_over(
        &self,
        a: &Fraction,
        exponents: impl Iterator<Item = usize>,
    ) -> Result<Polynomial, LimitReached> {
        let powers = itertools::izip!(self.denominators, exponents, &a.exponents);
        let mut missing = powers.flat_map(|(d, wanted, own)| std::iter::repeat_n(d, wanted - own));
        missing.try_fold(a.numerator.clone(), |f, d| f.times(self.space.field, d, self.space.limits))
    }
}

impl Ring for Chart<'_> {
    type Element = Fraction;

    fn integer(&self, n: i64) -> Fraction {
        let value: Scalar = self.space.field.integer(n);
        Fraction {
            numerator: Polynomial::constant(self.space.count, value),
            exponents: vec![0; self.denominators.len()],
        }
    }

    fn is_zero(&self, a: &Fraction) -> bool {
        a.numerator.is_zero()
    }

    fn add(&self, a: &Fraction, b: &Fraction) -> Fraction {
        if self.is_zero(a) || self.is_zero(b) {
            return if self.is_zero(a) { b } else { a }.clone();
        }
        self.attempt(|| {
            let common = self.common_denominator([a, b].into_iter());
            let [f, g] = [a, b].map(|a| self.numerator_over(a, common.iter().copied()));
            self.cancelled(f?.add(self.space.field, &g?), common)
        })
    }

    fn neg(&self, a: &Fraction) -> Fraction {
        Fraction { numerator: a.numerator.neg(self.space.field), exponents: a.exponents.clone() }
    }

    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        self.attempt(|| {
            let product = a.numerator.times(self.space.field, &b.numerator, self.space.limits)?;
            self.cancelled(product, a.exponents.iter().zip(&b.exponents).map(|(a, b)| a + b).collect())
        })
    }
}
