//! Dense polynomials in one variable.

use std::convert::Infallible;

use super::multivariate::scalar_steps;
use super::{BaseField, Field, Ring, Scalar};
use crate::limits::{LimitReached, Limits};

/// A polynomial in one variable. [`Univariate::factor`] factors it over any [`BaseField`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Univariate<E = Scalar>(Vec<E>);

impl<E: Clone> Univariate<E> {
    /// The polynomial with these ascending coefficients.
    pub fn new<R: Ring<Element = E>>(ring: &R, mut coefficients: Vec<E>) -> Self {
        while coefficients.last().is_some_and(|c| ring.is_zero(c)) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub(crate) fn one<R: Ring<Element = E>>(ring: &R) -> Self {
        Self(vec![ring.one()])
    }

    pub(crate) fn variable<R: Ring<Element = E>>(ring: &R) -> Self {
        Self(vec![ring.zero(), ring.one()])
    }

    /// The ascending coefficients; the last is not zero.
    pub fn coefficients(&self) -> &[E] {
        &self.0
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, which is taken to be 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(crate) fn map<R: Ring>(
        &self,
        ring: &R,
        image: impl FnMut(&E) -> R::Element,
    ) -> Univariate<R::Element> {
        Univariate::new(ring, self.0.iter().map(image).collect())
    }

    fn plus_multiple<R: Ring<Element = E>>(&self, ring: &R, factor: &E, other: &Self) -> Self {
        let mut sum = self.0.clone();
        sum.resize(sum.len().max(other.0.len()), ring.zero());
        ring.add_multiple(&mut sum, factor, &other.0);
        Self::new(ring, sum)
    }

    /// The sum.
    pub fn add<R: Ring<Element = E>>(&self, ring: &R, other: &Self) -> Self {
        self.plus_multiple(ring, &ring.one(), other)
    }

    /// The difference.
    pub fn sub<R: Ring<Element = E>>(&self, ring: &R, other: &Self) -> Self {
        self.plus_multiple(ring, &ring.integer(-1), other)
    }

    /// The product.
    pub fn mul<R: Ring<Element = E>>(&self, ring: &R, other: &Self) -> Self {
        let mut product = vec![ring.zero(); self.0.len() + other.0.len()];
        self.add_product_to(ring, other, &mut product);
        Self::new(ring, product)
    }

    /// Adds the product to ascending coefficients, which have room for it.
    pub(super) fn add_product_to<R: Ring<Element = E>>(&self, ring: &R, other: &Self, sum: &mut [E]) {
        let (short, long) = if self.0.len() <= other.0.len() { (self, other) } else { (other, self) };
        for (i, c) in short.0.iter().enumerate().filter(|(_, c)| !ring.is_zero(c)) {
            ring.add_multiple(&mut sum[i..], c, &long.0);
        }
    }

    pub(crate) fn scale<R: Ring<Element = E>>(&self, ring: &R, factor: &E) -> Self {
        self.map(ring, |c| ring.mul(c, factor))
    }

    /// The quotient by x - root, which divides this polynomial, and its value at that root.
    pub(super) fn without_root<R: Ring<Element = E>>(&self, ring: &R, root: &E) -> (Self, E) {
        let (mut quotient, mut carry, mut value) = (self.0[1..].to_vec(), ring.zero(), ring.zero());
        for c in quotient.iter_mut().rev() {
            ring.add_product(c, &carry, root);
            (carry, value) = (c.clone(), ring.add(&ring.mul(&value, root), c));
        }
        (Self(quotient), value)
    }

    /// The derivative.
    pub fn derivative<R: Ring<Element = E>>(&self, ring: &R) -> Self {
        Self::new(ring, (1..self.0.len()).map(|i| ring.mul(&ring.integer(i as i64), &self.0[i])).collect())
    }

    /// The quotient and the remainder on division by a monic polynomial.
    pub(crate) fn divide<R: Ring<Element = E>>(&self, ring: &R, monic: &Self) -> (Self, Self) {
        let Ok(result) = self.divide_paying(ring, monic, |_| Ok::<_, Infallible>(()));
        result
    }

    /// [`Self::divide`], where `pay` is shown each coefficient of the quotient and may refuse it.
    fn divide_paying<R: Ring<Element = E>, X>(
        &self,
        ring: &R,
        monic: &Self,
        pay: impl Fn(&E) -> Result<(), X>,
    ) -> Result<(Self, Self), X> {
        let (mut rest, degree) = (self.0.clone(), monic.degree());
        for top in (degree..rest.len()).rev() {
            if !ring.is_zero(&rest[top]) {
                pay(&rest[top])?;
                let factor = ring.neg(&rest[top]);
                ring.add_multiple(&mut rest[top - degree..top], &factor, &monic.0);
            }
        }
        let quotient = rest.split_off(degree.min(rest.len()));
        Ok((Self(quotient), Self::new(ring, rest)))
    }

    pub(crate) fn mul_modulo<R: Ring<Element = E>>(&self, ring: &R, other: &Self, monic: &Self) -> Self {
        self.mul(ring, other).divide(ring, monic).1
    }

    /// The terms below x^length.
    pub(super) fn truncated<R: Ring<Element = E>>(mut self, ring: &R, length: usize) -> Self {
        self.0.truncate(length);
        Self::new(ring, self.0)
    }

    /// The first `kept` coefficients of the reversal of the first `length`.
    pub(super) fn reversed<R: Ring<Element = E>>(&self, ring: &R, length: usize, kept: usize) -> Self {
        let coefficient = |i: usize| self.0.get(i).cloned().unwrap_or_else(|| ring.zero());
        Self::new(ring, (0..length).rev().take(kept).map(coefficient).collect())
    }

    /// The multiple with leading coefficient 1; zero stays zero.
    pub fn monic<F: Field<Element = E>>(&self, field: &F) -> Self {
        let inverse = self.0.last().and_then(|c| field.inverse(c));
        inverse.map_or_else(|| self.clone(), |inverse| self.scale(field, &inverse))
    }

    /// From (a, b) to (b, a - q b) for the quotient q, and the same for the cofactors. `b` is not zero.
    pub(crate) fn euclid_step<F: Field<Element = E>>(
        field: &F,
        pair: &mut (Self, Self),
        mut cofactors: Option<&mut (Self, Self)>,
    ) {
        let (Self(rest), Self(divisor)) = pair;
        let scale =
            field.neg(&field.inverse(&divisor[divisor.len() - 1]).expect("no leading coefficient is zero"));
        while let Some(shift) = rest.len().checked_sub(divisor.len()) {
            let factor = field.mul(&rest.pop().expect("it is as long as the divisor"), &scale);
            field.add_multiple(&mut rest[shift..], &factor, divisor);
            while rest.pop_if(|c| field.is_zero(c)).is_some() {}
            if let Some((Self(sum), Self(other))) =
                cofactors.as_deref_mut().filter(|(_, other)| !other.is_zero())
            {
                sum.resize(sum.len().max(shift + other.len()), field.zero());
                field.add_multiple(&mut sum[shift..], &factor, other);
            }
        }
        std::iter::once(&mut *pair).chain(cofactors).for_each(|(a, b)| std::mem::swap(a, b));
    }

    /// The monic gcd by Euclid's algorithm.
    pub(crate) fn euclid<F: Field<Element = E>>(&self, field: &F, other: &Self) -> Self {
        let Ok(gcd) = self.euclid_paying(field, other, |_| Ok::<_, Infallible>(()));
        gcd
    }

    /// [`Self::euclid`], where `pay` is shown each divisor and may refuse it.
    pub(crate) fn euclid_paying<F: Field<Element = E>, X>(
        &self,
        field: &F,
        other: &Self,
        pay: impl Fn(&Self) -> Result<(), X>,
    ) -> Result<Self, X> {
        let mut pair = (self.clone(), other.clone());
        while !pair.1.is_zero() {
            pay(&pair.1)?;
            if field.characteristic() == 0 {
                // Monic remainders have much the shortest numbers.
                pair.1 = pair.1.monic(field);
            }
            Self::euclid_step(field, &mut pair, None);
        }
        Ok(pair.0.monic(field))
    }

    /// [`Self::euclid`], for coefficients of about one word.
    pub(crate) fn euclid_within<F: Field<Element = E>>(
        &self,
        field: &F,
        other: &Self,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        self.euclid_paying(field, other, |divisor| limits.spend(divisor.0.len() as u64))
    }

    /// Whether this polynomial has no repeated root.
    pub(crate) fn is_separable<F: Field<Element = E>>(
        &self,
        field: &F,
        limits: &Limits,
    ) -> Result<bool, LimitReached> {
        Ok(self.euclid_within(field, &self.derivative(field), limits)?.degree() == 0)
    }

    /// The inverse modulo a monic polynomial that is coprime to this one.
    pub(crate) fn inverse_modulo<F: Field<Element = E>>(&self, field: &F, monic: &Self) -> Self {
        let Ok(inverse) = self.inverse_paying(field, monic, |_| Ok::<_, Infallible>(()));
        inverse
    }

    /// [`Self::inverse_modulo`], where `pay` is shown each divisor and cofactor and may refuse it.
    pub(crate) fn inverse_paying<F: Field<Element = E>, X>(
        &self,
        field: &F,
        monic: &Self,
        pay: impl Fn(&Self) -> Result<(), X>,
    ) -> Result<Self, X> {
        let (mut r, mut s) =
            ((monic.clone(), self.divide(field, monic).1), (Self(Vec::new()), Self::one(field)));
        while let Some(leading) = r.1.0.last() {
            pay(&r.1).and_then(|()| pay(&s.1))?;
            if field.characteristic() == 0 || r.1.degree() == 0 {
                let inverse = field.inverse(leading).expect("no leading coefficient is zero");
                (r.1, s.1) = (r.1.scale(field, &inverse), s.1.scale(field, &inverse));
            }
            if r.1.degree() == 0 {
                return Ok(s.1);
            }
            Self::euclid_step(field, &mut r, Some(&mut s));
        }
        Ok(s.0)
    }
}

impl Univariate {
    /// [`Self::divide`], within limits.
    pub(crate) fn divide_within(
        &self,
        field: &BaseField,
        monic: &Self,
        limits: &Limits,
    ) -> Result<(Self, Self), LimitReached> {
        let (length, height) = (monic.0.len() as u64, monic.height());
        self.divide_paying(field, monic, |c| limits.spend(length * scalar_steps(field, height, c.height())))
    }

    fn height(&self) -> u64 {
        self.0.iter().map(Scalar::height).max().unwrap_or(0)
    }

    /// Pays for a product and a sum with each coefficient.
    pub(crate) fn pay_pass(&self, field: &BaseField, limits: &Limits) -> Result<(), LimitReached> {
        let height = self.height();
        limits.spend(self.0.len() as u64 * scalar_steps(field, height, height))
    }

    /// The polynomial as `t^2 - 1/2`, with this name for the variable.
    pub fn show(&self, field: &BaseField, variable: &str) -> String {
        let terms = self.0.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        field.show_sum(terms.map(|(e, c)| (c, [(variable, e)])))
    }
}
