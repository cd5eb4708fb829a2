//! Replacing indeterminates, and passing between the two kinds of polynomial.

use super::{SparsePolynomial, Sum};
use crate::algebra::{BaseField, Polynomial, Ring, Scalar, Term};
use crate::limits::{LimitReached, Limits};

impl SparsePolynomial {
    /// Replaces, all at once, each indeterminate that has an image.
    pub(crate) fn substituted<'a>(
        &self,
        field: &BaseField,
        image: impl Fn(u32) -> Option<&'a Self>,
        budget: &Limits,
    ) -> Result<Self, LimitReached> {
        let (mut sum, mut kept, mut images) = (Sum::new(field), Vec::new(), Vec::new());
        for (monomial, c) in self.terms() {
            kept.clear();
            for &index in monomial {
                match image(index) {
                    Some(f) => images.push(f),
                    None => kept.push(index),
                }
            }
            let Some(last) = images.pop() else {
                sum.add_term(monomial, &[], c.clone());
                continue;
            };
            let mut product = None;
            for f in images.drain(..) {
                product = Some(product.as_ref().unwrap_or(last).times(field, f, budget)?);
            }
            let product = product.as_ref().unwrap_or(last);
            budget.spend_terms(product.term_count())?;
            sum.add_multiple(c, &kept, product);
        }
        Ok(sum.finish())
    }

    /// Puts in the values that are known.
    pub(crate) fn partly_evaluated(&self, field: &BaseField, values: &[Option<Scalar>]) -> Self {
        let (mut sum, mut unknown) = (Sum::new(field), Vec::new());
        for (monomial, c) in self.terms() {
            unknown.clear();
            let mut c = c.clone();
            for &index in monomial {
                match &values[index as usize] {
                    Some(value) => c = field.mul(&c, value),
                    None => unknown.push(index),
                }
            }
            if !c.is_zero() {
                sum.add_term(&unknown, &[], c);
            }
        }
        sum.finish()
    }

    /// This polynomial with an exponent for each of these indeterminates, which ascend and include all that occur. Its
    /// degree must fit an exponent.
    pub(crate) fn in_variables(&self, field: &BaseField, indeterminates: &[usize]) -> Polynomial {
        let term = |(monomial, c): (&[u32], &Scalar)| {
            let mut exponents = vec![0; indeterminates.len()];
            for (index, exponent) in Self::powers(monomial) {
                exponents[indeterminates.binary_search(&index).expect("one of these")] = exponent as u16;
            }
            (Term::new(exponents), c.clone())
        };
        Polynomial::from_terms(field, self.terms().map(term))
    }

    /// The same polynomial, with indeterminate k for x_k.
    pub(crate) fn from_dense(field: &BaseField, f: &Polynomial) -> Self {
        let mut sum = Sum::new(field);
        for (t, c) in f.terms() {
            let factors =
                (0..).zip(t.exponents()).flat_map(|(index, &e)| std::iter::repeat_n(index, e.into()));
            sum.add_term(&factors.collect::<Vec<_>>(), &[], c.clone());
        }
        sum.finish()
    }
}
