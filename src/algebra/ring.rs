//! Commutative rings and fields, as objects that act on their elements.

use std::fmt::Debug;

/// A commutative ring with 1. Equal elements have equal representations.
pub trait Ring: Sync {
    /// An element of the ring.
    type Element: Clone + PartialEq + Debug + Send + Sync;

    /// The image of an integer.
    fn integer(&self, n: i64) -> Self::Element;
    /// Whether `a` is zero.
    fn is_zero(&self, a: &Self::Element) -> bool;
    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// `-a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;
    /// `a * b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// The element 0.
    fn zero(&self) -> Self::Element {
        self.integer(0)
    }

    /// The element 1.
    fn one(&self) -> Self::Element {
        self.integer(1)
    }

    /// `a - b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// `sum += a * b`.
    #[inline]
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// `row += factor * other`, entry by entry: the inner loop of linear algebra.
    fn add_multiple(&self, row: &mut [Self::Element], factor: &Self::Element, other: &[Self::Element]) {
        for (sum, a) in row.iter_mut().zip(other) {
            if !self.is_zero(a) {
                self.add_product(sum, factor, a);
            }
        }
    }

    /// `a` to the power `exponent`.
    fn pow(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        let mut power = self.one();
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, a);
            }
        }
        power
    }
}

/// `-a` if `negative`, and otherwise `a`.
#[inline(always)]
pub(crate) fn signed<R: Ring>(ring: &R, negative: bool, a: &R::Element) -> R::Element {
    if negative { ring.neg(a) } else { a.clone() }
}

/// The value at `x` of the polynomial with these ascending coefficients.
pub(crate) fn horner<R: Ring>(ring: &R, coefficients: &[R::Element], x: &R::Element) -> R::Element {
    coefficients.iter().rev().fold(ring.zero(), |sum, c| ring.add(&ring.mul(&sum, x), c))
}

/// A field.
pub trait Field: Ring {
    /// `1 / a`, or `None` for zero.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;
    /// The characteristic: 0 or a prime.
    fn characteristic(&self) -> u64;

    /// `a / b`, or `None` if `b` is zero.
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        Some(self.mul(a, &self.inverse(b)?))
    }
}
