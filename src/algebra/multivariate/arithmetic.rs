//! The operations that take one pass over the terms, and substitution.

use super::packing::Degrees;
use crate::algebra::{BaseField, Field, Polynomial, Ring, Scalar, Term};
use crate::limits::{LimitReached, Limits};

impl<E: Clone> Polynomial<E> {
    /// The degree in x_k, which is taken to be 0 for the zero polynomial.
    pub(crate) fn degree_in(&self, k: usize) -> usize {
        self.terms().iter().map(|(t, _)| t.exponents()[k]).max().unwrap_or(0).into()
    }

    /// The number of variables of the ring; 0 for the zero polynomial.
    pub(super) fn width(&self) -> usize {
        self.terms().first().map_or(0, |(t, _)| t.exponents().len())
    }

    /// Whether each term has so many exponents.
    pub(crate) fn has_width(&self, width: usize) -> bool {
        self.terms().iter().all(|(t, _)| t.exponents().len() == width)
    }

    /// The degree in each variable.
    pub(super) fn degrees(&self) -> Degrees {
        let mut degrees = Degrees::from_elem(0, self.width());
        for (t, _) in self.terms() {
            degrees.iter_mut().zip(t.exponents()).for_each(|(d, &e)| *d = usize::from(e).max(*d));
        }
        degrees
    }

    /// For each variable, the number of terms of [`Polynomial::leading_in`]. One pass serves all, since to fetch a
    /// term from memory takes longer than to read it.
    pub(super) fn leading_lengths(&self) -> Degrees {
        let (degrees, mut lengths) = (self.degrees(), Degrees::from_elem(0, self.width()));
        for (t, _) in self.terms() {
            for ((length, &degree), &e) in lengths.iter_mut().zip(&degrees).zip(t.exponents()) {
                *length += usize::from(usize::from(e) == degree);
            }
        }
        lengths
    }

    /// The coefficient of the highest power of x_k.
    pub(super) fn leading_in(&self, k: usize) -> Self {
        let degree = self.degree_in(k);
        let terms = self.terms().iter().filter(|(t, _)| usize::from(t.exponents()[k]) == degree);
        Self::from_descending(terms.map(|(t, c)| (t.with_exponent(k, 0), c.clone())).collect())
    }

    /// [`Self::map`], if every coefficient has an image.
    pub(in crate::algebra) fn try_map<R: Ring>(
        &self,
        ring: &R,
        image: impl Fn(&E) -> Option<R::Element>,
    ) -> Option<Polynomial<R::Element>> {
        let mut is_defined = true;
        let result = self.map(ring, |c| {
            image(c).unwrap_or_else(|| {
                is_defined = false;
                ring.zero()
            })
        });
        is_defined.then_some(result)
    }
}

impl Polynomial {
    /// The constant `c` in `n` variables.
    pub(crate) fn constant(n: usize, c: Scalar) -> Self {
        Self::from_descending(if c.is_zero() { Vec::new() } else { vec![(Term::one(n), c)] })
    }

    /// x_k in `n` variables, counting from 0.
    pub(crate) fn variable(n: usize, k: usize) -> Self {
        Self::monomial(Term::one(n).times_variable(k))
    }

    pub(crate) fn monomial(term: Term) -> Self {
        Self::from_descending(vec![(term, Scalar::ONE)])
    }

    /// The value of a constant, which may be zero.
    pub(crate) fn as_constant(&self) -> Option<&Scalar> {
        match self.terms() {
            [] => Some(&Scalar::ZERO),
            [(t, c)] if t.degree() == 0 => Some(c),
            _ => None,
        }
    }

    pub(crate) fn neg(&self, field: &BaseField) -> Self {
        self.map(field, |c| field.neg(c))
    }

    pub(crate) fn sub(&self, field: &BaseField, other: &Self) -> Self {
        self.merged(field, other, |c| field.neg(c))
    }

    /// The multiple with leading coefficient 1; zero stays zero.
    pub(crate) fn monic(&self, field: &BaseField) -> Self {
        let inverse = self.terms().first().filter(|(_, c)| !c.is_one()).and_then(|(_, c)| field.inverse(c));
        inverse.map_or_else(|| self.clone(), |inverse| self.scale(field, &inverse))
    }

    /// The largest [`Scalar::height`] of a coefficient.
    pub(crate) fn height(&self) -> u64 {
        self.terms().iter().map(|(_, c)| c.height()).max().unwrap_or(0)
    }

    /// The coefficients of 1, x_k, x_k^2, ..., as polynomials of the same ring; one for the zero polynomial.
    pub(crate) fn coefficients_in(&self, k: usize) -> Vec<Self> {
        let mut coefficients = vec![Vec::new(); self.degree_in(k) + 1];
        for (t, c) in self.terms() {
            coefficients[usize::from(t.exponents()[k])].push((t.with_exponent(k, 0), c.clone()));
        }
        coefficients.into_iter().map(Self::from_descending).collect()
    }

    /// The derivative with respect to x_k.
    pub(crate) fn derivative(&self, field: &BaseField, k: usize) -> Self {
        let terms = self.terms().iter().filter_map(|(t, c)| {
            Some((t.over_variable(k)?, field.mul(c, &field.integer(t.exponents()[k].into()))))
        });
        Self::from_descending(terms.filter(|(_, c)| !c.is_zero()).collect())
    }

    /// This polynomial with `value` for x_k.
    pub(crate) fn substituted(
        &self,
        field: &BaseField,
        k: usize,
        value: &Self,
        limits: &Limits,
    ) -> Result<Self, LimitReached> {
        limits.spend_terms(self.terms().len())?;
        let mut coefficients = self.coefficients_in(k).into_iter().rev();
        let leading = coefficients.next().unwrap_or_else(Self::zero);
        coefficients.try_fold(leading, |sum, c| Ok(sum.times(field, value, limits)?.add(field, &c)))
    }
}
